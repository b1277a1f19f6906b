package volxl.product.book;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import volxl.american.Dividend;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.numerics.BlackGreeks;
import volxl.numerics.OptionType;
import volxl.surface.AmericanMarks;
import volxl.surface.ForwardCurve;
import volxl.surface.SmileGreeks;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/**
 * A holding of one contract.
 *
 * @param row where it stands in the user's table, counted from 1
 * @param quantity contracts held; negative if short
 * @param multiplier units of the underlying in one contract
 * @param kind what it pays
 * @param strike in the forward's units; for a future, the price at which it was traded; 0 for
 *     shares
 * @param t years to expiry; 0 if it has expired, and for shares
 * @param american whether an option may be exercised early
 */
@API(status = STABLE)
public record Position(
    int row,
    double quantity,
    double multiplier,
    Kind kind,
    double strike,
    double t,
    boolean american) {
  /** What the contract pays. */
  public enum Kind {
    CALL,
    PUT,
    FUTURE,
    /** Shares of the underlying, which are worth the spot and receive its cash dividends. */
    STOCK
  }

  /**
   * Checks the numbers.
   *
   * @throws InputException if the multiplier or the strike is not positive, or t is negative
   */
  public Position {
    Require.finite("quantity", quantity);
    Require.positive("multiplier", multiplier);
    if (kind == Kind.STOCK) {
      Require.between("strike", strike, 0, 0);
      Require.between("t", t, 0, 0);
    } else {
      Require.positive("strike", strike);
      Require.nonNegative("t", t);
    }
  }

  /** Units of the underlying. */
  public double units() {
    return quantity * multiplier;
  }

  /** Whether it is an option that has not expired, so that its value depends on a vol. */
  public boolean hasVol() {
    return kind != Kind.FUTURE && t > 0;
  }

  boolean hasExpired() {
    return kind != Kind.STOCK && t == 0;
  }

  /** The discounted value of the whole holding. A future is margined, and so not discounted. */
  public double value(VolSurface surface) {
    if (!hasVol()) {
      return payoff(surface.forwards().forward(t));
    }
    return units()
        * (american
            ? new AmericanMarks(surface, t).price(strike, type())
            : surface.price(strike, t, type()));
  }

  /** What the whole holding pays if the underlying ends at this level. */
  public double payoff(double level) {
    Require.nonNegative("level", level);
    boolean linear = kind == Kind.FUTURE || kind == Kind.STOCK;
    return units() * (linear ? level - strike : type().intrinsic(level, strike));
  }

  /**
   * The holding's value in a scenario, with the cash that it paid meanwhile.
   *
   * @param moved one bump away from the surface on which the position was read
   */
  @API(status = API.Status.INTERNAL)
  public double worth(VolSurface moved) {
    ForwardCurve now = moved.forwards();
    ForwardCurve before = Objects.requireNonNull(now.before());
    if (hasExpired()) {
      return payoff(before.forward(0));
    }
    if (kind == Kind.STOCK) {
      return payoff(now.forward(0) + paid(passed(before, now.elapsed())));
    }
    double left = Bump.remaining(t, now.elapsed());
    if (!american || kind != Kind.CALL || now.elapsed() == 0) {
      return held(moved, left);
    }
    Position one = oneUnit();
    return units()
        * Math.max(one.held(moved, left), exercised(now, before, Math.min(t, now.elapsed())));
  }

  private double held(VolSurface moved, double left) {
    return left > 0 ? withTime(left).value(moved) : payoff(moved.forwards().passedLevel(t));
  }

  /** The most that one call has made by then if it took the stock just before an ex-date. */
  private double exercised(ForwardCurve now, ForwardCurve before, double until) {
    List<Dividend> passed = passed(before, until);
    double best = 0;
    for (int first = 0; first < passed.size(); first++) {
      double owed = strike * before.discount(passed.get(first).t()) / before.discount(until);
      best =
          Math.max(
              best, now.passedLevel(until) + paid(passed.subList(first, passed.size())) - owed);
    }
    return best;
  }

  private static List<Dividend> passed(ForwardCurve curve, double years) {
    return curve.dividends().stream().filter(each -> years > 0 && each.fallsBy(years)).toList();
  }

  private static double paid(List<Dividend> dividends) {
    return dividends.stream().mapToDouble(Dividend::amount).sum();
  }

  /** The Greeks of the whole holding; all 0 once it has expired. */
  public SmileGreeks greeks(VolSurface surface) {
    if (hasVol()) {
      SmileGreeks one =
          american
              ? new AmericanMarks(surface, t).greeks(strike, type())
              : SmileGreeks.of(surface, strike, t, type());
      return one.times(units());
    }
    double delta = hasExpired() ? 0 : units();
    return new SmileGreeks(BlackGreeks.linear(delta), delta);
  }

  Position oneUnit() {
    return new Position(row, 1, 1, kind, strike, t, american);
  }

  private Position withTime(double years) {
    return new Position(row, quantity, multiplier, kind, strike, years, american);
  }

  private OptionType type() {
    return kind == Kind.PUT ? OptionType.PUT : OptionType.CALL;
  }
}
