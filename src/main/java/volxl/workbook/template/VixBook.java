package volxl.workbook.template;

import static volxl.workbook.template.Format.DATE;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.PERCENT;
import static volxl.workbook.template.Format.PRICE;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.SHARE;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;
import static volxl.workbook.template.Format.YEARS;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import volxl.market.Dates;
import volxl.market.SampleChain;
import volxl.rough.vix.RoughVix;
import volxl.rough.vix.VixMethod;
import volxl.rough.vix.VixWindow;
import volxl.surface.VarianceCurve;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Notices.Fit;
import volxl.workbook.template.Styles.Role;

/** Jacquier's pipeline from an SPX chain and VIX futures, the futures' bounds, and VIX options. */
final class VixBook {
  private static final int MONTHS = 8;
  private static final int FUTURES_ROWS = 16;
  private static final double SAMPLE_H = 0.1;
  private static final double SAMPLE_ETA = 1.6;
  private static final List<Fit> FITS =
      List.of(
          new Fit("the futures' fit", "Vix_fit"),
          new Fit("the index refit", "Index_fit"),
          new Fit("the VIX smiles", "Mixed_fit"));

  private VixBook() {}

  static LiveBook write(MarketInput market) {
    LiveBook book = new LiveBook();
    Page front =
        MarketSheets.front(
                book,
                "Pipeline",
                "VIX desk",
                market,
                FITS,
                notices -> notices.notes("Notes on the VIX smiles", "Mixed_fit"))
            .heading("From the VIX futures")
            .input("Fit options", "Vix_options", null, TYPED_TEXT, "such as h=0.1")
            .result(
                "Fit",
                "Vix_fit",
                "RBERGOMI_FIT_VIX(Surface,Futures_table,Vix_options&\"\")",
                TEXT,
                "")
            .result("H", "Vix_H", "VOL_GET(Vix_fit,\"h\")", PARAMETER, "")
            .result("eta", "Vix_eta", "VOL_GET(Vix_fit,\"eta\")", PARAMETER, "")
            .result(
                "Futures determine them",
                "Determined",
                "IF(VOL_GET(Vix_fit,\"determined\")=1,\"yes\",\"no: see the Futures sheet\")",
                TEXT,
                "")
            .heading("The index options, refitted at that H")
            .result(
                "Fit",
                "Index_fit",
                "RBERGOMI_FIT(Surface,\"h=\"&ROUND(Vix_H*10000,0)&\"e-4\")",
                TEXT,
                "")
            .result("rho", "Index_rho", "VOL_GET(Index_fit,\"rho\")", PARAMETER, "")
            .result("Fit error", "Index_error", "VOL_GET(Index_fit,\"rmse\")", VOL_ERROR, "")
            .heading("The two nu")
            .result("From the futures", "Vix_nu", "VOL_GET(Vix_fit,\"nu\")", PARAMETER, "")
            .result(
                "From the index options", "Index_nu", "VOL_GET(Index_fit,\"nu\")", PARAMETER, "")
            .result(
                "Index over VIX",
                "Nu_ratio",
                "Index_nu/Vix_nu",
                PERCENT,
                "100% if one model fits both");
    MarketSheets.quotes(book, market);
    List<LocalDate> dates =
        IntStream.rangeClosed(1, MONTHS)
            .mapToObj(month -> SampleChain.VALUATION_DATE.plusDays(5 + 28L * month))
            .toList();
    List<Double> prices = sampleFutures(market, dates);
    futures(book, front, dates, prices);
    options(book);
    VixSmileSheets.write(book, SampleVixOptions.table(dates, prices));
    front
        .heading("VIX options: see the sheets VIX smiles and Basis")
        .result(
            "Inside bid and ask", "Smiles_inside", "Mixed_inside", SHARE, "in mixed rough Bergomi");
    return book;
  }

