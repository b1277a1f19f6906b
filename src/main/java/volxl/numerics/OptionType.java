package volxl.numerics;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Locale;
import org.apiguardian.api.API;
import volxl.core.InputException;

/** A European call or put. */
@API(status = STABLE)
public enum OptionType {
  /** The right to buy at the strike. */
  CALL,
  /** The right to sell at the strike. */
  PUT;

  /** Reads "call", "put", "C" or "P", in any case. */
  public static OptionType parse(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "call", "c" -> CALL;
      case "put", "p" -> PUT;
      default -> throw InputException.unreadable("type", text, "must be call or put (C or P)");
    };
  }

  /** The one with no intrinsic value; at the money, the call. Unchecked: NaN gives the put. */
  public static OptionType outOfTheMoney(double forward, double strike) {
    return strike >= forward ? CALL : PUT;
  }

  /**
   * The payoff if the underlying ends at this forward. Unchecked, for inner loops: NaN gives NaN.
   */
  public double intrinsic(double forward, double strike) {
    return Math.max(this == CALL ? forward - strike : strike - forward, 0);
  }
}
