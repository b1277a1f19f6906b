package volxl.market.clean;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.Parity;
import volxl.market.raw.Strip;
import volxl.numerics.Robust;

/** Brings prices and strikes to one currency: strikes may be thousandths, and prices coins. */
final class PriceUnits {
  private static final double THOUSAND = 1000;

  /** Below this, a price in coins is too like one in currency to tell. */
  private static final double CHEAPEST_COIN = 5;

  /** No negative rate makes a discount factor this high. */
  private static final double STEEPEST = 1.6;

  /** A lower slope of parity is no discount factor of a listed option. */
  private static final double FLATTEST = 0.4;

  /** Both options exercised early give a slope of 2, and the rest is noise. */
  private static final double STEEPEST_AMERICAN = 2.1;

  /** The usual range of parity's slope, which must hold once strikes are divided by 1,000. */
  private static final double LOWEST_DISCOUNT = 0.7;

  private static final double HIGHEST_DISCOUNT = 1.2;

  /** A chain's middle strike is within this factor of its underlying. */
  private static final double MONEYNESS = 3;

  /** The same, but stricter, where parity's slope is the only sign of prices in coins. */
  private static final double COIN_MONEYNESS = 2;

  /** Enough for a median to outvote a few stale expiries. */
  private static final int SAMPLED_EXPIRIES = 7;

  /** From this share in the money, a price is mostly intrinsic value. */
  private static final double DEEP = 0.1;

  /** Within this share of the underlying, intrinsic value is lost in the spot's noise. */
  private static final double AT_THE_MONEY = 0.01;

  /** As a share of the underlying: an option at the money costs more until its last minutes. */
  private static final double WORTHLESS = 0.0002;

  private PriceUnits() {}

  /** The spot and the forward are for rows that give neither; each is NaN if it is not known. */
  static List<Strip> inCurrency(
      List<Strip> written, double spot, double forward, Findings findings) {
    List<Strip> strips = inWholeStrikes(written, findings);
    if (areCoins(strips, entry -> entry.levels().underlying())) {
      findings.note(
          "Prices are in units of the underlying: multiplied by its price in each row, which is taken as the forward.");
      return strips.stream().map(strip -> fromCoins(strip, Double.NaN)).toList();
    }
    double slope = slope(strips);
    double strike = Robust.median(Strip.entriesOf(strips).mapToDouble(Entry::strike));
    if (slope > LOWEST_DISCOUNT / THOUSAND
        && slope < HIGHEST_DISCOUNT / THOUSAND
        && !areFractions(strips, strike)) {
      return fromThousandths(strips, "put-call parity", findings);
    }
    // In coins, call less put is 1 - strike / forward.
    if (slope * strike > 1 / COIN_MONEYNESS
        && slope * strike < COIN_MONEYNESS
        && areFractions(strips, strike)) {
      findings.note(
          "Prices are in units of the underlying: multiplied by the forward that put-call parity gives.");
      return strips.stream().map(strip -> fromCoins(strip, forwardInCoins(strip, slope))).toList();
    }
    double level = forward > 0 ? forward : spot;
    if (level > 0 && Double.isNaN(slope) && areCoins(strips, entry -> level)) {
      findings.note(
          "Prices are in units of the underlying: multiplied by " + Text.number(level, 6) + ".");
      // A coin is worth the spot today, and the forward at expiry, which needs no discounting.
      return strips.stream()
          .map(
              strip ->
                  forward > 0 ? fromCoins(strip, forward) : strip.map(entry -> entry.scaled(spot)))
          .toList();
    }
    return strips;
  }

  private static double forwardInCoins(Strip strip, double usualSlope) {
    return Parity.of(strip)
        .map(
            parity -> {
              double own = parity.slope().discount();
              return parity.forward(own > 0 ? own : usualSlope);
            })
        .orElse(1 / usualSlope);
  }

  /** Strikes about a thousand times the row's forward or spot are in thousandths. */
  static List<Strip> inWholeStrikes(List<Strip> strips, Findings findings) {
    double ratio =
        Robust.median(
            Strip.entriesOf(strips)
                .mapToDouble(entry -> entry.strike() / entry.levels().underlying())
                .filter(Double::isFinite));
    boolean bracketed = Strip.entriesOf(strips).map(Entry::strike).distinct().limit(2).count() > 1;
    return bracketed && ratio > THOUSAND / MONEYNESS && ratio < THOUSAND * MONEYNESS
        ? fromThousandths(strips, "the underlying's price", findings)
        : strips;
  }

