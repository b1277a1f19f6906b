package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.MONEYNESS;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.PERCENT;
import static volxl.workbook.template.Format.PRICE;
import static volxl.workbook.template.Format.SHARE;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.TYPED_VALUE;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;
import static volxl.workbook.template.Format.YEARS;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import volxl.product.Product;
import volxl.workbook.template.Chart.Axis;

/**
 * Term sheets under three models, live trades, the forward smile, and the volatility swap's
 * convexity.
 */
final class ExoticsBook {
  private record TermSheet(String product, String terms, @Nullable Double barrier) {}

  private static final int LAST_COLUMN = 12;

  /** In 256ths of a character. */
  private static final int UNIT_WIDTH = 26 * 256;

  private static final List<TermSheet> TERM_SHEETS =
      List.of(
          new TermSheet("european", "expiry=1Y; strike=ATM", null),
          new TermSheet("asian", "expiry=1Y; fixings=12; strike=ATM", null),
          new TermSheet("barrier", "expiry=1Y; fixings=52; strike=ATM; knock=up-out", 1.2),
          new TermSheet(
              "barrier", "expiry=1Y; fixings=52; strike=ATM; type=put; knock=down-in", 0.75),
          new TermSheet("cliquet", "expiry=1Y; fixings=12; local_cap=0.02; global_floor=0", null),
          new TermSheet(
              "autocall", "expiry=1Y; fixings=4; trigger=1; coupon=0.02; barrier=0.7", null),
          new TermSheet("variance-option", "expiry=6M; fixings=126; strike=0.2", null));
  private static final List<Double> STRIKES = List.of(0.85, 0.9, 0.95, 1.0, 1.04, 1.08, 1.12);
  private static final List<String> TENORS = List.of("1M", "3M", "6M", "1Y");

  private ExoticsBook() {}

  static LiveBook write(MarketInput market) {
    LiveBook book = new LiveBook();
    Page front = MarketSheets.start(book.page("Exotics").widths(30, 27), "Exotics and model risk");
    Page termSheets = book.page("Term sheets");
    Page live = book.page("Live trades");
    Page closes = book.page("Closes");
    Page smile = book.page("Forward smile");
    Page convexity = book.page("Convexity");
    ExoticsRuns runs = new ExoticsRuns(book.page("Runs"));
    new Notices(book, book.page("Notes"))
        .lead(
            front,
            LAST_COLUMN,
            "Warnings of the surface and the leverage",
            "Leveraged",
            List.of(new Notices.Fit("the rough Bergomi fit", "Rough_fit")))
        .notes("Notes", "Surface");
    models(MarketSheets.surface(MarketSheets.inputs(front, market), market));
    termSheets(termSheets, runs);
    ExoticsLive.write(live, closes, ExoticsSample.of(market.chain()));
    forwardSmile(smile, front, runs);
    convexity(convexity, front, runs);
    front.result(
        "Prices with a warning", "Runs_warned", runs.warned(), COUNT, "the Runs sheet has them");
    MarketSheets.quotes(book, market);
    return book;
  }

