package volxl.risk;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.grid.GridValuer;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.PathModel;
import volxl.montecarlo.PathSettings;
import volxl.montecarlo.PathValuer;
import volxl.product.Payoff;
import volxl.product.Settled;
import volxl.product.Valuer;
import volxl.rough.bergomi.Estimate;
import volxl.workbook.formula.Values;

/** Chooses the engine for each payoff on one model, and values a mixed list of them. */
@API(status = INTERNAL)
public final class Engines implements Valuer {
  enum Method {
    SIMULATION,
    GRID
  }

  public static final List<String> OPTIONS =
      Stream.concat(PathSettings.OPTIONS.stream(), Stream.of("method")).toList();

  /** Units of {@link GridValuer#work} in about a second of one core. */
  private static final double GRID_WORK_A_SECOND = 100_000;

  private final boolean localVol;
  private final Optional<Method> asked;
  private final boolean sized;
  private final double tolerance;
  private final GridValuer grid;
  private final PathValuer paths;

  /**
   * For a book, whose simulated trades share a fixed amount of work unless the options say how
   * much.
   *
   * @throws InputException if an option is out of its range, or asks for the grid on a model that
   *     is not local vol
   */
  public Engines(PathModel model, Options options, Workers workers) {
    paths = new PathValuer(model, options, workers);
    grid = new GridValuer(workers);
    localVol = model instanceof LocalVolModel;
    asked = options.text("method").map(word -> options.choice("method", Method.GRID));
    sized = Stream.of("paths", "steps", "seed").anyMatch(key -> options.text(key).isPresent());
    tolerance = options.number("tolerance").orElse(Double.POSITIVE_INFINITY);
    if (insistsOnTheGrid() && !localVol) {
      throw noGrid("needs local vol: give a surface as the model");
    }
  }

  private static InputException noGrid(String reason) {
    return InputException.outOfRange(
        Options.nameOf("method"), "grid", reason + ", or write method=simulation");
  }

  boolean insistsOnTheGrid() {
    return asked.equals(Optional.of(Method.GRID));
  }

  /**
   * Whether a payoff is simulated.
   *
   * @throws InputException if the options ask for the grid, and it cannot take this payoff
   */
  public boolean simulates(Payoff payoff) {
    if (payoff instanceof Settled) {
      return false;
    }
    boolean applies = localVol && GridValuer.takes(payoff);
    if (insistsOnTheGrid() && !applies) {
      throw noGrid(
          "cannot value this trade. It takes europeans, digitals, barriers, uncapped variance swaps,"
              + " and, once they are struck, forward starts and autocalls of moderate length; leave it out");
    }
    return asked.map(method -> method == Method.SIMULATION).orElse(sized || !applies);
  }

  /** The cost of one scenario, in about seconds of one core. */
  public double work(Scenario base) {
    long onTheGrid =
        pick(base, chosen(base, false)).payoffs().stream().mapToLong(GridValuer::work).sum();
    return onTheGrid / GRID_WORK_A_SECOND
        + (double) paths.work(pick(base, chosen(base, true))) / PathValuer.A_SECOND;
  }

  private List<Integer> chosen(Scenario base, boolean simulated) {
    List<Payoff> payoffs = base.payoffs();
    return IntStream.range(0, payoffs.size())
        .filter(
            at -> !(payoffs.get(at) instanceof Settled) && simulates(payoffs.get(at)) == simulated)
        .boxed()
        .toList();
  }

  private static Scenario pick(Scenario scenario, List<Integer> indices) {
    return new Scenario(scenario.market(), indices.stream().map(scenario.payoffs()::get).toList());
  }

  /** A payoff keeps in every scenario the engine that it has in the base. */
  @Override
  public List<Values> values(Scenario base, List<Scenario> scenarios) {
    List<Integer> onTheGrid = chosen(base, false);
    List<Integer> simulated = chosen(base, true);
    List<Values> fromTheGrid = values(grid, onTheGrid, base, scenarios);
    List<Values> fromPaths = values(paths, simulated, base, scenarios);
    List<Values> values = new ArrayList<>();
    for (int scenario = 0; scenario < scenarios.size(); scenario++) {
      Values exact = fromTheGrid.get(scenario);
      Values noisy = fromPaths.get(scenario);
      Map<Integer, Estimate> found = new HashMap<>();
      IntStream.range(0, onTheGrid.size())
          .forEach(at -> found.put(onTheGrid.get(at), exact.estimates().get(at)));
      IntStream.range(0, simulated.size())
          .forEach(at -> found.put(simulated.get(at), noisy.estimates().get(at)));
      List<Payoff> payoffs = scenarios.get(scenario).payoffs();
      values.add(
          new Values(
              IntStream.range(0, payoffs.size())
                  .mapToObj(at -> estimate(payoffs.get(at), found.get(at)))
                  .toList(),
              Stream.of(exact.warnings(), beyondTolerance(exact), noisy.warnings())
                  .flatMap(List::stream)
                  .distinct()
                  .toList()));
    }
    return values;
  }

  private static List<Values> values(
      Valuer engine, List<Integer> indices, Scenario base, List<Scenario> scenarios) {
    return engine.values(
        pick(base, indices), scenarios.stream().map(each -> pick(each, indices)).toList());
  }

  /** A trade that has settled keeps as many replicates as it has in other scenarios. */
  private static Estimate estimate(Payoff payoff, @Nullable Estimate found) {
    return payoff instanceof Settled settled
        ? new Estimate(
            settled.figure(),
            0,
            Collections.nCopies(found == null ? 0 : found.replicates().size(), settled.figure()))
        : Objects.requireNonNull(found);
  }

  private boolean misses(Estimate onTheGrid) {
    return onTheGrid.bias() > tolerance;
  }

  private List<Warning> beyondTolerance(Values onTheGrid) {
    return onTheGrid.estimates().stream().anyMatch(this::misses)
        ? List.of(
            new Warning(
                Warning.Kind.ACCURACY,
                "The grid's error is above the tolerance of "
                    + Text.show(tolerance)
                    + ", and the grid is not refined. Give method=simulation, which is."))
        : List.of();
  }
}
