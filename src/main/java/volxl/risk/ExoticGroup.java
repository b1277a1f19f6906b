package volxl.risk;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.montecarlo.ExoticGreeks;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.PathModel;
import volxl.numerics.BlackGreeks;
import volxl.product.LinearInVariance;
import volxl.product.Payoff;
import volxl.product.Product;
import volxl.product.Trade;
import volxl.product.Valuer;
import volxl.product.Valuer.Estimate;
import volxl.product.Valuer.Scenario;
import volxl.product.book.Line;
import volxl.product.book.Outlook;
import volxl.product.book.Outlook.Carried;
import volxl.product.book.PositionRow;
import volxl.product.book.PositionWarnings;
import volxl.product.book.VegaBuckets;
import volxl.risk.Difference.Steps;
import volxl.surface.ForwardCurve;
import volxl.surface.SmileGreeks;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.surface.bump.Bump.Sticky;
import volxl.surface.bump.VolSteps;
import volxl.time.DayCount;

/** Exotics that one engine values. */
final class ExoticGroup extends Group {
  /** A position, and its contract on the book's surface. */
  record Held(ExoticPosition position, Trade trade) {}

  /** How a trade is valued. Trades that are valued alike share their scenarios. */
  private record Manner(boolean simulated, Steps steps) {}

  /** The widest move of the spot on the grid. Most trades take it, and so share local vols. */
  private static final double ON_THE_GRID = 1.0 / 64;

  /**
   * It is halved down to this share of a trade's scale. No smaller will do: with sticky strikes
   * each move has a local vol of its own, whose small error a gamma divides by the move's square.
   */
  private static final double GRID_SHARE = 1.0 / 6;

  /** The widest in a simulation, where a smaller takes too few paths across a strike. */
  private static final double SIMULATED = 0.01;

  /** It is cut by threes to this share of the range in which a trade's value is smooth. */
  private static final double SIMULATED_SHARE = 0.5;

  private static final double SMALLEST_MOVE = 1e-6;

  /** More scenarios at once would hold a value for every trade in each. */
  private static final int MARKETS_AT_ONCE = 16;

  private final Manner manner;
  private final List<Held> held;
  private final Engines engines;

