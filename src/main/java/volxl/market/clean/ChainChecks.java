package volxl.market.clean;

import static volxl.core.Warning.Kind.BAD_QUOTES;
import static volxl.core.Warning.Kind.CONTRADICTION;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import volxl.core.Text;
import volxl.market.CboeIndex;
import volxl.market.CboeVariance;
import volxl.market.Expiry;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.Parity;
import volxl.market.raw.Strip;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.numerics.Robust;
import volxl.time.DayCount;

/** Looks over a whole chain for what no single quote shows. */
record ChainChecks(Findings findings) {
  /** Vendors' forwards and dividends move their vols by less; a year of 252 days by more. */
  private static final double VENDOR_SLACK = Math.log(1.12);

  /** A vol of 1.5 or less is a decimal. */
  private static final double LOWEST_PERCENT = 1.5;

  /** The share of a straddle by which the market may have moved since the last trades. */
  private static final double STALE_SHARE = 0.25;

  /** No chain's middle strike is this many times its forward, and units differ by 10 or more. */
  private static final double OTHER_UNITS = 8;

  /** No smile moves its vol by this factor from one strike to the next and back. */
  private static final double SPIKE = 1.1;

  /** One or two bad quotes are usual, and a robust fit passes over them. */
  private static final int FEWEST_FAULTS = 3;

  /** Two smiles woven together make far more spikes than this, and stale quotes fewer. */
  private static final double JAGGED_SHARE = 0.25;

  /** Any factor above 1 is arbitrage; this one is beyond a quote that is merely late. */
  private static final double DEAR = 3;

  /** As a share of the forward: below it, ratios of prices are those of ticks. */
  private static final double FEW_TICKS = 0.001;

  /** More dear options than this are a block of strikes, and not strays. */
  private static final double DEAR_SHARE = 0.1;

  /** Vendors round the last days in their own ways. */
  private static final double LAST_DAYS = 5 * DayCount.DAY;

  /** Midway, in logarithms, between a vendor's vols as decimals and in percent. */
  private static final double PERCENT_RATIO = 10;

  /** A wrong date would have to shorten the terms ninefold to scale vols by this. */
  private static final double BEYOND_A_WRONG_DATE = 3;

  /** In log-moneyness: further out, the wing says little of the level of vols. */
  private static final double NEAR_ENOUGH = 0.05;

  void emptiness(List<Strip> strips) {
    long all = Strip.entriesOf(strips).count();
    long empty =
        Strip.entriesOf(strips).filter(entry -> !(entry.bid() > 0) && !(entry.ask() > 0)).count();
    if (2 * empty > all) {
      findings.warn(
          BAD_QUOTES,
          Text.format(
              "%.0f%% of the quotes are empty (bid and ask are 0 or blank), as in a download after hours: do not rely on what is left.",
              100.0 * empty / all));
    }
  }

  void scale(List<Smile> smiles) {
    double typical =
        Math.exp(
            Robust.median(
                smiles.stream()
                    .flatMapToDouble(
                        smile -> smile.quotes().stream().mapToDouble(smile::logMoneyness))));
    if (typical > OTHER_UNITS || typical < 1 / OTHER_UNITS) {
      throw findings.refusal(
          "strikes are about "
              + Text.number(typical, 2)
              + " times the forward, so they are not in the same units");
    }
  }

  /** Warns of expiries whose quotes cannot all be of one smile. */
  void coherence(List<Smile> smiles) {
    List<String> broken =
        smiles.stream()
            .filter(smile -> isJagged(smile.quotes()) || hasDearWing(smile))
            .map(smile -> smile.expiry().label())
            .toList();
    if (!broken.isEmpty()) {
      findings.warn(
          BAD_QUOTES,
          "The quotes are far from any one smile at "
              + Text.some(broken)
              + ", as with stale prices, strikes from before a split, or two products in one table."
              + " Remove the wrong rows, or do not rely on those expiries.");
    }
  }

  /** Whether a quarter of the vols stand out from both neighbours, by far more than the spread. */
  private static boolean isJagged(List<Quote> quotes) {
    int spikes = 0;
    for (int index = 1; index < quotes.size() - 1; index++) {
      Quote before = quotes.get(index - 1);
      Quote quote = quotes.get(index);
      Quote after = quotes.get(index + 1);
      spikes +=
          quote.bid() > SPIKE * Math.max(before.ask(), after.ask())
                  || SPIKE * quote.ask() < Math.min(before.bid(), after.bid())
              ? 1
              : 0;
    }
    return spikes >= FEWEST_FAULTS && spikes > JAGGED_SHARE * quotes.size();
  }

