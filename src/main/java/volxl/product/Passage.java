package volxl.product;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import volxl.core.InputException;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.surface.ForwardCurve;
import volxl.time.DayCount;
import volxl.time.Holidays;

/** The real days between two markets of one underlying, with the closes that they had. */
final class Passage {
  private static final double A_MINUTE = DayCount.HOUR / 60;

  /** A time between closes takes the latest one, which a long weekend may put so many days back. */
  private static final int LONGEST_CLOSURE = 4;

  private final Timeline timeline;
  private final ForwardCurve later;
  private final double years;
  private final History history;
  private final List<Warning> warnings = new ArrayList<>();

  Passage(ForwardCurve earlier, ForwardCurve later, double years, PastCloses closes) {
    timeline = new Timeline(earlier, 0);
    this.later = later;
    this.years = years;
    history = new History(closes, later, null, Set.of());
  }

  Contract carry(Contract contract) {
    return contract
        .watch()
        .map(watch -> watched(contract, watch))
        .orElse(contract)
        .after(years, this::level);
  }

  List<Warning> warnings() {
    return Warning.merged(warnings, history.check(Optional.empty()));
  }

  private boolean isDated() {
    return timeline.curve().valuationDate() != null && later.valuationDate() != null;
  }

  private double level(double t) {
    if (!isDated()) {
      if (t < years - A_MINUTE) {
        throw InputException.notFound(
            PastCloses.ARGUMENT,
            null,
            "cannot give a fixing between two surfaces that have no dates");
      }
      return later.forward(0);
    }
    Optional<LocalDate> quoted =
        timeline.curve().expiries().stream()
            .filter(expiry -> expiry.t() == t && expiry.date() != null)
            .map(Expiry::date)
            .findFirst();
    LocalDate day = quoted.orElseGet(() -> timeline.dayOf(new Life.Moment(t, null)));
    if (!new Timeline(later, 0).hasClosed(day)) {
      return later.forward(0); // an option that was settled this morning
    }
    boolean onAClose = quoted.isPresent() || Math.abs(timeline.close(day).t() - t) < A_MINUTE;
    for (int back = 0; !onAClose && back <= LONGEST_CLOSURE; back++) {
      if (timeline.hasClosed(day.minusDays(back))) {
        return timeline.curve().forward(0);
      }
      if (history.has(day.minusDays(back))) {
        return history.close(day.minusDays(back), "a fixing");
      }
    }
    return history.close(day, "a fixing");
  }

  private Contract watched(Contract contract, Stepped.Watch watch) {
    double end = Math.min(years, contract.schedule().expiry());
    Contract seen = end < years ? contract.seenAt(level(end)) : contract.seenAt(later.forward(0));
    if (!isDated()) {
      return seen;
    }
    List<LocalDate> days =
        timeline
            .today()
            .datesUntil(timeline.dayOf(new Life.Moment(end, null)).plusDays(2))
            .filter(day -> !timeline.hasClosed(day) && timeline.close(day).t() < end + A_MINUTE)
            .toList();
    for (LocalDate day : days) {
      seen = history.has(day) ? seen.seenAt(history.extreme(day, watch, "a fixing")) : seen;
    }
    if (seen.watch().isPresent()) {
      history.doubtTouches(days, watch);
      doubtMissing(days);
    }
    return seen;
  }

  private void doubtMissing(List<LocalDate> days) {
    List<String> missing =
        days.stream()
            .filter(Holidays.NONE.closed().negate())
            .filter(day -> !history.has(day) && !day.equals(later.valuationDate()))
            .map(LocalDate::toString)
            .toList();
    if (!missing.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.MISSING_INPUT,
              "A continuous barrier is taken as untouched on "
                  + Text.some(missing)
                  + ", which have no close. Give the closes, unless the exchange was shut."));
    }
  }
}
