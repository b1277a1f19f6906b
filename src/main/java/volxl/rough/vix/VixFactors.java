package volxl.rough.vix;

import static volxl.rough.vix.VixWindow.NODES;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealVector;
import volxl.rough.RoughParameters;
import volxl.rough.VolterraCovariance;

/**
 * The window's log forward variances at an eta of 1, which are jointly normal. They are split into
 * their weighted mean, the level, and the principal components of the rest, the shapes.
 */
final class VixFactors {
  private static final int SHAPES = VixScenarios.USUAL_RULES.size();

  final VixWindow window;

  /** Each node's loading on the level. */
  final double[] level = new double[NODES];

  /** By falling variance, each node's loading on a shape. */
  final double[][] shapes = new double[SHAPES][NODES];

  private final double[][] covariance = new double[NODES][NODES];

  VixFactors(VixWindow window, double h) {
    this.window = window;
    VolterraCovariance volterra = new VolterraCovariance(RoughParameters.checkH(h));
    for (int i = 0; i < NODES; i++) {
      for (int j = 0; j <= i; j++) {
        double first = window.offset(i);
        double second = window.offset(j);
        double later = window.t() + Math.max(first, second);
        covariance[i][j] =
            Math.pow(later, 2 * h) * volterra.ofGap(Math.abs(first - second) / later)
                - volterra.between(first, second);
        covariance[j][i] = covariance[i][j];
      }
    }
    if (levelDeviation() > 1e-7) {
      findLevel(levelDeviation());
      findShapes();
    }
  }

  /** The standard deviation of the weighted mean. */
  double levelDeviation() {
    return Math.sqrt(Math.max(0, meanOfCovariances(entry -> entry)));
  }

  double meanOfCovariances(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      for (int j = 0; j < NODES; j++) {
        sum += window.share(i) * window.share(j) * function.applyAsDouble(covariance[i][j]);
      }
    }
    return sum;
  }

  private void findLevel(double deviation) {
    for (int i = 0; i < NODES; i++) {
      for (int j = 0; j < NODES; j++) {
        level[i] += covariance[i][j] * window.share(j) / deviation;
      }
    }
  }

  private void findShapes() {
    double[][] rest = new double[NODES][NODES];
    for (int i = 0; i < NODES; i++) {
      for (int j = 0; j < NODES; j++) {
        rest[i][j] =
            Math.sqrt(window.share(i) * window.share(j)) * (covariance[i][j] - level[i] * level[j]);
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(rest, false));
    for (int shape = 0; shape < shapes.length; shape++) {
      double variance = Math.max(0, eigen.getRealEigenvalue(shape));
      RealVector direction = eigen.getEigenvector(shape);
      Arrays.setAll(
          shapes[shape], i -> direction.getEntry(i) * Math.sqrt(variance / window.share(i)));
    }
  }
}
