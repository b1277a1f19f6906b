package volxl.market.carry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import volxl.market.raw.Parity;
import volxl.market.raw.Strip;

/** A rate that one expiry's put-call parity implies, and its standard error. */
record ImpliedRate(Strip strip, double rate, double error) {
  /** Beyond these no market has funded options, and the slope is of bad quotes. */
  private static final double LOWEST = -0.015;

  private static final double HIGHEST = 0.6;

  /** A rate with a larger standard error is from a few short, wide quotes, and shows nothing. */
  private static final double VAGUEST = 0.05;

  /** How far rates are taken to move as the term changes by a factor e. */
  private static final double DRIFT = 0.002;

  /** How far the rate in options may lie from that of bills. */
  static final double FUNDING_SPREAD = 0.01;

  /** In standard errors: many expiries are tested, and their errors have heavy tails. */
  private static final double NOISE = 4;

  /** A rate times its term that moves a price by less than this share is not worth a warning. */
  static final double MATERIAL = 0.001;

  /** From the slopes of European prices. There is a parity, or none, for each strip. */
  static List<ImpliedRate> ofSlopes(List<Strip> strips, List<Optional<Parity>> parities) {
    List<ImpliedRate> rates = new ArrayList<>();
    for (int index = 0; index < strips.size(); index++) {
      Strip strip = strips.get(index);
      parities
          .get(index)
          .map(Parity::slope)
          .filter(slope -> slope.discount() > 0)
          .ifPresent(
              slope ->
                  rates.add(
                      new ImpliedRate(
                          strip,
                          -Math.log(slope.discount()) / strip.t(),
                          slope.error() / strip.t())));
    }
    return rates;
  }

  /** Beyond its noise, and enough to move a price. */
  boolean contradicts(double other) {
    double gap = Math.abs(other - rate);
    return error < VAGUEST && gap > FUNDING_SPREAD + NOISE * error && gap * strip.t() > MATERIAL;
  }

  /** The pooled rate; NaN if it is not plausible. */
  static double plausible(List<ImpliedRate> rates, double t) {
    double rate = pooled(rates, t);
    return rate >= LOWEST && rate <= HIGHEST ? rate : Double.NaN;
  }

  /** One expiry's slope is noisy, so each borrows from its neighbours as far as it needs to. */
  static double pooled(List<ImpliedRate> rates, double t) {
    double sum = 0;
    double weights = 0;
    for (ImpliedRate other : rates) {
      double drift = DRIFT * Math.log(other.strip.t() / t);
      double weight = 1 / Math.pow(other.error * other.error + drift * drift, 2);
      sum += weight * other.rate;
      weights += weight;
    }
    return sum / weights;
  }
}
