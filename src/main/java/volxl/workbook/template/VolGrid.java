package volxl.workbook.template;

import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_VALUE;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.YEARS;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import volxl.workbook.template.Styles.Role;

/** The grid that desks read: at the money, risk reversals and butterflies, by expiry. */
final class VolGrid {
  private static final String KEY =
      "RR is the call's vol less the put's. BF is their mean less the vol at the forward.";

  private static final List<String> TENORS =
      List.of("1W", "2W", "1M", "2M", "3M", "6M", "9M", "1Y", "18M", "2Y");

  private static final List<String> STRIKES =
      List.of("80%S", "90%S", "95%S", "100%S", "105%S", "110%S", "120%S");

  private VolGrid() {}

  /**
   * The matrix of vols and then the grid, at tenors that the user may change, from a cell such as
   * E6.
   */
  static void byTenor(Page page, String corner) {
    Listing grid = page.listingAt(corner, TENORS.size());
    Column tenors = grid.inputs("Expiry", TEXT, TENORS);
    UnaryOperator<String> ifGiven = formula -> "IF({Expiry}=\"\",\"\"," + formula + ")";
    int first =
        1 + grid.formula("Forward", LEVEL, ifGiven.apply("VOL_FORWARD(Marks,{Expiry})")).index();
    int headers = tenors.firstRow() - 1;
    int last = first + STRIKES.size() - 1;
    for (int column = first; column <= last; column++) {
      String strike = STRIKES.get(column - first);
      String cell = new CellReference(headers, column, true, false).formatAsString();
      grid.formula(
          strike,
          VOL,
          ifGiven.apply("IF(%s=\"\",\"\",VOL_IV(Marks,%1$s,{Expiry}))".formatted(cell)));
      page.put(headers, column, strike, Role.INPUT, TYPED_VALUE);
    }
    page.name("Matrix_strikes", new CellRangeAddress(headers, headers, first, last));
    page.name(
        "Matrix_vols", new CellRangeAddress(headers + 1, headers + TENORS.size(), first, last));
    page.name("Grid_vols", vols(grid, "{Expiry}", ifGiven));
    page.name("Risk_reversals", grid.column("25-delta RR"));
    page.name("Butterflies", grid.column("25-delta BF"));
    grid.formula("Note", REMARK, ifGiven.apply(extrapolation("VOL_TIME(Marks,{Expiry})")));

    page.put(headers - 1, tenors.index(), "The marks by strike", Role.HEADING, TEXT);
    page.put(headers - 1, last + 1, "By delta", Role.HEADING, TEXT);
    int below = headers + TENORS.size() + 1;
    page.put(
        below,
        tenors.index(),
        "Strikes: a level, 90%S (spot), 90% (forward), ATM or 25DP. Far ones may lie beyond the quotes.",
        Role.HINT,
        TEXT);
    page.put(below, last + 1, KEY, Role.HINT, TEXT);
  }

  /** The formula that says whether a time lies outside the quoted expiries. */
  static String extrapolation(String years) {
    return "IF(OR(%s>MAX(Expiry_years)+0.002,%1$s<MIN(Expiry_years)-0.002),\"no quotes\",\"\")"
        .formatted(years);
  }

  static void byQuotedExpiry(Page page, int rows) {
    Listing grid =
        page.widths(16).title("The marks at each quoted expiry").hint(KEY).hint("").listing(rows);
    // Of two expiries on one day, the first is the morning's. LibreOffice compares an array's text
    // only once it is joined.
    grid.formula(
        "Expiry",
        TEXT,
        ("%s&IF(LEN(%1$s)=0,IF(ISNUMBER(INDEX(Expiry_years,{1..n})),\"no date\",\"\"),IF(AND({1..n}>1,%1$s&\"\"=%s&\"\"),\" PM\","
                + "IF(AND({1..n}<%s,%1$s&\"\"=%s&\"\"),\" AM\",\"\")))")
            .formatted(
                "INDEX(Expiry_dates,{1..n})",
                "INDEX(Expiry_dates,MAX(1,{1..n}-1))",
                rows,
                "INDEX(Expiry_dates,MIN(" + rows + ",{1..n}+1))"));
    grid.formula(
        "Years", YEARS, "IF(ISNUMBER(%s),%1$s,\"\")".formatted("INDEX(Expiry_years,{1..n})"));
    UnaryOperator<String> ifQuoted = formula -> "IF({Years}=\"\",\"\"," + formula + ")";
    grid.formula("Days", LEVEL, ifQuoted.apply("365*{Years}"));
    grid.formula("Forward", LEVEL, ifQuoted.apply("VOL_FORWARD(Marks,{Years})"));
    vols(grid, "{Years}", ifQuoted);
    grid.formula("Variance swap", VOL, ifQuoted.apply("VOL_VARSWAP(Marks,{Years})"));
    for (String delta : List.of("25DP", "25DC")) {
      grid.formula(
          delta + " strike", LEVEL, ifQuoted.apply("VOL_STRIKE(Marks,\"" + delta + "\",{Years})"));
    }
  }

  /** Adds the columns, and returns that at the money. */
  private static Column vols(Listing grid, String expiry, UnaryOperator<String> guard) {
    UnaryOperator<String> vol = strike -> "VOL_IV(Marks,\"" + strike + "\"," + expiry + ")";
    Column money = grid.formula("At the money", VOL, guard.apply(vol.apply("ATM")));
    for (String delta : List.of("25", "10")) {
      String call = vol.apply(delta + "DC");
      String put = vol.apply(delta + "DP");
      grid.formula(delta + "-delta RR", VOL, guard.apply(call + "-" + put));
      grid.formula(
          delta + "-delta BF", VOL, guard.apply("(" + call + "+" + put + ")/2-{At the money}"));
    }
    return money;
  }
}
