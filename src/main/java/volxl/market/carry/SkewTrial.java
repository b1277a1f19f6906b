package volxl.market.carry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import volxl.american.EarlyExercise;
import volxl.core.Workers;
import volxl.market.Expiry;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.market.StockCurve;
import volxl.market.carry.SkewedPrices.Option;
import volxl.market.raw.Entry;
import volxl.market.raw.Strip;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/**
 * Measures the bias of taking early exercise out at a flat vol. Some of a chain's options are
 * priced under a local vol with the smiles that were read, and those prices are read in the same
 * way. What then comes out, less what went in, is the bias.
 */
final class SkewTrial {
  /**
   * One strike's errors, each as read less true.
   *
   * @param used the option that the vol was read from
   * @param other the other option at the strike, if it has a bid and an ask
   * @param vol NaN if the trial's price tells none
   * @param price of the other option, valued as American at that vol
   * @param premium the other option's, under the local vol
   */
  record AtStrike(
      Quote quote, Entry used, @Nullable Entry other, double vol, double price, double premium) {
    OptionType otherType() {
      return opposite(used);
    }
  }

  /** One expiry's errors, each as read less true; the rate is continuous. */
  record Bias(Expiry expiry, double forward, double rate, List<AtStrike> strikes) {}

  /**
   * The bias changes slowly with the term, so each expiry tried is at most this share of the next.
   */
  private static final double SPACING = 0.7;

  /** Those reach down to a sixth of the longest, or less. */
  private static final int MOST_EXPIRIES = 6;

  /** Enough that the rate and the forward are read from about the same strikes as in the chain. */
  private static final int MOST_STRIKES = 21;

  /** In at-the-money deviations: strikes must lie well inside the grid. */
  private static final double REACH = 3.5;

  /** Fewer quotes tell no skew. */
  private static final int FEWEST_STRIKES = 2;

  private SkewTrial() {}

  /**
   * The bias at a few of the expiries, by rising time.
   *
   * @param reader settles the carry of other prices as it did that of the strips
   */
  static List<Bias> run(
      List<Strip> strips,
      List<Smile> smiles,
      CarryCleaner.Result carry,
      Function<List<Strip>, CarryCleaner.Result> reader) {
    List<Smile> tried = sample(smiles);
    if (tried.isEmpty()) {
      return List.of();
    }
    StockCurve stock =
        new StockCurve(
            carry.spot(),
            tried.stream().map(Smile::expiry).toList(),
            Objects.requireNonNull(carry.terms()).dividends());
    List<SmoothSmile> soFar = new ArrayList<>();
    List<Priced> priced = new ArrayList<>();
    for (Smile smile : tried) {
      Workers.stopIfInterrupted();
      soFar.add(SmoothSmile.of(smile, stock));
      Strip strip =
          strips.stream().filter(each -> each.t() == smile.expiry().t()).findFirst().orElseThrow();
      priced.add(Priced.of(strip, smile, stock, soFar));
    }
    CarryCleaner.Result read = reader.apply(priced.stream().map(Priced::asQuotes).toList());
    return IntStream.range(0, priced.size())
        .mapToObj(index -> priced.get(index).bias(read, read.expiries().get(index)))
        .toList();
  }

  private static List<Smile> sample(List<Smile> smiles) {
    List<Smile> tried = new ArrayList<>();
    for (int index = smiles.size() - 1; index >= 0 && tried.size() < MOST_EXPIRIES; index--) {
      Smile smile = smiles.get(index);
      if (tried.isEmpty() || smile.expiry().t() <= SPACING * tried.get(0).expiry().t()) {
        double reach = REACH * smile.atTheMoneyVol() * Math.sqrt(smile.expiry().t());
        List<Quote> near =
            smile.quotes().stream()
                .filter(quote -> Math.abs(smile.logMoneyness(quote)) <= reach)
                .toList();
        if (near.size() >= FEWEST_STRIKES) {
          List<Quote> picked = new Smile(smile.expiry(), near).spread(MOST_STRIKES);
          tried.add(0, new Smile(smile.expiry(), picked.stream().distinct().toList()));
        }
      }
    }
    return tried;
  }

  private static OptionType opposite(Entry option) {
    return option.type() == OptionType.PUT ? OptionType.CALL : OptionType.PUT;
  }

  /** The real options at the strikes that are tried, and their prices under the local vol. */
  private record Priced(Strip strip, Smile smile, Map<Option, Double> prices) {
    static Priced of(Strip strip, Smile smile, StockCurve stock, List<SmoothSmile> smiles) {
      List<Option> options = new ArrayList<>();
      for (Quote quote : smile.quotes()) {
        for (OptionType type : OptionType.values()) {
          options.add(new Option(quote.strike(), type, true));
          options.add(new Option(quote.strike(), type, false));
        }
      }
      double[] values = SkewedPrices.of(stock, smiles, options);
      Map<Option, Double> prices = new HashMap<>();
      IntStream.range(0, values.length).forEach(at -> prices.put(options.get(at), values[at]));
      return new Priced(
          strip.with(
              strip.entries().stream()
                  .filter(entry -> entry.isTwoSided() && prices.containsKey(listed(entry)))
                  .toList()),
          smile,
          prices);
    }

    private static Option listed(Entry entry) {
      return new Option(entry.strike(), Objects.requireNonNull(entry.type()), true);
    }

    private double price(double strike, OptionType type, boolean american) {
      return Objects.requireNonNull(prices.get(new Option(strike, type, american)));
    }

    /** With the real spreads, which weigh the strikes. */
    Strip asQuotes() {
      return strip.map(
          entry -> entry.less(entry.mid() - Objects.requireNonNull(prices.get(listed(entry)))));
    }

    Bias bias(CarryCleaner.Result read, Expiry asRead) {
      Expiry truth = smile.expiry();
      EarlyExercise flat = Objects.requireNonNull(read.earlyExercise(asRead));
      List<Strip.Pair> pairs = strip.pairs();
      return new Bias(
          truth,
          asRead.forward() - truth.forward(),
          Math.log(truth.discount() / asRead.discount()) / truth.t(),
          IntStream.range(0, pairs.size())
              .mapToObj(index -> atStrike(smile.quotes().get(index), pairs.get(index), flat))
              .toList());
    }

    private AtStrike atStrike(Quote quote, Strip.Pair pair, EarlyExercise flat) {
      Expiry truth = smile.expiry();
      double strike = quote.strike();
      OptionType out = OptionType.outOfTheMoney(truth.forward(), strike);
      List<Entry> both = pair.entries();
      Entry used = both.stream().filter(each -> each.type() == out).findFirst().orElse(both.get(0));
      OptionType type = listed(used).type();
      OptionType otherType = opposite(used);
      double american = price(strike, type, true);
      double european =
          flat.inverse(strike, type).european(american, AmericanPairs.PREMIUM_TOLERANCE * strike);
      double vol = flat.blackVol(strike, type, european);
      double trueVol =
          Black.impliedVolOrNaN(
              truth.forward(),
              strike,
              truth.t(),
              price(strike, out, false) / truth.discount(),
              out);
      double other = price(strike, otherType, true);
      return new AtStrike(
          quote,
          used,
          otherType == OptionType.CALL ? pair.call() : pair.put(),
          vol - trueVol,
          vol > 0 ? flat.american(strike, otherType, vol) - other : Double.NaN,
          other - price(strike, otherType, false));
    }
  }
}
