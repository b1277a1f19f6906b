package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.engine.Engine;
import volxl.portable.Marks;
import volxl.portable.MarksCells;

/** What a handle holds, and why cells failed. */
@API(status = STABLE)
public final class ReportFunctions {
  private static final String HANDLE =
      "Any handle: of quotes, a surface or a fit. For their warnings, each once, join several with spaces.";
  private static final String ANY = "quotes, a surface or a fit";
  private static final Pattern SPACES = Pattern.compile("\\s+");
  static final String WARNINGS = "warnings";

  private ReportFunctions() {}

  @ExcelFunction(
      value = "VOL_GET",
      description = "One figure of a handle, by name. An unknown name lists the known ones.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "handle", description = HANDLE),
    @ExcelArgument(
        value = "name",
        description = "Such as warnings, inside, rmse, h, eta, rho, nu or arbitrage.")
  })
  @Example("VOL_GET(VOL_FIT(VOL_QUOTES(chain)), \"rmse\")")
  public static Object[][] volGet(Object @Nullable [][] handle, Object @Nullable [][] name) {
    return Call.of("VOL_GET", handle, name)
        .eachCell(
            cell ->
                cell.text("name").equalsIgnoreCase(WARNINGS)
                    ? (Object) warnings(cell).size()
                    : figures(cell).named(cell.text("name")));
  }

  @ExcelFunction(
      value = "VOL_TABLE",
      description = "A table about a handle, with headers. An unknown view lists the known ones.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "handle", description = HANDLE),
    @ExcelArgument(
        value = "view",
        description =
            "Optional: summary (default), warnings, parameters, quotes, dropped, notes, ...; or portable, to save a surface for VOL_LOAD."),
    @ExcelArgument(
        value = "rows",
        description =
            "Optional: the rows to fill, for a range that does not resize. Spare cells are empty;"
                + " if the table is longer, the last row says so."),
    @ExcelArgument(value = "columns", description = "Optional: the columns to fill, likewise.")
  })
  @Example("VOL_TABLE(VOL_QUOTES(chain), \"summary\")")
  public static Object[][] volTable(
      Object @Nullable [][] handle,
      Object @Nullable [][] view,
      Object @Nullable [][] rows,
      Object @Nullable [][] columns) {
    return Call.of("VOL_TABLE", handle, view, rows, columns)
        .table(
            cell -> {
              String name = cell.has("view") ? cell.text("view") : "summary";
              return FixedRange.fill(view(cell, name), cell);
            });
  }

  @ExcelFunction(
      value = "VOL_ERRORS",
      description = "The reasons for the latest error values, the newest first.",
      category = Help.SURFACES,
      isThreadSafe = true,
      isVolatile = true,
      autoResize = true)
  @Example("VOL_ERRORS()")
  public static Object[][] volErrors() {
    return Call.of("VOL_ERRORS")
        .table(
            cell -> {
              Table.Builder table =
                  Table.withHeaders("function", "argument", "value", "reason", "error");
              for (ErrorLog.Entry entry : ErrorLog.latest()) {
                table.row(
                    entry.function(),
                    entry.argument(),
                    entry.value(),
                    entry.reason(),
                    entry.error().code().text());
              }
              return table.build();
            });
  }

  private static Table view(Arguments cell, String name) {
    if (name.equalsIgnoreCase("summary")) {
      return figures(cell).summary();
    }
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    if (!name.equalsIgnoreCase(WARNINGS)) {
      Reportable result = result(cell);
      views.putAll(result.views());
      if (Marks.canHold(result)) {
        views.put(
            "portable", () -> MarksCells.write("handle", Marks.of("handle", cell.text("handle"))));
      }
    }
    views.put(WARNINGS, () -> Warning.table(warnings(cell)));
    return named("view", name, views).get();
  }

  /** Those of one handle, or of several with spaces between them. */
  private static List<Warning> warnings(Arguments cell) {
    List<String> handles = SPACES.splitAsStream(cell.handleText("handle", ANY)).toList();
    return Engine.shared().warnings("handle", handles);
  }

  private static Figures figures(Arguments cell) {
    Reportable result = result(cell);
    return new Figures(cell.text("handle"), result);
  }

  private static Reportable result(Arguments cell) {
    Reportable result = cell.handle("handle", Reportable.class, ANY);
    return Books.reporting(cell.text("handle"), result);
  }

  static <T> T named(String argument, String name, Map<String, T> known) {
    T found = known.get(name.toLowerCase(Locale.ROOT));
    if (found == null) {
      throw InputException.notFound(
          argument,
          name,
          "is not known for this handle; it has " + String.join(", ", known.keySet()));
    }
    return found;
  }
}
