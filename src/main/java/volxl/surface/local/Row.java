package volxl.surface.local;

import java.util.List;

/**
 * The local variance that one step adds, by log-moneyness. Its reciprocal, the time that the spot
 * spends near a level, is linear between the nodes and constant beyond them.
 */
final class Row {
  /** In deviations to each side. A wider band would add to a simulation's bias on a smooth row. */
  private static final double BAND = 0.7;

  /** Newton's method stops after so many rounds, or one that changes its answer by this share. */
  private static final int ROUNDS = 30;

  private static final double CLOSE = 1e-3;

  /** Over less than this share of k, a second difference would be mostly rounding. */
  private static final double SHORTEST = 1e-5;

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

  /** What some rows add together, each by its share. */
  static Row sum(List<Row> rows, double[] shares) {
    Row widest = rows.get(rows.size() - 1);
    double[] variances = new double[widest.nodes.count()];
    for (int index = 0; index < shares.length; index++) {
      Row row = rows.get(index);
      for (int node = widest.first; node <= widest.last; node++) {
        variances[node] += shares[index] / row.slowness[row.within(node)];
      }
    }
    return new Row(widest.nodes, variances, widest.first, widest.last);
  }

  private int within(int node) {
    return Math.max(first, Math.min(last, node));
  }

  /**
   * The deviation of one normal step from k, from the time that the spot takes to leave a band
   * around it. Where the row is smooth that is the root of its variance. In a narrow peak, which
   * the spot leaves at once, it is far less. The time is convex in the band, so Newton's method is
   * safe.
   */
  double deviation(double k) {
    double centre = twice(within(nodes.atOrBelow(k)), k);
    double band = BAND * Math.sqrt(at(k));
    for (int round = 0; round < ROUNDS && band > SHORTEST * Math.abs(k); round++) {
      int below = within(nodes.atOrBelow(k - band));
      int above = within(nodes.atOrBelow(k + band));
      double time = twice(above, k + band) - 2 * centre + twice(below, k - band);
      double change = (BAND * BAND - time) / (once(above, k + band) - once(below, k - band));
      band += Math.min(band, change);
      if (Math.abs(change) < CLOSE * band) {
        break;
      }
    }
    return band / BAND;
  }

  private double once(int node, double k) {
    double gap = k - nodes.k[node];
    return once[node] + gap * (slowness[node] + gap * slope(node, gap) / 2);
  }

  private double twice(int node, double k) {
    double gap = k - nodes.k[node];
    return twice[node]
        + gap * (once[node] + gap * (slowness[node] + gap * slope(node, gap) / 3) / 2);
  }

  private double at(double k) {
    int node = within(nodes.atOrBelow(k));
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
      double integral = twice(node, k);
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
