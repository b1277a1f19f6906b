package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Options;

/** Many days' chains, each fitted. */
@API(status = STABLE)
public final class HistoryFunctions {
  private HistoryFunctions() {}

  @ExcelFunction(
      value = "VOL_HISTORY",
      description =
          "Fits the spline and rough Bergomi to each day of a folder or a table, and gives a handle. VOL_TABLE's view \"days\" has each day's surface, vols, skew, swaps and H.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "source",
        description =
            "The path of a folder of chains; or one table of many days, as a range or a file's path."),
    @ExcelArgument(
        value = "quote_options",
        description = "Optional: the options of VOL_QUOTES, for every day."),
    @ExcelArgument(
        value = "fit_options",
        description = "Optional: the options of VOL_FIT, for every day.")
  })
  @Example("VOL_TABLE(VOL_HISTORY(chain), \"summary\")")
  public static Object[][] volHistory(
      @Whole Object @Nullable [][] source,
      @Whole Object @Nullable [][] quoteOptions,
      @Whole Object @Nullable [][] fitOptions) {
    return Call.of("VOL_HISTORY", source, quoteOptions, fitOptions)
        .eachCell(HistoryFunctions::history);
  }

  private static String history(Arguments cell) {
    HistorySource history =
        new HistorySource(
            options(cell, "quote_options"), options(cell, "fit_options"), (days, of) -> {});
    return cell.isSingle("source") && cell.value("source") instanceof String path
        ? history.ofPath(path)
        : history.ofRange(TableArgument.source(cell, "source", Options.NONE));
  }

  private static Options options(Arguments cell, String name) {
    return HistorySource.checked(name, () -> Options.from(cell.strictTable(name)));
  }
}
