package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.numerics.Exponentials;

/**
 * How an SSVI smile's curvature phi depends on theta. For HESTON, eta is gamma.
 *
 * @param kind the family
 * @param eta its scale: not negative, and above 0 for HESTON
 * @param lambda its power, from 0 to 1; HESTON does not use it
 */
@API(status = STABLE)
public record SsviShape(Kind kind, double eta, double lambda) {
  /** The families of phi(theta). */
  public enum Kind {
    /** eta theta^-lambda. */
    POWER,
    /** eta theta^-lambda (1 + theta)^(lambda - 1). */
    BOUNDED,
    /** (1 - (1 - exp(-gamma theta)) / (gamma theta)) / (gamma theta). */
    HESTON
  }

  public SsviShape {
    if (kind == Kind.HESTON) {
      Require.positive("eta", eta);
    }
    Require.nonNegative("eta", eta);
    Require.between("lambda", lambda, 0, 1);
  }

  /**
   * The smile with this at-the-money total variance, above 0, and this correlation, from -1 to 1.
   */
  public SsviSlice slice(double theta, double rho) {
    return new SsviSlice(theta, psi(Require.positive("theta", theta)), rho);
  }

  private double psi(double theta) {
    return switch (kind) {
      case POWER -> eta * Math.pow(theta, 1 - lambda);
      case BOUNDED -> eta * Math.pow(theta / (1 + theta), 1 - lambda);
      case HESTON -> theta * Exponentials.remainder(2, -eta * theta);
    };
  }

  /** How theta and the wings change, given the rates of theta and of rho. */
  public SsviSlice.Gradient rates(SsviSlice slice, double thetaRate, double rhoRate) {
    Require.finite("thetaRate", thetaRate);
    Require.finite("rhoRate", rhoRate);
    double theta = slice.theta();
    double psiRate =
        thetaRate
            * switch (kind) {
              case POWER -> (1 - lambda) * slice.psi() / theta;
              case BOUNDED -> (1 - lambda) * slice.psi() / (theta * (1 + theta));
              case HESTON -> Exponentials.remainder(1, -eta * theta) - slice.psi() / theta;
            };
    return new SsviSlice.Gradient(
        thetaRate,
        psiRate * (1 + slice.rho()) + slice.psi() * rhoRate,
        psiRate * (1 - slice.rho()) - slice.psi() * rhoRate);
  }

  /** With the Hurst exponent of the rough Bergomi model whose skew decays alike. */
  Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put(kind == Kind.HESTON ? "gamma" : "eta", eta);
    if (kind != Kind.HESTON) {
      figures.put("lambda", lambda);
      figures.put("h", 0.5 - lambda);
    }
    return figures;
  }
}
