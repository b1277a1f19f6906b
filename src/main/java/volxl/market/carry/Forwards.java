package volxl.market.carry;

import static volxl.core.Warning.Kind.BAD_QUOTES;
import static volxl.core.Warning.Kind.CONTRADICTION;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import volxl.core.Text;
import volxl.market.Carry;
import volxl.market.Expiry;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.Parity;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.Strip;

/**
 * Gives each expiry its forward, from the most direct evidence: the option, then the table's where
 * put-call parity bears it out, then parity, and last the spot.
 */
final class Forwards {

  /** How far a spot moves between its own close and that of its options, as a log. */
  private static final double SPOT_DRIFT = 0.005;

  /** A year's carry that a known rate and yield leave out. */
  private static final double FUNDING_AND_BORROW = 0.01;

  /** With no known yield, only a spot this far off is plainly of something else. */
  private static final double OTHER_LEVEL = 0.2;

  /** A year's carry that a high yield or borrow can explain. */
  private static final double UNKNOWN_CARRY = 0.15;

  private final List<Strip> strips;
  private final ReaderOptions options;
  private final Findings findings;
  private final double dividendUnit;

  Forwards(List<Strip> strips, ReaderOptions options, Findings findings) {
    this.strips = strips;
    this.options = options;
    this.findings = findings;
    // Beside rates in percent, a yield of 0.15 is in percent too.
    double largestDecimal =
        Strip.entriesOf(strips).anyMatch(e -> e.levels().rate() > Discounts.PLAINLY_PERCENT)
            ? Discounts.PERHAPS_PERCENT
            : Discounts.PLAINLY_PERCENT;
    dividendUnit =
        Strip.entriesOf(strips).anyMatch(e -> e.levels().dividend() > largestDecimal) ? 100 : 1;
  }

  /** The yield that the option or the table gives for the last expiry; NaN if neither does. */
  double givenYield() {
    return dividend(strips.get(strips.size() - 1));
  }

  /**
   * An expiry for each strip, from its parity, if it has one, and its discount factor.
   *
   * @param bent whether early exercise is still in the parities
   * @param relative whether strikes are moneyness or deltas, which need no level
   */
  List<Expiry> expiries(
      List<Optional<Parity>> parities,
      double[] factors,
      boolean bent,
      Share share,
      boolean relative) {
    NavigableMap<Double, Double> known = new TreeMap<>();
    List<String> scattered = new ArrayList<>();
    for (int index = 0; index < strips.size(); index++) {
      Strip strip = strips.get(index);
      double factor = factors[index];
      double forward = quoted(strip, parities.get(index), factor, bent);
      if (forward > 0 && Double.isFinite(forward)) {
        known.put(strip.t(), forward);
        compareWithSpot(share, strip, forward, factor, known.size() == 1);
      }
      if (parities.get(index).filter(parity -> parity.isScattered(factor)).isPresent()) {
        scattered.add(strip.label());
      }
    }
    if (!scattered.isEmpty()) {
      findings.warn(
          BAD_QUOTES,
          "Calls and puts near the money do not agree on a forward at "
              + Text.some(scattered)
              + ", as when quotes are stale or of two products. Do not rely on those expiries.");
    }
    List<Expiry> expiries = new ArrayList<>();
    for (int index = 0; index < strips.size(); index++) {
      Strip strip = strips.get(index);
      double forward =
          known.isEmpty()
              ? carried(share, strip, factors[index], relative)
              : interpolated(share, known, strip.t());
      expiries.add(new Expiry(strip.t(), strip.date(), forward, factors[index]));
    }
    return expiries;
  }

  private double quoted(Strip strip, Optional<Parity> parity, double discount, boolean bent) {
    boolean chosen = options.positive("forward") > 0;
    double given = chosen ? options.positive("forward") : strip.level(Entry.Levels::forward);
    if (parity.isEmpty()) {
      return given;
    }
    double implied = parity.get().forward(discount);
    if (!(given > 0)) {
      return implied;
    }
    // Early exercise makes puts dear, and so parity's forward low, by a part of the interest.
    double earlyExercise = bent && given > implied ? given * Math.max(0, 1 - discount) / 2 : 0;
    if (!(Math.abs(given - implied) > parity.get().doubt(discount) + earlyExercise)) {
      return given;
    }
    findings.warnOnce(
        "forward",
        CONTRADICTION,
        (chosen ? "The option forward is " : "The table's forward is ")
            + Text.number(given, 6)
            + " at "
            + strip.label()
            + ", where put-call parity gives "
            + Text.number(implied, 6)
            + (chosen
                ? ". The option is used; leave it out to use parity."
                : ". Parity's is used wherever they disagree."));
    return chosen ? given : implied;
  }

