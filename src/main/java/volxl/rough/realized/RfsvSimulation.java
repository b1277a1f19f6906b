package volxl.rough.realized;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Random;
import java.util.SplittableRandom;
import org.apiguardian.api.API;
import volxl.core.Options;
import volxl.core.Require;
import volxl.rough.RoughParameters;

/**
 * The rough fractional stochastic volatility model, day by day: log vol moves by nu times the steps
 * of a fractional Brownian motion, and is pulled gently back to where it began.
 *
 * @param h the Hurst exponent, above 0 and at most 0.5
 * @param nu the deviation of one day's change in log vol
 * @param vol the annual vol at the start, over 252 days
 * @param reversion the share of log vol's distance from its start that is undone each day
 */
@API(status = STABLE)
public record RfsvSimulation(double h, double nu, double vol, double reversion) {
  /** The time taken grows as the square of the days. */
  public static final int MAX_DAYS = 20_000;

  private static final double TRADING_DAYS = 252;

  /**
   * Checks the ranges.
   *
   * @throws volxl.core.InputException unless h is above 0 and at most 0.5, nu from 0 to 3, the vol
   *     a positive decimal, and the reversion from 0 to 1
   */
  public RfsvSimulation {
    RoughParameters.checkH(h);
    Require.between("nu", nu, 0, 3);
    Require.vol(Options.nameOf("vol"), Require.positive(Options.nameOf("vol"), vol));
    Require.between(Options.nameOf("reversion"), reversion, 0, 1);
  }

  /**
   * Daily variances, oldest first. A longer series with the same seed begins with the same values.
   *
   * @throws volxl.core.InputException unless there are 1 to 20,000 days
   */
  public double[] variances(int days, long seed) {
    Require.whole("days", days, 1, MAX_DAYS);
    // Random's first draws are much alike for nearby seeds, so the seed is mixed first.
    double[] steps =
        FractionalNoise.draw(h, days, new Random(new SplittableRandom(seed).nextLong()));
    double[] variances = new double[days];
    double level = 0;
    for (int day = 0; day < days; day++) {
      variances[day] = vol * vol / TRADING_DAYS * StrictMath.exp(2 * level);
      level += nu * steps[day] - reversion * level;
    }
    return variances;
  }
}
