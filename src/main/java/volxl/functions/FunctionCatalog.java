package volxl.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelFunction;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;

/** Every worksheet function, found in the classes that jinx-classes.txt lists for Jinx. */
@API(status = STABLE)
public final class FunctionCatalog {
  private static final String DAMAGED = "the list of function classes is damaged";
  private static final List<String> CLASSES = classNames();

  /** Annotations are slow to read, so a class is read only when a search gets as far as it. */
  private static final Map<String, List<WorksheetFunction>> BY_CLASS = new ConcurrentHashMap<>();

  private static final Map<String, WorksheetFunction> BY_NAME = new ConcurrentHashMap<>();

  private FunctionCatalog() {}

  /** Class by class, and by name within a class. */
  public static List<WorksheetFunction> all() {
    return CLASSES.stream().flatMap(name -> functionsOf(name).stream()).toList();
  }

  /** The name may be in any case. */
  public static Optional<WorksheetFunction> find(String name) {
    WorksheetFunction found = BY_NAME.get(name);
    if (found == null) {
      String upper = name.toUpperCase(Locale.ROOT);
      for (int index = 0; index < CLASSES.size() && !BY_NAME.containsKey(upper); index++) {
        functionsOf(CLASSES.get(index));
      }
      found = BY_NAME.get(upper);
    }
    return Optional.ofNullable(found);
  }

  private static List<WorksheetFunction> functionsOf(String className) {
    return BY_CLASS.computeIfAbsent(className, FunctionCatalog::load);
  }

  private static List<WorksheetFunction> load(String className) {
    try {
      List<WorksheetFunction> functions =
          Arrays.stream(
                  Class.forName(className, false, FunctionCatalog.class.getClassLoader())
                      .getMethods())
              .filter(method -> method.isAnnotationPresent(ExcelFunction.class))
              .map(WorksheetFunction::of)
              .sorted(Comparator.comparing(WorksheetFunction::name))
              .toList();
      functions.forEach(function -> BY_NAME.put(function.name(), function));
      return functions;
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(DAMAGED, e);
    }
  }

  private static List<String> classNames() {
    try (InputStream list = FunctionCatalog.class.getResourceAsStream("/jinx-classes.txt")) {
      String names = new String(Objects.requireNonNull(list).readAllBytes(), UTF_8);
      return names.lines().filter(FunctionCatalog::namesAClass).toList();
    } catch (IOException e) {
      throw new IllegalStateException(DAMAGED, e);
    }
  }

  private static boolean namesAClass(String line) {
    return !line.isBlank() && !line.startsWith("#");
  }
}
