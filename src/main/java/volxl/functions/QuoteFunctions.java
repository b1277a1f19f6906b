package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Warning;
import volxl.engine.Handle;
import volxl.market.CboeIndex;
import volxl.market.Dates;
import volxl.market.OptionChain;
import volxl.market.reader.ChainReader;
import volxl.market.table.TableSource;
import volxl.time.Stamp;

/** Reading option chains. */
@API(status = STABLE)
public final class QuoteFunctions {
  /** What VIX_CBOE gives. */
  private enum Show {
    INDEX,
    WARNING
  }

  private QuoteFunctions() {}

  @ExcelFunction(
      value = "VOL_QUOTES",
      description =
          "Reads and cleans an option chain of prices or vols, and gives its handle. VOL_TABLE shows what was assumed and dropped.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "source",
        description = "The chain with its headers, or the path of a text, JSON or Excel file."),
    @ExcelArgument(
        value = "valuation_date",
        description =
            "Optional: the day of the quotes, with or without a time, if the table does not tell, or holds several."),
    @ExcelArgument(
        value = "options",
        description =
            "Optional: exercise, spot, forward, rate, dividend, expiry, type, root, values, units, columns, rows, date_order, decimal, sheet, close, moneyness, name."),
    @ExcelArgument(
        value = "dividends",
        description = "Optional: two columns, each ex-date and its cash amount for one share."),
    @ExcelArgument(
        value = "rates",
        description =
            "Optional: two columns, an expiry and its continuously compounded rate as a decimal.")
  })
  @Example("VOL_QUOTES(chain)")
  public static Object[][] volQuotes(
      @Whole Object @Nullable [][] source,
      Object @Nullable [][] valuationDate,
      @Whole Object @Nullable [][] options,
      @Whole Object @Nullable [][] dividends,
      @Whole Object @Nullable [][] rates) {
    return Call.of("VOL_QUOTES", source, valuationDate, options, dividends, rates)
        .eachCell(QuoteFunctions::read);
  }

  /**
   * VOL_QUOTES with no dividends and no rates.
   *
   * @deprecated the function has gained the arguments dividends and rates, which may be null
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // the annotation's library is not a dependency
  public static Object[][] volQuotes(
      Object @Nullable [][] source,
      Object @Nullable [][] valuationDate,
      Object @Nullable [][] options) {
    return volQuotes(source, valuationDate, options, null, null);
  }

  private static String read(Arguments cell) {
    Options options = cell.options(ChainReader.OPTIONS);
    Dates.Order order = options.choice("date_order", Dates.Order.AUTO);
    Stamp date =
        cell.has("valuation_date")
            ? Dates.stamp("valuation_date", cell.value("valuation_date"), order)
            : null;
    TableSource source = TableArgument.source(cell, "source", options);
    return new ChainSource(
            source, date, options, cell.strictTable("dividends"), cell.strictTable("rates"))
        .read();
  }

  @ExcelFunction(
      value = "VIX_CBOE",
      description = "Cboe's discrete 30-day volatility index, as a decimal: 0.18 for a VIX of 18.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "quotes", description = Help.QUOTES),
    @ExcelArgument(
        value = "options",
        description =
            "Optional: days, the index's term, 30 by default; show=warning, to give instead any warning that its expiries or strikes are too few.")
  })
  @Example("VIX_CBOE(VOL_QUOTES(chain))")
  public static Object[][] vixCboe(
      Object @Nullable [][] quotes, @Whole Object @Nullable [][] options) {
    return Call.of("VIX_CBOE", quotes, options).eachCell(QuoteFunctions::index);
  }

  private static Object index(Arguments cell) {
    OptionChain chain = cell.chain();
    if (Handle.isLive(cell.text("quotes"))) {
      throw InputException.unreadable(
          "quotes",
          cell.text("quotes"),
          "is live, and Cboe's formula needs the market's own prices; give the quotes, or ask"
              + " VOL_GET for the live surface's varswap_30d");
    }
    Options options = cell.options(List.of("days", "show"));
    long days = options.whole("days", CboeIndex.USUAL_DAYS, 1, 3650);
    Optional<Warning> warning = CboeIndex.warning(chain.cboeVariances(), days);
    boolean showsWarning = options.choice("show", Show.INDEX) == Show.WARNING;
    if (showsWarning && warning.isPresent()) {
      return warning.get().message();
    }
    double index = CboeIndex.of(chain, days);
    return showsWarning ? "" : (Object) index;
  }
}
