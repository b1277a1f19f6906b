package volxl.product;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;
import volxl.time.DayCount;

/** One underlying's closes up to a market's instant, checked against that market's spot. */
final class History {
  /** A move by this factor is most likely a split: three for two is the smallest common one. */
  private static final double LIKE_A_SPLIT = Math.log(1.4);

  private static final double SUSPECT = Math.log(1.2);

  /** A move between two closes is never doubted within so many standard deviations. */
  private static final double DEVIATIONS = 5;

  /** A smaller split shows only against the vol. An index's worst days are just within this. */
  private static final double WILD_DEVIATIONS = 10;

  /** Below that at the lowest vol. It spares most days a look at the surface. */
  private static final double NEVER_DOUBTED = 0.1;

  /** The step from the last close to the spot also tells another product, so it has less room. */
  private static final double DEVIATIONS_TO_THE_SPOT = 8;

  /** Quotes are often taken minutes before the close. */
  private static final double DEVIATIONS_AT_THE_CLOSE = 2;

  /** A close this near a continuous barrier may hide a touch during its day. */
  private static final double DEVIATIONS_WITHIN_A_DAY = 2;

  private static final double LOWEST_VOL = 0.2;
  private static final double VOL_WITHOUT_SMILES = 0.4;
  private static final double A_MONTH = 1.0 / 12;
  private static final double A_TRADING_DAY = 1.0 / 252;

  private final PastCloses closes;
  private final ForwardCurve curve;
  private final @Nullable VarianceModel smiles;
  private final Set<LocalDate> trueJumps;
  private final List<Warning> warnings = new ArrayList<>();
  private PastCloses.@Nullable Series series;
  private @Nullable LocalDate earliestRead;

  History(
      PastCloses closes,
      ForwardCurve curve,
      @Nullable VarianceModel smiles,
      Set<LocalDate> trueJumps) {
    this.closes = closes;
    this.curve = curve;
    this.smiles = smiles;
    this.trueJumps = trueJumps;
  }

  private PastCloses.Series series() {
    if (series == null) {
      series = closes.of(curve.underlying(), warnings);
    }
    return series;
  }

  private LocalDate today() {
    return Objects.requireNonNull(curve.valuationDate());
  }

  boolean has(LocalDate day) {
    return series().on(day).isPresent();
  }

  /**
   * A day's close. Where the quotes are of today's close, their spot stands in for it.
   *
   * @param role what the day is to the trade
   */
  double close(LocalDate day, String role) {
    if (!has(day) && day.equals(today()) && curve.untilClose() == 0) {
      return curve.fixing();
    }
    return read(day, role).close();
  }

  private PastCloses.Day read(LocalDate day, String role) {
    PastCloses.Day found = series().on(day).orElseThrow(() -> missing(day, role));
    if (earliestRead == null || day.isBefore(earliestRead)) {
      earliestRead = day;
    }
    return found;
  }

  private InputException missing(LocalDate day, String role) {
    List<PastCloses.Day> days = series().days();
    String where =
        days.isEmpty()
            ? "Give the argument closes, a table of dates and closes"
            : Text.format(
                "The closes run from %s to %s",
                days.get(0).date(), days.get(days.size() - 1).date());
    return InputException.notFound(
        PastCloses.ARGUMENT,
        null,
        Text.format("the close of %s is missing, and is needed as %s. %s", day, role, where));
  }

  /** The furthest that the spot is known to have gone on a day, towards a continuous barrier. */
  double extreme(LocalDate day, Stepped.Watch watch, String role) {
    double close = close(day, role);
    Optional<Double> extreme =
        series().on(day).map(found -> watch.side() > 0 ? found.high() : found.low());
    return extreme.orElse(close);
  }

  /** How far today has gone towards a continuous barrier, if it is not over and the table says. */
  Optional<Double> extremeSoFar(Stepped.Watch watch) {
    return curve.valuationDate() != null
            && curve.untilClose() > 0
            && closes.mayBeOf(curve.underlying())
        ? series().on(today()).map(found -> watch.side() > 0 ? found.high() : found.low())
        : Optional.empty();
  }

