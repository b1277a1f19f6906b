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

/** The desk workbook's first sheet: warnings, the marks beside another model, inputs and charts. */
final class DeskFront {
  /** Where the term structure's chart goes. */
  static final String THIRD_CHART = "M23:R38";

  private static final int MARKS = 1;
  private static final int COMPARED = 2;
  private static final int LAST_COLUMN = 11;
  private static final List<Fit> FITS =
      List.of(
          new Fit("rough Bergomi", "Rough_fit"), new Fit("the model beside the marks", "Surface"));

  private final Page page;

  private DeskFront(Page page) {
    this.page = page;
  }

  static void write(
      Page page, Notices notices, MarketInput market, Listing smileData, Captions captions) {
    page.widths(30, 27, 27, 5, 9, 10, 10, 10, 10, 10, 11, 2, 12, 12, 12, 12, 12, 12);
    MarketSheets.start(page, "Desk calibration");
    notices
        .lead(page, LAST_COLUMN, "Warnings of the marks", "Marks", FITS)
        .notes("Notes on the marks", "Marks");
    DeskFront front = new DeskFront(page);
    Label compared = front.comparison(market);
    page.input("Expiry to chart", "Desk_expiry", "1M", GENERAL, "the nearest quoted one is shown");
    MarketSheets.inputs(page, market);
    front.roughBergomi();
    SmileBlock smile = new SmileBlock(smileData, "Desk_expiry", captions);
    Column vols = smileData.formula("Compared", VOL, "VOL_IV(Surface,{Strike},{t})");
    smile.chart(page, "E4:L22", "Smile").line(compared, smile.across(), vols);
    smile.missChart(page, "M4:R22");
    front.grid();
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
    row = labelled("Handle");
    result(row, MARKS, "Marks", MarketSheets.fit("Marks_model"), GENERAL);
    result(row, COMPARED, "Surface", MarketSheets.fit("Model"), GENERAL);
    pair(
        "Core quotes inside bid and ask",
        "Inside_core",
        SHARE,
        each -> MarketSheets.share(each, "inside_core"));
    pair(
        "All quotes inside bid and ask",
        "Inside",
        SHARE,
        each -> MarketSheets.share(each, "inside"));
    pair("Fit error on the core quotes", "Fit_error", VOL_ERROR, figure("rmse"));
    pair("Worst miss at the money", "Atm_error", VOL_ERROR, figure("atm_error"));
    pair("30-day variance swap", "Variance_swap_30d", VOL, "VOL_VARSWAP(%s,\"30D\")"::formatted);
    pair("Arbitrage", "Arbitrage", GENERAL, MarketSheets::arbitrage);
    pair("Warnings", "Warning_count", COUNT, figure("warnings"));
    return compared;
  }

  private static UnaryOperator<String> figure(String name) {
    return surface -> "VOL_GET(" + surface + ",\"" + name + "\")";
  }

  /** The plain name is the compared model's, and the marks' starts with Marks_. */
  private void pair(String label, String name, Format format, UnaryOperator<String> formula) {
    int row = labelled(label);
    result(row, MARKS, "Marks_" + name.toLowerCase(Locale.ROOT), formula.apply("Marks"), format);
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

  private void grid() {
    page.put(23, 4, "The marks by delta", Role.HEADING, TEXT);
    VolGrid.byTenor(page, "E25");
    page.put(35, 4, VolGrid.KEY, Role.HINT, TEXT);
  }
}
