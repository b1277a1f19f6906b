package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import volxl.core.Warning;
import volxl.product.LinearInVariance;
import volxl.product.Payoff;
import volxl.product.Trade;
import volxl.product.Valuer;
import volxl.surface.ForwardCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.surface.bump.ScaledModel;
import volxl.surface.local.Drop;

/**
 * A trade's Greeks on any engine, as differences of scenarios.
 *
 * @param errors the standard error of each; 0 where nothing was simulated
 * @param warnings the engine's, in the market itself
 */
@API(status = INTERNAL)
public record ExoticGreeks(PathGreeks greeks, PathGreeks errors, List<Warning> warnings) {
  /** These two are shares of the band over which a simulation spreads the payoff's jumps. */
  private static final double DELTA_BUMP = 0.1;

  private static final double GAMMA_BUMP = 0.5;
  private static final double VOL_BUMP = 0.005;

  /** The time that passes for theta, as a share of that to expiry. */
  private static final double ROLL = 0.005;

  /** It is at most these shares of the time to the next fixing, and of that until one matters. */
  private static final double OF_THE_FIRST = 0.5;

  private static final double OF_THE_QUIET = 0.01;

  private enum Move {
    NONE,
    NEAR_DOWN,
    NEAR_UP,
    FAR_DOWN,
    FAR_UP,
    VOL_DOWN,
    VOL_UP,
    LATER
  }

  /** A weighted sum of the scenarios' values. */
  private record Difference(Map<Move, Double> weights, double size) {
    double of(ToDoubleFunction<Move> values) {
      return Arrays.stream(Move.values())
              .mapToDouble(move -> weights.getOrDefault(move, 0.0) * values.applyAsDouble(move))
              .sum()
          / size;
    }
  }

  public ExoticGreeks {
    warnings = List.copyOf(warnings);
  }

  /** Of any payoff. Today's fixing stays as the spot moves, as it does once a trade is struck. */
  static ExoticGreeks of(Valuer valuer, VolSurface market, Payoff payoff) {
    return of(
        valuer, market, payoff, moved -> HeldPayoff.of(payoff, market.forwards(), moved), false);
  }

  /** Of a trade on this market's curve. One that is settled has none. */
  public static ExoticGreeks of(Valuer valuer, VolSurface market, Trade trade) {
    if (trade.settled().isPresent()) {
      PathGreeks none = new PathGreeks(0, 0, 0, 0);
      return new ExoticGreeks(none, none, List.of());
    }
    return of(
        valuer, market, trade.payoff(), moved -> trade.after(moved).payoff(), trade.hasValue());
  }

  /**
   * Of a payoff that can say what it is in a scenario.
   *
   * @param after the payoff on a curve that one bump made from the market's
   * @param earnsInterest whether its value then grows with the rate as time passes. Theta leaves
   *     that out
   */
  private static ExoticGreeks of(
      Valuer valuer,
      VolSurface market,
      Payoff payoff,
      Function<ForwardCurve, Payoff> after,
      boolean earnsInterest) {
    List<Double> times = payoff.times();
    double expiry = times.get(times.size() - 1);
    Readings readings = Readings.of(payoff, market.forwards().forward(0), index -> 1);
    double band = readings.band(payoff, market.model()::integrated);
    double roll = roll(market, payoff, readings);
    Map<Move, VolSurface> markets = new TreeMap<>();
    VolSurface still = moved(market, 0);
    markets.put(Move.NONE, still);
    markets.put(Move.NEAR_DOWN, moved(market, -DELTA_BUMP * band));
    markets.put(Move.NEAR_UP, moved(market, DELTA_BUMP * band));
    markets.put(Move.FAR_DOWN, moved(market, -GAMMA_BUMP * band));
    markets.put(Move.FAR_UP, moved(market, GAMMA_BUMP * band));
    markets.put(Move.VOL_DOWN, ScaledModel.of(still, 1 - VOL_BUMP));
    markets.put(Move.VOL_UP, ScaledModel.of(still, 1 + VOL_BUMP));
    markets.put(Move.LATER, Bump.aged(market, roll));
    List<Move> moves = List.copyOf(markets.keySet());
    List<Valuer.Values> values =
        valuer.values(
            new Valuer.Scenario(market, List.of(payoff)),
            markets.values().stream()
                .map(one -> new Valuer.Scenario(one, List.of(after.apply(one.forwards()))))
                .toList());
    double forwardMove =
        moved(market, band).forwards().forward(expiry) - still.forwards().forward(expiry);
    double interest = earnsInterest ? market.forwards().discount(roll) : 1;
    List<Difference> differences =
        List.of(
            new Difference(
                Map.of(Move.NEAR_UP, 1.0, Move.NEAR_DOWN, -1.0), 2 * DELTA_BUMP * forwardMove),
            new Difference(
                Map.of(Move.FAR_UP, 1.0, Move.NONE, -2.0, Move.FAR_DOWN, 1.0),
                Math.pow(GAMMA_BUMP * forwardMove, 2)),
            new Difference(
                Map.of(Move.VOL_UP, 1.0, Move.VOL_DOWN, -1.0), volMove(still, expiry, readings)),
            new Difference(Map.of(Move.LATER, interest, Move.NONE, -1.0), roll));
    Function<Move, Valuer.Estimate> estimates =
        move -> values.get(moves.indexOf(move)).estimates().get(0);
    return new ExoticGreeks(
        each(differences, difference -> difference.of(move -> estimates.apply(move).value())),
        each(differences, difference -> standardError(difference, estimates)),
        values.get(0).warnings());
  }

