package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.Require;

/**
 * One raw SVI smile: w(k) = a + b (rho (k - m) + sqrt((k - m)^2 + sigma^2)).
 *
 * @param a the level of total variance, of either sign
 * @param b the wings' mean slope; not negative
 * @param rho their tilt, from -1 to 1
 * @param m the shift in k = ln(strike / forward)
 * @param sigma the width of the bend, in k; 0 is a kink
 */
@API(status = STABLE)
public record SviSlice(double a, double b, double rho, double m, double sigma) {
  public SviSlice {
    Require.finite("a", a);
    Require.nonNegative("b", b);
    Require.correlation("rho", rho);
    Require.finite("m", m);
    Require.nonNegative("sigma", sigma);
  }

  /**
   * Total variance at k = ln(strike / forward). Unchecked, for inner loops: a k that is not finite
   * gives NaN.
   */
  public double totalVariance(double k) {
    return a + b * (rho * (k - m) + Math.sqrt((k - m) * (k - m) + sigma * sigma));
  }

  /**
   * Total variance with its derivatives in k. Unchecked, for inner loops: a k that is not finite
   * gives NaN.
   */
  public Curvature curvature(double k) {
    double root = Math.sqrt((k - m) * (k - m) + sigma * sigma);
    return new Curvature(
        k, totalVariance(k), b * (rho + (k - m) / root), b * sigma * sigma / (root * root * root));
  }

  /** The least total variance over all k. If it is negative, the smile is no smile. */
  public double lowestVariance() {
    return a + b * sigma * Math.sqrt(1 - rho * rho);
  }
}
