package volxl.engine;

import static java.util.Comparator.comparingLong;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import volxl.core.Footprint;
import volxl.engine.OnceCache.Sized;

/**
 * Keeps what ticks made within a budget, so that a busy underlying cannot displace a quiet one.
 * Entries are grouped by their lineage. One that has not been used since its lineage last ticked is
 * superseded. Room is taken from:
 *
 * <ol>
 *   <li>the lineage with the most that is superseded, while all such exceeds a quarter of the
 *       budget. That much stays, since cells may still be reading the tick before;
 *   <li>else a lineage that holds more than a quarter;
 *   <li>else the lineage that was used longest ago, such as that of a fit which was replaced.
 * </ol>
 *
 * <p>The latest entry of more than half the budget is held softly, and displaces nothing.
 */
final class TickShelf implements OnceCache.Shelf {
  private static final int ENTRY_OVERHEAD_BYTES = 512;
  private static final int SOURCE_BYTES = 128;

  private static final class Entry {
    final Object key;
    final Sized sized;
    final long bytes;

    Entry(Object key, Sized sized) {
      this.key = key;
      this.sized = sized;
      long overhead = ENTRY_OVERHEAD_BYTES + (long) SOURCE_BYTES * sized.lineage().size();
      bytes = sized.bytes() + Footprint.of(key) + overhead;
    }
  }

  /** Both sets have the least recently used first. */
  private static final class Lineage {
    final Set<Entry> superseded = new LinkedHashSet<>();
    final Set<Entry> current = new LinkedHashSet<>();
    long supersededBytes;
    long bytes;
    long lastUse;
    @Nullable Object latestTick;

    Entry eldest() {
      return (superseded.isEmpty() ? current : superseded).iterator().next();
    }

    void remove(Entry entry) {
      supersededBytes -= superseded.remove(entry) ? entry.bytes : 0;
      current.remove(entry);
      bytes -= entry.bytes;
    }

    void add(Entry entry, long use) {
      current.add(entry);
      bytes += entry.bytes;
      lastUse = use;
    }
  }

  private final long maxBytes;
  private final Map<Object, Entry> entries = new HashMap<>();
  private final Map<Set<String>, Lineage> lineages = new HashMap<>();
  private SoftReference<@Nullable Entry> oversized = new SoftReference<>(null);
  private long bytes;
  private long uses;

  TickShelf(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  @Override
  public synchronized @Nullable Sized find(Object key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      entry = oversized.get();
      return entry != null && entry.key.equals(key) ? entry.sized : null;
    }
    Lineage lineage = lineageOf(entry);
    lineage.remove(entry);
    lineage.add(entry, ++uses);
    return entry.sized;
  }

  @Override
  public void put(Object key, Sized sized) {
    add(new Entry(key, sized));
  }

  private synchronized void add(Entry entry) {
    Entry replaced = entries.get(entry.key);
    if (replaced != null) {
      drop(replaced);
    }
    if (entry.bytes > maxBytes / 2) {
      oversized = new SoftReference<>(entry);
      return;
    }
    while (bytes + entry.bytes > maxBytes) {
      drop(victim().eldest());
    }
    entries.put(entry.key, entry);
    lineageOf(entry).add(entry, ++uses);
    bytes += entry.bytes;
  }

  private Lineage lineageOf(Entry entry) {
    return lineages.computeIfAbsent(entry.sized.lineage(), sources -> new Lineage());
  }

  private Lineage victim() {
    List<Lineage> all = List.copyOf(lineages.values());
    if (all.stream().mapToLong(each -> each.supersededBytes).sum() > maxBytes / 4) {
      return Collections.max(all, comparingLong(each -> each.supersededBytes));
    }
    Lineage largest = Collections.max(all, comparingLong(each -> each.bytes));
    return largest.bytes > maxBytes / 4
        ? largest
        : Collections.min(all, comparingLong(each -> each.lastUse));
  }

  private void drop(Entry entry) {
    Lineage lineage = lineageOf(entry);
    lineage.remove(entry);
    if (lineage.bytes == 0) {
      lineages.remove(entry.sized.lineage());
    }
    entries.remove(entry.key);
    bytes -= entry.bytes;
  }

  /**
   * Supersedes all that came from a source's earlier ticks.
   *
   * @param tick the key of its latest
   * @return false if that was its latest already
   */
  synchronized boolean supersede(String source, Object tick) {
    Lineage own = lineages.get(Set.of(source));
    if (own != null) {
      if (tick.equals(own.latestTick)) {
        return false;
      }
      own.latestTick = tick;
    }
    lineages.forEach(
        (sources, lineage) -> {
          if (sources.contains(source)) {
            lineage.superseded.addAll(lineage.current);
            lineage.current.clear();
            lineage.supersededBytes = lineage.bytes;
          }
        });
    find(tick);
    return true;
  }
}
