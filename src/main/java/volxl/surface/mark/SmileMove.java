package volxl.surface.mark;

import java.util.Arrays;
import java.util.List;
import volxl.surface.Curvature;
import volxl.surface.SplineBasis;

/**
 * What marking does to one expiry. The log of its total variance gains a share of the lift that its
 * marks ask for, and a spline. Unless arbitrage is in the way, the share is 1 and there is no
 * spline.
 *
 * @param theta the unmarked total variance at the money
 * @param spline coefficients on {@link SplineBasis}, or none
 */
record SmileMove(double t, double theta, JoinedMarks asked, double share, List<Double> spline) {
  SmileMove {
    spline = List.copyOf(spline);
  }

  boolean moves() {
    return !spline.isEmpty() || asked.movesVols();
  }

  Curvature applyTo(Curvature unmarked) {
    Curvature moved =
        asked.points().isEmpty()
            ? unmarked
            : Derivatives.product(unmarked, Derivatives.exp(asked.lift(unmarked, t).times(share)));
    if (spline.isEmpty()) {
      return moved;
    }
    SplineBasis basis = new SplineBasis(unmarked.k(), Math.sqrt(theta));
    double[] near = new double[SplineBasis.WIDTH];
    Arrays.setAll(near, slot -> spline.get(basis.first() + slot));
    return basis.times(moved, near, 0);
  }

  /** The same move, but only a part of the way. */
  SmileMove scaled(double part) {
    return new SmileMove(
        t, theta, asked, part * share, spline.stream().map(each -> part * each).toList());
  }
}
