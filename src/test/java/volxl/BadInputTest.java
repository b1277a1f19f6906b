package volxl;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import volxl.core.InputException;

/**
 * Gives each STABLE entry good arguments, and then spoils one at a time. It must refuse with an
 * InputException or give a number, and must refuse NaN and a negative time or strike. An entry
 * whose Javadoc says what NaN means there may take it and give it.
 */
class BadInputTest {
  private static final List<Double> BAD =
      List.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1.0, 0.0);

  private static final String NEVER_NEGATIVE = "t|strikes?|forward";

  private static final List<Executable> ENTRIES =
      StableApi.TYPES.stream()
          .flatMap(type -> StableApi.members(type).stream())
          .filter(Executable.class::isInstance)
          .map(Executable.class::cast)
          .toList();

  private final Samples samples = new Samples();
  private final Set<String> faults = new TreeSet<>();

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // a loop may never end
  void stableEntriesRefuseBadNumbersAndEmptyLists() {
    List<Executable> entries = ENTRIES.stream().filter(BadInputTest::isSwept).toList();
    List<String> unreached = new ArrayList<>();
    for (Executable entry : entries) {
      boolean reached = false;
      List<@Nullable Object> receivers =
          entry instanceof Constructor || Modifier.isStatic(entry.getModifiers())
              ? Collections.singletonList(null)
              : samples.of(entry.getDeclaringClass());
      for (Object receiver : receivers) {
        reached |= sweep(entry, receiver);
      }
      if (!reached) {
        unreached.add(StableApi.name(entry));
      }
    }

    assertThat(String.join("\n", faults)).as("these take bad input").isEmpty();
    assertThat(unreached)
        .as("entries for which Samples has no good arguments")
        .hasSizeLessThan(entries.size() / 5);
  }

  /** An override is reached through the method that it overrides. */
  private static boolean isSwept(Executable entry) {
    return Arrays.stream(entry.getGenericParameterTypes())
            .anyMatch(type -> !spoiled(type, null).isEmpty())
        && Declarations.of(entry).filter(each -> each.annotations().contains("Override")).isEmpty()
        && !(entry instanceof Constructor && isOnlyAResult(entry.getDeclaringClass()));
  }

  /** A record that calculates nothing from numbers, and that no method takes. */
  private static boolean isOnlyAResult(Class<?> type) {
    return type.isRecord()
        && ENTRIES.stream()
            .filter(
                entry -> !(entry instanceof Constructor && entry.getDeclaringClass().isRecord()))
            .noneMatch(
                entry ->
                    Arrays.stream(entry.getParameterTypes())
                        .anyMatch(
                            taken ->
                                taken == double.class
                                    ? entry.getDeclaringClass() == type
                                        && !Modifier.isStatic(entry.getModifiers())
                                    : taken != Object.class && taken.isAssignableFrom(type)));
  }

  /** False if it does not work on the good arguments, so that its refusals would prove nothing. */
  private boolean sweep(Executable entry, @Nullable Object receiver) {
    Optional<Object[]> good = samples.arguments(entry);
    if (good.isEmpty()) {
      return false;
    }
    Object usual = Samples.call(entry, receiver, good.get());
    if (usual instanceof Throwable) {
      return false;
    }
    boolean explainsNaN =
        Declarations.of(entry).filter(each -> each.javadoc().contains("NaN")).isPresent()
            || (entry instanceof Constructor
                && Declarations.of(entry.getDeclaringClass()).javadoc().contains("NaN"));
    List<String> names = Samples.names(entry);
    for (int index = 0; index < names.size(); index++) {
      List<String> found = new ArrayList<>();
      for (Object bad : spoiled(entry.getGenericParameterTypes()[index], good.get()[index])) {
        Object[] arguments = good.get().clone();
        arguments[index] = bad;
        Object result = Samples.call(entry, receiver, arguments);
        String shown = numbers(bad).limit(1).map(String::valueOf).findFirst().orElse("empty");
        if (result instanceof Throwable thrown) {
          if (!(thrown instanceof InputException)) {
            found.add(shown + " throws " + thrown.getClass().getSimpleName());
          }
        } else if (!explainsNaN) {
          if (hasNaN(bad)
              || (names.get(index).matches(NEVER_NEGATIVE)
                  && numbers(bad).anyMatch(each -> each < 0))) {
            found.add(shown + " is accepted");
          } else if (hasNaN(result) && !hasNaN(usual)) {
            found.add(shown + " gives NaN");
          }
        }
      }
      if (!found.isEmpty()) {
        Class<?> type = receiver == null ? entry.getDeclaringClass() : receiver.getClass();
        faults.add(
            StableApi.name(entry)
                + " in "
                + type.getSimpleName()
                + ": "
                + names.get(index)
                + " = "
                + String.join("; ", found));
      }
    }
    return true;
  }

  private static List<?> spoiled(Type type, @Nullable Object good) {
    if (type == double.class || type == Double.class) {
      return BAD;
    }
    if (type == int.class || type == long.class) {
      return List.of(-1, 0);
    }
    if (type == double[].class) {
      return Stream.concat(BAD.stream().map(bad -> new double[] {bad}), Stream.of(new double[0]))
          .toList();
    }
    List<List<?>> lists = new ArrayList<>();
    if (type.getTypeName().startsWith("java.util.List<")) {
      lists.add(List.of());
    }
    if (good instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Double) {
      BAD.forEach(bad -> lists.add(Collections.nCopies(list.size(), bad)));
    }
    return lists;
  }

  private static boolean hasNaN(@Nullable Object value) {
    return numbers(value).anyMatch(number -> number.isNaN());
  }

  private static Stream<Double> numbers(@Nullable Object value) {
    if (value instanceof Number number) {
      return Stream.of(number.doubleValue());
    }
    if (value instanceof double[] array) {
      return Arrays.stream(array).boxed();
    }
    if (value instanceof List<?> list) {
      return list.stream().flatMap(BadInputTest::numbers);
    }
    if (value instanceof DoubleFunction<?> smile) {
      return numbers(smile.apply(0));
    }
    if (value instanceof DoubleUnaryOperator function) {
      return Stream.of(function.applyAsDouble(0));
    }
    if (value instanceof Record && StableApi.TYPES.contains(value.getClass())) {
      return Arrays.stream(value.getClass().getRecordComponents())
          .flatMap(component -> numbers(Samples.call(component.getAccessor(), value)));
    }
    return Stream.empty();
  }
}
