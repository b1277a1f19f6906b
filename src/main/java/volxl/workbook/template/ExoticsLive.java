package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.SMALL;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL_ERROR;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.poi.ss.util.CellRangeAddress;
import volxl.core.Options;
import volxl.workbook.template.Styles.Role;

/** The exotics workbook's trades with a past, and a coupon solved for par. */
final class ExoticsLive {
  /** Five years of closes. */
  private static final int CLOSE_ROWS = 1300;

  private ExoticsLive() {}

  static void write(Page page, Page closes, ExoticsSample sample) {
    Column dates = sample.writeCloses(closes, CLOSE_ROWS);
    List<ExoticsRuns.Model> models = List.of(ExoticsRuns.Model.values());
    page.widths(24, 30, 40)
        .title("Live trades")
        .hint("Trades that began earlier. Their past fixings are read on the Closes sheet.")
        .hint("")
        .choice(
            "Model",
            "Live_model",
            models.get(0).label(),
            models.stream().map(ExoticsRuns.Model::label).toList())
        .result(
            "Its handle",
            "Live_handle",
            models.stream()
                .map(model -> "IF(Live_model=\"%s\",%s,".formatted(model.label(), model.handle()))
                .collect(Collectors.joining("", "", "\"\"" + ")".repeat(models.size()))),
            TEXT,
            "")
        .result(
            "Its options",
            "Live_options",
            "IF(Live_handle=Surface,\"\",Pricing_options&\"\")",
            TEXT,
            "none for local vol, which has a grid")
        .result(
            "Closes", "Live_closes", sample.readiness(dates, MarketSheets.ON_THE_SAMPLE), TEXT, "");
    trade(
        page.heading("An autocallable note"),
        "Note",
        "autocall",
        sample.note(),
        1_000_000,
        "of a notional of 1");
    page.input("Price to solve for", "Note_target", 1, PARAMETER, "1 is par")
        .result(
            "Coupon at that price",
            "Note_par_coupon",
            live(
                "EXOTIC_SOLVE(Live_handle,\"autocall\",Note_terms,\"coupon\",Note_target,Live_options,Closes)"),
            VOL_ERROR,
            "of the notional, for each fixing");
    trade(
        page.heading("A variance swap"),
        "Swap",
        "variance-swap",
        sample.varianceSwap(),
        10_000,
        "for a vega notional of 1");
    page.result(
        "Fair strike",
        "Swap_fair_strike",
        live(
            "EXOTIC_SOLVE(Live_handle,\"variance-swap\",Swap_terms,\"strike\",0,Live_options,Closes)"),
        VOL_ERROR,
        "a vol, past and future together");
  }

  /** The sample's trades say nothing on a user's own quotes, and must not fill it with errors. */
  private static String live(String formula) {
    return "IF(Live_closes=\"in use\"," + formula + ",\"\")";
  }

  private static void trade(
      Page page, String name, String product, String terms, double notional, String unit) {
    Options sheet = Options.parse(terms);
    List<String> keys =
        Arrays.stream(terms.split("; ", -1))
            .map(term -> term.substring(0, term.indexOf('=')))
            .toList();
    int rows = keys.size() + 2;
    Listing listing = page.listing(rows);
    Column first = listing.inputs("Term", TYPED_TEXT, keys);
    listing.inputs(
        "Value", TYPED_TEXT, keys.stream().map(key -> sheet.text(key).orElseThrow()).toList());
    page.name(
        name + "_terms", new CellRangeAddress(first.firstRow(), first.firstRow() + rows - 1, 0, 1));
    String call =
        "EXOTIC_PRICE(Live_handle,\"%s\",%s_terms,Live_options&\"; show=%%s\",Closes)"
            .formatted(product, name);
    page.hint("")
        .input(
            "Notional",
            name + "_notional",
            notional,
            COUNT,
            product.equals("autocall") ? "in money" : "vega notional, in money for a vol point");
    int top = page.takeRow();
    page.takeRow();
    page.takeRow();
    List<String> labels = List.of("Price", "Standard error", "Step bias or grid error");
    for (int line = 0; line < labels.size(); line++) {
      page.put(top + line, 0, labels.get(line), Role.RESULT, TEXT);
      page.styled(top + line, 1, Role.RESULT, SMALL);
      page.put(top + line, 2, unit, Role.HINT, TEXT);
    }
    page.arrayFormula(
        new CellRangeAddress(top, top + labels.size() - 1, 1, 1),
        live("TRANSPOSE(" + call.formatted("numbers") + ")"));
    page.name(name + "_price", new Column(page.sheet(), 1, top, 1));
    page.result(
            "Value",
            name + "_value",
            live(name + "_notional*" + name + "_price"),
            LEVEL,
            "in money")
        .result("Warning", name + "_warning", live(call.formatted("warning")), REMARK, "");
  }
}
