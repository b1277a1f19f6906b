package volxl.engine;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import volxl.core.LruCache;

/**
 * A cache bounded in the bytes of its keys and values, in which concurrent equal calls compute
 * once. No lock is held during a computation, so a slow one delays only the callers that want the
 * same key.
 */
final class OnceCache {
  /**
   * A value and the memory that it holds.
   *
   * @param lineage as in {@link Provenance}; empty unless the value was made from a tick
   */
  record Sized(Object value, long bytes, Set<String> lineage) {
    Sized(Object value, long bytes) {
      this(value, bytes, Set.of());
    }
  }

  /** Where finished values are kept, until it drops them. */
  interface Shelf {
    @Nullable Sized find(Object key);

    /** Adds the entry, in place of any that the key has. */
    void put(Object key, Sized entry);
  }

  private record Recent(LruCache<Object, Sized> cache) implements Shelf {
    @Override
    public @Nullable Sized find(Object key) {
      return cache.find(key);
    }

    @Override
    public void put(Object key, Sized entry) {
      cache.replace(key, entry);
    }
  }

  private final Shelf finished;
  private final ConcurrentMap<Object, CompletableFuture<Sized>> running = new ConcurrentHashMap<>();

  OnceCache(long maxBytes) {
    this(new Recent(new LruCache<>(maxBytes, Sized::bytes)));
  }

  OnceCache(Shelf finished) {
    this.finished = finished;
  }

  @Nullable Object find(Object key) {
    Sized entry = finished.find(key);
    return entry == null ? null : entry.value();
  }

  void put(Object key, Sized entry) {
    if (finished.find(key) == null) {
      finished.put(key, entry);
    }
  }

  void replace(Object key, Sized entry) {
    finished.put(key, entry);
  }

  Object get(Object key, Supplier<Sized> compute) {
    while (true) {
      Object found = find(key);
      if (found != null) {
        return found;
      }
      CompletableFuture<Sized> mine = new CompletableFuture<>();
      CompletableFuture<Sized> other = running.putIfAbsent(key, mine);
      if (other == null) {
        return computeAndShare(key, compute, mine);
      }
      try {
        return other.get().value();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the calculation was interrupted");
      } catch (CancellationException ignored) {
        // The thread that was computing was interrupted, and this one was not: take over.
      } catch (ExecutionException e) {
        if (e.getCause() instanceof RuntimeException failure) {
          throw failure;
        }
        throw new IllegalStateException(e);
      }
    }
  }

  private Object computeAndShare(
      Object key, Supplier<Sized> compute, CompletableFuture<Sized> shared) {
    try {
      Sized entry = finished.find(key); // it may have finished since the caller looked
      if (entry == null) {
        entry = compute.get();
        put(key, entry);
      }
      running.remove(key);
      shared.complete(entry);
      return entry.value();
    } catch (RuntimeException | Error failure) {
      running.remove(key);
      shared.completeExceptionally(failure);
      throw failure;
    }
  }
}
