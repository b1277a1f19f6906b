package volxl.risk;

import volxl.core.InputException;
import volxl.core.Text;

/**
 * The change in some positions' worth in a scenario. It is shown with no warning beside it, so one
 * that a few paths may have made is refused.
 *
 * @param doubted the part that comes from positions whose simulation has a heavy tail
 * @param size of those positions: each one's value, or its notional if that is more
 */
record Profit(double value, Amount doubted, double size) {
  /** Of the standard error, over the profit or the size, whichever is more. */
  private static final double LARGEST_ERROR = 0.2;

  static Profit trusted(double value) {
    return new Profit(value, Amount.ZERO, 0);
  }

  Profit plus(Profit other) {
    return new Profit(value + other.value, doubted.plus(1, other.doubted), size + other.size);
  }

  boolean isReliable() {
    return doubted.standardError() <= LARGEST_ERROR * Math.max(Math.abs(value), size);
  }

  double reliable() {
    if (!isReliable()) {
      throw InputException.outOfRange(
          "book",
          null,
          "has no reliable profit in this scenario: a simulated payoff has a heavy tail, and a few"
              + " paths give the profit a standard error of "
              + Text.number(doubted.standardError(), 2)
              + ". Cap the payoff, lower eta, or value the book on local vol; if the scenario has"
              + " arbitrage, try a smaller move or sticky=moneyness");
    }
    return value;
  }
}
