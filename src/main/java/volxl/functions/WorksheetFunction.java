package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;

/**
 * A worksheet function as its annotations describe it, for hosts other than Jinx and for help.
 *
 * @param method the static method that calculates it
 * @param annotation its name, description and flags, as Jinx reads them
 * @param parameters its arguments, in order
 */
@API(status = STABLE)
public record WorksheetFunction(
    Method method, ExcelFunction annotation, List<Parameter> parameters) {
  /**
   * An argument. Its help starts with "Optional" if it may be left out.
   *
   * @param name in lower case
   * @param help as the function wizard shows it
   */
  public record Parameter(String name, String help) {
    /** Whether it may be left out. */
    public boolean optional() {
      return help.startsWith("Optional");
    }
  }

  static WorksheetFunction of(Method method) {
    ExcelArguments arguments = method.getAnnotation(ExcelArguments.class);
    List<Parameter> parameters =
        arguments == null
            ? List.of()
            : Arrays.stream(arguments.value())
                .map(argument -> new Parameter(argument.value().intern(), argument.description()))
                .toList();
    return new WorksheetFunction(
        method, Objects.requireNonNull(method.getAnnotation(ExcelFunction.class)), parameters);
  }

  /** As typed in a cell, in capitals. */
  public String name() {
    return annotation.value();
  }

  /**
   * A formula that calls it, without the equals sign. It may use two named ranges: {@code chain},
   * the sample option chain, and {@code variances}, the sample series.
   */
  public String example() {
    return Objects.requireNonNull(method.getAnnotation(Example.class), name()).value();
  }

  /** The names of the arguments that are marked {@link Whole}. */
  Set<String> tables() {
    return IntStream.range(0, parameters.size())
        .filter(index -> method.getParameters()[index].isAnnotationPresent(Whole.class))
        .mapToObj(index -> parameters.get(index).name())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Such as BLACK_PRICE(forward, strike, t, vol, [type], [discount]). */
  public String signature() {
    return parameters.stream()
        .map(parameter -> parameter.optional() ? "[" + parameter.name() + "]" : parameter.name())
        .collect(Collectors.joining(", ", name() + "(", ")"));
  }

  /**
   * Calls the function, and never throws.
   *
   * @param arguments each a rectangular {@code Object[][]}, a single value, or null if omitted. A
   *     value is a Double, String, Boolean or {@link CellError}; null or "" is a blank
   * @return at least one cell, each a finite Double, a String, a Boolean or a {@link CellError}
   */
  public Object[][] call(@Nullable Object... arguments) {
    try {
      if (arguments.length > parameters.size()) {
        throw InputException.unreadable(
            "arguments", arguments.length, "too many; the function is " + signature());
      }
      @Nullable Object[] ranges = new Object[parameters.size()];
      for (int index = 0; index < arguments.length; index++) {
        Object argument = arguments[index];
        ranges[index] =
            argument == null || argument instanceof Object[][]
                ? argument
                : new Object[][] {{argument}};
      }
      return (Object[][]) method.invoke(null, ranges);
    } catch (InvocationTargetException e) {
      return new Object[][] {
        {ErrorLog.record(name(), Objects.requireNonNullElse(e.getCause(), e))}
      };
    } catch (IllegalAccessException | InputException e) {
      return new Object[][] {{ErrorLog.record(name(), e)}};
    }
  }
}
