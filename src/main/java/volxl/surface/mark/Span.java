package volxl.surface.mark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.Require;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;
import volxl.surface.Violation;

/** The conditions against arbitrage from one expiry to the next, before the first, or beyond. */
final class Span {
  /** The strikes are even in asinh(k / deviation), and then go far into both wings. */
  private static final double STEP = 0.025;

  private static final int LOWEST_STEP = -190;
  private static final int HIGHEST_STEP = 150;
  private static final double[] FAR = {5, 5.3, 5.6, 6, 6.5, 7, 7.5, 8, 9, 10, 12, 15, 20, 25};
  private static final int STEPS_BETWEEN_MARKS = 12;

  /** Where arbitrage was found, strikes are this many times closer. */
  private static final int CLOSER = 16;

  /** The solver starts with one strike in so many. */
  private static final int STRIDE = 4;

  /** Times are tried twice within this ratio, and more thinly long after an expiry. */
  private static final double TIME_RATIO = 1.4;

  /** Beside arbitrage that was there before, a place with less of a usual margin is let go. */
  private static final double HEALTHY = 0.005;

  private static final double LEAST_ROOM = 1e-9;

  /** The unmarked surface at a time; on futures it has no growth. */
  private record Moment(
      Blend blend,
      DoubleFunction<Curvature> smile,
      @Nullable DoubleUnaryOperator growth,
      boolean isCoarse) {}

  /** The conditions with which the solver starts, and those against which it checks its result. */
  final List<Condition> coarse = new ArrayList<>();

  final List<Condition> fine = new ArrayList<>();

  /** Conditions that the unmarked surface only just meets. */
  private final List<Condition> frail = new ArrayList<>();

  private boolean hasArbitrage;
  private final List<Moment> moments = new ArrayList<>();

  /**
   * Lays out the conditions.
   *
   * @param next the index of the expiry at its end; their count for the time beyond the last
   * @param offsets each expiry's, as in {@link Node}
   * @param found the places where earlier solutions had arbitrage
   */
  Span(
      VarianceModel model,
      List<SmileMove> expiries,
      int[] offsets,
      int next,
      List<Violation> found) {
    List<Violation> own =
        found.stream().filter(each -> Blend.next(expiries, each.t()) == next).toList();
    double[] times = times(expiries, next);
    for (int index = 0; index < times.length; index++) {
      addMoment(model, expiries, times[index], (times.length - 1 - index) % 2 == 0);
    }
    own.stream().map(Violation::t).distinct().forEach(t -> addMoment(model, expiries, t, false));
    int first = Math.max(0, next - 1);
    int last = Math.min(next, expiries.size() - 1);
    SmileMove earlier = expiries.get(first);
    SmileMove later = expiries.get(last);
    DoubleFunction<Curvature> from = model.smile(earlier.t());
    DoubleFunction<Curvature> to = model.smile(later.t());
    Node level = next > last ? new Node(later, offsets[last], to.apply(0), true) : null;
    double[] usual = strikes(earlier, later);
    double[] strikes =
        DoubleStream.concat(Arrays.stream(usual), around(own, Math.sqrt(later.theta()))).toArray();
    double moneyRoom = Double.NaN;
    for (int index = 0; index < strikes.length; index++) {
      double k = strikes[index];
      Node start = new Node(earlier, offsets[first], from.apply(k), false);
      Node end =
          level != null
              ? level
              : next == 0 ? start : new Node(later, offsets[last], to.apply(k), false);
      boolean isCoarse = index < usual.length && (index % STRIDE == 0 || Math.abs(k) > 1e4);
      double room = addButterflies(start, end, isCoarse);
      moneyRoom = index == 0 ? room : moneyRoom;
      if (room < Double.POSITIVE_INFINITY) {
        add(
            new Condition.Calendar(start, end, Math.max(LEAST_ROOM, room)),
            room / Math.max(LEAST_ROOM, Math.min(1, moneyRoom)),
            isCoarse);
      }
    }
    fine.addAll(hasArbitrage ? List.of() : frail);
  }

  private void addMoment(
      VarianceModel model, List<SmileMove> expiries, double t, boolean isCoarse) {
    if (model.covers(t)) {
      Blend blend = Blend.at(t, expiries, model, model.isOnFutures());
      boolean grows = !model.isOnFutures() && blend.next() > 0;
      moments.add(new Moment(blend, model.smile(t), grows ? model.growth(t) : null, isCoarse));
    }
  }

