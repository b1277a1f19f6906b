package volxl.market.history;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.market.Dates;
import volxl.market.raw.Findings;
import volxl.market.reader.DayColumn;
import volxl.market.table.Runs;
import volxl.market.table.TableRows;
import volxl.market.table.TableRows.Row;
import volxl.market.table.TableSource;
import volxl.time.Stamp;

/** Sorts a table's rows by the day of their quotes, in one pass that keeps only their places. */
@API(status = INTERNAL)
public final class DaySplit {
  /** The most days of a history, and the most files of a folder: twenty years of trading. */
  public static final int MAX_DAYS = 5_000;

  /** Each run of rows takes memory. A table that is sorted by date has one for each day. */
  private static final int MAX_RUNS = 1_000_000;

  /** In one day's chain, the rows with an earlier stamp are fewer than this share of the rest. */
  private static final double STALE_SHARE = 0.25;

  /** A day's row takes with it this many of the latest headings, if the day lacks them. */
  private static final int MOST_HEADINGS = 16;

  /** The most options, and the most expiries, that are remembered. */
  private static final int SAMPLE = 2_000;

  /**
   * One day's chain, which is read only when it is asked for, and may then be refused.
   *
   * @param date as its rows give it; null if the table is one chain, or the date is not clear
   * @param order that of day and month, as the whole table shows it
   */
  @API(status = INTERNAL)
  public record Part(@Nullable LocalDate date, Dates.Order order, Supplier<TableSource> chain) {}

  /** A date in both orders, since only the whole column shows which is meant. */
  private record Reading(Optional<LocalDate> dayFirst, Optional<LocalDate> monthFirst) {}

  /** The rows of one date, and those below them that leave it blank. */
  private record Day(Object written, Runs dated, Runs blank) {}

  /** Rows that belong to no day. */
  private static final class Strays {
    private @Nullable Row first;
    private long count;

    void add(Row row) {
      first = first == null ? row : first;
      count++;
    }
  }

  private final TableRows table;
  private final DayColumn column;
  private final Dates.Order given;
  private final @Nullable Object header;
  private final Map<Reading, Day> days = new LinkedHashMap<>();
  private final Deque<Row> headings = new ArrayDeque<>();
  private final Map<List<@Nullable Object>, Runs> firstQuoted = new HashMap<>();
  private final Set<Object> expiries = new HashSet<>();
  private final Strays blank = new Strays();
  private final Strays unread = new Strays();
  private @Nullable Day current;
  private @Nullable Object currentCell;
  private int runs;
  private int changes;
  private boolean requoted;

  private DaySplit(TableRows table, DayColumn column, Dates.Order given) {
    this.table = table;
    this.column = column;
    this.given = given;
    header = column.headerRow() < 0 ? null : table.head().get(column.headerRow(), column.column());
  }

  /**
   * A part for each day, or one for a table that is a single chain. Rows with no date make a part
   * that is refused.
   *
   * @param likelyOne whether rows of earlier days may be one chain's stale quotes
   */
  public static List<Part> of(TableRows table, Options options, boolean likelyOne) {
    Dates.Order given = options.choice("date_order", Dates.Order.AUTO);
    return DayColumn.find(table.head(), options)
        .flatMap(column -> new DaySplit(table, column, given).parts(likelyOne))
        .orElse(List.of(new Part(null, given, table::whole)));
  }

  private Optional<List<Part>> parts(boolean likelyOne) {
    int leading = column.headerRow() + 1;
    table.scan(
        leading,
        Stream.concat(Stream.of(column.column()), column.contract().stream()).toList(),
        this::add);
    Dates.Order order = order();
    long dated = days.values().stream().mapToLong(day -> day.dated.rows()).sum();
    // As with merged cells, a date that most rows leave blank stands for the rows below it.
    boolean fillsDown = blank.count > dated;
    if (days.size() < 2 || (likelyOne && !fillsDown && isOneWithStaleRows(order, dated))) {
      return Optional.empty();
    }
    List<Part> parts = new ArrayList<>();
    for (Day day : days.values()) {
      Runs rows = fillsDown ? day.dated.with(day.blank) : day.dated;
      parts.add(new Part(dateOf(day, order).orElse(null), order, () -> table.part(leading, rows)));
    }
    for (Strays strays : fillsDown ? List.of(unread) : List.of(unread, blank)) {
      Optional.ofNullable(strays.first).ifPresent(row -> parts.add(refused(row, strays.count)));
    }
    return Optional.of(parts);
  }

