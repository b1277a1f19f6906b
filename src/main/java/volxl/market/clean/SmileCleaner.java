package volxl.market.clean;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import volxl.american.EarlyExercise;
import volxl.market.DroppedRow;
import volxl.market.Expiry;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.market.carry.DeepOptions;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.Strip;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.numerics.Robust;

/** Takes one expiry's out-of-the-money quotes to vols, and drops those that cannot be right. */
record SmileCleaner(boolean prices, boolean bothTypes, Findings findings) {
  private record Candidate(int row, Quote quote) {}

  /** On each side: enough to outvote a run of stale quotes, and few enough to lie on a line. */
  private static final int NEIGHBOURS = 4;

  private static final double STALE_SHARE_OF_VOL = 0.12;
  private static final double HIGHEST_VOL = 20;

  /** A lower vol is the rounding of a price at its intrinsic value. */
  private static final double LOWEST_VOL = 1e-4;

  /** How far off a premium may be: too little to see in a spread, or in a price that has none. */
  private static final double SHARE_OF_SPREAD = 0.01;

  private static final double SHARE_OF_PRICE = 1e-5;

  /** A quote this near both neighbours, as a share of its vol, is spared the costly line. */
  private static final double SMOOTH_STEP = STALE_SHARE_OF_VOL / 4;

  /** Median misses of the line that the smile's own bend may account for. */
  private static final double SCATTERS = 3;

  /** The early exercise is null where there is none to take out. */
  Optional<Smile> clean(Strip strip, Expiry expiry, @Nullable EarlyExercise exercise) {
    List<Candidate> candidates = new ArrayList<>();
    Strip telling = prices && !bothTypes ? DeepOptions.without(strip, expiry, findings) : strip;
    for (Strip.Pair pair : telling.pairs()) {
      boolean callIsOut =
          OptionType.outOfTheMoney(expiry.forward(), pair.strike()) == OptionType.CALL;
      Entry out = callIsOut ? pair.call() : pair.put();
      Entry in = callIsOut ? pair.put() : pair.call();
      // A price in the money is mostly intrinsic value, and may hold an early exercise premium.
      boolean fallBack = out == null && !(prices && bothTypes);
      if (in != null && !fallBack) {
        findings.setAside(in.row(), DroppedRow.IN_THE_MONEY);
      }
      Entry used = fallBack ? in : out;
      if (used != null) {
        quote(used, expiry, exercise)
            .ifPresent(quote -> candidates.add(new Candidate(used.row(), quote)));
      }
    }
    List<Quote> all = candidates.stream().map(Candidate::quote).toList();
    List<Quote> quotes = new ArrayList<>();
    for (int index = 0; index < candidates.size(); index++) {
      Candidate candidate = candidates.get(index);
      if (prices && isStale(all, index)) {
        findings.drop(candidate.row(), "stale: its vol is far from those of the strikes around it");
      } else {
        findings.use(candidate.row());
        quotes.add(candidate.quote());
      }
    }
    return quotes.isEmpty() ? Optional.empty() : Optional.of(new Smile(expiry, quotes));
  }

  private Optional<Quote> quote(Entry entry, Expiry expiry, @Nullable EarlyExercise exercise) {
    if (!entry.isTwoSided()) {
      findings.drop(entry.row(), entry.fault());
      return Optional.empty();
    }
    Entry european = exercise == null ? entry : european(entry, exercise);
    double bid = vol(entry, european.bid(), expiry);
    double ask = vol(entry, european.ask(), expiry);
    if (bid > LOWEST_VOL && ask < HIGHEST_VOL) {
      return Optional.of(new Quote(entry.strike(), bid, Math.max(bid, ask)));
    }
    findings.drop(
        entry.row(),
        prices
            ? "no vol gives this price: it is at or below intrinsic value, or too high"
            : "the vol is not plausible");
    return Optional.empty();
  }

  private static Entry european(Entry entry, EarlyExercise exercise) {
    OptionType type = entry.type();
    if (type == null) {
      return entry;
    }
    EarlyExercise.Inverse inverse = exercise.inverse(entry.strike(), type);
    double tolerance = SHARE_OF_SPREAD * (entry.ask() - entry.bid()) + SHARE_OF_PRICE * entry.ask();
    double ask = inverse.european(entry.ask(), tolerance);
    return entry.quoted(inverse.european(entry.bid(), tolerance), ask);
  }

  private double vol(Entry entry, double value, Expiry expiry) {
    OptionType type = entry.type();
    return prices && type != null
        ? Black.impliedVolOrNaN(
            expiry.forward(), entry.strike(), expiry.t(), value / expiry.discount(), type)
        : value;
  }

  /**
   * Off a robust line through its neighbours, by more than its spread and the smile's bend allow.
   */
  private static boolean isStale(List<Quote> quotes, int index) {
    if (quotes.size() <= 2 * NEIGHBOURS) {
      return false;
    }
    int first = Math.max(0, Math.min(index - NEIGHBOURS, quotes.size() - 2 * NEIGHBOURS - 1));
    List<Quote> around = quotes.subList(first, first + 2 * NEIGHBOURS + 1);
    Quote quote = quotes.get(index);
    int inner = index == 0 ? 1 : index - 1;
    int outer = index == quotes.size() - 1 ? inner : index + 1;
    double step =
        Math.max(
            Math.abs(quote.mid() - quotes.get(inner).mid()),
            Math.abs(quote.mid() - quotes.get(outer).mid()));
    if (step < SMOOTH_STEP * quote.mid() && isWithin(quote, around)) {
      return false;
    }
    ToDoubleFunction<Quote> distance = other -> Math.log(other.strike() / quote.strike());
    double slope = Robust.slope(around, distance, Quote::mid);
    ToDoubleFunction<Quote> carried = other -> other.mid() - slope * distance.applyAsDouble(other);
    double expected = Robust.median(around, carried);
    double scatter =
        Robust.median(around, other -> Math.abs(carried.applyAsDouble(other) - expected));
    double allowed = STALE_SHARE_OF_VOL * expected + SCATTERS * scatter + quote.ask() - quote.bid();
    return Math.abs(quote.mid() - expected) > (inner == outer ? 2 : 1) * allowed;
  }

  private static boolean isWithin(Quote quote, List<Quote> around) {
    return Math.abs(quote.mid() - Robust.median(around, Quote::mid))
        < STALE_SHARE_OF_VOL * quote.mid();
  }
}