  /** Whether many options cost several times as much as one that is nearer the money. */
  private static boolean hasDearWing(Smile smile) {
    List<Quote> quotes = smile.quotes();
    double forward = smile.expiry().forward();
    int dear = 0;
    for (OptionType type : OptionType.values()) {
      double cheapest = Double.POSITIVE_INFINITY;
      for (int step = 0; step < quotes.size(); step++) {
        Quote quote = quotes.get(type == OptionType.CALL ? step : quotes.size() - 1 - step);
        if (OptionType.outOfTheMoney(forward, quote.strike()) == type) {
          double t = smile.expiry().t();
          double bid = Black.price(forward, quote.strike(), t, quote.bid(), type);
          dear += bid > DEAR * cheapest + FEW_TICKS * forward ? 1 : 0;
          cheapest = Math.min(cheapest, Black.price(forward, quote.strike(), t, quote.ask(), type));
        }
      }
    }
    return dear >= FEWEST_FAULTS && dear > DEAR_SHARE * quotes.size();
  }

  /** The VIX is SPX's, so for another underlying this is only a note. */
  void index(List<Strip> strips, List<CboeVariance> variances) {
    CboeIndex.warning(variances, CboeIndex.USUAL_DAYS)
        .ifPresent(
            warning -> {
              if (Strip.entriesOf(strips).anyMatch(e -> e.series().root().contains("SPX"))) {
                findings.warn(warning.kind(), warning.message());
              } else {
                findings.note(warning.message());
              }
            });
  }

  /** Compares the vols of the prices with those that the table shows beside them. */
  void vendorVols(List<Strip> strips, List<Smile> smiles) {
    Map<Double, Strip> byTime = strips.stream().collect(Collectors.toMap(Strip::t, strip -> strip));
    List<Double> ratios = new ArrayList<>();
    List<Double> shown = new ArrayList<>();
    for (Smile smile : smiles) {
      Strip strip = byTime.get(smile.expiry().t());
      if (strip != null && smile.expiry().t() > LAST_DAYS) {
        Map<Double, Double> ours =
            nearTheMoney(smile).stream().collect(Collectors.toMap(Quote::strike, Quote::mid));
        for (Entry entry : strip.entries()) {
          Double vol = ours.get(entry.strike());
          if (vol != null && entry.crossCheck() > 0) {
            ratios.add(entry.crossCheck() / vol);
            shown.add(entry.crossCheck());
          }
        }
      }
    }
    double ratio = Robust.median(ratios.stream().flatMapToDouble(DoubleStream::of));
    boolean percent =
        ratio > PERCENT_RATIO
            && Robust.median(shown.stream().flatMapToDouble(DoubleStream::of)) > LOWEST_PERCENT;
    double decimal = percent ? ratio / 100 : ratio;
    if (Math.abs(Math.log(decimal)) > VENDOR_SLACK) {
      findings.warn(
          CONTRADICTION,
          "The table's implied vols are typically "
              + Text.number(decimal, 3)
              + " times those of its prices. The prices are used; check "
              + (decimal > BEYOND_A_WRONG_DATE ? "their units" : "valuation_date")
              + ", or give the option values=vols.");
    }
  }

  /** At vols that are far too low no quote is near the money, so the nearest must do. */
  private static List<Quote> nearTheMoney(Smile smile) {
    List<Quote> near = smile.quotes().stream().filter(smile::isNearTheMoney).toList();
    Quote nearest =
        Collections.min(
            smile.quotes(),
            Comparator.comparingDouble(quote -> Math.abs(smile.logMoneyness(quote))));
    return near.isEmpty() && Math.abs(smile.logMoneyness(nearest)) < NEAR_ENOUGH
        ? List.of(nearest)
        : near;
  }

  /** Compares the first forward of a table of vols with parity on the last prices beside them. */
  void lastPrices(List<Strip> strips, List<Expiry> expiries) {
    Strip strip = strips.get(0);
    Expiry expiry = expiries.get(0);
    double discount = expiry.discount();
    Parity.of(strip.map(entry -> entry.quoted(entry.crossCheck(), entry.crossCheck())))
        .filter(
            parity ->
                Math.abs(parity.forward(discount) - expiry.forward())
                    > parity.doubt(discount) + STALE_SHARE * parity.straddle())
        .ifPresent(
            parity ->
                findings.warn(
                    CONTRADICTION,
                    "The last prices of calls and puts imply a forward of "
                        + Text.number(parity.forward(discount), 6)
                        + " at "
                        + strip.label()
                        + ", and the table's vols are used with one of "
                        + Text.number(expiry.forward(), 6)
                        + ". Check the spot or the forward, or give the option values=prices."));
  }
}
