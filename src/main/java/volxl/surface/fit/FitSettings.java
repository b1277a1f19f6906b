package volxl.surface.fit;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.market.Dates;
import volxl.surface.fit.SurfaceModel.Option;
import volxl.time.Holidays;

/**
 * What a fit is told besides the quotes. {@link #parse} reads VOL_FIT's options.
 *
 * @param weights how much each quote counts; the spline goes by each quote's spread instead
 * @param theta where the SSVI family's at-the-money total variance comes from
 * @param underlying one asset, or a future for each expiry
 * @param exclude the expiries to leave out: dates, years or tenors
 * @param smoothness for the spline; null to have it find its own
 * @param weekend for the spline, a closed day's share of an open day's variance; null to infer it
 * @param holidays for the spline, the closed days of its clock
 * @param events for the spline, in any order, with no date twice
 */
@API(status = STABLE)
public record FitSettings(
    Weights weights,
    Theta theta,
    Underlying underlying,
    List<String> exclude,
    @Nullable Double smoothness,
    @Nullable Double weekend,
    Holidays holidays,
    List<Event> events) {

  /** The keys that {@link #parse} reads. */
  public static final List<String> OPTIONS =
      List.of("weights", "theta", "exclude", "underlying", "smoothness", "weekend", "holidays");

  /** The most events that a fit takes. */
  public static final int MAX_EVENTS = 1000;

  /** Where the SSVI family's at-the-money total variance comes from. */
  public enum Theta {
    /** It is fitted with the other parameters. */
    FITTED,
    /** It is the market's, made to rise where it falls. */
    MARKET
  }

  /** What the options are on. */
  public enum Underlying {
    /** One asset, so that total variance must rise with time. */
    SPOT,
    /** A future for each expiry, so that it need not. */
    FUTURES
  }

  public FitSettings {
    exclude = List.copyOf(exclude);
    events = events.stream().sorted(Comparator.comparing(Event::date)).toList();
    if (smoothness != null) {
      Require.between(Options.nameOf("smoothness"), smoothness, 0.001, 100);
    }
    if (weekend != null) {
      Require.between(Options.nameOf("weekend"), weekend, 0, 1);
    }
    Require.whole("events: rows", events.size(), 0, MAX_EVENTS);
    for (int index = 1; index < events.size(); index++) {
      if (events.get(index).date().equals(events.get(index - 1).date())) {
        throw InputException.unreadable("events", events.get(index).date(), "is given twice");
      }
    }
  }

  /** The defaults, with these weights. */
  public static FitSettings of(Weights weights) {
    return new FitSettings(
        weights, Theta.FITTED, Underlying.SPOT, List.of(), null, null, Holidays.NONE, List.of());
  }

  /**
   * Reads options such as "weekend=0.2; holidays=NYSE; exclude=2025-03-07, 2025-03-14".
   *
   * @throws InputException for an unknown key, or a value that makes no sense
   */
  public static FitSettings parse(Options options, List<Event> events) {
    options.only(OPTIONS);
    List<String> closed = items(options, "holidays");
    return new FitSettings(
        options.choice("weights", Weights.VEGA),
        options.choice("theta", Theta.FITTED),
        options.choice("underlying", Underlying.SPOT),
        items(options, "exclude"),
        number(options, "smoothness"),
        number(options, "weekend"),
        new Holidays(
            closed.stream().filter(item -> !Dates.isDate(item)).toList(),
            closed.stream()
                .filter(Dates::isDate)
                .map(item -> Dates.date(Options.nameOf("holidays"), item, Dates.Order.AUTO))
                .toList()),
        events);
  }

  private static @Nullable Double number(Options options, String key) {
    return options.text(key).map(text -> options.number(key).orElseThrow()).orElse(null);
  }

  /** Commas separate items, but for that of Mar 7, 2025. So does a space after 2025-03-07. */
  private static List<String> items(Options options, String key) {
    return options.text(key).stream()
        .flatMap(text -> Arrays.stream(text.split(",(?! ?\\d{4}\\s*(?:,|$))", -1)))
        .flatMap(item -> Arrays.stream(item.split("(?<=\\d{4}-\\d\\d-\\d\\d)\\s+", -1)))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  boolean isFutures() {
    return underlying == Underlying.FUTURES;
  }

  /** A setting that a model would ignore is refused: its user would trust the wrong surface. */
  void checkFor(SurfaceModel model) {
    String instead = "; the model is " + Text.word(model);
    Optional<String> forSpline =
        smoothness != null ? Optional.of(Options.nameOf("smoothness")) : clockSetting();
    if (!model.accepts(Option.CLOCK_AND_SMOOTHNESS) && forSpline.isPresent()) {
      throw InputException.unreadable(
          forSpline.get(),
          null,
          "is for the model " + SurfaceModel.accepting(Option.CLOCK_AND_SMOOTHNESS) + instead);
    }
    if (!model.accepts(Option.THETA) && theta == Theta.MARKET) {
      throw InputException.unreadable(
          Options.nameOf("theta"), "market", "is for the SSVI family" + instead);
    }
    if (isFutures() && !model.accepts(Option.FUTURES)) {
      throw InputException.unreadable(
          Options.nameOf("underlying"),
          "futures",
          "needs a model with a smile for each expiry: "
              + SurfaceModel.accepting(Option.FUTURES)
              + instead);
    }
    if (isFutures() && !events.isEmpty()) {
      throw InputException.unreadable(
          "events",
          null,
          "cannot be used with underlying=futures, where expiries share no variance");
    }
  }

  /** The name of the first setting given that only a variance clock can use. */
  Optional<String> clockSetting() {
    if (weekend != null) {
      return Optional.of(Options.nameOf("weekend"));
    }
    if (!holidays.equals(Holidays.NONE)) {
      return Optional.of(Options.nameOf("holidays"));
    }
    return events.isEmpty() ? Optional.empty() : Optional.of("events");
  }
}
