package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.market.Expiry;
import volxl.surface.Curvature;

/**
 * Mixed rough Bergomi as fitted to the VIX options of one expiry.
 *
 * @param expiry its forward is the future, in the quotes' units
 * @param xi0 the flat forward variance at which the model gives that future, as a decimal
 * @param mixture the fitted etas and weight
 * @param knots points of the model's smile, by rising k; at least one
 */
@API(status = STABLE)
public record MixedVixSmile(Expiry expiry, double xi0, VixMixture mixture, List<Curvature> knots) {
  /** No VIX has been this low in points, or this high as a decimal. */
  private static final double LOWEST_IN_POINTS = 3;

  public MixedVixSmile {
    Require.positive("xi0", xi0);
    Require.positive("knots: their number", knots.size());
    knots = List.copyOf(knots);
  }

  /** The future as a decimal, whether it was quoted so or in index points. */
  static double future(Expiry expiry) {
    return expiry.forward() / (expiry.forward() < LOWEST_IN_POINTS ? 1 : 100);
  }

  /**
   * Total variance at k = ln(strike / future). It is flat beyond the knots, where an option is
   * worth less than 1e-11 of the future.
   */
  public Curvature curvature(double k) {
    Require.finite("k", k);
    int found =
        Collections.binarySearch(
            knots, new Curvature(k, 0, 0, 0), Comparator.comparingDouble(Curvature::k));
    if (found >= 0) {
      return knots.get(found);
    }
    int next = -found - 1;
    if (next == 0 || next == knots.size()) {
      return new Curvature(k, knots.get(Math.max(0, next - 1)).w(), 0, 0);
    }
    Curvature from = knots.get(next - 1);
    Curvature to = knots.get(next);
    Quintic piece =
        Quintic.through(
            from.w(), from.slope(), from.bend(), to.k() - from.k(), to.w(), to.slope(), to.bend());
    double offset = k - from.k();
    return new Curvature(k, piece.value(offset), piece.slope(offset), piece.bend(offset));
  }
}
