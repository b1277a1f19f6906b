package volxl.market.instant;

import static volxl.core.Warning.Kind.BAD_QUOTES;
import static volxl.market.instant.Snapshot.ARGUMENT;
import static volxl.market.instant.Snapshot.BY_TIME;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.market.raw.Entry;
import volxl.market.raw.Entry.Series;
import volxl.market.raw.Findings;
import volxl.numerics.OptionType;
import volxl.time.Session;
import volxl.time.Stamp;
import volxl.time.Valuation;

/**
 * Picks one snapshot from a table whose rows are of several days or times.
 *
 * @param rows each row's stamp, on the market's clock, as the given one is
 */
record StampedRows(
    Map<Integer, Stamp> rows, @Nullable Stamp given, Session session, Findings findings) {

  /** A day with under this share of another's options is likely a download that was cut short. */
  private static final double THIN_DAY = 0.25;

  /** The entries that are kept, and the latest of their stamps. */
  record Picked(List<Entry> entries, Stamp stamp) {}

  private record Contract(Series series, double strike, @Nullable OptionType type) {
    /** Without the table's own times, which run down from one snapshot to the next. */
    static Contract of(Entry entry) {
      Series series = entry.series();
      return new Contract(
          series.expiry() == null
              ? series
              : new Series(series.expiry(), 0, 0, 0, series.root(), series.morning()),
          entry.strike(),
          entry.type());
    }
  }

  /** The rows of one day, with any that have no stamp. */
  Picked pick(List<Entry> entries) {
    NavigableMap<LocalDate, List<Entry>> days = new TreeMap<>();
    List<Entry> undated = new ArrayList<>();
    for (Entry entry : entries) {
      Stamp stamp = rows.get(entry.row());
      (stamp == null ? undated : days.computeIfAbsent(stamp.date(), day -> new ArrayList<>()))
          .add(entry);
    }
    if (days.isEmpty()) {
      return new Picked(entries, rows.values().stream().max(BY_TIME).orElseThrow());
    }
    LocalDate day = given == null ? latestLiveDay(days) : givenDay(given, days);
    days.forEach(
        (other, quoted) -> {
          if (!other.equals(day)) {
            quoted.forEach(entry -> findings.drop(entry.row(), "quoted on another day"));
          }
        });
    List<Entry> kept = latestOfEach(Objects.requireNonNull(days.get(day)));
    if (days.size() > 1) {
      findings.note(
          "The table holds " + span(days) + "; " + ARGUMENT + " picks one, the latest by default.");
    }
    return new Picked(Stream.concat(kept.stream(), undated.stream()).toList(), latest(kept));
  }

  private Stamp stampOf(Entry entry) {
    return Objects.requireNonNull(rows.get(entry.row()));
  }

  private Stamp latest(List<Entry> quoted) {
    return quoted.stream().map(this::stampOf).max(BY_TIME).orElseThrow();
  }

  private static String span(NavigableMap<LocalDate, List<Entry>> days) {
    return days.size() + " day(s), " + days.firstKey() + " to " + days.lastKey();
  }

  private LocalDate givenDay(Stamp wanted, NavigableMap<LocalDate, List<Entry>> days) {
    if (days.containsKey(wanted.date())) {
      return wanted.date();
    }
    LocalDate day = session.valuation(wanted).date();
    return days.entrySet().stream()
        .filter(each -> session.valuation(latest(each.getValue())).date().equals(day))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow(
            () ->
                InputException.notFound(
                    ARGUMENT, day, "the table has no quotes of that day; it holds " + span(days)));
  }

  private LocalDate latestLiveDay(NavigableMap<LocalDate, List<Entry>> days) {
    LocalDate day =
        days.descendingKeySet().stream()
            .filter(each -> isLive(Objects.requireNonNull(days.get(each))))
            .findFirst()
            .orElse(days.lastKey());
    int count = Objects.requireNonNull(days.get(day)).size();
    int most = days.values().stream().mapToInt(List::size).max().orElse(0);
    if (!day.equals(days.lastKey())) {
      findings.warn(
          BAD_QUOTES,
          "Every option of the table's latest day, "
              + days.lastKey()
              + ", had expired, so the quotes of "
              + day
              + " are used; "
              + ARGUMENT
              + " picks another day.");
    } else if (count < THIN_DAY * most) {
      findings.warn(
          BAD_QUOTES,
          "The table's latest day, "
              + day
              + ", has only "
              + count
              + " options, where another has "
              + most
              + "; "
              + ARGUMENT
              + " picks another day.");
    }
    return day;
  }

  private boolean isLive(List<Entry> quoted) {
    Valuation then = session.valuation(latest(quoted));
    return quoted.stream()
        .map(Entry::series)
        .distinct()
        .anyMatch(
            series ->
                series.expiry() == null ? series.t() > 0 : ExpiryTimes.byDate(series, then) > 0);
  }

  /** Of several snapshots in a day, each option's last quote up to the time asked for. */
  private List<Entry> latestOfEach(List<Entry> quoted) {
    List<Entry> known =
        quoted.stream()
            .filter(
                entry ->
                    given == null
                        || given.time() == null
                        || BY_TIME.compare(stampOf(entry), given) <= 0)
            .toList();
    Map<Contract, Stamp> latest = new HashMap<>();
    for (Entry entry : known.isEmpty() ? quoted : known) {
      latest.merge(Contract.of(entry), stampOf(entry), BinaryOperator.maxBy(BY_TIME));
    }
    List<Entry> kept = new ArrayList<>();
    for (Entry entry : quoted) {
      if (stampOf(entry).equals(latest.get(Contract.of(entry)))) {
        kept.add(entry);
      } else {
        findings.drop(entry.row(), "quoted at another time of day");
      }
    }
    return kept;
  }
}
