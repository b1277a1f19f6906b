package volxl.core;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Settings written as "paths=65536; seed=7". Keys are in lower case, and their order is lost.
 *
 * @param values each key's text, as written
 */
@API(status = STABLE)
public record Options(SortedMap<String, String> values) {
  /** Every setting at its default. */
  public static final Options NONE = new Options(new TreeMap<>());

  private static final String ARGUMENT = "options";

  public Options {
    values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
  }

  /**
   * Reads pairs of key=value, between semicolons or line breaks. An empty value leaves the default.
   *
   * @throws InputException if a pair has no key or no equals sign, or a key is given twice
   */
  public static Options parse(String text) {
    SortedMap<String, String> values = new TreeMap<>();
    addPairs(values, text);
    return new Options(values);
  }

  /** Reads two columns, key and value, where a blank value leaves the default; or cells of text. */
  public static Options from(Table table) {
    if (table.columns() > 2) {
      throw InputException.unreadable(
          ARGUMENT, null, "has " + table.columns() + " columns; give two, key and value, or text");
    }
    SortedMap<String, String> values = new TreeMap<>();
    for (int row = 0; row < table.rows() && table.columns() > 0; row++) {
      String first = written(table.get(row, 0));
      String second = table.columns() == 2 ? written(table.get(row, 1)) : "";
      if (table.columns() == 1 || first.contains("=")) {
        addPairs(values, first + ";" + second);
      } else if (!second.isEmpty()) {
        add(values, first, second);
      }
    }
    return new Options(values);
  }

  private static String written(@Nullable Object cell) {
    if (cell instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
      return Long.toString(number.longValue());
    }
    return cell == null ? "" : cell.toString().strip();
  }

  private static void addPairs(SortedMap<String, String> values, String text) {
    for (String pair : text.split("[;\\n]", -1)) {
      int equals = pair.indexOf('=');
      if (equals >= 0) {
        add(values, pair.substring(0, equals), pair.substring(equals + 1).strip());
      } else if (!pair.isBlank()) {
        throw InputException.unreadable(
            ARGUMENT, pair.strip(), "must be key=value, with semicolons between pairs");
      }
    }
  }

  private static void add(SortedMap<String, String> values, String writtenKey, String value) {
    String key = writtenKey.strip().toLowerCase(Locale.ROOT);
    if (key.isEmpty()) {
      throw InputException.unreadable(ARGUMENT, value, "has no key; write key=value");
    }
    if (!value.isEmpty() && values.put(key, value) != null) {
      throw InputException.unreadable(ARGUMENT, key, "is given twice");
    }
  }

  /** Refuses any key but these, and lists them. */
  public Options only(List<String> known) {
    for (String key : values.keySet()) {
      if (!known.contains(key)) {
        throw InputException.unreadable(
            ARGUMENT, key, "is not a known option; the options are " + String.join(", ", known));
      }
    }
    return this;
  }

  /** A key's text; empty if it is not given. */
  public Optional<String> text(String key) {
    return Optional.ofNullable(values.get(key));
  }

  /**
   * A key's finite number; empty if it is not given.
   *
   * @throws InputException if its text is not a plain decimal
   */
  public OptionalDouble number(String key) {
    String text = values.get(key);
    if (text == null) {
      return OptionalDouble.empty();
    }
    OptionalDouble number = Text.decimal(text);
    if (number.isEmpty()) {
      throw InputException.unreadable(
          nameOf(key), text, "must be a number with a decimal point; semicolons separate options");
    }
    return number;
  }

  /** A whole number, both ends accepted. */
  public long whole(String key, long fallback, long lowest, long highest) {
    OptionalDouble number = number(key);
    return number.isEmpty()
        ? fallback
        : Require.whole(nameOf(key), number.getAsDouble(), lowest, highest);
  }

  /** A simulation's seed: 1 by default, and no larger than a cell holds exactly. */
  public long seed() {
    return whole("seed", 1, 0, 1L << 53);
  }

  /**
   * The constant that a key names, in any case and with hyphens for underscores; or the fallback.
   *
   * @throws InputException for another word, listing the known ones
   */
  public <E extends Enum<E>> E choice(String key, E fallback) {
    return text(key)
        .map(word -> Text.choice(nameOf(key), word, fallback.getDeclaringClass()))
        .orElse(fallback);
  }

  /**
   * Reads true, yes or 1, and false, no or 0; the fallback if the key is not given.
   *
   * @throws InputException for any other text
   */
  public boolean flag(String key, boolean fallback) {
    String text = values.get(key);
    if (text == null) {
      return fallback;
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw InputException.unreadable(nameOf(key), text, "must be true or false");
    };
  }

  /** How a refusal names an option. */
  public static String nameOf(String key) {
    return ARGUMENT + ": " + key;
  }
}
