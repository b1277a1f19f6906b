package volxl.grid;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import volxl.numerics.Normal;

/**
 * Undiscounted knock-out options under Black's model, by methods that share nothing with the grid.
 */
public final class BlackBarriers {
  private BlackBarriers() {}

  /**
   * A barrier that is always watched, by reflection.
   *
   * @param sign 1 for a call, -1 for a put, and 0 for a payment of 1
   * @param side 1 for a barrier above the spot, and -1 for one below
   */
  public static double continuous(
      double spot,
      double strike,
      int sign,
      double barrier,
      int side,
      double t,
      double vol,
      double carry) {
    double low = Math.max(side < 0 ? barrier : 0, sign > 0 ? strike : 0);
    double high = Math.min(side > 0 ? barrier : 1e300, sign < 0 ? strike : 1e300);
    double deviation = vol * Math.sqrt(t);
    DoubleUnaryOperator european =
        start -> {
          double forward = start * Math.exp(carry * t);
          double from = Math.log(low / forward) / deviation + deviation / 2;
          double to = Math.log(high / forward) / deviation + deviation / 2;
          return sign == 0
              ? between(from, to)
              : sign
                  * (forward * between(from - deviation, to - deviation)
                      - strike * between(from, to));
        };
    double weight = Math.pow(barrier / spot, 2 * carry / (vol * vol) - 1);
    return low >= high
        ? 0
        : european.applyAsDouble(spot) - weight * european.applyAsDouble(barrier * barrier / spot);
  }

  private static double between(double from, double to) {
    return from > 0 ? Normal.cdf(-from) - Normal.cdf(-to) : Normal.cdf(to) - Normal.cdf(from);
  }

  /**
   * A down-and-out call with fixings, struck above its barrier, by Simpson's rule on each period.
   *
   * @param variances of the periods' log returns. Only the first may be far less than the others
   * @param drifts the logs of the forward's growth in them
   */
  static double discrete(
      double spot, double strike, double barrier, double[] variances, double[] drifts) {
    int last = variances.length - 1;
    double least = Arrays.stream(variances).skip(1).min().orElseThrow();
    double gap = Math.sqrt(least) / 8;
    double reach = Math.log(spot / barrier) + 7 * Math.sqrt(Arrays.stream(variances).sum());
    double[] values = new double[2 * (int) (reach / gap / 2) + 1];
    DoubleUnaryOperator later =
        log -> {
          double deviation = Math.sqrt(variances[last]);
          double forward = barrier * Math.exp(log + drifts[last]);
          double d2 = Math.log(forward / strike) / deviation - deviation / 2;
          return forward * Normal.cdf(d2 + deviation) - strike * Normal.cdf(d2);
        };
    for (int period = last - 1; period > 0; period--) {
      double[] table = values.clone();
      DoubleUnaryOperator known = later;
      Arrays.setAll(table, node -> known.applyAsDouble(node * gap));
      double variance = variances[period];
      double drift = drifts[period] - variance / 2;
      later =
          log ->
              simpson(
                  at -> table[(int) Math.round(at / gap)],
                  table.length,
                  gap,
                  log + drift,
                  variance);
    }
    double mean = Math.log(spot / barrier) + drifts[0] - variances[0] / 2;
    return simpson(later, Integer.MAX_VALUE, Math.sqrt(variances[0]) / 16, mean, variances[0]);
  }

  /** The mean of a function under a normal law, as far as it lies above 0. */
  private static double simpson(
      DoubleUnaryOperator function, int nodes, double gap, double mean, double variance) {
    double deviation = Math.sqrt(variance);
    double sum = 0;
    int end = (int) Math.min(nodes, (mean + 7 * deviation) / gap);
    for (int node = (int) Math.max(0, (mean - 7 * deviation) / gap); node < end; node++) {
      double weight = node == 0 ? 1 : node % 2 == 1 ? 4 : 2;
      sum +=
          weight
              * Normal.density((node * gap - mean) / deviation)
              * function.applyAsDouble(node * gap);
    }
    return sum * gap / (3 * deviation);
  }
}
