package volxl.product;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Text;

/**
 * On which side a barrier lies, and whether touching it cancels the option or brings it to life.
 */
@API(status = STABLE)
public enum Knock {
  /** A spot at or above the barrier cancels the option. */
  UP_OUT,
  /** A spot at or above the barrier brings it to life. */
  UP_IN,
  /** A spot at or below the barrier cancels it. */
  DOWN_OUT,
  /** A spot at or below the barrier brings it to life. */
  DOWN_IN;

  /** 1 for a barrier above the spot, and -1 for one below. */
  int side() {
    return this == UP_OUT || this == UP_IN ? 1 : -1;
  }

  boolean isIn() {
    return this == UP_IN || this == DOWN_IN;
  }

  /** Refuses a barrier that was already crossed when the trade was struck. */
  void requireClear(double barrier, double level, String whatLevel) {
    if (!(side() * (barrier - level) > 0)) {
      throw InputException.outOfRange(
          "barrier",
          barrier,
          Text.format(
              "must be %s %s, %s, for the knock %s",
              side() > 0 ? "above" : "below", whatLevel, Text.number(level, 7), Text.word(this)));
    }
  }
}
