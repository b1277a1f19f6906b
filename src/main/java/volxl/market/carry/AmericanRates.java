package volxl.market.carry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import volxl.american.EarlyExercise;
import volxl.core.Workers;
import volxl.market.Expiry;
import volxl.market.carry.AmericanPairs.Both;
import volxl.market.raw.Parity;
import volxl.market.raw.Strip;
import volxl.numerics.Robust;

/**
 * The rates that American prices imply. At one expiry, the rate and the forward are those at which
 * the European prices behind a wide range of strikes obey put-call parity best, by Gauss and
 * Newton.
 */
final class AmericanRates {
  /** More than for a forward, since a rate is a slope across them. */
  private static final int STRIKES = 13;

  /**
   * The range of strikes, in straddles. Puts far above the forward are exercised, and say nothing.
   */
  private static final double BELOW = 2;

  private static final double ABOVE = 1;
  private static final int MOST_STEPS = 8;
  private static final double RATE_STEP = 0.004;
  private static final double HIGHEST_RATE = 0.9;

  /** With a larger standard error, a rate is no better than none. */
  private static final double VAGUEST = 0.025;

  /**
   * Calls are exercised before an ex-date, which a yield spreads thin. That tilts parity by about
   * this share of the spot for each unit of yield.
   */
  private static final double TILT_OF_UNKNOWN_DATES = 0.1;

  /** An expiry shorter than this share of the longest has too little interest in it to ask. */
  private static final double EARLIEST = 0.1;

  /** Positive, so that puts have a premium whose slope the first step can see. */
  private static final double FIRST_GUESS = 0.02;

  /** Any more income than this is taken to be borrow, which has no ex-dates. */
  private static final double HIGHEST_DIVIDEND_YIELD = 0.05;

  /** For the slope by the forward, in straddles: above the premiums' noise, and still linear. */
  private static final double FORWARD_STEP = 0.01;

  /** The gaps are linear only so far in the rate, and so many steps in the forward. */
  private static final double LONGEST_RATE_MOVE = 0.1;

  private static final double LONGEST_FORWARD_MOVE = 50;

  /** After a smaller step, the next would be far below the rate's noise. */
  private static final double SETTLED_RATE = 0.001;

  /** Two for the unknowns, and two to show their error. */
  private static final int FEWEST_PAIRS = 4;

  /** As a share of the strike, so that a quote with no spread does not take all the weight. */
  private static final double LEAST_NOISE = 1e-4;

  /** In deviations: ordinary noise keeps nearly all its weight. */
  private static final double HALF_WEIGHT_MISS = 3;

  /** In spreads: a mid is no surer than this. */
  private static final double LEAST_SCALE = 0.05;

  /** A normal's deviation over its median absolute value. */
  private static final double DEVIATIONS_IN_A_MEDIAN = 1.5;

  /** One expiry's result, with the range of its strikes over its forward. */
  private record Fit(ImpliedRate rate, double forward, double range) {}

  private final Share share;
  private final List<Expiry> solved = new ArrayList<>();

  private AmericanRates(Share share) {
    this.share = share;
  }

  /**
   * For so many expiries at most, spread over the later ones, which alone say much.
   *
   * @param parities those of the prices as they are quoted
   */
  static List<ImpliedRate> of(
      List<Strip> strips, List<Optional<Parity>> parities, Share share, int most) {
    List<Integer> paired =
        IntStream.range(0, strips.size())
            .filter(index -> parities.get(index).isPresent())
            .boxed()
            .toList();
    if (paired.isEmpty()) {
      return List.of();
    }
    double longest = strips.get(paired.get(paired.size() - 1)).t();
    List<Integer> later =
        paired.stream().filter(index -> strips.get(index).t() >= EARLIEST * longest).toList();
    int count = Math.min(most, later.size());
    AmericanRates rates = new AmericanRates(share);
    List<Fit> fits = new ArrayList<>();
    for (int pick = 1; pick <= count; pick++) {
      int index = later.get(pick * later.size() / count - 1);
      double start = ImpliedRate.plausible(fits.stream().map(Fit::rate).toList(), longest);
      rates
          .fit(
              strips.get(index), parities.get(index).orElseThrow(), start > 0 ? start : FIRST_GUESS)
          .ifPresent(fits::add);
    }
    if (fits.isEmpty()) {
      return List.of();
    }
    Fit last = fits.get(fits.size() - 1);
    double income =
        last.rate.rate() - Math.log(last.forward / share.spot()) / last.rate.strip().t();
    double tilt =
        share.knowsPayouts()
            ? 0
            : TILT_OF_UNKNOWN_DATES * Math.max(0, Math.min(HIGHEST_DIVIDEND_YIELD, income));
    return fits.stream()
        .map(
            fit ->
                new ImpliedRate(
                    fit.rate.strip(),
                    fit.rate.rate(),
                    Math.hypot(fit.rate.error(), tilt / fit.range / fit.rate.strip().t())))
        .filter(rate -> rate.error() < VAGUEST)
        .toList();
  }

