package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;

/**
 * An expiry and its carry.
 *
 * @param t years from the quotes, above 0 and at most 100
 * @param date null if it is not known
 * @param forward in the strikes' currency; 1 where strikes are moneyness with no level
 * @param discount the worth today of 1 at expiry; above 1 for a negative rate
 */
@API(status = STABLE)
public record Expiry(double t, @Nullable LocalDate date, double forward, double discount) {
  /**
   * Checks the numbers.
   *
   * @throws InputException if one is not positive and finite, or t is above 100
   */
  public Expiry {
    Require.years("t", t);
    Require.positive("forward", forward);
    Require.positive("discount", discount);
  }

  /** The date, or else the time, for a message. */
  public String label() {
    return date != null ? date.toString() : "t = " + Text.number(t, 4);
  }
}
