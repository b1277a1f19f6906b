package volxl.rough.heston;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.rough.RoughParameters;

/**
 * El Euch and Rosenbaum's rough Heston model to one expiry. At h = 0.5 it is Heston.
 *
 * @param t years to expiry, above 0 and at most 100
 * @param v0 the annual variance now, above 0 and below 4
 * @param theta the variance that it reverts to, from 0 to below 4
 * @param lambda the speed of reversion, from 0 to 1,000
 * @param nu times lambda it is the volatility of variance, from 0 to 20
 * @param rho the correlation of spot and variance, from -1 to 1
 * @param h the Hurst exponent, above 0 and at most 0.5
 */
@API(status = STABLE)
public record RoughHeston(
    double t, double v0, double theta, double lambda, double nu, double rho, double h) {
  private static final double MAX_SPEED = 1000;
  static final double MAX_VOL_OF_VARIANCE = 20;

  public RoughHeston {
    Require.years("t", t);
    Require.variance("v0", v0);
    if (theta != 0) {
      Require.variance("theta", theta);
    }
    Require.between("lambda", lambda, 0, MAX_SPEED);
    if (lambda * Require.nonNegative("nu", nu) > MAX_VOL_OF_VARIANCE) {
      throw InputException.outOfRange(
          "nu", nu, "times lambda, the vol of variance, must be at most 20");
    }
    Require.correlation("rho", rho);
    RoughParameters.checkH(h);
  }
}
