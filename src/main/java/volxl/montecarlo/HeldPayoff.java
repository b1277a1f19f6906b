package volxl.montecarlo;

import java.util.List;
import volxl.product.Path;
import volxl.product.Payoff;
import volxl.surface.ForwardCurve;

/**
 * Any payoff as it stands in a scenario in which none of its times has passed. It still sees the
 * spot at which it was struck as the path's start, and the discount factors that it had.
 *
 * @param shift the log of the scenario's spot over that start
 * @param discount the factor for the time that has passed
 */
record HeldPayoff(Payoff payoff, List<Double> times, double start, double shift, double discount)
    implements Payoff {
  static HeldPayoff of(Payoff payoff, ForwardCurve struck, ForwardCurve moved) {
    double elapsed = moved.elapsed();
    return new HeldPayoff(
        payoff,
        payoff.times().stream().map(t -> t - elapsed).toList(),
        struck.forward(0),
        Math.log(moved.forward(0) / struck.forward(0)),
        struck.discount(elapsed));
  }

  @Override
  public double value(Path path) {
    return payoff.value(new Seen(path));
  }

  @Override
  public double quote(double mean) {
    return payoff.quote(mean);
  }

  @Override
  public double clearance() {
    return payoff.clearance();
  }

  private final class Seen implements Path {
    private final Path path;

    Seen(Path path) {
      this.path = path;
    }

    @Override
    public double logGrowth(int index) {
      return path.logGrowth(index) + shift;
    }

    @Override
    public double start() {
      return start;
    }

    @Override
    public double discount(int index) {
      return discount * path.discount(index);
    }

    @Override
    public double reached(double logDistance) {
      return path.reached(logDistance);
    }

    @Override
    public double highest(int count) {
      return path.highest(count) + shift;
    }

    @Override
    public double lowest(int count) {
      return path.lowest(count) + shift;
    }

    @Override
    public double squaredReturns(int count) {
      return count == 0 ? 0 : path.squaredReturns(count) + shift * (shift + 2 * path.logGrowth(0));
    }

    @Override
    public double sumOfSpots(int count) {
      return path.sumOfSpots(count);
    }

    @Override
    public double touched(int count, double logLevel, int side) {
      return path.touched(count, logLevel - shift, side);
    }
  }
}
