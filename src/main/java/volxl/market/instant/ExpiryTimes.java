package volxl.market.instant;

import static org.apiguardian.api.API.Status.INTERNAL;
import static volxl.core.Warning.Kind.CONTRADICTION;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.market.raw.Entry.Series;
import volxl.market.raw.Findings;
import volxl.market.raw.Strips;
import volxl.market.raw.Term;
import volxl.time.DayCount;
import volxl.time.ListedExpiries;
import volxl.time.Session;
import volxl.time.Stamp;
import volxl.time.Valuation;

/** Gives each series its years to expiry, and checks the table's own times against its dates. */
@API(status = INTERNAL)
public final class ExpiryTimes {
  /** Under a day, a table's own time may know an hour that its dates do not. */
  private static final double UNKNOWN_HOURS = 0.95 * DayCount.DAY;

  /** Allows for a year of 365.25 days. */
  private static final double DRIFT = 0.002;

  /** Counts of days differ by whether they count today, and by a download at the weekend. */
  private static final double COUNTING = 3.1 * DayCount.DAY;

  /** An expiry at least this long before the close is a morning's, in summer and in winter. */
  private static final int MORNING_HOURS = 5;

  /** Calendar days over a year of 252 run at 1.45, and these lie either side of that. */
  private static final double SLOWEST_TRADING_PACE = 1.3;

  private static final double FASTEST_TRADING_PACE = 1.6;

  /** A time that was rounded up by less than this does not reach into another day. */
  private static final double ROUNDING_DAYS = 0.1;

  /** How far a tenor's date may be from it: some days, and a share, as listings thin out. */
  private static final double TO_A_LISTED_DAY = 5 * DayCount.DAY;

  private static final double TENOR_ROUNDING = 0.2;

  private final Findings findings;
  private final List<Series> all;
  private final @Nullable Valuation valuation;
  private final boolean ownTimes;

  public ExpiryTimes(Snapshot snapshot, boolean prices, Findings findings) {
    this.findings = findings;
    all = Strips.seriesOf(snapshot.entries());
    valuation =
        snapshot.valuation() != null ? snapshot.valuation() : workedBack(snapshot.session());
    ownTimes = valuation == null || trustsOwnTimes(valuation, prices);
    if (valuation != null) {
      checkDays(valuation);
      checkTenors(valuation);
    }
  }

  public @Nullable Valuation valuation() {
    return valuation;
  }

  /** The years to the valuation date's close, on the scale of the times that are used. */
  public double untilClose() {
    return valuation == null || (ownTimes && !dated(Series::t).isEmpty() && !agreeToTheHour())
        ? 0
        : valuation.untilClose();
  }

  public Map<Series, Term> terms() {
    Map<Series, Term> terms = new HashMap<>();
    Term previous = new Term(Double.NEGATIVE_INFINITY, null);
    for (Series series : all.stream().sorted(Comparator.comparingDouble(Series::t)).toList()) {
      Term term = term(series);
      // Times worked out row by row, as the quotes came in, differ by seconds within an expiry.
      boolean same =
          Math.abs(term.t() - previous.t()) < DayCount.HOUR / 2
              && term.t() > 0 == previous.t() > 0
              && Objects.equals(term.date(), previous.date());
      previous = same ? previous : term;
      terms.put(series, previous);
    }
    return terms;
  }

  private Term term(Series series) {
    Stamp expiry = series.expiry();
    if (expiry == null || (ownTimes && !Double.isNaN(series.t()))) {
      if (expiry != null) {
        findings.note("Times to expiry are the table's own.");
      }
      return new Term(series.t(), expiry == null ? null : expiry.date());
    }
    if (valuation == null) {
      throw InputException.unreadable(
          "valuation_date", null, "is needed: " + findings.whyUndated());
    }
    Session session = valuation.session();
    LocalDate day = day(expiry, session);
    if (day.isBefore(listedDay(expiry, session))) {
      findings.note("Options dated on a Saturday expire on the Friday before, as they did then.");
    }
    if (series.morning()) {
      findings.note("AM-settled series expire 6.5 hours before PM-settled ones of the same date.");
    }
    return new Term(byDate(series, valuation), day);
  }

  /** The years to a series that has a date. */
  static double byDate(Series series, Valuation valuation) {
    Stamp expiry = Objects.requireNonNull(series.expiry());
    Session session = valuation.session();
    return valuation.yearsTo(day(expiry, session), hour(series, expiry, valuation));
  }

  private static LocalDate day(Stamp expiry, Session session) {
    LocalDate listed = listedDay(expiry, session);
    return session.neverShuts() ? listed : ListedExpiries.settlementDay(listed);
  }

  private static LocalDate listedDay(Stamp expiry, Session session) {
    return session.local(expiry).date();
  }

  /** The expiry's own time of day, unless it only marks the day. */
  private static LocalTime hour(Series series, Stamp expiry, Valuation valuation) {
    Session session = valuation.session();
    LocalTime time = session.local(expiry).time();
    if (series.morning()) {
      return session.morning();
    }
    if (time == null || time.equals(LocalTime.MIDNIGHT)) {
      return session.close();
    }
    if (session.neverShuts()) {
      return time;
    }
    boolean early = !time.isBefore(session.open().minusHours(1)) && time.isBefore(session.close());
    // At the close, only a morning counts: an hour's difference may be summer time's.
    return early
            && (!valuation.isAtClose()
                || Duration.between(time, session.close()).toHours() >= MORNING_HOURS)
        ? time
        : session.close();
  }

