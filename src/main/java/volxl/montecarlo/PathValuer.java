package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.product.Payoff;
import volxl.product.Valuer;
import volxl.surface.ForwardCurve;

/**
 * Values payoffs by simulation. They share one grid and one set of paths. Every scenario has the
 * base's shocks and, as far as the days that pass allow, its steps. Jumps in the payoffs are spread
 * over a band, whose bias is far below the noise.
 */
@API(status = INTERNAL)
public final class PathValuer implements Valuer {
  /** About a second of one core, in the units of {@link #work}. */
  public static final long A_SECOND = 50_000_000;

  private static final long DEFAULT_WORK = 2 * A_SECOND;

  private static final int FEWEST_DEFAULT_PATHS = 1 << 12;
  private static final int MOST_DEFAULT_PATHS = 1 << 17;

  /** What one path costs: for each payoff, and for each time that one reads. A step costs 1. */
  private static final double A_PAYOFF = 8;

  private static final double A_READING = 0.15;

  /** A payoff keeps the base's band until its own is narrower by this factor. */
  private static final double BAND_SLACK = 1.5;

  /** A level so many deviations away is as good as never reached. */
  private static final double OUT_OF_REACH = 5;

  /**
   * Scenarios that can share their paths: no time passes, and only a factor on all the levels
   * differs.
   */
  private record Group(PathModel model, TimeGrid grid, Query.Levels levels, List<Slot> slots) {}

  private record Slot(int scenario, int index, Query query) {}

  private final PathModel model;
  private final PathSettings given;
  private final boolean choosesPaths;
  private final Workers workers;

  /**
   * For a book. Unless the options give the paths or a tolerance, a scenario gets at most two
   * seconds of one core.
   *
   * @param model of the base market
   * @throws InputException as {@link PathSettings#from} does
   */
  public PathValuer(PathModel model, Options options, Workers workers) {
    this(
        model,
        PathSettings.from(options, 1),
        options.text("paths").isEmpty() && options.text("tolerance").isEmpty(),
        workers);
  }

  /** With these paths and steps. A tolerance applies to each value in the base. */
  public PathValuer(PathModel model, PathSettings settings, Workers workers) {
    this(model, settings, false, workers);
  }

  private PathValuer(PathModel model, PathSettings given, boolean choosesPaths, Workers workers) {
    this.model = model;
    this.given = given;
    this.choosesPaths = choosesPaths;
    this.workers = workers;
  }

  /**
   * The cost of one scenario, in steps of one path, before any refinement to a tolerance.
   *
   * @throws InputException if the payoffs' times together need more steps than a simulation may
   *     have
   */
  public long work(Scenario base) {
    return base.payoffs().isEmpty()
        ? 0
        : (long) (settings(base).paths() * workOfAPath(base.payoffs()));
  }

  private double workOfAPath(List<Payoff> payoffs) {
    return grid(model, payoffs, given).steps()
        + payoffs.stream().mapToDouble(one -> A_PAYOFF + A_READING * one.times().size()).sum();
  }

  private PathSettings settings(Scenario base) {
    if (!choosesPaths) {
      return given;
    }
    int affordable = Integer.highestOneBit((int) (DEFAULT_WORK / workOfAPath(base.payoffs())));
    int paths = Math.max(FEWEST_DEFAULT_PATHS, Math.min(MOST_DEFAULT_PATHS, affordable));
    return new PathSettings(paths, given.steps(), given.seed(), given.tolerance());
  }

  private static TimeGrid grid(PathModel model, List<Payoff> payoffs, PathSettings settings) {
    TimeGrid grid =
        TimeGrid.of(model, payoffs.stream().map(Payoff::times).toList(), settings.steps());
    if (grid.periods() > PathSettings.MAX_STEPS / 2) {
      throw InputException.outOfRange(
          "fixings",
          grid.periods(),
          "different times are more than one simulation can hold, which is "
              + PathSettings.MAX_STEPS / 2
              + "; give the trades dates, so that they share them");
    }
    return grid;
  }

  @Override
  public List<Values> values(Scenario base, List<Scenario> scenarios) {
    if (base.payoffs().isEmpty()) {
      return scenarios.stream().map(scenario -> new Values(List.of(), List.of())).toList();
    }
    PathSettings settings = settings(base);
    if (Double.isFinite(settings.tolerance())) {
      settings =
          Refinement.of(settings, tried -> List.of(new Run(base, tried, List.of(base)).samples[0]))
              .settings();
    }
    Run run = new Run(base, settings, scenarios);
    return IntStream.range(0, scenarios.size()).mapToObj(run::values).toList();
  }

  /** The samples of some scenarios. */
  private final class Run {
    private final Scenario base;
    private final PathSettings settings;
    private final TimeGrid grid;
    private final double[] bands;
    private final Sample[][] samples;

