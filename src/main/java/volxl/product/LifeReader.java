package volxl.product;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.market.Tenor;
import volxl.product.Life.Moment;
import volxl.time.DayCount;

/** Reads the terms start, expiry, fixings and holidays. */
final class LifeReader {
  private enum Frequency {
    DAILY(252),
    WEEKLY(52),
    MONTHLY(12),
    QUARTERLY(4);

    private final int inAYear;

    Frequency(int inAYear) {
      this.inAYear = inAYear;
    }

    LocalDate after(LocalDate start, int periods) {
      return switch (this) {
        case DAILY -> start.plusDays(periods);
        case WEEKLY -> start.plusWeeks(periods);
        case MONTHLY -> start.plusMonths(periods);
        case QUARTERLY -> start.plusMonths(3L * periods);
      };
    }
  }

  private static final String FIXINGS = "fixings";
  private static final int MOST_FIXINGS = Payoff.MOST_TIMES - 1;

  /** A number of fixings in this range is most likely one date, as Excel counts them. */
  private static final double EARLIEST_SERIAL_DATE = 30_000;

  private static final double LATEST_SERIAL_DATE = 60_000;

  /** A last month or quarter of fewer days joins the period before it, as on term sheets. */
  private static final int SHORTEST_STUB = 7;

  private final Product product;
  private final Sheet sheet;
  private final Timeline timeline;
  private final Moment start;

  LifeReader(Product product, Sheet sheet, Timeline timeline) {
    this.product = product;
    this.sheet = sheet;
    this.timeline = timeline;
    start = start();
  }

  /** Whether any of a trade's times is a date, which ties it to the market's own day. */
  static boolean hasDates(Sheet sheet) {
    return Stream.concat(
            Stream.of("start", "expiry").filter(sheet::has).map(sheet::text),
            sheet.words(FIXINGS).stream())
        .anyMatch(Timeline::isDate);
  }

  private Moment start() {
    boolean forwardStart = product == Product.FORWARD_START;
    if ((!forwardStart && !sheet.has("start"))
        || Text.decimal(sheet.text("start")).orElse(1) == 0) {
      return timeline.now();
    }
    Moment given = timeline.moment("start", sheet.text("start"));
    // During its first day a trade is struck at the spot, but a forward start waits for the close.
    boolean today = given.day() != null && given.day().equals(timeline.today());
    return today && !given.isPast() && !forwardStart ? timeline.now() : given;
  }

  Life read() {
    if (!product.has(FIXINGS)) {
      return new Life(start, List.of(), expiry(), false);
    }
    String text = sheet.text(FIXINGS);
    if (text.equalsIgnoreCase("continuous")) {
      return continuous();
    }
    if (text.chars().allMatch(Character::isLetter)) {
      return periodic(frequency(text));
    }
    var unused = sheet.closedDays(); // they move no listed fixing, but a misspelt name is refused
    OptionalDouble count = Text.decimal(text);
    return count.isPresent() && !isOneDate(count.getAsDouble())
        ? even((int) Require.whole(Sheet.nameOf(FIXINGS), count.getAsDouble(), 1, MOST_FIXINGS))
        : listed();
  }

  private Frequency frequency(String word) {
    return Arrays.stream(Frequency.values())
        .filter(frequency -> frequency.name().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.unreadable(
                    Sheet.nameOf(FIXINGS),
                    word,
                    "must be a count, a list of times, daily, weekly, monthly or quarterly; or,"
                        + " for a barrier, continuous"));
  }

  private boolean isOneDate(double number) {
    return timeline.curve().valuationDate() != null
        && number > EARLIEST_SERIAL_DATE
        && number < LATEST_SERIAL_DATE;
  }

  private Moment expiry() {
    return checked("expiry", moment("expiry", sheet.text("expiry")));
  }

  private Moment checked(String key, Moment expiry) {
    if (expiry.isPast() && !sheet.has("start")) {
      throw sheet.refusal(key, afterValuation("; a trade that has expired needs its start"));
    }
    sheet.require(
        start.t() < expiry.t(), sheet.has("start") ? "start" : key, "must be before the expiry");
    return expiry;
  }

  private String afterValuation(String otherwise) {
    return "must be after the valuation date, " + timeline.today() + otherwise;
  }

  private Moment moment(String key, String word) {
    sheet.require(
        start.t() >= 0 || Tenor.years(word).isEmpty(),
        key,
        "is a tenor, which counts from today and not from the trade's start; give a date");
    return timeline.moment(key, word);
  }

  private Life even(int count) {
    Moment expiry = expiry();
    List<Moment> fixings = new ArrayList<>();
    for (int fixing = 1; fixing < count; fixing++) {
      fixings.add(onADay(start.t() + (expiry.t() - start.t()) * ((double) fixing / count)));
    }
    fixings.add(expiry);
    return life(fixings, expiry);
  }

