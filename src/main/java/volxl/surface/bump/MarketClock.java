package volxl.surface.bump;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import volxl.surface.ForwardCurve;
import volxl.time.DayCount;
import volxl.time.Session;
import volxl.time.Stamp;
import volxl.time.Valuation;

/** The clock on which a curve's instant was read. */
final class MarketClock {
  private static final double A_SECOND = DayCount.HOUR / 3600;

  private MarketClock() {}

  /**
   * An instant on that clock. Unlike the stamp of quotes, one outside trading hours is not taken
   * back to the last close: a spot trades on, and time passes.
   */
  static Valuation read(ForwardCurve curve, Stamp stamp) {
    Session session = session(curve);
    Stamp here = session.local(stamp);
    LocalDate day = here.date();
    return new Valuation(day, Objects.requireNonNullElse(here.time(), session.close()), session);
  }

  /** As {@link ForwardCurve#timeOfDay}, from which the clock can be read again. */
  static String timeOfDay(Valuation instant) {
    return instant.time() + " " + instant.session().zone();
  }

  private static Session session(ForwardCurve curve) {
    String timeOfDay = curve.timeOfDay();
    if (timeOfDay == null) {
      return Session.NEW_YORK;
    }
    String[] parts = timeOfDay.split(" ", 2);
    LocalTime close =
        LocalTime.parse(parts[0]).plusSeconds(Math.round(curve.untilClose() / A_SECOND));
    ZoneId zone = ZoneId.of(parts[1]);
    return zone.normalized().equals(ZoneOffset.UTC)
        ? Session.CRYPTO.withClose(close)
        : Session.closingAt(close, zone);
  }
}
