package volxl.risk;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import volxl.core.InputException;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.product.PastCloses;
import volxl.product.book.Outlook;
import volxl.surface.ForwardCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.surface.bump.RestruckModel;
import volxl.surface.bump.VolSteps;
import volxl.time.DayCount;

/** The way from one surface of an underlying to a later one, a step at a time. */
final class Passage {
  static final String LATER = "later";

  /** In log terms. A split of three for two moves the spot by more. */
  private static final double LIKE_A_SPLIT = 0.35;

  private static final double DEVIATIONS = 5;
  private static final double A_MINUTE = DayCount.HOUR / 60;

  private final VolSurface earlier;
  private final VolSurface later;
  private final PastCloses closes;
  private final double years;
  private final Outlook aged;
  private final Outlook moved;
  private final Outlook carried;
  private final TreeSet<LocalDate> morningExpiries = new TreeSet<>();
  private final Set<Warning> doubts = new LinkedHashSet<>();

  Passage(VolSurface earlier, VolSurface later, PastCloses closes) {
    this.earlier = earlier;
    this.later = later;
    this.closes = closes;
    ForwardCurve before = earlier.forwards();
    years = yearsBetween(before, later.forwards());
    LocalDate from = before.valuationDate();
    LocalDate to = later.forwards().valuationDate();
    long days = from == null || to == null ? 0 : ChronoUnit.DAYS.between(from, to);
    aged = Outlook.of(Bump.over(earlier, years, days, 0));
    Outlook scenario =
        Outlook.of(Bump.over(earlier, years, days, spotChange() / before.forward(years)));
    moved =
        isScenarioOf(before, later.forwards())
            ? scenario
            : new Outlook(
                scenario.way(), scenario.market(), new Outlook.RealDays(closes, this::close, aged));
    carried = moved.on(RestruckModel.onto(later.forwards(), moved.market()));
  }

  /** Then no real day lies between them, and the spot's way is the scenario's. */
  private static boolean isScenarioOf(ForwardCurve before, ForwardCurve after) {
    return after.before() != null
        && Objects.equals(origin(after).valuationDate(), origin(before).valuationDate())
        && origin(after).untilClose() == origin(before).untilClose();
  }

  private static double yearsBetween(ForwardCurve before, ForwardCurve after) {
    LocalDate from = before.valuationDate();
    LocalDate to = after.valuationDate();
    if ((from == null) != (to == null)) {
      throw InputException.outOfRange(
          LATER, null, "and the book's surface must both have a valuation date, or neither");
    }
    double years;
    if (from == null || to == null || isScenarioOf(before, after)) {
      years = elapsed(after) - elapsed(before);
    } else {
      years = to.isBefore(from) ? -1 : before.timeOfClose(to) - after.untilClose();
    }
    if (years < -A_MINUTE / 60) {
      throw InputException.outOfRange(
          LATER,
          after.labels().get("valuation"),
          "is before the book's surface, of " + before.labels().get("valuation"));
    }
    return years < A_MINUTE / 60 ? 0 : years;
  }

  private static ForwardCurve origin(ForwardCurve curve) {
    ForwardCurve before = curve.before();
    return before == null ? curve : origin(before);
  }

  private static double elapsed(ForwardCurve curve) {
    ForwardCurve before = curve.before();
    return before == null ? 0 : curve.elapsed() + elapsed(before);
  }

  /** Where a listed contract settled, or the stock of an exercised call stood. */
  private synchronized double close(double t) {
    ForwardCurve before = earlier.forwards();
    LocalDate today = before.valuationDate();
    boolean now = t > years - A_MINUTE;
    ForwardCurve real = origin(later.forwards());
    if (today == null) {
      return real.fixing();
    }
    LocalDate day =
        before.expiries().stream()
            .filter(expiry -> expiry.t() == t && expiry.date() != null)
            .map(Expiry::date)
            .findFirst()
            .orElse(today.plusDays(Math.round((t - before.untilClose()) / DayCount.DAY)));
    boolean atTheClose = Math.abs(before.timeOfClose(day) - t) < DayCount.HOUR;
    if (now && !atTheClose) {
      return real.fixing();
    }
    if (!atTheClose) {
      morningExpiries.add(day);
    }
    List<Warning> found = new ArrayList<>();
    OptionalDouble close = closes.closeOn(before.underlying(), day, found);
    doubts.addAll(found);
    close.ifPresent(level -> checkClose(day, level));
    if (close.isEmpty() && !day.equals(real.valuationDate())) {
      throw InputException.notFound(
          "closes",
          day,
          "is missing, and a position expires on that day; give its settlement price");
    }
    return close.orElse(real.fixing());
  }

