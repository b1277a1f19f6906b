package volxl.workbook.template;

import static org.apiguardian.api.API.Status.INTERNAL;
import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.DATE;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.LINES;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.SHARE;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.market.history.ChainFolder;
import volxl.surface.history.History;
import volxl.workbook.template.Chart.Axis;

/** The workbook of a history: vols, skews, swaps and H through time, from one live formula. */
@API(status = INTERNAL)
public final class HistoryBook {
  private static final String HANDLE = "History_handle";

  /** Room for a quarter's further days, which a recalculation finds in the source. */
  private static final int SPARE_ROWS = 65;

  private static final int MOST_WARNING_ROWS = 20_000;
  private static final int LAST_COLUMN = 11;
  private static final int REASON_WIDTH = 120;
  private static final float LINE_POINTS = 13.5f;

  private HistoryBook() {}

  /** The history is what the source and the options give today, by which the sheets are sized. */
  public static LiveBook of(Path source, String quoteOptions, String fitOptions, History history) {
    LiveBook book = new LiveBook();
    Page front = book.page("Through time"); // Excel reserves the name "History"
    Page days = book.page("Days");
    Notices notices = new Notices(book, book.page("Notes"));
    front.title("The surface through time");
    notices.lead(front, LAST_COLUMN, "Warnings", HANDLE).notes("Notes", HANDLE);
    inputs(front, source, quoteOptions, fitOptions);
    days(days, history.rows().size() + SPARE_ROWS);
    errors(book, book.page("Errors"), history.rows().size() - history.days().size() + SPARE_ROWS);
    warnings(book.page("Warnings by day"), history);
    charts(front, book.page("Chart data"), history.days().size() + SPARE_ROWS);
    return book;
  }

  private static void inputs(Page page, Path source, String quoteOptions, String fitOptions) {
    page.input("Folder or file", ChainFolder.WORKBOOK_MARK, source, TYPED_TEXT, "")
        .input("Quote options", "Quote_options", orBlank(quoteOptions), TYPED_TEXT, "")
        .input("Fit options", "Fit_options", orBlank(fitOptions), TYPED_TEXT, "");
    for (int row = 2; row <= 4; row++) {
      page.sheet().addMergedRegion(new CellRangeAddress(row, row, 1, LAST_COLUMN));
    }
    String call = "VOL_HISTORY(" + ChainFolder.WORKBOOK_MARK + ",Quote_options,Fit_options)";
    page.result("History", HANDLE, call, TEXT, "")
        .result("Underlying", "Underlying", figure("underlying"), TEXT, "")
        .result("Span", "Span", figure("first") + "&\" to \"&" + figure("last"), TEXT, "")
        .result("Days fitted", "Days_fitted", figure("days"), TEXT, "")
        .result(
            "Files or days left out", "Left_out", figure("errors"), TEXT, "see the sheet Errors");
    page.widths(22, 24);
  }

  private static @Nullable String orBlank(String text) {
    return text.isBlank() ? null : text;
  }

  private static String figure(String name) {
    return "VOL_GET(" + HANDLE + ",\"" + name + "\")";
  }

  private static void days(Page page, int rows) {
    page.bulky()
        .widths(12, 24, 10, 9, 9, 9, 10, 10, 10, 8, 8, 8, 11, 10, 90)
        .title("The days")
        .hint(
            "A day's surface is a handle that any function takes, as in VOL_IV(B4, \"ATM\", \"6M\").")
        .view(
            HANDLE, "days", rows, TEXT, TEXT, LEVEL, VOL, VOL, VOL, PARAMETER, VOL, VOL, PARAMETER,
            PARAMETER, PARAMETER, SHARE, COUNT, LINES);
    page.sheet().createFreezePane(1, 3);
  }

  private static void errors(LiveBook book, Page page, int rows) {
    Column reasons =
        page.widths(12, 32, REASON_WIDTH)
            .title("Files and days that are left out")
            .view(HANDLE, "errors", rows, LINES, LINES, LINES)
            .get(2);
    book.beforeSaving(
        () -> {
          for (int row = 0; row < rows; row++) {
            int lines = 1 + reasons.only(row).text().length() / REASON_WIDTH;
            if (lines > 1) {
              page.sheet().getRow(reasons.firstRow() + row).setHeightInPoints(LINE_POINTS * lines);
            }
          }
        });
  }

  private static void warnings(Page page, History history) {
    int count = history.days().stream().mapToInt(day -> day.warnings().size()).sum();
    page.bulky()
        .widths(12, 16, 140)
        .title("Each day's warnings")
        .view(
            HANDLE,
            "day_warnings",
            Math.min(count, MOST_WARNING_ROWS) + 2 * SPARE_ROWS,
            LINES,
            LINES,
            LINES);
  }

  private static void charts(Page front, Page data, int rows) {
    front.formula(
        front.takeRow(),
        0,
        "IF(Days_fitted>" + rows + ",\"Days are missing: run volxl history.\",\"\")",
        Styles.Role.WARNING,
        TEXT);
    data.widths(12).title("Chart data");
    List<Column> marks =
        plotted(
            data.listingAt("A3", rows),
            "series",
            List.of("Date", "Spot", "30 days", "3 months", "1 year", "Skew", "30 days", "1 year"),
            List.of(DATE, LEVEL, VOL, VOL, VOL, PARAMETER, VOL, VOL));
    List<Column> rough =
        plotted(
            data.listingAt("S3", rows),
            "rough_series",
            List.of("Date", "H", "eta", "rho"),
            List.of(DATE, PARAMETER, PARAMETER, PARAMETER));
    draw(front, "A12:E29", "At-the-money vol", Axis.VOL, marks, 2, 3, 4);
    draw(front, "F12:L29", "Variance swaps", Axis.vol("Fair strike"), marks, 6, 7);
    draw(front, "A30:E47", "Skew at 30 days", Axis.linear("Vol per unit of k", "0.00"), marks, 5);
    draw(front, "F30:L47", "Spot", Axis.linear("Spot", "General"), marks, 1);
    draw(front, "A48:E65", "Rough Bergomi's H", Axis.linear("H", "0.00"), rough, 1);
    draw(front, "F48:L65", "Its eta and rho", Axis.linear("Value", "0.0"), rough, 2, 3);
  }

  /**
   * A view, and beside it a copy in which the spare rows repeat the last day. A chart needs every
   * cell to be a number: it draws empty text as 0, and against 1, 2, 3.
   */
  private static List<Column> plotted(
      Listing listing, String view, List<String> headers, List<Format> formats) {
    List<Column> given = listing.view(HANDLE, view, formats.toArray(Format[]::new));
    listing.call("Given", given.get(0));
    listing.formula("Row", COUNT, "IF(ISNUMBER({Given}),{1..n},MAX(1,COUNT([Given])))");
    return IntStream.range(0, given.size())
        .mapToObj(
            at ->
                listing.formula(
                    headers.get(at),
                    formats.get(at),
                    "INDEX(" + given.get(at).address() + ",{Row})"))
        .toList();
  }

  /** Lines of some of the columns, against the first. */
  private static void draw(
      Page page, String place, String title, Axis up, List<Column> columns, int... shown) {
    Chart chart = page.chart(place, title, Axis.DATES, up);
    for (int index : shown) {
      Column values = columns.get(index);
      chart.line(values.only(-1).text(), columns.get(0), values);
    }
  }
}
