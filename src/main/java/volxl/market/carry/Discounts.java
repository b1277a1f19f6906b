package volxl.market.carry;

import static volxl.core.Warning.Kind.CONTRADICTION;
import static volxl.core.Warning.Kind.MISSING_INPUT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import volxl.core.Require;
import volxl.core.Text;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.Strip;

/** Gives each expiry its discount factor, and checks any given rate against put-call parity. */
final class Discounts {
  /** A table's rates are in percent if any is above the first, and may be if above the second. */
  static final double PLAINLY_PERCENT = 0.2;

  static final double PERHAPS_PERCENT = 0.1;

  /** Up to this, a usual rate moves a price by 1% or less. */
  private static final double SHORT_TERM = 0.25;

  /** An implied rate with a larger standard error is not to be relied on. */
  private static final double FIRM = 0.005;

  private final List<Strip> strips;
  private final List<ImpliedRate> rates;
  private final boolean bent;
  private final Optional<RateCurve> given;
  private final boolean isOption;
  private final Findings findings;
  private final List<Strip> undiscounted = new ArrayList<>();
  private final double unit;
  private double longestImplied;

  /**
   * @param bent whether early exercise bends parity, which then understates the rate
   * @param given the user's rates, from the option or the argument
   */
  Discounts(
      List<Strip> strips,
      List<ImpliedRate> rates,
      boolean bent,
      Optional<RateCurve> given,
      ReaderOptions options,
      Findings findings) {
    this.strips = strips;
    this.rates = rates;
    this.bent = bent;
    this.given = given;
    this.findings = findings;
    isOption = !Double.isNaN(options.rate("rate"));
    unit = given.isEmpty() ? tableUnit() : Double.NaN;
  }

  /**
   * A factor for each strip.
   *
   * @param priced whether the strikes have a level, so that prices mean something
   */
  double[] factors(boolean priced) {
    double[] factors = strips.stream().mapToDouble(this::factor).toArray();
    if (priced && undiscounted.stream().anyMatch(strip -> strip.t() > SHORT_TERM)) {
      findings.warn(
          MISSING_INPUT,
          (rates.isEmpty()
                  ? "No rate is given or implied, so prices are undiscounted, and any forward taken from the spot lacks the interest"
                  : "Put-call parity gives no plausible rate for "
                      + Text.some(undiscounted.stream().map(Strip::label).toList())
                      + ", so their prices are undiscounted")
              + "; give the option rate=.");
    } else if (!undiscounted.isEmpty()) {
      findings.note(
          "Where no rate is given or implied, the discount factor is 1; the option rate= sets one.");
    }
    return factors;
  }

  /** American prices tell the rate far less well than European ones, so the user hears how well. */
  void tellOfImpliedRates() {
    if (longestImplied == 0) {
      return;
    }
    double error = rates.stream().mapToDouble(ImpliedRate::error).min().orElseThrow();
    if (error > FIRM && error * longestImplied > ImpliedRate.MATERIAL) {
      findings.warn(
          MISSING_INPUT,
          Text.format(
              "The quotes determine the rate only to within about %.1f percentage points, and the borrow no better; give the argument rates, or the option rate=.",
              100 * 2 * error));
    } else {
      findings.note(
          "Rates are implied from the American prices, mostly those of the long expiries; the argument rates gives surer ones.");
    }
  }

