package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.SHARE;
import static volxl.workbook.template.Format.SMALL;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;
import static volxl.workbook.template.Format.YEARS;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import volxl.core.Text;
import volxl.surface.fit.SurfaceModel;
import volxl.workbook.template.Chart.Label;

/** The desk workbook's sheets of smiles: against the quotes, a what-if, and model against model. */
final class SmileSheets {
  private static final List<String> SMILE_EXPIRIES = List.of("1M", "3M", "1Y", "2Y");
  private static final List<String> ORDINALS = List.of("First", "Second", "Third", "Fourth");
  private static final int FIRST_CHART_ROW = 9;
  private static final int CHART_ROWS = 18;

  private SmileSheets() {}

  static void smiles(Page page, Captions captions) {
    page.widths(14, 12)
        .title("Smiles against bid and ask")
        .hint("Each pair of charts shows the quoted expiry nearest to its input.")
        .hint("");
    for (int index = 0; index < SMILE_EXPIRIES.size(); index++) {
      page.input(
          ORDINALS.get(index) + " expiry",
          "Smile_" + (index + 1),
          SMILE_EXPIRIES.get(index),
          GENERAL,
          "");
    }
    page.skipTo(FIRST_CHART_ROW + CHART_ROWS * SMILE_EXPIRIES.size());
    for (int index = 0; index < SMILE_EXPIRIES.size(); index++) {
      page.heading(ORDINALS.get(index) + " expiry");
      SmileBlock smile =
          new SmileBlock(page.listing(SmileBlock.POINTS), "Smile_" + (index + 1), captions);
      int top = FIRST_CHART_ROW + CHART_ROWS * index;
      int bottom = top + CHART_ROWS - 1;
      smile
          .chart(page, "A" + top + ":F" + bottom, "Smile")
          .line("Rough Bergomi", smile.across(), smile.roughVols());
      smile.missChart(page, "G" + top + ":L" + bottom);
    }
  }

  static void whatIf(Page page, Captions captions) {
    String fitted = "VOL_GET(Curve_fit,\"%s\")";
    SmileBlock smile =
        new SmileBlock(page.listingAt("A22", SmileBlock.POINTS), "Whatif_expiry", captions);
    page.title("An SSVI what-if beside the marks")
        .hint("Starts from the essvi-curve fit, and holds the variance swap at your level.")
        .heading("Scenario")
        .input("Expiry", "Whatif_expiry", "3M", GENERAL, "the nearest quoted one is used")
        .input("Variance swap shift", "Swap_shift", 0.02, VOL, "")
        .input("rho shift", "Rho_shift", -0.05, PARAMETER, "")
        .input("eta factor", "Eta_factor", 1.1, PARAMETER, "")
        .heading("The shifted smile")
        .result("Starting fit", "Curve_fit", MarketSheets.fit("\"essvi-curve\""), TEXT, "")
        .result("Years", "Whatif_years", smile.years(), YEARS, "")
        .result(
            "rho",
            "Whatif_rho",
            "MAX(-1,MIN(1,Rho_shift+ESSVI_RHO(VOL_W(Marks,0,Whatif_years),"
                + Stream.of("a", "b", "c").map(fitted::formatted).collect(Collectors.joining(","))
                + ")))",
            PARAMETER,
            "")
        .result("eta", "Whatif_eta", "Eta_factor*" + fitted.formatted("eta"), PARAMETER, "")
        .result("lambda", "Whatif_lambda", fitted.formatted("lambda"), PARAMETER, "")
        .result(
            "Variance swap wanted",
            "Whatif_swap",
            "VOL_VARSWAP(Marks,Whatif_years)+Swap_shift",
            VOL,
            "")
        .result(
            "theta",
            "Whatif_theta",
            "THETA_FROM_V(Whatif_swap^2*Whatif_years,Whatif_rho,Whatif_eta,Whatif_lambda,\"bounded\")",
            SMALL,
            "")
        .result(
            "Variance swap reached",
            "Whatif_check",
            "VIX_SSVI(Whatif_years,Whatif_theta,Whatif_rho,Whatif_eta,Whatif_lambda,\"bounded\")",
            VOL,
            "");
    Column shifted =
        smile
            .listing()
            .formula(
                "What-if",
                VOL,
                "SQRT(SSVI_W({k},Whatif_theta,Whatif_rho,Whatif_eta,Whatif_lambda,\"bounded\")/{t})");
    smile
        .chart(page, "F3:M20", "Marked and what-if smiles")
        .line("What-if", smile.across(), shifted);
  }

  static void models(Page page, Captions captions) {
    List<String> names = MarketSheets.words(SurfaceModel.values());
    page.widths(14, 28)
        .title("The models compared")
        .hint("")
        .input("Expiry", "Models_expiry", "3M", GENERAL, "for the charts")
        .hint("");
    Listing models = page.listing(names.size());
    Column chosen = models.inputs("Model", TEXT, names);
    String options = // svi has no theta, and would refuse the option
        "IF({Model}=\"svi\",SUBSTITUTE(Fit_options,\"theta=market\",\"\"),Fit_options)";
    Column handles = models.formula("Surface", TEXT, MarketSheets.fit("{Model}", options));
    models.formula("Core quotes inside", SHARE, MarketSheets.share("{Surface}", "inside_core"));
    page.name(
        "Model_errors", models.formula("Fit error", VOL_ERROR, "VOL_GET({Surface},\"rmse\")"));
    models.formula("Worst miss at the money", VOL_ERROR, "VOL_GET({Surface},\"atm_error\")");
    models.formula("30-day variance swap", VOL, "VOL_VARSWAP({Surface},\"30D\")");
    models.formula("Warnings", COUNT, "VOL_GET({Surface},\"warnings\")");
    models.formula("Arbitrage", REMARK, MarketSheets.arbitrage("{Surface}"));
    SmileBlock smile =
        new SmileBlock(page.skipTo(34).listing(SmileBlock.POINTS), "Models_expiry", captions);
    Chart smiles = smile.quotesChart(page, "A13:F32", "Each model's smile");
    Chart misses = smile.bandChart(page, "G13:N32", "Model less the marks, without ssvi-heston");
    // Its errors would flatten the rest. It comes last, so that both charts give the same colours.
    int heston = names.indexOf(Text.word(SurfaceModel.SSVI_HESTON));
    for (int index :
        IntStream.concat(
                IntStream.range(0, names.size()).filter(each -> each != heston),
                IntStream.of(heston))
            .toArray()) {
      Label name = Label.of(chosen.only(index));
      String vol = "VOL_IV(" + handles.cell(index) + ",{Strike},{t})";
      smiles.line(name, smile.across(), smile.listing().formula(names.get(index), VOL, vol));
      if (index != heston) {
        misses.line(name, smile.across(), smile.miss(names.get(index)));
      }
    }
  }
}
