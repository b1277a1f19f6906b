package volxl.product;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Text;

/**
 * Bounds on a simple return, as decimals: 0.02 is 2%.
 *
 * @param floor negative infinity for none
 * @param cap infinite for none
 */
@API(status = STABLE)
public record Bounds(double floor, double cap) {
  /** No floor and no cap. */
  public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * Checks the order.
   *
   * @throws InputException if the floor is above the cap, or either leaves no number
   */
  public Bounds {
    if (!(floor <= cap && floor < Double.POSITIVE_INFINITY && cap > Double.NEGATIVE_INFINITY)) {
      throw InputException.outOfRange(
          "floor", floor, "must be a number that is not above the cap, " + Text.show(cap));
    }
  }

  double hold(double value) {
    return Math.max(floor, Math.min(cap, value));
  }
}
