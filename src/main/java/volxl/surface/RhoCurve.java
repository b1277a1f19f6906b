package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.Require;

/**
 * eSSVI's correlation as a function of theta: from a at the short end to c, at the rate b.
 *
 * @param a the correlation at a theta of 0, from -1 to 1
 * @param b the rate, for a unit of theta; not negative
 * @param c the correlation in the end, from -1 to 1
 */
@API(status = STABLE)
public record RhoCurve(double a, double b, double c) {
  public RhoCurve {
    Require.correlation("a", a);
    Require.nonNegative("b", b);
    Require.correlation("c", c);
  }

  /** The correlation at an at-the-money total variance, which must not be negative. */
  public double at(double theta) {
    Require.nonNegative("theta", theta);
    return Math.max(-1, Math.min(1, (a - c) * Math.exp(-b * theta) + c));
  }

  /** The derivative of {@link #at} in theta. */
  public double slope(double theta) {
    Require.nonNegative("theta", theta);
    return -b * (a - c) * Math.exp(-b * theta);
  }
}