  private static void models(Page front) {
    front
        .heading("Rough Bergomi")
        .result("Fit", "Rough_fit", "RBERGOMI_FIT(Surface,\"paths=4096\")", TEXT, "")
        .result("H", "Fitted_H", "VOL_GET(Rough_fit,\"h\")", PARAMETER, "")
        .result("eta", "Fitted_eta", "VOL_GET(Rough_fit,\"eta\")", PARAMETER, "")
        .result("rho", "Fitted_rho", "VOL_GET(Rough_fit,\"rho\")", PARAMETER, "")
        .result(
            "Its fit error",
            "Rough_error",
            "VOL_GET(Rough_fit,\"rmse\")",
            VOL_ERROR,
            "it does not give back the surface")
        .heading("With a leverage function")
        .input("Share of the fitted eta", "Mixing", 0.75, PERCENT, "0% is local vol")
        .input(
            "Calibration options",
            "Leverage_options",
            "max_t=1; paths=32768; steps=100",
            TYPED_TEXT,
            "raise max_t for longer products")
        .result(
            "Leveraged model",
            "Leveraged",
            "RBERGOMI_LSV(Surface,Fitted_H,Mixing*Fitted_eta,Fitted_rho,Leverage_options&\"\")",
            TEXT,
            "")
        .result(
            "Its worst miss",
            "Leverage_error",
            "VOL_GET(Leveraged,\"worst_error\")",
            VOL_ERROR,
            "of the surface's vols, with noise")
        .result("Spot", "Spot", "VOL_GET(Leveraged,\"spot\")", LEVEL, "")
        .heading("Simulation")
        .input(
            "Pricing options",
            "Pricing_options",
            "paths=16384; steps=64",
            TYPED_TEXT,
            "blank: the defaults, which are slower");
  }

  /** A number for a text of terms. It needs a decimal point, whatever Excel's language. */
  private static String written(String number) {
    return "SUBSTITUTE(ROUND(" + number + ",6)&\"\",\",\",\".\")";
  }

  private static <T> List<T> each(Function<TermSheet, T> part) {
    return TERM_SHEETS.stream().map(part).toList();
  }

  private static void termSheets(Page page, ExoticsRuns runs) {
    page.widths(16, 56)
        .title("Term sheets under three models")
        .hint(
            "Local vol and the leveraged model share the surface's vanillas: their difference is model risk.")
        .hint(
            "Rough Bergomi only comes near those vanillas, as the first row shows. The Runs sheet has every error.")
        .hint("");
    Listing sheets = page.listing(TERM_SHEETS.size());
    Column products = sheets.inputs("Product", TEXT, each(TermSheet::product));
    page.offer(products, MarketSheets.words(Product.values()));
    Column terms = sheets.inputs("Terms", TYPED_TEXT, each(TermSheet::terms));
    Column barriers =
        sheets.inputs(
            "Barrier, of the spot",
            PERCENT,
            Arrays.asList(TERM_SHEETS.stream().map(TermSheet::barrier).toArray()));
    ExoticsRuns.Block block =
        runs.add(
            products.rows(),
            row -> products.only(row).address(),
            row -> {
              String barrier = barriers.only(row).address();
              return "%s&IF(%s=\"\",\"\",\"; barrier=\"&%s)"
                  .formatted(terms.only(row).address(), barrier, written("Spot*" + barrier));
            });
    for (ExoticsRuns.Model model : ExoticsRuns.Model.values()) {
      page.name(
          model.handle() + "_prices", sheets.formula(model.label(), PRICE, block.price(model)));
    }
    String all = "{Local vol},{Rough Bergomi},{Leveraged}";
    sheets.formula("Highest less lowest", PRICE, "MAX(%s)-MIN(%1$s)".formatted(all));
    sheets.formula(
        "Of the price", SHARE, "IF({Leveraged}=0,0,{Highest less lowest}/ABS({Leveraged}))");
    sheets.formula("Largest standard error", PRICE, block.largestError());
    page.sheet()
        .setColumnWidth(
            sheets.formula("Unit of the prices", Format.REMARK, block.unit()).index(), UNIT_WIDTH);
  }

