package volxl.product.book;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.market.Expiry;
import volxl.product.PastCloses;
import volxl.product.Payoff;
import volxl.product.Trade;
import volxl.surface.ForwardCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.time.DayCount;

/**
 * A market on which a book is valued again, and how the spot got there.
 *
 * @param way a scenario of the book's curve, which has the time that passed and the new spot
 * @param real what is known of real days; null if the spot went as in that scenario
 */
@API(status = INTERNAL)
public record Outlook(ForwardCurve way, VolSurface market, @Nullable RealDays real) {
  /**
   * Days that really passed.
   *
   * @param settlement the spot at a time of the book's curve
   * @param expected those days along the forward. A holder decided on exercise by this, not knowing
   *     what was to come
   */
  public record RealDays(PastCloses closes, DoubleUnaryOperator settlement, Outlook expected) {}

  /** What remains of an exotic, and the cash that it paid on the way. */
  public record Carried(Payoff payoff, double paid) {}

  /** A surface that one bump made from the book's. */
  public static Outlook of(VolSurface bumped) {
    return new Outlook(bumped.forwards(), bumped, null);
  }

  /** The same days, ending on another market. */
  public Outlook on(VolSurface other) {
    return new Outlook(way, other, real);
  }

  /** The curve on which the book was read. */
  ForwardCurve before() {
    return Objects.requireNonNull(way.before());
  }

  double years() {
    return way.elapsed();
  }

  /** The spot at a time of the book's curve, up to {@link #years}. */
  double level(double t) {
    return real == null ? way.passedLevel(t) : real.settlement.applyAsDouble(t);
  }

  /** The years then left to an expiry; 0 once it has passed. */
  public double left(double t) {
    double left = Bump.remaining(t, years());
    if (real != null && left > 0) {
      // Two days' quotes may count the time to one expiry a few minutes apart.
      for (Expiry expiry : market.forwards().expiries()) {
        if (Math.abs(expiry.t() - left) < DayCount.HOUR / 2) {
          return expiry.t();
        }
      }
    }
    return left;
  }

  /** The same contract, with the fixings of those days past. */
  public Carried carry(Trade trade) {
    ForwardCurve now = market.forwards();
    Trade carried = real == null ? trade.after(way) : trade.until(now, years(), real.closes);
    boolean arrived = real != null || now.equals(way);
    return new Carried(
        (arrived ? carried : carried.until(now, 0, PastCloses.NONE)).payoff(), carried.paid());
  }

  Outlook deciding() {
    return real == null ? this : real.expected;
  }
}
