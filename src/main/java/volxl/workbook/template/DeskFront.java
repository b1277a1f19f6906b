package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.SHARE;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import volxl.core.Text;
import volxl.surface.fit.SurfaceModel;
import volxl.workbook.template.Chart.Label;
import volxl.workbook.template.Notices.Fit;
import volxl.workbook.template.Styles.Role;

/** The desk workbook's first sheet: warnings, the marks, another model, inputs and charts. */
final class DeskFront {
  /** Where the term structure's chart goes. */
  static final String THIRD_CHART = "E37:M53";

  /** The first header of the overrides. */
  static final String OVERRIDES = "E20";

  private static final int MARKS = 1;
  private static final int COMPARED = 2;
  private static final int LAST_COLUMN = 18;
  private static final List<Fit> FITS =
      List.of(
          new Fit("rough Bergomi", "Rough_fit"),
          new Fit("the model beside the marks", "Surface", "Model_warns=\"no\""));

  private final Page page;

  private DeskFront(Page page) {
    this.page = page;
  }

  static void write(
      Page page,
      Notices notices,
      MarketInput market,
      boolean modelAsked,
      Listing smileData,
      Captions captions) {
    page.widths(28, 31, 27, 5, 11, 10, 9, 9, 9, 10, 9, 9, 10, 11, 11, 11, 11, 11, 11);
    MarketSheets.start(page, "Desk calibration");
    notices
        .lead(page, LAST_COLUMN, "Warnings of the marks", "Marks", FITS)
        .notes("Notes on the marks", "Marks");

    HandMarks.live(page);
    DeskFront front = new DeskFront(page.hint(""));
    Label compared = front.comparison(market);
    front.doubt(modelAsked);
    page.input("Expiry to chart", "Desk_expiry", "1M", GENERAL, "the nearest quoted one is shown");
    MarketSheets.inputs(page, market);
    front.roughBergomi();

    VolGrid.byTenor(page, "E6");
    SmileBlock smile = new SmileBlock(smileData, "Desk_expiry", captions);
    Column vols = smileData.formula("Compared", VOL, "VOL_IV(Surface,{Strike},{t})");
    smile.chart(page, "N19:S36", "Smile").line(compared, smile.across(), vols);
    smile.missChart(page, "N37:S53");
  }

  /** The usual second model misses any real chain, which is no news unless the user chose it. */
  private void doubt(boolean modelAsked) {
    int row = labelled("Warn if the fit is poor");
    page.put(row, MARKS, "yes", Role.RESULT, GENERAL);
    if (modelAsked) {
      page.put(row, COMPARED, "yes", Role.INPUT, GENERAL);
    } else {
      page.formula(
          row,
          COMPARED,
          "IF(Model=\"%s\",\"no\",\"yes\")".formatted(Text.word(SurfaceModel.ESSVI)),
          Role.INPUT,
          GENERAL);
    }
    Column cell = new Column(page.sheet(), COMPARED, row, 1);
    page.offer(cell, List.of("no", "yes"));
    page.name("Model_warns", cell);
  }

  /** Returns the cell that names the second model. */
  private Label comparison(MarketInput market) {
    int headers = page.takeRow();
    page.put(headers, 0, "Surface", Role.HEADER, TEXT);
    page.put(headers, MARKS, "The marks", Role.HEADER, GENERAL);
    page.put(headers, COMPARED, "For comparison", Role.HEADER, GENERAL);
    int row = labelled("Model");
    choice(row, MARKS, "Marks_model", SurfaceModel.SPLINE);
    Label compared = Label.of(choice(row, COMPARED, "Model", market.model()));
    row = labelled("Fit");
    result(row, MARKS, "Marks_fit", MarketSheets.fit("Marks_model"), GENERAL);
    result(row, COMPARED, "Surface", MarketSheets.fit("Model"), GENERAL);
    fitted(
        "Core quotes inside, as fitted",
        "Inside_core",
        SHARE,
        each -> MarketSheets.share(each, "inside_core"));
    fitted(
        "All quotes inside, as fitted",
        "Inside",
        SHARE,
        each -> MarketSheets.share(each, "inside"));
    fitted("Fit error on the core quotes", "Fit_error", VOL_ERROR, figure("rmse"));
    fitted("Worst miss at the money", "Atm_error", VOL_ERROR, figure("atm_error"));
    pair(
        "Marks",
        "30-day variance swap",
        "Variance_swap_30d",
        VOL,
        "VOL_VARSWAP(%s,\"30D\")"::formatted);
    pair("Marks", "Arbitrage", "Arbitrage", GENERAL, MarketSheets::arbitrage);
    pair("Marks", "Warnings of the handle", "Warning_count", COUNT, figure("warnings"));
    return compared;
  }

  private static UnaryOperator<String> figure(String name) {
    return surface -> MarketSheets.figure(surface, name);
  }

  private void fitted(String label, String name, Format format, UnaryOperator<String> formula) {
    pair("Marks_fit", label, name, format, formula);
  }

  /** The plain name is the compared model's, and the marks' starts with Marks_. */
  private void pair(
      String marks, String label, String name, Format format, UnaryOperator<String> formula) {
    int row = labelled(label);
    result(row, MARKS, "Marks_" + name.toLowerCase(Locale.ROOT), formula.apply(marks), format);
    result(row, COMPARED, name, formula.apply("Surface"), format);
  }

  private int labelled(String label) {
    int row = page.takeRow();
    page.put(row, 0, label, Role.RESULT, TEXT);
    return row;
  }

  private Column choice(int row, int column, String name, SurfaceModel model) {
    Column cell = new Column(page.sheet(), column, row, 1);
    page.put(row, column, Text.word(model), Role.INPUT, GENERAL);
    page.offer(cell, MarketSheets.words(SurfaceModel.values()));
    page.name(name, cell);
    return cell;
  }

  private void result(int row, int column, String name, String formula, Format format) {
    page.formula(row, column, formula, format);
    page.name(name, new Column(page.sheet(), column, row, 1));
  }

  private void roughBergomi() {
    page.heading("Rough Bergomi, on the marks' forward variance")
        .input("Fit options", "Rough_options", null, TYPED_TEXT, "such as h=0.1; max_t=2")
        .result("Fit", "Rough_fit", "RBERGOMI_FIT(Marks,Rough_options&\"\")", TEXT, "");
    for (String name : List.of("H", "eta", "rho")) {
      page.result(name, "Fitted_" + name, figure(name).apply("Rough_fit"), PARAMETER, "");
    }
    page.result(
            "Fit error",
            "Rough_error",
            figure("rmse").apply("Rough_fit"),
            VOL_ERROR,
            "root mean square, core quotes")
        .result("On a bound", "On_a_bound", figure("on a bound").apply("Rough_fit"), TEXT, "")
        .result(
            "Warnings",
            "Rough_warning_count",
            figure("warnings").apply("Rough_fit"),
            COUNT,
            "listed on the Notes sheet");
  }
}