  private static void forwardSmile(Page page, Page front, ExoticsRuns runs) {
    page.widths(14)
        .title("The forward smile")
        .hint(
            "Black vols of options on S(expiry) / S(start), against today's smile of the same length.")
        .hint("Local vol's forward smile is flatter than today's. Vol of vol keeps the skew alive.")
        .hint("")
        .input("Start", "Smile_start", "9M", TYPED_VALUE, "years, a tenor or a date")
        .input("Expiry", "Smile_expiry", "1Y", TYPED_VALUE, "")
        .result(
            "Years between",
            "Smile_years",
            "VOL_TIME(Surface,Smile_expiry)-VOL_TIME(Surface,Smile_start)",
            YEARS,
            "")
        .result(
            "Forward ratio",
            "Smile_forward",
            "VOL_FORWARD(Surface,Smile_expiry)/VOL_FORWARD(Surface,Smile_start)",
            PARAMETER,
            "")
        .hint("");
    Listing smile = page.listing(STRIKES.size());
    Column strikes = smile.inputs("Strike", MONEYNESS, STRIKES);
    Column types =
        smile.formula("Type", Format.REMARK, "IF({Strike}<Smile_forward,\"put\",\"call\")");
    ExoticsRuns.Block block =
        runs.add(
            strikes.rows(),
            row -> "\"forward-start\"",
            row ->
                "\"start=\"&%s&\"; expiry=\"&%s&\"; type=\"&%s&\"; strike=\"&%s"
                    .formatted(
                        written("VOL_TIME(Surface,Smile_start)"),
                        written("VOL_TIME(Surface,Smile_expiry)"),
                        types.only(row).address(),
                        written(strikes.only(row).address())));
    Chart chart = front.chart("F5:M21", "The forward smile", Axis.linear("Strike", "0%"), Axis.VOL);
    for (ExoticsRuns.Model model : ExoticsRuns.Model.values()) {
      Column vols =
          smile.formula(
              model.label(),
              VOL,
              "BLACK_IV(Smile_forward,{Strike},Smile_years,%s,{Type},VOL_DISCOUNT(Surface,Smile_expiry))"
                  .formatted(block.price(model)));
      page.name(model.handle() + "_forward_vols", vols);
      chart.line(model.label(), strikes, vols);
    }
    chart.points(
        "Today's",
        strikes,
        smile.formula("Today's smile", VOL, "VOL_IV(Surface,Spot*{Strike},Smile_years)"));
  }

  private static void convexity(Page page, Page front, ExoticsRuns runs) {
    page.widths(12)
        .title("The volatility swap against the variance swap")
        .hint(
            "Both are fair strikes, with daily fixings. The convexity is the variance swap's less the volatility swap's.")
        .hint("The vanillas all but fix the variance swap. The convexity depends on the model.")
        .hint("");
    Listing swaps = page.listing(TENORS.size());
    swaps.inputs("Expiry", TYPED_VALUE, TENORS);
    Column years = swaps.formula("Years", YEARS, "VOL_TIME(Surface,{Expiry})");
    Column fixings = swaps.formula("Fixings", COUNT, "MAX(1,ROUND(252*{Years},0))");
    page.name(
        "Strip", swaps.formula("Variance swap from vanillas", VOL, "VOL_VARSWAP(Surface,{Years})"));
    Function<String, ExoticsRuns.Block> run =
        product ->
            runs.add(
                years.rows(),
                row -> '"' + product + '"',
                row ->
                    "\"expiry=\"&%s&\"; fixings=\"&%s"
                        .formatted(
                            written(years.only(row).address()), fixings.only(row).address()));
    ExoticsRuns.Block variance = run.apply("variance-swap");
    ExoticsRuns.Block volatility = run.apply("volatility-swap");
    Chart chart =
        front.chart(
            "F22:M38",
            "Variance swap less volatility swap",
            Axis.YEARS,
            Axis.linear("Convexity", "0.0%"));
    for (ExoticsRuns.Model model : ExoticsRuns.Model.values()) {
      String label = model.label();
      page.name(
          model.handle() + "_variance_swaps",
          swaps.formula(label + ": variance", VOL, variance.price(model)));
      swaps.formula(label + ": volatility", VOL, volatility.price(model));
      Column gap =
          swaps.formula(
              label + ": convexity", VOL, "{%s: variance}-{%1$s: volatility}".formatted(label));
      page.name(model.handle() + "_convexity", gap);
      chart.line(label, years, gap);
    }
  }
}
