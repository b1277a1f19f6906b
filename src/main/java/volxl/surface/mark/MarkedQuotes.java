package volxl.surface.mark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import volxl.market.CboeVariance;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;

/**
 * The quotes of a marked surface. Each moves by as much as the surface did there, so that a fit to
 * them is a fit to the marks. An expiry that a mark added gets quotes like its nearest neighbour's.
 */
final class MarkedQuotes {
  private static final double LOWEST_VOL = 0.001;

  private final OptionChain chain;
  private final VarianceModel base;
  private final MarkedModel marked;

  MarkedQuotes(OptionChain chain, MarkedModel marked) {
    this.chain = chain;
    this.marked = marked;
    base = marked.base();
  }

  OptionChain chain(List<Expiry> added) {
    return new OptionChain(
        chain.valuationDate(),
        Stream.concat(chain.smiles().stream().map(this::moved), added.stream().map(this::invented))
            .sorted(Comparator.comparingDouble(smile -> smile.expiry().t()))
            .toList(),
        chain.cboeVariances().stream().map(this::moved).toList(),
        chain.dropped(),
        chain.notes(),
        chain.warnings(),
        chain.untilClose(),
        chain.spot(),
        chain.terms(),
        chain.underlying(),
        chain.timeOfDay());
  }

  /** For {@link MarkReport#market}: the quotes as they were before any mark moved them. */
  List<Smile> market(List<Expiry> added) {
    Map<Double, Smile> market = new TreeMap<>();
    chain.smiles().stream()
        .filter(smile -> isMarkedOrMoved(smile.expiry().t()))
        .forEach(smile -> market.put(smile.expiry().t(), smile));
    added.forEach(expiry -> market.put(expiry.t(), new Smile(expiry, List.of())));
    if (base instanceof MarkedModel earlier) {
      earlier.report().market().forEach(smile -> market.put(smile.expiry().t(), smile));
    }
    return List.copyOf(market.values());
  }

  private boolean isMarkedOrMoved(double t) {
    return marked.isMoved(t)
        || marked.report().lines().stream().anyMatch(line -> line.expiry().t() == t);
  }

  private Smile moved(Smile smile) {
    double t = smile.expiry().t();
    if (!marked.isMoved(t)) {
      return smile;
    }
    DoubleFunction<Curvature> before = base.smile(t);
    DoubleFunction<Curvature> after = marked.smile(t);
    List<Quote> quotes = new ArrayList<>();
    for (Quote quote : smile.quotes()) {
      double k = smile.logMoneyness(quote);
      double change = Math.sqrt(after.apply(k).w() / t) - Math.sqrt(before.apply(k).w() / t);
      quotes.add(quote(quote.strike(), quote.bid() + change, quote.ask() + change));
    }
    return new Smile(smile.expiry(), quotes);
  }

  /** The neighbour's spreads, as many deviations from the money, around the marked vols. */
  private Smile invented(Expiry expiry) {
    double t = expiry.t();
    Smile like = chain.nearest(t);
    double stretch = Math.sqrt(base.totalVariance(0, t) / base.totalVariance(0, like.expiry().t()));
    DoubleFunction<Curvature> smile = marked.smile(t);
    List<Quote> quotes = new ArrayList<>();
    for (Quote quote : like.quotes()) {
      double k = stretch * like.logMoneyness(quote);
      double vol = Math.sqrt(smile.apply(k).w() / t);
      double half = Math.min(vol / 2, quote.ask() - quote.mid());
      quotes.add(quote(expiry.forward() * Math.exp(k), vol - half, vol + half));
    }
    return new Smile(expiry, quotes);
  }

  private static Quote quote(double strike, double bid, double ask) {
    return new Quote(strike, Math.max(LOWEST_VOL, bid), Math.max(LOWEST_VOL, ask));
  }

  /** Cboe's sum over the listed strikes moves in proportion to the surface's variance swap. */
  private CboeVariance moved(CboeVariance strip) {
    double t = strip.t();
    if (!marked.covers(t) || !marked.isMoved(t)) {
      return strip;
    }
    double variance = strip.variance() * marked.integrated(t) / base.integrated(t);
    return new CboeVariance(t, strip.date(), strip.forward(), variance, strip.missed());
  }
}
