package volxl.rough.bergomi;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/**
 * A simulated implied vol, for a forward of 1.
 *
 * @param strike over the forward
 * @param t years to expiry, above 0 and at most 100
 * @param vol a decimal; 0 if no path reaches the strike
 * @param standardError in vol; infinite if no path reaches the strike
 * @param extrapolation how far the vol was moved from that of the fine grid
 * @param settings those that it was simulated with
 */
@API(status = STABLE)
public record Estimate(
    double strike,
    double t,
    double vol,
    double standardError,
    double extrapolation,
    SimulationSettings settings) {
  private static final double LARGEST_ERROR = 0.01;

  /** Of the price's standard error over the price. */
  private static final double FEW_PATHS_FROM = 0.05;

  private static final double FEW_PATHS_FACTOR = 3;

  public Estimate {
    Require.positive("strike", strike);
    Require.years("t", t);
    Require.nonNegative("vol", vol);
    Require.finite("extrapolation", extrapolation);
    if (standardError != Double.POSITIVE_INFINITY) {
      Require.nonNegative("standardError", standardError);
    }
  }

  /** Whether enough paths reach the strike: else the sample's own error is too small, by far. */
  public boolean isReliable() {
    if (standardError == 0) {
      return true;
    }
    return standardError < LARGEST_ERROR * Math.max(1, vol / 0.2)
        && standardError * Black.vega(1, strike, t, vol) < 0.3 * outOfTheMoneyPrice();
  }

  /**
   * Whether the price's standard error is above 5% of the price. A few paths then carry it: the vol
   * tends to be too low, and its true error can be several times the stated one.
   */
  public boolean restsOnFewPaths() {
    return standardError > 0
        && !(standardError * Black.vega(1, strike, t, vol) < FEW_PATHS_FROM * outOfTheMoneyPrice());
  }

  /** The standard error that a tolerance must allow for. */
  double cautiousError() {
    return restsOnFewPaths() ? FEW_PATHS_FACTOR * standardError : standardError;
  }

  double outOfTheMoneyPrice() {
    return Black.price(1, strike, t, vol, OptionType.outOfTheMoney(1, strike));
  }

  Estimate missingItsTolerance() {
    return new Estimate(strike, t, vol, Double.POSITIVE_INFINITY, extrapolation, settings);
  }

  /** The vol; a refusal names the strike as the caller knows it. */
  public double reliableVol(double absoluteStrike) {
    Require.positive("strike", absoluteStrike);
    if (!isReliable()) {
      throw InputException.outOfRange(
          "strike",
          absoluteStrike,
          "is too far from the forward for "
              + settings.paths()
              + " paths to give its vol to the accuracy asked; raise the option paths, or the tolerance");
    }
    return vol;
  }
}
