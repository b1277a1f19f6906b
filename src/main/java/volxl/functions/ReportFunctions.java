package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;

/** What a handle holds, and why cells failed. */
@API(status = STABLE)
public final class ReportFunctions {
  private static final String HANDLE = "Any handle: of quotes, a surface or a fit.";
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
        .eachCell(cell -> figures(cell).named(cell.text("name")));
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
            "Optional: summary (default), warnings, parameters, quotes, dropped, notes, ..."),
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
              Table table =
                  name.equals("summary")
                      ? figures(cell).summary()
                      : named("view", name, views(result(cell))).get();
              return FixedRange.fill(table, cell);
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

  private static Map<String, Supplier<Table>> views(Reportable result) {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>(result.views());
    views.put(WARNINGS, () -> Warning.table(result.warnings()));
    return views;
  }

  private static Figures figures(Arguments cell) {
    Reportable result = result(cell);
    return new Figures(cell.text("handle"), result);
  }

  private static Reportable result(Arguments cell) {
    return cell.handle("handle", Reportable.class, "quotes, a surface or a fit");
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
