package volxl.rough.bergomi.paths;

import static volxl.montecarlo.Increments.WIDEST;
import static volxl.rough.bergomi.paths.Leverage.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import volxl.core.Workers;
import volxl.montecarlo.Batch;
import volxl.montecarlo.Bridge;
import volxl.montecarlo.Drops;
import volxl.montecarlo.Increments;
import volxl.montecarlo.LocalLaw;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.PathSettings;
import volxl.montecarlo.TimeGrid;
import volxl.numerics.ScrambledSobol;
import volxl.rough.RoughParameters;

/**
 * Guyon and Henry-Labordere's particle method. All paths take each step together. Before it, the
 * leverage at each node is rescaled so that its square times the rough variance has a mean of 1 on
 * the paths near that node. Correcting the last step's function, which is nearly right, avoids the
 * bias that averaging the variance itself over a window would have.
 */
final class ParticleMethod {
  /** A node with few paths moves little: it has so many more that agree with it. */
  private static final double PRIOR_PATHS = 30;

  /** The square of the leverage stays within this factor of 1. */
  private static final double LIMIT = 1000;

  /** One batch of the paths, with its sums by node. */
  private final class Particles {
    private final Increments increments;
    private final RoughWalk walk;
    private final Batch batch;
    private final float[][] shocks = new float[RoughWalk.MOTIONS][WIDEST];
    private final float[] variance = new float[WIDEST];
    private final double[] counts = new double[NODES];
    private final double[] variances = new double[NODES];

    Particles(Bridge bridge, long seed, int firstPath) {
      increments = new Increments(bridge, RoughWalk.MOTIONS, seed, firstPath, WIDEST);
      walk = new RoughWalk(rough, steps, WIDEST);
      batch = new Batch(walk, drops, WIDEST);
    }

    void stepAndCount(int step, double width) {
      increments.next(shocks);
      batch.step(shocks);
      walk.varianceBefore(step + 1, shocks, variance);
      Arrays.fill(counts, 0);
      Arrays.fill(variances, 0);
      for (int path = 0; path < WIDEST; path++) {
        double position = Leverage.position(batch.logMoneyness(path), width);
        double levered = variance[path] * Leverage.square(squares, position);
        int node = (int) position;
        double share = position - node;
        counts[node] += 1 - share;
        counts[node + 1] += share;
        variances[node] += (1 - share) * levered;
        variances[node + 1] += share * levered;
      }
    }
  }

  private final LocalVolModel local;
  private final TimeGrid grid;
  private final Drops drops;
  private final RoughSteps rough;
  private final LeveragedSteps steps;
  private final double[] squares = new double[NODES];

  private ParticleMethod(
      LocalVolModel local, RoughParameters parameters, TimeGrid grid, Workers workers) {
    this.local = local;
    this.grid = grid;
    drops = new Drops(local.forwards(), grid);
    rough = new RoughSteps(parameters, grid);
    LocalLaw law = new LocalLaw(local.curve(), local.forwards(), grid.end());
    steps = new LeveragedSteps(law.steps(grid, workers), rough);
    Arrays.fill(squares, 1);
  }

  /** Periods that double give each scale of time its share of the steps. */
  static TimeGrid grid(LocalVolModel local, double horizon, int steps) {
    List<Double> periods = new ArrayList<>();
    for (double end = horizon; periods.size() < 3 || end > 0.004; end /= 2) {
      periods.add(0, end);
    }
    return TimeGrid.of(local, List.of(periods), steps);
  }

  static Leverage calibrate(
      LocalVolModel local,
      RoughParameters parameters,
      TimeGrid grid,
      Bridge bridge,
      PathSettings settings,
      Workers workers) {
    return new ParticleMethod(local, parameters, grid, workers).run(bridge, settings, workers);
  }

  private Leverage run(Bridge bridge, PathSettings settings, Workers workers) {
    long seed = ScrambledSobol.subSeed(settings.seed(), -1); // pricing never draws these paths
    Particles[] all = new Particles[settings.paths() / WIDEST];
    workers.forEach(all.length, index -> all[index] = new Particles(bridge, seed, index * WIDEST));
    List<Double> times = new ArrayList<>();
    List<List<Double>> history = new ArrayList<>();
    for (int next = 1; next < grid.steps(); next++) {
      int step = next - 1;
      double middle = (grid.edge(step) + grid.edge(next)) / 2;
      steps.lever(step, Leverage.factor(squares, Leverage.width(local.curve(), middle)));
      double width = Leverage.width(local.curve(), grid.edge(next));
      workers.forEach(all.length, index -> all[index].stepAndCount(step, width));
      correct(all);
      times.add(grid.edge(next));
      history.add(Arrays.stream(squares).map(square -> (float) square).boxed().toList());
    }
    times.add(grid.edge(grid.steps()));
    history.add(history.get(history.size() - 1));
    return new Leverage(times, history);
  }

  /** Batches are summed in order, so the result does not depend on the threads. */
  private void correct(Particles[] all) {
    double[] counts = new double[NODES];
    for (int node = 0; node < NODES; node++) {
      double variance = 0;
      for (Particles particles : all) {
        counts[node] += particles.counts[node];
        variance += particles.variances[node];
      }
      double square = squares[node] * (counts[node] + PRIOR_PATHS) / (variance + PRIOR_PATHS);
      squares[node] = Math.max(1 / LIMIT, Math.min(LIMIT, square));
    }
    for (int away = 1; away <= NODES / 2; away++) {
      for (int side : new int[] {-1, 1}) {
        int node = NODES / 2 + side * away;
        squares[node] = counts[node] < 1 ? squares[node - side] : squares[node];
      }
    }
  }
}