  private double factor(Strip strip) {
    if (given.isPresent()) {
      double chosen = given.get().rate(strip.t());
      String source = isOption ? "The option rate" : "The rate in the argument rates";
      String verdict = isOption ? "The option is used" : "The argument is used";
      against(strip, chosen)
          .filter(parity -> !isExplained(parity, chosen))
          .ifPresent(parity -> contradiction(source, chosen, parity, verdict));
      return Math.exp(-strip.t() * chosen);
    }
    double written = strip.level(Entry.Levels::discount);
    double factor =
        written > 0
            ? Require.discount("source: discount", written)
            : Math.exp(-strip.t() * (strip.level(Entry.Levels::rate) / unit));
    double implied = ImpliedRate.plausible(rates, strip.t());
    if (Double.isNaN(factor)) {
      if (Double.isNaN(implied)) {
        undiscounted.add(strip);
        return 1;
      }
      longestImplied = strip.t();
      return Math.exp(-strip.t() * implied);
    }
    double rate = -Math.log(factor) / strip.t();
    Optional<ImpliedRate> parity = against(strip, rate);
    if (parity.isEmpty()) {
      compareColumns(strip, written);
      return factor;
    }
    boolean kept = Double.isNaN(implied) || isExplained(parity.get(), rate);
    contradiction(
        "The table's rate",
        rate,
        parity.get(),
        kept
            ? "The table's is used, since early exercise or stale quotes can spoil parity"
            : "Parity's is used, unless you give the option rate=");
    return kept ? factor : Math.exp(-strip.t() * implied);
  }

  private void compareColumns(Strip strip, double discount) {
    double rate = strip.level(Entry.Levels::rate) / unit;
    if (discount > 0
        && new ImpliedRate(strip, -Math.log(discount) / strip.t(), 0).contradicts(rate)) {
      findings.warnOnce(
          "rate",
          CONTRADICTION,
          "The table's rate and discount factor disagree at "
              + strip.label()
              + ". The discount factors are used; remove the wrong column.");
    }
  }

  private boolean isExplained(ImpliedRate parity, double rate) {
    return parity.rate() < rate && bent;
  }

  /** The strip's parity, if it contradicts the rate and its neighbours bear it out. */
  private Optional<ImpliedRate> against(Strip strip, double rate) {
    return rates.stream()
        .filter(parity -> parity.strip().t() == strip.t() && parity.contradicts(rate))
        .filter(
            parity ->
                Math.abs(ImpliedRate.pooled(rates, strip.t()) - rate) > ImpliedRate.FUNDING_SPREAD)
        .findFirst();
  }

  private void contradiction(String source, double rate, ImpliedRate parity, String verdict) {
    findings.warnOnce(
        "rate",
        CONTRADICTION,
        Text.format(
            "%s is %.2f%% at %s, where put-call parity gives %.2f%%. %s.",
            source, 100 * rate, parity.strip().label(), 100 * parity.rate(), verdict));
  }

  /** 100 if the table's rates are in percent, and 1 if they are decimals. */
  private double tableUnit() {
    double largest =
        strips.stream()
            .mapToDouble(strip -> Math.abs(strip.level(Entry.Levels::rate)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    if (largest == 0) {
      return 1;
    }
    double usual = largest > PLAINLY_PERCENT ? 100 : 1;
    double other = 100 / usual;
    Optional<ImpliedRate> surest =
        rates.stream()
            .filter(parity -> Double.isFinite(parity.strip().level(Entry.Levels::rate)))
            .min(Comparator.comparingDouble(ImpliedRate::error));
    double written = surest.map(parity -> parity.strip().level(Entry.Levels::rate)).orElse(0.0);
    boolean usualFails = surest.filter(parity -> parity.contradicts(written / usual)).isPresent();
    boolean otherFails = surest.filter(parity -> parity.contradicts(written / other)).isPresent();
    if (usualFails && !otherFails && !(largest < PERHAPS_PERCENT && bent)) {
      findings.warn(
          CONTRADICTION,
          "The table's rate of "
              + Text.show(written)
              + " is taken "
              + unitName(other)
              + ", as put-call parity shows; the option rate= overrules it.");
      return other;
    }
    if (usual == 1 && largest >= PERHAPS_PERCENT && !usualFails && !otherFails) {
      findings.warn(
          MISSING_INPUT,
          "The table's rate of "
              + Text.show(largest)
              + " is taken as a decimal, but may be in percent; the option rate= settles it.");
    }
    findings.note("The table's rates are continuously compounded, and " + unitName(usual) + ".");
    return usual;
  }

  private static String unitName(double unit) {
    return unit == 1 ? "as decimals" : "in percent";
  }
}
