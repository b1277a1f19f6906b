package volxl.functions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Table;
import volxl.core.Workers;
import volxl.engine.Provenance;
import volxl.functions.WorksheetFunction.Parameter;

/**
 * One call of a worksheet function: lines its ranges up, runs the body for each cell, and turns
 * failures into error values. A call with one cell throws its error, which is how Jinx takes it.
 */
final class Call {
  static final int MAX_CELLS = 1 << 20;

  /** Each function's {@link Whole} arguments: annotations are slow to read. */
  private static final Map<String, Set<String>> TABLES = new ConcurrentHashMap<>();

  /** Each cell that uses the value has read what its conversion read. */
  private record Converted(Object value, Provenance read) {}

  private final String function;
  private final List<Parameter> parameters;
  private final Set<String> tables;
  private final Range[] ranges;
  private final Map<String, Converted> converted = new HashMap<>();
  private int rows = 1;
  private int columns = 1;
  private @Nullable Throwable lastFailure;
  private @Nullable CellError lastError;

  private Call(String function, @Nullable Object[] arguments) {
    this.function = function;
    WorksheetFunction definition = FunctionCatalog.find(function).orElseThrow();
    parameters = definition.parameters();
    tables = TABLES.computeIfAbsent(function, name -> definition.tables());
    ranges = new Range[arguments.length];
    for (int index = 0; index < ranges.length; index++) {
      ranges[index] = Range.of((Object[][]) arguments[index]);
    }
  }

  /** Starts a call from the method's parameters, in order. Cast a lone one to Object. */
  static Call of(String function, @Nullable Object... arguments) {
    Call call = new Call(function, arguments);
    try {
      call.lineUp();
    } catch (InputException refusal) {
      throw ErrorLog.record(function, refusal);
    }
    return call;
  }

  private void lineUp() {
    String shapeSource = "";
    for (int index = 0; index < ranges.length; index++) {
      Range range = ranges[index];
      String name = parameters.get(index).name();
      if (range.isSingle() || isWhole(name)) {
        continue;
      }
      if (!fits(rows, range.rows()) || !fits(columns, range.columns())) {
        throw InputException.unreadable(
            name,
            null,
            shape(range.rows(), range.columns())
                + " does not match "
                + shape(rows, columns)
                + " of "
                + shapeSource
                + "; give equal shapes, or a column against a row");
      }
      rows = Math.max(rows, range.rows());
      columns = Math.max(columns, range.columns());
      shapeSource = name;
    }
    if ((long) rows * columns > MAX_CELLS) {
      throw InputException.outOfRange(
          shapeSource,
          null,
          shape(rows, columns) + " exceeds the limit of " + MAX_CELLS + " cells");
    }
  }

  private static boolean fits(int length, int other) {
    return length == other || length == 1 || other == 1;
  }

  private static String shape(int rows, int columns) {
    return "a range of " + rows + " by " + columns;
  }

