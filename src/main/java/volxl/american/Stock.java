package volxl.american;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;

/**
 * A stock with a flat rate and a flat yield.
 *
 * @param spot today's price, above 0
 * @param rate the interest rate: a decimal, continuously compounded, of either sign
 * @param yield what holding the stock earns beside its cash dividends, such as its borrow fee; in
 *     the rate's units
 * @param dividends in any order
 */
@API(status = STABLE)
public record Stock(double spot, double rate, double yield, List<Dividend> dividends)
    implements Underlying {
  /**
   * Checks the numbers.
   *
   * @throws InputException if the spot is not positive, the rate or the yield is 1 or more in size,
   *     or there are more than {@link Dividend#MAX_COUNT} dividends
   */
  public Stock {
    Require.positive("spot", spot);
    requireRate("rate", rate);
    requireRate("yield", yield);
    Require.whole("dividends: rows", dividends.size(), 0, Dividend.MAX_COUNT);
    dividends =
        dividends.isEmpty()
            ? List.of()
            : dividends.stream().sorted(Comparator.comparingDouble(Dividend::t)).toList();
  }

  /** A stock with no cash dividends. */
  public Stock(double spot, double rate, double yield) {
    this(spot, rate, yield, List.of());
  }

  /**
   * Gives back a rate or a yield.
   *
   * @throws InputException if it is 1 or more in size, and so most likely a percentage
   */
  public static double requireRate(String name, double rate) {
    if (Math.abs(Require.finite(name, rate)) >= 1) {
      throw InputException.outOfRange(
          name,
          rate,
          "must be a decimal; it looks like a percentage: write " + Text.show(rate / 100));
    }
    return rate;
  }

  @Override
  public double growth(double t) {
    return Math.exp((rate - this.yield) * t);
  }

  @Override
  public double discount(double t) {
    return Math.exp(-rate * t);
  }
}
