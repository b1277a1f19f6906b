package volxl.surface.mark;

import org.jspecify.annotations.Nullable;
import volxl.surface.Curvature;
import volxl.surface.SplineBasis;

/**
 * One expiry's marked smile at one k, as a function of the solver's unknowns. An expiry's unknowns
 * are its spline's coefficients, and then its share of the asked lift less 1, so zeros give what
 * was asked.
 */
final class Node {
  static final int UNKNOWNS = SplineBasis.COEFFICIENTS + 1;

  /** The offset of an expiry that may not move. */
  static final int FIXED = -1;

  /** The index of the expiry's first unknown. */
  final int offset;

  final Curvature unmarked;
  final Curvature asked;
  private final SplineBasis basis;

  /** 0 for a level, which has no derivatives in k, and otherwise 1. */
  private final double varies;

  private double @Nullable [] knownAt;
  private Curvature known;

  Node(SmileMove move, int offset, Curvature unmarked, boolean levelOnly) {
    this.offset = offset;
    varies = levelOnly ? 0 : 1;
    this.unmarked = masked(unmarked);
    asked = masked(move.asked().lift(unmarked, move.t()));
    basis = new SplineBasis(unmarked.k(), Math.sqrt(move.theta()));
    known = this.unmarked;
  }

  private Curvature masked(Curvature point) {
    return new Curvature(point.k(), point.w(), varies * point.slope(), varies * point.bend());
  }

  /** The log of the marked total variance over the unmarked. */
  double lift(double[] x) {
    return offset == FIXED ? 0 : share(x) * asked.w() + basis.sum(0, x, offset + basis.first());
  }

  private double share(double[] x) {
    return 1 + x[offset + UNKNOWNS - 1];
  }

  /** It is kept for the next call with this array, which must not be changed. */
  Curvature marked(double[] x) {
    if (offset != FIXED && x != knownAt) {
      Curvature lifted = Derivatives.product(unmarked, Derivatives.exp(asked.times(share(x))));
      known = masked(basis.times(lifted, x, offset + basis.first()));
      knownAt = x;
    }
    return known;
  }

  /**
   * Adds the gradient of a quantity that has these derivatives in the lift, its slope and its bend.
   *
   * @param first the index of the unknown with which the gradient starts
   */
  void addGradient(double[] gradient, int first, double byLift, double bySlope, double byBend) {
    if (offset == FIXED) {
      return;
    }
    for (int slot = 0; slot < SplineBasis.WIDTH; slot++) {
      gradient[offset - first + basis.first() + slot] +=
          byLift * basis.weight(0, slot)
              + varies * (bySlope * basis.weight(1, slot) + byBend * basis.weight(2, slot));
    }
    gradient[offset - first + UNKNOWNS - 1] +=
        byLift * asked.w() + bySlope * asked.slope() + byBend * asked.bend();
  }
}
