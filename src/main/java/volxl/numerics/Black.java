package volxl.numerics;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;

/**
 * Black's formula and its inverse, to the precision that the inputs allow, far into the wings.
 * Prices are undiscounted unless a method takes a discount factor; {@code t} is in years.
 */
@API(status = STABLE)
public final class Black {
  private Black() {}

  /**
   * The undiscounted price at a vol given as a decimal. At zero vol or time, the intrinsic value.
   *
   * @throws InputException if the forward or the strike is not positive, or t or the vol is
   *     negative
   */
  public static double price(double forward, double strike, double t, double vol, OptionType type) {
    Require.positive("forward", forward);
    Require.positive("strike", strike);
    double deviation = Require.nonNegative("vol", vol) * Math.sqrt(Require.nonNegative("t", t));
    double timeValue = NormalisedBlack.price(distance(forward, strike), deviation);
    return type.intrinsic(forward, strike) + scale(forward, strike) * timeValue;
  }

  /**
   * The derivative of the price in the vol, per unit. At zero vol it is 0, except at the money. A
   * vol of NaN, as {@link #impliedVolOrNaN} may give, gives NaN.
   *
   * @throws InputException if the forward or the strike is not positive, or t or the vol is
   *     negative
   */
  public static double vega(double forward, double strike, double t, double vol) {
    Require.positive("forward", forward);
    Require.positive("strike", strike);
    double rootT = Math.sqrt(Require.nonNegative("t", t));
    double deviation = Double.isNaN(vol) ? vol : Require.nonNegative("vol", vol) * rootT;
    double logVega =
        NormalisedBlack.logVega(distance(forward, strike), Math.max(deviation, Double.MIN_NORMAL));
    return scale(forward, strike) * rootT * Math.exp(logVega);
  }

  /**
   * The vol of a discounted price. A price at intrinsic value, to within its rounding, gives 0.
   *
   * @throws InputException if no vol gives this price
   */
  public static double impliedVol(
      double forward, double strike, double t, double price, OptionType type, double discount) {
    Require.positive("forward", forward);
    Require.positive("strike", strike);
    Require.positive("t", t);
    Require.positive("discount", discount);
    double vol =
        impliedVolOrNaN(forward, strike, t, Require.finite("price", price) / discount, type);
    if (!Double.isNaN(vol)) {
      return vol;
    }
    double intrinsic = discount * type.intrinsic(forward, strike);
    String reason =
        price < intrinsic
            ? "is below the intrinsic value, " + Text.number(intrinsic, 10)
            : "must be below the value at infinite vol, "
                + Text.number(discount * ceiling(forward, strike, type), 10);
    throw InputException.outOfRange("price", price, reason);
  }

  /** For loops over many quotes: the vol of an undiscounted price, or NaN where there is none. */
  public static double impliedVolOrNaN(
      double forward, double strike, double t, double price, OptionType type) {
    double intrinsic = type.intrinsic(forward, strike);
    double timeValue = price - intrinsic;
    double rounding = intrinsic > 0 ? Math.ulp(Math.max(forward, strike)) : 0;
    double room = ceiling(forward, strike, type) - price;
    if (!(timeValue >= -rounding && room > 0)) {
      return Double.NaN;
    }
    if (timeValue <= rounding) {
      return 0;
    }
    double scale = scale(forward, strike);
    return NormalisedBlack.deviation(distance(forward, strike), timeValue / scale, room / scale)
        / Math.sqrt(t);
  }

  private static double ceiling(double forward, double strike, OptionType type) {
    return type == OptionType.CALL ? forward : strike;
  }

  private static double scale(double forward, double strike) {
    return Math.sqrt(forward) * Math.sqrt(strike);
  }

  /** |ln(forward / strike)|, keeping its digits near the money. */
  private static double distance(double forward, double strike) {
    return Math.log1p(Math.abs(forward - strike) / Math.min(forward, strike));
  }
}
