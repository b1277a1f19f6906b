package volxl.workbook.template;

import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.TEXT;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFConditionalFormattingRule;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFSheetConditionalFormatting;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.workbook.template.Styles.Role;

/**
 * The sheet of warnings and notes, and the red lines that show the first warnings at the front.
 * Each handle's own table is in hidden columns, from which one list is made, with no gap or repeat.
 */
final class Notices {
  private static final String NO_WARNINGS = "No warnings.";
  private static final int WARNING_ROWS = 15;
  private static final int NOTE_ROWS = 30;
  private static final int SHOWN_AT_THE_FRONT = 3;
  private static final int FEWEST_LINES = 4;
  private static final int FIRST_ROW = 4;
  private static final int MOST_ROWS = 400;

  private static final String NEVER = "FALSE";

  // The hidden columns, in the order in which list writes them.
  private static final char TEXTS = 'F';
  private static final char LINE_NUMBERS = 'K';
  private static final char FRONT_NUMBERS = 'L';

  /** The hidden columns that are shown: the heading, the text and the kind. */
  private static final String SHOWN = "JFE";

  /**
   * A further handle whose warnings count at the front.
   *
   * @param words what a sentence calls it
   * @param excused the condition on which its being a poor fit is only a note
   */
  record Fit(String words, String handle, String excused) {
    Fit(String words, String handle) {
      this(words, handle, NEVER);
    }
  }

  /** The addresses of a handle's flags, which are 1 beside each warning that it adds. */
  private record Added(String counted, String excused) {}

  private final LiveBook book;
  private final Page page;
  private int nextRow = FIRST_ROW;

  Notices(LiveBook book, Page page) {
    this.book = book;
    this.page =
        page.widths(34, 130, 16)
            .title("Warnings and notes")
            .hint("A warning says that a number may be wrong. A note says what was assumed.");
    List<String> headers = List.of("From", "Text", "Kind");
    for (int column = 0; column < headers.size(); column++) {
      page.put(FIRST_ROW - 1, column, headers.get(column), Role.HEADER, TEXT);
    }
    for (int column = headers.size(); column <= FRONT_NUMBERS - 'A'; column++) {
      page.sheet().setColumnHidden(column, true);
    }
    colour(
        new Column(page.sheet(), 1, FIRST_ROW, MOST_ROWS),
        "LEFT($A" + (FIRST_ROW + 1) + ",7)=\"Warning\"",
        IndexedColors.RED);
  }

  /** Lists a handle's warnings, and shows the first in the next row of the front page too. */
  Notices lead(Page front, int lastColumn, String heading, String handle) {
    return lead(front, lastColumn, heading, handle, List.of());
  }

  /** The same for the fits too, each warning once. The front names those that add one, or fail. */
  Notices lead(Page front, int lastColumn, String heading, String handle, List<Fit> fits) {
    list(heading, new Fit("", handle), "warnings", WARNING_ROWS, true);
    StringBuilder all = new StringBuilder(handle);
    StringBuilder more = new StringBuilder();
    StringBuilder text = new StringBuilder();
    for (Fit fit : fits) {
      Added added = list("Warnings of " + fit.words(), fit, "warnings", WARNING_ROWS, true);
      all.append("&\" \"&IFERROR(%s,\"\")".formatted(fit.handle()));
      more.append("+IF(ISERROR(%s),1,0)-SUM(%s)".formatted(fit.handle(), added.excused()));
      text.append(
          "&IF(ISERROR(%s),\" There is no result for %s.\",IF(SUM(%s)=0,\"\",\" See the warnings of %2$s.\"))"
              .formatted(fit.handle(), fit.words(), added.counted()));
    }
    for (int number = 1; number <= SHOWN_AT_THE_FRONT; number++) {
      text.append(
          "&IFERROR(\" \"&CHAR(10)&%s,\"\")".formatted(picked(TEXTS, FRONT_NUMBERS, number)));
    }
    Column cell = new Column(front.sheet(), 0, front.takeRow(), 1);
    front.formula(
        cell.firstRow(),
        0,
        "IFERROR(IF(%s=0,\"%s\",%1$s&IF(%1$s=1,\" warning.\",\" warnings.\")&\" The Notes sheet has the full text.\"%s),\"%s\")"
            .formatted(
                "(" + MarketSheets.figure(all.toString(), "warnings") + more + ")",
                NO_WARNINGS,
                text,
                "The calculation failed. Put =VOL_ERRORS() in a free cell to see why."),
        Role.WARNING,
        TEXT);
    front.name("Warnings", cell);
    front
        .sheet()
        .addMergedRegion(new CellRangeAddress(cell.firstRow(), cell.firstRow(), 0, lastColumn));
    colour(cell, cell.cell(0) + "=\"" + NO_WARNINGS + '"', IndexedColors.GREY_50_PERCENT);
    book.beforeSaving(() -> fitHeight(cell, lastColumn));
    return this;
  }

