package volxl.engine;

import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;

/** Hashes a value by its contents, the same in every process. Each part is tagged and counted. */
final class ContentHash {
  /** The digest is slow to take the few bytes of one cell at a time. */
  private static final int BUFFERED_BYTES = 1024;

  private final MessageDigest digest = MessageDigest.getInstance("SHA-256");
  private final byte[] buffer = new byte[BUFFERED_BYTES];
  private int filled;

  private final Consumer<String> handles;

  private ContentHash(Consumer<String> handles) throws NoSuchAlgorithmException {
    this.handles = handles;
  }

  /** Sixteen hexadecimal digits. */
  static String of(Object value) {
    return of(value, handle -> {});
  }

  /** The same, and it passes on every handle that the value holds, however deep. */
  static String of(Object value, Consumer<String> handles) {
    try {
      ContentHash hash = new ContentHash(handles);
      hash.add(value);
      hash.flush();
      return HexFormat.of().formatHex(hash.digest.digest(), 0, 8);
    } catch (NoSuchAlgorithmException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot hash " + value.getClass(), e);
    }
  }

  private void add(@Nullable Object value) throws ReflectiveOperationException {
    if (value == null) {
      tag('0', 0);
    } else if (value instanceof String text) {
      add(text.getBytes(StandardCharsets.UTF_8));
      if (Handle.isHandle(text)) {
        handles.accept(text);
      }
    } else if (value instanceof Long number) {
      tag('l', number);
    } else if (value instanceof Number number) {
      tag('d', Double.doubleToLongBits(number.doubleValue() + 0.0)); // -0.0 is 0.0
    } else if (value instanceof Boolean flag) {
      tag('b', flag ? 1 : 0);
    } else if (value instanceof Enum || value instanceof Temporal) {
      add(value.toString());
    } else if (value instanceof byte[] bytes) {
      add(bytes);
    } else if (value instanceof Optional<?> optional) {
      add(optional.orElse(null));
    } else if (value instanceof Collection<?> items) {
      tag('c', items.size());
      for (Object item : items) {
        add(item);
      }
    } else if (value instanceof SortedMap<?, ?> map) {
      add(map.keySet());
      add(map.values());
    } else if (value instanceof Table table) {
      tag('t', (long) table.rows() << 32 | table.columns());
      for (int row = 0; row < table.rows(); row++) {
        add(table, row);
      }
    } else if (value instanceof Record) {
      add(StoredTypes.TABLE.hashedName(value.getClass()));
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        component.getAccessor().setAccessible(true);
        add(component.getAccessor().invoke(value));
      }
    } else {
      throw new IllegalStateException("no content hash for " + value.getClass());
    }
  }

  private void add(Table table, int row) throws ReflectiveOperationException {
    for (int column = 0; column < table.columns(); column++) {
      add(table.get(row, column));
    }
  }

  private void add(byte[] bytes) {
    tag('s', bytes.length);
    if (filled + bytes.length > BUFFERED_BYTES) {
      flush();
      digest.update(bytes);
    } else {
      System.arraycopy(bytes, 0, buffer, filled, bytes.length);
      filled += bytes.length;
    }
  }

  private void tag(char type, long content) {
    if (filled + 1 + Long.BYTES > BUFFERED_BYTES) {
      flush();
    }
    int at = filled;
    buffer[at++] = (byte) type;
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      buffer[at++] = (byte) (content >>> shift);
    }
    filled = at;
  }

  private void flush() {
    digest.update(buffer, 0, filled);
    filled = 0;
  }
}
