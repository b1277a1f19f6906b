package volxl.market.instant;

import static org.apiguardian.api.API.Status.INTERNAL;
import static volxl.core.Warning.Kind.CONTRADICTION;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.RawChain;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.Strips;
import volxl.time.Session;
import volxl.time.Stamp;
import volxl.time.Valuation;

/** The instant of the quotes, from the best evidence, and the options that were quoted then. */
@API(status = INTERNAL)
public final class Snapshot {
  static final String ARGUMENT = "valuation_date";
  static final Comparator<Stamp> BY_TIME = Comparator.comparing(Stamp::written);

  /** Delayed feeds are this far behind at most, and a busy chain trades more often. */
  private static final Duration DELAY = Duration.ofMinutes(30);

  /** So many trades within the delay show that the latest is not a stray. */
  private static final int BUSY_TRADES = 5;

  private static final int LONG_WEEKEND = 4;

  /** Many trades are in hours on either clock, so a slight lead is chance. */
  private static final double CLEARLY_MORE = 1.2;

  private final Session session;
  private final @Nullable Stamp given;
  private final Findings findings;
  private final List<Stamp> trades;
  private final @Nullable Stamp latestTrade;
  private final @Nullable Stamp title;
  private final @Nullable Valuation valuation;
  private final List<Entry> entries;

  /** The argument wins, then a column, the title, and the latest trade. */
  public Snapshot(
      List<Entry> entries,
      RawChain.Stamps stamps,
      @Nullable Stamp given,
      boolean onShares,
      ReaderOptions options,
      Findings findings) {
    this.findings = findings;
    session =
        Sessions.of(
            Strips.seriesOf(entries),
            Stream.concat(Stream.of(stamps.title()), stamps.rows().values().stream())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(given),
            onShares,
            options);
    this.given = given == null ? null : session.local(given);
    trades = onMarketClock(stamps.trades());
    latestTrade =
        trades.stream()
            .reduce((one, next) -> BY_TIME.compare(one, next) > 0 ? one : next)
            .orElse(null);
    title = stamps.title() == null ? null : besideTrades(stamps.title());
    Map<Integer, Stamp> rows = new HashMap<>();
    Map<Stamp, Stamp> local = new HashMap<>();
    stamps
        .rows()
        .forEach((row, stamp) -> rows.put(row, local.computeIfAbsent(stamp, this::besideTrades)));
    Optional<StampedRows.Picked> picked =
        rows.isEmpty()
            ? Optional.empty()
            : Optional.of(new StampedRows(rows, this.given, session, findings).pick(entries));
    this.entries = picked.map(StampedRows.Picked::entries).orElse(entries);
    valuation = settle(picked.map(StampedRows.Picked::stamp));
  }

  Session session() {
    return session;
  }

  /** Null if nothing tells it. */
  @Nullable Valuation valuation() {
    return valuation;
  }

  public List<Entry> entries() {
    return entries;
  }

  /** Trades with no zone are in UTC, if that puts clearly more of them in trading hours. */
  private List<Stamp> onMarketClock(List<Stamp> written) {
    List<Stamp> local = written.stream().map(session::local).toList();
    if (written.stream().allMatch(stamp -> stamp.zone() != null)) {
      return local;
    }
    List<Stamp> fromUtc = written.stream().map(this::fromUtc).toList();
    return inHours(fromUtc) > CLEARLY_MORE * inHours(local) ? fromUtc : local;
  }

  private long inHours(List<Stamp> stamps) {
    return stamps.stream()
        .map(stamp -> stamp.written().toLocalTime())
        .filter(time -> time.isAfter(session.open()) && time.isBefore(session.close().plus(DELAY)))
        .count();
  }

  private Stamp fromUtc(Stamp stamp) {
    return session.local(
        stamp.zone() == null ? new Stamp(stamp.date(), stamp.time(), ZoneOffset.UTC) : stamp);
  }