  /**
   * The relative move of the spot within which a payoff's value is smooth. It is short on a last
   * day, and beside a barrier.
   */
  public static double smoothWithin(Payoff payoff, VolSurface market) {
    return Readings.of(payoff, market.forwards().forward(0), index -> 1)
        .band(payoff, market.model()::integrated);
  }

  /** The relative move of the spot over which a payoff's Greeks change by their own size. */
  public static double spotScale(Payoff payoff, VolSurface market) {
    double deviation = Readings.deviation(payoff, market.model()::integrated);
    return payoff instanceof LinearInVariance
        ? deviation
        : Math.min(
            deviation,
            Readings.of(payoff, market.forwards().forward(0), index -> 1)
                .clearance(payoff, market.model()::integrated));
  }

  private static VolSurface moved(VolSurface market, double spot) {
    return new Bump(spot, 0, 0, 0, Bump.Sticky.MONEYNESS).marks(market);
  }

  /**
   * The move of the variance swap vol between the two scaled surfaces. An option's vega takes it as
   * scaled with the rest. On a skew it moves by more, since higher vols give the far puts more
   * weight, and a product on realized variance takes it as it is: a swap's own vega must be 1.
   */
  private static double volMove(VolSurface market, double expiry, Readings readings) {
    return readings.returns() == 0
        ? 2 * VOL_BUMP * market.varianceSwapVol(expiry)
        : ScaledModel.of(market, 1 + VOL_BUMP).varianceSwapVol(expiry)
            - ScaledModel.of(market, 1 - VOL_BUMP).varianceSwapVol(expiry);
  }

  /** Short beside all that the value depends on, and passing no fixing or ex-date. */
  private static double roll(VolSurface market, Payoff payoff, Readings readings) {
    List<Double> times = payoff.times();
    double expiry = times.get(times.size() - 1);
    double rate = market.model().integrated(expiry) / expiry;
    double quiet =
        Math.min(
            Math.pow(readings.room(), 2) / rate,
            times.get(0) + Math.pow(payoff.clearance(), 2) / rate);
    double first =
        Drop.all(market.forwards(), times.get(0)).stream()
            .mapToDouble(Drop::t)
            .findFirst()
            .orElse(times.get(0));
    return Math.min(
        BumpedCurve.roll(market.model(), expiry, ROLL),
        Math.min(OF_THE_FIRST * first, OF_THE_QUIET * quiet));
  }

  private static double standardError(
      Difference difference, Function<Move, Valuer.Estimate> estimates) {
    double[] replicates = new double[estimates.apply(Move.NONE).replicates().size()];
    Arrays.setAll(
        replicates, index -> difference.of(move -> estimates.apply(move).replicates().get(index)));
    return replicates.length == 0 ? 0 : Sample.standardError(replicates);
  }

  private static PathGreeks each(List<Difference> all, ToDoubleFunction<Difference> figure) {
    double[] figures = all.stream().mapToDouble(figure).toArray();
    return new PathGreeks(figures[0], figures[1], figures[2], figures[3]);
  }
}