  /** Closer strikes for a step to each side of these places, since a dip moves when it is held. */
  private static DoubleStream around(List<Violation> places, double deviation) {
    double closer = STEP / CLOSER;
    return places.stream()
        .filter(place -> Double.isFinite(place.k()))
        .mapToLong(place -> Math.round(MarkSolver.asinh(place.k() / deviation) / closer))
        .flatMap(middle -> LongStream.rangeClosed(middle - CLOSER, middle + CLOSER))
        .distinct()
        .mapToDouble(step -> deviation * Math.sinh(step * closer));
  }

  private void add(Condition condition, double health, boolean isCoarse) {
    hasArbitrage |= !(health > -LEAST_ROOM);
    (!(health > HEALTHY) ? frail : isCoarse ? coarse : fine).add(condition);
  }

  /** The money is the first. */
  private static double[] strikes(SmileMove earlier, SmileMove later) {
    DoubleStream even = IntStream.range(LOWEST_STEP, HIGHEST_STEP).mapToDouble(n -> n * STEP);
    DoubleStream far =
        DoubleStream.concat(
            Arrays.stream(FAR).flatMap(u -> DoubleStream.of(-u, u)),
            DoubleStream.of(3.8, 3.9, 4, 4.2, 4.4, 4.7));
    DoubleStream grid =
        DoubleStream.concat(even, far).map(u -> Math.sinh(u) * Math.sqrt(later.theta()));
    DoubleStream marks =
        Stream.of(earlier, later).flatMapToDouble(m -> m.asked().subdivided(STEPS_BETWEEN_MARKS));
    return DoubleStream.concat(DoubleStream.of(0), DoubleStream.concat(grid, marks).sorted())
        .distinct()
        .toArray();
  }

  private static double[] times(List<SmileMove> expiries, int next) {
    if (next == 0) {
      return DoubleStream.of(1e-5, 1e-3, 0.02, 0.15, 0.5, 1)
          .map(share -> share * expiries.get(0).t())
          .toArray();
    }
    double start = expiries.get(next - 1).t();
    boolean beyond = next == expiries.size();
    double end = beyond ? Math.max(2 * start, Require.MAX_YEARS) : expiries.get(next).t();
    DoubleStream.Builder times = DoubleStream.builder().add(start + 1e-6 * (end - start));
    double near = Math.min(end, 4 * start);
    int steps = 2 * (int) Math.ceil(Math.log(near / start) / Math.log(TIME_RATIO));
    for (int step = 1; step < steps; step++) {
      times.add(start * Math.pow(near / start, (double) step / steps));
    }
    for (double t = near; t < end; t *= TIME_RATIO * TIME_RATIO) {
      times.add(t);
    }
    return times.add(end).build().toArray();
  }

  /** Adds the butterflies at one strike, and gives the least room that any time leaves there. */
  private double addButterflies(Node start, Node end, boolean isCoarse) {
    double room = Double.POSITIVE_INFINITY;
    for (Moment moment : moments) {
      Blend blend = moment.blend;
      Curvature smile = moment.smile.apply(start.unmarked.k());
      double density = smile.densityFactor();
      Curvature shape = Derivatives.quotient(smile, blend.of(start.unmarked, end.unmarked));
      add(
          new Condition.Butterfly(start, end, blend, shape, Math.min(1, density)),
          density,
          isCoarse && moment.isCoarse);
      if (moment.growth != null && blend.rate() > 0) {
        double logSlope = moment.growth.applyAsDouble(smile.k()) / (smile.w() * blend.rate());
        room = Math.min(room, room(blend, start.unmarked.w(), end.unmarked.w(), logSlope));
      }
    }
    return room;
  }

  /**
   * By how much the log of the later smile over the earlier may fall before total variance stops
   * rising. If the unmarked surface is itself the blend, that is all of it.
   *
   * @param logSlope the unmarked surface's, as in {@link Blend#logSlope}
   */
  private static double room(Blend blend, double from, double to, double logSlope) {
    double needed = blend.logSlope(from, to) - logSlope;
    double above = (blend.isBeyond() ? 0 : 1) + needed * blend.earlier();
    double below = 1 - needed * blend.later();
    if (above <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return below <= 0 ? -1 : Math.log(to * below / (from * above));
  }
}
