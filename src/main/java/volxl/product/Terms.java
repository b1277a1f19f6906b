package volxl.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Tenor;
import volxl.surface.Strikes;
import volxl.surface.VolSurface;
import volxl.time.DayCount;

/**
 * Reads a term sheet against a market that no scenario has shocked, and against its past closes.
 */
final class Terms extends Sheet {
  private static final Pattern OF_THE_SPOT = Pattern.compile("(?i)(.+%)\\h?s(?:pot)?");
  private static final int MOST_FIXINGS_A_YEAR = 366;

  /** Beyond this ratio, the term "annualise" does not match how often the swap fixes. */
  private static final double ANNUALISE_MISMATCH = 1.25;

  /** A weekend more or less changes the pace of a short swap's fixings. */
  private static final int FIXINGS_OF_SLACK = 3;

  /** Six months of the calendar may be a few days short of half a year. */
  private static final double TENOR_SLACK = 5 * DayCount.DAY;

  private final Timeline timeline;
  private final Life life;
  private final double spot;
  private final double shockedSpot;
  private final Supplier<Optional<VolSurface>> surface;
  private final History history;
  private final List<Warning> warnings = new ArrayList<>();

  /**
   * Reads the trade's times.
   *
   * @param spot the level of a trade that starts today
   * @param shockedSpot the spot in the scenario, if there is one
   * @param surface for strikes such as 25DP, on the timeline's scale
   */
  Terms(
      Product product,
      Options terms,
      Timeline timeline,
      double spot,
      double shockedSpot,
      Supplier<Optional<VolSurface>> surface,
      History history) {
    super(terms);
    this.timeline = timeline;
    this.spot = spot;
    this.shockedSpot = shockedSpot;
    this.surface = surface;
    this.history = history;
    life = new LifeReader(product, new Sheet(terms), timeline).read();
    if (has("initial")) {
      require(life.start().isPast(), "initial", "is not known yet, since the start is still ahead");
      plainLevel("initial");
    }
  }

  Life life() {
    return life;
  }

  List<Warning> warnings() {
    return warnings;
  }

  private boolean startedEarlier() {
    return life.start().t() < 0;
  }

  /** The level at the start, unless that is ahead, or is past and was not given. */
  OptionalDouble knownInitial() {
    return has("initial")
            || life.start().t() == 0
            || (startedEarlier() && history.has(life.start().pastDay()))
        ? OptionalDouble.of(initial())
        : OptionalDouble.empty();
  }

  /** A trade that names neither its start nor its level may be meant to begin in the scenario. */
  boolean mayStartClearOf(Knock knock, double barrier) {
    return !has("start") && !has("initial") && knock.side() * (barrier - shockedSpot) > 0;
  }

  String nameOfInitial() {
    return has("initial") || startedEarlier() ? "the initial level" : "today's spot";
  }

  boolean startsOnADate() {
    return has("start") && Timeline.isDate(text("start"));
  }

  /** The level at a start that is not ahead. */
  double initial() {
    if (has("initial")) {
      return number("initial");
    }
    return startsOnADate() && timeline.hasClosed(life.start().pastDay())
        ? history.close(
            life.start().pastDay(), "the level at the start, unless the term initial gives it")
        : spot;
  }

  /** A level; where there is a surface, also a text such as ATM or 25DP. */
  double strike() {
    String text = text("strike");
    if (Strikes.isLevel(text) || OF_THE_SPOT.matcher(text).matches()) {
      return level("strike");
    }
    require(
        !startedEarlier(),
        "strike",
        "must be a level, or a share of the initial level such as 90%S, since a name such as ATM"
            + " would be struck again on today's market");
    return surface
        .get()
        .map(market -> Strikes.level(nameOf("strike"), text, market, life.expiry().t()))
        .orElseGet(() -> level("strike"));
  }

  /** A number, or a share of the initial level such as 90%S. */
  double level(String key) {
    Matcher share = OF_THE_SPOT.matcher(text(key));
    OptionalDouble ratio =
        share.matches()
            ? Text.decimalOrPercent(share.group(1).replace(',', '.'))
            : OptionalDouble.empty();
    if (ratio.isEmpty()) {
      return plainLevel(key);
    }
    require(life.start().isPast(), key, "must be a level, since the start is still ahead");
    return Require.positive(nameOf(key), ratio.getAsDouble() * initial());
  }

  private double plainLevel(String key) {
    double level = Require.positive(nameOf(key), amount(key));
    require(
        level < 0.1 || level > 3 || level >= spot / 100,
        key,
        "looks like a ratio, and must be a level: today's spot is " + Text.number(spot, 7));
    return level;
  }

  /** The index from 0 of the fixing that a term names by its number or its time; by default 0. */
  int fixingIndex(String key) {
    if (!has(key)) {
      return 0;
    }
    String text = text(key);
    List<Life.Moment> fixings = life.fixings();
    if (Text.decimal(text).isPresent() && !Timeline.isDate(text)) {
      return (int) Require.whole(nameOf(key), number(key), 1, fixings.size()) - 1;
    }
    require(
        Timeline.isDate(text) || (Tenor.years(text).isPresent() && !startedEarlier()),
        key,
        "must be the number of a fixing, counted from 1, or a date; or for a new trade, a tenor");
    double slack =
        Timeline.isDate(text)
            ? DayCount.DAY / 2
            : Math.min(TENOR_SLACK, (life.expiry().t() - life.start().t()) / fixings.size() / 2);
    Life.Moment from = timeline.moment(key, text);
    return IntStream.range(0, fixings.size())
        .filter(index -> fixings.get(index).t() > from.t() - slack)
        .findFirst()
        .orElseThrow(() -> refusal(key, "must not be after the last fixing"));
  }

  /** What turns the sum of the squared log returns into an annual variance. */
  double annualiser() {
    double years = life.expiry().t() - life.start().t();
    if (!has("annualise")) {
      return 1 / years;
    }
    double periods =
        Require.between(nameOf("annualise"), number("annualise"), 1, MOST_FIXINGS_A_YEAR);
    int fixings = life.fixings().size();
    double mismatch = periods * years / fixings;
    if (Math.abs(periods * years - fixings) > FIXINGS_OF_SLACK
        && Math.max(mismatch, 1 / mismatch) > ANNUALISE_MISMATCH) {
      warnings.add(
          new Warning(
              Warning.Kind.CONTRADICTION,
              Text.format(
                  "The term annualise is %s, and the trade fixes about %.0f times a year, so its"
                      + " realized variance is %s times an annual one. Give the fixings in a year.",
                  Text.show(periods), fixings / years, Text.number(mismatch, 2))));
    }
    if (text("fixings").equalsIgnoreCase("daily")
        && !has("holidays")
        && timeline.curve().valuationDate() != null) {
      warnings.add(
          new Warning(
              Warning.Kind.MISSING_INPUT,
              "Every weekday counts as a fixing, which lowers realized variance by about 4% on an"
                  + " exchange with holidays. Give the term holidays, such as NYSE; or none; or never,"
                  + " for a market that is open at weekends."));
    }
    return periods / fixings;
  }
}
