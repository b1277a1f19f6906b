package volxl.product;

import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;

/** Checks of the terms that are shares of the initial level or of the notional. */
final class Ratios {
  private static final double RATIO_LIKE_A_LEVEL = 5;

  private Ratios() {}

  static double require(String name, double ratio) {
    if (Require.nonNegative(name, ratio) >= RATIO_LIKE_A_LEVEL) {
      throw InputException.outOfRange(
          name,
          ratio,
          "must be a ratio below 5; it looks like a level or a percentage: for 90% write 0.9");
    }
    return ratio;
  }

  static double requireReturn(String name, double value, double largest) {
    if (Math.abs(Require.finite(name, value)) > largest) {
      throw InputException.outOfRange(
          name,
          value,
          "must be a decimal of at most "
              + Text.show(largest)
              + " in size; it looks like a percentage: for 2% write 0.02");
    }
    return value;
  }
}
