package volxl.product;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.OptionalDouble;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * How an autocallable note pays its coupons.
 *
 * @param amount for each fixing, as a share of the notional: 0.02 is 2%
 * @param barrier a fixing at or above this ratio to the initial level pays the coupon. Without one,
 *     the call pays a coupon for each fixing so far, and a note that is never called pays none
 * @param memory whether a fixing that pays also pays the coupons that were missed
 */
@API(status = STABLE)
public record Coupons(double amount, OptionalDouble barrier, boolean memory) {
  /**
   * Checks the terms.
   *
   * @throws InputException if the amount is not from 0 to 1, the barrier not from 0 to below 5, or
   *     there is memory without a barrier
   */
  public Coupons {
    Require.nonNegative("coupon", Ratios.requireReturn("coupon", amount, 1));
    barrier.ifPresent(ratio -> Ratios.require("coupon_barrier", ratio));
    if (memory && barrier.isEmpty()) {
      throw InputException.outOfRange(
          "memory",
          null,
          "needs a coupon_barrier, since without one the coupons come with the call");
    }
  }

  /** Coupons that are all paid with the call. */
  public static Coupons atCall(double amount) {
    return new Coupons(amount, OptionalDouble.empty(), false);
  }

  /** A coupon at each fixing at or above the barrier. */
  public static Coupons conditional(double amount, double barrier, boolean memory) {
    return new Coupons(amount, OptionalDouble.of(barrier), memory);
  }
}
