package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.time.DayCount;

/** Cboe's volatility index: the variances of two expiries, interpolated to a fixed term. */
@API(status = STABLE)
public final class CboeIndex {
  /** The VIX's term, in days. */
  public static final int USUAL_DAYS = 30;

  /** The expiries on each side of a term; the same one twice if it is at the term. */
  private record Bracket(CboeVariance near, CboeVariance next) {
    double vol(double term, ToDoubleFunction<CboeVariance> variance) {
      if (near.t() == next.t()) {
        return Math.sqrt(variance.applyAsDouble(next));
      }
      double share = (term - near.t()) / (next.t() - near.t());
      double total =
          (1 - share) * near.t() * variance.applyAsDouble(near)
              + share * next.t() * variance.applyAsDouble(next);
      return Math.sqrt(total / term);
    }

    /** The share by which the index is too low for want of strikes. */
    double shortfall(double term) {
      return 1
          - vol(term, CboeVariance::variance)
              / vol(term, each -> each.variance() * (1 + each.missed()));
    }

    boolean isFarFrom(double term) {
      return Math.min(term - near.t(), next.t() - term) > WEEK
          && next.t() - near.t() > Math.max(LONGEST_MONTH, term);
    }
  }

  /**
   * A whole chain of SPX misses less than this, and a whole chain of a stock less than the next.
   */
  private static final double DOUBTFUL_SHORTFALL = 0.02;

  private static final double REFUSED_SHORTFALL = 0.1;

  private static final double WEEK = 7 / DayCount.DAYS_A_YEAR;
  private static final double LONGEST_MONTH = 36 * DayCount.DAY;

  private static final long MOST_DAYS = (long) (Require.MAX_YEARS * DayCount.DAYS_A_YEAR);

  private CboeIndex() {}

  /**
   * The index as a decimal. Like Cboe, it takes Friday expiries within a week of the term, and
   * leaves out a PM-settled series where an AM-settled one has the same date.
   *
   * @param days the term, in calendar days
   * @throws InputException if the term is not from 1 day to 100 years, if there is no expiry on one
   *     side of the term, or if the strikes stop so near the forward that the index would be more
   *     than 10% too low
   */
  public static double of(OptionChain chain, long days) {
    double term = years(days);
    Bracket bracket =
        bracket(chain.cboeVariances(), term)
            .orElseThrow(
                () ->
                    InputException.outOfRange(
                        "quotes",
                        null,
                        "needs an expiry on each side of "
                            + Text.show(days)
                            + " days, with bids on calls and puts around the forward"));
    if (bracket.shortfall(term) > REFUSED_SHORTFALL) {
      throw InputException.outOfRange("quotes", null, cutShort(bracket, term));
    }
    return bracket.vol(term, CboeVariance::variance);
  }

  /**
   * A warning if the index is more than 2% too low for want of strikes, or if its two expiries are
   * far from its term: each more than a week from it, and further apart than monthly expiries are,
   * or than the term is long. None if there is no expiry on one side.
   */
  public static Optional<Warning> warning(List<CboeVariance> expiries, long days) {
    double term = years(days);
    return bracket(expiries, term)
        .map(two -> doubts(two, days))
        .filter(doubts -> !doubts.isEmpty())
        .map(doubts -> new Warning(Warning.Kind.EXTRAPOLATION, String.join(" ", doubts)));
  }

  private static double years(long days) {
    return Require.whole("days", (double) days, 1, MOST_DAYS) / DayCount.DAYS_A_YEAR;
  }

  private static List<String> doubts(Bracket two, long days) {
    double term = years(days);
    List<String> doubts = new ArrayList<>();
    if (two.shortfall(term) > DOUBTFUL_SHORTFALL) {
      doubts.add("For VIX_CBOE, " + cutShort(two, term) + ".");
    }
    if (two.isFarFrom(term)) {
      doubts.add(
          Text.format(
              "VIX_CBOE interpolates to %d days between expiries of %.0f and %.0f days, so it may be far from Cboe's index; add nearer expiries.",
              days, two.near().t() * DayCount.DAYS_A_YEAR, two.next().t() * DayCount.DAYS_A_YEAR));
    }
    return doubts;
  }

  private static String cutShort(Bracket two, double term) {
    return Text.format(
        "the strikes with bids stop too near the forward: Cboe's sum gives %.4f, which is about %.0f%% too low; give all the strikes, or use VOL_VARSWAP, which extends the smile",
        two.vol(term, CboeVariance::variance), 100 * two.shortfall(term));
  }

  private static Optional<Bracket> bracket(List<CboeVariance> all, double term) {
    List<CboeVariance> eligible =
        IntStream.range(0, all.size())
            .filter(index -> index == 0 || !sameDate(all.get(index - 1), all.get(index)))
            .mapToObj(all::get)
            .toList();
    List<CboeVariance> fridays =
        eligible.stream()
            .filter(each -> each.date() != null && each.date().getDayOfWeek() == DayOfWeek.FRIDAY)
            .filter(each -> Math.abs(each.t() - term) <= WEEK)
            .toList();
    return around(fridays, term).or(() -> around(eligible, term)).or(() -> around(all, term));
  }

  private static boolean sameDate(CboeVariance one, CboeVariance other) {
    return one.date() != null && one.date().equals(other.date());
  }

  private static Optional<Bracket> around(List<CboeVariance> expiries, double term) {
    for (int index = 0; index < expiries.size(); index++) {
      CboeVariance next = expiries.get(index);
      if (Math.abs(next.t() - term) < 1e-9) {
        return Optional.of(new Bracket(next, next));
      }
      if (next.t() > term && index > 0 && expiries.get(index - 1).t() < term) {
        return Optional.of(new Bracket(expiries.get(index - 1), next));
      }
    }
    return Optional.empty();
  }
}
