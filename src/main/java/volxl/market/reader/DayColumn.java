package volxl.market.reader;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
 * @param contract the columns that tell one option from another, with any expiry first
 */
@API(status = INTERNAL)
public record DayColumn(int headerRow, int column, List<Integer> contract) {
  private static final List<Role> CONTRACT =
      List.of(Role.EXPIRY, Role.SYMBOL, Role.ROOT, Role.TYPE, Role.T, Role.DAYS);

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
    Map<Role, Integer> own = layout.sides().get(0).columns();
    List<Integer> contract =
        Stream.concat(CONTRACT.stream(), Stream.of(layout.placing()))
            .map(role -> own.getOrDefault(role, layout.shared().get(role)))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return Optional.of(new DayColumn(layout.headerRow(), column, contract));
  }
}
