package volxl.rough.bergomi.paths;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.surface.VarianceModel;

/**
 * What local vol is multiplied by, so that with the rough variance it has the same smiles. Its
 * square is 1 over the mean of the rough variance, given the spot.
 *
 * @param times rising, in years
 * @param squares at each time, by node. Nodes are fixed in at-the-money deviations, in which the
 *     function changes slowly
 */
@API(status = INTERNAL)
public record Leverage(List<Double> times, List<List<Double>> squares) {
  static final int NODES = 41;

  /** Half of the nodes lie within so many deviations of the money. */
  private static final double CORE_WIDTH = 2.5;

  public Leverage {
    times = List.copyOf(times);
    squares = squares.stream().<List<Double>>map(List::copyOf).toList();
  }

  /** The scale that {@link #position} takes. */
  static double width(VarianceModel model, double t) {
    return CORE_WIDTH * Math.sqrt(model.totalVariance(0, t));
  }

  /** Where a log-moneyness lies among the nodes. It is always below the last one. */
  static double position(double k, double width) {
    return (NODES - 1) / 2.0 * (1 + k / (width + 1.000001 * Math.abs(k)));
  }

  double horizon() {
    return times.get(times.size() - 1);
  }

  /**
   * This leverage so many years later, times one other of that later day, and over one of its own.
   * It keeps its dates, and so does the noise of its calibration.
   */
  Leverage corrected(double elapsed, Leverage above, Leverage below) {
    List<Double> later =
        Stream.concat(times.stream().map(t -> t - elapsed), above.times.stream())
            .filter(t -> t > 0)
            .sorted()
            .distinct()
            .toList();
    List<List<Double>> scaled = new ArrayList<>();
    for (double t : later) {
      double[] own = squaresAt(elapsed + t);
      double[] up = above.squaresAt(t);
      double[] down = below.squaresAt(elapsed + t);
      scaled.add(IntStream.range(0, NODES).mapToObj(at -> own[at] * up[at] / down[at]).toList());
    }
    return new Leverage(later, scaled);
  }

  /** The factor over a step. The mean of its square has less of the calibration's noise. */
  DoubleUnaryOperator over(VarianceModel model, double from, double to) {
    double[] mean = new double[NODES];
    int next = Math.abs(Collections.binarySearch(times, from) + 1);
    for (double start = from; start < to; next++) {
      double end = next < times.size() ? Math.min(to, times.get(next)) : to;
      double[] middle = squaresAt((start + end) / 2);
      for (int node = 0; node < NODES; node++) {
        mean[node] += middle[node] * (end - start) / (to - from);
      }
      start = end;
    }
    return factor(mean, width(model, (from + to) / 2));
  }

  /** The factor at a time, as a function of log-moneyness. */
  DoubleUnaryOperator at(VarianceModel model, double t) {
    return factor(squaresAt(t), width(model, t));
  }

  private double[] squaresAt(double t) {
    int found = Collections.binarySearch(times, t);
    int next = Math.min(Math.abs(found + 1), times.size() - 1);
    int before = Math.max(0, next - 1);
    double share =
        next == before
            ? 0
            : Math.min(1, (t - times.get(before)) / (times.get(next) - times.get(before)));
    double[] blend = new double[NODES];
    for (int node = 0; node < NODES; node++) {
      blend[node] =
          (1 - share) * squares.get(before).get(node) + share * squares.get(next).get(node);
    }
    return blend;
  }

  static DoubleUnaryOperator factor(double[] squares, double width) {
    return k -> Math.sqrt(square(squares, position(k, width)));
  }

  static double square(double[] squares, double position) {
    int node = (int) position;
    return squares[node] + (position - node) * (squares[node + 1] - squares[node]);
  }
}