  private Optional<Fit> fit(Strip strip, Parity quoted, double start) {
    double rate = start;
    double forward = quoted.forward(Math.exp(-rate * strip.t()));
    double width = quoted.straddle() / forward;
    List<Both> pairs =
        AmericanPairs.of(strip)
            .spread(forward * Math.exp(-BELOW * width), forward * Math.exp(ABOVE * width), STRIKES)
            .pairs();
    double forwardStep = FORWARD_STEP * quoted.straddle();
    for (int step = 0; step < MOST_STEPS && forward > 0 && Math.abs(rate) < HIGHEST_RATE; step++) {
      Workers.stopIfInterrupted();
      double[] gaps = gaps(strip, pairs, rate, forward);
      double[] byRate = slopes(gaps(strip, pairs, rate + RATE_STEP, forward), gaps, RATE_STEP);
      double[] byForward =
          slopes(gaps(strip, pairs, rate, forward + forwardStep), gaps, forwardStep);
      Optional<Step> found = Step.robust(pairs, gaps, byRate, byForward);
      if (found.isEmpty()) {
        return Optional.empty();
      }
      Step move = found.get();
      double share =
          Math.min(
              1,
              Math.min(
                  LONGEST_RATE_MOVE / Math.abs(move.rate),
                  LONGEST_FORWARD_MOVE * forwardStep / Math.abs(move.forward)));
      rate += share * move.rate;
      forward += share * move.forward;
      boolean settled =
          Math.abs(move.rate) < SETTLED_RATE + move.error / 2
              && Math.abs(move.forward) < 2 * forwardStep;
      if (settled && forward > 0) {
        solved.add(new Expiry(strip.t(), null, forward, 1));
        double range = (pairs.get(pairs.size() - 1).strike() - pairs.get(0).strike()) / forward;
        return Optional.of(new Fit(new ImpliedRate(strip, rate, move.error), forward, range));
      }
    }
    return Optional.empty();
  }

  /** By how much each pair's European prices miss parity; NaN for one that tells nothing. */
  private double[] gaps(Strip strip, List<Both> pairs, double rate, double forward) {
    List<Expiry> expiries = new ArrayList<>();
    for (Expiry earlier : solved) {
      expiries.add(new Expiry(earlier.t(), null, earlier.forward(), Math.exp(-rate * earlier.t())));
    }
    double discount = Math.exp(-rate * strip.t());
    expiries.add(new Expiry(strip.t(), null, forward, discount));
    EarlyExercise exercise = EarlyExercise.quick(share.curve(expiries), strip.t());
    return pairs.stream()
        .mapToDouble(
            pair ->
                pair.european(exercise).map(Both::difference).orElse(Double.NaN)
                    - discount * (forward - pair.strike()))
        .toArray();
  }

  private static double[] slopes(double[] moved, double[] gaps, double step) {
    double[] slopes = new double[gaps.length];
    Arrays.setAll(slopes, index -> (moved[index] - gaps[index]) / step);
    return slopes;
  }

  /** The changes that would close the gaps, and the rate's standard error. */
  private record Step(double rate, double forward, double error) {
    private static final int REWEIGHTINGS = 6;

    /** Least squares in units of the spread, with Cauchy's weights to let stale quotes go. */
    static Optional<Step> robust(
        List<Both> pairs, double[] gaps, double[] byRate, double[] byForward) {
      int[] used =
          IntStream.range(0, gaps.length)
              .filter(i -> Double.isFinite(byRate[i] + byForward[i]))
              .toArray();
      if (used.length < FEWEST_PAIRS) {
        return Optional.empty();
      }
      double[] noise =
          pairs.stream().mapToDouble(pair -> pair.spread() + LEAST_NOISE * pair.strike()).toArray();
      double[] misses = new double[gaps.length];
      double scale = 1;
      Step step = new Step(0, 0, 0);
      for (int round = 0; round < REWEIGHTINGS; round++) {
        double rr = 0;
        double rf = 0;
        double ff = 0;
        double rg = 0;
        double fg = 0;
        for (int i : used) {
          double weight =
              1 / (noise[i] * noise[i] * (1 + Math.pow(misses[i] / (HALF_WEIGHT_MISS * scale), 2)));
          rr += weight * byRate[i] * byRate[i];
          rf += weight * byRate[i] * byForward[i];
          ff += weight * byForward[i] * byForward[i];
          rg += weight * byRate[i] * gaps[i];
          fg += weight * byForward[i] * gaps[i];
        }
        double determinant = rr * ff - rf * rf;
        double rate = (rf * fg - ff * rg) / determinant;
        double forward = (rf * rg - rr * fg) / determinant;
        for (int i : used) {
          misses[i] = Math.abs(gaps[i] + byRate[i] * rate + byForward[i] * forward) / noise[i];
        }
        // A few quotes can agree by luck, so their spreads set a floor under the error.
        DoubleStream all = Arrays.stream(used).mapToDouble(i -> misses[i]);
        scale = Math.max(LEAST_SCALE, DEVIATIONS_IN_A_MEDIAN * Robust.median(all));
        step = new Step(rate, forward, scale * Math.sqrt(ff / determinant));
      }
      return Optional.of(step)
          .filter(found -> Double.isFinite(found.rate + found.forward + found.error));
    }
  }
}
