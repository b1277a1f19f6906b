package volxl.product;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.market.Dates;
import volxl.numerics.OptionType;
import volxl.time.Holidays;

/** The text of a term sheet. Every refusal names its term. */
class Sheet {
  private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+");

  private final Options terms;

  Sheet(Options terms) {
    this.terms = terms;
  }

  static String nameOf(String key) {
    return Product.TERMS + ": " + key;
  }

  boolean has(String key) {
    return terms.text(key).isPresent();
  }

  String text(String key) {
    return terms
        .text(key)
        .orElseThrow(
            () ->
                InputException.unreadable(nameOf(key), null, "is missing; write " + key + "=..."));
  }

  /** The items of a list; none if the term is not given. */
  List<String> words(String key) {
    List<String> words =
        has(key) ? List.of(SEPARATOR.split(text(key), Payoff.MOST_TIMES)) : List.of();
    require(
        words.size() < Payoff.MOST_TIMES,
        key,
        "may list at most " + (Payoff.MOST_TIMES - 1) + " items");
    return words;
  }

  /** A ratio, a return or a vol, which may be written as a percent. */
  double number(String key) {
    return number(key, text(key));
  }

  private static double number(String key, String text) {
    return Text.decimalOrPercent(text).orElseThrow(() -> notANumber(key, text));
  }

  /** A level or a sum of money, where a percent would not say of what. */
  double amount(String key) {
    return Text.decimal(text(key)).orElseThrow(() -> notANumber(key, text(key)));
  }

  private static InputException notANumber(String key, String text) {
    return InputException.unreadable(
        nameOf(key), text, "must be a number with a decimal point; semicolons separate terms");
  }

  OptionalDouble optionalNumber(String key) {
    return has(key) ? OptionalDouble.of(number(key)) : OptionalDouble.empty();
  }

  List<Double> numbers(String key) {
    return has(key)
        ? words(key).stream().map(word -> number(key, word)).toList()
        : List.of(number(key));
  }

  double optionalReturn(String key, double largest, double fallback) {
    return has(key) ? Ratios.requireReturn(nameOf(key), number(key), largest) : fallback;
  }

  boolean flag(String key) {
    return named(key, () -> terms.flag(key, false));
  }

  OptionType type() {
    return named("type", () -> terms.text("type").map(OptionType::parse).orElse(OptionType.CALL));
  }

  <E extends Enum<E>> E choice(String key, Class<E> choices) {
    return Text.choice(nameOf(key), text(key), choices);
  }

  /** Weekends, and the calendars and dates of "holidays"; no day at all if that is "never". */
  Predicate<LocalDate> closedDays() {
    if (has("holidays") && text("holidays").equalsIgnoreCase("never")) {
      return day -> false;
    }
    List<String> items =
        words("holidays").stream().filter(word -> !word.equalsIgnoreCase("none")).toList();
    return named(
        "holidays",
        () ->
            new Holidays(
                    items.stream().filter(item -> !Dates.isDate(item)).toList(),
                    items.stream()
                        .filter(Dates::isDate)
                        .map(item -> date("holidays", item))
                        .toList())
                .closed());
  }

  static LocalDate date(String key, String word) {
    return Dates.date(nameOf(key), word, Dates.Order.AUTO);
  }

  private static <T> T named(String key, Supplier<T> read) {
    try {
      return read.get();
    } catch (InputException refusal) {
      throw refusal.about(nameOf(key));
    }
  }

  void require(boolean holds, String key, String reason) {
    if (!holds) {
      throw refusal(key, reason);
    }
  }

  InputException refusal(String key, String reason) {
    OptionalDouble number = Text.decimal(text(key));
    return InputException.outOfRange(
        nameOf(key), number.isPresent() ? number.getAsDouble() : text(key), reason);
  }
}
