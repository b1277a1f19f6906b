package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.core.Table;

/**
 * Jacquier's SSVI: the Heston shape, with term structures for theta and rho.
 *
 * @param theta the at-the-money total variance by time
 * @param gamma the shape's parameter, above 0
 * @param rho the correlation by time
 * @param steps what each expiry gave alone, for the view of parameters; may be empty
 */
@API(status = STABLE)
public record HestonSsvi(Theta theta, double gamma, Rho rho, List<Step> steps)
    implements SsviModel {
  /**
   * theta(t) = alpha0 t + alpha1 (1 - exp(-alpha2 t)).
   *
   * @param alpha0 the long-term at-the-money variance, a year
   * @param alpha1 the total variance that the short term adds in the end, of either sign
   * @param alpha2 the speed at which it does so, a year
   */
  public record Theta(double alpha0, double alpha1, double alpha2) {
    public Theta {
      Require.finite("alpha0", alpha0);
      Require.finite("alpha1", alpha1);
      Require.finite("alpha2", alpha2);
    }

    /** The at-the-money total variance at t years, which must not be negative. */
    public double at(double t) {
      Knots.time(t);
      return alpha0 * t - alpha1 * Math.expm1(-alpha2 * t);
    }
  }

  /**
   * rho(t) = atan(p0 t + p1) + p2, kept just inside -1 and 1 so that a density exists.
   *
   * @param p0 the speed, a year
   * @param p1 the arctangent's argument at time 0
   * @param p2 the level
   */
  public record Rho(double p0, double p1, double p2) {
    /** The largest size that rho takes. */
    public static final double LIMIT = 0.999;

    public Rho {
      Require.finite("p0", p0);
      Require.finite("p1", p1);
      Require.finite("p2", p2);
    }

    /** The correlation at t years, which must not be negative. */
    public double at(double t) {
      Knots.time(t);
      return Math.max(-LIMIT, Math.min(LIMIT, Math.atan(p0 * t + p1) + p2));
    }

    double rate(double t) {
      return Math.abs(at(t)) == LIMIT ? 0 : p0 / (1 + Math.pow(p0 * t + p1, 2));
    }
  }

  /**
   * What one expiry gave alone, before the term structures were fitted.
   *
   * @param t years to the expiry
   * @param marketTheta the quotes' at-the-money total variance
   * @param gamma the expiry's own best gamma
   * @param rho its best correlation, at the surface's gamma
   */
  public record Step(double t, double marketTheta, double gamma, double rho) {}

  public HestonSsvi {
    Require.positive("gamma", gamma);
    steps = List.copyOf(steps);
  }

  private SsviShape shape() {
    return new SsviShape(SsviShape.Kind.HESTON, gamma, 0);
  }

  @Override
  public SsviSlice slice(double t) {
    Require.positive("t", t);
    return shape().slice(theta.at(t), rho.at(t));
  }

  @Override
  public SsviSlice.Gradient rates(double t) {
    double thetaRate =
        theta.alpha0() + theta.alpha1() * theta.alpha2() * Math.exp(-theta.alpha2() * t);
    return shape().rates(slice(t), thetaRate, rho.rate(t));
  }

  @Override
  public List<Double> jumps() {
    return List.of();
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = shape().figures();
    figures.put("alpha0", theta.alpha0());
    figures.put("alpha1", theta.alpha1());
    figures.put("alpha2", theta.alpha2());
    figures.put("p0", rho.p0());
    figures.put("p1", rho.p1());
    figures.put("p2", rho.p2());
    return figures;
  }

  @Override
  public Table parameters() {
    Table.Builder table =
        Table.withHeaders("t", "theta", "rho", "market theta", "expiry's rho", "expiry's gamma");
    for (Step step : steps) {
      table.row(
          step.t(),
          theta.at(step.t()),
          rho.at(step.t()),
          step.marketTheta(),
          step.rho(),
          step.gamma());
    }
    return table.build();
  }
}
