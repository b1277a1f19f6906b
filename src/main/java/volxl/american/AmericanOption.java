package volxl.american;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.numerics.OptionType;
import volxl.numerics.Roots;

/**
 * A call or a put that may be exercised at any time. The stock is lognormal between its ex-dates
 * and drops by each cash dividend; the vol is that of the stock itself, as a decimal.
 *
 * <p>With a yield alone the price comes from the exercise boundary's integral equation, in a few
 * microseconds. With cash dividends, or two boundaries, it comes from finite differences, in about
 * a millisecond. docs/methods/american.md gives the methods, their errors and their sources.
 *
 * @param strike positive, in the stock's currency
 * @param t years to expiry; 0 gives the intrinsic value
 * @param type call or put
 */
@API(status = STABLE)
public record AmericanOption(double strike, double t, OptionType type) {
  private static final double HIGHEST_VOL = 4.999;

  /** Prices within this share of the spot or the strike are the same, but for rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * Checks the numbers.
   *
   * @throws InputException if the strike is not positive, or t is not from 0 to 100
   */
  public AmericanOption {
    Require.positive("strike", strike);
    if (t != 0) {
      Require.years("t", t);
    }
  }

  /**
   * Today's price, in the stock's currency.
   *
   * @throws InputException if the vol is not from 0 to below 5, or the dividends until expiry are
   *     worth as much as the stock
   */
  public double price(Stock stock, double vol) {
    requireSolvent(stock);
    Require.vol("vol", vol);
    return t == 0 ? intrinsic(stock) : new Method(this, stock, vol, false).at(vol).at(stock.spot());
  }

  /**
   * The vol that gives a price; 0 if that is the price at no vol and above what exercise pays now.
   *
   * @throws InputException if no vol below 5 gives the price, or if it is what exercise pays now,
   *     which a whole range of vols gives
   */
  public double impliedVol(Stock stock, double price) {
    Require.years("t", t);
    double intrinsic = intrinsic(stock);
    double rounding = intrinsic > 0 ? ROUNDING * Math.max(strike, stock.spot()) : 0;
    if (Require.finite("price", price) < intrinsic - rounding) {
      throw refusal(price, "is below the intrinsic value, ", intrinsic);
    }
    DoubleUnaryOperator excess = vol -> price(stock, vol) - price;
    double high = 0.4;
    double low = high / 2;
    while (excess.applyAsDouble(high) <= rounding) {
      if (high == HIGHEST_VOL) {
        throw refusal(price, "must be below the value at a vol of 500%, ", price(stock, high));
      }
      low = high;
      high = Math.min(2 * high, HIGHEST_VOL);
    }
    while (low > 0 && excess.applyAsDouble(low) > rounding) {
      high = low;
      low = low > 0.01 ? low / 2 : 0;
    }
    if (intrinsic > 0 && price <= intrinsic + rounding && excess.applyAsDouble(low) <= rounding) {
      double top = high;
      double highest =
          top * Roots.largestShare(share -> excess.applyAsDouble(share * top) <= rounding);
      throw InputException.outOfRange(
          "price",
          price,
          "is the intrinsic value, so it tells no vol: the option is exercised at once at any vol up to "
              + Text.number(highest, 3));
    }
    double atLow = excess.applyAsDouble(low);
    if (low == 0 && atLow > 1e-9 * price) {
      throw refusal(price, "is below the value at zero vol, ", price + atLow);
    }
    if (price == 0 || atLow >= 0) {
      return price == 0 ? 0 : low;
    }
    return new BrentSolver(1e-14, 1e-10, 0).solve(1000, excess::applyAsDouble, low, high);
  }

  private static InputException refusal(double price, String reason, double bound) {
    return InputException.outOfRange("price", price, reason + Text.number(bound, 10));
  }

  /**
   * The Greeks to the spot. Where the option is exercised at once they are those of its payoff.
   *
   * @throws InputException as {@link #price} does, and if the vol or t is 0
   */
  public AmericanGreeks greeks(Stock stock, double vol) {
    requireSolvent(stock);
    Require.years("t", t);
    Require.positive("vol", Require.vol("vol", vol));
    Method method = new Method(this, stock, vol, true);
    double spot = stock.spot();
    Profile middle = method.at(vol);
    double price = middle.at(spot);
    if (middle.exercised().test(spot)) {
      return new AmericanGreeks(type == OptionType.CALL ? 1 : -1, 0, 0, 0, 0, 0);
    }
    AmericanGreeks greeks = middle.greeks(spot, vol, method::at);
    double carry = stock.rate() * price - (stock.rate() - stock.yield()) * spot * greeks.delta();
    return new AmericanGreeks(
        Profile.boundedDelta(greeks.delta(), type, stock.discount(t) * stock.growth(t)),
        greeks.gamma(),
        greeks.vega(),
        greeks.theta() + carry,
        greeks.vanna(),
        greeks.volga());
  }

  private double intrinsic(Stock stock) {
    return type.intrinsic(stock.spot(), strike);
  }

  private void requireSolvent(Stock stock) {
    if (!stock.dividends().isEmpty() && !(stock.forward(t) > 0)) {
      throw InputException.outOfRange(
          "dividends",
          null,
          "those until expiry are worth "
              + Text.number(stock.spot() - stock.forward(t) / stock.growth(t), 6)
              + " today, which leaves nothing of a stock at "
              + Text.show(stock.spot())
              + "; give each as years and then a cash amount for one share");
    }
  }
}
