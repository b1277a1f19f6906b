package volxl.montecarlo;

import volxl.numerics.Vectors;

/**
 * One payoff on one replicate's paths. The figures of a path are its controls and then its value.
 * It holds their sums on both grids, and on the fine one their products and the extreme paths.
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

  /** For each figure, all those of the path on which it was largest in size. */
  final double[][] extremes = new double[FIGURES][FIGURES];

  boolean anyNegative;

  void addFine(double[][] rows) {
    for (int figure = 0; figure < FIGURES; figure++) {
      double[] row = rows[figure];
      fine[figure] += sum(row);
      for (int other = 0; other <= figure; other++) {
        products[figure][other] += Vectors.dot(row, rows[other]);
      }
      double[] extreme = extremes[figure];
      for (int path = 0; path < row.length; path++) {
        if (Math.abs(row[path]) > Math.abs(extreme[figure])) {
          for (int other = 0; other < FIGURES; other++) {
            extreme[other] = rows[other][path];
          }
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
