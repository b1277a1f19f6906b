package volxl.surface.local;

import java.util.Arrays;

/** The time values that one implicit step can reach with a local variance between two bounds. */
final class Bounds {
  private final Nodes nodes;
  private final int low;
  private final int high;
  private final double[] start;

  /** On the nodes from low to high, both included. */
  Bounds(Nodes nodes, int low, int high, double[] start) {
    this.nodes = nodes;
    this.low = low;
    this.high = high;
    this.start = start;
  }

  /**
   * The wanted values, raised where they rise too slowly and lowered where they are too concave.
   * The second is an obstacle problem, which Howard's policy iteration solves exactly.
   */
  double[] nearest(double[] wanted, double least, double[] most) {
    double[] slowest = new double[start.length];
    Arrays.fill(slowest, low + 1, high, least);
    double[] ceiling = step(slowest, start);
    for (int node = low; node <= high; node++) {
      ceiling[node] = Math.max(ceiling[node], wanted[node]);
    }
    double[] values = ceiling;
    double[] held = new double[start.length];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int node = low + 1; node < high; node++) {
        if (held[node] == 0 && values[node] > start[node] + most[node] * nodes.gain(values, node)) {
          held[node] = most[node];
          changed = true;
        }
      }
      values = changed ? step(held, ceiling) : values;
    }
    return values;
  }

  /** An implicit step where a variance is given, and the other values where it is 0. */
  private double[] step(double[] variances, double[] others) {
    double[] values = new double[start.length];
    double[] ratios = new double[start.length];
    for (int node = low; node <= high; node++) {
      double variance = variances[node];
      if (variance == 0) {
        values[node] = others[node];
      } else {
        double below = variance * nodes.below[node];
        double above = variance * nodes.above[node];
        double pivot = 1 / (1 + below + above - below * ratios[node - 1]);
        ratios[node] = above * pivot;
        values[node] =
            pivot * (start[node] + variance * nodes.intrinsicGain(node) + below * values[node - 1]);
      }
    }
    for (int node = high - 1; node > low; node--) {
      values[node] += ratios[node] * values[node + 1];
    }
    return values;
  }
}
