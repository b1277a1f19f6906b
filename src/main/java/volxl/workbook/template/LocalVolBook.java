package volxl.workbook.template;

import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.PRICE;
import static volxl.workbook.template.Format.SMALL;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;
import static volxl.workbook.template.Format.YEARS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Chart.Label;

/** Densities, arbitrage, local vol and its repricing, and Jacquier's term structures. */
final class LocalVolBook {
  private static final int POINTS = 60;
  private static final int SVI_FINDINGS = 2;
  private static final List<String> EXPIRIES = List.of("13W", "52W", "104W");
  private static final List<Double> DEVIATIONS =
      List.of(-2.5, -2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5);

  private LocalVolBook() {}

  static LiveBook write(MarketInput market) {
    LiveBook book = new LiveBook();
    Page front =
        MarketSheets.front(book, "Local vol", "Local volatility", market)
            .heading("Expiries to chart")
            .hint("On the spline, local vol is low on a day when the market is closed.");
    for (int index = 0; index < EXPIRIES.size(); index++) {
      front.input(
          "Expiry " + (index + 1), "Expiry_" + (index + 1), EXPIRIES.get(index), GENERAL, "");
    }
    MarketSheets.quotes(book, market);
    List<Label> expiries = curves(book, front);
    arbitrage(book, expiries);
    repricing(book);
    jacquier(book, market);
    SsviSheets.normalised(book, expiries);
    SsviSheets.representation(book);
    return book;
  }

  /** Returns the expiries' names for a legend. */
  private static List<Label> curves(LiveBook book, Page front) {
    Page page = book.page("Curves").widths(12).title("Densities and local vols").hint("");
    Listing curves = page.listing(POINTS);
    Captions captions = new Captions(page, "O3");
    List<Label> names = new ArrayList<>();
    Chart densities =
        front.chart(
            "F5:M20",
            "Risk-neutral density at each expiry",
            Axis.STRIKE,
            Axis.linear("Density", "General"));
    Chart vols =
        front.chart("F21:M36", "Local vol by strike, at each expiry", Axis.STRIKE, Axis.vol("Vol"));
    curves.formula("Deviations", PARAMETER, "-3.5+5.5*{0..1}");
    for (int number = 1; number <= EXPIRIES.size(); number++) {
      String at = "(Surface,{Strike " + number + "},Expiry_" + number + ")";
      Column strikes = curves.formula("Strike " + number, LEVEL, strike("Expiry_" + number));
      Label name = captions.of("", Captions.days("VOL_TIME(Surface,Expiry_" + number + ")"));
      names.add(name);
      densities.line(name, strikes, curves.formula("Density " + number, SMALL, "VOL_DENSITY" + at));
      vols.line(name, strikes, curves.formula("Local vol " + number, VOL, "VOL_LOCAL" + at));
      curves.formula("Implied vol " + number, VOL, "VOL_IV" + at);
    }
    return names;
  }

  private static String strike(String expiry) {
    return "VOL_FORWARD(Surface,"
        + expiry
        + ")*EXP({Deviations}*SQRT(VOL_W(Surface,0,"
        + expiry
        + ")))";
  }

  private static void arbitrage(LiveBook book, List<Label> names) {
    Page page =
        book.page("Arbitrage")
            .title("Arbitrage")
            .heading("Check a raw SVI smile")
            .hint("The inputs are Vogt's smile, which has butterfly arbitrage.");
    List<String> parameters = List.of("a", "b", "rho", "m", "sigma");
    List<Double> vogt = List.of(-0.041, 0.1331, 0.306, 0.3586, 0.4153);
    for (int index = 0; index < parameters.size(); index++) {
      page.input(
          parameters.get(index), "Svi_" + parameters.get(index), vogt.get(index), PARAMETER, "");
    }
    String svi = "Svi_a,Svi_b,Svi_rho,Svi_m,Svi_sigma";
    List<Column> found =
        page.hint("")
            .listing(SVI_FINDINGS)
            .table(
                "SVI_ARBITRAGE(" + svi + "," + (SVI_FINDINGS + 1) + ",4)",
                TEXT,
                YEARS,
                PARAMETER,
                PARAMETER);
    String first = found.get(0).cell(0);
    page.result("Found", "Svi_finding_1", "IF(LEN(%s)=0,\"none\",%1$s)".formatted(first), TEXT, "");
    page.name("Svi_finding_3", found.get(2).only(0));
    page.name("Svi_finding_4", found.get(3).only(0));
    page.heading("The fitted surface")
        .view("Surface", "arbitrage", 30, TEXT, YEARS, PARAMETER, SMALL);
    Listing variance = page.listingAt("P3", POINTS);
    Column k = variance.formula("k", PARAMETER, "-1.5+3*{0..1}");
    page.chart("F3:N20", "The SVI smile", Axis.LOG_MONEYNESS, Axis.linear("Total variance", "0.00"))
        .line("SVI", k, variance.formula("SVI", PARAMETER, "SVI_W({k}," + svi + ")"));
    Chart slices =
        page.chart(
            "F21:N38",
            "The surface: total variance must not cross",
            Axis.LOG_MONEYNESS,
            Axis.linear("Total variance", "0.00"));
    for (int number = 1; number <= EXPIRIES.size(); number++) {
      slices.line(
          names.get(number - 1),
          k,
          variance.formula(
              "Expiry " + number, PARAMETER, "VOL_W(Surface,{k},Expiry_" + number + ")"));
    }
  }

