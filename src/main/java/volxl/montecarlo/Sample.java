package volxl.montecarlo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.product.Payoff;
import volxl.product.Valuer;

/** A payoff's mean value in each replicate, extrapolated from the fine grid and the coarse one. */
final class Sample {
  /** The tail is too heavy above this index, if one path adds this many standard errors. */
  private static final double HEAVY = 0.55;

  private static final double TELLING = 0.4;

  private final Payoff payoff;
  private final double[] extrapolated;
  private final double mean;

  /** The bias falls as 1 / steps, so what the fine grid has left is its gain on the coarse one. */
  private final double[] gains;

  private final double otherBias;
  private final boolean heavy;
  private final List<Warning> ofTheModel;

  /**
   * Noise and extrapolation must not make the mean negative unless some value is.
   *
   * @param otherBias beside that of the steps
   * @param ofTheModel its warnings at the payoff's expiry
   */
  Sample(
      Payoff payoff,
      List<Sums> replicates,
      int pathsInEach,
      double otherBias,
      List<Warning> ofTheModel) {
    this.ofTheModel = ofTheModel;
    this.payoff = payoff;
    this.otherBias = otherBias;
    Regression regression = new Regression(replicates, pathsInEach);
    double[] fine = regression.controlled(sums -> sums.fine);
    double[] coarse = regression.controlled(sums -> sums.coarse);
    gains = new double[fine.length];
    extrapolated = new double[fine.length];
    Arrays.setAll(gains, replicate -> fine[replicate] - coarse[replicate]);
    Arrays.setAll(extrapolated, replicate -> fine[replicate] + gains[replicate]);
    boolean anyNegative = replicates.stream().anyMatch(sums -> sums.anyNegative);
    mean = anyNegative ? StatUtils.mean(extrapolated) : Math.max(0, StatUtils.mean(extrapolated));
    double[] shares = regression.largestShares();
    double noticed = Math.max(TELLING * standardError(fine), otherBias + 1e-6 * Math.abs(mean));
    heavy = shares[shares.length - 1] > noticed && Regression.tailIndex(shares) > HEAVY;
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
    if (!heavy) {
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
        Arrays.stream(extrapolated).map(one -> value() + slope * (one - center)).boxed().toList());
  }

  private double quoted(double error) {
    return Math.abs(payoff.quote(mean + error) - value());
  }

  static double standardError(double[] replicates) {
    return Math.sqrt(StatUtils.variance(replicates) / replicates.length);
  }
}
