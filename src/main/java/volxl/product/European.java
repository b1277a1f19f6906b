package volxl.product;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.numerics.OptionType;

/**
 * A call or a put on one unit of the underlying.
 *
 * @param expiry in years
 * @param strike a level of the underlying; a call struck at 0 is the underlying, delivered at
 *     expiry
 * @param type call or put
 */
@API(status = STABLE)
public record European(double expiry, double strike, OptionType type) implements Payoff, Stepped {
  /**
   * Checks the terms.
   *
   * @throws InputException if the strike is negative, or the expiry not above 0 and at most 100
   */
  public European {
    Require.years("expiry", expiry);
    Require.nonNegative("strike", strike);
  }

  @Override
  public List<Double> times() {
    return List.of(expiry);
  }

  @Override
  public double value(Path path) {
    return path.discount(0) * type.intrinsic(path.spot(0), strike);
  }

  @API(status = INTERNAL)
  @Override
  public int states() {
    return 1;
  }

  @API(status = INTERNAL)
  @Override
  public int firstState() {
    return 0;
  }

  @API(status = INTERNAL)
  @Override
  public List<Double> levels(int index) {
    return List.of(strike);
  }

  @API(status = INTERNAL)
  @Override
  public Outcome at(int index, int state, double spot) {
    return new Outcome(type.intrinsic(spot, strike), ENDED);
  }
}
