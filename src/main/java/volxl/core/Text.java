package volxl.core;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Values to and from the words of messages and arguments, the same in every locale. */
@API(status = INTERNAL)
public final class Text {
  private static final int LONGEST_SHOWN = 200;
  private static final int MOST_NAMED = 12;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d{1,3})?+");

  private Text() {}

  /** A value for a message: text quoted, on one line and cut short; null as nothing. */
  public static String show(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Number number) {
      return number(number.doubleValue(), 15);
    }
    if (value instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    String text = value.toString();
    if (text.length() > LONGEST_SHOWN) {
      text = text.substring(0, LONGEST_SHOWN) + "...";
    }
    return '"' + oneLine(text) + '"';
  }

  /** The first dozen names, and how many more there are. */
  public static String some(List<String> names) {
    int shown = Math.min(MOST_NAMED, names.size());
    return String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }

  /** With spaces for line breaks and other control characters, so that a report keeps its lines. */
  public static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** A number to at most so many significant digits, with no trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size >= 1e-6 && size < 1e12 ? rounded.toPlainString() : rounded.toString();
  }

  /** {@link String#format} with a decimal point whatever the user's locale. */
  @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not a dependency
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Reads a plain decimal such as 0.2 or 1e5: no separators, no units, no NaN. */
  public static OptionalDouble decimal(String text) {
    String stripped = text.strip();
    double plain = PlainDecimal.valueOrNaN(stripped);
    if (!Double.isNaN(plain)) {
      return OptionalDouble.of(plain);
    }
    if (!DECIMAL.matcher(stripped).matches()) {
      return OptionalDouble.empty();
    }
    double value = Double.parseDouble(stripped);
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Reads a plain {@link #decimal}, or one with a percent sign after it: "-5%" is -0.05. */
  public static OptionalDouble decimalOrPercent(String text) {
    String stripped = text.strip();
    if (!stripped.endsWith("%")) {
      return decimal(stripped);
    }
    OptionalDouble percent = decimal(stripped.substring(0, stripped.length() - 1));
    return percent.isPresent() ? OptionalDouble.of(percent.getAsDouble() / 100) : percent;
  }

  /** The word that users write for a constant: SMALL_ETA is "small-eta". */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant whose {@link #word} this is, in any case; a refusal lists the known words. */
  public static <E extends Enum<E>> E choice(String argument, String word, Class<E> choices) {
    String name = word.strip().replace('-', '_');
    E[] constants = choices.getEnumConstants();
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(name)) {
        return constant;
      }
    }
    String known = Arrays.stream(constants).map(Text::word).collect(Collectors.joining(", "));
    throw InputException.unreadable(argument, word, "must be one of " + known);
  }
}
