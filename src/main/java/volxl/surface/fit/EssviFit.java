package volxl.surface.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;
import volxl.surface.EssviSlices;
import volxl.surface.SsviConditions;
import volxl.surface.SsviShape;
import volxl.surface.SsviSlice;

/**
 * Fits an SSVI smile to each expiry, all at once, under the exact no-arbitrage conditions.
 *
 * <p>An interior-point method: Gauss-Newton steps on the squared errors plus a fading logarithmic
 * barrier. Every iterate is strictly free of arbitrage, so the result is. The unknowns are theta
 * and the two wings of each expiry, and meet only their neighbours', so a step costs linear time.
 */
final class EssviFit {
  private static final int UNKNOWNS = 3;
  private static final double STEEPEST_WING = 0.95 * SsviSlice.STEEPEST_WING;

  /** Keeps the density, which local variance divides by, away from zero. */
  private static final double DENSITY_MARGIN = 1.02;

  /** A sparse expiry's shape is drawn to its neighbours' as if by a quote this many vols off. */
  private static final double SHAPE_PULL = 0.01;

  /** Against weights that add to 1, this holds theta at the market's to eight digits. */
  private static final double THETA_HOLD = 1e6;

  private static final int MAX_STEPS_A_STAGE = 40;

  private final List<Target> targets;
  private final double floorRate;
  private final double[] start;
  private final double @Nullable [] heldThetas;
  private double barrier;

  private EssviFit(List<Target> targets, boolean marketTheta) {
    this.targets = targets;
    floorRate = Target.floorRate(targets);
    start = start();
    heldThetas = marketTheta ? Target.risingThetas(targets, 2 * floorRate) : null;
  }

  static EssviSlices of(FitJob job) {
    return job.settings().isFutures()
        ? new EssviSlices(
            Target.times(job.targets()),
            job.eachAlone(one -> fit(one, job.hasMarketTheta()).slices()))
        : fit(job.targets(), job.hasMarketTheta());
  }

  static EssviSlices fit(List<Target> targets, boolean marketTheta) {
    EssviFit fit = new EssviFit(targets, marketTheta);
    double[] x = fit.start;
    double variance = fit.floorRate / targets.size();
    for (fit.barrier = 1e-3 * variance; fit.barrier > 1e-12 * variance; fit.barrier /= 12) {
      x = fit.centre(x);
    }
    double[] best = x;
    return new EssviSlices(
        Target.times(targets),
        IntStream.range(0, targets.size()).mapToObj(index -> slice(best, index)).toList());
  }

  /** The best of a few plain SSVI surfaces, all well inside the conditions. */
  private double[] start() {
    double[] thetas = Target.risingThetas(targets, 4 * floorRate);
    double[] best = new double[0];
    double least = Double.POSITIVE_INFINITY;
    for (double rho : new double[] {-0.7, 0, 0.7}) {
      for (double eta : new double[] {1.2, 0.3}) {
        double[] x = new double[UNKNOWNS * thetas.length];
        double error = 0;
        for (int index = 0; index < thetas.length; index++) {
          SsviSlice slice =
              new SsviShape(SsviShape.Kind.BOUNDED, eta, 0.5).slice(thetas[index], rho);
          System.arraycopy(
              new double[] {slice.theta(), slice.callWing(), slice.putWing()},
              0,
              x,
              UNKNOWNS * index,
              UNKNOWNS);
          error += targets.get(index).squaredError(slice);
        }
        if (error < least * (1 - 1e-9)) {
          least = error;
          best = x;
        }
      }
    }
    return best;
  }

  private static SsviSlice slice(double[] x, int index) {
    return SsviSlice.ofWings(x[UNKNOWNS * index], x[UNKNOWNS * index + 1], x[UNKNOWNS * index + 2]);
  }

  private double[] centre(double[] from) {
    double[] x = from;
    for (int iteration = 0; iteration < MAX_STEPS_A_STAGE; iteration++) {
      Workers.stopIfInterrupted();
      BandedSystem system = new BandedSystem(x.length, 2 * UNKNOWNS);
      double value = objective(x, system);
      double[] step = system.solve();
      double slope = system.slopeAlong(step);
      if (!(-slope > 0.05 * barrier + 1e-9 * Math.abs(value))) {
        break;
      }
      Optional<double[]> next = search(x, step, value, slope);
      if (next.isEmpty()) {
        break;
      }
      x = next.get();
    }
    return x;
  }

  private Optional<double[]> search(double[] x, double[] step, double value, double slope) {
    for (double length = roomAlong(x, step); length > 1e-9; length *= 0.5) {
      double[] trial = new double[x.length];
      for (int index = 0; index < x.length; index++) {
        trial[index] = x[index] + length * step[index];
      }
      if (objective(trial, null) <= value + 0.1 * length * slope) {
        return Optional.of(trial);
      }
    }
    return Optional.empty();
  }

  /**
   * The share of a step that leaves each unknown a twentieth of its rise over the expiry before.
   */
  private static double roomAlong(double[] x, double[] step) {
    double room = 1;
    for (int index = 0; index < x.length; index++) {
      double change = rise(step, index);
      room = change < 0 ? Math.min(room, -0.95 * rise(x, index) / change) : room;
    }
    return room;
  }

  private static double rise(double[] x, int index) {
    return index < UNKNOWNS ? x[index] : x[index] - x[index - UNKNOWNS];
  }

