package volxl.surface.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;
import volxl.numerics.BoundedLeastSquares;
import volxl.numerics.BoundedLeastSquares.Parameter;
import volxl.surface.ArbitrageSearch;
import volxl.surface.Curvature;
import volxl.surface.EssviSlices;
import volxl.surface.SsviSlice;
import volxl.surface.SviSlice;
import volxl.surface.SviSlices;
import volxl.surface.VarianceModel;
import volxl.surface.Violation;

/**
 * Fits an SVI smile to each expiry in turn, from its eSSVI smile. Butterfly arbitrage, and crossing
 * the expiry before, are penalised on a grid: that makes them rare, not impossible. One expiry's
 * wings bind all later ones, so if any arbitrage is left, or the whole is worse than eSSVI, the
 * wings are held closer to eSSVI's.
 *
 * <p>Five parameters can also follow the noise in wide quotes, and run away beyond them. The spline
 * shows when they have, and then gives the vols to fit instead.
 */
final class SviFit {
  private static final double[] GRID =
      IntStream.rangeClosed(-60, 60)
          .mapToDouble(node -> Math.sinh(node * 0.06) * (1 + Math.pow(node / 30.0, 6)))
          .toArray();
  private static final double[] PULLS = {0.001, 0.004, 0.02, 0.1};
  private static final double LARGEST_STRAY = 0.04;
  private static final int MAX_ROUNDS = 12;
  private static final double DENSITY_MARGIN = 0.01;
  private static final double CALENDAR_MARGIN = 1e-4;
  private static final double STEEPEST_WING = 1.9;
  private static final double[] PENALTIES = {0.01, 0.3, 10};

  private final Target target;
  private final SsviSlice guide;
  private final DoubleFunction<Curvature> wings;
  private final @Nullable SviSlice previous;
  private final double leastRise;
  private final double pull;
  private final double deviation;
  private final double unit;

  /** Where arbitrage is penalised: the grid, and each place at which some was then found. */
  private final List<Double> watched = new ArrayList<>();

  private final List<Double> wingVariances = new ArrayList<>();

  private SviFit(
      Target target,
      SsviSlice guide,
      VarianceModel wings,
      @Nullable SviSlice previous,
      double leastRise,
      double pull) {
    this.wings = wings.smile(target.t);
    this.pull = target.isSparse() ? Math.max(pull, PULLS[1]) : pull;
    this.target = target;
    this.guide = guide;
    this.previous = previous;
    this.leastRise = leastRise;
    deviation = Math.sqrt(guide.theta());
    unit = Math.sqrt(target.squaredWeight() * guide.theta() / target.t);
    Arrays.stream(GRID).forEach(node -> watch(node * deviation));
  }

  private void watch(double k) {
    watched.add(k);
    wingVariances.add(wings.apply(k).w());
  }

  static SviSlices of(FitJob job) {
    VarianceModel spline = job.spline().get().model().smileModel();
    return job.settings().isFutures()
        ? new SviSlices(
            Target.times(job.targets()),
            job.eachAlone(one -> fit(one, spline, job.workers()).slices()))
        : fit(job.targets(), spline, job.workers());
  }

  private static SviSlices fit(List<Target> targets, VarianceModel spline, Workers workers) {
    EssviSlices guides = EssviFit.fit(targets, false);
    SviSlices toMids = fit(targets, guides, guides, workers);
    double stray = stray(toMids, spline);
    if (stray <= LARGEST_STRAY) {
      return toMids;
    }
    List<Target> smoothed = targets.stream().map(target -> target.on(spline)).toList();
    SviSlices toSpline = fit(smoothed, EssviFit.fit(smoothed, false), spline, workers);
    return stray(toSpline, spline) < stray ? toSpline : toMids;
  }

  /** The worst excess of a variance swap, or miss at the money, as a share of the spline's vol. */
  private static double stray(SviSlices svi, VarianceModel spline) {
    return svi.jumps().stream()
        .mapToDouble(
            t ->
                Math.max(
                    Math.sqrt(svi.integrated(t) / spline.integrated(t)) - 1,
                    Math.abs(Math.sqrt(svi.totalVariance(0, t) / spline.totalVariance(0, t)) - 1)))
        .max()
        .orElseThrow();
  }

  private static SviSlices fit(
      List<Target> targets, EssviSlices guides, VarianceModel wings, Workers workers) {
    List<SviSlice> fallback = guides.slices().stream().map(SsviSlice::toSvi).toList();
    return new SviSlices(
        Target.times(targets),
        Arrays.stream(PULLS)
            .mapToObj(pull -> inTurn(targets, guides, wings, pull, workers))
            .filter(
                slices ->
                    slices.size() == targets.size()
                        && squaredError(targets, slices) < squaredError(targets, fallback))
            .findFirst()
            .orElse(fallback));
  }

