package volxl.market.reader;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import volxl.core.Table;
import volxl.market.Dates;
import volxl.market.table.Header;
import volxl.market.table.Role;
import volxl.numerics.OptionType;

/** The rows that head others: one with nothing but an expiry, "Calls" or "Puts", or the header. */
final class Sections {
  /** An expiry's heading, such as "17-Apr-25 (45d); R 4.00; IFwd 5018.53". NaN if not given. */
  record Heading(Object expiry, double days, double rate, double forward) {}

  private static final int TELLING_CELLS = 3;
  private static final Pattern DAYS = Pattern.compile("(?i)\\((\\d{1,5}) ?d(?:ays?|te)?\\)");
  private static final Pattern RATE = Pattern.compile("; ?R (-?\\d*\\.?\\d+)");

  /** Bloomberg's FF is a listed future, which may be of a later month; IFwd is the forward. */
  private static final Pattern FORWARD = Pattern.compile("; ?IFwd (\\d*\\.?\\d+)");

  private final NavigableMap<Integer, Heading> expiries = new TreeMap<>();
  private final NavigableMap<Integer, OptionType> types = new TreeMap<>();
  private final BitSet withoutQuotes = new BitSet();

  Sections(Table table, Layout layout) {
    int header = layout.headerRow();
    List<Object> headers = header < 0 ? List.of() : firstCells(table, header);
    for (int row = 0; row < table.rows(); row++) {
      classify(row, firstCells(table, row), headers, layout);
    }
  }

  private void classify(int row, List<Object> first, List<Object> headers, Layout layout) {
    if (first.isEmpty()
        || (isLone(first) && addHeading(row, first.get(0), layout))
        || first.equals(headers)) {
      withoutQuotes.set(row);
    }
  }

  /** Whether the first cell stands for the row: the others repeat it, or it counts the days. */
  private static boolean isLone(List<Object> first) {
    return Collections.frequency(first, first.get(0)) == first.size()
        || (first.get(0) instanceof String text
            && text.indexOf(';') >= 0
            && DAYS.matcher(text).find());
  }

  /** Whether the cell is a heading. */
  private boolean addHeading(int row, Object lone, Layout layout) {
    Optional<OptionType> type = Header.side(lone);
    if (type.isPresent()) {
      types.put(row, type.get());
      return true;
    }
    boolean dated =
        !layout.has(Role.EXPIRY)
            && (row > layout.headerRow() || DAYS.matcher(lone.toString()).find())
            && OptionSymbol.parse(lone).isEmpty()
            && (Dates.isDate(lone) || Dates.readMonth(lone).isPresent());
    if (dated) {
      String text = lone.toString().replaceAll("\\h", " ");
      expiries.put(
          row,
          new Heading(lone, number(DAYS, text), number(RATE, text) / 100, number(FORWARD, text)));
    }
    return dated;
  }

  private static List<Object> firstCells(Table table, int row) {
    List<Object> first = new ArrayList<>(TELLING_CELLS);
    for (int column = 0; column < table.columns() && first.size() < TELLING_CELLS; column++) {
      Object cell = table.get(row, column);
      if (cell != null) {
        first.add(cell);
      }
    }
    return first;
  }

  private static double number(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    return found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
  }

  boolean holdsQuotes(int row) {
    return !withoutQuotes.get(row);
  }

  List<Object> expiries() {
    return expiries.values().stream().map(Heading::expiry).toList();
  }

  Optional<Heading> heading(int row) {
    return Optional.ofNullable(expiries.floorEntry(row)).map(Map.Entry::getValue);
  }

  Optional<OptionType> type(int row) {
    return Optional.ofNullable(types.floorEntry(row)).map(Map.Entry::getValue);
  }
}
