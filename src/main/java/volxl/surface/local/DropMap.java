package volxl.surface.local;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * What a {@link Drop} of a share of the forward does to time values, on the nodes from low to high.
 * Strikes move with the stock. A stock too low to pay is scaled down instead; what it fails to pay
 * is taken off the puts, and fades out towards the money, where they must meet the calls.
 */
record DropMap(Nodes nodes, int low, int high, double share) {
  /** The time values that the drop turns into these, which are a function of the strike. */
  double[] before(DoubleUnaryOperator after) {
    double unpaid = unpaid(after);
    Drop drop = drop();
    double[] values = new double[nodes.count()];
    for (int node = low; node <= high; node++) {
      double x = nodes.x[node];
      double value = after.applyAsDouble(drop.moneynessAfter(x));
      values[node] =
          (1 - share) * (x < drop.solvent() ? value / drop.kept() : value + unpaid * fade(x));
    }
    return values;
  }

  /** The time values that the drop makes of these, which are given by node. */
  double[] after(IntToDoubleFunction before) {
    double unpaid = unpaidFrom(before) * (1 - share);
    Drop drop = drop();
    double[] values = new double[nodes.count()];
    for (int node = low; node <= high; node++) {
      double level = nodes.x[node] * (1 - share);
      double x = Math.min(level + share, level / drop.kept());
      double value = at(before, x);
      values[node] =
          (x < drop.solvent() ? value * drop.kept() : value - unpaid * fade(x)) / (1 - share);
    }
    return values;
  }

  /** The mean of the cash that is not paid, over the forward after the drop: so many low puts. */
  double unpaid(DoubleUnaryOperator after) {
    Drop drop = drop();
    return after.applyAsDouble(drop.moneynessAfter(drop.solvent())) * (1 / drop.kept() - 1);
  }

  /** The same from the time values before the drop, by node. */
  double unpaidFrom(IntToDoubleFunction before) {
    Drop drop = drop();
    return at(before, drop.solvent()) * (1 - drop.kept()) / (1 - share);
  }

  private Drop drop() {
    return new Drop(0, share);
  }

  private double fade(double x) {
    double solvent = drop().solvent();
    return x < 1 ? Math.pow(Math.cos(Math.PI / 2 * (x - solvent) / (1 - solvent)), 2) : 0;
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