  /** Stops short at a smile that keeps some arbitrage. */
  private static List<SviSlice> inTurn(
      List<Target> targets, EssviSlices guides, VarianceModel wings, double pull, Workers workers) {
    double floorRate = Target.floorRate(targets);
    List<SviSlice> slices = new ArrayList<>();
    for (int index = 0; index < targets.size() && index == slices.size(); index++) {
      new SviFit(
              targets.get(index),
              guides.slices().get(index),
              wings,
              index == 0 ? null : slices.get(index - 1),
              floorRate * targets.get(index).span,
              pull)
          .solve(workers)
          .ifPresent(slices::add);
    }
    return slices;
  }

  private static double squaredError(List<Target> targets, List<SviSlice> slices) {
    return IntStream.range(0, targets.size())
        .mapToObj(index -> targets.get(index).errors(slices.get(index)::totalVariance))
        .flatMapToDouble(Arrays::stream)
        .map(error -> error * error)
        .sum();
  }

  private Optional<SviSlice> solve(Workers workers) {
    List<SviSlice> starts = Stream.of(guide.toSvi(), previous).filter(Objects::nonNull).toList();
    double[] x = BoundedLeastSquares.best(starts, this::solveFrom, workers).point();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      List<Violation> found = ArbitrageSearch.after(previous, slice(x));
      if (found.isEmpty()) {
        return Optional.of(slice(x));
      }
      found.stream().map(Violation::k).filter(Double::isFinite).forEach(this::watch);
      x = refine(x, PENALTIES[PENALTIES.length - 1] * (round + 1)).point();
    }
    return Optional.empty();
  }

  /**
   * The unknowns, in at-the-money deviations: the lowest variance, both wings' slopes, m, sigma.
   */
  private BoundedLeastSquares solveFrom(SviSlice start) {
    double[] x = {
      start.lowestVariance() / guide.theta(),
      start.b() * (1 + start.rho()) / deviation,
      start.b() * (1 - start.rho()) / deviation,
      start.m() / deviation,
      start.sigma() / deviation
    };
    BoundedLeastSquares fit = refine(x, PENALTIES[0]);
    for (int stage = 1; stage < PENALTIES.length; stage++) {
      fit = refine(fit.point(), PENALTIES[stage]);
    }
    return fit;
  }

  private BoundedLeastSquares refine(double[] x, double penalty) {
    return BoundedLeastSquares.solve(
        trial -> residuals(slice(trial), penalty),
        List.of(
            new Parameter(x[0], 1e-3, 3),
            wing(x[1], 1),
            wing(x[2], -1),
            new Parameter(x[3], -10, 10),
            new Parameter(x[4], 0.1, 20)),
        1e-6);
  }

  /** A wing that is flatter than the last expiry's would cross it far out. */
  private Parameter wing(double start, int side) {
    double lowest =
        previous == null
            ? 1e-4 * deviation
            : Math.min(STEEPEST_WING, previous.b() * (1 + side * previous.rho()) * (1 + 1e-9));
    return new Parameter(start, lowest / deviation, STEEPEST_WING / deviation);
  }

  private SviSlice slice(double[] x) {
    double sigma = x[4] * deviation;
    return new SviSlice(
        x[0] * guide.theta() - sigma * deviation * Math.sqrt(x[1] * x[2]),
        deviation * (x[1] + x[2]) / 2,
        (x[1] - x[2]) / (x[1] + x[2]),
        x[3] * deviation,
        sigma);
  }

  private double[] residuals(SviSlice slice, double penalty) {
    int quotes = target.k.length;
    double[] residuals =
        Arrays.copyOf(target.errors(slice::totalVariance), quotes + 3 * watched.size());
    for (int node = 0; node < watched.size(); node++) {
      double k = watched.get(node);
      Curvature point = slice.curvature(k);
      double crossing =
          previous == null
              ? 0
              : (previous.totalVariance(k) + leastRise) / point.w() - 1 + CALENDAR_MARGIN;
      residuals[quotes + 3 * node] =
          unit * penalty * Math.max(0, DENSITY_MARGIN - point.densityFactor());
      residuals[quotes + 3 * node + 1] = unit * penalty * Math.max(0, crossing);
      residuals[quotes + 3 * node + 2] =
          k < target.k[0] || k > target.k[quotes - 1] || target.isSparse()
              ? unit * pull * (point.w() / wingVariances.get(node) - 1)
              : 0;
    }
    return residuals;
  }
}
