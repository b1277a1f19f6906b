package volxl.surface.bump;

import java.time.LocalDate;
import java.util.Objects;
import volxl.surface.ForwardCurve;
import volxl.time.Session;
import volxl.time.Stamp;
import volxl.time.Valuation;

/** The clock on which a curve's instant was read. */
final class MarketClock {
  private MarketClock() {}

  /**
   * An instant on that clock. Unlike the stamp of quotes, one outside trading hours is not taken
   * back to the last close: a spot trades on, and time passes.
   */
  static Valuation read(ForwardCurve curve, Stamp stamp) {
    Session session = Session.ofQuotes(curve.timeOfDay(), curve.untilClose());
    Stamp here = session.local(stamp);
    LocalDate day = here.date();
    return new Valuation(day, Objects.requireNonNullElse(here.time(), session.close()), session);
  }

  /** As {@link ForwardCurve#timeOfDay}, from which the clock can be read again. */
  static String timeOfDay(Valuation instant) {
    return instant.time() + " " + instant.session().zone();
  }
}
