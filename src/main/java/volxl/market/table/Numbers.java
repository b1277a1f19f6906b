package volxl.market.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.PlainDecimal;
import volxl.core.Table;
import volxl.core.Text;

/** Turns numbers written as text into numbers, with the decimal mark that the table shows. */
@API(status = INTERNAL)
public final class Numbers {
  /** The decimal mark. */
  public enum Mark {
    AUTO,
    POINT,
    COMMA
  }

  private static final int LONGEST = 40;
  private static final Pattern DECORATION = Pattern.compile("[$€£¥₹%'’\\h]");
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[+-]?(([1-9]\\d{0,2}(,\\d{2,3})*,\\d{3}|\\d+)(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?(([1-9]\\d{0,2}(\\.\\d{3})+|\\d+)(,\\d+)?|,\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern SPACED_GROUPS = Pattern.compile("\\d\\h+(?!\\d{3}(\\D|$))\\d");
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)[-–—.\\h]*|#?n[/.]?a\\.?( .*)?|nan|null|none|#[a-z/0]+[!?]");

  private Numbers() {}

  /**
   * The table with its numbers as numbers, and "-", "N/A" and the like as blanks. "18%" is 0.18. A
   * cell such as 1,234 follows the rest of its column, or else of the table.
   */
  public static Table convert(String argument, Table table, Mark mark) {
    Mark[] marks = new Mark[table.columns()];
    Set<Mark> seen = EnumSet.noneOf(Mark.class);
    for (int column = 0; column < marks.length; column++) {
      marks[column] = mark == Mark.AUTO ? evidence(argument, table, column) : mark;
      seen.add(marks[column]);
    }
    seen.remove(Mark.AUTO);
    Mark usual = seen.size() == 1 ? seen.iterator().next() : Mark.AUTO;
    Column[] columns = new Column[marks.length];
    Arrays.setAll(columns, at -> new Column(argument, marks[at] == Mark.AUTO ? usual : marks[at]));
    List<@Nullable Object[]> rows = new ArrayList<>(table.rows());
    for (int row = 0; row < table.rows(); row++) {
      rows.add(convertRow(table, row, columns));
    }
    return Table.of(rows);
  }

  private static @Nullable Object[] convertRow(Table table, int row, Column[] columns) {
    @Nullable Object[] cells = new Object[columns.length];
    for (int at = 0; at < cells.length; at++) {
      Object cell = table.get(row, at);
      cells[at] = cell instanceof String text ? columns[at].value(text, row) : cell;
    }
    return cells;
  }

  /** Reads a column's text. Most cells repeat the one above, or are too plain to need a pattern. */
  private static final class Column {
    private final String argument;
    private final Mark mark;
    private final Map<String, @Nullable Object> known = new HashMap<>();
    private String above = "";
    private @Nullable Object valueAbove;

    Column(String argument, Mark mark) {
      this.argument = argument;
      this.mark = mark;
    }

    @Nullable Object value(String text, int row) {
      if (!text.equals(above)) {
        valueAbove = afresh(text, row);
        above = text;
      }
      return valueAbove;
    }

    private @Nullable Object afresh(String text, int row) {
      double plain = mark == Mark.POINT ? PlainDecimal.valueOrNaN(text) : Double.NaN;
      if (!Double.isNaN(plain)) {
        return plain;
      }
      if (hasWord(text)) {
        return "#nN".indexOf(text.charAt(0)) >= 0 ? textOrBlank(text) : text.strip();
      }
      if (!known.containsKey(text)) {
        known.put(text, read(argument, text, mark, row));
      }
      return known.get(text);
    }
  }

  private static Mark evidence(String argument, Table table, int column) {
    Map<Mark, String> examples = new EnumMap<>(Mark.class);
    for (int row = 0; row < table.rows(); row++) {
      if (table.get(row, column) instanceof String text) {
        addExample(text, row, examples);
      }
    }
    if (examples.size() > 1) {
      throw InputException.unreadable(
          argument,
          null,
          "column "
              + (column + 1)
              + " mixes decimal marks: "
              + String.join(" and ", examples.values())
              + "; mend it, or give the option decimal=point or decimal=comma");
    }
    return examples.keySet().stream().findFirst().orElse(Mark.AUTO);
  }

  private static void addExample(String text, int row, Map<Mark, String> examples) {
    if (text.indexOf(',') >= 0 || (!examples.containsKey(Mark.POINT) && text.indexOf('.') >= 0)) {
      String digits = digits(text);
      boolean point = WITH_POINT.matcher(digits).matches();
      if (point != WITH_COMMA.matcher(digits).matches()) {
        examples.computeIfAbsent(
            point ? Mark.POINT : Mark.COMMA, mark -> Text.show(text) + " in row " + (row + 1));
      }
    }
  }

  private static String digits(String text) {
    if (text.length() > LONGEST || SPACED_GROUPS.matcher(text).find()) {
      return "";
    }
    return DECORATION
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
        .replaceAll("")
        .replace('−', '-');
  }

  /** Whether it has a letter or a colon, which no number has but for its exponent. */
  private static boolean hasWord(String text) {
    for (int at = 0; at < text.length(); at++) {
      char character = text.charAt(at);
      boolean letter =
          (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
      if (character == ':' || (letter && character != 'e' && character != 'E')) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Object textOrBlank(String text) {
    return NO_VALUE.matcher(text).matches() ? null : text.strip();
  }

  private static @Nullable Object read(String argument, String text, Mark mark, int row) {
    if (mark == Mark.POINT) {
      OptionalDouble plain = Text.decimal(text);
      if (plain.isPresent()) {
        return plain.getAsDouble();
      }
    }
    String digits = digits(text);
    if (!(mark == Mark.COMMA ? WITH_COMMA : WITH_POINT).matcher(digits).matches()) {
      return textOrBlank(text);
    }
    if (mark == Mark.AUTO && digits.contains(",")) {
      throw InputException.unreadable(
          argument,
          text,
          "in row "
              + (row + 1)
              + " the comma may mark decimals or thousands; give the option"
              + " decimal=comma or decimal=point");
    }
    String plain =
        mark == Mark.COMMA ? digits.replace(".", "").replace(',', '.') : digits.replace(",", "");
    double value =
        new BigDecimal(plain).scaleByPowerOfTen(text.contains("%") ? -2 : 0).doubleValue();
    return Double.isFinite(value) ? value : text;
  }
}
