package volxl.workbook.template;

import static volxl.workbook.template.Format.DATE;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.PRICE;
import static volxl.workbook.template.Format.RATE;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.YEARS;

import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;
import volxl.market.TermTable.Row;
import volxl.workbook.template.Styles.Role;

/** The dividends and rates that the user types, and the forwards that the quotes then imply. */
final class CarrySheet {
  private static final int SPARE_ROWS = 24;

  private CarrySheet() {}

  static void write(LiveBook book, MarketInput market) {
    Page page =
        book.page("Carry")
            .widths(12, 10, 3, 12, 10, 3, 12, 9, 11, 9, 11, 9, 9, 10, 9)
            .title("Dividends, rates and forwards")
            .hint(
                "Both inputs are optional. List the cash dividends for one share, as far as the last expiry.")
            .hint("Rates are continuous zero rates, each for a date, a tenor such as 3M, or years.")
            .hint(
                "The borrow is what the forwards imply beside them. The yield is dividends and borrow together.")
            .hint(
                "The income is their present value: the spot less the discounted forward. With no spot in the quotes, that is the forward at time 0.");
    schedule(page, "A6", "Dividends", "Ex-date", "Amount", PRICE, market.dividends());
    schedule(page, "D6", "Rates", "Expiry", "Rate", RATE, market.rates());
    Listing implied = page.listingAt("G6", market.expiryRows());
    List<Column> forwards =
        implied.view("Quotes_handle", "forwards", TEXT, YEARS, LEVEL, RATE, LEVEL, RATE, RATE);
    page.name("Quoted_dates", forwards.get(0));
    page.name("Quoted_years", implied.call("t", forwards.get(1)));
    implied.call("forward", forwards.get(2));
    implied.call("rate", forwards.get(3));
    // An index's chain often has no spot, and then no borrow or yield; its surface has one.
    String spot = MarketSheets.figure("Surface", "spot");
    implied.formula(
        "income, in points",
        LEVEL,
        "IF(ISNUMBER({t}),%s-{forward}*EXP(-{rate}*{t}),\"\")".formatted(spot));
    page.name(
        "Implied_yields",
        implied.formula(
            "as a yield",
            RATE,
            "IF(ISNUMBER({t}),{rate}-LN({forward}/%s)/{t},\"\")".formatted(spot)));
  }

  private static void schedule(
      Page page,
      String corner,
      String name,
      String term,
      String value,
      Format format,
      List<Row> rows) {
    int count = rows.size() + SPARE_ROWS;
    Listing listing = page.listingAt(corner, count);
    Column terms = listing.inputs(term, GENERAL, rows.stream().map(Row::term).toList());
    listing.inputs(value, format, rows.stream().map(Row::value).toList());
    for (int row = 0; row < rows.size(); row++) {
      if (rows.get(row).years().isEmpty()) {
        page.styled(terms.firstRow() + row, terms.index(), Role.INPUT, DATE);
      }
    }
    page.name(
        name,
        new CellRangeAddress(
            terms.firstRow() - 1, terms.firstRow() + count - 1, terms.index(), terms.index() + 1));
  }
}