  /** A stamp with no zone is in UTC, if that puts it just after the latest trade. */
  private Stamp besideTrades(Stamp stamp) {
    if (latestTrade == null || stamp.time() == null) {
      return session.local(stamp);
    }
    Duration lag = Duration.between(latestTrade.written(), fromUtc(stamp).written());
    return !lag.isNegative() && lag.compareTo(DELAY) <= 0 ? fromUtc(stamp) : session.local(stamp);
  }

  private @Nullable Valuation settle(Optional<Stamp> column) {
    Optional<Valuation> titled =
        Optional.ofNullable(title)
            .map(
                stamp ->
                    stamp.time() == null
                        ? session.lastClose(stamp.date())
                        : session.valuation(stamp));
    Optional<Valuation> traded = Optional.ofNullable(latestTrade).map(this::fromTrades);
    Stamp first = given != null && given.time() != null ? given : column.orElse(given);
    Valuation chosen =
        first != null ? session.valuation(first) : titled.or(() -> traded).orElse(null);
    if (chosen == null) {
      return null;
    }
    LocalDate day = chosen.date();
    Stamp timed = first != null ? first : title;
    if (timed != null && timed.time() == null) {
      // A bare date takes its time from the title, if that is of the same day.
      chosen = titled.filter(other -> other.date().equals(day)).orElse(chosen);
      if (title == null || title.time() == null) {
        chosen = traded.filter(other -> other.date().equals(day)).orElse(chosen);
      }
    }
    describe(chosen, timed, column.isPresent());
    if (first != null && titled.isPresent()) {
      compare(chosen, titled.get(), "The title", column.isPresent());
    }
    if (given != null && column.isPresent() && column.get().time() != null) {
      compare(chosen, session.valuation(column.get()), "The table", false);
    }
    if (traded.isPresent()
        && (traded.get().date().isAfter(day)
            || traded.get().date().plusDays(LONG_WEEKEND).isBefore(day))) {
      disagree("The latest trade", traded.get(), chosen);
    }
    return chosen;
  }

  /** A title beside a column of dates is often the day of the export, which may be later. */
  private void compare(Valuation chosen, Valuation other, String source, boolean mayBeLater) {
    boolean otherTime =
        !other.isAtClose()
            && Duration.between(chosen.time(), other.time()).abs().compareTo(DELAY) > 0;
    if (other.date().equals(chosen.date())
        ? otherTime
        : !(mayBeLater && other.date().isAfter(chosen.date()))) {
      disagree(source, other, chosen);
    }
  }

  private void disagree(String source, Valuation other, Valuation chosen) {
    findings.warn(
        CONTRADICTION,
        source
            + " is of "
            + other
            + ", and the quotes are valued at "
            + chosen
            + ". If that is wrong, so is every time to expiry: correct "
            + ARGUMENT
            + ".");
  }

  private void describe(Valuation chosen, @Nullable Stamp stamp, boolean column) {
    boolean moved = stamp != null && !stamp.date().equals(chosen.date());
    String source =
        given != null
            ? ""
            : column
                ? ", from the table"
                : title != null
                    ? ", from the title"
                    : ", from the latest trade; give " + ARGUMENT + " if the quotes are later";
    if (given == null || moved || !chosen.isAtClose()) {
      findings.note(
          "Valuation date "
              + chosen
              + source
              + (moved ? ": the last close before " + stamp + "." : "."));
    }
    if (!chosen.isAtClose()) {
      findings.note(
          "Options expire at "
              + session.close()
              + " "
              + session.zone()
              + "; the option close= sets another time or zone.");
    }
  }

  /** The latest trade gives the time only of a busy chain, and well before the close. */
  private Valuation fromTrades(Stamp latest) {
    LocalDateTime since = latest.written().minus(DELAY);
    boolean busy =
        trades.stream().filter(trade -> trade.written().isAfter(since)).count() >= BUSY_TRADES;
    boolean early = latest.written().toLocalTime().isBefore(session.close().minus(DELAY));
    return session.valuation(
        session.neverShuts() || (busy && early) ? latest : Stamp.of(latest.date()));
  }
}
