package volxl.workbook.template;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;
import volxl.workbook.CellText;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Chart.Label;
import volxl.workbook.template.Styles.Role;

/** One sheet, written from the top down: a label in column A, its value in B, a hint in C. */
final class Page {
  static final float LINE_POINTS = 13.5f;

  private static final int LABEL = 0;
  private static final int VALUE = 1;
  private static final int HINT = 2;
  private static final int WIDTH_UNITS_PER_CHARACTER = 256;

  private final LiveBook book;
  private final XSSFSheet sheet;
  private int nextRow;
  private boolean bulky;

  Page(LiveBook book, XSSFSheet sheet) {
    this.book = book;
    this.sheet = sheet;
  }

  XSSFSheet sheet() {
    return sheet;
  }

  /** Widths in characters, from column A. */
  Page widths(int... widths) {
    for (int column = 0; column < widths.length; column++) {
      sheet.setColumnWidth(column, widths[column] * WIDTH_UNITS_PER_CHARACTER);
    }
    return this;
  }

  /** Keeps the results of its array formulas out of POI, where no chart can read them. */
  Page bulky() {
    bulky = true;
    return this;
  }

  Page title(String title) {
    put(nextRow++, LABEL, title, Role.TITLE, Format.TEXT);
    return this;
  }

  Page hint(String text) {
    put(nextRow++, LABEL, text, Role.HINT, Format.TEXT);
    return this;
  }

  Page heading(String text) {
    put(++nextRow, LABEL, text, Role.HEADING, Format.TEXT);
    nextRow++;
    return this;
  }

  /** Goes on at a row, counted from 1, to leave room for charts. */
  Page skipTo(int row) {
    nextRow = Math.max(nextRow, row - 1);
    return this;
  }

  /** A marked cell for the user to change, which formulas know by its name. */
  Page input(String label, String name, @Nullable Object value, Format format, String hint) {
    put(nextRow, VALUE, value, Role.INPUT, format);
    return label(label, name, hint);
  }

  /** An input with a drop-down list. */
  Page choice(String label, String name, String value, List<String> choices) {
    return choice(label, name, value, choices, String.join(", ", choices));
  }

  Page choice(String label, String name, String value, List<String> choices, String hint) {
    offer(new Column(sheet, VALUE, nextRow, 1), choices);
    return input(label, name, value, Format.TEXT, hint);
  }

  /** Gives cells a drop-down list. */
  void offer(Column cells, List<String> choices) {
    DataValidationHelper helper = sheet.getDataValidationHelper();
    CellRangeAddressList area = new CellRangeAddressList();
    area.addCellRangeAddress(cells.area());
    sheet.addValidationData(
        helper.createValidation(
            helper.createExplicitListConstraint(choices.toArray(String[]::new)), area));
  }

  Page result(String label, String name, String formula, Format format, String hint) {
    formula(nextRow, VALUE, formula, format);
    return label(label, name, hint);
  }

  /** A result that stands out. */
  Page total(String label, String name, String formula, Format format, String hint) {
    formula(nextRow, VALUE, formula, Role.TOTAL, format);
    return label(label, name, hint);
  }

  private Page label(String label, String name, String hint) {
    put(nextRow, LABEL, label, Role.RESULT, Format.TEXT);
    if (!hint.isEmpty()) {
      put(nextRow, HINT, hint, Role.HINT, Format.TEXT);
    }
    book.name(name, new Column(sheet, VALUE, nextRow++, 1).address());
    return this;
  }

  /** The index of the next free row, which the caller then fills. */
  int takeRow() {
    return nextRow++;
  }

  /** A header row and so many rows under it, from column A. */
  Listing listing(int rows) {
    Listing listing = new Listing(this, nextRow, LABEL, rows);
    nextRow += rows + 1;
    return listing;
  }

  /** A listing beside the flow of the page, with its first header in the given cell. */
  Listing listingAt(String corner, int rows) {
    CellReference cell = new CellReference(corner);
    return new Listing(this, cell.getRow(), cell.getCol(), rows);
  }

  Chart chart(String place, String title, Axis across, Axis up) {
    return chart(place, Label.of(title), across, up);
  }

  Chart chart(String place, Label title, Axis across, Axis up) {
    return book.add(new Chart(this, place, title, across, up));
  }

  /** A value as it is: text stays text, whatever it starts with. */
  void put(int row, int column, @Nullable Object value, Role role, Format format) {
    XSSFCell cell = styled(row, column, role, format);
    if (value instanceof Number number) {
      cell.setCellValue(number.doubleValue());
    } else if (value instanceof LocalDate date) {
      cell.setCellValue(date);
    } else if (value instanceof LocalDateTime moment) {
      cell.setCellValue(moment);
    } else if (value instanceof Boolean flag) {
      cell.setCellValue(flag);
    } else if (value != null) {
      // Unescaped, POI writes ? for a control character, and the chain reads back as another.
      cell.setCellValue(new XSSFRichTextString(CellText.escape(value.toString())));
    }
  }

  /** One of very many inputs: a Double, a String or a Boolean. POI does not hold it. */
  void paste(int row, int column, Object value, Format format) {
    int style = book.styles().indexOf(Role.INPUT, format);
    book.detached(sheet).addConstant(row, column, value, style);
  }

  /** A cell for an array formula to fill. In a bulky page, the formula starts in a header. */
  void reserve(int row, int column, Format format) {
    if (bulky) {
      book.detached(sheet).addResult(row, column, book.styles().indexOf(Role.RESULT, format));
    } else {
      styled(row, column, Role.RESULT, format);
    }
  }

  void formula(int row, int column, String formula, Format format) {
    formula(row, column, formula, Role.RESULT, format);
  }

  void formula(int row, int column, String formula, Role role, Format format) {
    styled(row, column, role, format)
        .getCTCell()
        .addNewF()
        .setStringValue(LiveBook.withPrefixes(formula));
  }

  /** Written directly: POI's own way parses the formula, and searches the sheet for each cell. */
  void arrayFormula(CellRangeAddress area, String formula) {
    CTCellFormula written =
        sheet.getRow(area.getFirstRow()).getCell(area.getFirstColumn()).getCTCell().addNewF();
    written.setT(STCellFormulaType.ARRAY);
    written.setRef(area.formatAsString());
    written.setStringValue(LiveBook.withPrefixes(formula));
  }

  /**
   * Saves these cells' rows as high as their text needs, and leaves a host free to fit them again.
   */
  void fitRows(Column cells) {
    int characters = sheet.getColumnWidth(cells.index()) / WIDTH_UNITS_PER_CHARACTER;
    book.beforeSaving(
        () -> {
          for (int offset = 0; offset < cells.rows(); offset++) {
            int lines = 1 + cells.only(offset).text().length() / characters;
            if (lines > 1) {
              XSSFRow row = sheet.getRow(cells.firstRow() + offset);
              row.setHeightInPoints(lines * LINE_POINTS);
              row.getCTRow().unsetCustomHeight();
            }
          }
        });
  }

  /** A table of VOL_TABLE's, with room for so many rows under its header. */
  List<Column> view(String handle, String view, int rows, Format... formats) {
    return listing(rows).view(handle, view, formats);
  }

  void name(String name, Column column) {
    book.name(name, column.address());
  }

  void name(String name, CellRangeAddress area) {
    book.name(name, area.formatAsString(sheet.getSheetName(), true));
  }

  XSSFCell styled(int row, int column, Role role, Format format) {
    XSSFCell cell = (XSSFCell) CellUtil.getCell(CellUtil.getRow(row, sheet), column);
    cell.setCellStyle(book.styles().of(role, format));
    return cell;
  }
}
