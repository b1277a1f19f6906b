package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Table;
import volxl.core.Text;

/**
 * An event on a surface's variance clock.
 *
 * @param date the day of the event
 * @param t the time in years by which it has happened
 * @param move the standard deviation of the log return that it adds, as the surface prices it
 * @param implied what the quotes alone make of that move; NaN if they cannot tell
 * @param source whether the move was given, implied or assumed
 */
@API(status = STABLE)
public record EventMove(LocalDate date, double t, double move, double implied, Source source) {
  /** Where a move's size comes from. */
  public enum Source {
    /** The user's table. */
    GIVEN,
    /** The quotes. */
    IMPLIED,
    /** The other events, or else it is 0. */
    ASSUMED
  }

  static Table table(List<EventMove> events) {
    Table.Builder table = Table.withHeaders("event", "t", "move", "implied move", "source");
    events.forEach(
        event ->
            table.row(event.date, event.t, event.move, event.implied, Text.word(event.source)));
    return table.build();
  }
}
