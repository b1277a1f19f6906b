package volxl.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.engine.Engine;
import volxl.engine.Handle;
import volxl.market.OptionChain;
import volxl.market.Tenor;
import volxl.numerics.OptionType;
import volxl.rough.RoughParameters;
import volxl.surface.VolSurface;

/** The arguments, by name, as they stand for one cell of a call's result. */
final class Arguments {
  private static final int MAX_PARAMETER_ROWS = 10_000;

  private final Call call;
  private final int row;
  private final int column;

  Arguments(Call call, int row, int column) {
    this.call = call;
    this.row = row;
    this.column = column;
  }

  /** Whether it was given. A blank within a range counts as given, and is then refused. */
  boolean has(String name) {
    Range range = call.range(name);
    return !range.isSingle() || range.at(0, 0) != null;
  }

  /** A Double, String or Boolean. A blank is refused and an error value is passed on. */
  Object value(String name) {
    Object cell = passErrorOn(name, call.range(name).at(row, column));
    if (cell == null) {
      throw call.blank(name);
    }
    return cell;
  }

  private static @Nullable Object passErrorOn(String name, @Nullable Object cell) {
    if (cell instanceof CellError error) {
      throw error;
    }
    if (cell instanceof Throwable) {
      throw new CellError(CellError.Code.VALUE, name + " is an error value");
    }
    return cell;
  }

  double number(String name) {
    return asNumber(name, value(name));
  }

  double number(String name, double fallback) {
    return has(name) ? number(name) : fallback;
  }

  /** A time in years, given as a number or as a tenor such as 3M. */
  double years(String name) {
    if (value(name) instanceof String text && Text.decimal(text).isEmpty()) {
      return Tenor.years(text)
          .orElseThrow(
              () ->
                  InputException.unreadable(
                      name, text, "must be a number of years, or a tenor such as 30D, 3M or 1Y"));
    }
    return number(name);
  }

  /** A number, or text that is plainly one, as Excel's own functions accept. */
  private static double asNumber(String name, @Nullable Object cell) {
    if (cell instanceof Number number) {
      return Require.finite(name, number.doubleValue());
    }
    return Text.decimal(cell instanceof String text ? text : "")
        .orElseThrow(() -> InputException.unreadable(name, cell, "must be a number"));
  }

  String text(String name) {
    Object cell = value(name);
    if (cell instanceof String text) {
      return text.strip();
    }
    throw InputException.unreadable(name, cell, "must be text");
  }

  <E extends Enum<E>> E choice(String name, E fallback) {
    if (!has(name)) {
      return fallback;
    }
    Object cell = value(name);
    String word = cell instanceof String text ? text : Text.show(cell);
    return Text.choice(name, word, fallback.getDeclaringClass());
  }

  /** The argument "type": a call by default. */
  OptionType type() {
    return has("type") ? OptionType.parse(value("type").toString()) : OptionType.CALL;
  }

  /** The argument "discount": 1 by default. */
  double discount() {
    return Require.discount("discount", number("discount", 1));
  }

  /** The argument "options", read once for the call; any key but these is refused. */
  Options options(List<String> known) {
    return once("options", Options.class, () -> Options.from(strictTable("options"))).only(known);
  }

  /** Whether the argument is a single cell. */
  boolean isSingle(String name) {
    return call.range(name).isSingle();
  }

  /** Whether the argument is one table for the whole call, and not a value for each cell. */
  boolean isWhole(String name) {
    return call.isWhole(name);
  }

  /** A table of market data, whose reader deals with blanks and error values row by row. */
  Table table(String name) {
    if (isSingle(name)) {
      return Table.of(List.<@Nullable Object[]>of(new Object[] {value(name)}));
    }
    return call.range(name).table().trimmed();
  }

  /** A table of settings or parameters, in which an error value spoils the call. */
  Table strictTable(String name) {
    Range range = call.range(name);
    for (int line = 0; line < range.rows(); line++) {
      for (int cell = 0; cell < range.columns(); cell++) {
        passErrorOn(name, range.at(line, cell));
      }
    }
    return range.table();
  }

  /** A table of numbers with these columns, under an optional row of headers. */
  List<double[]> numberRows(String name, String... columns) {
    Table table = strictTable(name).trimmed();
    boolean headed =
        table.rows() > 0 && table.get(0, 0) instanceof String text && Text.decimal(text).isEmpty();
    int first = headed ? 1 : 0;
    if (table.columns() != columns.length
        || table.rows() <= first
        || table.rows() > MAX_PARAMETER_ROWS) {
      throw InputException.unreadable(
          name,
          null,
          "must have the columns "
              + String.join(", ", columns)
              + ", and 1 to "
              + MAX_PARAMETER_ROWS
              + " rows");
    }
    List<double[]> rows = new ArrayList<>();
    for (int line = first; line < table.rows(); line++) {
      double[] numbers = new double[columns.length];
      for (int cell = 0; cell < numbers.length; cell++) {
        numbers[cell] =
            asNumber(name + ": " + columns[cell] + " in row " + (line + 1), table.get(line, cell));
      }
      rows.add(numbers);
    }
    return rows;
  }

  /** Converts a whole argument once for all the cells of the call. */
  <T> T once(String name, Class<T> type, Supplier<T> convert) {
    return call.once(name, type, convert);
  }

  /**
   * The result that a handle names.
   *
   * @param expected what the argument should be, as in "a surface, from VOL_FIT"
   */
  <T extends Reportable> T handle(String name, Class<T> type, String expected) {
    String handle = handleText(name, expected);
    Reportable result = Engine.shared().resolve(name, handle);
    if (!type.isInstance(result)) {
      throw InputException.unreadable(
          name, handle, "is a " + Handle.kind(handle) + " handle; give " + expected);
    }
    return type.cast(result);
  }

  /** The text that should be a handle. */
  String handleText(String name, String expected) {
    Object cell = value(name);
    if (!(cell instanceof String text)) {
      throw InputException.unreadable(name, cell, "must be the handle of " + expected);
    }
    return text.strip();
  }

  /** The argument "quotes": a chain's handle, or that of a surface, for the quotes behind it. */
  OptionChain chain() {
    String expected = "quotes, from VOL_QUOTES";
    if (handle("quotes", Reportable.class, expected) instanceof VolSurface surface) {
      return surface.fittedQuotes("quotes");
    }
    return handle("quotes", OptionChain.class, expected);
  }

  /** The arguments "h", "eta" and "rho". */
  RoughParameters roughParameters() {
    return new RoughParameters(number("h"), number("eta"), number("rho"));
  }

  /** The argument "surface". */
  VolSurface surface() {
    return handle("surface", VolSurface.class, Help.A_SURFACE);
  }
}
