package volxl.rough.bergomi;

import java.util.function.IntUnaryOperator;
import volxl.numerics.BlockMatrix;
import volxl.numerics.Kernels;

/**
 * A scheme on one grid, in the form that the kernels run. Time and the variance to expiry are 1.
 * Step i has the vol exp(eta Y_i / 2 + logLevel_i), where Y is a matrix times the shocks.
 */
final class Discretisation {
  /** eta Y / 2, scaled as the kernels take an exponent. */
  final BlockMatrix drivers;

  /** For {@link Kernels#integrate}: its sums are the spot's noise, its variance, and the rest. */
  final float[] terms;

  private final double[] shifts;
  private final double[] varianceRatios;

  Discretisation(
      int steps,
      double eta,
      IntUnaryOperator firstColumn,
      IntUnaryOperator endColumn,
      BlockMatrix.Entries volterra) {
    double scale = eta / 2 * Kernels.EXPONENT_SCALE;
    drivers =
        new BlockMatrix(
            steps, firstColumn, endColumn, (row, column) -> scale * volterra.at(row, column));
    terms = new float[4 * steps];
    shifts = new double[steps];
    varianceRatios = new double[steps];
  }

  /** The same scheme with another correlation, which only divides each step's variance anew. */
  Discretisation(Discretisation other, double rho) {
    drivers = other.drivers;
    terms = other.terms.clone();
    shifts = other.shifts;
    varianceRatios = other.varianceRatios;
    for (int step = 0; step < shifts.length; step++) {
      divideVariance(step, rho);
    }
  }

  /**
   * Sets one step.
   *
   * @param shift the mean of the step's shock when weighted by its vol
   * @param varianceRatio the step's variance over its vol squared
   */
  void setStep(int step, double logLevel, double shift, double varianceRatio, double rho) {
    shifts[step] = shift;
    varianceRatios[step] = varianceRatio;
    terms[4 * step] = (float) (logLevel * Kernels.EXPONENT_SCALE);
    terms[4 * step + 1] = (float) shift;
    divideVariance(step, rho);
  }

  private void divideVariance(int step, double rho) {
    double explained = rho * rho * (1 + shifts[step] * shifts[step]);
    terms[4 * step + 2] = (float) explained;
    terms[4 * step + 3] = (float) (varianceRatios[step] - explained);
  }
}
