package volxl.montecarlo;

import java.util.Arrays;
import java.util.Optional;
import volxl.product.Payoff;
import volxl.surface.ForwardCurve;

/**
 * A payoff on a grid, in one market.
 *
 * @param periods the one that ends at each of its times
 * @param band a jump in the payoff is spread over this log distance on either side
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Query(Payoff payoff, int[] periods, Levels levels, Readings readings, double band) {
  /**
   * A market at the ends of a grid's periods.
   *
   * @param drifts the log of the forward over the spot
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Levels(double spot, double[] drifts, double[] discounts) {
    static Levels of(ForwardCurve forwards, TimeGrid grid) {
      double spot = forwards.forward(0);
      return new Levels(
          spot,
          Arrays.stream(grid.ends()).map(t -> Math.log(forwards.forward(t) / spot)).toArray(),
          Arrays.stream(grid.ends()).map(forwards::discount).toArray());
    }
  }

  /** With its jumps as they are; empty if the grid lacks one of its times. */
  static Optional<Query> of(Payoff payoff, TimeGrid grid, Levels levels) {
    return grid.periodsOf(payoff.times())
        .map(
            periods ->
                new Query(
                    payoff,
                    periods,
                    levels,
                    Readings.of(payoff, levels.spot, index -> levels.discounts[periods[index]]),
                    0));
  }

  Query withBand(double width) {
    return new Query(payoff, periods, levels, readings, width);
  }

  double drift(int index) {
    return levels.drifts[periods[index]];
  }

  int lastPeriod() {
    return periods[periods.length - 1];
  }
}
