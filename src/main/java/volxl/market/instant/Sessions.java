package volxl.market.instant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.market.TimesOfDay.TimeOfDay;
import volxl.market.raw.Entry;
import volxl.market.raw.Entry.Series;
import volxl.market.raw.ReaderOptions;
import volxl.time.Session;
import volxl.time.Stamp;

/** Tells a chain's trading hours from its roots, its expiries' times, or its stamp's zone. */
@API(status = INTERNAL)
public final class Sessions {
  private static final Map<String, Session> BY_ROOT =
      Map.of(
          "(SPX|NDX|RUT|VIX|DJX|XSP|OEX|SPY|QQQ|IWM)[WPQ]?", Session.NEW_YORK,
          "(BTC|XBT|ETH|SOL|XRP|BNB)([-_]?USD[CT]?)?", Session.CRYPTO,
          "(BANK|FIN|MIDCP)?NIFTY(50)?|SENSEX|BANKEX", Session.MUMBAI,
          "SX5E|OESX|ESTX50|O?DAX|O?SMI|CAC|AEX", Session.FRANKFURT,
          "UKX|FTSE", Session.LONDON,
          "HSI|HSCEI", Session.HONG_KONG,
          "NKY|N225|NK225", Session.TOKYO);

  /** Funds and shares with a coin's ticker cost a small part of the coin. */
  private static final Map<String, Double> COIN_FLOORS =
      Map.of("BTC", 1000.0, "ETH", 150.0, "SOL", 10.0);

  private static final List<Session> ABROAD =
      List.of(Session.FRANKFURT, Session.LONDON, Session.MUMBAI, Session.HONG_KONG, Session.TOKYO);

  /** Some vendors stamp an expiry with the end of its day. */
  static final LocalTime END_OF_DAY = LocalTime.of(23, 0);

  private Sessions() {}

  /** New York's, unless something says otherwise. The option "close" has the last word. */
  static Session of(
      List<Series> series, @Nullable Stamp stamp, boolean onShares, ReaderOptions options) {
    List<Stamp> expiries =
        series.stream().map(Series::expiry).filter(Objects::nonNull).distinct().toList();
    Optional<Session> known =
        byRoot(series)
            .filter(session -> !(onShares && session.neverShuts()))
            .or(() -> crypto(expiries))
            .or(() -> byZone(stamp));
    Session presumed = known.orElse(Session.NEW_YORK);
    Optional<TimeOfDay> close = options.close();
    if (close.isEmpty()) {
      return known.or(() -> byExpiryTimes(expiries)).orElse(presumed);
    }
    LocalTime time = close.get().time();
    ZoneId zone = Objects.requireNonNullElse(close.get().zone(), presumed.zone());
    return zone.equals(presumed.zone()) && (known.isPresent() || !time.isAfter(presumed.close()))
        ? presumed.withClose(time)
        : Session.closingAt(time, zone);
  }

  /** Whether every strike is far below any price that the root's coin has had listed options at. */
  public static boolean areStruckBelowTheCoin(List<Entry> entries) {
    Double floor = entries.isEmpty() ? null : COIN_FLOORS.get(entries.get(0).series().root());
    return floor != null && entries.stream().allMatch(entry -> entry.strike() < floor);
  }

  private static Optional<Session> byRoot(List<Series> series) {
    return series.stream()
        .map(Series::root)
        .distinct()
        .flatMap(root -> BY_ROOT.entrySet().stream().filter(each -> root.matches(each.getKey())))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static Optional<Session> crypto(List<Stamp> expiries) {
    return Optional.of(Session.CRYPTO)
        .filter(
            crypto ->
                !expiries.isEmpty()
                    && expiries.stream()
                        .allMatch(expiry -> crypto.close().equals(crypto.local(expiry).time())));
  }

  /** UTC says nothing of the market, so London must be named. */
  private static Optional<Session> byZone(@Nullable Stamp stamp) {
    ZoneId zone = stamp == null ? null : stamp.zone();
    if (stamp == null || zone == null) {
      return Optional.empty();
    }
    ZoneOffset offset = zone.getRules().getOffset(stamp.written());
    return Stream.concat(
            ABROAD.stream().filter(session -> session.zone().equals(zone)),
            ABROAD.stream()
                .filter(session -> !offset.equals(ZoneOffset.UTC))
                .filter(
                    session -> session.zone().getRules().getOffset(stamp.written()).equals(offset)))
        .findFirst();
  }

  /** Expiries at an hour when New York is shut belong to a market that closes then. */
  private static Optional<Session> byExpiryTimes(List<Stamp> expiries) {
    Session usual = Session.NEW_YORK;
    List<Stamp> timed = expiries.stream().filter(each -> usual.local(each).time() != null).toList();
    if (timed.size() < expiries.size()
        || timed.stream()
            .map(each -> usual.local(each).written().toLocalTime())
            .anyMatch(
                time ->
                    !time.isBefore(END_OF_DAY)
                        || (!time.isBefore(usual.open())
                            && time.isBefore(usual.close().plusHours(1))))) {
      return Optional.empty();
    }
    return timed.stream()
        .filter(each -> each.written().toLocalTime().isBefore(END_OF_DAY))
        .min(Comparator.<Stamp, LocalDate>comparing(Stamp::date))
        .map(
            first ->
                Session.closingAt(
                    first.written().toLocalTime(),
                    Objects.requireNonNullElse(first.zone(), usual.zone())));
  }
}
