package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.american.Dividend;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.market.StockCurve;

/**
 * How a scenario or a tick made one forward curve from another. Time passes while each date keeps
 * its forward; then the spot and the rates move, while cash dividends keep their amounts.
 *
 * @param from the curve that was moved
 * @param years the time that passed
 * @param spot the relative move of the spot: -0.05 is a fall of 5%
 * @param rate added to every continuous rate: 0.01 is a percentage point
 * @param live whether it really happened, so that the new curve is a market and no scenario
 * @param onFutures whether the forwards are futures, such as the VIX's, which do not follow the
 *     rates
 */
@API(status = STABLE)
public record CurveMove(
    ForwardCurve from, double years, double spot, double rate, boolean live, boolean onFutures) {
  /**
   * Checks the sizes.
   *
   * @throws InputException if time runs backwards, or the spot falls to zero or below
   */
  public CurveMove {
    Require.nonNegative("years", years);
    if (Require.finite("spot", spot) <= -1) {
      throw InputException.outOfRange("spot", spot, "must be above -1, which is a fall to zero");
    }
    Require.between("rate", rate, -1, 1);
  }

  /** A scenario's move of a stock or an index. */
  public CurveMove(ForwardCurve from, double years, double spot, double rate) {
    this(from, years, spot, rate, false, false);
  }

  /** What is added to the yearly growth of the forwards. */
  public double carry() {
    return onFutures ? 0 : rate;
  }

  /**
   * The new forward over the old one of the same date, t years after the move.
   *
   * @throws InputException if t is negative, or the stock is left with less than its dividends
   */
  public double ratio(double t) {
    double carried = Math.exp(carry() * Require.nonNegative("t", t));
    Double oldSpot = from.spot();
    if (oldSpot == null || from.dividends().isEmpty() || (spot == 0 && rate == 0)) {
      return carried * (1 + spot);
    }
    StockCurve stock = new StockCurve(oldSpot, from.expiries(), from.dividends());
    double gain = spot * from.forward(years) / stock.growth(years);
    for (Dividend dividend : from.dividends()) {
      if (dividend.fallsBy(years + t) && !(years > 0 && dividend.fallsBy(years))) {
        double cheaper = -Math.expm1(-carry() * (dividend.t() - years));
        gain += cheaper * dividend.amount() / stock.growth(dividend.t());
      }
    }
    double ratio = carried * (1 + gain * stock.growth(years + t) / from.forward(years + t));
    if (!(ratio > 0)) {
      throw InputException.outOfRange("spot", spot, "leaves less of the stock than its dividends");
    }
    return ratio;
  }

  double forward(double t) {
    return from.forward(years + t) * ratio(t);
  }

  double discount(double t) {
    return from.discount(years + t) / from.discount(years) * Math.exp(-rate * t);
  }
}
