package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * One strike's European implied vols. A quote known only by its mid has the two equal.
 *
 * @param strike in the forward's currency
 * @param bid Black's vol, as a decimal
 * @param ask the same, and no lower than the bid
 */
@API(status = STABLE)
public record Quote(double strike, double bid, double ask) {
  /**
   * Checks the numbers.
   *
   * @throws InputException if one is not positive and finite, or the ask is below the bid
   */
  public Quote {
    Require.positive("strike", strike);
    Require.positive("bid", bid);
    if (Require.finite("ask", ask) < bid) {
      throw InputException.outOfRange("ask", ask, "is below the bid");
    }
  }

  /** The mean of the two vols, which is not quite the vol of the mean price. */
  public double mid() {
    return (bid + ask) / 2;
  }
}
