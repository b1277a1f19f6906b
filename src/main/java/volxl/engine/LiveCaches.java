package volxl.engine;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import volxl.core.Footprint;
import volxl.engine.OnceCache.Sized;

/**
 * The results and the memos that come from ticks. They are apart because a memo can be made again,
 * and a result that is dropped breaks the cells that hold its handle.
 */
final class LiveCaches {
  private final TickShelf resultShelf;
  private final TickShelf memoShelf;
  private final OnceCache results;
  private final OnceCache memos;

  LiveCaches(long maxBytes) {
    resultShelf = new TickShelf(maxBytes * 2 / 3);
    memoShelf = new TickShelf(maxBytes / 3);
    results = new OnceCache(resultShelf);
    memos = new OnceCache(memoShelf);
  }

  void make(Object key, Set<String> lineage, Supplier<Result> compute) {
    results.get(
        key,
        () -> {
          Result result = compute.get();
          return new Sized(result, Footprint.of(result), lineage);
        });
  }

  /** The calling cell has then read the result's ticks. */
  Optional<Result> find(Object key) {
    Sized entry = resultShelf.find(key);
    if (entry == null) {
      return Optional.empty();
    }
    Provenance.ofCell().add(entry.lineage());
    return Optional.of((Result) entry.value());
  }

  Object memo(Object key, Supplier<Sized> compute) {
    return memos.get(key, compute);
  }

  void ticked(String source, Object key) {
    if (resultShelf.supersede(source, key)) {
      memoShelf.supersede(source, key);
    }
  }
}
