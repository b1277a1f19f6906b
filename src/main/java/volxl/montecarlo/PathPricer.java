package volxl.montecarlo;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Workers;
import volxl.product.Payoff;

/** Values any payoff on any model. A result depends on its arguments alone, not on the workers. */
@API(status = STABLE)
public final class PathPricer {
  private final Workers workers;

  /** The workers share the paths between them. */
  public PathPricer(Workers workers) {
    this.workers = workers;
  }

  /**
   * The payoff's quoted figure, and its errors.
   *
   * @throws InputException if the tolerance cannot be met within the limits of size or cannot be
   *     checked, the payoff's times do not rise, or the model cannot be simulated to its expiry
   */
  public Valuation value(PathModel model, Payoff payoff, PathSettings settings) {
    return valuations(model, List.of(payoff), settings).get(0);
  }

  /**
   * Several payoffs on one set of paths. The tolerance is ignored.
   *
   * @throws InputException if there are none, or as {@link #value} does
   */
  public List<Valuation> values(PathModel model, List<Payoff> payoffs, PathSettings settings) {
    if (payoffs.isEmpty()) {
      throw InputException.outOfRange("payoffs", null, "are none");
    }
    return valuations(model, payoffs, settings.withoutTolerance());
  }

  private List<Valuation> valuations(PathModel model, List<Payoff> payoffs, PathSettings settings) {
    Refinement refined = Refinement.of(settings, tried -> samples(model, payoffs, tried));
    return refined.samples().stream().map(sample -> sample.valuation(refined.settings())).toList();
  }

  private List<Sample> samples(PathModel model, List<Payoff> payoffs, PathSettings settings) {
    TimeGrid grid =
        TimeGrid.of(model, payoffs.stream().map(Payoff::times).toList(), settings.steps());
    Query.Levels levels = Query.Levels.of(model.forwards(), grid);
    List<Query> queries =
        payoffs.stream().map(payoff -> Query.of(payoff, grid, levels).orElseThrow()).toList();
    return PathSimulation.run(model, grid, new Bridge(grid), queries, settings, workers);
  }

  /**
   * Differences on common paths, with the payoff's jumps spread over a band. Today's fixing stays
   * as the spot moves, as it does once a trade is struck. A tolerance applies to the value, and
   * picks the paths and steps for all.
   *
   * @throws InputException as {@link #value} does
   */
  public PathGreeks greeks(PathModel model, Payoff payoff, PathSettings settings) {
    return ExoticGreeks.of(new PathValuer(model, settings, workers), model.market(), payoff)
        .greeks();
  }
}