  /** Warnings that the front does not count. */
  Notices warnings(String heading, String handle) {
    list(heading, new Fit("", handle), "warnings", WARNING_ROWS, false);
    return this;
  }

  Notices notes(String heading, String handle) {
    list(heading, new Fit("", handle), "notes", NOTE_ROWS, false);
    return this;
  }

  private Added list(String heading, Fit fit, String view, int rows, boolean counts) {
    Listing work = page.listingAt("D" + (nextRow + 1), rows);
    List<Column> given = work.view(fit.handle(), view, TEXT, TEXT);
    work.call("Given", given.get(0));
    work.call("Kind", given.get(1));
    // In LibreOffice an array's text equals no other, until it has been joined to something.
    work.formula("Text", TEXT, "IFERROR({Given}&\"\",\"\")");
    // A text that restates an earlier one after a colon is not new, as in Warning.merged.
    work.formula(
        "New",
        GENERAL,
        "IF(LEN({Text})=0,0,IF(SUMPRODUCT(--(RIGHT(\": \"&{Text},LEN(%s)+2)=\": \"&%1$s))=0,1,0))"
            .formatted(above(TEXTS)));
    Column excused =
        work.formula(
            "Excused",
            GENERAL,
            "IF({New}=0,0,IF(AND(%s,{Kind}&\"\"=\"%s\"),1,0))"
                .formatted(fit.excused(), Text.word(Warning.Kind.POOR_FIT)));
    Column counted = work.formula("Counted", GENERAL, counts ? "{New}-{Excused}" : "0");
    work.formula(
        "Heading", TEXT, "IF({Excused}=1,\"Notes on %s\",\"%s\")".formatted(fit.words(), heading));
    work.formula("Line", GENERAL, numbering("New", LINE_NUMBERS));
    work.formula("Line at the front", GENERAL, numbering("Counted", FRONT_NUMBERS));
    page.sheet().getRow(nextRow).setHeight((short) -1); // its headers are hidden
    for (int row = nextRow; row <= nextRow + rows; row++) {
      for (int column = 0; column < SHOWN.length(); column++) {
        String cell = picked(SHOWN.charAt(column), LINE_NUMBERS, row - FIRST_ROW + 1);
        page.formula(row, column, "IFERROR(" + cell + "&\"\",\"\")", Role.NOTE, TEXT);
      }
    }
    page.fitRows(new Column(page.sheet(), 1, nextRow, rows + 1));
    nextRow += rows + 1;
    return new Added(counted.address(), excused.address());
  }

  /** A hidden column, down to the list that is being written. */
  private String above(char column) {
    return "$%s$%s:$%1$s$%s".formatted(column, FIRST_ROW, nextRow);
  }

  /** Numbers the flagged rows, going on from the lists above. */
  private String numbering(String flag, char column) {
    return "IF({%s}=0,0,MAX(%s)+SUM([%1$s so far]))".formatted(flag, above(column));
  }

  /** A hidden column's cell in the row that has this number. */
  private String picked(char column, char numbers, int number) {
    return "INDEX(%s,MATCH(%s,%s,0))".formatted(whole(column), number, whole(numbers));
  }

  private String whole(char column) {
    return new Column(page.sheet(), column - 'A', FIRST_ROW, MOST_ROWS).address();
  }

  private static void colour(Column cells, String condition, IndexedColors colour) {
    XSSFSheetConditionalFormatting formats = cells.sheet().getSheetConditionalFormatting();
    XSSFConditionalFormattingRule rule = formats.createConditionalFormattingRule(condition);
    rule.createFontFormatting().setFontColorIndex(colour.getIndex());
    formats.addConditionalFormatting(new CellRangeAddress[] {cells.area()}, rule);
  }

  /** No host fits a merged cell's row to its text. */
  private static void fitHeight(Column cell, int lastColumn) {
    XSSFSheet sheet = cell.sheet();
    int characters = IntStream.rangeClosed(0, lastColumn).map(sheet::getColumnWidth).sum() / 256;
    int lines = cell.text().lines().mapToInt(line -> 1 + line.length() / characters).sum();
    sheet
        .getRow(cell.firstRow())
        .setHeightInPoints(Page.LINE_POINTS * Math.max(FEWEST_LINES, lines));
  }
}
