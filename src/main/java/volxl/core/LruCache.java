package volxl.core;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe cache bounded in bytes, which drops the least recently used. A cache that admits by
 * frequency, as Caffeine does, would turn away today's parameters in favour of yesterday's.
 *
 * <p>An entry that is larger than the whole budget displaces nothing. The latest such is held
 * softly, so that it need not be made again for each cell, and Java takes it back when memory is
 * short.
 */
@API(status = INTERNAL)
public final class LruCache<K, V> {
  private record Entry<K, V>(K key, V value, long bytes) {}

  private static final int ENTRY_OVERHEAD_BYTES = 512;

  private final Map<K, Entry<K, V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long maxBytes;
  private final ToLongFunction<V> size;
  private long bytes;
  private SoftReference<@Nullable Entry<K, V>> oversized = new SoftReference<>(null);

  /**
   * The size is the most memory that a value may come to hold. Keys are measured, and count too.
   */
  public LruCache(long maxBytes, ToLongFunction<V> size) {
    this.maxBytes = maxBytes;
    this.size = size;
  }

  public synchronized @Nullable V find(K key) {
    Entry<K, V> entry = entries.get(key);
    if (entry != null) {
      return entry.value;
    }
    entry = oversized.get();
    return entry != null && entry.key.equals(key) ? entry.value : null;
  }

  /** Adds the value unless the key has one, and returns the key's. */
  public V keep(K key, V value) {
    Entry<K, V> entry = entry(key, value);
    synchronized (this) {
      V known = find(key);
      if (known == null) {
        add(entry);
      }
      return known == null ? value : known;
    }
  }

  /** Adds the value, in place of any that the key has. */
  public void replace(K key, V value) {
    add(entry(key, value));
  }

  private Entry<K, V> entry(K key, V value) {
    return new Entry<>(
        key, value, Footprint.of(key) + size.applyAsLong(value) + ENTRY_OVERHEAD_BYTES);
  }

  private synchronized void add(Entry<K, V> entry) {
    Entry<K, V> replaced = entries.remove(entry.key);
    bytes -= replaced == null ? 0 : replaced.bytes;
    if (entry.bytes > maxBytes) {
      oversized = new SoftReference<>(entry);
      return;
    }
    entries.put(entry.key, entry);
    bytes += entry.bytes;
    for (Iterator<Entry<K, V>> eldest = entries.values().iterator();
        bytes > maxBytes;
        eldest.remove()) {
      bytes -= eldest.next().bytes;
    }
  }
}