  /** Half the squared errors, plus the barrier; NaN outside the conditions. */
  private double objective(double[] x, @Nullable BandedSystem system) {
    double total = 0;
    for (int index = 0; index < targets.size() && !Double.isNaN(total); index++) {
      total += calendarBarrier(x, index, system);
      total += Double.isNaN(total) ? 0 : butterflyBarrier(x, index, system);
    }
    for (int index = 0; index < targets.size() && !Double.isNaN(total); index++) {
      total +=
          errors(x, index, system)
              + (targets.get(index).isSparse() ? shapePull(x, index, system) : 0);
      if (heldThetas != null) {
        double theta = heldThetas[index];
        double weight = THETA_HOLD / (theta * targets.get(index).t);
        total +=
            square(x[UNKNOWNS * index] - theta, weight, system, UNKNOWNS * index, new double[] {1});
      }
    }
    return total;
  }

  private double errors(double[] x, int index, @Nullable BandedSystem system) {
    Target target = targets.get(index);
    SsviSlice slice = slice(x, index);
    for (int quote = 0; system != null && quote < target.k.length; quote++) {
      double w = slice.totalVariance(target.k[quote]);
      double slope = target.errorSlope(quote, w);
      SsviSlice.Gradient by = slice.gradient(target.k[quote]);
      system.add(
          UNKNOWNS * index,
          target.error(quote, w) * slope,
          slope * slope,
          by.theta(),
          by.callWing(),
          by.putWing());
    }
    return target.squaredError(slice) / 2;
  }

  private double calendarBarrier(double[] x, int index, @Nullable BandedSystem system) {
    int at = UNKNOWNS * index;
    int before = at - UNKNOWNS;
    double call = rise(x, at + 1);
    double put = rise(x, at + 2);
    double total =
        limit(call, system, before, 0, -1, 0, 0, 1, 0)
            + limit(put, system, before, 0, 0, -1, 0, 0, 1);
    double spare = rise(x, at) - floorRate * targets.get(index).span;
    if (index == 0 || Double.isNaN(total)) {
      return total + limit(spare, system, at, 1);
    }
    double needed = SsviConditions.leastThetaRise(slice(x, index - 1), call, put);
    double wings = x[before + 1] + x[before + 2];
    double scale = x[before] / wings;
    double byCall = scale * (Math.sqrt(put / call) - 1);
    double byPut = scale * (Math.sqrt(call / put) - 1);
    double slack = spare - needed;
    if (system != null) { // the condition's own curvature, which is large where a wing barely rises
      system.add(
          before,
          0,
          barrier / slack * scale * Math.sqrt(call * put) / 2,
          0,
          -1 / call,
          1 / put,
          0,
          1 / call,
          -1 / put);
    }
    return total
        + limit(
            slack,
            system,
            before,
            -1 - needed / x[before],
            needed / wings - byCall,
            needed / wings - byPut,
            1,
            byCall,
            byPut);
  }

  private double butterflyBarrier(double[] x, int index, @Nullable BandedSystem system) {
    int at = UNKNOWNS * index;
    double call = x[at + 1];
    double put = x[at + 2];
    double total =
        limit(STEEPEST_WING - call, system, at, 0, -1, 0)
            + limit(STEEPEST_WING - put, system, at, 0, 0, -1);
    if (Double.isNaN(total)) {
      return total;
    }
    double tightest = SsviConditions.tightestPoint(call, put);
    double least = DENSITY_MARGIN * SsviConditions.leastTheta(call, put, tightest);
    double bump = 1e-7 * (call + put);
    double byCall =
        (DENSITY_MARGIN * SsviConditions.leastTheta(call + bump, put, tightest) - least) / bump;
    double byPut =
        (DENSITY_MARGIN * SsviConditions.leastTheta(call, put + bump, tightest) - least) / bump;
    if (system != null) { // the least theta grows as the square of the wings
      system.add(at, 0, barrier / (x[at] - least) / (2 * least), 0, byCall, byPut);
    }
    return total + limit(x[at] - least, system, at, 1, -byCall, -byPut);
  }

  /** The barrier for one condition, slack > 0, given the slack's gradient from an index on. */
  private double limit(double slack, @Nullable BandedSystem system, int first, double... gradient) {
    if (system != null) {
      system.add(first, -barrier / slack, barrier / (slack * slack), gradient);
    }
    return slack > 0 ? -barrier * Math.log(slack) : Double.NaN;
  }

  /** Draws each wing over sqrt(theta) to the neighbours', and faintly to the start's. */
  private double shapePull(double[] x, int index, @Nullable BandedSystem system) {
    Target target = targets.get(index);
    double pull =
        SHAPE_PULL
            * SHAPE_PULL
            * target.theta
            / target.t
            * target.squaredWeight()
            / target.k.length;
    double total = 0;
    for (int wing = 1; wing < UNKNOWNS; wing++) {
      int at = UNKNOWNS * index;
      double[] gradient = new double[UNKNOWNS];
      double off =
          shape(x, at, wing, gradient, 0, 1) - shape(start, at, wing, new double[UNKNOWNS], 0, 1);
      total += square(off, pull / 100, system, at, gradient);
      for (int first = Math.max(0, at - UNKNOWNS);
          first <= at && first + UNKNOWNS < x.length;
          first += UNKNOWNS) {
        double[] pair = new double[2 * UNKNOWNS];
        total +=
            square(
                shape(x, first, wing, pair, 0, 1)
                    + shape(x, first + UNKNOWNS, wing, pair, UNKNOWNS, -1),
                pull,
                system,
                first,
                pair);
      }
    }
    return total;
  }

  private static double shape(
      double[] x, int at, int wing, double[] gradient, int offset, int sign) {
    gradient[offset] = -0.5 * sign / x[at];
    gradient[offset + wing] = sign / x[at + wing];
    return sign * Math.log(x[at + wing] / Math.sqrt(x[at]));
  }

  private static double square(
      double value, double weight, @Nullable BandedSystem system, int first, double[] gradient) {
    if (system != null) {
      system.add(first, weight * value, weight, gradient);
    }
    return weight * value * value / 2;
  }
}
