package volxl.engine;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/**
 * The ticks that one cell's calculation has read. The engine notes each live handle that it
 * resolves, and from then on keeps the cell's results and memos among the live ones. So no function
 * needs to know of ticks.
 */
@API(status = INTERNAL)
public final class Provenance {
  private static final ThreadLocal<Provenance> CURRENT = new ThreadLocal<>();

  private Set<String> lineage = Set.of();

  /** That of the cell which this thread calculates; outside any, a new one. */
  public static Provenance ofCell() {
    Provenance current = CURRENT.get();
    return current == null ? new Provenance() : current;
  }

  /** Runs work, and notes what it reads. */
  public <T> T track(Supplier<T> work) {
    Provenance outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** The stored handles whose ticks were read. */
  public Set<String> lineage() {
    return lineage;
  }

  public void add(Set<String> sources) {
    if (lineage.isEmpty()) {
      lineage = sources;
    } else if (!lineage.containsAll(sources)) {
      Set<String> both = new HashSet<>(lineage);
      both.addAll(sources);
      lineage = Set.copyOf(both);
    }
  }
}
