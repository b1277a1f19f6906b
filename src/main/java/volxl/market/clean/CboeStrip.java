package volxl.market.clean;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import volxl.market.CboeVariance;
import volxl.market.Expiry;
import volxl.market.raw.Entry;
import volxl.market.raw.Strip;
import volxl.numerics.Black;
import volxl.numerics.Normal;
import volxl.numerics.OptionType;

/** One expiry's variance by Cboe's rules, from the raw quotes, as zero bids end the strip. */
final class CboeStrip {

  /** A pair whose forward is further than this share from parity's over all strikes is stale. */
  private static final double STALE_FORWARD = 0.002;

  private CboeStrip() {}

  /** For a table of vols, Black's prices stand in for the quotes. */
  static Optional<CboeVariance> variance(Strip strip, Expiry expiry, boolean prices) {
    List<Strip.Pair> pairs =
        prices ? strip.pairs() : strip.pairs().stream().map(pair -> priced(pair, expiry)).toList();
    double forward = prices ? forward(pairs, expiry) : expiry.forward();
    int centre = -1;
    for (int index = 0; index < pairs.size() && pairs.get(index).strike() <= forward; index++) {
      centre = Double.isNaN(pairs.get(index).difference()) ? centre : index;
    }
    if (centre < 0) {
      return Optional.empty();
    }
    NavigableMap<Double, Double> mids = new TreeMap<>();
    Strip.Pair atTheMoney = pairs.get(centre);
    mids.put(atTheMoney.strike(), Strip.Pair.mid(atTheMoney.put()) + atTheMoney.difference() / 2);
    walk(pairs, centre, -1, mids);
    walk(pairs, centre, 1, mids);
    if (mids.firstKey() >= atTheMoney.strike() || mids.lastKey() <= atTheMoney.strike()) {
      return Optional.empty();
    }
    double sum = 0;
    for (Map.Entry<Double, Double> option : mids.entrySet()) {
      double strike = option.getKey();
      Double below = mids.lowerKey(strike);
      Double above = mids.higherKey(strike);
      double gap = (above == null ? strike : above) - (below == null ? strike : below);
      sum +=
          (below == null || above == null ? gap : gap / 2) * option.getValue() / (strike * strike);
    }
    double variance =
        (2 * sum / expiry.discount() - Math.pow(forward / atTheMoney.strike() - 1, 2)) / expiry.t();
    double tails =
        tail(mids, OptionType.PUT, forward, expiry)
            + tail(mids.descendingMap(), OptionType.CALL, forward, expiry);
    return variance > 0
        ? Optional.of(
            new CboeVariance(expiry.t(), expiry.date(), forward, variance, tails / variance))
        : Optional.empty();
  }

  /**
   * The annual variance that options beyond the first of these would add, if they had its vol:
   * twice the integral of price over strike squared, in closed form.
   */
  private static double tail(
      NavigableMap<Double, Double> inwards, OptionType type, double forward, Expiry expiry) {
    double strike = inwards.firstKey();
    double t = expiry.t();
    double vol =
        Black.impliedVolOrNaN(
            forward, strike, t, inwards.firstEntry().getValue() / expiry.discount(), type);
    if (!(vol > 0)) {
      return 0;
    }
    // Cboe's sum lets the last strike stand for half a gap beyond it.
    double edge =
        Math.max(
            strike / 2, strike + (strike - Objects.requireNonNull(inwards.higherKey(strike))) / 2);
    double sign = type == OptionType.PUT ? 1 : -1;
    double deviation = vol * Math.sqrt(t);
    double z = sign * (Math.log(edge / forward) / deviation + deviation / 2);
    double logPayoff = deviation * (z * Normal.cdf(z) + Normal.density(z));
    return Math.max(
        0, 2 * sign * (logPayoff - Black.price(forward, edge, t, vol, type) / edge) / t);
  }

  /** From the strike where call and put differ least, unless that pair is stale. */
  private static double forward(List<Strip.Pair> pairs, Expiry expiry) {
    return pairs.stream()
        .filter(
            pair ->
                Math.abs(
                        (pair.strike() + pair.difference() / expiry.discount()) / expiry.forward()
                            - 1)
                    < STALE_FORWARD)
        .min(Comparator.comparingDouble(pair -> Math.abs(pair.difference())))
        .map(pair -> pair.strike() + pair.difference() / expiry.discount())
        .orElse(expiry.forward());
  }

  private static void walk(List<Strip.Pair> pairs, int centre, int step, Map<Double, Double> mids) {
    int zeroBids = 0;
    for (int index = centre + step;
        index >= 0 && index < pairs.size() && zeroBids < 2;
        index += step) {
      Entry option = step > 0 ? pairs.get(index).call() : pairs.get(index).put();
      if (option != null) {
        zeroBids = option.bid() > 0 ? 0 : zeroBids + 1;
        if (option.isTwoSided()) {
          mids.put(option.strike(), option.mid());
        }
      }
    }
  }

  private static Strip.Pair priced(Strip.Pair pair, Expiry expiry) {
    boolean usePut =
        pair.call() == null || (pair.put() != null && pair.strike() < expiry.forward());
    Entry vols = Objects.requireNonNull(usePut ? pair.put() : pair.call());
    return new Strip.Pair(
        pair.strike(), priced(vols, OptionType.CALL, expiry), priced(vols, OptionType.PUT, expiry));
  }

  private static Entry priced(Entry vols, OptionType type, Expiry expiry) {
    DoubleUnaryOperator price =
        vol ->
            vol > 0
                ? expiry.discount()
                    * Black.price(expiry.forward(), vols.strike(), expiry.t(), vol, type)
                : 0;
    return vols.as(type).quoted(price.applyAsDouble(vols.bid()), price.applyAsDouble(vols.ask()));
  }
}