  /** A Double, String or Boolean for each cell. */
  Object[][] eachCell(Function<Arguments, Object> body) {
    Object[][] result = new Object[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        Arguments arguments = new Arguments(this, row, column);
        result[row][column] =
            attempt(() -> cell(new Provenance().track(() -> body.apply(arguments))));
      }
    }
    return result;
  }

  /** Reads every cell's arguments before it asks for any result, so that cells can share work. */
  Object[][] eachCellTogether(Function<Arguments, Supplier<Object>> prepare) {
    List<Supplier<Object>> prepared = prepareAll(prepare);
    Object[][] result = new Object[rows][columns];
    for (int index = 0; index < prepared.size(); index++) {
      Supplier<Object> value = prepared.get(index);
      result[index / columns][index % columns] = attempt(() -> cell(value.get()));
    }
    return result;
  }

  /**
   * Like {@link #eachCellTogether}, with a row of figures for each cell, taken row by row. A figure
   * may be an {@link InputException}, which spoils that figure alone.
   */
  Object[][] rowForEachCell(int width, Function<Arguments, Supplier<List<Object>>> prepare) {
    List<Supplier<List<Object>>> prepared = prepareAll(prepare);
    Object[][] result = new Object[prepared.size()][width];
    for (int index = 0; index < result.length; index++) {
      Supplier<List<Object>> figures = prepared.get(index);
      Object row = attempt(() -> figures.get().stream().map(this::figure).toArray());
      if (row instanceof Object[] cells) {
        result[index] = cells;
      } else {
        Arrays.fill(result[index], row);
      }
    }
    return result;
  }

  /** One table from single values. Its blanks become empty text, which Excel does not show as 0. */
  Object[][] table(Function<Arguments, Table> body) {
    try {
      for (Parameter parameter : parameters) {
        if (!isWhole(parameter.name()) && !range(parameter.name()).isSingle()) {
          throw InputException.unreadable(
              parameter.name(), null, "must be a single value, since the result is a table");
        }
      }
      Table table = new Provenance().track(() -> body.apply(new Arguments(this, 0, 0)));
      Object[][] result = new Object[table.rows()][table.columns()];
      for (int row = 0; row < result.length; row++) {
        for (int column = 0; column < table.columns(); column++) {
          Object value = table.get(row, column);
          result[row][column] = value == null ? "" : figure(value);
        }
      }
      return result;
    } catch (RuntimeException | OutOfMemoryError failure) {
      throw error(failure);
    }
  }

  private <T> List<Supplier<T>> prepareAll(Function<Arguments, Supplier<T>> prepare) {
    List<Supplier<T>> prepared = new ArrayList<>(rows * columns);
    for (int index = 0; index < rows * columns; index++) {
      try {
        Arguments arguments = new Arguments(this, index / columns, index % columns);
        Provenance read = new Provenance();
        Supplier<T> value = read.track(() -> prepare.apply(arguments));
        prepared.add(() -> read.track(value));
      } catch (RuntimeException failure) {
        CellError error = error(failure);
        prepared.add(
            () -> {
              throw error;
            });
      }
    }
    return prepared;
  }

  private Object attempt(Supplier<Object> body) {
    try {
      Workers.stopIfInterrupted();
      return body.get();
    } catch (CancellationException | OutOfMemoryError fatal) {
      throw error(fatal);
    } catch (RuntimeException failure) {
      if (rows * columns == 1) {
        throw error(failure);
      }
      return error(failure);
    }
  }

  @SuppressWarnings("ReferenceEquality") // a column of blanks throws one refusal again and again
  private CellError error(Throwable failure) {
    if (lastError == null || failure != lastFailure) {
      lastFailure = failure;
      lastError = ErrorLog.record(function, failure);
    }
    return lastError;
  }

  private Object figure(Object value) {
    try {
      return value instanceof InputException refusal ? error(refusal) : cell(value);
    } catch (InputException refusal) {
      return error(refusal);
    }
  }

  private static Object cell(Object value) {
    if (!(value instanceof Number number)) {
      return value;
    }
    if (!Double.isFinite(number.doubleValue())) {
      throw InputException.outOfRange("result", null, "is not a finite number for these arguments");
    }
    return value instanceof Double ? value : Double.valueOf(number.doubleValue());
  }

  Range range(String name) {
    for (int index = 0; index < ranges.length; index++) {
      if (parameters.get(index).name().equals(name)) {
        return ranges[index];
      }
    }
    throw new IllegalStateException(function + " has no argument " + name);
  }

  /** The argument xi0 is a table only when it has two columns. */
  boolean isWhole(String name) {
    return tables.contains(name) || (name.equals("xi0") && range(name).columns() > 1);
  }

  InputException blank(String name) {
    return once(
        name + " is blank",
        InputException.class,
        () -> InputException.unreadable(name, null, "is blank or missing; give a value"));
  }

  <T> T once(String key, Class<T> type, Supplier<T> convert) {
    Converted known = converted.get(key);
    if (known == null) {
      Provenance read = new Provenance();
      known = new Converted(read.track(convert), read);
      converted.put(key, known);
    }
    Provenance.ofCell().add(known.read.lineage());
    return type.cast(known.value);
  }
}
