package volxl.rough;

import static org.apiguardian.api.API.Status.STABLE;

import org.apache.commons.numbers.gamma.Gamma;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * Rough Bergomi's parameters. One that is out of range is refused.
 *
 * @param h the Hurst exponent, above 0 and at most 0.5
 * @param eta Gatheral's volatility of variance, from 0 to 10: log variance t years away has the
 *     deviation eta t^h. At 0 the model is Black's
 * @param rho the correlation of spot and variance, from -1 to 1
 */
@API(status = STABLE)
public record RoughParameters(double h, double eta, double rho) {
  /** The largest eta that is accepted. */
  public static final double MAX_ETA = 10;

  public RoughParameters {
    checkH(h);
    checkEta(eta);
    Require.correlation("rho", rho);
  }

  /**
   * Returns eta.
   *
   * @throws InputException unless it is from 0 to 10
   */
  public static double checkEta(double eta) {
    return Require.between("eta", eta, 0, MAX_ETA);
  }

  /**
   * Returns h.
   *
   * @throws InputException unless it is above 0 and at most 0.5
   */
  public static double checkH(double h) {
    if (!(h > 0 && h <= 0.5)) {
      throw InputException.outOfRange("h", h, "must be above 0 and at most 0.5");
    }
    return h;
  }

  /** Gatheral's eta for one unit of Jacquier's nu: 2 C_H / sqrt(2H). */
  public static double etaPerNu(double h) {
    return 2
        * Math.sqrt(Gamma.value(1.5 - checkH(h)) / (Gamma.value(h + 0.5) * Gamma.value(2 - 2 * h)));
  }

  /** Jacquier's volatility of volatility, which is eta over {@link #etaPerNu}. */
  public double nu() {
    return eta / etaPerNu(h);
  }
}
