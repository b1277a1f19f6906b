package volxl.rough.bergomi.paths;

import java.util.stream.IntStream;
import volxl.core.Workers;
import volxl.montecarlo.TimeGrid;
import volxl.rough.RoughParameters;

/**
 * Rough Bergomi's coefficients on one grid, for a forward variance of 1. The log vol of a step is
 * eta / 2 times the mean of Y over it, projected on the steps' shocks.
 */
final class RoughSteps {
  /**
   * One step.
   *
   * @param decays what the last step did to each running sum; those that die away in a step are
   *     left out
   * @param gains what the last step's shock adds to each
   * @param mean the exposure of this step's log vol
   * @param start the exposure of the log vol at the moment when this step starts
   * @param startOnU its weight on the last step's independent shock
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and read in the hot loop
  record Step(
      float[] decays,
      float[] gains,
      Exposure mean,
      SpotShock shock,
      Exposure start,
      double startOnU) {}

  private final double h;
  private final double halfEta;
  private final ExponentialKernel kernel;
  private final Step[] steps;

  RoughSteps(RoughParameters parameters, TimeGrid grid) {
    double[] edges = IntStream.rangeClosed(0, grid.steps()).mapToDouble(grid::edge).toArray();
    h = parameters.h();
    halfEta = parameters.eta() / 2;
    steps = new Step[grid.steps()];
    double shortest =
        IntStream.range(0, steps.length).mapToDouble(grid::usualLength).min().orElseThrow();
    kernel = new ExponentialKernel(h, shortest, grid.usualEnd());
    WithinAStep exact = new WithinAStep(parameters);
    double[][] covariance = new double[terms()][terms()]; // of the sums, without the last shock
    float[] earlierGains = {};
    for (int step = 0; step < steps.length; step++) {
      Workers.stopIfInterrupted();
      double length = edges[step + 1] - edges[step];
      double last = step == 0 ? 0 : edges[step] - edges[step - 1];
      int alive =
          step == 0
              ? 0
              : kernel.termsAlive(Math.min(grid.usualLength(step), grid.usualLength(step - 1)));
      float[] decays = new float[alive];
      float[] gains = new float[alive];
      for (int term = 0; term < alive; term++) {
        gains[term] = flushed(kernel.mean(term, last) * Math.sqrt(last));
        boolean kept = term < earlierGains.length;
        decays[term] = kept ? flushed(Math.exp(-kernel.rates[term] * last)) : 0;
        for (int other = 0; other <= term; other++) {
          double added = kept ? (double) earlierGains[term] * earlierGains[other] : 0;
          covariance[term][other] =
              (covariance[term][other] + added) * decays[term] * decays[other];
        }
      }
      earlierGains = gains;
      Exposure mean = exposure(length, last, gains, covariance);
      Exposure start = exposure(0, last, gains, covariance);
      double rho = parameters.rho() * grid.evenness(step);
      SpotShock shock =
          SpotShock.matching(
              halfEta * twiceIntegrated(length) / Math.pow(length, 1.5),
              mean.variance,
              rho * exact.meanVol(edges[step], length),
              rho * exact.noiseWithMeanVariance(edges[step], length));
      double startOnU =
          step == 0
              ? 0
              : steps[step - 1].shock.weightOfU(
                  steps[step - 1].mean.variance,
                  start,
                  parameters.rho()
                      * grid.evenness(step - 1)
                      * exact.noiseWithEndVariance(edges[step - 1], last));
      steps[step] = new Step(decays, gains, mean, shock, start, startOnU);
    }
  }

  /** A number too small for single precision would make the hot loops slow. */
  private static float flushed(double value) {
    return value < 1e-15 ? 0 : (float) value;
  }

  private double twiceIntegrated(double gap) {
    return Math.sqrt(2 * h) * Math.pow(gap, h + 1.5) / ((h + 0.5) * (h + 1.5));
  }

  /** Of the mean of the log vol over a length of time that follows the last step. */
  private Exposure exposure(double length, double last, float[] gains, double[][] covariance) {
    double integral =
        length == 0
            ? Math.sqrt(2 * h) * Math.pow(last, h + 0.5) / (h + 0.5)
            : (twiceIntegrated(length + last) - twiceIntegrated(length) - twiceIntegrated(last))
                / length;
    double onLastShock = last == 0 ? 0 : halfEta * integral / Math.sqrt(last);
    float[] sums = new float[gains.length];
    double variance = onLastShock * onLastShock;
    double throughTheSums = 0;
    for (int term = 0; term < sums.length; term++) {
      sums[term] = flushed(halfEta * kernel.weights[term] * kernel.mean(term, length));
      throughTheSums += (double) sums[term] * gains[term];
      for (int other = 0; other <= term; other++) {
        variance +=
            (other == term ? 1.0 : 2.0) * sums[term] * sums[other] * covariance[term][other];
      }
    }
    return new Exposure(sums, onLastShock, onLastShock - throughTheSums, variance);
  }

  int terms() {
    return kernel.rates.length;
  }

  Step get(int step) {
    return steps[step];
  }
}
