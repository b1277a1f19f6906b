package volxl.risk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import volxl.core.InputException;
import volxl.core.Text;
import volxl.numerics.Roots;
import volxl.product.Payoff;
import volxl.product.Settled;
import volxl.product.Unknown;
import volxl.risk.TradePricer.Price;

/**
 * Finds the value of a term at which a trade has a price: a scan for a crossing, and then Brent.
 */
final class TermSolver {
  private record Bracket(double low, double high) {
    double distanceTo(double value) {
      return Math.max(low - value, value - high);
    }
  }

  /** Values are tried to so many digits, so that the search ends at a jump in the price. */
  private static final int DIGITS = 10;

  private static final int STEPS_TO_AN_EDGE = 10;

  /** The search stops within this share of the price's own error. */
  private static final double OF_THE_ERROR = 1e-3;

  /** These two are shares of the prices at the ends of the bracket, and of their difference. */
  private static final double ROUNDING = 1e-9;

  private static final double SMALLEST_JUMP = 1e-3;

  private final TradePricer pricer;
  private final Unknown unknown;
  private final DoubleFunction<Payoff> payoffs;

  /** The function gives the payoff at a value of the term, or refuses that value. */
  TermSolver(TradePricer pricer, Unknown unknown, DoubleFunction<Payoff> payoffs) {
    this.pricer = pricer;
    this.unknown = unknown;
    this.payoffs = payoffs;
  }

  double solve(double target, OptionalDouble guess) {
    List<Double> probes = probes();
    List<Payoff> probed = probes.stream().map(payoffs::apply).toList();
    double root = solve(target, guess, probes, pricer.pricesLike(typical(probes, probed), false));
    // The paths that a tolerance needs depend on the answer.
    return pricer.hasTolerance()
        ? solve(
            target, OptionalDouble.of(root), probes, pricer.pricesLike(payoffs.apply(root), true))
        : root;
  }

  private double solve(
      double target,
      OptionalDouble guess,
      List<Double> probes,
      Function<List<Payoff>, List<Price>> pricing) {
    NavigableMap<Double, Price> prices = new TreeMap<>();
    List<Price> first = pricing.apply(probes.stream().map(payoffs::apply).toList());
    IntStream.range(0, probes.size()).forEach(at -> prices.put(probes.get(at), first.get(at)));
    Bracket bracket = choose(crossings(prices, target), prices, target, guess);
    DoubleFunction<Price> priceAt =
        value ->
            prices.computeIfAbsent(value, at -> pricing.apply(List.of(payoffs.apply(at))).get(0));
    double atLow = priceAt.apply(bracket.low).value();
    double atHigh = priceAt.apply(bracket.high).value();
    double rounding =
        ROUNDING * Math.max(Math.abs(target), Math.min(Math.abs(atLow), Math.abs(atHigh)));
    DoubleUnaryOperator within =
        value ->
            Math.max(
                bracket.low,
                Math.min(bracket.high, Double.parseDouble(Text.number(value, DIGITS))));
    double root =
        within.applyAsDouble(
            Roots.between(
                bracket.low,
                bracket.high,
                value -> {
                  Price price = priceAt.apply(within.applyAsDouble(value));
                  double miss = price.value() - target;
                  return Math.abs(miss) <= rounding + OF_THE_ERROR * error(price) ? 0 : miss;
                }));
    Price found = priceAt.apply(root);
    if (Math.abs(found.value() - target)
        > error(found) + rounding + SMALLEST_JUMP * Math.abs(atHigh - atLow)) {
      throw refusal(
          target,
          Text.format(
              "is never reached: the price jumps past it where %s is %s, as a past fixing changes sides",
              unknown.key(), Text.number(root, 6)));
    }
    return root;
  }

  private static double error(Price price) {
    return price.standardError() + price.bias();
  }

  /** The probes that the terms accept, and the edges of that range. */
  private List<Double> probes() {
    List<Double> all = unknown.probes();
    List<Boolean> accepted = all.stream().map(this::isAccepted).toList();
    if (!accepted.contains(true)) {
      var unused = payoffs.apply(all.get(all.size() / 2)); // throws the refusal, which says why
    }
    List<Double> probes = new ArrayList<>();
    for (int at = 0; at < all.size(); at++) {
      if (at > 0 && !accepted.get(at).equals(accepted.get(at - 1))) {
        probes.add(
            accepted.get(at)
                ? edge(all.get(at), all.get(at - 1))
                : edge(all.get(at - 1), all.get(at)));
      }
      if (accepted.get(at)) {
        probes.add(all.get(at));
      }
    }
    return probes.stream().distinct().toList();
  }

  private boolean isAccepted(double value) {
    try {
      var unused = payoffs.apply(value);
      return true;
    } catch (InputException refusal) {
      return false;
    }
  }

  private double edge(double accepted, double refused) {
    double inside = accepted;
    double step = refused - accepted;
    for (int halving = 0; halving < STEPS_TO_AN_EDGE; halving++) {
      step /= 2;
      inside += isAccepted(inside + step) ? step : 0;
    }
    return inside;
  }

  /** A payoff from the middle of the range that has all the times, to choose the engine by. */
  private static Payoff typical(List<Double> probes, List<Payoff> probed) {
    return IntStream.range(0, probes.size())
        .boxed()
        .max(
            Comparator.<Integer, Boolean>comparing(at -> !(probed.get(at) instanceof Settled))
                .thenComparing(at -> probed.get(at).times().size())
                .thenComparing(at -> -Math.abs(2 * at + 1 - probes.size())))
        .map(probed::get)
        .orElseThrow();
  }

  private static List<Bracket> crossings(NavigableMap<Double, Price> prices, double target) {
    List<Bracket> crossings = new ArrayList<>();
    prices.forEach(
        (low, atLow) -> {
          Map.Entry<Double, Price> high = prices.higherEntry(low);
          if (high == null) {
            return;
          }
          double before = Math.signum(atLow.value() - target);
          double after = Math.signum(high.getValue().value() - target);
          if (before != after && (before != 0 || low.equals(prices.firstKey()))) {
            crossings.add(new Bracket(low, high.getKey()));
          }
        });
    return crossings;
  }

  private Bracket choose(
      List<Bracket> crossings,
      NavigableMap<Double, Price> prices,
      double target,
      OptionalDouble guess) {
    if (crossings.isEmpty()) {
      DoubleSummaryStatistics range =
          prices.values().stream().mapToDouble(Price::value).summaryStatistics();
      String lowest = Text.number(range.getMin(), 6);
      String highest = Text.number(range.getMax(), 6);
      throw refusal(
          target,
          lowest.equals(highest)
              ? Text.format(
                  "has no solution: the price is %s whatever %s is", lowest, unknown.key())
              : Text.format(
                  "has no solution: with %s from %s to %s, the prices found lie between %s and %s",
                  unknown.key(),
                  Text.number(prices.firstKey(), 4),
                  Text.number(prices.lastKey(), 4),
                  lowest,
                  highest));
    }
    if (crossings.size() > 1 && guess.isEmpty()) {
      throw refusal(
          target,
          Text.format(
              "has several solutions, with %s %s; give the term a value near the one that you want",
              unknown.key(),
              crossings.stream()
                  .map(
                      each ->
                          "between "
                              + Text.number(each.low, 4)
                              + " and "
                              + Text.number(each.high, 4))
                  .collect(Collectors.joining(", and "))));
    }
    return Collections.min(
        crossings, Comparator.comparingDouble(each -> each.distanceTo(guess.orElse(0))));
  }

  private static InputException refusal(double target, String reason) {
    return InputException.outOfRange("price", target, reason);
  }
}