  /** Warns of the days that have only a close, and one so near that they may have touched. */
  void doubtTouches(List<LocalDate> days, Stepped.Watch watch) {
    List<String> near =
        days.stream()
            .flatMap(day -> series().on(day).stream())
            .filter(day -> (watch.side() > 0 ? day.high() : day.low()) == null)
            .filter(
                day ->
                    Math.abs(Math.log(day.close() / watch.level()))
                        < DEVIATIONS_WITHIN_A_DAY * deviation(0))
            .map(day -> day.date().toString())
            .toList();
    if (!near.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.MISSING_INPUT,
              "The barrier is continuous, and is taken as untouched from the closes alone, though"
                  + " they came near it on "
                  + Text.some(near)
                  + ". Give the closes the columns high and low."));
    }
  }

  /**
   * Checks that the closes which were read lead up to the spot, and gives the warnings.
   *
   * @param start the trade's start and its initial level, if that was given as a term
   */
  List<Warning> check(Optional<PastCloses.Day> start) {
    LocalDate from = start.map(PastCloses.Day::date).orElse(earliestRead);
    if (from == null) {
      return List.of();
    }
    LocalDate end = curve.untilClose() > 0 ? today() : today().plusDays(1);
    List<PastCloses.Day> days =
        earliestRead == null && !closes.mayBeOf(curve.underlying())
            ? List.of()
            : series().days().stream()
                .filter(day -> !day.date().isBefore(from) && day.date().isBefore(end))
                .toList();
    if (days.isEmpty()) {
      start.ifPresent(this::doubtInitial);
      return warnings;
    }
    PastCloses.Day last = days.get(days.size() - 1);
    double allowed =
        last.date().equals(today()) && curve.untilClose() == 0
            ? DEVIATIONS_AT_THE_CLOSE * deviation(0)
            : Math.min(
                DEVIATIONS_TO_THE_SPOT * deviation(DayCount.years(last.date(), today())),
                room(last.date(), today(), LIKE_A_SPLIT));
    if (isBeyond(last.close(), curve.fixing(), allowed, today())) {
      throw broken(describe(last), "today's spot is " + Text.number(curve.fixing(), 7), today());
    }
    double usual = DEVIATIONS * deviation(DayCount.years(last.date(), today()));
    if (isBeyond(last.close(), curve.fixing(), usual, today())) {
      doubt(describe(last), "today's spot is " + Text.number(curve.fixing(), 7), today());
    }
    start.ifPresent(
        initial ->
            checkMove("the term initial is " + Text.show(initial.close()), initial, days.get(0)));
    for (int index = 1; index < days.size(); index++) {
      checkMove(describe(days.get(index - 1)), days.get(index - 1), days.get(index));
    }
    return warnings;
  }

  /** With no closes to show the way from it to the spot. */
  private void doubtInitial(PastCloses.Day initial) {
    if (isBeyond(
        initial.close(), curve.fixing(), room(initial.date(), today(), LIKE_A_SPLIT), today())) {
      doubt(
          "the term initial is " + Text.show(initial.close()),
          "today's spot is " + Text.number(curve.fixing(), 7),
          today());
    }
  }

  private void checkMove(String described, PastCloses.Day from, PastCloses.Day to) {
    if (!isBeyond(from.close(), to.close(), NEVER_DOUBTED, to.date())) {
      return;
    }
    if (isBeyond(from.close(), to.close(), room(from.date(), to.date(), LIKE_A_SPLIT), to.date())) {
      throw broken(described, describe(to), to.date());
    }
    double wild = WILD_DEVIATIONS * deviation(DayCount.years(from.date(), to.date()));
    if (isBeyond(
        from.close(),
        to.close(),
        Math.min(wild, room(from.date(), to.date(), SUSPECT)),
        to.date())) {
      doubt(described, describe(to), to.date());
    }
  }

  private void doubt(String before, String after, LocalDate day) {
    warnings.add(
        new Warning(
            Warning.Kind.BAD_QUOTES, "The closes jump: " + cause(before, after, day) + "."));
  }

  private boolean isBeyond(double from, double to, double allowed, LocalDate day) {
    return Math.abs(Math.log(to / from)) > allowed && !trueJumps.contains(day);
  }

  private double room(LocalDate from, LocalDate to, double least) {
    return Math.max(least, DEVIATIONS * deviation(DayCount.years(from, to)));
  }

  /** Of the log spot over so many years, and at least over a day. */
  private double deviation(double years) {
    double vol =
        smiles == null ? VOL_WITHOUT_SMILES : Math.sqrt(smiles.totalVariance(0, A_MONTH) / A_MONTH);
    return Math.max(LOWEST_VOL, vol) * Math.sqrt(Math.max(years, A_TRADING_DAY));
  }

  private static String describe(PastCloses.Day day) {
    return "the close of " + day.date() + " is " + Text.number(day.close(), 7);
  }

  private static InputException broken(String before, String after, LocalDate day) {
    return InputException.outOfRange(
        PastCloses.ARGUMENT, null, "do not lead up to today's spot: " + cause(before, after, day));
  }

  private static String cause(String before, String after, LocalDate day) {
    return Text.format(
        "%s, and %s. After a split, adjust the earlier closes and the trade's levels; if they are"
            + " another product's, give this one's; if the move is true, add the term jumps=%s",
        before, after, day);
  }
}
