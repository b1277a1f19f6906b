package volxl.surface;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/** The standard deviation of the log price over one time step, tabulated against log-moneyness. */
@API(status = INTERNAL)
public final class LocalVolStep {
  /** On each side of the money. */
  private static final int HALF_NODES = 100;

  /** In at-the-money deviations: half of the nodes lie within this of the money. */
  private static final double CORE_WIDTH = 3;

  private static final double REACH = 0.97;

  private final double width;
  private final double[] deviations;

  private LocalVolStep(double width, double[] deviations) {
    this.width = width;
    this.deviations = deviations;
  }

  /**
   * A deviation as a function of log-moneyness.
   *
   * @param variance the total variance so far, which sets how widely the nodes are spread
   */
  public static LocalVolStep of(double variance, DoubleUnaryOperator deviation) {
    double width = CORE_WIDTH * Math.sqrt(variance);
    LocalVolStep step = new LocalVolStep(width, new double[2 * HALF_NODES + 2]);
    Arrays.setAll(step.deviations, node -> deviation.applyAsDouble(step.logMoneyness(node)));
    return step;
  }

  private double logMoneyness(int node) {
    double position = Math.max(-REACH, Math.min(REACH, (double) node / HALF_NODES - 1));
    return width * position / (1 - Math.abs(position));
  }

  /** This step with its deviation multiplied by a function of log-moneyness. */
  public LocalVolStep times(DoubleUnaryOperator factor) {
    double[] scaled = new double[deviations.length];
    Arrays.setAll(scaled, node -> deviations[node] * factor.applyAsDouble(logMoneyness(node)));
    return new LocalVolStep(width, scaled);
  }

  /** Writes the deviation of each path. */
  public void lookUp(float[] logMoneyness, float[] result) {
    for (int path = 0; path < result.length; path++) {
      result[path] = (float) deviation(logMoneyness[path]);
    }
  }

  public double deviation(double k) {
    double position = HALF_NODES * (1 + k / (width + Math.abs(k)));
    int node = (int) position;
    return deviations[node] + (position - node) * (deviations[node + 1] - deviations[node]);
  }
}
