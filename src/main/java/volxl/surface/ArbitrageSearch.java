package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;
import volxl.market.Dates;
import volxl.numerics.Roots;

/** Finds static arbitrage on a grid, refined at each dip; for SSVI, by the exact conditions too. */
@API(status = STABLE)
public final class ArbitrageSearch {
  /** In at-the-money deviations: close near the money, and out to more than a thousand. */
  private static final double[] GRID =
      IntStream.rangeClosed(-200, 200).mapToDouble(node -> Math.sinh(node * 0.04)).toArray();

  private static final double ROUNDING = 1e-10;
  private static final double LEE_BOUND = SsviSlice.STEEPEST_WING / 2;
  private static final double FAR = 1e8;
  private static final double AN_HOUR = 1 / (24 * Dates.DAYS_A_YEAR);
  private static final double HORIZON_WITHOUT_EXPIRIES = 10;

  /** A variance clock jumps twice a week and keeps its smiles, so a sample of its jumps serves. */
  private static final int MOST_JUMPS = 100;

  private ArbitrageSearch() {}

  /**
   * The negative variance of one smile, or else its butterfly arbitrage; empty if it has neither.
   */
  public static List<Violation> of(SviSlice slice) {
    if (slice.lowestVariance() < 0 || !(slice.totalVariance(0) > 0)) {
      double lowest =
          slice.m() - slice.sigma() * slice.rho() / Math.sqrt(1 - slice.rho() * slice.rho());
      return List.of(
          new Violation(
              Violation.Kind.NEGATIVE_VARIANCE,
              Double.NaN,
              Double.isFinite(lowest) ? lowest : Double.NaN,
              slice.lowestVariance()));
    }
    return butterflies(slice::curvature, Double.NaN);
  }

  /**
   * A smile's butterfly arbitrage, and where it falls below the smile before it, if there is one.
   */
  public static List<Violation> after(@Nullable SviSlice before, SviSlice slice) {
    List<Violation> found = butterflies(slice::curvature, Double.NaN);
    if (before != null) {
      worst(
              Violation.Kind.CALENDAR,
              Double.NaN,
              slice::curvature,
              k -> slice.totalVariance(k) - before.totalVariance(k))
          .ifPresent(found::add);
    }
    return found;
  }

  /** On futures, only butterflies are arbitrage. */
  static List<Violation> of(VarianceModel model, List<Double> expiries) {
    List<Violation> found = new ArrayList<>();
    if (model.isOnFutures()) {
      times(expiries, List.of()).stream()
          .filter(model::covers)
          .forEach(t -> found.addAll(butterflies(model.smile(t), t)));
      return found;
    }
    for (double t : times(expiries, model.jumps())) {
      Workers.stopIfInterrupted();
      DoubleFunction<Curvature> smile = model.smile(t);
      found.addAll(butterflies(smile, t));
      Optional<Violation> calendar = calendar(smile, model.growth(t), t);
      calendar.ifPresent(found::add);
      if (calendar.isEmpty()
          && model instanceof SsviModel ssvi
          && !SsviConditions.isCalendarFree(ssvi.slice(t), ssvi.rates(t))) {
        double fall = Math.min(ssvi.rates(t).callWing(), ssvi.rates(t).putWing()) / 2;
        if (fall < -ROUNDING) {
          found.add(new Violation(Violation.Kind.CALENDAR, t, Double.NaN, fall));
        }
      }
    }
    return found;
  }

  /**
   * Each expiry, just after it and halfway to the next, and a ladder from an hour to the horizon.
   */
  private static SortedSet<Double> times(List<Double> quoted, List<Double> jumps) {
    SortedSet<Double> expiries = new TreeSet<>(quoted);
    int stride = 1 + jumps.size() / Math.max(MOST_JUMPS, quoted.size() + 1);
    for (int jump = jumps.size() - 1; jump >= 0; jump -= stride) {
      expiries.add(jumps.get(jump));
    }
    SortedSet<Double> times = new TreeSet<>();
    double previous = 0;
    for (double expiry : expiries) {
      times.addAll(
          List.of(
              previous
                  + Math.max(0.001 * (expiry - previous), Math.min(AN_HOUR, expiry - previous) / 2),
              (previous + expiry) / 2,
              expiry));
      previous = expiry;
    }
    for (double t = previous > 0 ? 2 * previous : HORIZON_WITHOUT_EXPIRIES; t > AN_HOUR; t /= 1.5) {
      times.add(t);
    }
    return times;
  }

  static Optional<Violation> calendar(
      DoubleFunction<Curvature> smile, DoubleUnaryOperator growth, double t) {
    return worst(Violation.Kind.CALENDAR, t, smile, growth);
  }

  static List<Violation> butterflies(DoubleFunction<Curvature> smile, double t) {
    List<Violation> found = new ArrayList<>();
    worst(Violation.Kind.BUTTERFLY, t, smile, k -> smile.apply(k).densityFactor())
        .ifPresent(found::add);
    double slope = Math.max(smile.apply(FAR).slope(), -smile.apply(-FAR).slope());
    if (slope >= LEE_BOUND) {
      found.add(new Violation(Violation.Kind.WING, t, Double.NaN, slope));
    }
    return found;
  }

  private static Optional<Violation> worst(
      Violation.Kind kind, double t, DoubleFunction<Curvature> smile, DoubleUnaryOperator margin) {
    double scale = Math.sqrt(smile.apply(0).w());
    double[] margins =
        Arrays.stream(GRID).map(node -> margin.applyAsDouble(scale * node)).toArray();
    Violation worst = new Violation(kind, t, 0, -ROUNDING);
    for (int node = 0; node < GRID.length; node++) {
      int before = Math.max(0, node - 1);
      int after = Math.min(GRID.length - 1, node + 1);
      boolean dip =
          (node == 0 || margins[node] < margins[before]) && margins[node] <= margins[after];
      double depth = Math.max(margins[before], margins[after]) - margins[node];
      if (dip && margins[node] <= 10 * depth) {
        double k =
            Roots.peak(scale * GRID[before], scale * GRID[after], at -> -margin.applyAsDouble(at));
        if (margin.applyAsDouble(k) < worst.size()) {
          worst = new Violation(kind, t, k, margin.applyAsDouble(k));
        }
      }
    }
    return worst.size() < -ROUNDING ? Optional.of(worst) : Optional.empty();
  }
}