  private static void futures(
      LiveBook book, Page front, List<LocalDate> dates, List<Double> prices) {
    Page page =
        book.page("Futures")
            .widths(24, 14, 10, 12, 10, 10, 10, 10, 10, 10, 34)
            .title("VIX futures")
            .hint(
                "Synthetic: the model's own at H = "
                    + SAMPLE_H
                    + " and eta = "
                    + SAMPLE_ETA
                    + ", to a hundredth of a point.")
            .hint("");
    Listing quoted = page.listing(FUTURES_ROWS);
    Column first = quoted.inputs("Expiry", DATE, dates);
    quoted.inputs("Future", LEVEL, prices);
    book.name(
        "Futures_table",
        new CellRangeAddress(first.firstRow() - 1, first.firstRow() + FUTURES_ROWS - 1, 0, 1)
            .formatAsString("Futures", true));
    List<Column> fitted =
        page.listingAt("D4", FUTURES_ROWS)
            .view("Vix_fit", "futures", TEXT, YEARS, VOL, VOL, VOL, VOL, VOL_ERROR, REMARK);
    page.heading("What the futures tell").view("Vix_fit", "summary", 18, TEXT, Format.MIXED);
    CellRangeAddress verdict = CellRangeAddress.valueOf("D23:K29"); // it may be many sentences
    page.formula(
        verdict.getFirstRow(),
        verdict.getFirstColumn(),
        MarketSheets.figure("Vix_fit", "verdict"),
        Role.NOTE,
        TEXT);
    page.sheet().addMergedRegion(verdict);

    Listing data = page.heading("Chart data").listing(40);
    Column marketYears = data.sampled("Quoted years", YEARS, fitted.get(1), fitted.get(1));
    Chart chart =
        front
            .chart("F5:M20", "VIX futures and the model's bounds", Axis.YEARS, Axis.vol("VIX"))
            .points(
                "Market", marketYears, data.sampled("Market", VOL, fitted.get(2), fitted.get(1)));
    // Whole weeks apart: on a variance clock, the weekday decides how many weekends 30 days hold.
    Column years =
        data.formula(
            "Years",
            YEARS,
            "MAX([Quoted years])-7/365*INT((1-{0..1})*(365*MAX([Quoted years])-0.9)/7)");
    for (String method : List.of("exact", "lower", "upper", "lognormal", "bfg")) {
      Column futures =
          data.formula(
              method, VOL, "RBERGOMI_VIX_FUTURE({Years},Surface,Vix_H,Vix_eta,\"" + method + "\")");
      if (!method.equals("lognormal")
          && !method.equals("bfg")) { // the eye cannot part them from exact
        chart.line(method, years, futures);
      }
    }
    front
        .chart("F21:M36", "Variance swaps and forward variance", Axis.YEARS, Axis.vol("Vol"))
        .line(
            "Variance swap",
            years,
            data.formula("Variance swap", VOL, "VOL_VARSWAP(Surface,{Years})"))
        .line(
            "Forward vol, next 7 days",
            years,
            data.formula("Forward vol", VOL, MarketSheets.forwardVol("Surface", 7)));
  }

  private static List<Double> sampleFutures(MarketInput market, List<LocalDate> dates) {
    VarianceCurve curve = market.model().fit(market.chain(), market.weights()).model();
    return dates.stream()
        .map(date -> new VixWindow(curve, Dates.yearsBetween(SampleChain.VALUATION_DATE, date)))
        .map(
            window ->
                Math.round(1e4 * new RoughVix(window, SAMPLE_H).future(SAMPLE_ETA, VixMethod.EXACT))
                    / 100.0)
        .toList();
  }

  private static void options(LiveBook book) {
    Page page =
        book.page("Options")
            .title("VIX options")
            .hint(
                "Plain rough Bergomi, as fitted to the futures. Its smile is nearly flat: for the market's, see the VIX smiles sheet.")
            .hint("")
            .input("Expiry", "Option_expiry", "3M", GENERAL, "a tenor, a date or years")
            .choice("Type", "Option_type", "call", List.of("call", "put"))
            .result("Years", "Years", "VOL_TIME(Surface,Option_expiry)", YEARS, "")
            .result("Future", "Future", "RBERGOMI_VIX_FUTURE(Years,Surface,Vix_H,Vix_eta)", VOL, "")
            .hint("");
    List<Double> points = List.of(14.0, 16.0, 18.0, 20.0, 22.5, 25.0, 30.0, 35.0, 40.0);
    Listing ladder = page.listing(points.size());
    Column strikes = ladder.inputs("Strike, in points", LEVEL, points);
    String option =
        "100*RBERGOMI_VIX_OPTION({Strike, in points}/100,Years,Surface,Vix_H,Vix_eta,Option_type";
    page.name("Option_prices", ladder.formula("Price, undiscounted", PRICE, option + ")"));
    ladder.formula("Lognormal price", PRICE, option + ",\"lognormal\")");
    Column vols =
        ladder.formula(
            "Implied vol",
            VOL,
            "BLACK_IV(100*Future,{Strike, in points},Years,{Price, undiscounted},Option_type)");
    page.chart("F4:M21", "VIX smile", Axis.STRIKE, Axis.VOL).line("Implied vol", strikes, vols);
  }
}
