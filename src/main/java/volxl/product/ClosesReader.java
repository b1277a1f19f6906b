package volxl.product;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Text;
import volxl.market.Dates;
import volxl.market.table.HeadedTable;
import volxl.market.table.Role;

/** Finds the dates, and each underlying's closes, in a table. */
final class ClosesReader {
  /** What a column's header may call a close, the surest first. */
  private static final List<Pattern> CLOSES =
      Stream.of(
              "(official |px )?clos(e|ing)( last| price)?|closeprice",
              "(px )?last( price)?|(px )?settle(ment)?|price|level|value|spot|fixing",
              "adj(usted|\\.)? ?close")
          .map(ClosesReader::header)
          .toList();

  private static final Pattern LOW = header("(px )?low");
  private static final Pattern HIGH = header("(px )?high");

  private final HeadedTable table;
  private final int[] rows;

  /** Histories that stand side by side have a column of dates each. */
  private final NavigableMap<Integer, Dates.Order> dates = new TreeMap<>();

  private final List<Integer> numeric;

  /** Matches a header with these words, and gives what else it says: "SPX close" names SPX. */
  private static Pattern header(String words) {
    return Pattern.compile(
        "(?i)(?<![a-z\\d])(?<!adj |adj\\. |adjusted |prev |previous )(?:"
            + words
            + ")(?![a-z\\d])");
  }

  ClosesReader(Table cells, Options options) {
    if (cells.rows() > 2 * PastCloses.MOST_CLOSES) {
      throw tooMany();
    }
    table = new HeadedTable(PastCloses.ARGUMENT, cells, options);
    rows = table.rows();
    List<Integer> numbers = table.columnsOf(Double.class::isInstance);
    List<Integer> dated = table.columnsOf(Dates::isDate);
    // An index above 20,000 also reads as Excel's dates, so a header or text is the better sign.
    Stream.concat(
            table.headed(Role.DATE).stream(),
            dated.stream().filter(column -> !numbers.contains(column)))
        .filter(dated::contains)
        .forEach(column -> dates.put(column, table.dateOrder(column, options)));
    if (dates.isEmpty()) {
      int column = dated.stream().findFirst().orElseThrow(() -> lacks("dates, such as 2023-02-15"));
      dates.put(column, table.dateOrder(column, options));
    }
    numeric = numbers.stream().filter(column -> !dates.containsKey(column)).toList();
    // Of several columns of dates in a row, such as a trade's and an expiry's, the surest counts.
    List<Integer> headed = table.headed(Role.DATE).stream().filter(dates::containsKey).toList();
    if (dates.size() > 1
        && numeric.stream()
            .noneMatch(column -> column > dates.firstKey() && column < dates.lastKey())) {
      dates.keySet().retainAll(List.of(headed.isEmpty() ? dates.firstKey() : headed.get(0)));
    }
    if (numeric.isEmpty()) {
      throw lacks("closes");
    }
  }

  private static InputException lacks(String what) {
    return InputException.unreadable(
        PastCloses.ARGUMENT,
        null,
        "has no column of " + what + "; give a table of dates and closes");
  }

  private static InputException tooMany() {
    return InputException.outOfRange(
        PastCloses.ARGUMENT,
        null,
        "has more than the limit of " + PastCloses.MOST_CLOSES + " closes");
  }

  List<PastCloses.Series> read() {
    Optional<Pattern> kind = CLOSES.stream().filter(each -> !columns(each).isEmpty()).findFirst();
    List<Integer> columns = kind.map(this::columns).orElse(numeric);
    if ((long) columns.size() * rows.length > PastCloses.MOST_CLOSES) {
      throw tooMany();
    }
    boolean adjusted = kind.equals(Optional.of(CLOSES.get(CLOSES.size() - 1)));
    List<PastCloses.Series> series = new ArrayList<>();
    for (int column : columns) {
      String name = kind.map(words -> without(words, column)).orElse(heading(column));
      Optional<Integer> low = beside(LOW, name).filter(found -> kind.isPresent() && !adjusted);
      Optional<Integer> high = beside(HIGH, name).filter(found -> kind.isPresent() && !adjusted);
      Map<String, SortedMap<LocalDate, PastCloses.Day>> byName = new LinkedHashMap<>();
      Optional<Integer> names = columns.size() == 1 ? names() : Optional.empty();
      for (int row : rows) {
        Object named = names.isPresent() ? table.get(row, names.get()) : null;
        day(row, column, low, high)
            .ifPresent(
                day ->
                    add(
                        row,
                        day,
                        byName.computeIfAbsent(
                            named == null ? name : named.toString(), key -> new TreeMap<>())));
      }
      byName.forEach(
          (key, days) ->
              series.add(new PastCloses.Series(key, List.copyOf(days.values()), adjusted)));
    }
    return series;
  }

  private Optional<Integer> names() {
    List<Integer> text = table.columnsOf(String.class::isInstance);
    return Stream.of(Role.ROOT, Role.SYMBOL, Role.SPOT)
        .flatMap(role -> table.headed(role).stream())
        .filter(text::contains)
        .findFirst();
  }

  /** All that is written above a column, since some sources put the name under the field. */
  private String heading(int column) {
    return IntStream.range(0, rows[0])
        .mapToObj(row -> table.get(row, column))
        .filter(Objects::nonNull)
        .map(Object::toString)
        .collect(Collectors.joining(" "))
        .replaceAll("[\\s_/*]+", " ")
        .strip();
  }

  private List<Integer> columns(Pattern words) {
    return numeric.stream().filter(column -> words.matcher(heading(column)).find()).toList();
  }

  private String without(Pattern words, int column) {
    return words.matcher(heading(column)).replaceFirst("").strip();
  }

  private Optional<Integer> beside(Pattern words, String name) {
    return columns(words).stream()
        .filter(column -> without(words, column).equals(name))
        .findFirst();
  }

  private Optional<PastCloses.Day> day(
      int row, int column, Optional<Integer> low, Optional<Integer> high) {
    Map.Entry<Integer, Dates.Order> own =
        Objects.requireNonNullElse(dates.floorEntry(column), dates.firstEntry());
    Object cell = table.get(row, own.getKey());
    Optional<LocalDateTime> date = Dates.read(cell, own.getValue());
    if (date.isEmpty()) {
      if (table.get(row, column) instanceof Double) {
        throw InputException.unreadable(
            table.nameOf(row), cell, "must have a date, such as 2023-02-15");
      }
      return Optional.empty();
    }
    Double close = level(row, column);
    if (close == null) {
      return Optional.empty();
    }
    return Optional.of(
        new PastCloses.Day(
            date.get().toLocalDate(),
            close,
            low.map(at -> level(row, at)).map(level -> Math.min(level, close)).orElse(null),
            high.map(at -> level(row, at)).map(level -> Math.max(level, close)).orElse(null)));
  }

  /** A cell that is no positive number spoils only a trade that needs it. */
  private @Nullable Double level(int row, int column) {
    return table.get(row, column) instanceof Double level && level > 0 ? level : null;
  }

  private void add(int row, PastCloses.Day day, SortedMap<LocalDate, PastCloses.Day> days) {
    PastCloses.Day other = days.put(day.date(), day);
    if (other != null && other.close() != day.close()) {
      throw InputException.outOfRange(
          table.nameOf(row),
          day.date(),
          Text.format(
              "has two closes, %s and %s; give one a day for each underlying",
              Text.show(other.close()), Text.show(day.close())));
    }
  }
}