  private void add(Row row) {
    Object cell = row.cells().get(0);
    if (row.lone()) { // such as "Puts" or an expiry, which goes with each day below it
      headings.addLast(row);
      if (headings.size() > MOST_HEADINGS) {
        headings.removeFirst();
      }
    } else if (cell == null) {
      (current == null ? unread : blank).add(row);
      Optional.ofNullable(current).ifPresent(day -> place(row, day, day.blank));
    } else if (!cell.equals(header)) {
      if (!cell.equals(currentCell)) {
        currentCell = cell;
        Day before = current;
        current = dayOf(cell);
        changes += current == null || current.equals(before) ? 0 : 1;
      }
      if (current == null) {
        unread.add(row);
      } else {
        place(row, current, current.dated);
        sample(row.cells().subList(1, row.cells().size()), current.dated);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // each day has its own runs
  private void sample(List<@Nullable Object> contract, Runs day) {
    if (!requoted) {
      Runs earlier =
          firstQuoted.size() < SAMPLE
              ? firstQuoted.putIfAbsent(contract, day)
              : firstQuoted.get(contract);
      requoted = earlier != null && earlier != day;
    }
    if (expiries.size() < SAMPLE && contract.get(0) instanceof String expiry) {
      expiries.add(expiry);
    }
  }

  private void place(Row row, Day day, Runs rows) {
    int before = rows.count();
    for (Row heading : headings) {
      if (day.dated.endBefore(heading) && day.blank.endBefore(heading)) {
        rows.add(heading);
      }
    }
    rows.add(row);
    runs += rows.count() - before;
    if (runs > MAX_RUNS) {
      throw InputException.outOfRange(
          Findings.SOURCE,
          null,
          "its rows change date more than " + MAX_RUNS + " times; sort them by date");
    }
  }

  private @Nullable Day dayOf(Object cell) {
    boolean open = given == Dates.Order.AUTO;
    Reading reading =
        new Reading(
            read(cell, open ? Dates.Order.DMY : given), read(cell, open ? Dates.Order.MDY : given));
    if (reading.dayFirst.isEmpty() && reading.monthFirst.isEmpty()) {
      return null;
    }
    Day day = days.computeIfAbsent(reading, key -> new Day(cell, new Runs(), new Runs()));
    if (days.size() > MAX_DAYS) {
      throw tooManyDays();
    }
    return day;
  }

  public static InputException tooManyDays() {
    return InputException.outOfRange(
        Findings.SOURCE, null, "has more than the limit of " + MAX_DAYS + " days; split it");
  }

  private static Optional<LocalDate> read(Object cell, Dates.Order order) {
    return Dates.readStamp(cell, order).map(Stamp::date);
  }

  /** AUTO if no date needs an order, or none shows it. */
  private Dates.Order order() {
    List<Object> written =
        Stream.concat(days.values().stream().map(Day::written), expiries.stream()).toList();
    boolean dayFirst = written.stream().anyMatch(cell -> isOnly(cell, Dates.Order.DMY));
    boolean monthFirst = written.stream().anyMatch(cell -> isOnly(cell, Dates.Order.MDY));
    if (given != Dates.Order.AUTO || dayFirst == monthFirst) {
      return given;
    }
    return dayFirst ? Dates.Order.DMY : Dates.Order.MDY;
  }

  private static boolean isOnly(Object cell, Dates.Order order) {
    Dates.Order other = order == Dates.Order.DMY ? Dates.Order.MDY : Dates.Order.DMY;
    return read(cell, order).isPresent() && read(cell, other).isEmpty();
  }

  private static Optional<LocalDate> dateOf(Day day, Dates.Order order) {
    Optional<LocalDate> date = read(day.written, order);
    return order != Dates.Order.AUTO || date.equals(read(day.written, Dates.Order.DMY))
        ? date
        : Optional.empty();
  }

  /** No option is quoted on two days, and the earlier rows are few, or lie among the others. */
  private boolean isOneWithStaleRows(Dates.Order order, long dated) {
    long latest =
        days.values().stream()
            .max(Comparator.comparing(day -> read(day.written, order).orElse(LocalDate.MIN)))
            .map(day -> day.dated.rows())
            .orElse(0L);
    boolean mingled = changes > 2 * days.size();
    return !requoted && (mingled || dated - latest < STALE_SHARE * latest);
  }

  private Part refused(Row first, long count) {
    Object date = first.cells().get(0);
    String reason =
        Text.format(
            "%d row(s) belong to no day and are left out; in the first, row %d, the date is %s",
            count, first.index() + 1, date == null ? "blank" : Text.show(date));
    return new Part(
        null,
        given,
        () -> {
          throw InputException.unreadable(Findings.SOURCE, null, reason);
        });
  }
}
