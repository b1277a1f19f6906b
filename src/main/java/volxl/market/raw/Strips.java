package volxl.market.raw;

import static org.apiguardian.api.API.Status.INTERNAL;
import static volxl.core.Warning.Kind.CONTRADICTION;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.market.OptionChain;
import volxl.market.raw.Entry.Series;
import volxl.time.DayCount;

/** Sorts entries into expiries, with one quote for each option. */
@API(status = INTERNAL)
public final class Strips {
  /** A vendor may list an expired series, with its last quotes, until after a long weekend. */
  private static final double LINGERING = 4.5 * DayCount.DAY;

  /** A few repeated rows are a slip; so many, and this share of an expiry, are a second chain. */
  private static final int FEWEST_CONFLICTS = 3;

  private static final double TWO_CHAINS = 1.0 / 3;

  /** As a log: two venues' or two moments' quotes of one option differ by less. */
  private static final double QUITE_DIFFERENT = 0.2;

  private Strips() {}

  /** The series of some entries, each once. */
  public static List<Series> seriesOf(List<Entry> entries) {
    return bySeries(entries).stream().map(run -> run.get(0).series()).distinct().toList();
  }

  /** The series as the table has them, before their times are known. */
  public static List<Strip> untimed(List<Entry> entries) {
    Map<List<Object>, List<Entry>> byExpiry = new HashMap<>();
    bySeries(entries)
        .forEach(
            run -> {
              Series series = run.get(0).series();
              Object expiry = Objects.requireNonNullElse(series.expiry(), series.t());
              byExpiry
                  .computeIfAbsent(List.of(series.root(), expiry), key -> new ArrayList<>())
                  .addAll(run);
            });
    return byExpiry.values().stream().map(series -> new Strip(Double.NaN, null, series)).toList();
  }

  /** Cuts the entries wherever the series changes, so that a run of rows needs one look-up. */
  @SuppressWarnings("ReferenceEquality") // a needless cut does no harm, and readers share series
  public static List<List<Entry>> bySeries(List<Entry> entries) {
    List<List<Entry>> runs = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= entries.size(); end++) {
      if (end == entries.size() || entries.get(end).series() != entries.get(start).series()) {
        runs.add(entries.subList(start, end));
        start = end;
      }
    }
    return runs;
  }

  /** The live expiries, soonest first. An option may still be in one more than once. */
  public static List<Strip> timed(List<Entry> entries, Map<Series, Term> terms, Findings findings) {
    SortedMap<Double, List<Entry>> byTime = new TreeMap<>();
    List<List<Entry>> runs = bySeries(entries);
    for (List<Entry> run : runs) {
      Term term = Objects.requireNonNull(terms.get(run.get(0).series()));
      if (term.t() > 0 && term.t() <= Require.MAX_YEARS) {
        byTime.computeIfAbsent(term.t(), key -> new ArrayList<>()).addAll(run);
      } else {
        String reason =
            term.t() > 0 ? "more than 100 years to expiry" : "expired by the valuation date";
        run.forEach(entry -> findings.drop(entry.row(), reason));
      }
    }
    runs.stream()
        .filter(run -> run.stream().anyMatch(Entry::isTwoSided))
        .map(run -> Objects.requireNonNull(terms.get(run.get(0).series())))
        .filter(term -> term.t() < -LINGERING && term.date() != null && !byTime.isEmpty())
        .findFirst()
        .ifPresent(
            term ->
                findings.warn(
                    CONTRADICTION,
                    "The table has live quotes for "
                        + term.date()
                        + ", which had expired by the valuation date; check valuation_date."));
    if (byTime.size() > OptionChain.MAX_EXPIRIES) {
      throw findings.refusal(
          byTime.size() + " expiries are more than the limit of " + OptionChain.MAX_EXPIRIES);
    }
    List<Strip> strips = new ArrayList<>();
    byTime.forEach(
        (t, timed) ->
            strips.add(
                new Strip(
                    t, Objects.requireNonNull(terms.get(timed.get(0).series())).date(), timed)));
    return strips;
  }

  /** Of two quotes for one option, the tighter. Many that differ mean two chains in one table. */
  public static List<Strip> oneEach(List<Strip> strips, Findings findings) {
    List<Strip> single = new ArrayList<>();
    List<Entry> disputed = new ArrayList<>();
    for (Strip strip : strips) {
      List<Entry> kept = new ArrayList<>();
      int before = disputed.size();
      for (Entry entry : strip.entries()) {
        int place = placeOfSameOption(entry, kept);
        if (place < 0) {
          kept.add(entry);
        } else {
          Entry other = kept.get(place);
          boolean better =
              entry.isTwoSided()
                  && (!other.isTwoSided() || entry.ask() - entry.bid() < other.ask() - other.bid());
          findings.drop((better ? other : entry).row(), "repeats the option of another row");
          kept.set(place, better ? entry : other);
          if (conflict(entry, other)) {
            disputed.add(entry);
          }
        }
      }
      int conflicts = disputed.size() - before;
      if (conflicts >= FEWEST_CONFLICTS && conflicts > TWO_CHAINS * kept.size()) {
        throw findings.refusal(
            "from row "
                + (disputed.get(before).row() + 1)
                + ", strikes repeat within an expiry with quite different quotes; a column for the type, the date or the root is missing or not recognised (see the option columns=)");
      }
      single.add(strip.with(kept));
    }
    disputed.stream()
        .min(Comparator.comparingInt(Entry::row))
        .ifPresent(
            first ->
                findings.warn(
                    CONTRADICTION,
                    disputed.size()
                        + " option(s) are quoted twice and quite differently, the first in row "
                        + (first.row() + 1)
                        + ". The tighter quote is used; remove the wrong rows."));
    return single;
  }

  /** Among entries by rising strike, none above this one's; or -1. */
  private static int placeOfSameOption(Entry entry, List<Entry> kept) {
    for (int at = kept.size() - 1; at >= 0 && kept.get(at).strike() == entry.strike(); at--) {
      if (kept.get(at).type() == entry.type()) {
        return at;
      }
    }
    return -1;
  }

  private static boolean conflict(Entry one, Entry other) {
    return one.isTwoSided()
        && other.isTwoSided()
        && (one.bid() > other.ask() || other.bid() > one.ask())
        && Math.abs(Math.log(one.mid() / other.mid())) > QUITE_DIFFERENT;
  }
}
