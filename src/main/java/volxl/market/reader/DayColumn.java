package volxl.market.reader;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Table;
import volxl.market.raw.Findings;
import volxl.market.raw.ReaderOptions;
import volxl.market.table.Role;

/**
 * Where a table keeps the day of each row's quotes. Rows and columns count from 0.
 *
 * @param headerRow -1 if the option "columns" stands for a header
 * @param expiries the first rows' expiries, which may show the order of day and month
 */
@API(status = INTERNAL)
public record DayColumn(int headerRow, int column, List<Object> expiries) {
  /**
   * From a table's first rows, as they are written. Empty if it has no such column, or is no chain,
   * for which reading it gives the reason.
   */
  public static Optional<DayColumn> find(Table head, Options options) {
    try {
      return in(ChainReader.cells(head, options), options);
    } catch (InputException unclear) {
      // Only the layout is wanted, so a cell that may have either decimal mark can take any.
      return Stream.of("point", "comma")
          .flatMap(mark -> withMark(head, mark, options).stream())
          .findFirst();
    }
  }

  private static Optional<DayColumn> withMark(Table head, String mark, Options options) {
    try {
      return in(ChainReader.cells(head, Options.parse("decimal=" + mark)), options);
    } catch (InputException noChain) {
      return Optional.empty();
    }
  }

  private static Optional<DayColumn> in(Table table, Options options) {
    Layout layout = Layout.find(table, new ReaderOptions(options), new Findings()).orElse(null);
    Integer column = layout == null ? null : layout.shared().get(Role.DATE);
    if (layout == null || column == null) {
      return Optional.empty();
    }
    List<Object> expiries =
        IntStream.range(layout.headerRow() + 1, table.rows())
            .mapToObj(row -> layout.cell(table, row, layout.sides().get(0), Role.EXPIRY))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return Optional.of(new DayColumn(layout.headerRow(), column, expiries));
  }
}
