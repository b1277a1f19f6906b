package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.surface.VarianceCurve;

/**
 * A forward variance curve up to some time, as steps between its jumps. It is read once; after that
 * a scheme's cost does not depend on how many jumps there are.
 */
@API(status = INTERNAL)
public final class CurveTable {
  /** For a curve that also moves between its jumps. They are closer together near time 0. */
  private static final int SMOOTH_PIECES = 64;

  private final double[] jumps;
  private final double[] times;
  private final double[] variances;
  private final double[] vols;

  public CurveTable(VarianceCurve curve, double end) {
    jumps = curve.jumps().stream().mapToDouble(t -> t).filter(t -> t > 0 && t < end).toArray();
    times =
        DoubleStream.concat(
                IntStream.rangeClosed(0, SMOOTH_PIECES)
                    .mapToDouble(node -> end * node * node / (SMOOTH_PIECES * SMOOTH_PIECES)),
                Arrays.stream(jumps))
            .sorted()
            .toArray();
    variances = new double[times.length];
    vols = new double[times.length];
    for (int node = 1; node < times.length; node++) {
      variances[node] = Math.max(variances[node - 1], curve.integrated(times[node]));
      vols[node] =
          vols[node - 1]
              + Math.sqrt(
                  (variances[node] - variances[node - 1]) * (times[node] - times[node - 1]));
    }
  }

  /** The integral of the forward variance between two times. */
  public double variance(double from, double to) {
    return interpolate(times, variances, to) - interpolate(times, variances, from);
  }

  /**
   * The mean forward vol between two times over its root mean square: 1 where the curve is flat. It
   * is the correlation of the spot's noise with an even increment of its Brownian motion.
   */
  public double evenness(double from, double to) {
    double vol = interpolate(times, vols, to) - interpolate(times, vols, from);
    double ratio = vol / Math.sqrt(variance(from, to) * (to - from));
    return ratio < 1 ? ratio : 1;
  }

  /** The variance between two times that an even increment of the Brownian motion misses. */
  double unevenVariance(double from, double to) {
    double evenness = evenness(from, to);
    return variance(from, to) * (1 - evenness * evenness);
  }

  /** The first after a time; infinite if there is none. */
  double nextJump(double t) {
    return Arrays.stream(jumps)
        .filter(jump -> jump > t)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  boolean isJump(double t) {
    return Arrays.binarySearch(jumps, t) >= 0;
  }

  /** The times at which the table's steps end, from 0 on. */
  double[] times() {
    return times.clone();
  }

  static double interpolate(double[] xs, double[] ys, double x) {
    int found = Arrays.binarySearch(xs, x);
    int next = -found - 1;
    if (found >= 0 || next == 0 || next == xs.length) {
      return ys[found >= 0 ? found : Math.min(next, xs.length - 1)];
    }
    return ys[next - 1]
        + (ys[next] - ys[next - 1]) * (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
  }
}
