package volxl.numerics;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * The derivatives of Black's price. The discount factor is held fixed in all of them. The
 * constructor checks nothing, and so keeps a NaN.
 *
 * @param delta in the forward
 * @param gamma twice in the forward
 * @param vega in the vol, per unit: a hundred times the change for one vol point
 * @param theta in the passing of time, per year, at a fixed forward and vol
 * @param vanna in the forward and the vol
 * @param volga twice in the vol
 */
@API(status = STABLE)
public record BlackGreeks(
    double delta, double gamma, double vega, double theta, double vanna, double volga) {
  /** The components' names, in the order of {@link #values}. */
  public static final List<String> NAMES =
      List.of("delta", "gamma", "vega", "theta", "vanna", "volga");

  /**
   * The undiscounted Greeks of one option. At zero vol or time they are those of the payoff.
   *
   * @param t years to expiry
   * @param vol a decimal
   * @throws InputException if an argument is negative, or if there is no variance left and the
   *     strike is the forward, where gamma is infinite
   */
  public static BlackGreeks of(
      double forward, double strike, double t, double vol, OptionType type) {
    double logRatio =
        Math.log(Require.positive("forward", forward) / Require.positive("strike", strike));
    double rootT = Math.sqrt(Require.nonNegative("t", t));
    double deviation = Require.nonNegative("vol", vol) * rootT;
    if (deviation == 0 && logRatio == 0) {
      throw InputException.outOfRange(
          t == 0 ? "t" : "vol", 0, "must be positive at the money, where gamma would be infinite");
    }
    double d1 = logRatio / deviation + deviation / 2;
    double d2 = d1 - deviation;
    double delta = type == OptionType.CALL ? Normal.cdf(d1) : 0 - Normal.cdf(-d1);
    double density = Normal.density(d1);
    if (density == 0) {
      return linear(delta);
    }
    double vega = forward * density * rootT;
    return new BlackGreeks(
        delta,
        density / (forward * deviation),
        vega,
        -vega * vol / (2 * t),
        -density * d2 / vol,
        vega * d1 * d2 / vol);
  }

  /** Those of a payoff that is a straight line in the forward. */
  public static BlackGreeks linear(double delta) {
    Require.finite("delta", delta);
    return new BlackGreeks(delta, 0, 0, 0, 0, 0);
  }

  /** Each multiplied by a quantity or a discount factor. */
  public BlackGreeks times(double factor) {
    Require.finite("factor", factor);
    return new BlackGreeks(
        factor * delta,
        factor * gamma,
        factor * vega,
        factor * theta,
        factor * vanna,
        factor * volga);
  }

  /** The six, in the order of {@link #NAMES}. */
  public List<Double> values() {
    return List.of(delta, gamma, vega, theta, vanna, volga);
  }
}
