package volxl.grid;

/**
 * Takes values back over one step, on a range of a mesh whose two ends are given.
 *
 * <p>The step's exponential is a sum of three powers of one implicit step. That is of second order,
 * and damps what a jump leaves, so no step needs special care. The equations are eliminated from
 * both ends towards the middle, since a processor can follow two such chains in the time of one.
 */
final class Diffusion {
  /** The implicit step's share of the whole, and the weights of its powers. */
  private static final double IMPLICIT = 0.2;

  static final double[] WEIGHTS = {0.5, -3, 3.5};

  private final Mesh mesh;
  private final int low;
  private final int middle;
  private final int high;

  /** Once eliminated, a node's weights of its own old value and of its neighbours' new ones. */
  private final double[] own;

  private final double[] below;
  private final double[] above;

  Diffusion(Mesh mesh, int low, int high) {
    this.mesh = mesh;
    this.low = low;
    this.high = high;
    middle = (low + high) / 2;
    own = new double[mesh.size()];
    below = new double[mesh.size()];
    above = new double[mesh.size()];
  }

  /** Makes ready for a share of a step in which the level has these variances and this drift. */
  void prepare(double[] variances, double drift, double share) {
    if (middle == low) {
      return;
    }
    double scale = IMPLICIT * share;
    for (int node = low + 1; node < high; node++) {
      below[node] = scale * variances[node] * mesh.bendBelow[node];
      above[node] = scale * variances[node] * mesh.bendAbove[node];
    }
    if (drift != 0) {
      for (int node = low + 1; node < high; node++) {
        addDrift(node, scale * drift);
      }
    }
    int right = high - 1;
    if (right - middle >= middle - low) {
      eliminate(right--, 0);
    }
    for (int left = low + 1; left < middle; left++, right--) {
      eliminate(left, below[left] * above[left - 1]);
      eliminate(right, above[right] * below[right + 1]);
    }
    eliminate(middle, below[middle] * above[middle - 1] + above[middle] * below[middle + 1]);
  }

  /**
   * Where the drift outruns the diffusion, just enough of that is added that nothing oscillates.
   */
  private void addDrift(int node, double drift) {
    double down = below[node] + drift * mesh.slopeBelow[node];
    double up = above[node] + drift * mesh.slopeAbove[node];
    double lacking =
        down < 0 ? -down / mesh.bendBelow[node] : up < 0 ? -up / mesh.bendAbove[node] : 0;
    below[node] = down + lacking * mesh.bendBelow[node];
    above[node] = up + lacking * mesh.bendAbove[node];
  }

  private void eliminate(int node, double returned) {
    double pivot = 1 / (1 + below[node] + above[node] - returned);
    own[node] = pivot;
    below[node] *= pivot;
    above[node] *= pivot;
  }

  /** One implicit step, in place. */
  void solve(double[] values) {
    if (middle == low) {
      return;
    }
    double[] own = this.own;
    double[] below = this.below;
    double[] above = this.above;
    int mirror = 2 * middle;
    if (mirror < high + low) {
      values[high - 1] = own[high - 1] * values[high - 1] + above[high - 1] * values[high];
    }
    double left = values[low];
    double right = values[mirror - low];
    for (int node = low + 1; node < middle; node++) {
      int other = mirror - node;
      left = own[node] * values[node] + below[node] * left;
      right = own[other] * values[other] + above[other] * right;
      values[node] = left;
      values[other] = right;
    }
    left = own[middle] * values[middle] + below[middle] * left + above[middle] * right;
    right = left;
    values[middle] = left;
    for (int node = middle - 1; node > low; node--) {
      int other = mirror - node;
      left = values[node] + above[node] * left;
      right = values[other] + below[other] * right;
      values[node] = left;
      values[other] = right;
    }
    if (mirror < high + low) {
      values[high - 1] += below[high - 1] * right;
    }
  }
}
