package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;
import volxl.american.Dividend;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * What the user said of a chain's underlying, beyond its spot.
 *
 * @param american whether the listed options are American; the chain's vols are European anyway
 * @param dividends the cash dividends to come, in any order
 * @param yield a continuous dividend yield beside them, as a decimal; 0 if none was given
 */
@API(status = STABLE)
public record StockTerms(boolean american, List<Dividend> dividends, double yield) {
  /**
   * Sorts the dividends by time.
   *
   * @throws InputException if the yield is not finite
   */
  public StockTerms {
    Require.finite("yield", yield);
    dividends = dividends.stream().sorted(Comparator.comparingDouble(Dividend::t)).toList();
  }

  /**
   * The same terms so many years later, without the dividends that have then gone ex.
   *
   * @throws InputException if the years are negative or not finite
   */
  public StockTerms after(double years) {
    Require.nonNegative("years", years);
    return new StockTerms(
        american,
        dividends.stream()
            .filter(dividend -> years == 0 || !dividend.fallsBy(years))
            .map(dividend -> new Dividend(dividend.t() - years, dividend.amount()))
            .toList(),
        this.yield);
  }
}
