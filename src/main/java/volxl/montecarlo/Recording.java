package volxl.montecarlo;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Runs batches of paths along one grid, and keeps each at the ends of the periods. It also gives
 * the controls: figures of a path whose mean is known to be 0, and whose noise a payoff's shares.
 */
final class Recording {
  static final int CONTROLS = 3;

  /** The control that is the squared noise less its variance. */
  static final int SQUARES = 1;

  /**
   * Steps count for less in the squared noise once a path has had so many times the variance that
   * is expected by expiry. The few paths that crash would otherwise carry that control's mean.
   */
  private static final double DAMPED_FROM = 3;

  private final TimeGrid grid;
  private final Dynamics dynamics;
  private final Drops drops;
  private final Needs needs;

  /** By period, ln(spot / its forward) at its end. */
  final float[][] logMoneyness;

  /** By the side that is watched. */
  final Map<Integer, Extreme> extremes = new TreeMap<>();

  /** The sum of the squares of the periods' damped noises, less their variance. */
  private final float[] squares;

  private final float[] recentNoise;
  private final float[] weights;
  Batch batch;

  Recording(TimeGrid grid, Dynamics dynamics, Drops drops, Needs needs, int width) {
    this.grid = grid;
    this.dynamics = dynamics;
    this.drops = drops;
    this.needs = needs;
    logMoneyness = new float[grid.periods()][width];
    squares = new float[width];
    recentNoise = new float[width];
    weights = new float[width];
    batch = new Batch(dynamics.start(0), drops, 0);
  }

  void startBatch() {
    int width = squares.length;
    Arrays.fill(squares, 0);
    batch = new Batch(dynamics.start(width), drops, width);
    needs.sides().forEach(side -> extremes.put(side, new Extreme(side, width)));
  }

  /** The scale is the variance that is expected by the next expiry. */
  void step(float[][] shocks, double scale) {
    if (!needs.squares()) {
      batch.step(shocks);
      return;
    }
    Rows.damping((float) (1 / (DAMPED_FROM * scale + 1e-12)), batch.totalVariance, weights);
    batch.step(shocks);
    Rows.addDamped(weights, batch.noise, recentNoise, batch.variance, squares);
  }

  void endPeriod(int period) {
    System.arraycopy(batch.logMoneyness, 0, logMoneyness[period], 0, squares.length);
    Rows.addSquare(recentNoise, squares);
    Arrays.fill(recentNoise, 0);
  }

  /**
   * Writes the controls as of the last period's end, each scaled to a size of about 1. The spot is
   * a martingale, its squared noise estimates its variance, and that may be known.
   */
  void writeControls(double[][] controls) {
    double variance = Math.max(Double.MIN_NORMAL, grid.variance(grid.edge(batch.steps())));
    double deviation = Math.sqrt(variance);
    OptionalDouble mean = dynamics.meanVariance(batch.steps());
    for (int path = 0; path < squares.length; path++) {
      double total = batch.totalVariance[path];
      controls[0][path] = (Math.exp(batch.logMoneyness[path]) - 1) / deviation;
      controls[SQUARES][path] = squares[path] / variance;
      controls[2][path] = (total - mean.orElse(total)) / variance;
    }
  }
}
