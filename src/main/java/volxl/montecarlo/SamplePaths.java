package volxl.montecarlo;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Workers;
import volxl.numerics.ScrambledSobol;
import volxl.product.Payoff;

/** A model's paths themselves, to look at or to value a payoff of one's own. */
@API(status = STABLE)
public final class SamplePaths {
  /** What to give at each time. */
  @API(status = STABLE)
  public enum Output {
    /** In the unit of the forwards; on an ex-date, after the drop. */
    SPOT,
    /** Annual, as its mean over the step that ends at that time. */
    VARIANCE
  }

  /** The keys that {@link #of} reads. */
  public static final List<String> OPTIONS = List.of("output", "steps", "seed");

  private static final int MOST_VALUES = 1 << 20;

  private SamplePaths() {}

  /**
   * The values by path and then by time. Asking for more paths leaves the first ones as they were.
   * Nothing is extrapolated, so a mean over them has the step bias of one grid.
   *
   * @param times in years and rising; the first may be 0
   * @param options output, steps and seed
   * @throws InputException if the times do not rise, or there are over 2^20 values
   */
  public static double[][] of(
      PathModel model, List<Double> times, int paths, Options options, Workers workers) {
    Output output = options.only(OPTIONS).choice("output", Output.SPOT);
    int first = !times.isEmpty() && times.get(0) == 0 ? 1 : 0;
    List<Double> later = times.subList(first, times.size());
    if (later.isEmpty()
        || later.size() > Payoff.MOST_TIMES
        || IntStream.range(1, times.size()).anyMatch(at -> !(times.get(at) > times.get(at - 1)))) {
      throw InputException.outOfRange(
          "times", null, "must rise, with 1 to " + Payoff.MOST_TIMES + " of them after today");
    }
    later.forEach(t -> Require.years("times", t));
    Require.whole("paths", paths, 1, MOST_VALUES / times.size());
    int steps = PathSettings.steps(options, later.size());
    PathSettings.requireWithinLimit(paths, steps);
    TimeGrid grid = TimeGrid.of(model, List.of(later), steps);
    Dynamics dynamics = model.upTo(grid.end(), workers).on(grid, workers);
    Drops drops = new Drops(model.forwards(), grid);
    int[] periods = grid.periodsOf(later).orElseThrow();
    Bridge bridge = new Bridge(grid);
    long seed = ScrambledSobol.subSeed(options.seed(), 0);
    double today =
        output == Output.SPOT ? model.forwards().forward(0) : model.curve().forwardVariance(0);
    double[][] values = new double[paths][times.size()];
    workers.forEach(
        (paths + Increments.WIDEST - 1) / Increments.WIDEST,
        index -> {
          int firstPath = index * Increments.WIDEST;
          int width = Math.min(Increments.WIDEST, paths - firstPath);
          Increments increments =
              new Increments(bridge, dynamics.motions(), seed, firstPath, width);
          Batch batch = new Batch(dynamics.start(width), drops, width);
          float[][] shocks = new float[dynamics.motions()][width];
          IntStream.range(0, width).forEach(path -> values[firstPath + path][0] = today);
          for (int time = 0; time < periods.length; time++) {
            while (batch.steps() < grid.stop(periods[time])) {
              increments.next(shocks);
              batch.step(shocks);
            }
            double forward = model.forwards().forward(later.get(time));
            double length = grid.edge(batch.steps()) - grid.edge(batch.steps() - 1);
            for (int path = 0; path < width; path++) {
              values[firstPath + path][first + time] =
                  output == Output.SPOT
                      ? forward * Math.exp(batch.logMoneyness[path])
                      : batch.variance[path] / length;
            }
          }
        });
    return values;
  }
}
