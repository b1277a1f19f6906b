package volxl.product;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** One path of the spot, at a payoff's times. Indices count those times from 0. */
@API(status = STABLE)
public interface Path {
  /** ln(S / S(0)) at a time. */
  double logGrowth(int index);

  /** Today's spot, S(0). */
  double start();

  /** The discount factor to a time. */
  double discount(int index);

  /**
   * 1 if a distance in log terms is at least 0, and else 0. For the Greeks the jump is spread over
   * a band, so a payoff should weigh its two branches by this, and not test the distance itself.
   */
  double reached(double logDistance);

  /** The highest {@link #logGrowth} of the first so many times. It is quicker than a loop. */
  double highest(int count);

  /** The lowest {@link #logGrowth} of the first so many times. */
  double lowest(int count);

  /** The sum of the squares of the first so many {@linkplain #logReturn log returns}. */
  double squaredReturns(int count);

  /** The sum of the spots at the first so many times. */
  double sumOfSpots(int count);

  /**
   * The probability, given this path, that {@link #logGrowth} was at or beyond a level at some
   * instant up to the last of the first so many times. A path that knows nothing of what happened
   * between its times looks at those alone.
   *
   * @param side 1 if the level is touched from below, and -1 if from above
   */
  default double touched(int count, double logLevel, int side) {
    return reached(side > 0 ? highest(count) - logLevel : logLevel - lowest(count));
  }

  /** The spot at a time. */
  default double spot(int index) {
    return start() * Math.exp(logGrowth(index));
  }

  /** The log return up to a time from the one before it, or from today. */
  default double logReturn(int index) {
    return index == 0 ? logGrowth(0) : logGrowth(index) - logGrowth(index - 1);
  }
}
