package volxl.rough.heston;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.rough.RoughParameters;
import volxl.surface.VarianceCurve;

/**
 * Rough Heston to one expiry, t years away, on a given forward variance curve. The curve takes the
 * place of v0, theta and the mean reversion, so h is left to shape the smiles alone.
 *
 * @param t years to expiry, above 0 and at most 100
 * @param curve the annual forward variance
 * @param h the Hurst exponent, above 0 and at most 0.5
 * @param eta the vol of variance, which in {@link RoughHeston} is lambda times nu
 * @param rho the correlation of spot and variance, from -1 to 1
 */
@API(status = STABLE)
public record RoughHestonOnCurve(double t, VarianceCurve curve, double h, double eta, double rho) {
  /**
   * Checks the ranges.
   *
   * @throws volxl.core.InputException unless h is above 0 and at most 0.5, eta from 0 to 20, and
   *     rho from -1 to 1
   */
  public RoughHestonOnCurve {
    Require.years("t", t);
    RoughParameters.checkH(h);
    Require.between("eta", eta, 0, RoughHeston.MAX_VOL_OF_VARIANCE);
    Require.correlation("rho", rho);
  }
}
