package volxl.surface.fit;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.market.Dates;

/**
 * A day with a move of its own, such as earnings. It counts for expiries on or after its date.
 *
 * @param date the first close that has the move in it
 * @param move the standard deviation of the log return that it adds, as a decimal; null to have the
 *     quotes imply it
 */
@API(status = STABLE)
public record Event(LocalDate date, @Nullable Double move) {
  public Event {
    if (move != null && Require.nonNegative("events: move", move) >= 1) {
      throw InputException.outOfRange(
          "events: move", move, "must be a decimal below 1; for a move of 6% write 0.06");
    }
  }

  /**
   * Reads a column of dates, with an optional second of moves. Blank rows and a header are passed
   * over, and a single row may hold several dates.
   *
   * @throws InputException naming the row that cannot be read
   */
  public static List<Event> read(Table cells) {
    Table table = cells.trimmed();
    if (table.rows() == 1 && table.columns() > 1 && isDate(table.get(0, 1))) {
      return read(
          Table.of(
              IntStream.range(0, table.columns())
                  .<@Nullable Object[]>mapToObj(column -> new Object[] {table.get(0, column)})
                  .toList()));
    }
    if (table.columns() > 2 || table.rows() > FitSettings.MAX_EVENTS) {
      throw InputException.unreadable(
          "events",
          null,
          "must have a column of dates, an optional one of moves, and at most "
              + FitSettings.MAX_EVENTS
              + " rows");
    }
    List<Object> dates =
        IntStream.range(0, table.rows())
            .mapToObj(row -> table.get(row, 0))
            .filter(Objects::nonNull)
            .toList();
    Dates.Order order = Dates.settle("events", dates, Dates.Order.AUTO);
    List<Event> events = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Object date = table.get(row, 0);
      Object move = table.columns() > 1 ? table.get(row, 1) : null;
      String where = "events: row " + (row + 1);
      boolean header =
          row == 0
              && date instanceof String text
              && text.matches("\\D+")
              && !(move instanceof Double);
      if (date == null && move != null) {
        throw InputException.unreadable(where, move, "is a move with no date");
      }
      if (date != null && !header) {
        events.add(
            new Event(Dates.date(where, date, order), move == null ? null : size(where, move)));
      }
    }
    return events;
  }

  private static boolean isDate(@Nullable Object cell) {
    return cell != null && Dates.isDate(cell);
  }

  private static double size(String where, Object move) {
    return Text.decimalOrPercent(move.toString())
        .orElseThrow(() -> InputException.unreadable(where, move, "must be a move, such as 0.06"));
  }
}
