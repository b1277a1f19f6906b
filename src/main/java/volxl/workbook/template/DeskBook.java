package volxl.workbook.template;

import static org.apiguardian.api.API.Status.INTERNAL;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.PRICE;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.SMALL;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.YEARS;

import java.util.List;
import org.apiguardian.api.API;
import volxl.workbook.template.Chart.Axis;

/** The desk workbook: from a chain to its marks, their variance curve, and rough Bergomi prices. */
@API(status = INTERNAL)
public final class DeskBook {
  private static final List<String> TENORS =
      List.of("1W", "2W", "30D", "2M", "3M", "6M", "9M", "1Y", "18M", "2Y", "3Y");
  private static final String EXERCISE =
      "IF(Pricer_exercise=\"as the chain\",Exercise,Pricer_exercise)";
  private static final int CHART_POINTS = 80;

  private DeskBook() {}

  public static LiveBook of(MarketInput market) {
    return of(market, false);
  }

  /** If the user asked for the second model by name, its poor fit is a warning and not a note. */
  public static LiveBook of(MarketInput market, boolean modelAsked) {
    LiveBook book = new LiveBook();
    Page desk = book.page("Desk");
    Page grid = book.page("Grid");
    Notices notices = new Notices(book, book.page("Notes"));
    impliedMoves(MarketSheets.quotes(book, market), market);
    Page fit = book.page("Fit");
    Page smiles = book.page("Smiles");
    Page rough = book.page("Rough fit");
    Page terms = book.page("Term structure");
    Page pricer = book.page("Pricer");
    Page whatIf = book.page("What-if");
    Page models = book.page("Models");
    FitSheets.byQuote(book, market.chain());
    HandMarks.overrides(desk, DeskFront.OVERRIDES, book.page("Achieved"));
    HandMarks.portable(book.page("Portable"));
    Page data = book.page("Chart data").widths(12).title("Chart data");
    Captions captions = new Captions(data, "AH3");

    DeskFront.write(
        desk, notices, market, modelAsked, data.listingAt("R3", SmileBlock.POINTS), captions);
    VolGrid.byQuotedExpiry(grid, market.expiryRows());
    FitSheets.byExpiry(
        fit, rough, market.expiryRows(), data.listingAt("A3", CHART_POINTS), captions);
    SmileSheets.smiles(smiles, captions);
    termStructure(terms, desk, data.listingAt("L3", CHART_POINTS));
    pricer(pricer, captions);
    SmileSheets.whatIf(whatIf, captions);
    SmileSheets.models(models, captions);
    return book;
  }

  private static void impliedMoves(Page events, MarketInput market) {
    events
        .listingAt("D6", MarketSheets.eventRows(market.events()))
        .view("Marks_fit", "events", TEXT, YEARS, VOL, VOL, REMARK);
  }

