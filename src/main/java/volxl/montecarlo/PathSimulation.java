package volxl.montecarlo;

import static volxl.montecarlo.PathSettings.REPLICATES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.american.Dividend;
import volxl.core.Workers;
import volxl.numerics.ScrambledSobol;
import volxl.product.Payoff;

/**
 * Where a model meets payoffs. Each batch of paths runs on a grid and, with the same shocks, on one
 * with half the steps. A payoff is valued as the batch reaches its expiry, and the batch is then
 * forgotten, so memory does not grow with the paths.
 *
 * <p>Replicates are combined in order, so the result does not depend on the threads.
 */
final class PathSimulation {
  private static final float HALF_ROOT_TWO = (float) Math.sqrt(0.5);

  /** More payoffs run the same paths again, so that their sums take at most about 30 MB. */
  private static final int MOST_AT_ONCE = 1024;

  /**
   * A grid with more periods than one payoff can have runs narrower batches, in the same memory.
   */
  private static final int NARROW = Increments.WIDEST / 4;

  private final PathModel model;
  private final Law law;
  private final TimeGrid grid;
  private final TimeGrid coarseGrid;
  private final Bridge bridge;
  private final PathSettings settings;
  private final Workers workers;
  private final int width;
  private final Dynamics fineDynamics;
  private final Dynamics coarseDynamics;
  private final Drops fineDrops;
  private final Drops coarseDrops;
  private final Map<Double, Double> variances = new HashMap<>();
  private final Thread caller = Thread.currentThread();

  PathSimulation(
      PathModel model, TimeGrid grid, Bridge bridge, PathSettings settings, Workers workers) {
    this.model = model;
    this.grid = grid;
    this.bridge = bridge;
    this.settings = settings;
    this.workers = workers;
    coarseGrid = grid.coarse();
    boolean many = grid.periods() + grid.passed() / 2 > Payoff.MOST_TIMES + Dividend.MAX_COUNT;
    width = many && settings.width() % NARROW == 0 ? NARROW : settings.width();
    law = model.upTo(grid.end(), workers);
    fineDynamics = law.on(grid, workers);
    coarseDynamics = law.on(coarseGrid, workers);
    fineDrops = new Drops(model.forwards(), grid);
    coarseDrops = new Drops(model.forwards(), coarseGrid);
  }

  /** A sample for each query. */
  List<Sample> run(List<Query> queries) {
    List<Sample> samples = new ArrayList<>();
    for (int first = 0; first < queries.size(); first += MOST_AT_ONCE) {
      int end = Math.min(queries.size(), first + MOST_AT_ONCE);
      samples.addAll(new Pass(queries.subList(first, end)).samples());
    }
    return samples;
  }

  private double variance(double t) {
    return variances.computeIfAbsent(t, model.curve()::integrated);
  }

  /** One run of all the paths, for some queries. */
  private final class Pass {
    private final List<Query> queries;
    private final List<Optional<KnownVariance>> hedges;
    private final NavigableMap<Integer, List<Integer>> byLastPeriod = new TreeMap<>();
    private final Set<Integer> sides = new TreeSet<>();
    private final Watching.@Nullable Drift drift;

    Pass(List<Query> queries) {
      this.queries = queries;
      double[] ends = grid.ends();
      hedges =
          queries.stream()
              .map(query -> KnownVariance.of(query, ends, law, PathSimulation.this::variance))
              .toList();
      for (int index = 0; index < queries.size(); index++) {
        Query query = queries.get(index);
        byLastPeriod.computeIfAbsent(query.lastPeriod(), key -> new ArrayList<>()).add(index);
        sides.add(query.readings().side());
      }
      sides.remove(0);
      drift = sides.isEmpty() ? null : Watching.Drift.of(model.forwards(), grid, fineDrops);
    }

    List<Sample> samples() {
      Sums[][] sums = new Sums[REPLICATES][];
      workers.forEach(REPLICATES, index -> sums[index] = replicate(index));
      return IntStream.range(0, queries.size())
          .mapToObj(
              query ->
                  new Sample(
                      queries.get(query).payoff(),
                      Arrays.stream(sums).map(replicate -> replicate[query]).toList(),
                      settings.pathsInAReplicate(),
                      hedges.get(query).orElse(null),
                      law.warnings(grid.edge(grid.stop(queries.get(query).lastPeriod())))))
          .toList();
    }

    private Sums[] replicate(int index) {
      long seed = ScrambledSobol.subSeed(settings.seed(), index);
      Recording fine = new Recording(grid, fineDynamics, fineDrops, sides, width);
      Recording coarse = new Recording(coarseGrid, coarseDynamics, coarseDrops, sides, width);
      Sums[] sums = Stream.generate(Sums::new).limit(queries.size()).toArray(Sums[]::new);
      for (int firstPath = 0; firstPath < settings.pathsInAReplicate(); firstPath += width) {
        Workers.stopIfInterrupted(caller);
        fine.startBatch();
        coarse.startBatch();
        runBatch(seed, firstPath, fine, coarse, sums);
      }
      return sums;
    }

    private void runBatch(long seed, int firstPath, Recording fine, Recording coarse, Sums[] sums) {
      int motions = fineDynamics.motions();
      Increments increments = new Increments(bridge, motions, seed, firstPath, width);
      long watchingSeed = ScrambledSobol.subSeed(~seed, ~firstPath);
      Watching watching =
          drift == null ? null : new Watching(drift, watchingSeed, grid.passed(), fine, coarse);
      float[][][] pair = new float[2][motions][width];
      double[][] figures = new double[Sums.FIGURES][width];
      for (int period = 0; period <= byLastPeriod.lastKey(); period++) {
        while (fine.batch.steps() < grid.stop(period)) {
          for (float[][] shocks : pair) {
            increments.next(shocks);
            fine.batch.step(shocks);
            if (watching != null) {
              watching.followFine();
            }
          }
          for (int motion = 0; motion < motions; motion++) {
            float[] first = pair[0][motion];
            Rows.combine(HALF_ROOT_TWO, first, HALF_ROOT_TWO, pair[1][motion], 0, first);
          }
          coarse.batch.step(pair[0]);
          if (watching != null) {
            watching.followCoarse();
          }
        }
        fine.endPeriod(period);
        coarse.endPeriod(period);
        List<Integer> expiring = byLastPeriod.get(period);
        if (expiring != null) {
          fine.writeControls(figures);
          expiring.forEach(query -> sums[query].addFine(value(query, fine, figures, sums[query])));
          coarse.writeControls(figures);
          expiring.forEach(
              query -> sums[query].addCoarse(value(query, coarse, figures, sums[query])));
        }
      }
    }

    /** Completes the figures, whose first rows hold the recording's controls. */
    private double[][] value(int query, Recording recording, double[][] figures, Sums sums) {
      RecordedPath paths = new RecordedPath(queries.get(query), recording);
      double[] values = figures[Sums.VALUE];
      double[] control = figures[Recording.CONTROLS];
      paths.value(values);
      for (double value : values) {
        sums.anyNegative |= value < 0;
      }
      Arrays.fill(control, 0);
      hedges.get(query).ifPresent(known -> known.hedge(paths, values, control));
      return figures;
    }
  }
}
