package volxl.surface.local;

/**
 * The local variance that one step adds, by log-moneyness. Its reciprocal, the time that the spot
 * spends near a level, is linear between the nodes and constant beyond them.
 */
final class Row {
  private final Nodes nodes;
  private final int first;
  private final int last;
  private final double[] slowness;

  /** The first and second integrals of the slowness, from the money. */
  private final double[] once;

  private final double[] twice;

  /** From the variances at the nodes from the first to the last. */
  Row(Nodes nodes, double[] variances, int first, int last) {
    this.nodes = nodes;
    this.first = first;
    this.last = last;
    slowness = new double[nodes.count()];
    once = new double[nodes.count()];
    twice = new double[nodes.count()];
    for (int node = first; node <= last; node++) {
      slowness[node] = 1 / variances[node];
    }
    for (int node = nodes.money; node < last; node++) {
      integrate(node, node + 1);
    }
    for (int node = nodes.money; node > first; node--) {
      integrate(node, node - 1);
    }
  }

  private void integrate(int from, int to) {
    double gap = nodes.k[to] - nodes.k[from];
    once[to] = once[from] + gap * (slowness[from] + slowness[to]) / 2;
    twice[to] = twice[from] + gap * (once[from] + gap * (2 * slowness[from] + slowness[to]) / 6);
  }

  double at(double k) {
    int node = Math.max(first, Math.min(last, nodes.atOrBelow(k)));
    double gap = k - nodes.k[node];
    return 1 / (slowness[node] + gap * slope(node, gap));
  }

  private double slope(int node, double gap) {
    return node == last || gap < 0
        ? 0
        : (slowness[node + 1] - slowness[node]) / (nodes.k[node + 1] - nodes.k[node]);
  }

  /**
   * The variance at each inner point of a rising mesh: the harmonic mean under that point's hat
   * function, which is right however rough the row is between the points.
   */
  void average(double[] mesh, double shift, double[] variances) {
    int node = first;
    double previous = 0;
    double previousSlope = 0;
    for (int point = 0; point < mesh.length; point++) {
      double k = mesh[point] + shift;
      while (node < last && nodes.k[node + 1] <= k) {
        node++;
      }
      double gap = k - nodes.k[node];
      double integral =
          twice[node]
              + gap * (once[node] + gap * (slowness[node] + gap * slope(node, gap) / 3) / 2);
      double slope = point == 0 ? 0 : (integral - previous) / (mesh[point] - mesh[point - 1]);
      if (point > 1) {
        double variance = (mesh[point] - mesh[point - 2]) / (2 * (slope - previousSlope));
        boolean lostToRounding = !(slope - previousSlope > 1e-9 * Math.abs(slope));
        variances[point - 1] = lostToRounding ? at(mesh[point - 1] + shift) : variance;
      }
      previous = integral;
      previousSlope = slope;
    }
  }
}