    Run(Scenario base, PathSettings settings, List<Scenario> scenarios) {
      this.base = base;
      this.settings = settings;
      grid = grid(model, base.payoffs(), settings);
      Query.Levels levels = Query.Levels.of(base.market().forwards(), grid);
      bands =
          base.payoffs().stream()
              .mapToDouble(payoff -> band(Query.of(payoff, grid, levels).orElseThrow(), grid))
              .toArray();
      samples = new Sample[scenarios.size()][bands.length];
      List<Group> groups = new ArrayList<>();
      for (int scenario = 0; scenario < scenarios.size(); scenario++) {
        place(scenario, scenarios.get(scenario), groups);
      }
      for (Group group : groups) {
        TimeGrid aged = group.grid;
        simulate(
            group.model, aged, Bridge.byVariance(model.market().model(), grid, aged), group.slots);
      }
    }

    /** The date of the first fixing that may matter. Ex-dates always do. */
    private double quiet(Scenario scenario, double elapsed) {
      double quiet = scenario.market().forwards().dividends().isEmpty() ? grid.end() : 0;
      for (Payoff payoff : scenario.payoffs()) {
        List<Double> times = payoff.times();
        double reach = grid.variance(elapsed) + Math.pow(payoff.clearance() / OUT_OF_REACH, 2);
        double first =
            times.stream()
                .filter(t -> grid.variance(elapsed + t) >= reach)
                .findFirst()
                .orElse(times.get(times.size() - 1));
        quiet = Math.min(quiet, elapsed + first);
      }
      return quiet;
    }

    private static double band(Query query, TimeGrid grid) {
      return query.readings().band(query.payoff(), grid::variance);
    }

    /** A payoff whose times are not the base's, less the days that passed, gets other paths. */
    private void place(int index, Scenario scenario, List<Group> groups) {
      double elapsed = age(scenario.market().forwards()) - age(base.market().forwards());
      PathModel moved = model.moved(base.market(), scenario.market(), elapsed);
      List<Integer> left = new ArrayList<>(IntStream.range(0, bands.length).boxed().toList());
      Optional<TimeGrid> aged = grid.after(elapsed, elapsed == 0 ? 0 : quiet(scenario, elapsed));
      if (aged.isPresent()) {
        Query.Levels levels = Query.Levels.of(moved.forwards(), aged.get());
        List<Slot> slots = take(index, scenario, left, aged.get(), levels);
        Group group = new Group(moved, aged.get(), levels, slots);
        groups.stream()
            .filter(other -> sharePaths(other, group))
            .findFirst()
            .ifPresentOrElse(other -> other.slots.addAll(slots), () -> groups.add(group));
      }
      if (!left.isEmpty()) {
        TimeGrid own = grid(moved, left.stream().map(scenario.payoffs()::get).toList(), settings);
        Query.Levels levels = Query.Levels.of(moved.forwards(), own);
        simulate(moved, own, new Bridge(own), take(index, scenario, left, own, levels));
      }
    }

    private static double age(ForwardCurve forwards) {
      ForwardCurve before = forwards.before();
      return before == null ? 0 : forwards.elapsed() + age(before);
    }

    /** Takes from those that are left the payoffs that this grid can value. */
    private List<Slot> take(
        int index, Scenario scenario, List<Integer> left, TimeGrid on, Query.Levels levels) {
      List<Slot> slots = new ArrayList<>();
      List<Integer> others = new ArrayList<>();
      for (int payoff : left) {
        Query.of(scenario.payoffs().get(payoff), on, levels)
            .map(query -> query.withBand(Math.min(bands[payoff], BAND_SLACK * band(query, on))))
            .ifPresentOrElse(
                query -> slots.add(new Slot(index, payoff, query)), () -> others.add(payoff));
      }
      left.clear();
      left.addAll(others);
      return slots;
    }

    private static boolean sharePaths(Group first, Group second) {
      double[] drifts = first.levels.drifts();
      return first.grid.elapsed() == 0
          && second.grid.elapsed() == 0
          && first.model.forwards().dividends().isEmpty()
          && first.model.curve().equals(second.model.curve())
          && IntStream.range(0, drifts.length)
              .allMatch(
                  period -> Math.abs(drifts[period] - second.levels.drifts()[period]) < 1e-12);
    }

    private void simulate(PathModel moved, TimeGrid on, Bridge bridge, List<Slot> slots) {
      if (slots.isEmpty()) {
        return;
      }
      List<Query> queries = slots.stream().map(Slot::query).toList();
      List<Sample> found = PathSimulation.run(moved, on, bridge, queries, settings, workers);
      for (int at = 0; at < slots.size(); at++) {
        samples[slots.get(at).scenario][slots.get(at).index] = found.get(at);
      }
    }

    /** It has the first warning of each kind: a book would otherwise have one for each trade. */
    Values values(int scenario) {
      List<Sample> row = List.of(samples[scenario]);
      Map<Warning.Kind, Warning> warnings = new TreeMap<>();
      row.forEach(
          sample -> sample.warnings().forEach(one -> warnings.putIfAbsent(one.kind(), one)));
      return new Values(
          row.stream().map(Sample::estimate).toList(), List.copyOf(warnings.values()));
    }
  }
}
