package volxl.market.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;

/** The rows of a table in memory. A row's place is its index. */
record HeldRows(TableSource whole, Table table) implements TableRows {
  @Override
  public Table head() {
    List<@Nullable Object[]> rows = new ArrayList<>();
    copy(0, Math.min(HEAD_ROWS, table.rows()), rows);
    return Table.of(rows);
  }

  @Override
  public void scan(int skipped, List<Integer> columns, Consumer<Row> visitor) {
    for (int row = skipped; row < table.rows(); row++) {
      int filled = 0;
      for (int at = 0; at < table.columns() && filled < 2; at++) {
        filled += table.get(row, at) == null ? 0 : 1;
      }
      if (filled > 0) {
        List<@Nullable Object> cells = new ArrayList<>(columns.size());
        for (int column : columns) {
          cells.add(table.get(row, column));
        }
        visitor.accept(new Row(row, cells, filled == 1, row, row + 1L));
      }
    }
  }

  @Override
  public TableSource part(int leading, Runs runs) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    copy(0, leading, rows);
    for (int run = 0; run < runs.count(); run++) {
      copy((int) runs.from(run), (int) runs.to(run), rows);
    }
    return TableSource.of(new TableFile(Table.of(rows).trimmed(), whole.cells().notes()));
  }

  private void copy(int from, int to, List<@Nullable Object[]> rows) {
    for (int row = from; row < to; row++) {
      @Nullable Object[] cells = new Object[table.columns()];
      for (int column = 0; column < cells.length; column++) {
        cells[column] = table.get(row, column);
      }
      rows.add(cells);
    }
  }
}
