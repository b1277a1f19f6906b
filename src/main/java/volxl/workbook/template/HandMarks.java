package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.DATE_AND_TIME;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_VALUE;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.YEARS;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.poi.ss.util.CellRangeAddress;
import volxl.workbook.template.Styles.Role;

/**
 * What a trader does to the fit. Marks_fit with the overrides is Marked, and that at the live spot
 * is Marks. With neither, the three are one handle.
 */
final class HandMarks {
  private static final int OVERRIDES = 14;
  private static final int ACHIEVED_ROWS = 100;
  private static final int PORTABLE_ROWS = 100;

  private HandMarks() {}

  /** The underlying, its spot and time, and the cells that move them. */
  static void live(Page page) {
    MarketSheets.moment(page.heading("The marks"), "Marks")
        .input("Live spot", "Live_spot", null, LEVEL, "blank: that of the quotes")
        .input("Live time", "Live_time", null, DATE_AND_TIME, "blank: no time passes")
        .input("Stickiness", "Stickiness", 1, GENERAL, "1 by strike, 0 by moneyness")
        .result(
            "With the overrides",
            "Marked",
            "IF(Override_count=0,Marks_fit,VOL_MARK(Marks_fit,Overrides))",
            GENERAL,
            "")
        .result(
            "And at the live spot",
            "Marks",
            "IF(AND(Live_spot=\"\",Live_time=\"\"),Marked,VOL_LIVE(Marked,IF(Live_spot=\"\",VOL_GET(Marked,\"spot\"),Live_spot),"
                + "IF(Live_time=\"\",\"\",Live_time),IF(Stickiness=\"\",1,Stickiness)))",
            GENERAL,
            "the name Marks")
        .choice(
            "Show them to copy",
            "Show_portable",
            "no",
            List.of("no", "yes"),
            "yes: on the Portable sheet");
  }

  /** The table of overrides from a cell of the front page, with what was achieved beside each. */
  static void overrides(Page page, String corner, Page achieved) {
    Listing lines =
        achieved
            .widths(12, 9, 11, 10, 10, 10, 10, 18, 10, 10, 8)
            .title("What the overrides did")
            .hint(
                "Each override, and whatever else had to move to keep the surface free of arbitrage.")
            .hint("")
            .listing(ACHIEVED_ROWS);
    List<Column> view =
        lines.table(
            "IF(Override_count=0,\"\",VOL_TABLE(Marked,\"marks\",%s,11))"
                .formatted(ACHIEVED_ROWS + 1),
            TEXT,
            YEARS,
            LEVEL,
            VOL,
            VOL,
            VOL,
            VOL,
            REMARK,
            VOL,
            VOL,
            GENERAL);

    Listing table = page.listingAt(corner, OVERRIDES);
    Column expiries = table.inputs("Expiry", TEXT, List.of());
    table.inputs("Strike", TYPED_VALUE, List.of());
    Column vols = table.inputs("Vol", VOL, List.of());
    Column changes = table.inputs("Change", VOL, List.of());
    int headers = expiries.firstRow() - 1;
    int left = expiries.index();
    page.name(
        "Overrides", new CellRangeAddress(headers, headers + OVERRIDES, left, changes.index()));
    IntFunction<String> shown =
        column ->
            "IF(COUNTA({Vol},{Change})=0,\"\",IFERROR(INDEX(%s,MATCH({1..n}+1,%s,0)),\"\"))"
                .formatted(view.get(column).address(), view.get(10).address());
    table.formula("Fitted", VOL, shown.apply(3));
    page.name("Achieved_vols", table.formula("Achieved", VOL, shown.apply(5)));
    table.formula("Bid", VOL, shown.apply(8));
    table.formula("Ask", VOL, shown.apply(9));
    page.name("Achieved_status", table.formula("Status", REMARK, shown.apply(7)));

    page.put(headers - 1, left, "Overrides", Role.HEADING, TEXT);
    page.put(
        headers - 1,
        left + 2,
        "Give a vol or a change. One override moves its whole expiry; several are joined.",
        Role.HINT,
        TEXT);
    int below = headers + OVERRIDES + 1;
    page.put(below, left, "In use", Role.RESULT, TEXT);
    page.formula(
        below, left + 1, "COUNTA(%s,%s)".formatted(vols.address(), changes.address()), COUNT);
    page.name("Override_count", new Column(page.sheet(), left + 1, below, 1));
    page.formula(
        below,
        left + 2,
        "IF(COUNT(%s)>COUNT(%s),\"Other vols had to move too: see the Achieved sheet.\",\"\")"
            .formatted(view.get(1).address(), view.get(10).address()),
        REMARK);
  }

  /** Only on request: the text is long, and would be written again at every tick. */
  static void portable(Page page) {
    Column cells =
        page.widths(120)
            .title("Tonight's marks")
            .hint(
                "On the Desk sheet, set \"Show them to copy\" to yes. Then copy the cells below, which have the name Portable_marks.")
            .hint(
                "Paste them as values into daily-explain.xlsx, or anywhere for VOL_LOAD. They hold the overrides and the live spot.")
            .hint("")
            .listing(PORTABLE_ROWS)
            .table(
                "IF(Show_portable=\"yes\",VOL_TABLE(Marks,\"portable\",%s,1),\"\")"
                    .formatted(PORTABLE_ROWS + 1),
                TEXT)
            .get(0);
    page.name(
        "Portable_marks", new Column(page.sheet(), 0, cells.firstRow() - 1, PORTABLE_ROWS + 1));
  }
}
