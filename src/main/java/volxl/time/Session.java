package volxl.time;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A market's trading hours on its own clock. One that never shuts opens at its close, which is then
 * the hour at which its options expire.
 */
@API(status = INTERNAL)
public record Session(ZoneId zone, LocalTime open, LocalTime close) {
  public static final Session NEW_YORK =
      of("America/New_York", LocalTime.of(9, 30), LocalTime.of(16, 0));
  public static final Session FRANKFURT =
      of("Europe/Berlin", LocalTime.of(9, 0), LocalTime.of(17, 30));
  public static final Session LONDON =
      of("Europe/London", LocalTime.of(8, 0), LocalTime.of(16, 30));
  public static final Session MUMBAI =
      of("Asia/Kolkata", LocalTime.of(9, 15), LocalTime.of(15, 30));
  public static final Session HONG_KONG =
      of("Asia/Hong_Kong", LocalTime.of(9, 15), LocalTime.of(16, 0));
  public static final Session TOKYO = of("Asia/Tokyo", LocalTime.of(8, 45), LocalTime.of(15, 45));
  public static final Session CRYPTO = of("UTC", LocalTime.of(8, 0), LocalTime.of(8, 0));

  /** From New York's open, when AM-settled options expire, to its close. */
  private static final Duration MORNING_LEAD = Duration.ofMinutes(390);

  private static final double A_SECOND = DayCount.HOUR / 3600;
  private static final Duration LONGEST_DAY = Duration.ofMinutes(510);

  private static Session of(String zone, LocalTime open, LocalTime close) {
    return new Session(ZoneId.of(zone), open, close);
  }

  /** A market of which only the close is known. It is taken to open 8.5 hours earlier. */
  public static Session closingAt(LocalTime close, ZoneId zone) {
    LocalTime open = close.minus(LONGEST_DAY);
    return new Session(zone, open.isBefore(close) ? open : LocalTime.MIN, close);
  }

  /**
   * The market on whose clock some quotes were timed.
   *
   * @param timeOfDay their time and its zone; null means New York
   * @param untilClose the years from then to the close
   */
  public static Session ofQuotes(@Nullable String timeOfDay, double untilClose) {
    if (timeOfDay == null) {
      return NEW_YORK;
    }
    String[] parts = timeOfDay.split(" ", 2);
    LocalTime close = LocalTime.parse(parts[0]).plusSeconds(Math.round(untilClose / A_SECOND));
    ZoneId zone = ZoneId.of(parts[1]);
    return zone.normalized().equals(ZoneOffset.UTC)
        ? CRYPTO.withClose(close)
        : closingAt(close, zone);
  }

  /** The same market with another close, as on a half day. */
  public Session withClose(LocalTime other) {
    if (neverShuts()) {
      return new Session(zone, other, other);
    }
    return open.isBefore(other) ? new Session(zone, open, other) : closingAt(other, zone);
  }

  public boolean neverShuts() {
    return open.equals(close);
  }

  /** When AM-settled options expire. */
  public LocalTime morning() {
    return Duration.between(open, close).compareTo(MORNING_LEAD) > 0
        ? close.minus(MORNING_LEAD)
        : open;
  }

  /** The stamp on this market's clock. Midnight is how programs write a day with no time. */
  public Stamp local(Stamp stamp) {
    ZoneId written = stamp.zone();
    boolean midnight = LocalTime.MIDNIGHT.equals(stamp.time());
    if (stamp.time() == null || (midnight && (written == null || !neverShuts()))) {
      return Stamp.of(stamp.date());
    }
    if (written == null) {
      return stamp;
    }
    LocalDateTime here =
        stamp.written().atZone(written).withZoneSameInstant(zone).toLocalDateTime();
    return neverShuts()
        ? new Stamp(here.toLocalDate(), here.toLocalTime(), zone)
        : local(Stamp.of(here));
  }

  /** A day with no time means its close, and a time outside trading hours the last close. */
  public Valuation valuation(Stamp stamp) {
    Stamp here = local(stamp);
    LocalTime time = here.time();
    if (time == null || neverShuts()) {
      return new Valuation(here.date(), time == null ? close : time, this);
    }
    Predicate<LocalDate> closed = holidays().closed();
    if (!closed.test(here.date()) && !time.isBefore(open)) {
      return new Valuation(here.date(), time.isBefore(close) ? time : close, this);
    }
    return lastClose(here.date().minusDays(1), closed);
  }

  /** The close of this day, or of the Friday before if it is at a weekend. */
  public Valuation lastClose(LocalDate day) {
    return lastClose(day, neverShuts() ? never -> false : Holidays.NONE.closed());
  }

  private Valuation lastClose(LocalDate day, Predicate<LocalDate> closed) {
    return closed.test(day) ? lastClose(day.minusDays(1), closed) : new Valuation(day, close, this);
  }

  private Holidays holidays() {
    return zone.equals(NEW_YORK.zone) ? new Holidays(List.of("NYSE"), List.of()) : Holidays.NONE;
  }
}