  /** The live series that have both a date and this time, soonest first. */
  private List<Series> dated(ToDoubleFunction<Series> time) {
    return all.stream()
        .filter(series -> series.expiry() != null)
        .filter(
            series ->
                time.applyAsDouble(series) > 0 && time.applyAsDouble(series) <= Require.MAX_YEARS)
        .sorted(Comparator.comparingDouble(time))
        .toList();
  }

  private static double counted(Series series) {
    return series.days() / DayCount.DAYS_A_YEAR;
  }

  /** From the first expiry and its time, at the pace at which the table's times run. */
  private @Nullable Valuation workedBack(Session session) {
    ToDoubleFunction<Series> time = dated(Series::t).isEmpty() ? ExpiryTimes::counted : Series::t;
    List<Series> dated = dated(time);
    if (dated.isEmpty()) {
      return null;
    }
    Series first = dated.get(0);
    Series last = dated.get(dated.size() - 1);
    LocalDate expiry = Objects.requireNonNull(first.expiry()).date();
    double span = DayCount.years(expiry, Objects.requireNonNull(last.expiry()).date());
    double gained = time.applyAsDouble(last) - time.applyAsDouble(first);
    // Business days run unevenly, so only a pace far from the calendar's can be measured.
    double pace =
        span > 0 && gained / span > SLOWEST_TRADING_PACE && gained / span < FASTEST_TRADING_PACE
            ? gained / span
            : 1;
    LocalDate day =
        expiry.minusDays(
            (long)
                Math.ceil(time.applyAsDouble(first) / pace * DayCount.DAYS_A_YEAR - ROUNDING_DAYS));
    // Years on the calendar's pace are used as they are, so their day must stay too.
    Valuation close =
        dated(Series::t).isEmpty() || pace != 1
            ? session.lastClose(day)
            : session.valuation(Stamp.of(day));
    findings.note(
        "Valuation date "
            + close
            + ", worked back from the first expiry and its time"
            + (close.date().equals(day) ? "." : ": the last close before " + day + "."));
    return close;
  }

  private static double excess(Series series, double time, Valuation valuation) {
    return time - byDate(series, valuation);
  }

  /** The first series whose time is off, by more than the slack, from its date and this shift. */
  private Optional<Series> firstOff(
      ToDoubleFunction<Series> time, Valuation at, double shift, double slack) {
    return dated(time).stream()
        .filter(
            series -> {
              double own = time.applyAsDouble(series);
              // A table may count to the Saturday on which an old option was dated.
              double saturday =
                  DayCount.years(
                      day(Objects.requireNonNull(series.expiry()), at.session()),
                      listedDay(series.expiry(), at.session()));
              double excess = excess(series, own, at) - shift;
              return Math.min(Math.abs(excess), Math.abs(excess - saturday)) > slack + DRIFT * own;
            })
        .findFirst();
  }

  private boolean agreeToTheHour() {
    return valuation != null && firstOff(Series::t, valuation, 0, DayCount.HOUR).isEmpty();
  }

  /** Vols are quoted on the table's own times. Prices are not, so for them the dates win. */
  private boolean trustsOwnTimes(Valuation at, boolean prices) {
    List<Series> dated = dated(Series::t);
    Optional<Series> off = firstOff(Series::t, at, 0, UNKNOWN_HOURS);
    if (off.isEmpty()) {
      boolean coarse = prices && !at.isAtClose() && !agreeToTheHour();
      if (coarse) {
        findings.note("Times to expiry are from the dates and the time of day, not the table's.");
      }
      return !coarse;
    }
    double shift = excess(dated.get(0), dated.get(0).t(), at);
    if (Math.abs(shift) > COUNTING && firstOff(Series::t, at, shift, UNKNOWN_HOURS).isEmpty()) {
      findings.warn(
          CONTRADICTION,
          "The table's own times to expiry, which are used, point to "
              + at.date().minusDays(Math.round(shift * DayCount.DAYS_A_YEAR))
              + ", not "
              + at.date()
              + ". Correct valuation_date, or remove the column of times.");
      return true;
    }
    findings.warn(
        CONTRADICTION,
        "The table gives "
            + Text.number(off.get().t(), 4)
            + " years to "
            + label(off.get())
            + ", where the dates give "
            + Text.number(byDate(off.get(), at), 4)
            + ": it has another day count, such as 252 days a year. "
            + (prices
                ? "The dates are used; remove them to use the table's years."
                : "Its years are used, since its vols are quoted on them; remove them to use the dates."));
    return !prices;
  }

  private void checkDays(Valuation at) {
    firstOff(ExpiryTimes::counted, at, 0, COUNTING)
        .ifPresent(
            series ->
                findings.warn(
                    CONTRADICTION,
                    "The table counts "
                        + Text.number(series.days(), 5)
                        + " days to "
                        + label(series)
                        + ", which is "
                        + ChronoUnit.DAYS.between(at.date(), label(series))
                        + " days from the valuation date, "
                        + at.date()
                        + ". The dates are used; check valuation_date."));
  }

  /** A tenor is a round figure, and its date may be the nearest listed one. */
  private void checkTenors(Valuation at) {
    dated(Series::tenor).stream()
        .filter(
            series ->
                Math.abs(excess(series, series.tenor(), at))
                    > TO_A_LISTED_DAY + TENOR_ROUNDING * series.tenor())
        .findFirst()
        .ifPresent(
            series ->
                findings.warn(
                    CONTRADICTION,
                    "The tenor beside "
                        + label(series)
                        + " is not the time to it from the valuation date, "
                        + at.date()
                        + ". The dates are used; check valuation_date."));
  }

  private static LocalDate label(Series series) {
    return Objects.requireNonNull(series.expiry()).date();
  }
}
