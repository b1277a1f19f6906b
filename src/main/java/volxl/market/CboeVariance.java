package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * One expiry's annual variance by Cboe's discrete formula.
 *
 * @param t years to expiry
 * @param date null if the table does not give it
 * @param forward by Cboe's rule, from the strike where call and put differ least
 * @param variance annual, as a decimal: 0.04 for a vol of 20%
 * @param missed the variance beyond the outermost strikes, at those strikes' vols, over the
 *     variance within them; 0 if it is not known
 */
@API(status = STABLE)
public record CboeVariance(
    double t, @Nullable LocalDate date, double forward, double variance, double missed) {
  /**
   * Checks the numbers.
   *
   * @throws InputException if missed is negative, or another number is not positive
   */
  public CboeVariance {
    Require.years("t", t);
    Require.positive("forward", forward);
    Require.positive("variance", variance);
    Require.nonNegative("missed", missed);
  }

  /** A variance that is not known to miss any strikes. */
  public CboeVariance(double t, @Nullable LocalDate date, double forward, double variance) {
    this(t, date, forward, variance, 0);
  }
}
