package volxl.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import volxl.core.Reportable;
import volxl.engine.Engine;

/**
 * Which stored records and components some results leave out. A component counts only where it has
 * a value, since one that is zero or empty reads the same after it is renamed.
 */
final class StoreCoverage {
  private final Set<String> seen = new HashSet<>();

  void add(Object value) {
    if (value instanceof Collection<?> items) {
      items.forEach(this::add);
    } else if (value instanceof Map<?, ?> map) {
      add(map.values());
    } else if (value instanceof Record) {
      seen.add(value.getClass().getSimpleName());
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        Object part = read(component.getAccessor(), value);
        if (hasValue(part)) {
          seen.add(nameOf(component));
          add(part);
        }
      }
    }
  }

  /** Such as Book, for a whole record, and Book.positions. */
  Set<String> missing() throws IOException {
    Set<Class<?>> stored = new HashSet<>();
    reach(Reportable.class, listedTypes(), stored);
    Set<String> missing = new TreeSet<>();
    for (Class<?> type : stored) {
      if (type.isRecord() && !seen.contains(type.getSimpleName())) {
        missing.add(type.getSimpleName());
      } else if (type.isRecord()) {
        Arrays.stream(type.getRecordComponents()).map(StoreCoverage::nameOf).forEach(missing::add);
      }
    }
    missing.removeAll(seen);
    return missing;
  }

  private static void reach(Type type, List<Class<?>> listed, Set<Class<?>> reached) {
    if (type instanceof ParameterizedType generic) {
      Arrays.stream(generic.getActualTypeArguments()).forEach(part -> reach(part, listed, reached));
    } else if (type instanceof Class<?> ours
        && ours.getName().startsWith("volxl.")
        && reached.add(ours)) {
      if (ours.isRecord()) {
        Arrays.stream(ours.getRecordComponents())
            .forEach(part -> reach(part.getGenericType(), listed, reached));
      }
      listed.stream().filter(ours::isAssignableFrom).forEach(each -> reach(each, listed, reached));
    }
  }

  private static List<Class<?>> listedTypes() throws IOException {
    try (InputStream table = Engine.class.getResourceAsStream("stored-types.tsv")) {
      List<Class<?>> types = new ArrayList<>();
      for (String line : new String(table.readAllBytes(), UTF_8).lines().toList()) {
        if (!line.startsWith("#")) {
          types.add(Class.forName(line.split("\t", -1)[1]));
        }
      }
      return types;
    } catch (ClassNotFoundException e) {
      throw new IOException("stored-types.tsv lists a class that is not there", e);
    }
  }

  private static boolean hasValue(Object part) {
    return !(part == null
        || part.equals(false)
        || part.equals("")
        || (part instanceof Number number && number.doubleValue() == 0)
        || (part instanceof Collection<?> items && items.isEmpty())
        || (part instanceof Map<?, ?> map && map.isEmpty()));
  }

  private static String nameOf(RecordComponent component) {
    return component.getDeclaringRecord().getSimpleName() + "." + component.getName();
  }

  private static Object read(Method accessor, Object record) {
    try {
      accessor.setAccessible(true);
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(accessor.toString(), e);
    }
  }
}
