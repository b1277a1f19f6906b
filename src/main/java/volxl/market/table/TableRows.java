package volxl.market.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;

/**
 * A table that is looked through once, and then taken apart by rows. A file of delimited text stays
 * on disk meanwhile, so it may be far larger than one that is read whole.
 */
@API(status = INTERNAL)
public interface TableRows {
  /** The rows of {@link #head}: more than any title, header and sample of the columns. */
  int HEAD_ROWS = 200;

  /**
   * A row that is not blank.
   *
   * @param index counted from 0
   * @param cells those of the columns that were asked for
   * @param lone whether the row has just one cell, as a heading does
   * @param from where it starts, for {@link Runs}
   */
  @API(status = INTERNAL)
  record Row(long index, List<@Nullable Object> cells, boolean lone, long from, long to) {}

  /** The rows of a range, or of any table in memory. */
  static TableRows of(String argument, TableSource source) {
    return new HeldRows(source, TableFile.splitIfPasted(argument, source.cells().table()));
  }

  /** The rows of any file that {@link TableFile#read} takes, or of a larger one of text. */
  static TableRows open(String argument, Path file, Optional<String> sheet) {
    return TextRows.open(argument, file)
        .orElseGet(() -> of(argument, TableSource.open(argument, file.toString(), sheet)));
  }

  /** The first rows, as they are written. */
  Table head();

  /** Shows each row after the first few. */
  void scan(int skipped, List<Integer> columns, Consumer<Row> visitor);

  /** The first few rows, and then these. */
  TableSource part(int leading, Runs rows);

  TableSource whole();
}
