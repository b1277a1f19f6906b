package volxl.market.carry;

import java.util.List;
import volxl.american.Dividend;
import volxl.market.Expiry;
import volxl.market.StockCurve;

/**
 * The underlying, as far as it is known before its forwards are.
 *
 * @param spot NaN if it is not known
 * @param dividends those to come, by rising time
 * @param knowsPayouts whether the user or the table gives dividends, a yield or the forward itself
 */
record Share(double spot, List<Dividend> dividends, boolean knowsPayouts) {
  Share at(double otherSpot) {
    return new Share(otherSpot, dividends, knowsPayouts);
  }

  StockCurve curve(List<Expiry> expiries) {
    return new StockCurve(spot, expiries, dividends);
  }

  /** What the dividends until t are worth today, at a flat rate of growth. */
  double dividendsWorth(double t, double growth) {
    return dividends.stream()
        .filter(dividend -> dividend.fallsBy(t))
        .mapToDouble(dividend -> dividend.amount() * Math.exp(-growth * dividend.t()))
        .sum();
  }

  /** The spot that grows to this forward at a flat rate, and pays its dividends on the way. */
  double spotBehind(double forward, double t, double growth) {
    return forward * Math.exp(-growth * t) + dividendsWorth(t, growth);
  }
}