  /** A close between the two days lies near one of their spots, or between them. */
  private void checkClose(LocalDate day, double close) {
    double from = Math.log(close / earlier.forwards().forward(0));
    double to = Math.log(close / origin(later.forwards()).forward(0));
    double beyond = from * to <= 0 ? 0 : Math.min(Math.abs(from), Math.abs(to));
    double usual =
        DEVIATIONS * Math.sqrt(earlier.model().totalVariance(0, Math.max(years, DayCount.DAY)));
    String words =
        Text.format(
            "the close of %s is %s, far from the spots before and after it; it may be another"
                + " product's, or from before a split",
            day, Text.number(close, 7));
    if (beyond > Math.max(usual, LIKE_A_SPLIT)) {
      throw InputException.outOfRange("closes", null, words);
    }
    if (beyond > usual) {
      doubts.add(new Warning(Warning.Kind.BAD_QUOTES, "In the closes, " + words + "."));
    }
  }

  double days() {
    return years / DayCount.DAY;
  }

  /** From where its forward would have taken it, since theta holds that much. */
  double spotChange() {
    return later.forwards().forward(0) - earlier.forwards().forward(years);
  }

  /** The years then left to an expiry; 0 once it has passed. */
  double left(double t) {
    return carried.left(t);
  }

  /**
   * Of the strike that is now at the money, for an expiry that is so many years from the later
   * surface.
   */
  double volChange(double left) {
    return volChange(later.forwards().forward(left), left);
  }

  double volChange(double strike, double left) {
    return later.vol(strike, left) - carried.market().vol(strike, left);
  }

  /** The change in the yearly growth from the spot to the forward. */
  double carryChange(double left) {
    return Math.log(later.forwards().forward(left) / moved.market().forwards().forward(left))
        / left;
  }

  double rateChange(double left) {
    return Math.log(aged.market().forwards().discount(left) / later.forwards().discount(left))
        / left;
  }

  /**
   * The changes of vol at the money, by the years from the later surface.
   *
   * @param expiries the positions', in years on the earlier surface
   */
  VolSteps volChanges(List<Double> expiries) {
    TreeSet<Double> times = new TreeSet<>();
    later.forwards().expiries().forEach(expiry -> times.add(expiry.t()));
    expiries.forEach(t -> times.add(left(t)));
    times.removeIf(t -> t <= 0 || !later.model().covers(t) || !carried.market().model().covers(t));
    return new VolSteps(List.copyOf(times), times.stream().map(this::volChange).toList());
  }

  /** The markets after the time, the spot, the carry, the vol and the smile have moved. */
  List<Outlook> steps(VolSteps changes) {
    return List.of(
        aged, moved, carried, moved.on(changes.applyTo(carried.market())), moved.on(later));
  }

  /** The earlier market, with a share of those changes at each date. */
  Outlook nudged(VolSteps changes, double share) {
    VolSteps small =
        new VolSteps(
            changes.times().stream().map(t -> t + years).toList(),
            changes.sizes().stream().map(size -> size * share).toList());
    return Outlook.of(small.applyTo(Difference.NO_MOVE.marks(earlier)));
  }

  synchronized List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(doubts);
    double from = earlier.forwards().forward(0);
    double to = later.forwards().forward(0);
    if (Math.abs(Math.log(to / earlier.forwards().forward(years))) > LIKE_A_SPLIT
        && later.forwards().before() == null) {
      warnings.add(
          new Warning(
              Warning.Kind.CONTRADICTION,
              Text.format(
                  "The spot went from %s to %s. If that is a split or another product, the profit is"
                      + " wrong, since the strikes and quantities were not adjusted.",
                  Text.number(from, 7), Text.number(to, 7))));
    }
    if (!morningExpiries.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.MISSING_INPUT,
              "Positions that expired before the close of "
                  + Text.some(morningExpiries.stream().map(LocalDate::toString).toList())
                  + " are settled at that day's level in the closes, or at the later spot. For their"
                  + " true profit, explain them in a book of their own, with their settlement price as that day's close."));
    }
    return warnings;
  }

  /** A row for each expiry that the later surface quotes. */
  List<Explanation.Change> changes(String underlying) {
    return later.forwards().expiries().stream()
        .filter(
            expiry ->
                later.model().covers(expiry.t()) && carried.market().model().covers(expiry.t()))
        .map(expiry -> change(underlying, expiry))
        .toList();
  }

  private Explanation.Change change(String underlying, Expiry expiry) {
    double t = expiry.t();
    double old = earlier.forwards().forward(t + years);
    double deviation = Math.sqrt(later.model().totalVariance(0, t));
    return new Explanation.Change(
        underlying,
        expiry.date(),
        List.of(
            t,
            old,
            expiry.forward(),
            earlier.vol(old, t + years),
            later.vol(expiry.forward(), t),
            volChange(expiry.forward() * Math.exp(-deviation), t),
            volChange(t),
            volChange(expiry.forward() * Math.exp(deviation), t)));
  }
}