  /** A count names no days, so a fixing that has passed has a close only if it fell on one. */
  private Moment onADay(double t) {
    double minute = DayCount.HOUR / 60;
    if (t > minute || start.t() >= 0) {
      return new Moment(t, null);
    }
    Moment close = timeline.close(timeline.dayOf(new Moment(t, null)));
    sheet.require(
        Math.abs(close.t() - t) < minute,
        FIXINGS,
        Text.format(
            "puts a past fixing between the close of %s and the next; list the dates, or write"
                + " daily, weekly, monthly or quarterly",
            close.pastDay()));
    return close;
  }

  private Life listed() {
    List<Moment> fixings =
        sheet.words(FIXINGS).stream().map(word -> moment(FIXINGS, word)).toList();
    sheet.require(
        IntStream.range(1, fixings.size())
            .allMatch(index -> fixings.get(index).t() > fixings.get(index - 1).t()),
        FIXINGS,
        "must be a count, or rising times with commas between them");
    // An average or a barrier may fix on its first day, and needs no start to read its past.
    boolean levelsAlone = product == Product.ASIAN || product == Product.BARRIER;
    double first = fixings.get(0).t();
    if (sheet.has("start")) {
      sheet.require(
          first > start.t() || (levelsAlone && first == start.t()),
          FIXINGS,
          "must come after the start, " + sheet.text("start"));
    } else if (first <= 0 && !levelsAlone) {
      throw sheet.refusal(FIXINGS, afterValuation(", unless an earlier start is given"));
    }
    Moment last = fixings.get(fixings.size() - 1);
    Moment expiry = sheet.has("expiry") ? expiry() : checked(FIXINGS, last);
    sheet.require(
        last.t() <= expiry.t() + Math.abs(expiry.t()) * Schedule.ROUNDING,
        FIXINGS,
        "must not go beyond the expiry");
    return life(fixings, expiry);
  }

  private Life periodic(Frequency frequency) {
    Moment expiry = expiry();
    if (timeline.curve().valuationDate() == null) {
      if (sheet.has("holidays")) {
        throw sheet.refusal("holidays", "needs a model that comes from dated quotes");
      }
      long count = Math.max(1, Math.round(frequency.inAYear * (expiry.t() - start.t())));
      return even(requireFewEnough(count));
    }
    List<Moment> fixings = openDays(frequency, expiry);
    sheet.require(!fixings.isEmpty(), FIXINGS, "finds no open day after the start, to the expiry");
    return life(fixings, expiry);
  }

  /** Each period's end, or the next open day; the last is the last open day up to the expiry. */
  private List<Moment> openDays(Frequency frequency, Moment expiry) {
    Predicate<LocalDate> closed = sheet.closedDays();
    LocalDate first = timeline.dayOf(start);
    LocalDate last = timeline.dayOf(expiry);
    while (closed.test(last) && last.isAfter(first)) {
      last = last.minusDays(1);
    }
    LocalDate latest = last.minusDays(shortestStub(frequency, expiry));
    List<Moment> fixings = new ArrayList<>();
    LocalDate day = first;
    for (int period = 1; !frequency.after(first, period).isAfter(latest); period++) {
      if (frequency.after(first, period).isAfter(day)) {
        day = frequency.after(first, period);
        while (closed.test(day)) {
          day = day.plusDays(1);
        }
        if (!day.isAfter(latest)) {
          fixings.add(timeline.close(day));
        }
      }
    }
    if (last.isAfter(first)) {
      Moment close = timeline.close(last);
      fixings.add(last.equals(expiry.day()) || close.t() > expiry.t() ? expiry : close);
    }
    return fixings;
  }

  private static int shortestStub(Frequency frequency, Moment expiry) {
    return switch (frequency) {
      case DAILY -> 1;
      case WEEKLY -> expiry.day() == null ? 2 : 1; // a year is 52 weeks, and a day over
      case MONTHLY, QUARTERLY -> SHORTEST_STUB;
    };
  }

  private Life continuous() {
    sheet.require(product == Product.BARRIER, FIXINGS, "is only for a barrier");
    sheet.require(
        start.isPast(), FIXINGS, "is not supported with a start that is still ahead; write daily");
    Moment expiry = expiry();
    List<Moment> passed =
        start.t() < 0
            ? openDays(Frequency.DAILY, expiry).stream().filter(Moment::isPast).toList()
            : List.of();
    return new Life(start, passed, expiry, true);
  }

  private Life life(List<Moment> fixings, Moment expiry) {
    requireFewEnough(fixings.stream().filter(fixing -> !fixing.isPast()).count());
    return new Life(start, fixings, expiry, false);
  }

  private int requireFewEnough(long count) {
    sheet.require(
        count <= MOST_FIXINGS,
        FIXINGS,
        "makes " + count + " fixings to come, and the limit is " + MOST_FIXINGS);
    return (int) count;
  }
}
