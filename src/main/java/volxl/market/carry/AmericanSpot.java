package volxl.market.carry;

import static volxl.core.Warning.Kind.CONTRADICTION;
import static volxl.core.Warning.Kind.MISSING_INPUT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import volxl.core.Text;
import volxl.market.Expiry;
import volxl.market.raw.Findings;
import volxl.market.raw.Parity;
import volxl.market.raw.Strip;
import volxl.numerics.OptionType;
import volxl.numerics.Robust;
import volxl.time.DayCount;

/**
 * The spot that goes with American quotes. Exercise pays on it, so one from another moment, such as
 * after the close, would make many quotes look impossible.
 *
 * @param share as it is given
 * @param yield the given one, or 0
 */
record AmericanSpot(List<Strip> strips, Share share, double yield, Findings findings) {
  /** Up to this many years, carry and early exercise move parity by little. */
  private static final double SOON = 0.1;

  /** A spot that is off by less than this share is only noted. */
  private static final double SLIGHT = 0.002;

  /** How much faster than later on a forward may grow until the first expiry, in a year. */
  private static final double GROWTH_SLACK = 0.06;

  /** Over less, the growth between two forwards is mostly their noise. */
  private static final double SHORTEST_SPAN = 5 * DayCount.DAY;

  private static final int SPANS = 5;

  /** Stale quotes put some options below their exercise value; a wrong spot puts most there. */
  private static final double MOST_BELOW_EXERCISE = 0.5;

  /**
   * The first forward, carried back at the typical growth of those after it; if there are none, at
   * the rate less the yield. NaN if there is no forward.
   *
   * @param discount each strip's, as far as it is known
   */
  double implied(List<Optional<Parity>> parities, IntToDoubleFunction discount) {
    List<Expiry> early = new ArrayList<>();
    for (int index = 0; index < strips.size() && early.size() <= SPANS; index++) {
      double t = strips.get(index).t();
      double factor = discount.applyAsDouble(index);
      double forward = parities.get(index).map(parity -> parity.forward(factor)).orElse(0.0);
      if (forward > 0 && (early.isEmpty() || t - early.get(early.size() - 1).t() > SHORTEST_SPAN)) {
        early.add(new Expiry(t, null, forward, factor));
      }
    }
    if (early.isEmpty()) {
      return Double.NaN;
    }
    Expiry first = early.get(0);
    double growth =
        early.size() == 1
            ? -Math.log(first.discount()) / first.t() - this.yield
            : Robust.median(
                IntStream.range(1, early.size())
                    .mapToDouble(index -> growth(early.get(index - 1), early.get(index))));
    return share.spotBehind(first.forward(), first.t(), growth);
  }

  private double growth(Expiry from, Expiry to) {
    double paid = share.dividendsWorth(to.t(), 0) - share.dividendsWorth(from.t(), 0);
    return Math.log((to.forward() + paid) / from.forward()) / (to.t() - from.t());
  }

  /**
   * Whether there is a given spot, and the first expiry with calls and puts does not rule it out.
   */
  boolean keepsGiven(Strip first, Parity parity, double implied) {
    double given = share.spot();
    double highest = given * Math.exp(GROWTH_SLACK * first.t()) + parity.doubt(1);
    return given > 0
        && !(first.t() <= SOON && implied > highest)
        && ExerciseSigns.shareBelowExercise(first, OptionType.CALL, given) <= MOST_BELOW_EXERCISE
        && ExerciseSigns.shareBelowExercise(first, OptionType.PUT, given) <= MOST_BELOW_EXERCISE;
  }

  /** Says that the implied spot is used. */
  void tell(Strip first, double implied) {
    double given = share.spot();
    String message =
        (given > 0
                ? "The spot of " + Text.number(given, 6) + " does not go with the quotes"
                : "No spot is given")
            + ", so it is taken as "
            + Text.number(implied, 6)
            + ", from the forward of "
            + first.label()
            + ". The option spot= gives the one at the time of the quotes.";
    if (Math.abs(implied / given - 1) > SLIGHT) {
      findings.warn(CONTRADICTION, message);
    } else if (!(given > 0) && first.t() > SOON) {
      findings.warn(MISSING_INPUT, message);
    } else {
      findings.note(message);
    }
  }
}
