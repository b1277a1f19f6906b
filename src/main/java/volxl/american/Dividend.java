package volxl.american;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * A cash dividend. The stock drops by its amount when it goes ex. An option that expires at that
 * very time pays on the stock after the drop, unless it is exercised just before.
 *
 * @param t years until the stock goes ex
 * @param amount in the stock's currency, for one share
 */
@API(status = STABLE)
public record Dividend(double t, double amount) {
  /** The most that one stock may have: monthly for 40 years. */
  public static final int MAX_COUNT = 500;

  /**
   * Checks the numbers.
   *
   * @throws InputException if t is not between 0 and 100, or the amount is negative
   */
  public Dividend {
    Require.years("dividends: time", t);
    Require.nonNegative("dividends: amount", amount);
  }

  /** Whether the stock has gone ex within so many years, the rounding of a typed time aside. */
  public boolean fallsBy(double years) {
    Require.finite("years", years);
    return t <= years + 1e-9;
  }
}
