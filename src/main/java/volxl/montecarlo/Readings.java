package volxl.montecarlo;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import volxl.product.Path;
import volxl.product.Payoff;

/**
 * What a payoff reads of a path, found by showing it a few. So a user's own payoff gets the
 * treatment of ours.
 *
 * @param returns how many of its first log returns it squares and sums
 * @param skipped 1 if the first of those does not count, and else 0
 * @param farSlope what it gains for each unit of that sum, once the sum is large
 * @param isLinear whether it gains the same when the sum is small
 * @param side of a level that it watches at every instant: 1 above the spot, -1 below, 0 for none
 * @param room the log distance to that level
 */
record Readings(
    int returns, int skipped, double farSlope, boolean isLinear, int side, double room) {
  /** Falls in the log of the spot. */
  private static final double SMALL = 0.01;

  private static final double HUGE = 1e5;

  /** A band is at most these shares of the deviation to expiry and of the way to a barrier. */
  private static final double BAND_IN_DEVIATIONS = 0.25;

  private static final double BAND_IN_CLEARANCES = 0.5;

  /** A path that stays at the spot but for one fall. */
  private static final class Probe implements Path {
    private final double spot;
    private final IntToDoubleFunction discounts;
    private int fallsAt;
    private double fall;
    private int returns;
    private int side;
    private double room = Double.POSITIVE_INFINITY;

    Probe(double spot, IntToDoubleFunction discounts) {
      this.spot = spot;
      this.discounts = discounts;
    }

    double value(Payoff payoff, int index, double size) {
      fallsAt = index;
      fall = size;
      return payoff.value(this);
    }

    /** The gain for each unit of the squared fall, less anything that is linear in the fall. */
    double slope(Payoff payoff, int index, double size) {
      double bend =
          value(payoff, index, 2 * size) - 2 * value(payoff, index, size) + value(payoff, index, 0);
      return Double.isFinite(bend) ? bend / (2 * size * size) : 0;
    }

    @Override
    public double logGrowth(int index) {
      return index >= fallsAt ? -fall : 0;
    }

    @Override
    public double start() {
      return spot;
    }

    @Override
    public double discount(int index) {
      return discounts.applyAsDouble(index);
    }

    @Override
    public double reached(double logDistance) {
      return logDistance >= 0 ? 1 : 0;
    }

    @Override
    public double highest(int count) {
      return logGrowth(0);
    }

    @Override
    public double lowest(int count) {
      return logGrowth(count - 1);
    }

    @Override
    public double squaredReturns(int count) {
      returns = Math.max(returns, count);
      return fallsAt < count ? fall * fall : 0;
    }

    @Override
    public double sumOfSpots(int count) {
      int before = Math.min(count, fallsAt);
      return spot * (before + (count - before) * Math.exp(-fall));
    }

    @Override
    public double touched(int count, double logLevel, int side) {
      this.side = side;
      room = Math.abs(logLevel);
      return 0;
    }
  }

  /** The discount factors are by the index of the payoff's time. */
  static Readings of(Payoff payoff, double spot, IntToDoubleFunction discounts) {
    Probe probe = new Probe(spot, discounts);
    double still = probe.value(payoff, 0, 0);
    int last = probe.returns - 1;
    if (last < 0) {
      return new Readings(0, 0, 0, false, probe.side, probe.room);
    }
    boolean skipsFirst = last > 0 && Math.abs(probe.value(payoff, 0, 8) - still) < 1e-9;
    double far = probe.slope(payoff, last, HUGE);
    boolean linear = Math.abs(probe.slope(payoff, last, SMALL) - far) < 1e-4 * Math.abs(far);
    return new Readings(last + 1, skipsFirst ? 1 : 0, far, linear, probe.side, probe.room);
  }

  /**
   * The log distance, on either side, over which the payoff's jumps can be spread at no visible
   * cost. Without that, a difference of values would only count the few paths that cross one.
   *
   * @param variance up to a time
   */
  double band(Payoff payoff, DoubleUnaryOperator variance) {
    return Math.min(
        BAND_IN_DEVIATIONS * Math.min(1, deviation(payoff, variance)),
        BAND_IN_CLEARANCES * clearance(payoff, variance));
  }

  static double deviation(Payoff payoff, DoubleUnaryOperator variance) {
    List<Double> times = payoff.times();
    return Math.sqrt(variance.applyAsDouble(times.get(times.size() - 1)));
  }

  /** The log distance to a barrier, which the time until its first fixing blurs. */
  double clearance(Payoff payoff, DoubleUnaryOperator variance) {
    double first = Math.sqrt(variance.applyAsDouble(payoff.times().get(0)));
    return Math.min(room, Math.hypot(first, payoff.clearance()));
  }
}
