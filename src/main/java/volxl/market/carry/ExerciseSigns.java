package volxl.market.carry;

import static volxl.core.Warning.Kind.CONTRADICTION;
import static volxl.core.Warning.Kind.EARLY_EXERCISE;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import volxl.core.Text;
import volxl.market.carry.AmericanPairs.Both;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.Strip;
import volxl.numerics.OptionType;
import volxl.numerics.Robust;

/**
 * Tells prices of one style of exercise that are being read as the other. A European call less its
 * put is a straight line in the strike, whatever the rate. Early exercise bends it, and the same
 * way at all strikes, which noise does not.
 */
record ExerciseSigns(List<Strip> strips, Findings findings) {
  /**
   * How one expiry's parity bends, over triples of strikes. It is positive where puts are dear.
   *
   * @param typical the median, as a share of the strike
   * @param plain its sign if most triples show it well beyond their spreads, and otherwise 0
   */
  private record Bend(Strip strip, double typical, int plain) {}

  /** Their old quotes deep in the money can bend parity too. */
  private static final Pattern EUROPEAN_ROOTS =
      Pattern.compile(
          "(SPX|XSP|NDX|XND|RUT|DJX|VIX|XEO)[WPQ]?|SX5E|O?DAX|UKX|NKY|HSI|.*NIFTY|BTC|ETH");

  /** A bend below this share of the strike may be the rounding of prices, and matters little. */
  private static final double SLIGHT = 2e-4;

  /**
   * Wide quotes hide the bend at each expiry; one of this size then counts if nearly all share it.
   */
  private static final double MATERIAL = 1e-3;

  /** Up to this many years, the premium is too small to bend parity. */
  private static final double SHORT_TERM = 0.2;

  private static final int FEWEST_PAIRS = 5;

  /** The share of long expiries that must bend plainly, since one alone may be stale. */
  private static final double PLAIN_EXPIRIES = 1.0 / 3;

  /** As a share of the longest expiry: the premium grows about in step with the term. */
  private static final double LONG_ENOUGH = 0.25;

  /** The normal deviate for odds of about 1 in 200, either way. */
  private static final double SIGN_TEST = 2.8;

  /** Triples come from the lowest, middle and highest quarters, so no two share a strike. */
  private static final int PAIRS_FOR_A_TRIPLE = 4;

  /** Mids lie well inside their spreads, so their noise is this share of the spreads' sum. */
  private static final double NOISE_IN_SPREADS = 0.25;

  /** The net share of triples that must bend one way; noise splits them evenly. */
  private static final double PLAIN_VOTES = 0.75;

  /** The share of long options in the money that may be below exercise by being stale. */
  private static final double MOST_STALE = 0.25;

  /** The share by which the spot may have moved while the quotes were taken. */
  private static final double SPOT_NOISE = 1e-4;

  /** Whether it warned. */
  boolean warnIfAmerican() {
    if (Strip.entriesOf(strips)
        .map(e -> e.series().root())
        .distinct()
        .allMatch(EUROPEAN_ROOTS.asMatchPredicate())) {
      return false;
    }
    List<Bend> bends =
        strips.stream()
            .filter(strip -> AmericanPairs.of(strip).pairs().size() >= FEWEST_PAIRS)
            .map(ExerciseSigns::bend)
            .toList();
    for (int sign : new int[] {1, -1}) {
      if (isPlain(bends, sign) || isShared(bends, sign)) {
        findings.warn(
            EARLY_EXERCISE,
            "The options look American: put-call parity bends as it does when "
                + (sign > 0 ? "puts" : "calls")
                + " may be exercised early. Read as European, their rates, forwards and vols are biased; give the option exercise=american.");
        return true;
      }
    }
    return false;
  }

  /** Short expiries have too little premium to show it, so they do not count against it. */
  private static boolean isPlain(List<Bend> bends, int sign) {
    double longest = bends.stream().mapToDouble(bend -> bend.strip.t()).max().orElse(0);
    long bent = bends.stream().filter(bend -> bend.plain == sign).count();
    return bent > 0
        && bent
            >= PLAIN_EXPIRIES
                * bends.stream().filter(bend -> bend.strip.t() >= LONG_ENOUGH * longest).count();
  }

  /** By the sign test, at odds of about 1 in 200. */
  private static boolean isShared(List<Bend> bends, int sign) {
    double[] later =
        bends.stream()
            .filter(bend -> bend.strip.t() > SHORT_TERM)
            .mapToDouble(bend -> sign * bend.typical)
            .toArray();
    return Robust.median(Arrays.stream(later)) > MATERIAL
        && Arrays.stream(later).map(Math::signum).sum() >= SIGN_TEST * Math.sqrt(later.length);
  }

  private static Bend bend(Strip strip) {
    List<Both> pairs = AmericanPairs.of(strip).pairs();
    int triples = Math.max(2, pairs.size() / PAIRS_FOR_A_TRIPLE);
    double[] bends = new double[triples];
    int votes = 0;
    for (int index = 0; index < triples; index++) {
      Both low = pairs.get(index);
      Both middle = pairs.get((pairs.size() - triples) / 2 + index);
      Both high = pairs.get(pairs.size() - triples + index);
      double share = (middle.strike() - low.strike()) / (high.strike() - low.strike());
      double bend =
          middle.difference() - (1 - share) * low.difference() - share * high.difference();
      double spread = middle.spread() + (1 - share) * low.spread() + share * high.spread();
      bends[index] = bend / middle.strike();
      votes +=
          Math.abs(bend) > NOISE_IN_SPREADS * spread + SLIGHT * middle.strike()
              ? (int) Math.signum(bend)
              : 0;
    }
    return new Bend(
        strip,
        Robust.median(Arrays.stream(bends)),
        Math.abs(votes) >= PLAIN_VOTES * triples ? Integer.signum(votes) : 0);
  }

  /** A long European option far in the money is worth less than exercise would pay. */
  void warnIfEuropean(double spot) {
    Strip last = strips.get(strips.size() - 1);
    if (Arrays.stream(OptionType.values())
        .anyMatch(type -> shareBelowExercise(last, type, spot) > MOST_STALE)) {
      findings.warn(
          CONTRADICTION,
          "Many options of "
              + last.label()
              + " are offered for less than exercise would pay at the spot of "
              + Text.number(spot, 6)
              + ", so they are European, or stale. If they are European, leave out exercise=american.");
    }
  }

  /** The share of options in the money that are offered for less than exercise pays; 0 for one. */
  static double shareBelowExercise(Strip strip, OptionType type, double spot) {
    List<Entry> inTheMoney =
        strip.entries().stream()
            .filter(entry -> entry.type() == type && entry.isTwoSided())
            .filter(entry -> type.intrinsic(spot, entry.strike()) > 0)
            .toList();
    long below =
        inTheMoney.stream()
            .filter(entry -> entry.ask() < type.intrinsic(spot, entry.strike()) - SPOT_NOISE * spot)
            .count();
    return below < 2 ? 0 : (double) below / inTheMoney.size();
  }
}
