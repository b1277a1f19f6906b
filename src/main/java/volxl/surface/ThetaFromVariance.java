package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.numerics.Roots;

/** Ways to find the SSVI theta whose variance swap has a given total variance. */
@API(status = STABLE)
public enum ThetaFromVariance {
  /** The smallest root. */
  EXACT,
  /** To first order in eta squared, for rho = 0. */
  SMALL_ETA,
  /** To second order in the square root of the variance. */
  SHORT_TERM;

  /**
   * The at-the-money total variance.
   *
   * @param v the variance swap's vol squared, times its years; above 0
   * @throws InputException if no theta gives v, or an approximation does not hold for this shape
   */
  public double theta(double v, double rho, SsviShape shape) {
    Require.positive("v", v);
    Require.correlation("rho", rho);
    if (this == EXACT) {
      return smallestRoot(v, rho, shape);
    }
    if (shape.kind() != SsviShape.Kind.POWER
        || shape.lambda() != 0.5
        || (this == SMALL_ETA && rho != 0)) {
      throw InputException.outOfRange(
          "method",
          Text.word(this),
          "holds only for the power shape with lambda = 0.5"
              + (this == SMALL_ETA ? " and rho = 0" : "")
              + "; use exact");
    }
    double eta = shape.eta();
    double theta = this == SMALL_ETA ? v * (1 - eta * eta * (v + 4) / 16) : shortTerm(v, rho, eta);
    if (!(theta > 0)) {
      throw InputException.outOfRange(
          "method", Text.word(this), "gives no positive theta this far from its limit; use exact");
    }
    return theta;
  }

  /** Inverts V = A theta + B theta^1.5 + C theta^2. The paper's last coefficient is a misprint. */
  private static double shortTerm(double v, double rho, double eta) {
    double rho2 = rho * rho;
    double eta2 = eta * eta;
    double a = 1 + eta2 * (1 + rho2) / 4;
    double b = -eta * rho * (4 + eta2 * (3 + rho2)) / 8;
    double c = eta2 * (4 + 12 * rho2 + 3 * eta2 * (1 + 6 * rho2 + rho2 * rho2)) / 64;
    return v / a * (1 - b * Math.sqrt(v) / Math.pow(a, 1.5) + v * (1.5 * b * b / a - c) / (a * a));
  }

  private static double smallestRoot(double v, double rho, SsviShape shape) {
    DoubleUnaryOperator excess = theta -> 1 - v / shape.slice(theta, rho).varianceSwap();
    // For rho above 0 the variance swap is not known to rise with theta, so creep up from below.
    double growth = rho > 0 ? 1.1 : 4;
    double low = rho > 0 ? v / 1024 : v / 2;
    while (excess.applyAsDouble(low) >= 0) {
      low /= 4;
      if (low < 1e-150) {
        throw InputException.outOfRange("v", v, "is below every variance swap of this shape");
      }
    }
    while (excess.applyAsDouble(low * growth) < 0) {
      low *= growth;
    }
    return Roots.between(low, low * growth, excess);
  }
}