  /** With a dividend yield the spot implies a forward; without one, only its size. */
  private void compareWithSpot(
      Share share, Strip strip, double forward, double discount, boolean first) {
    double dividend = dividend(strip);
    boolean determined = !Double.isNaN(dividend) && discount != 1;
    double carried = grown(share, strip, discount, determined ? dividend : 0);
    double allowed =
        determined
            ? SPOT_DRIFT + FUNDING_AND_BORROW * strip.t()
            : OTHER_LEVEL + UNKNOWN_CARRY * strip.t();
    if ((determined || first) && Math.abs(Math.log(forward / carried)) > allowed) {
      findings.warnOnce(
          "spot",
          CONTRADICTION,
          "The spot of "
              + Text.number(spotOf(share, strip), 6)
              + " carries to "
              + Text.number(carried, 6)
              + " at "
              + strip.label()
              + ", where the forward is "
              + Text.number(forward, 6)
              + ". The forward is used; check the spot, the rate and the dividend yield.");
    }
  }

  private double interpolated(Share share, NavigableMap<Double, Double> known, double t) {
    Double exact = known.get(t);
    if (exact != null) {
      return exact;
    }
    findings.note("Expiries with no forward of their own take one from the others.");
    if (!share.dividends().isEmpty()) {
      List<Expiry> others = new ArrayList<>();
      known.forEach((time, forward) -> others.add(new Expiry(time, null, forward, 1)));
      double spot =
          share.spot() > 0
              ? share.spot()
              : share.spotBehind(others.get(0).forward(), known.firstKey(), 0);
      return share.at(spot).curve(others).forward(t);
    }
    boolean inside = t > known.firstKey() && t < known.lastKey();
    Map.Entry<Double, Double> before =
        Objects.requireNonNull(inside ? known.floorEntry(t) : known.firstEntry());
    Map.Entry<Double, Double> after =
        Objects.requireNonNull(inside ? known.ceilingEntry(t) : known.lastEntry());
    return new Carry(before.getKey(), before.getValue(), after.getKey(), after.getValue())
        .forward(t);
  }

  private double spotOf(Share share, Strip strip) {
    double own = strip.level(Entry.Levels::spot);
    boolean settled = options.positive("spot") > 0 || (options.isAmerican() && share.spot() > 0);
    return own > 0 && !settled ? own : share.spot();
  }

  /** The option's yield, or else the table's; NaN if there is neither. */
  private double dividend(Strip strip) {
    return Double.isNaN(options.rate("dividend"))
        ? strip.level(Entry.Levels::dividend) / dividendUnit
        : options.rate("dividend");
  }

  private double carried(Share share, Strip strip, double discount, boolean relative) {
    if (!(spotOf(share, strip) > 0) && relative) {
      findings.note(
          "No spot or forward: the forward is 1, and strikes are moneyness; the option spot= sets a level.");
      return 1;
    }
    if (!(spotOf(share, strip) > 0)) {
      throw findings.refusal(
          "no forward: the table has no forward or spot, nor prices of a call and a put at one strike; give the option spot= or forward=");
    }
    double dividend = Double.isNaN(dividend(strip)) ? 0 : dividend(strip);
    boolean fromTable = Double.isNaN(options.rate("dividend")) && !Double.isNaN(dividend(strip));
    findings.note(
        "Forwards are the spot carried at the rate, less "
            + (share.dividends().isEmpty() ? "" : "the cash dividends and ")
            + (fromTable
                ? "the table's dividend yield, taken "
                    + (dividendUnit == 1 ? "as a decimal" : "in percent")
                : "a dividend yield of " + Text.show(dividend))
            + " (the options rate= and dividend=).");
    return grown(share, strip, discount, dividend);
  }

  private double grown(Share share, Strip strip, double discount, double yield) {
    double growth = -Math.log(discount) / strip.t() - yield;
    double left = spotOf(share, strip) - share.dividendsWorth(strip.t(), growth);
    return left * Math.exp(-yield * strip.t()) / discount;
  }
}
