package volxl.montecarlo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.product.Payoff;
import volxl.product.Valuer;

/** A payoff's mean value in each replicate, extrapolated from the fine grid and the coarse one. */
final class Sample {
  /** The tail is too heavy above this index, if one path adds this many standard errors. */
  private static final double HEAVY = 0.5;

  private static final double TELLING = 0.3;

  /** A heavy tail is warned of if one path adds this share of the payoff's size. */
  private static final double WORTH_A_WARNING = 1e-3;

  private final Payoff payoff;
  private final double[] extrapolated;
  private final double mean;

  /** The bias falls as 1 / steps, so what the fine grid has left is its gain on the coarse one. */
  private final double[] gains;

  /** That of a known mean, and for a heavy tail one more path like the largest. */
  private final double otherBias;

  private final boolean heavy;
  private final boolean warns;
  private final List<Warning> ofTheModel;

  /**
   * Noise and extrapolation must not make the mean negative unless some value is.
   *
   * @param hedge with which the values were summed, if any
   * @param ofTheModel its warnings at the payoff's expiry
   */
  Sample(
      Payoff payoff,
      List<Sums> replicates,
      int pathsInEach,
      @Nullable KnownVariance hedge,
      List<Warning> ofTheModel) {
    this.ofTheModel = ofTheModel;
    this.payoff = payoff;
    Regression regression = new Regression(replicates, pathsInEach);
    double[] fine = regression.controlled(sums -> sums.fine);
    double[] coarse = regression.controlled(sums -> sums.coarse);
    gains = new double[fine.length];
    extrapolated = new double[fine.length];
    Arrays.setAll(gains, replicate -> fine[replicate] - coarse[replicate]);
    Arrays.setAll(extrapolated, replicate -> fine[replicate] + gains[replicate]);
    boolean anyNegative = replicates.stream().anyMatch(sums -> sums.anyNegative);
    mean = anyNegative ? StatUtils.mean(extrapolated) : Math.max(0, StatUtils.mean(extrapolated));
    double size = Math.abs(mean) + (hedge == null ? 0 : hedge.size());
    double share = regression.largestShare();
    heavy =
        share > Math.max(TELLING * standardError(fine), 1e-6 * size)
            && regression.tailIndex(Sums.VALUE) > HEAVY;
    warns = heavy && share > WORTH_A_WARNING * size;
    otherBias = (hedge == null ? 0 : hedge.error()) + (heavy ? share : 0);
  }

  double value() {
    return payoff.quote(mean);
  }

  double standardError() {
    return quoted(standardError(extrapolated));
  }

  double stepBias() {
    return quoted(Math.abs(StatUtils.mean(gains)) + otherBias);
  }

  /** The part of the step bias that is not plausibly noise. */
  double clearStepBias() {
    return Math.max(0, stepBias() - 2 * quoted(standardError(gains)));
  }

  /** Whether a few paths carry so much of the value that the standard error cannot be trusted. */
  boolean isHeavyTailed() {
    return heavy;
  }

  List<Warning> warnings() {
    if (!warns) {
      return ofTheModel;
    }
    String message =
        "The simulated payoff that expires at t = "
            + Text.number(payoff.times().get(payoff.times().size() - 1), 3)
            + " has a heavy tail: a few paths carry much of its value, so the true error may be many"
            + " times the standard error. Raise the option paths and compare seeds, cap the payoff,"
            + " or lower eta.";
    return Stream.concat(
            ofTheModel.stream(), Stream.of(new Warning(Warning.Kind.ACCURACY, message)))
        .toList();
  }

  Valuation valuation(PathSettings settings) {
    return new Valuation(value(), standardError(), stepBias(), settings, warnings());
  }

  /** The replicates are those of the quoted figure to first order, so their mean is the value. */
  Valuer.Estimate estimate() {
    double center = StatUtils.mean(extrapolated);
    double step = standardError(extrapolated) + 1e-6 * Math.abs(mean);
    double slope = step > 0 ? (payoff.quote(mean + step) - value()) / step : 0;
    return new Valuer.Estimate(
        value(),
        stepBias(),
        Arrays.stream(extrapolated).map(one -> value() + slope * (one - center)).boxed().toList(),
        warns);
  }

  private double quoted(double error) {
    return Math.abs(payoff.quote(mean + error) - value());
  }

  static double standardError(double[] replicates) {
    return Math.sqrt(StatUtils.variance(replicates) / replicates.length);
  }
}
