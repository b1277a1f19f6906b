package volxl.surface.local;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * What a {@link Drop} of a share of the forward does to time values, on the nodes from low to high.
 * Strikes move with the stock. Below twice the cash the stock halves instead; what it fails to pay
 * there is taken off the puts, and fades out towards the money, where they must meet the calls.
 */
record DropMap(Nodes nodes, int low, int high, double share) {
  /** The time values that the drop turns into these, which are a function of the strike. */
  double[] before(DoubleUnaryOperator after) {
    double unpaid = unpaid(after);
    Drop drop = new Drop(0, share);
    double[] values = new double[nodes.count()];
    for (int node = low; node <= high; node++) {
      double x = nodes.x[node];
      double value = after.applyAsDouble(drop.moneynessAfter(x));
      values[node] = (1 - share) * (x < 2 * share ? 2 * value : value + unpaid * fade(x));
    }
    return values;
  }

  /** The time values that the drop makes of these, which are given by node. */
  double[] after(IntToDoubleFunction before) {
    double unpaid = at(before, 2 * share) / 2;
    double[] values = new double[nodes.count()];
    for (int node = low; node <= high; node++) {
      double level = nodes.x[node] * (1 - share);
      double x = Math.min(level + share, 2 * level);
      double value = at(before, x);
      values[node] = (x < 2 * share ? value / 2 : value - unpaid * fade(x)) / (1 - share);
    }
    return values;
  }

  /** The mean of the cash that is not paid, over the forward after the drop: a put struck at it. */
  double unpaid(DoubleUnaryOperator after) {
    double strike = share / (1 - share);
    return after.applyAsDouble(strike) + Math.max(0, strike - 1);
  }

  private double fade(double x) {
    return x < 1 ? Math.pow(Math.cos(Math.PI / 2 * (x - 2 * share) / (1 - 2 * share)), 2) : 0;
  }

  private double at(IntToDoubleFunction values, double x) {
    int node = nodes.atOrBelow(Math.log(x));
    if (node < low || node >= high) {
      return 0;
    }
    double weight = (x - nodes.x[node]) / (nodes.x[node + 1] - nodes.x[node]);
    return (1 - weight) * values.applyAsDouble(node) + weight * values.applyAsDouble(node + 1);
  }
}
