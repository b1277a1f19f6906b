package volxl.rough.asymptotics;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.Footprint;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.numerics.GaussLegendre;
import volxl.rough.RoughParameters;

/**
 * Rough Bergomi's smile as expiry nears, by Forde and Zhang's large deviations: the vol at a strike
 * follows from the least energy of a path of shocks that takes the price there.
 *
 * <p>The path is a Chebyshev series in a time that runs slowly at both ends, where the best path is
 * singular. It is scaled by the distance to the strike, so nothing is 0/0 at the money.
 */
@API(status = STABLE)
public final class SmallTimeSmile {
  static final int TERMS = 16;
  static final GaussLegendre RULE = GaussLegendre.of(48);
  private static final double MAX_REACH = 1000;

  private final RoughParameters parameters;
  private final double[] weights = new double[RULE.size()];

  /** By node and term: the path, and the Volterra process that it drives. */
  private final double[][] shocks = new double[RULE.size()][];

  private final double[][] responses = new double[RULE.size()][TERMS];

  /** Does the work that all strikes and expiries share. */
  public SmallTimeSmile(RoughParameters parameters) {
    this.parameters = parameters;
    double power = parameters.h() + 0.5;
    for (int node = 0; node < RULE.size(); node++) {
      double angle = Math.PI * RULE.node(node);
      double time = Math.pow(Math.sin(angle / 2), 2);
      weights[node] = RULE.weight(node) * Math.PI * Math.sin(angle) / 2;
      shocks[node] = terms(time);
      double scale = Math.sqrt(2 * parameters.h()) * Math.pow(time, power) / power;
      for (int inner = 0; inner < RULE.size(); inner++) {
        double x = RULE.node(inner);
        double[] earlier = terms(time * (1 - Math.pow(Smoothstep.at(x), 1 / power)));
        for (int term = 0; term < TERMS; term++) {
          responses[node][term] += scale * RULE.weight(inner) * Smoothstep.slope(x) * earlier[term];
        }
      }
    }
  }

  private static double[] terms(double time) {
    double[] terms = new double[TERMS];
    terms[0] = 1;
    terms[1] = 2 * Math.asin(2 * time - 1) / Math.PI;
    for (int term = 2; term < TERMS; term++) {
      terms[term] = 2 * terms[1] * terms[term - 1] - terms[term - 2];
    }
    return terms;
  }

  /** The memory that this holds. */
  public long bytes() {
    return Footprint.of(this);
  }

  /** The implied vol at log-moneyness k, t years from expiry, when the variance now is v0. */
  public double vol(double k, double t, double v0) {
    double spotVol = Math.sqrt(Require.variance("v0", v0));
    double distance =
        Require.finite("k", k) * Math.pow(Require.years("t", t), parameters.h() - 0.5);
    double reach = parameters.eta() * distance / (2 * spotVol);
    if (Math.abs(reach) > MAX_REACH) {
      throw InputException.outOfRange(
          "k", k, "is too far from the money for this t; it is ln(strike / forward)");
    }
    if (reach == 0) {
      return spotVol;
    }
    // The strike can be reached with vol rising or with vol falling: try both.
    PathEnergy energy = new PathEnergy(weights, shocks, responses, reach, parameters.rho());
    double size = Math.log1p(Math.abs(reach)) / Math.abs(reach);
    double least = Math.min(energy.least(size), energy.least(-size));
    if (Double.isInfinite(least)) {
      throw InputException.outOfRange(
          "k", k, "is out of the price's reach at perfect correlation; give a rho nearer 0");
    }
    return spotVol / Math.sqrt(2 * least);
  }
}
