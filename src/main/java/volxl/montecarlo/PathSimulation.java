package volxl.montecarlo;

import static volxl.montecarlo.PathSettings.REPLICATES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import volxl.american.Dividend;
import volxl.core.Workers;
import volxl.numerics.ScrambledSobol;
import volxl.product.Payoff;
import volxl.surface.local.Drop;

/**
 * Where paths meet payoffs. A payoff is valued as a batch reaches its expiry, and the batch is then
 * forgotten, so memory does not grow with the paths.
 *
 * <p>Replicates are combined in order, so the result does not depend on the threads.
 */
final class PathSimulation {
  /** More payoffs run the same paths again, so that their sums take at most about 25 MB. */
  private static final int MOST_AT_ONCE = 1024;

  /**
   * A grid with more periods than one payoff can have runs narrower batches, in the same memory.
   */
  private static final int NARROW = Increments.WIDEST / 4;

  private final PathPairs paths;
  private final List<Query> queries;
  private final List<Optional<KnownVariance>> hedges;
  private final NavigableMap<Integer, List<Integer>> byLastPeriod = new TreeMap<>();
  private final Thread caller = Thread.currentThread();

  private PathSimulation(
      PathPairs paths, List<Query> queries, List<Optional<KnownVariance>> hedges) {
    this.paths = paths;
    this.queries = queries;
    this.hedges = hedges;
    for (int index = 0; index < queries.size(); index++) {
      byLastPeriod
          .computeIfAbsent(queries.get(index).lastPeriod(), key -> new ArrayList<>())
          .add(index);
    }
  }

  /** A sample for each query. */
  static List<Sample> run(
      PathModel model,
      TimeGrid grid,
      Bridge bridge,
      List<Query> queries,
      PathSettings settings,
      Workers workers) {
    PathPairs paths = new PathPairs(model, grid, bridge, Needs.of(queries), workers);
    boolean many = grid.periods() > Payoff.MOST_TIMES + Dividend.MAX_COUNT;
    int width = many && settings.width() % NARROW == 0 ? NARROW : settings.width();
    double[] ends = grid.ends();
    Map<Double, Double> variances = new HashMap<>();
    DoubleUnaryOperator variance = t -> variances.computeIfAbsent(t, model.curve()::integrated);
    double firstDrop =
        Drop.all(model.forwards(), grid.end()).stream()
            .mapToDouble(Drop::t)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    List<Sample> samples = new ArrayList<>();
    while (samples.size() < queries.size()) {
      List<Query> some = queries.stream().skip(samples.size()).limit(MOST_AT_ONCE).toList();
      List<Optional<KnownVariance>> hedges =
          some.stream()
              .map(query -> KnownVariance.of(query, ends, paths.law, firstDrop, variance))
              .toList();
      samples.addAll(
          new PathSimulation(paths, some, hedges).samples(ends, settings, width, workers));
    }
    return samples;
  }

  private List<Sample> samples(double[] ends, PathSettings settings, int width, Workers workers) {
    Sums[][] sums = new Sums[REPLICATES][];
    workers.forEach(REPLICATES, index -> sums[index] = replicate(index, settings, width));
    return IntStream.range(0, queries.size())
        .mapToObj(
            query ->
                new Sample(
                    queries.get(query).payoff(),
                    Arrays.stream(sums).map(replicate -> replicate[query]).toList(),
                    settings.pathsInAReplicate(),
                    hedges.get(query).orElse(null),
                    paths.warnings(ends[queries.get(query).lastPeriod()])))
        .toList();
  }

  private Sums[] replicate(int index, PathSettings settings, int width) {
    long seed = ScrambledSobol.subSeed(settings.seed(), index);
    PathPairs.Runner runner = paths.new Runner(width);
    Sums[] sums = Stream.generate(Sums::new).limit(queries.size()).toArray(Sums[]::new);
    double[][] figures = new double[Sums.FIGURES][width];
    for (int firstPath = 0; firstPath < settings.pathsInAReplicate(); firstPath += width) {
      Workers.stopIfInterrupted(caller);
      runner.run(
          seed,
          firstPath,
          byLastPeriod.lastKey() + 1,
          period -> add(period, runner, figures, sums));
    }
    return sums;
  }

  private void add(int period, PathPairs.Runner runner, double[][] figures, Sums[] sums) {
    List<Integer> expiring = byLastPeriod.get(period);
    if (expiring == null) {
      return;
    }
    runner.fine.writeControls(figures);
    for (int query : expiring) {
      sums[query].addFine(value(query, runner.fine, figures, sums[query]));
    }
    runner.coarse.writeControls(figures);
    for (int query : expiring) {
      sums[query].addCoarse(value(query, runner.coarse, figures, sums[query]));
    }
  }

  /** Completes the figures, whose first rows hold the recording's controls. */
  private double[][] value(int query, Recording recording, double[][] figures, Sums sums) {
    RecordedPath recorded = new RecordedPath(queries.get(query), recording);
    double[] values = figures[Sums.VALUE];
    double[] control = figures[Recording.CONTROLS];
    recorded.value(values);
    for (double value : values) {
      sums.anyNegative |= value < 0;
    }
    Arrays.fill(control, 0);
    hedges.get(query).ifPresent(known -> known.hedge(recorded, values, control));
    if (queries.get(query).readings().returns() > 0) {
      return figures;
    }
    double[][] withoutSquares = figures.clone();
    withoutSquares[Recording.SQUARES] = control; // all 0 for such a payoff
    return withoutSquares;
  }
}
