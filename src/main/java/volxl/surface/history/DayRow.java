package volxl.surface.history;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Text;

/**
 * A row of a history: a day that was fitted, or why a day or a file was not.
 *
 * @param file its path within the folder; empty if the source is one table
 * @param date null if it failed before that was known
 * @param day null if it failed
 * @param reason empty if it did not
 */
@API(status = INTERNAL)
public record DayRow(
    String file, @Nullable LocalDate date, @Nullable FittedDay day, String reason) {
  public static DayRow of(String file, FittedDay day) {
    return new DayRow(file, day.date(), day, "");
  }

  public static DayRow failed(String file, @Nullable LocalDate date, String reason) {
    return new DayRow(file, date, null, reason);
  }

  /** The same day, left out for this reason. */
  DayRow leftOut(String why) {
    return failed(file, date, why);
  }

  /** The day of a row that did not fail. */
  FittedDay fitted() {
    return Objects.requireNonNull(day);
  }

  /** The file and the reason; empty for a day that was fitted. */
  public String error() {
    return file.isEmpty() || reason.isEmpty() ? reason : Text.oneLine(file) + ": " + reason;
  }
}