  private static void termStructure(Page page, Page desk, Listing data) {
    page.widths(12)
        .title("Variance swaps and forward variance")
        .hint("An expiry may be a tenor, a date or years.")
        .hint("");
    Listing terms = page.listing(TENORS.size());
    terms.inputs("Expiry", TEXT, TENORS);
    terms.formula("Years", YEARS, "VOL_TIME(Marks,{Expiry})");
    terms.formula("Forward", LEVEL, "VOL_FORWARD(Marks,{Expiry})");
    terms.formula("At-the-money vol", VOL, "VOL_IV(Marks,{Forward},{Expiry})");
    page.name("Variance_swaps", terms.formula("Variance swap", VOL, "VOL_VARSWAP(Marks,{Expiry})"));
    terms.formula("Skew", PARAMETER, "VOL_SKEW(Marks,{Expiry})");
    terms.formula("Forward vol, next 7 days", VOL, MarketSheets.forwardVol("Marks", 7));
    terms.formula("Forward vol, next 30 days", VOL, MarketSheets.forwardVol("Marks", 30));
    terms.formula("Note", REMARK, VolGrid.extrapolation("{Years}"));
    data.formula(
        "Years", YEARS, "MIN(Expiry_years)*(MAX(Expiry_years)/MIN(Expiry_years))^({0..1})");
    Column days = data.formula("Days", LEVEL, "365*{Years}");
    Column money = data.formula("At the money", VOL, "VOL_IV(Marks,\"ATM\",{Years})");
    Column swap = data.formula("Variance swap", VOL, "VOL_VARSWAP(Marks,{Years})");
    Column forward = data.formula("Forward vol", VOL, MarketSheets.forwardVol("Marks", 7));
    String title = "The marks' term structure";
    for (Chart chart :
        List.of(
            page.chart("A17:G35", title, Axis.DAYS, Axis.VOL),
            desk.chart(DeskFront.THIRD_CHART, title, Axis.DAYS, Axis.VOL))) {
      chart.line("Variance swap", days, swap).line("At the money", days, money);
    }
    page.chart("H17:N35", "Forward variance swap over the next 7 days", Axis.DAYS, Axis.vol("Vol"))
        .line("Forward vol", days, forward);
  }

  private static void pricer(Page page, Captions captions) {
    page.title("Pricer")
        .heading("Option")
        .input("Expiry", "Pricer_expiry", "3M", GENERAL, "a tenor, a date or years");
    RoughLadder.optionInputs(page)
        .choice(
            "Exercise, on the marks",
            "Pricer_exercise",
            "as the chain",
            List.of("as the chain", "european", "american"))
        .result("Years", "Years", "VOL_TIME(Marks,Pricer_expiry)", YEARS, "")
        .result("Forward", "Forward", "VOL_FORWARD(Marks,Years)", LEVEL, "")
        .result("Discount factor", "Discount", "VOL_DISCOUNT(Marks,Years)", PARAMETER, "")
        .heading("Rough Bergomi");
    for (String name : List.of("H", "eta", "rho")) {
      page.input("Own " + name, "Own_" + name, null, PARAMETER, "blank: as fitted")
          .result(
              name,
              "Rough_" + name,
              "IF(Own_%s=\"\",Fitted_%1$s,Own_%1$s)".formatted(name),
              PARAMETER,
              "");
    }
    Listing ladder = RoughLadder.start(page.skipTo(20));
    Column vols = ladder.formula("Marked vol", VOL, "VOL_IV(Marks,{Strike},Years)");
    page.name(
        "Surface_prices",
        ladder.formula(
            "Marked price", PRICE, "VOL_PRICE(Marks,{Strike},Years,Option_type," + EXERCISE + ")"));
    Column strikes = ladder.column("Strike");
    page.chart(
            "F2:M18",
            captions.of("The marks and rough Bergomi at ", Captions.days("Years")),
            Axis.STRIKE,
            Axis.VOL)
        .points("Marks", strikes, vols)
        .line("Rough Bergomi", strikes, RoughLadder.finish(page, ladder, "Marks"));
    greeks(page, strikes.rows());
    RoughLadder.accuracy(page, strikes, "Marks");
  }

  private static void greeks(Page page, int rows) {
    Listing greeks = page.heading("Greeks on the marks").listing(rows);
    greeks.formula("Strike", LEVEL, "INDEX(Strikes,{1..n})");
    List<Column> columns =
        greeks.scaled(
            "VOL_GREEKS(Marks,Strikes,Years,Option_type," + EXERCISE + ")",
            List.of(1, 1, 100, 365, 100, 10_000, 1),
            List.of(
                "Delta",
                "Gamma",
                "Vega, per point",
                "Theta, per day",
                "Vanna, per point",
                "Volga, per point",
                "Delta, if the smile moves"),
            PARAMETER,
            SMALL,
            PARAMETER,
            PARAMETER,
            SMALL,
            PARAMETER,
            PARAMETER);
    page.name("Surface_vegas", columns.get(2));
  }
}
