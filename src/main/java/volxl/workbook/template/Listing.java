package volxl.workbook.template;

import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.YEARS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import volxl.workbook.template.Styles.Role;

/**
 * Columns under a row of headers, added from left to right. In a formula, {Header} is the row's
 * cell in that column, [Header] is the whole column, [Header so far] is that down to the row,
 * {1..n} counts the rows, and {0..1} runs evenly from 0 to 1 down them.
 */
final class Listing {
  private static final Pattern REFERENCE = Pattern.compile("\\{([^}]+)}|\\[([^]]+)]");
  private static final String SO_FAR = " so far";
  private static final float HEADER_HEIGHT = 28;

  private final Page page;
  private final int headerRow;
  private final int rows;
  private final Map<String, Column> columns = new HashMap<>();
  private int nextColumn;

  Listing(Page page, int headerRow, int firstColumn, int rows) {
    this.page = page;
    this.headerRow = headerRow;
    this.rows = rows;
    nextColumn = firstColumn;
  }

  private Column add(@Nullable String header, Format format) {
    page.put(headerRow, nextColumn, header, Role.HEADER, format.isText() ? format : Format.GENERAL);
    page.sheet().getRow(headerRow).setHeightInPoints(HEADER_HEIGHT);
    Column column = new Column(page.sheet(), nextColumn++, headerRow + 1, rows);
    if (header != null) {
      columns.put(header, column);
    }
    return column;
  }

  /** Values for the user to change; rows beyond them are marked and left blank. */
  Column inputs(String header, Format format, List<?> values) {
    Column column = add(header, format);
    for (int row = 0; row < rows; row++) {
      page.put(
          column.firstRow() + row,
          column.index(),
          row < values.size() ? values.get(row) : null,
          Role.INPUT,
          format);
    }
    return column;
  }

  Column formula(String header, Format format, String formula) {
    Column column = add(header, format);
    for (int row = 0; row < rows; row++) {
      page.formula(column.firstRow() + row, column.index(), resolve(formula, row), format);
    }
    return column;
  }

  /** One array formula under these headers. */
  List<Column> array(String formula, List<String> headers, Format... formats) {
    return fill(resolve(formula, 0), headers, headerRow + 1, formats);
  }

  /** The same with each column divided by its number, which puts Greeks in a desk's units. */
  List<Column> scaled(
      String formula, List<Integer> divisors, List<String> headers, Format... formats) {
    String row = divisors.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}"));
    return fill(resolve(formula, 0) + "/" + row, headers, headerRow + 1, formats);
  }

  /** One array formula that gives its own headers. */
  List<Column> table(String formula, Format... formats) {
    return fill(resolve(formula, 0), List.of(), headerRow, formats);
  }

  /** A table of VOL_TABLE's, cut or padded to these rows and columns. */
  List<Column> view(String handle, String view, Format... formats) {
    return table(
        "VOL_TABLE(" + handle + ",\"" + view + "\"," + (rows + 1) + "," + formats.length + ")",
        formats);
  }

  /** VOL_SMILE's table, as {t}, {Strike}, {k}, {Bid}, {Ask}, and the model under the given name. */
  void smile(String surface, String expiry, String model) {
    List<Column> given =
        table(
            "VOL_SMILE(" + surface + "," + expiry + "," + rows + ")",
            YEARS,
            LEVEL,
            PARAMETER,
            VOL,
            VOL,
            VOL);
    List<String> names = List.of("t", "Strike", "k", "Bid", "Ask", model);
    for (int index = 0; index < names.size(); index++) {
      call(names.get(index), given.get(index));
    }
  }

  private List<Column> fill(String formula, List<String> headers, int firstRow, Format[] formats) {
    List<Column> filled = new ArrayList<>();
    for (Format format : formats) {
      Column column = add(headers.isEmpty() ? null : headers.get(filled.size()), format);
      for (int row = 0; row < rows; row++) {
        page.reserve(column.firstRow() + row, column.index(), format);
      }
      filled.add(column);
    }
    page.arrayFormula(
        new CellRangeAddress(firstRow, headerRow + rows, filled.get(0).index(), nextColumn - 1),
        formula);
    return filled;
  }

  Column column(String header) {
    return Objects.requireNonNull(columns.get(header), header);
  }

  /** Lets formulas refer to a column that a table gave. */
  Column call(String header, Column column) {
    columns.put(header, column);
    return column;
  }

  /**
   * Rows picked evenly from a column whose length changes, as the times beside it show. A chart
   * needs every cell to be a number: empty text on its axis makes Excel plot against 1, 2, 3.
   */
  Column sampled(String header, Format format, Column source, Column times) {
    return formula(
        header,
        format,
        "INDEX(" + source.address() + ",1+ROUND({0..1}*(COUNT(" + times.address() + ")-1),0))");
  }

  private String range(String name, int row) {
    Column column = column(name.replace(SO_FAR, ""));
    CellRangeAddress area = column.area();
    if (name.endsWith(SO_FAR)) {
      area.setLastRow(column.firstRow() + row);
    }
    return area.formatAsString(null, true);
  }

  private String resolve(String formula, int row) {
    return REFERENCE
        .matcher(
            formula
                .replace("{0..1}", row + "/" + (rows - 1))
                .replace("{1..n}", String.valueOf(row + 1)))
        .replaceAll(
            reference -> {
              boolean whole = reference.group(1) == null;
              return Matcher.quoteReplacement(
                  whole ? range(reference.group(2), row) : column(reference.group(1)).cell(row));
            });
  }
}
