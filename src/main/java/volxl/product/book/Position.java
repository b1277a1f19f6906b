package volxl.product.book;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.numerics.BlackGreeks;
import volxl.numerics.OptionType;
import volxl.surface.AmericanMarks;
import volxl.surface.EuropeanMarks;
import volxl.surface.SmileGreeks;
import volxl.surface.VolSurface;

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
    /** The right to buy at the strike. */
    CALL,
    /** The right to sell at the strike. */
    PUT,
    /** The forward less the strike, paid as it moves. */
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
    return american
        ? units() * new AmericanMarks(surface, t).price(strike, type())
        : value(new EuropeanMarks(surface, t));
  }

  double value(EuropeanMarks marks) {
    return units() * marks.price(strike, type());
  }

  /** What the whole holding pays if the underlying ends at this level. */
  public double payoff(double level) {
    Require.nonNegative("level", level);
    boolean linear = kind == Kind.FUTURE || kind == Kind.STOCK;
    return units() * (linear ? level - strike : type().intrinsic(level, strike));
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

  Position withTime(double years) {
    return new Position(row, quantity, multiplier, kind, strike, years, american);
  }

  private OptionType type() {
    return kind == Kind.PUT ? OptionType.PUT : OptionType.CALL;
  }
}
