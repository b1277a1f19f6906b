package volxl.surface.local;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import volxl.surface.VarianceModel;

/**
 * The most that the at-the-money total variance has been. It stands all but still on closed days,
 * and while a surface with calendar arbitrage makes up for a fall.
 */
final class Clock {
  /** A year's variance when there is none, so that the clock has an inverse. */
  private static final double CREEP = 1e-10;

  private final VarianceModel model;
  private final double[] times;
  private final double[] readings;

  /** It is exact at the given times and the model's jumps, and stops at the last that is given. */
  Clock(VarianceModel model, double[] given) {
    this.model = model;
    double end = given[given.length - 1];
    DoubleStream jumps = model.jumps().stream().mapToDouble(t -> t).filter(t -> t > 0 && t < end);
    times = DoubleStream.concat(Arrays.stream(given), jumps).sorted().toArray();
    readings = new double[times.length];
    for (int node = 1; node < times.length; node++) {
      readings[node] = after(node - 1, times[node]);
    }
  }

  private double after(int node, double t) {
    return Math.max(readings[node] + CREEP * (t - times[node]), model.totalVariance(0, t));
  }

  double at(double t) {
    int found = Arrays.binarySearch(times, t);
    int next = -found - 1;
    if (found >= 0 || next == times.length) {
      return readings[found >= 0 ? found : next - 1];
    }
    return next == 0 ? 0 : Math.min(readings[next], after(next - 1, t));
  }

  /** About when the clock has a reading. */
  double timeOf(double reading) {
    int found = Arrays.binarySearch(readings, reading);
    int next = -found - 1;
    if (found >= 0 || next == 0 || next == times.length) {
      return times[found >= 0 ? found : Math.min(next, times.length - 1)];
    }
    double share = (reading - readings[next - 1]) / (readings[next] - readings[next - 1]);
    return times[next - 1] + share * (times[next] - times[next - 1]);
  }
}
