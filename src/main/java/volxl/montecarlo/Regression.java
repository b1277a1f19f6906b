package volxl.montecarlo;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import volxl.numerics.Vectors;

/** A payoff's values regressed on the controls, over all the replicates' paths. */
final class Regression {
  /** A control that hardly varies is mostly rounding, and this keeps it out of the regression. */
  private static final double RIDGE = 1e-6;

  /**
   * A control is faded out between these tail indices. Most samples lack the paths that carry such
   * a control's mean, and it would make up for them with a slope that does not hold out there.
   */
  private static final double LIGHT = 0.5;

  private static final double HEAVY = 0.7;

  /** So is one whose sample misses its known mean by between these numbers of standard errors. */
  private static final double PLAUSIBLE = 4;

  private static final double MISSED = 6;

  private final List<Sums> replicates;
  private final int pathsInEach;
  private final double[] means = new double[Sums.FIGURES];

  /** On each figure, so that their sum is the value less what the controls explain. */
  private final double[] weights = new double[Sums.FIGURES];

  Regression(List<Sums> replicates, int pathsInEach) {
    this.replicates = replicates;
    this.pathsInEach = pathsInEach;
    Arrays.setAll(means, figure -> mean(sums -> sums.fine[figure]));
    double[] trust = new double[Sums.CONTROLS];
    Arrays.setAll(trust, this::trust);
    double[][] covariances = new double[Sums.CONTROLS][Sums.CONTROLS];
    double[] withValue = new double[Sums.CONTROLS];
    for (int row = 0; row < Sums.CONTROLS; row++) {
      withValue[row] = trust[row] * covariance(Sums.VALUE, row);
      for (int column = 0; column < Sums.CONTROLS; column++) {
        covariances[row][column] =
            row == column
                ? covariance(row, row) + RIDGE
                : trust[row] * trust[column] * covariance(row, column);
      }
    }
    double[] slopes =
        new LUDecomposition(new Array2DRowRealMatrix(covariances, false), 0)
            .getSolver()
            .solve(new ArrayRealVector(withValue, false))
            .toArray();
    Arrays.setAll(weights, figure -> figure == Sums.VALUE ? 1 : -trust[figure] * slopes[figure]);
  }

  /** It is continuous, or a difference between two scenarios could jump. */
  private double trust(int control) {
    double error = Math.sqrt(Math.max(0, covariance(control, control)) / paths());
    double miss = Math.abs(means[control]) / (error + Double.MIN_NORMAL);
    return fade(tailIndex(control), LIGHT, HEAVY) * fade(miss, PLAUSIBLE, MISSED);
  }

  private static double fade(double x, double from, double to) {
    return Math.max(0, Math.min(1, (to - x) / (to - from)));
  }

  private double covariance(int first, int second) {
    return mean(sums -> sums.products[Math.max(first, second)][Math.min(first, second)])
        - means[first] * means[second];
  }

  private double mean(ToDoubleFunction<Sums> sum) {
    return replicates.stream().mapToDouble(sum).sum() / paths();
  }

  private double paths() {
    return (double) replicates.size() * pathsInEach;
  }

  /** Each replicate's mean value, less the part of its error that the controls explain. */
  double[] controlled(Function<Sums, double[]> grid) {
    return replicates.stream()
        .mapToDouble(sums -> Vectors.dot(weights, grid.apply(sums)) / pathsInEach)
        .toArray();
  }

  /** The most that one path's value moved the mean over all. */
  double largestShare() {
    return StatUtils.max(furthest(Sums.VALUE)) / paths();
  }

  /** How far a figure got from its mean in each replicate, in rising order. */
  private double[] furthest(int figure) {
    return replicates.stream()
        .mapToDouble(
            sums ->
                Math.max(sums.highest[figure] - means[figure], means[figure] - sums.lowest[figure]))
        .sorted()
        .toArray();
  }

  /**
   * The power by which a figure's extremes grow with the paths. From 1/2 on, its variance is as
   * good as infinite. The logs of the replicates' extremes have Gumbel's law, and this is its
   * scale, by the mean difference of two of them.
   */
  double tailIndex(int figure) {
    double[] maxima = furthest(figure);
    int count = maxima.length;
    double floor = Math.max(Double.MIN_NORMAL, 1e-12 * maxima[count - 1]);
    double sum = 0;
    for (int rank = 0; rank < count; rank++) {
      sum += (2 * rank - count + 1) * Math.log(Math.max(floor, maxima[rank]));
    }
    return sum / (count * (count - 1) * Math.log(2));
  }
}
