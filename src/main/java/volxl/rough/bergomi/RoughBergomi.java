package volxl.rough.bergomi;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.rough.RoughParameters;
import volxl.surface.VarianceCurve;

/**
 * The model to one expiry, for a forward of 1.
 *
 * @param parameters eta times t^h may be at most 6
 * @param curve the annual forward variance, of which some must come before t
 * @param t years to expiry, above 0 and at most 100
 */
@API(status = STABLE)
public record RoughBergomi(RoughParameters parameters, VarianceCurve curve, double t) {
  /** What is said of every result with a positive rho. */
  public static final String POSITIVE_RHO_WARNING =
      "With rho above 0 the forward is heavy-tailed and may not be a martingale: errors can exceed those shown.";

  /** Beyond this, a few paths in millions carry the variance, and no simulation is reliable. */
  static final double MAX_SCALED_ETA = 6;

  public RoughBergomi {
    Require.years("t", t);
    if (parameters.eta() * Math.pow(t, parameters.h()) > MAX_SCALED_ETA) {
      throw InputException.outOfRange(
          "eta",
          parameters.eta(),
          "times t^h must be at most 6: beyond that no simulation is reliable");
    }
    Require.positive("xi0: the variance to expiry", curve.integrated(t));
  }

  /** Eta when time is counted in units of t; the model depends on t in no other way. */
  double scaledEta() {
    return parameters.eta() * Math.pow(t, parameters.h());
  }

  double variance() {
    return curve.integrated(t);
  }

  /** Each step's share of the variance to expiry. */
  double[] varianceShares(int steps) {
    double total = variance();
    double[] shares = new double[steps];
    double before = 0;
    for (int step = 0; step < steps; step++) {
      double after = curve.integrated(t * (step + 1) / steps);
      shares[step] = Math.max((after - before) / total, 1e-12);
      before = after;
    }
    return shares;
  }
}