  /** Those on the grid and those that are simulated. */
  static List<ExoticGroup> of(Portfolio portfolio, Portfolio.Holdings holdings, Workers workers) {
    if (holdings.exotics().isEmpty()) {
      return List.of();
    }
    VolSurface surface = holdings.listed().surface();
    Engines engines = new Engines(on(surface, portfolio.model()), portfolio.pricing(), workers);
    List<ExoticGroup> groups = new ArrayList<>();
    holdings.exotics().stream()
        .map(position -> new Held(position, position.trade(surface, portfolio.closes())))
        .collect(
            Collectors.groupingBy(
                each ->
                    PositionRow.reading(
                        each.position.row(), () -> manner(each.trade, surface, engines)),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach((manner, held) -> groups.add(new ExoticGroup(surface, manner, held, engines)));
    return groups;
  }

  /** A model that was made before the surface's bumps is taken through them. */
  private static PathModel on(VolSurface surface, @Nullable PathModel model) {
    if (model == null) {
      return new LocalVolModel(surface.model(), surface.forwards());
    }
    VolSurface origin = surface;
    double elapsed = 0;
    int bumps = 0;
    while (bumps(origin.forwards()) > bumps(model.forwards())
        && !model.curve().equals(origin.model())) {
      elapsed += origin.forwards().elapsed();
      origin = Bump.unbumped(origin);
      bumps++;
    }
    return bumps == 0 ? model : model.moved(origin, surface, elapsed);
  }

  private static int bumps(ForwardCurve curve) {
    ForwardCurve before = curve.before();
    return before == null ? 0 : 1 + bumps(before);
  }

  private static Manner manner(Trade trade, VolSurface surface, Engines engines) {
    Payoff payoff = trade.payoff();
    boolean settled = trade.settled().isPresent();
    if (!engines.simulates(payoff)) {
      double room = settled ? ON_THE_GRID : GRID_SHARE * ExoticGreeks.spotScale(payoff, surface);
      return new Manner(false, new Steps(cut(ON_THE_GRID, 2, room), 0.001, 1e-4));
    }
    // A swap's value is nearly a parabola in the spot, however soon its next fixing.
    double room =
        settled || payoff instanceof LinearInVariance
            ? SIMULATED
            : SIMULATED_SHARE * ExoticGreeks.smoothWithin(payoff, surface);
    return new Manner(true, new Steps(cut(SIMULATED, 3, room), 0.001, 0.001));
  }

  private static double cut(double widest, int divisor, double room) {
    double move = widest;
    while (move > Math.max(room, SMALLEST_MOVE)) {
      move /= divisor;
    }
    return move;
  }

  /**
   * One underlying's groups, with those on the grid made one. Where their steps of the spot play no
   * part, they can then share each scenario's local vol.
   */
  static List<Group> joined(List<Group> groups) {
    List<Group> joined = new ArrayList<>();
    List<ExoticGroup> onTheGrid = new ArrayList<>();
    for (Group group : groups) {
      if (group instanceof ExoticGroup exotics && !exotics.manner.simulated) {
        onTheGrid.add(exotics);
      } else {
        joined.add(group);
      }
    }
    if (onTheGrid.size() < 2) {
      return groups;
    }
    ExoticGroup first = onTheGrid.get(0);
    List<Held> all = onTheGrid.stream().flatMap(each -> each.held.stream()).toList();
    joined.add(new ExoticGroup(first.surface, first.manner, all, first.engines));
    return joined;
  }

  private ExoticGroup(VolSurface surface, Manner manner, List<Held> held, Engines engines) {
    super(surface, manner.steps);
    this.manner = manner;
    this.held = held;
    this.engines = engines;
  }

  @Override
  List<Label> labels() {
    return held.stream()
        .map(
            each ->
                new Label(
                    each.position.row(), Text.word(each.position.product()), each.trade.expiry()))
        .toList();
  }

  private Scenario base() {
    return new Scenario(surface, held.stream().map(each -> each.trade.payoff()).toList());
  }

  /** About how many seconds one core takes for one scenario. */
  double work() {
    return engines.work(base());
  }

  /** The trades' and the engine's reasons to doubt today's values. */
  List<Warning> warnings() {
    Map<Warning, List<Integer>> rows = new LinkedHashMap<>();
    for (Held each : held) {
      each.trade
          .warnings()
          .forEach(
              warning ->
                  rows.computeIfAbsent(warning, key -> new ArrayList<>()).add(each.position.row()));
    }
    List<Warning> warnings = new ArrayList<>();
    rows.forEach((warning, numbers) -> warnings.add(PositionWarnings.about(numbers, warning)));
    warnings.addAll(engines.values(base(), List.of(base())).get(0).warnings());
    return warnings;
  }

  @Override
  List<Warning> warnings(Outlook market) {
    return engines.values(base(), List.of(scenario(market, carry(market)))).get(0).warnings();
  }

  @Override
  <T> List<T> revalue(List<Outlook> markets, Function<List<Amount>, T> reduce) {
    List<T> results = new ArrayList<>();
    for (int first = 0; first < markets.size(); first += MARKETS_AT_ONCE) {
      List<Outlook> some =
          markets.subList(first, Math.min(first + MARKETS_AT_ONCE, markets.size()));
      List<List<Carried>> trades = some.stream().map(this::carry).toList();
      List<Valuer.Values> values =
          engines.values(
              base(),
              IntStream.range(0, some.size())
                  .mapToObj(at -> scenario(some.get(at), trades.get(at)))
                  .toList());
      for (int index = 0; index < values.size(); index++) {
        results.add(reduce.apply(worths(trades.get(index), values.get(index).estimates())));
      }
    }
    return results;
  }

  private List<Carried> carry(Outlook market) {
    return held.stream().map(each -> market.carry(each.trade)).toList();
  }

  private static Scenario scenario(Outlook market, List<Carried> trades) {
    return new Scenario(market.market(), trades.stream().map(Carried::payoff).toList());
  }

  private List<Amount> worths(List<Carried> trades, List<Estimate> estimates) {
    List<Amount> worths = new ArrayList<>();
    for (int index = 0; index < held.size(); index++) {
      double units = held.get(index).position.units();
      Estimate estimate = estimates.get(index);
      worths.add(
          Amount.exactly(units * trades.get(index).paid())
              .plus(
                  units,
                  new Amount(estimate.value(), estimate.replicates(), estimate.heavyTailed())));
    }
    return worths;
  }

  @Override
  List<Double> paid(Outlook market) {
    return held.stream()
        .map(each -> each.position.units() * market.carry(each.trade).paid())
        .toList();
  }

  @Override
  double scale(int position) {
    return Math.abs(held.get(position).position.units());
  }

  /** A variance option is quoted in annual variance, of which 1 would be a vol of 100%. */
  @Override
  double notional(int position) {
    Held each = held.get(position);
    double t = each.trade.expiry();
    return each.position.product() == Product.VARIANCE_OPTION && t > 0
        ? scale(position) * surface.model().integrated(t) / t
        : scale(position);
  }

  /** A listed option's Greeks, as nearly as an exotic has them: to the forward of its expiry. */
  @Override
  List<Line> lines() {
    List<Difference> differences =
        List.of(
            Difference.VALUE,
            Difference.cashDelta(steps, Sticky.STRIKE),
            Difference.cashGamma(steps, Sticky.STRIKE),
            Difference.vega(steps),
            Difference.NEXT_DAY,
            Difference.cashVanna(steps),
            Difference.volga(steps),
            Difference.cashDelta(steps, Sticky.MONEYNESS));
    prepare(differences);
    List<List<Amount>> columns = differences.stream().map(this::amounts).toList();
    return IntStream.range(0, held.size())
        .mapToObj(
            at ->
                line(
                    held.get(at),
                    columns.stream().mapToDouble(each -> each.get(at).value()).toArray()))
        .toList();
  }

  private Line line(Held each, double[] figures) {
    ForwardCurve curve = surface.forwards();
    ExoticPosition position = each.position;
    double t = each.trade.expiry();
    double move = Line.forwardByMove(curve, t);
    double value = figures[0];
    double interest = value * (1 / curve.discount(DayCount.DAY) - 1);
    BlackGreeks greeks =
        new BlackGreeks(
            figures[1] / move,
            figures[2] / (move * move),
            figures[3],
            (figures[4] - interest) / DayCount.DAY,
            figures[5] / move,
            figures[6]);
    return new Line(
        new Line.Contract(
            position.row(),
            position.quantity(),
            position.multiplier(),
            Text.word(position.product()),
            null,
            t,
            curve.forward(t),
            null,
            value / position.units()),
        value,
        new SmileGreeks(greeks, figures[7] / move),
        figures[1],
        figures[2]);
  }

  /**
   * Raises the vols from each bucket on, which makes no calendar arbitrage as raising one bucket's
   * would. Neighbours' differences are the buckets, and add up to the parallel vega.
   */
  @Override
  void addVega(VegaBuckets buckets) {
    List<Double> times = VegaBuckets.times();
    double last = held.stream().mapToDouble(each -> each.trade.expiry()).max().orElse(0);
    VolSurface unmoved = Difference.NO_MOVE.marks(surface);
    List<Outlook> markets = new ArrayList<>();
    for (int bucket = 1; bucket < times.size() && times.get(bucket - 1) < last; bucket++) {
      for (double size : List.of(steps.vol(), -steps.vol())) {
        markets.add(
            Outlook.of(
                new VolSteps(times.subList(bucket - 1, bucket + 1), List.of(0.0, size))
                    .applyTo(unmoved)));
      }
    }
    List<Double> profits = profits(markets).stream().map(Profit::value).toList();
    double fromHere = Amount.sum(amounts(Difference.vega(steps))).value();
    for (int bucket = 0; 2 * bucket <= profits.size(); bucket++) {
      double fromNext =
          2 * bucket < profits.size()
              ? (profits.get(2 * bucket) - profits.get(2 * bucket + 1)) / (2 * steps.vol())
              : 0;
      buckets.addExotic(bucket, fromHere - fromNext);
      fromHere = fromNext;
    }
  }
}