  private static void repricing(LiveBook book) {
    Page page =
        book.page("Repricing")
            .title("Monte Carlo under the local vol gives back the surface")
            .hint("")
            .input("Expiry", "Repricing_expiry", 2.47, GENERAL, "a tenor, a date or years")
            .input(
                "Simulation options",
                "Simulation",
                null,
                TYPED_TEXT,
                "such as paths=262144; seed=2")
            .result("Forward", "Forward", "VOL_FORWARD(Surface,Repricing_expiry)", LEVEL, "")
            .hint("");
    Listing ladder = page.listing(DEVIATIONS.size());
    ladder.inputs("Deviations", LEVEL, DEVIATIONS);
    Column strikes = ladder.formula("Strike", LEVEL, strike("Repricing_expiry"));
    ladder.formula("Surface call", PRICE, "VOL_PRICE(Surface,{Strike},Repricing_expiry)");
    ladder.formula(
        "Simulated call",
        PRICE,
        "VOL_LOCAL_PRICE(Surface,{Strike},Repricing_expiry,\"call\",Simulation&\"\")");
    Column surface =
        ladder.formula("Surface vol", VOL, "VOL_IV(Surface,{Strike},Repricing_expiry)");
    Column simulated =
        ladder.formula(
            "Simulated vol",
            VOL,
            "BLACK_IV(Forward,{Strike},VOL_TIME(Surface,Repricing_expiry),{Simulated call},\"call\",VOL_DISCOUNT(Surface,Repricing_expiry))");
    page.name(
        "Repricing_errors",
        ladder.formula("Difference", VOL_ERROR, "{Simulated vol}-{Surface vol}"));
    page.chart("I3:P21", "Vols from the simulation, against the surface's", Axis.STRIKE, Axis.VOL)
        .line("Surface", strikes, surface)
        .points("Local vol Monte Carlo", strikes, simulated);
  }

  private static void jacquier(LiveBook book, MarketInput market) {
    Page page =
        book.page("Jacquier")
            .title("Jacquier's procedure")
            .hint(
                "The Heston shape cannot reach an index's skew. Pick ssvi-heston on the first sheet to see its densities and local vol.")
            .hint("")
            .result("Surface", "Heston_fit", "VOL_FIT(Quotes_handle,\"ssvi-heston\")", TEXT, "");
    for (String name : List.of("rmse", "alpha0", "alpha1", "alpha2", "gamma", "p0", "p1", "p2")) {
      page.result(name, "Heston_" + name, "VOL_GET(Heston_fit,\"" + name + "\")", PARAMETER, "");
    }
    List<Column> steps =
        page.skipTo(22)
            .view(
                "Heston_fit",
                "parameters",
                market.expiryRows(),
                YEARS,
                SMALL,
                PARAMETER,
                SMALL,
                PARAMETER,
                PARAMETER);
    Listing data = page.listingAt("H22", POINTS);
    BiFunction<String, Integer, Column> sampled =
        (header, column) -> data.sampled(header, PARAMETER, steps.get(column), steps.get(0));
    Column years = sampled.apply("Years", 0);
    page.chart("D4:J20", "At-the-money total variance", Axis.YEARS, Axis.linear("theta", "0.00"))
        .points("Market", years, sampled.apply("Market theta", 3))
        .line("Curve", years, sampled.apply("theta", 1));
    page.chart("K4:Q20", "Correlation by expiry", Axis.YEARS, Axis.linear("rho", "0.00"))
        .points("Each expiry", years, sampled.apply("Expiry's rho", 4))
        .line("Curve", years, sampled.apply("rho", 2));
  }
}
