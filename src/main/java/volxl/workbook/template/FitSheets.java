package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.SHARE;
import static volxl.workbook.template.Format.SMALL;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;
import static volxl.workbook.template.Format.YEARS;

import java.util.Arrays;
import java.util.List;
import volxl.market.DroppedRow;
import volxl.market.OptionChain;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Chart.Label;

/** The desk workbook's sheets on how well the models fit: by expiry, and quote by quote. */
final class FitSheets {
  private static final String AS_FITTED = "As fitted, before any override or live spot.";
  private static final int MOST_LISTED_ROWS = 12_000;
  private static final Format[] BY_EXPIRY = {
    TEXT, YEARS, LEVEL, PARAMETER, COUNT, COUNT, VOL_ERROR, VOL_ERROR, SHARE, VOL_ERROR
  };
  private static final Format[] BY_QUOTE = {
    TEXT, YEARS, LEVEL, PARAMETER, VOL, VOL, VOL, VOL, REMARK
  };
  private static final int ERROR_COLUMNS = 8;
  private static final int TIME = 1;
  private static final int ERROR_NEAR_THE_MONEY = 6;

  private FitSheets() {}

  static void byExpiry(Page page, Page roughPage, int rows, Listing data, Captions captions) {
    page.widths(12)
        .title("Parameters and errors by expiry")
        .hint(
            "Errors are root mean squares in vol; near the money is within 1.645 deviations. They are the fit's, whatever is overridden.");
    List<Column> marks =
        page.skipTo(20).heading("The marks").view("Marks", "quality", rows, BY_EXPIRY);
    page.name("Expiry_dates", marks.get(0));
    page.name("Expiry_years", marks.get(TIME));
    List<Column> compared =
        page.heading("The model beside them").view("Surface", "quality", rows, BY_EXPIRY);
    page.heading("Its parameters")
        .view(
            "Surface",
            "parameters",
            rows,
            YEARS,
            SMALL,
            PARAMETER,
            PARAMETER,
            PARAMETER,
            PARAMETER);
    roughPage
        .widths(12)
        .title("Rough Bergomi, fitted to the core quotes")
        .hint("")
        .view("Rough_fit", "parameters", 3, TEXT, PARAMETER, PARAMETER, REMARK);
    List<Column> rough =
        roughPage
            .heading("Errors by expiry")
            .view("Rough_fit", "expiries", rows, Arrays.copyOf(BY_EXPIRY, ERROR_COLUMNS));
    Chart errors =
        page.chart(
            "A4:F19", "Error near the money, by expiry", Axis.DAYS, Axis.linear("Vol", "0.00%"));
    Column days = addErrors(errors, Label.of("Marks"), "Marks", marks, data);
    addErrors(errors, captions.of("", "Model"), "Compared", compared, data);
    addErrors(errors, Label.of("Rough Bergomi"), "Rough", rough, data);
    page.chart(
            "G4:L19",
            "The marks' skew at the money",
            Axis.DAYS,
            Axis.linear("Slope of vol in k", "0.0"))
        .points("Skew", days, data.formula("Skew", PARAMETER, "VOL_SKEW(Marks,{Marks years})"));
  }

  /** Returns the column of days. */
  private static Column addErrors(
      Chart chart, Label name, String header, List<Column> table, Listing data) {
    Column times = table.get(TIME);
    data.sampled(header + " years", YEARS, times, times);
    Column days = data.formula(header + " days", LEVEL, "365*{" + header + " years}");
    chart.points(
        name,
        days,
        data.sampled(header + " error", VOL_ERROR, table.get(ERROR_NEAR_THE_MONEY), times));
    return days;
  }

  static void byQuote(LiveBook book, OptionChain chain) {
    book.page("Outside")
        .bulky()
        .widths(12)
        .title("Quotes whose bid and ask the marks lie outside")
        .hint(AS_FITTED)
        .view("Marks_fit", "outside", listed(chain.quoteCount() / 10), BY_QUOTE);
    book.page("Model vols")
        .bulky()
        .widths(12)
        .title("Every quote against the marks")
        .hint(AS_FITTED)
        .view("Marks_fit", "quotes", listed(chain.quoteCount()), BY_QUOTE);
    book.page("Dropped")
        .bulky()
        .widths(10, 90)
        .title("Rows that gave no quote")
        .hint("Options in the money are not needed, and are not listed.")
        .view(
            "Quotes_handle",
            "rejected",
            listed(
                chain.dropped().size()
                    - (int) chain.dropped().stream().filter(DroppedRow::isInTheMoney).count()),
            GENERAL,
            REMARK);
  }

  private static int listed(int rows) {
    return Math.min(MOST_LISTED_ROWS, rows + 40);
  }
}
