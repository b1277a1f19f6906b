package volxl.market.table;

import static org.apiguardian.api.API.Status.STABLE;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Table;

/**
 * A file's cells: delimited text as it is written, the records of JSON, or one sheet of a workbook.
 *
 * @param table the cells, in which numbers and dates may still be text
 * @param notes what was assumed in reading them, such as the sheet
 */
@API(status = STABLE)
public record TableFile(Table table, List<String> notes) {
  /** A file with more rows is refused. */
  public static final int MAX_ROWS = 500_000;

  /** A file with more rows times columns is refused. */
  public static final int MAX_CELLS = 4_000_000;

  /**
   * Reads a file; a refusal is put down to the given argument.
   *
   * @param sheet a workbook's sheet; by default, the one with the most rows
   */
  public static TableFile read(String argument, String path, Optional<String> sheet) {
    return TableSource.open(argument, path, sheet).cells();
  }

  /** Text that was pasted into one column is split into cells; any other table stays as it is. */
  public static Table splitIfPasted(String argument, Table table) {
    StringBuilder lines = new StringBuilder();
    for (int row = 0; row < table.rows() && table.columns() > 0; row++) {
      Object first = table.get(row, 0);
      if (first != null && !(first instanceof String)) {
        return table;
      }
      for (int column = 1; column < table.columns(); column++) {
        if (table.get(row, column) != null) {
          return table;
        }
      }
      lines.append(first == null ? "" : first).append('\n');
    }
    try {
      return DelimitedText.parse(lines.toString());
    } catch (IOException e) {
      throw InputException.unreadable(argument, null, "cannot be read: " + e.getMessage());
    }
  }

  static void checkSize(long rows, long columns) throws IOException {
    if (rows > MAX_ROWS || rows * columns > MAX_CELLS) {
      throw new WorkbookFile.LimitException(
          "it is larger than the limit of " + MAX_ROWS + " rows and " + MAX_CELLS + " cells");
    }
  }
}
