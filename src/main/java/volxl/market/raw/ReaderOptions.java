package volxl.market.raw;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import volxl.american.Exercise;
import volxl.american.Stock;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.market.Dates;
import volxl.market.TimesOfDay;
import volxl.market.raw.RawChain.Axis;
import volxl.market.table.Header;
import volxl.market.table.Role;

/** The options that settle what a table leaves open. */
@API(status = INTERNAL)
public record ReaderOptions(Options given) {
  /** What the quoted numbers are. */
  @API(status = INTERNAL)
  public enum Values {
    AUTO,
    PRICES,
    VOLS
  }

  /** The unit of quoted vols. */
  @API(status = INTERNAL)
  public enum Units {
    AUTO,
    DECIMAL,
    PERCENT
  }

  /** What a grid has down its side. */
  @API(status = INTERNAL)
  public enum GridRows {
    AUTO,
    STRIKES,
    EXPIRIES
  }

  /** What a relative strike is measured by. */
  private enum Moneyness {
    FORWARD,
    SPOT,
    DELTA
  }

  public static final List<String> KEYS =
      List.of(
          "spot",
          "forward",
          "rate",
          "dividend",
          "expiry",
          "type",
          "root",
          "values",
          "units",
          "columns",
          "rows",
          "date_order",
          "decimal",
          "sheet",
          "close",
          "moneyness",
          "exercise",
          "name");

  public ReaderOptions {
    given.only(KEYS);
  }

  /** NaN if it is not given. */
  public double positive(String key) {
    OptionalDouble value = given.number(key);
    return value.isPresent()
        ? Require.positive(Options.nameOf(key), value.getAsDouble())
        : Double.NaN;
  }

  /** A continuously compounded rate; NaN if it is not given. */
  public double rate(String key) {
    OptionalDouble rate = given.number(key);
    return rate.isPresent()
        ? Stock.requireRate(Options.nameOf(key), rate.getAsDouble())
        : Double.NaN;
  }

  public boolean isAmerican() {
    return Exercise.parse(Options.nameOf("exercise"), given.text("exercise").orElse("european"))
        == Exercise.AMERICAN;
  }

  public Dates.Order dateOrder() {
    return given.choice("date_order", Dates.Order.AUTO);
  }

  /** The market's close, with or without its zone. */
  public Optional<TimesOfDay.TimeOfDay> close() {
    return given
        .text("close")
        .map(
            text ->
                TimesOfDay.read(Text.decimal(text).isPresent() ? Double.valueOf(text) : text)
                    .orElseThrow(
                        () ->
                            InputException.unreadable(
                                Options.nameOf("close"),
                                text,
                                "must be a time of day, such as 16:00 or 17:30 Europe/Berlin")));
  }

  /** What the option "moneyness" says that the strikes are. */
  public Optional<Axis> axis() {
    return given
        .text("moneyness")
        .map(
            word ->
                switch (Text.choice(Options.nameOf("moneyness"), word, Moneyness.class)) {
                  case FORWARD -> Axis.OVER_FORWARD;
                  case SPOT -> Axis.OVER_SPOT;
                  case DELTA -> Axis.DELTA;
                });
  }

  /** The meaning of each column in order, if the user lists them. */
  public Optional<List<Header>> columns() {
    return given
        .text("columns")
        .map(list -> Arrays.stream(list.split(",", -1)).map(ReaderOptions::column).toList());
  }

  private static Header column(String name) {
    Header header = Header.of(name.strip());
    if (header.role() == Role.SKIP && !name.strip().matches("(?i)|-|skip")) {
      throw InputException.unreadable(
          Options.nameOf("columns"),
          name.strip(),
          "must be one of "
              + Arrays.stream(Role.values())
                  .filter(Role::isOfChains)
                  .map(Text::word)
                  .collect(Collectors.joining(", "))
              + "; a quote may start with call or put");
    }
    return header;
  }
}
