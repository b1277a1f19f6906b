package volxl.workbook.template;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFConditionalFormattingRule;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFSheetConditionalFormatting;
import volxl.workbook.template.Styles.Role;

/** The sheet of warnings and notes, and the red lines that show the first warnings at the front. */
final class Notices {
  private static final String NO_WARNINGS = "No warnings.";
  private static final int WARNING_ROWS = 10;
  private static final int NOTE_ROWS = 30;
  private static final int SHOWN_AT_THE_FRONT = 3;
  private static final int FEWEST_LINES = 3;

  /**
   * A further handle whose warnings count at the front.
   *
   * @param words what a sentence calls it
   */
  record Fit(String words, String handle) {}

  private final LiveBook book;
  private final Page page;

  Notices(LiveBook book, Page page) {
    this.book = book;
    this.page =
        page.widths(150, 16)
            .title("Warnings and notes")
            .hint("A warning says that a number may be wrong. A note says what was assumed.");
  }

  /** Lists a handle's warnings, and shows the first in the next row of the front page too. */
  Notices lead(Page front, int lastColumn, String heading, String handle) {
    return lead(front, lastColumn, heading, handle, List.of());
  }

  /** The same for the fits too, each warning once. The front names those that add one, or fail. */
  Notices lead(Page front, int lastColumn, String heading, String handle, List<Fit> fits) {
    String all = handle + each(fits, "&\" \"&IFERROR(%s,\"\")");
    Column warnings =
        fits.isEmpty()
            ? list(heading, handle, "warnings", WARNING_ROWS, Role.WARNING)
            : list("All warnings", all, "warnings", 2 * WARNING_ROWS, Role.WARNING);
    if (!fits.isEmpty()) {
      warnings(heading, handle);
    }
    fits.forEach(fit -> warnings("Warnings of " + fit.words(), fit.handle()));
    String count = "(" + countOf(all) + each(fits, "+IF(ISERROR(%s),1,0)") + ")";
    StringBuilder text =
        new StringBuilder(
            "%s&IF(%1$s=1,\" warning.\",\" warnings.\")&\" The Notes sheet has the full text.\""
                .formatted(count));
    for (Fit fit : fits) {
      text.append(
          "&IFERROR(IF(%s=%s,\"\",\" See the warnings of %s.\"),\" There is no result for %3$s.\")"
              .formatted(countOf(handle + "&\" \"&" + fit.handle()), countOf(handle), fit.words()));
    }
    for (int index = 0; index < SHOWN_AT_THE_FRONT; index++) {
      // LEN, since in LibreOffice an array's empty text does not equal "".
      text.append(
          "&IF(LEN(%s)=0,\"\",\" \"&CHAR(10)&%1$s)".formatted(warnings.only(index).address()));
    }
    Column cell = new Column(front.sheet(), 0, front.takeRow(), 1);
    front.formula(
        cell.firstRow(),
        0,
        "IFERROR(IF(%s=0,\"%s\",%s),\"%s\")"
            .formatted(
                count,
                NO_WARNINGS,
                text,
                "The calculation failed. Put =VOL_ERRORS() in a free cell to see why."),
        Role.WARNING,
        Format.TEXT);
    front.name("Warnings", cell);
    front
        .sheet()
        .addMergedRegion(new CellRangeAddress(cell.firstRow(), cell.firstRow(), 0, lastColumn));
    greyWhenClean(cell);
    book.beforeSaving(() -> fitHeight(cell, lastColumn));
    return this;
  }

  private static String each(List<Fit> fits, String formula) {
    return fits.stream().map(fit -> formula.formatted(fit.handle())).collect(Collectors.joining());
  }

  private static String countOf(String handle) {
    return "VOL_GET(" + handle + ",\"warnings\")";
  }

  Notices warnings(String heading, String handle) {
    list(heading, handle, "warnings", WARNING_ROWS, Role.WARNING);
    return this;
  }

  Notices notes(String heading, String handle) {
    list(heading, handle, "notes", NOTE_ROWS, Role.NOTE);
    return this;
  }

  private Column list(String heading, String handle, String view, int rows, Role role) {
    Column texts = page.heading(heading).view(handle, view, rows, Format.TEXT, Format.TEXT).get(0);
    for (int row = 0; row < rows; row++) {
      page.styled(texts.firstRow() + row, texts.index(), role, Format.TEXT);
    }
    return texts;
  }

  private static void greyWhenClean(Column cell) {
    XSSFSheetConditionalFormatting formats = cell.sheet().getSheetConditionalFormatting();
    XSSFConditionalFormattingRule clean =
        formats.createConditionalFormattingRule(cell.cell(0) + "=\"" + NO_WARNINGS + '"');
    clean.createFontFormatting().setFontColorIndex(IndexedColors.GREY_50_PERCENT.getIndex());
    formats.addConditionalFormatting(new CellRangeAddress[] {cell.area()}, clean);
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
