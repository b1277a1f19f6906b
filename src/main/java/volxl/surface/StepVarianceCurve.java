package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Require;

/**
 * A step curve: variance i holds up to jump i, and the last variance from there on.
 *
 * @param jumps in years, positive and rising; one fewer than the variances
 * @param variances forward variances, above 0: 0.04 for a vol of 20%
 */
@API(status = STABLE)
public record StepVarianceCurve(List<Double> jumps, List<Double> variances)
    implements VarianceCurve {
  public StepVarianceCurve {
    jumps = Knots.checked("xi0", jumps, variances.size() - 1);
    variances = List.copyOf(variances);
    variances.forEach(variance -> Require.positive("xi0", variance));
  }

  /** One variance for all time: 0.04 for a vol of 20%. */
  public static StepVarianceCurve flat(double variance) {
    return new StepVarianceCurve(List.of(), List.of(variance));
  }

  @Override
  public double forwardVariance(double t) {
    return variances.get(Knots.atOrAfter(jumps, Knots.time(t)));
  }

  @Override
  public double integrated(double t) {
    int last = Knots.atOrAfter(jumps, Knots.time(t));
    double total = variances.get(last) * (t - Knots.before(jumps, last));
    for (int step = 0; step < last; step++) {
      total += variances.get(step) * (jumps.get(step) - Knots.before(jumps, step));
    }
    return total;
  }
}
