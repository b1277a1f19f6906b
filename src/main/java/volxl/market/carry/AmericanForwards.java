package volxl.market.carry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import volxl.american.EarlyExercise;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.market.Expiry;
import volxl.market.raw.Findings;
import volxl.market.raw.Parity;
import volxl.market.raw.Strip;

/**
 * Put-call parity without early exercise. The premiums depend on the forward and the forward on
 * them, so each expiry is solved for in turn, on the curve through the earlier ones.
 */
final class AmericanForwards {
  /** Each step prices them all; their medians still outvote four stale ones. */
  private static final int STRIKES = 9;

  private static final int MOST_STEPS = 14;
  private static final double TOLERANCE = 2e-6;

  /** A secant that would shrink a step more than this comes from a pair that came or went. */
  private static final double LEAST_STRETCH = 0.5;

  /** Near exercise, prices hardly answer to the forward, and the secant has no bound of its own. */
  private static final double MOST_STRETCH = 30;

  /**
   * The share of the forward by which one step may move it, so that the pairs stay near the money.
   */
  private static final double LONGEST_MOVE = 0.15;

  /** A gap below this share of the forward's own doubt is lost in the spreads. */
  private static final double SETTLED = 0.1;

  private final Share share;
  private final List<Expiry> solved = new ArrayList<>();
  private final List<String> unsettled = new ArrayList<>();

  AmericanForwards(Share share) {
    this.share = share;
  }

  /** For each strip, from the parity of its prices as they are quoted and its discount factor. */
  List<Optional<Parity>> parities(
      List<Strip> strips, List<Optional<Parity>> quoted, double[] discounts) {
    List<Optional<Parity>> parities = new ArrayList<>();
    for (int index = 0; index < strips.size(); index++) {
      Workers.stopIfInterrupted();
      Strip strip = strips.get(index);
      double discount = discounts[index];
      parities.add(
          quoted.get(index).flatMap(start -> solve(strip, start.forward(discount), discount)));
    }
    return parities;
  }

  private Optional<Parity> solve(Strip strip, double start, double discount) {
    AmericanPairs pairs = AmericanPairs.of(strip).nearest((start + share.spot()) / 2, STRIKES);
    Optional<Parity> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    double forward = start;
    double lastForward = Double.NaN;
    double lastGap = Double.NaN;
    for (int step = 0; step < MOST_STEPS && forward > 0 && least > TOLERANCE * start; step++) {
      List<Expiry> expiries = new ArrayList<>(solved);
      expiries.add(new Expiry(strip.t(), null, forward, discount));
      Optional<Parity> parity =
          pairs.parity(strip, EarlyExercise.quick(share.curve(expiries), strip.t()));
      if (parity.isEmpty()) {
        break;
      }
      double gap = parity.get().forward(discount) - forward;
      if (Math.abs(gap) < least) {
        least = Math.abs(gap);
        best = parity;
      }
      // The secant, kept within bounds since pairs come and go.
      double stretch = (forward - lastForward) / (lastGap - gap);
      lastForward = forward;
      lastGap = gap;
      double move = gap * (stretch > LEAST_STRETCH ? Math.min(stretch, MOST_STRETCH) : 1);
      forward += Math.max(-LONGEST_MOVE * forward, Math.min(LONGEST_MOVE * forward, move));
    }
    if (!(least < best.map(parity -> SETTLED * parity.doubt(discount)).orElse(0.0))) {
      unsettled.add(strip.label());
    }
    best.map(parity -> parity.forward(discount))
        .filter(found -> found > 0)
        .ifPresent(found -> solved.add(new Expiry(strip.t(), null, found, discount)));
    return best;
  }

  void warnOfUnsettled(Findings findings) {
    if (!unsettled.isEmpty()) {
      findings.warn(
          Warning.Kind.BAD_QUOTES,
          "The American prices do not settle on a forward at "
              + Text.some(unsettled)
              + ", as when those near the money are stale or at their exercise value. Do not rely on those expiries.");
    }
  }
}