  /**
   * Call less put falls by about 1 for each unit of strike, unless the units differ. It may fall by
   * 2 if an American call is exercised before a large dividend, and the put after it.
   */
  static void requireAlike(List<Strip> strips, boolean american, Findings findings) {
    double slope = slope(strips);
    if (american && slope > STEEPEST && slope < STEEPEST_AMERICAN) {
      findings.warn(
          Warning.Kind.EARLY_EXERCISE,
          "Call less put falls by "
              + Text.number(slope, 2)
              + " for each unit of strike, as when both are exercised early around a large dividend. Such prices say little of the forward, so forwards and vols may be far off; check the forwards.");
    } else if (slope < FLATTEST || slope > STEEPEST) {
      throw findings.refusal(
          "call less put falls by "
              + Text.number(slope, 2)
              + " for each unit of strike, not by about 1: prices and strikes are not in the same units");
    }
  }

  /** Only its size matters, so a few expiries are enough. */
  private static double slope(List<Strip> strips) {
    return Robust.median(
        strips.stream()
            .sorted(Comparator.comparingInt(strip -> -strip.entries().size()))
            .map(Parity::of)
            .mapToDouble(parity -> parity.map(each -> each.slope().discount()).orElse(Double.NaN))
            .filter(Double::isFinite)
            .limit(SAMPLED_EXPIRIES));
  }

  private static List<Strip> fromThousandths(
      List<Strip> strips, String evidence, Findings findings) {
    findings.note("Strikes are in thousandths, as " + evidence + " shows: divided by 1,000.");
    return strips.stream()
        .map(strip -> strip.map(entry -> entry.at(entry.strike() / THOUSAND)))
        .toList();
  }

  /**
   * Whether no option at a strike up to the level costs as much as 1, on an underlying that costs
   * far more.
   */
  private static boolean areFractions(List<Strip> strips, double level) {
    return level > CHEAPEST_COIN
        && Strip.entriesOf(strips)
            .filter(entry -> entry.isTwoSided() && entry.strike() <= level)
            .allMatch(entry -> entry.mid() < 1);
  }

  /**
   * In coins, options in the money cost far less than their intrinsic value. Out of the money, they
   * would have a vol near 0.
   */
  private static boolean areCoins(List<Strip> strips, ToDoubleFunction<Entry> underlying) {
    List<Entry> placed =
        Strip.entriesOf(strips)
            .filter(entry -> entry.isTwoSided() && underlying.applyAsDouble(entry) > CHEAPEST_COIN)
            .toList();
    double deep = ofIntrinsic(placed, underlying, DEEP);
    if (!Double.isNaN(deep)) {
      return deep < 1;
    }
    double level = Robust.median(placed.stream().mapToDouble(underlying));
    boolean worthless =
        placed.stream().anyMatch(entry -> Math.abs(entry.strike() / level - 1) < AT_THE_MONEY)
            && placed.stream().allMatch(entry -> entry.mid() < WORTHLESS * level);
    return areFractions(strips, level)
        && (worthless || ofIntrinsic(placed, underlying, AT_THE_MONEY) < 1);
  }

  /** Price over intrinsic value, scaled so that 1 lies midway between coins and currency. */
  private static double ofIntrinsic(
      List<Entry> placed, ToDoubleFunction<Entry> underlying, double leastShare) {
    return Robust.median(
        placed.stream()
            .filter(entry -> intrinsicShare(entry, underlying) > leastShare)
            .mapToDouble(
                entry ->
                    entry.mid()
                        / intrinsicShare(entry, underlying)
                        / Math.sqrt(underlying.applyAsDouble(entry))));
  }

  private static double intrinsicShare(Entry entry, ToDoubleFunction<Entry> underlying) {
    return entry.type() == null
        ? 0
        : entry.type().intrinsic(1, entry.strike() / underlying.applyAsDouble(entry));
  }

  private static Strip fromCoins(Strip strip, double forward) {
    return strip.map(
        entry -> {
          double level = forward > 0 ? forward : entry.levels().underlying();
          return entry
              .scaled(level)
              .beside(new Entry.Levels(level, level, Double.NaN, 1, Double.NaN));
        });
  }
}
