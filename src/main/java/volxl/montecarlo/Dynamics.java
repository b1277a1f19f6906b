package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.OptionalDouble;
import org.apiguardian.api.API;

/** A model on one grid. */
@API(status = INTERNAL)
public interface Dynamics {
  /** The model's state on one batch of paths. */
  @FunctionalInterface
  interface Walk {
    /**
     * Writes the next step's noise and variance, for a log return of noise - variance / 2. Given
     * the past, the noise has a mean of 0, and its square has the mean of the variance.
     *
     * @param shocks a row of standard normals for each Brownian motion
     * @param logMoneyness ln(spot / its forward) before the step
     * @param variance still holds the last step's
     */
    void step(int step, float[][] shocks, float[] logMoneyness, float[] noise, float[] variance);
  }

  /** How many Brownian motions drive it. */
  int motions();

  /** The exact mean of the sum of the first so many steps' variances, if it is known. */
  OptionalDouble meanVariance(int taken);

  Walk start(int width);
}
