package volxl.rough.asymptotics;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.rough.RoughParameters;
import volxl.surface.VarianceCurve;

/** The at-the-money skew, d vol / dk, to first order in the volatility of variance. */
@API(status = STABLE)
public final class BergomiGuyon {
  private static final int MAX_FACTORS = 100;
  private static final double MAX_FACTOR_ETA = 100;
  private static final double MAX_KAPPA = 10_000;

  /**
   * A factor of Bergomi's model.
   *
   * @param eta its annual volatility of variance, from 0 to 100
   * @param kappa its rate of decay a year, from 0 to 10,000
   * @param rho its correlation with the spot, from -1 to 1
   */
  public record Factor(double eta, double kappa, double rho) {
    public Factor {
      Require.between("eta", eta, 0, MAX_FACTOR_ETA);
      Require.between("kappa", kappa, 0, MAX_KAPPA);
      Require.correlation("rho", rho);
    }
  }

  private BergomiGuyon() {}

  /**
   * Rough Bergomi's, at t years.
   *
   * @throws InputException if t is not positive, or the curve has no variance or over 2,000 steps
   *     before it
   */
  public static double roughSkew(double t, VarianceCurve curve, RoughParameters parameters) {
    double h = parameters.h();
    return parameters.rho()
        * parameters.eta()
        * Math.sqrt(2 * h)
        * skew(t, curve, h, (s, gap) -> Math.pow(gap, h - 0.5));
  }

  /**
   * That of Bergomi's model at t years; 0 with no factors.
   *
   * @throws InputException for over 100 factors, and as {@link #roughSkew} does
   */
  public static double skew(double t, VarianceCurve curve, List<Factor> factors) {
    if (factors.size() > MAX_FACTORS) {
      throw InputException.outOfRange(
          "factors", null, "has more than the limit of " + MAX_FACTORS + " rows");
    }
    return skew(
        t,
        curve,
        0.25, // grades the rule for a fast factor, which is nearly singular
        (s, gap) -> {
          double sum = 0;
          for (Factor factor : factors) {
            sum += factor.rho * factor.eta * Math.exp(-factor.kappa * gap);
          }
          return sum;
        });
  }

  private static double skew(double t, VarianceCurve curve, double h, TimePairs.Kernel kernel) {
    double covariance = new TimePairs(curve, t, h).integral(0.5, kernel);
    return covariance
        / (2
            * Math.sqrt(t)
            * Math.pow(Require.positive("xi0: the variance to expiry", curve.integrated(t)), 1.5));
  }
}
