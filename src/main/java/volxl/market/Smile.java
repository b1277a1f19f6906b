package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * The usable quotes of one expiry.
 *
 * @param expiry its time, forward and discount factor
 * @param quotes by rising strike, into which order they are put; a chain's smiles have at least one
 */
@API(status = STABLE)
public record Smile(Expiry expiry, List<Quote> quotes) {
  /** Seven days, less the slack between day counts and between settlement hours. */
  private static final double SHORTEST_CORE_EXPIRY = 6.99 / 365;

  private static final double CORE_DEVIATIONS = 1.645;
  private static final double REACH = 2.5;
  private static final int MOST_PICKED = 100_000;

  /** Sorts the quotes. */
  public Smile {
    quotes = quotes.stream().sorted(Comparator.comparingDouble(Quote::strike)).toList();
  }

  /** ln(strike / forward). */
  public double logMoneyness(Quote quote) {
    return Math.log(quote.strike() / expiry.forward());
  }

  /** Log-moneyness in standard deviations at the quote's mid vol. */
  public double deviations(Quote quote) {
    return logMoneyness(quote) / (quote.mid() * Math.sqrt(expiry.t()));
  }

  /** Whether fits are scored on this quote: a week or more to run, within 1.645 deviations. */
  public boolean isCore(Quote quote) {
    return expiry.t() >= SHORTEST_CORE_EXPIRY && isNearTheMoney(quote);
  }

  /** Whether the quote is within 1.645 {@link #deviations} of the forward. */
  public boolean isNearTheMoney(Quote quote) {
    return Math.abs(deviations(quote)) <= CORE_DEVIATIONS;
  }

  /** How many quotes are {@link #isCore core}; none under a week. */
  public long coreCount() {
    return quotes.stream().filter(this::isCore).count();
  }

  /**
   * The mid vol at the forward: linear between the quotes around it, or else the nearest one's.
   *
   * @throws InputException if there are no quotes
   */
  public double atTheMoneyVol() {
    requireQuotes();
    int above = (int) quotes.stream().filter(quote -> quote.strike() < expiry.forward()).count();
    Quote low = quotes.get(Math.max(0, above - 1));
    Quote high = quotes.get(Math.min(quotes.size() - 1, above));
    double share =
        low.equals(high) ? 0 : logMoneyness(low) / (logMoneyness(low) - logMoneyness(high));
    return low.mid() + share * (high.mid() - low.mid());
  }

  /**
   * Exactly so many quotes, evenly picked from those within 2.5 deviations, or from all if none is;
   * some may repeat.
   *
   * @throws InputException if there are no quotes, or the count is not from 1 to 100,000
   */
  public List<Quote> spread(int count) {
    requireQuotes();
    Require.whole("count", count, 1, MOST_PICKED);
    List<Quote> near = quotes.stream().filter(this::isWithinReach).toList();
    List<Quote> from = near.isEmpty() ? quotes : near;
    return IntStream.range(0, count)
        .mapToObj(index -> from.get((int) Math.round(index * (from.size() - 1.0) / (count - 1))))
        .toList();
  }

  /** Whether any quote lies within 2.5 deviations. */
  public boolean hasQuoteWithinReach() {
    return quotes.stream().anyMatch(this::isWithinReach);
  }

  private boolean isWithinReach(Quote quote) {
    return Math.abs(deviations(quote)) <= REACH;
  }

  private void requireQuotes() {
    if (quotes.isEmpty()) {
      throw InputException.outOfRange("quotes", null, "has none at " + expiry.label());
    }
  }
}
