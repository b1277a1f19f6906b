package volxl.core;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the memory that a value holds, and errs on the high side. It follows arrays,
 * collections and the fields of any class but the JDK's, which are closed to it.
 */
@API(status = INTERNAL)
public final class Footprint {
  /** An object's header, with its padding. */
  private static final int HEADER = 16;

  private static final int FIELD = 8;
  private static final int REFERENCE = 4;
  private static final int NODE = 48;

  /** A date, a boxed number or the like. */
  private static final int SMALL_OBJECT = 24;

  private record Layout(long bytes, List<Field> references) {}

  private static final ClassValue<Layout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
          return layout(type);
        }
      };

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private Footprint() {}

  public static long of(Object value) {
    return new Footprint().bytes(value);
  }

  private long bytes(@Nullable Object value) {
    if (value == null || value instanceof Enum || value instanceof Class) {
      return 0;
    }
    if (value instanceof Number) {
      return SMALL_OBJECT;
    }
    if (value instanceof Record && LAYOUTS.get(value.getClass()).references.isEmpty()) {
      return fields(value); // quicker to count again than to remember
    }
    if (!seen.add(value)) {
      return 0;
    }
    if (value instanceof String text) {
      return SMALL_OBJECT + HEADER + (long) Character.BYTES * text.length();
    }
    if (value instanceof Optional<?> optional) {
      return HEADER + bytes(optional.orElse(null));
    }
    if (value instanceof Collection<?> items) {
      return NODE + each(items, items instanceof List ? FIELD : NODE);
    }
    if (value instanceof Map<?, ?> map) {
      return NODE + each(map.keySet(), NODE) + each(map.values(), 0);
    }
    return value.getClass().isArray() ? array(value) : fields(value);
  }

  private long each(Collection<?> items, int overhead) {
    long bytes = 0;
    for (Object item : items) {
      bytes += overhead + bytes(item);
    }
    return bytes;
  }

  private long array(Object array) {
    long length = Array.getLength(array);
    if (array instanceof Object[] items) {
      long bytes = HEADER + REFERENCE * length;
      for (Object item : items) {
        bytes += bytes(item);
      }
      return bytes;
    }
    boolean wide = array instanceof double[] || array instanceof long[];
    return HEADER + length * (wide ? Double.BYTES : array instanceof byte[] ? 1 : Float.BYTES);
  }

  private long fields(Object value) {
    Layout layout = LAYOUTS.get(value.getClass());
    long bytes = layout.bytes;
    for (Field field : layout.references) {
      try {
        bytes += bytes(field.get(value));
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("cannot measure " + field, e);
      }
    }
    return bytes;
  }

  private static Layout layout(Class<?> type) {
    long bytes = HEADER;
    List<Field> references = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          bytes += FIELD;
          if (!field.getType().isPrimitive()
              && !level.getName().startsWith("java.")
              && field.trySetAccessible()) {
            references.add(field);
          }
        }
      }
    }
    return new Layout(bytes, references);
  }
}
