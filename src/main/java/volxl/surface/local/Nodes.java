package volxl.surface.local;

import java.util.Arrays;

/** The log-moneynesses at which local vol is tabulated: even in asinh(k / 0.008). */
final class Nodes {
  static final Nodes FINE = new Nodes(1);
  static final Nodes COARSE = new Nodes(2);

  private static final double CORE = 0.008;
  private static final double SPACING = 0.032;

  /** On each side of the money, which reaches to a k of 14.4. */
  private static final int HALF = 256;

  /** The index of the money. */
  final int money;

  final double[] k;

  /** Strike over forward. */
  final double[] x;

  /** The weights of the nodes below and above in x^2 / 2 times the second derivative in x. */
  final double[] below;

  final double[] above;

  private Nodes(int stride) {
    money = HALF / stride;
    k = new double[2 * money + 1];
    Arrays.setAll(k, node -> CORE * StrictMath.sinh(SPACING * stride * (node - money)));
    x = Arrays.stream(k).map(StrictMath::exp).toArray();
    below = new double[k.length];
    above = new double[k.length];
    for (int node = 1; node < k.length - 1; node++) {
      double scale = x[node] * x[node] / (x[node + 1] - x[node - 1]);
      below[node] = scale / (x[node] - x[node - 1]);
      above[node] = scale / (x[node + 1] - x[node]);
    }
  }

  int count() {
    return k.length;
  }

  /** The last node at or below k, but never the last of all. */
  int atOrBelow(double logMoneyness) {
    int found = Arrays.binarySearch(k, logMoneyness);
    return Math.max(0, Math.min(k.length - 2, found >= 0 ? found : -found - 2));
  }

  /** What a unit of local variance adds to an option's price, from the time values around it. */
  double gain(double[] timeValues, int node) {
    return below[node] * (timeValues[node - 1] - timeValues[node])
        + above[node] * (timeValues[node + 1] - timeValues[node])
        + intrinsicGain(node);
  }

  /** The part of the gain that comes from the kink of the intrinsic value. */
  double intrinsicGain(int node) {
    return node == money ? below[node] * (1 - x[node - 1]) : 0;
  }
}
