package volxl.rough.bergomi.paths;

import java.util.List;
import volxl.surface.VarianceCurve;
import volxl.surface.VarianceModel;

/**
 * A curve moved as a surface was: the variance to each date changes by the same factor as the
 * surface's at the money.
 *
 * @param elapsed the years between the two surfaces
 */
record MovedCurve(VarianceCurve curve, VarianceModel before, VarianceModel after, double elapsed)
    implements VarianceCurve {
  private static final double MOMENT = 1e-7;

  @Override
  public double integrated(double t) {
    return t > 0
        ? curve.integrated(elapsed + t)
            * after.totalVariance(0, t)
            / before.totalVariance(0, elapsed + t)
        : 0;
  }

  @Override
  public double forwardVariance(double t) {
    double end = Math.max(t, MOMENT);
    return Math.max(0, integrated(end) - integrated(end - MOMENT)) / MOMENT;
  }

  @Override
  public List<Double> jumps() {
    return curve.jumps().stream().map(jump -> jump - elapsed).filter(jump -> jump > 0).toList();
  }
}
