package volxl.montecarlo;

import java.util.Arrays;
import volxl.numerics.Vectors;

/**
 * One payoff on one replicate's paths. The figures of a path are its controls and then its value.
 * It holds their sums on both grids, and on the fine one their products and their ranges.
 */
final class Sums {
  /** The recording's controls, and one for {@link KnownVariance}. */
  static final int CONTROLS = Recording.CONTROLS + 1;

  static final int VALUE = CONTROLS;
  static final int FIGURES = CONTROLS + 1;

  final double[] fine = new double[FIGURES];
  final double[] coarse = new double[FIGURES];

  /** The lower triangle. */
  final double[][] products = new double[FIGURES][FIGURES];

  final double[] lowest = new double[FIGURES];
  final double[] highest = new double[FIGURES];

  boolean anyNegative;

  Sums() {
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  void addFine(double[][] rows) {
    for (int figure = 0; figure < FIGURES; figure++) {
      double[] row = rows[figure];
      fine[figure] += sum(row);
      for (int other = 0; other <= figure; other++) {
        products[figure][other] += Vectors.dot(row, rows[other]);
      }
      for (double one : row) {
        if (one < lowest[figure] || one > highest[figure]) {
          lowest[figure] = Math.min(lowest[figure], one);
          highest[figure] = Math.max(highest[figure], one);
        }
      }
    }
  }

  void addCoarse(double[][] rows) {
    for (int figure = 0; figure < FIGURES; figure++) {
      coarse[figure] += sum(rows[figure]);
    }
  }

  private static double sum(double[] row) {
    double sum = 0;
    for (double value : row) {
      sum += value;
    }
    return sum;
  }
}
