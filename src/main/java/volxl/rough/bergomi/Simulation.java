package volxl.rough.bergomi;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;

/**
 * Rough Bergomi's paths to one expiry, which serve every strike.
 *
 * <p>A simulation of middling size keeps a {@link PathSummary}. It lets its paths go unless a
 * strike needs them, and runs again if a later one does. A small simulation keeps only its paths. A
 * large one is run again for each list of strikes, a replicate at a time, in bounded memory.
 *
 * <p>Replicates are combined in order, so the result does not depend on the threads.
 */
@API(status = INTERNAL)
public final class Simulation {
  private static final int FEWEST_SUMMARISED_PATHS = 1 << 15;
  private static final int MOST_KEPT_PATHS = 1 << 18;
  private static final int STRIKES_AT_ONCE = 256;

  private final RoughBergomi model;
  private final SimulationSettings settings;
  private final List<Discretisation> grids;

  /** By grid, or none. */
  private final List<PathSummary> summaries;

  /** Threads that race to fill a place fill it alike. */
  private final AtomicReferenceArray<@Nullable Replicate> kept;

  private volatile boolean pathsAreNeeded;

  public Simulation(RoughBergomi model, SimulationSettings settings, Workers workers) {
    this.model = model;
    this.settings = settings;
    grids = model.scaledEta() == 0 ? List.of() : grids();
    kept =
        new AtomicReferenceArray<>(
            grids.isEmpty() || settings.paths() > MOST_KEPT_PATHS ? 0 : settings.replicates());
    Shocks shocks = new Shocks(settings);
    boolean summarise = kept.length() > 0 && settings.paths() >= FEWEST_SUMMARISED_PATHS;
    Moments[][] moments = new Moments[grids.size()][kept.length()];
    workers.forEach(
        kept.length(),
        index -> {
          Replicate replicate = replicate(shocks, index);
          for (int grid = 0; summarise && grid < moments.length; grid++) {
            moments[grid][index] = replicate.moments(grid);
          }
        });
    summaries = summarise ? summaries(moments, workers) : List.of();
  }

  private List<PathSummary> summaries(Moments[][] moments, Workers workers) {
    @Nullable PathSummary[] byGrid = new PathSummary[moments.length];
    workers.forEach(
        byGrid.length, grid -> byGrid[grid] = PathSummary.of(moments[grid]).orElse(null));
    List<PathSummary> found = Arrays.stream(byGrid).filter(Objects::nonNull).toList();
    return found.size() == byGrid.length ? found : List.of();
  }

  private List<Discretisation> grids() {
    int steps = settings.steps();
    return settings.scheme() == Scheme.PROJECTED
        ? ProjectedScheme.grids(model, new Pieces(model.curve(), model.t(), steps), steps)
        : List.of(LeftPointScheme.of(model, steps, settings.scheme() == Scheme.CHOLESKY));
  }

  private Replicate replicate(Shocks shocks, int index) {
    Replicate replicate = index < kept.length() ? kept.get(index) : null;
    if (replicate == null) {
      replicate = new Replicate(settings.blocksInAReplicate(), grids.size());
      replicate.simulate(model, grids, shocks.replicate(index), Shocks.firstIncrementRow(settings));
      if (index < kept.length()) {
        kept.set(index, replicate);
      }
    }
    return replicate;
  }

  /** The most memory that this may come to hold. */
  public long bytes() {
    long floats = Replicate.floats(settings.blocksInAReplicate(), grids.size());
    return Float.BYTES * (kept.length() * floats + 2L * settings.steps() * settings.steps())
        + summaries.stream().mapToLong(PathSummary::bytes).sum();
  }

  /** An estimate for each strike over the forward; none depends on the other strikes. */
  public List<Estimate> estimates(double[] strikes, Workers workers) {
    if (grids.isEmpty()) {
      return Arrays.stream(strikes)
          .mapToObj(strike -> Extrapolation.estimate(model, settings, strike, List.of()))
          .toList();
    }
    Estimate[] results = new Estimate[strikes.length];
    if (!summaries.isEmpty()) {
      workers.forEach(
          strikes.length,
          index -> fromSummaries(strikes[index]).ifPresent(found -> results[index] = found));
    }
    int[] left = IntStream.range(0, strikes.length).filter(at -> results[at] == null).toArray();
    if (left.length > 0) {
      pathsAreNeeded = true;
    }
    for (int index = 0; !pathsAreNeeded && index < kept.length(); index++) {
      kept.set(index, null);
    }
    for (int from = 0; from < left.length; from += STRIKES_AT_ONCE) {
      int[] some = Arrays.copyOfRange(left, from, Math.min(left.length, from + STRIKES_AT_ONCE));
      List<Estimate> found =
          fromPaths(Arrays.stream(some).mapToDouble(at -> strikes[at]).toArray(), workers);
      for (int index = 0; index < some.length; index++) {
        results[some[index]] = found.get(index);
      }
    }
    return List.of(results);
  }

  Optional<Estimate> fromSummaries(double strike) {
    List<double[]> prices = new ArrayList<>();
    summaries.forEach(summary -> summary.prices(strike).ifPresent(prices::add));
    return prices.size() == grids.size()
        ? Optional.of(Extrapolation.estimate(model, settings, strike, prices))
        : Optional.empty();
  }

  List<Estimate> fromPaths(double[] strikes, Workers workers) {
    double[][][] prices = new double[strikes.length][grids.size()][settings.replicates()];
    Shocks shocks = new Shocks(settings);
    workers.forEach(
        settings.replicates(),
        index -> {
          Replicate replicate = replicate(shocks, index);
          for (int grid = 0; grid < grids.size(); grid++) {
            double[] own = replicate.prices(grid, strikes);
            for (int strike = 0; strike < strikes.length; strike++) {
              prices[strike][grid][index] = own[strike];
            }
          }
        });
    return IntStream.range(0, strikes.length)
        .mapToObj(at -> Extrapolation.estimate(model, settings, strikes[at], List.of(prices[at])))
        .toList();
  }
}
