package volxl.time;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A moment as somebody wrote it.
 *
 * @param date the day, on the same clock as the time
 * @param time null if only the day is known
 * @param zone null if the time is on the market's own clock
 */
@API(status = STABLE)
public record Stamp(LocalDate date, @Nullable LocalTime time, @Nullable ZoneId zone) {
  /** A day with no time, which for quotes means its close. */
  public static Stamp of(LocalDate date) {
    return new Stamp(date, null, null);
  }

  /** A time on the market's own clock. */
  public static Stamp of(LocalDateTime moment) {
    return new Stamp(moment.toLocalDate(), moment.toLocalTime(), null);
  }

  /** The date and time as written, at midnight if there is no time. */
  public LocalDateTime written() {
    return date.atTime(time == null ? LocalTime.MIDNIGHT : time);
  }

  // Written out, since Java takes long to generate the first of these.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stamp that
        && date.equals(that.date)
        && Objects.equals(time, that.time)
        && Objects.equals(zone, that.zone);
  }

  @Override
  public int hashCode() {
    return Objects.hash(date, time, zone);
  }

  /** Text that reads back as this stamp, such as "2025-03-03 10:00 America/New_York". */
  @Override
  public String toString() {
    return date + (time == null ? "" : " " + time + (zone == null ? "" : " " + zone));
  }
}
