package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * Total variance at a log-moneyness k, with its first two derivatives in k. Inner loops make these,
 * so nothing is checked: a NaN passes through.
 *
 * @param k ln(strike / forward)
 * @param w the implied vol squared, times the years to expiry
 * @param slope the derivative of w in k
 * @param bend the second derivative
 */
@API(status = STABLE)
public record Curvature(double k, double w, double slope, double bend) {
  /** Gatheral's g, the density over Black's. It is negative where butterflies have arbitrage. */
  public double densityFactor() {
    double tilt = 1 - k * slope / (2 * w);
    return tilt * tilt - slope * slope / 4 * (1 / w + 0.25) + bend / 2;
  }

  /** Black's d2, the standard normal quantile of the strike. */
  public double d2() {
    return -k / Math.sqrt(w) - Math.sqrt(w) / 2;
  }

  /** The smile times a number; NaN gives NaN. */
  public Curvature times(double factor) {
    return new Curvature(k, factor * w, factor * slope, factor * bend);
  }

  /** The weighted sum of two smiles at this one's k; a weight of NaN gives NaN. */
  public Curvature plus(double weight, Curvature other, double otherWeight) {
    return new Curvature(
        k,
        weight * w + otherWeight * other.w,
        weight * slope + otherWeight * other.slope,
        weight * bend + otherWeight * other.bend);
  }
}
