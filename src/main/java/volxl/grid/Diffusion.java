package volxl.grid;

/**
 * Takes values back over one step, on a range of a mesh whose two ends are given.
 *
 * <p>The step's exponential is a sum of three powers of one implicit step. That is of second order,
 * and damps what a jump leaves, so no step needs special care.
 */
final class Diffusion {
  /** The implicit step's share of the whole, and the weights of its powers. */
  static final double IMPLICIT = 0.2;

  static final double[] WEIGHTS = {0.5, -3, 3.5};

  private final Mesh mesh;
  private final int low;
  private final int high;
  private final double[] pivots;
  private final double[] fromBelow;
  private final double[] fromAbove;

  Diffusion(Mesh mesh, int low, int high) {
    this.mesh = mesh;
    this.low = low;
    this.high = high;
    pivots = new double[mesh.size()];
    fromBelow = new double[mesh.size()];
    fromAbove = new double[mesh.size()];
  }

  /** Makes ready for a share of a step in which the level has these variances and this drift. */
  void prepare(double[] variances, double drift, double share) {
    double scale = IMPLICIT * share;
    double ratio = 0;
    for (int node = low + 1; node < high; node++) {
      double below = variances[node] * mesh.bendBelow[node];
      double above = variances[node] * mesh.bendAbove[node];
      if (drift != 0) {
        // Where the drift outruns the diffusion, just enough is added that nothing oscillates.
        double down = drift * mesh.slopeBelow[node];
        double up = drift * mesh.slopeAbove[node];
        double least = Math.max(-down / mesh.bendBelow[node], -up / mesh.bendAbove[node]);
        double variance = Math.max(variances[node], least);
        below = variance * mesh.bendBelow[node] + down;
        above = variance * mesh.bendAbove[node] + up;
      }
      below *= scale;
      above *= scale;
      double pivot = 1 / (1 + below + above - below * ratio);
      ratio = above * pivot;
      pivots[node] = pivot;
      fromBelow[node] = below * pivot;
      fromAbove[node] = ratio;
    }
  }

  /** One implicit step, in place. */
  void solve(double[] values) {
    double carried = values[low];
    for (int node = low + 1; node < high; node++) {
      carried = pivots[node] * values[node] + fromBelow[node] * carried;
      values[node] = carried;
    }
    carried = values[high];
    for (int node = high - 1; node > low; node--) {
      carried = values[node] + fromAbove[node] * carried;
      values[node] = carried;
    }
  }
}
