package volxl.product;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.OptionalDouble;
import org.apiguardian.api.API;

/**
 * A payoff that needs only the mean of its squared future log returns: an uncapped variance swap.
 */
@API(status = INTERNAL)
public interface LinearInVariance extends Payoff {
  /** How many of its times, from the first, are fixings. A start that is still ahead is one. */
  int fixings();

  /** The level from which its first return counts; none if it starts at its first time. */
  OptionalDouble lastFixing();

  /**
   * Its quoted figure.
   *
   * @param squaredReturns the expected sum of its squared future log returns
   * @param discount the discount factor to its last time
   */
  double figure(double squaredReturns, double discount);
}
