package volxl.montecarlo;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import volxl.surface.local.Drop;

/**
 * Takes the heavy tail out of a payoff on realized variance, by a figure of the path that is near
 * that variance and has a known mean. The payoff is hedged with it at its slope far out. A
 * regression could not find that slope, since the paths that matter are those that a sample lacks.
 *
 * <p>The figure is the sum of the squared returns, where the model knows its mean. Otherwise it is
 * the hedged log contract, whose mean is the curve's variance swap. A model holds to that only as
 * well as it gives back the far vanillas, so only a payoff that is linear in variance relies on it.
 */
final class KnownVariance {
  /** The relative error of what a model says that squared returns add to the curve's variance. */
  private static final double QUADRATURE_ERROR = 0.005;

  /** What single precision leaves of a sum of squares, as a share. */
  private static final double ROUNDING = 1e-6;

  /** Below this size a short series gives exp(x) - 1 - x. */
  private static final double SMALL_RETURN = 0.1;

  private final Query query;
  private final Readings readings;
  private final boolean ofSquares;
  private final double mean;
  private final double error;

  private KnownVariance(Query query, boolean ofSquares, double mean, double error) {
    this.query = query;
    readings = query.readings();
    this.ofSquares = ofSquares;
    this.mean = mean;
    this.error = error + ROUNDING * mean;
  }

  /**
   * Empty if the payoff has no use for one.
   *
   * @param ends of the grid's periods
   * @param firstDrop the time of the first cash dividend, across which the log contract's hedge
   *     fails
   * @param variance the curve's, up to a time
   */
  static Optional<KnownVariance> of(
      Query query, double[] ends, Law law, double firstDrop, DoubleUnaryOperator variance) {
    Readings readings = query.readings();
    if (readings.returns() == 0) {
      return Optional.empty();
    }
    double start = readings.skipped() == 0 ? 0 : ends[query.periods()[0]];
    double end = ends[query.periods()[readings.returns() - 1]];
    double mean = 0;
    double added = 0;
    for (int index = readings.skipped(); index < readings.returns(); index++) {
      double from = index == 0 ? 0 : ends[query.periods()[index - 1]];
      double to = ends[query.periods()[index]];
      OptionalDouble square = law.meanSquare(from, to);
      if (square.isEmpty()) {
        double swap = variance.applyAsDouble(end) - variance.applyAsDouble(start);
        return Optional.of(new KnownVariance(query, false, swap, 0))
            .filter(unused -> readings.isLinear() && end + Drop.ROUNDING < firstDrop);
      }
      double swap = variance.applyAsDouble(to) - variance.applyAsDouble(from);
      double drift = query.drift(index) - (index == 0 ? 0 : query.drift(index - 1));
      mean += square.getAsDouble() + drift * (drift - swap);
      added += square.getAsDouble() - swap;
    }
    return Optional.of(new KnownVariance(query, true, mean, QUADRATURE_ERROR * Math.abs(added)));
  }

  /** Hedges the values, and writes a control of a size of about 1 for what is left of them. */
  void hedge(RecordedPath paths, double[] values, double[] control) {
    if (ofSquares) {
      writeSquares(paths, control);
    } else {
      writeLogContract(paths, control);
    }
    for (int path = 0; path < values.length; path++) {
      double excess = control[path] - mean;
      values[path] -= readings.farSlope() * excess;
      control[path] = ofSquares && mean > 0 ? excess / mean : 0;
    }
  }

  private void writeSquares(RecordedPath paths, double[] row) {
    float[] squares = paths.squares(readings.returns());
    float[] first = paths.logMoneyness(0);
    for (int path = 0; path < row.length; path++) {
      double skipped = readings.skipped() * (first[path] + query.drift(0));
      row[path] = squares[path] - skipped * skipped;
    }
  }

  private void writeLogContract(RecordedPath paths, double[] row) {
    Arrays.fill(row, 0);
    for (int index = readings.skipped(); index < readings.returns(); index++) {
      float[] before = index == 0 ? new float[row.length] : paths.logMoneyness(index - 1);
      float[] after = paths.logMoneyness(index);
      for (int path = 0; path < row.length; path++) {
        double x = after[path] - before[path];
        row[path] +=
            Math.abs(x) < SMALL_RETURN
                ? x * x * (1 + x * (1 / 3.0 + x * (1 / 12.0 + x * (1 / 60.0 + x / 360))))
                : 2 * (Math.expm1(x) - x);
      }
    }
  }

  /** What the hedge is worth. */
  double size() {
    return Math.abs(readings.farSlope()) * mean;
  }

  /** What the error of the known mean may do to the payoff's. */
  double error() {
    return Math.abs(readings.farSlope()) * error;
  }
}
