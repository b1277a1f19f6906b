package volxl.surface;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Text;

/** The standard deviation of the log price over one time step, tabulated against log-moneyness. */
@API(status = INTERNAL)
public final class LocalVolStep {
  private static final int FINE_HALF_NODES = 400;

  /** In at-the-money deviations: half of the nodes lie within this of the money. */
  private static final double CORE_WIDTH = 3;

  private static final double REACH = 0.97;

  /** A closed day may add no variance at all. */
  private static final double ROUNDING = 1e-12;

  private final double width;
  private final int halfNodes;
  private final double[] deviations;

  private LocalVolStep(double width, int halfNodes, double[] deviations) {
    this.width = width;
    this.halfNodes = halfNodes;
    this.deviations = deviations;
  }

  /** Dupire's, with no drops, and refused where the surface has arbitrage. */
  LocalVolStep(VarianceModel model, double from, double to) {
    halfNodes = FINE_HALF_NODES;
    deviations = new double[2 * halfNodes + 2];
    DoubleFunction<Curvature> start = model.smile(from > 0 ? from : Knots.INSTANT * to);
    DoubleFunction<Curvature> middle = model.smile((from + to) / 2);
    DoubleFunction<Curvature> end = model.smile(to);
    width = CORE_WIDTH * Math.sqrt(middle.apply(0).w());
    for (int node = 0; node < deviations.length; node++) {
      double k = logMoneyness(node);
      Curvature point = middle.apply(k);
      double rise = end.apply(k).w() - start.apply(k).w();
      boolean sound = rise > -ROUNDING * point.w() && point.densityFactor() > 0;
      if (!sound && Math.abs(point.d2()) < 5) {
        throw InputException.outOfRange(
            "surface",
            null,
            "has no local vol near t = "
                + Text.number(to, 3)
                + ", k = "
                + Text.number(k, 3)
                + ", where it has arbitrage; see VOL_ARBITRAGE");
      }
      deviations[node] =
          sound ? Math.sqrt(Math.max(0, rise) / point.densityFactor()) : 0; // no path gets that far
    }
  }

  /**
   * A deviation as a function of log-moneyness, with so many nodes on each side of the money.
   *
   * @param variance the total variance so far, which sets how widely the nodes are spread
   */
  public static LocalVolStep of(double variance, int halfNodes, DoubleUnaryOperator deviation) {
    double width = CORE_WIDTH * Math.sqrt(variance);
    LocalVolStep step = new LocalVolStep(width, halfNodes, new double[2 * halfNodes + 2]);
    Arrays.setAll(step.deviations, node -> deviation.applyAsDouble(step.logMoneyness(node)));
    return step;
  }

  private double logMoneyness(int node) {
    double position = Math.max(-REACH, Math.min(REACH, (double) node / halfNodes - 1));
    return width * position / (1 - Math.abs(position));
  }

  /** This step with its deviation multiplied by a function of log-moneyness. */
  public LocalVolStep times(DoubleUnaryOperator factor) {
    double[] scaled = new double[deviations.length];
    Arrays.setAll(scaled, node -> deviations[node] * factor.applyAsDouble(logMoneyness(node)));
    return new LocalVolStep(width, halfNodes, scaled);
  }

  /** Writes the deviation of each path. */
  public void lookUp(float[] logMoneyness, float[] result) {
    for (int path = 0; path < result.length; path++) {
      result[path] = (float) deviation(logMoneyness[path]);
    }
  }

  public double deviation(double k) {
    double position = halfNodes * (1 + k / (width + Math.abs(k)));
    int node = (int) position;
    return deviations[node] + (position - node) * (deviations[node + 1] - deviations[node]);
  }
}
