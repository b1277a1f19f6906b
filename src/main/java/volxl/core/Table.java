package volxl.core;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An immutable rectangle of cells, as read from a range or a file, or reported to the user. A cell
 * is a Double, a String, a Boolean, or null for a blank. Rows and columns count from 0.
 */
@API(status = STABLE)
public final class Table {
  private final @Nullable Object[][] cells;
  private final int columns;

  private Table(@Nullable Object[][] cells, int columns) {
    this.cells = cells;
    this.columns = columns;
  }

  /**
   * Copies rows, padding short ones with blanks. Any number becomes a Double; NaN and empty text
   * become blanks; any other object, such as a date, becomes its text.
   */
  public static Table of(List<@Nullable Object[]> rows) {
    int columns = 0;
    for (@Nullable Object[] row : rows) {
      columns = Math.max(columns, row.length);
    }
    @Nullable Object[][] cells = new @Nullable Object[rows.size()][];
    int index = 0;
    for (@Nullable Object[] row : rows) {
      cells[index++] = padded(row, columns);
    }
    return new Table(cells, columns);
  }

  private static @Nullable Object[] padded(@Nullable Object[] row, int columns) {
    @Nullable Object[] cells = new Object[columns];
    for (int column = 0; column < row.length; column++) {
      cells[column] = cell(row[column]);
    }
    return cells;
  }

  /** Starts a table whose first row is these headers. */
  public static Builder withHeaders(String... headers) {
    return new Builder().row((Object[]) headers);
  }

  private static @Nullable Object cell(@Nullable Object value) {
    if (value == null || value instanceof Boolean) {
      return value;
    }
    if (value instanceof Number number) {
      if (Double.isNaN(number.doubleValue())) {
        return null;
      }
      return value instanceof Double ? value : Double.valueOf(number.doubleValue());
    }
    String text = value.toString();
    return text.isEmpty() ? null : text;
  }

  /** How many rows it has, with any header. */
  public int rows() {
    return cells.length;
  }

  /** How many columns it has, the same in every row. */
  public int columns() {
    return columns;
  }

  /**
   * One cell; null if it is blank.
   *
   * @throws InputException if it lies outside the table
   */
  public @Nullable Object get(int row, int column) {
    if (row < 0 || row >= cells.length || column < 0 || column >= columns) {
      throw outside(row, column);
    }
    return cells[row][column];
  }

  private InputException outside(int row, int column) {
    return InputException.outOfRange(
        "cell",
        null,
        Text.format(
            "row %d, column %d is outside %d rows by %d columns, counted from 0",
            row, column, cells.length, columns));
  }

  /** Without the blank rows and columns at its end, so that a generous range equals a tight one. */
  public Table trimmed() {
    int rows = 0;
    int used = 0;
    for (int row = 0; row < cells.length; row++) {
      int end = columns;
      while (end > 0 && cells[row][end - 1] == null) {
        end--;
      }
      rows = end > 0 ? row + 1 : rows;
      used = Math.max(used, end);
    }
    if (rows == cells.length && used == columns) {
      return this;
    }
    @Nullable Object[][] kept = new Object[rows][];
    for (int row = 0; row < rows; row++) {
      kept[row] = Arrays.copyOf(cells[row], used);
    }
    return new Table(kept, used);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table table && Arrays.deepEquals(cells, table.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(cells);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(cells);
  }

  /** Collects rows. */
  public static final class Builder {
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    private Builder() {}

    /** Adds a row, whose values become cells as in {@link Table#of}. */
    public Builder row(@Nullable Object... values) {
      rows.add(values.clone());
      return this;
    }

    /** The rows so far, padded to the longest. */
    public Table build() {
      return of(rows);
    }
  }
}
