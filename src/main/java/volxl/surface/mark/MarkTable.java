package volxl.surface.mark;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.market.Dates;
import volxl.market.Expiry;
import volxl.market.table.TableFile;
import volxl.surface.ExpiryDay;
import volxl.surface.ForwardCurve;
import volxl.surface.Strikes;
import volxl.surface.VolSurface;
import volxl.time.DayCount;

/** Reads a user's table of marks. Names of strikes and expiries are the unmarked surface's. */
final class MarkTable {
  static final String ARGUMENT = "marks";
  static final int MOST_MARKS = 2000;

  private static final List<String> HEADERS = List.of("expiry", "strike", "vol", "change");
  private static final int MOST_TITLE_ROWS = 20;

  /** A strike this many times above or below the forward is a slip. */
  private static final double FAR_RATIO = 20;

  /** A number up to this is a percent that Excel converted, if it is far below the forward. */
  private static final double LIKE_A_PERCENT = 2;

  private static final double LOWEST_VOL = 0.001;

  /** Strikes closer than this, in k, are one. */
  private static final double SAME_STRIKE = 1e-6;

  private final VolSurface surface;
  private final Table table;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<Expiry> expiries;
  private Dates.Order dateOrder = Dates.Order.AUTO;

  private MarkTable(VolSurface surface, List<Expiry> quoted, Table cells) {
    this.surface = surface;
    expiries = new ArrayList<>(quoted);
    table = TableFile.splitIfPasted(ARGUMENT, cells);
  }

  /** The marks, by expiry and then by strike. */
  static List<Mark> read(VolSurface surface, List<Expiry> quoted, Table cells) {
    return new MarkTable(surface, quoted, cells).marks();
  }

  private List<Mark> marks() {
    List<Integer> used = IntStream.range(0, table.rows()).filter(this::isUsed).boxed().toList();
    if (used.isEmpty()) {
      return List.of();
    }
    int headers =
        used.stream()
            .limit(MOST_TITLE_ROWS)
            .filter(this::readHeaders)
            .findFirst()
            .orElseThrow(
                () ->
                    InputException.unreadable(
                        ARGUMENT, null, "must have the headers expiry, strike, and vol or change"));
    List<Integer> rows =
        used.stream()
            .filter(row -> row > headers)
            .filter(row -> cell(row, "vol") != null || cell(row, "change") != null)
            .toList();
    if (rows.size() > MOST_MARKS) {
      throw InputException.outOfRange(
          ARGUMENT, null, "has more than the limit of " + MOST_MARKS + " marks");
    }
    dateOrder =
        Dates.settle(
            ARGUMENT + ": expiry",
            rows.stream().map(row -> cell(row, "expiry")).filter(Objects::nonNull).toList(),
            Dates.Order.AUTO);
    List<Mark> marks = new ArrayList<>();
    rows.forEach(row -> marks.add(mark(row)));
    marks.addAll(mornings(marks));
    marks.sort(
        Comparator.comparingDouble((Mark mark) -> mark.expiry().t()).thenComparingDouble(Mark::k));
    for (int index = 1; index < marks.size(); index++) {
      requireDistinct(marks.get(index - 1), marks.get(index));
    }
    return marks;
  }

  private boolean isUsed(int row) {
    return IntStream.range(0, table.columns()).anyMatch(column -> filled(row, column) != null);
  }

  /** Whether this row is the headers. */
  private boolean readHeaders(int row) {
    columns.clear();
    for (int column = 0; column < table.columns(); column++) {
      String header = String.valueOf(table.get(row, column)).strip().toLowerCase(Locale.ROOT);
      if (HEADERS.contains(header) && columns.put(header, column) != null) {
        throw InputException.unreadable(ARGUMENT, null, "has two columns headed " + header);
      }
    }
    return columns.containsKey("expiry") && columns.containsKey("strike") && columns.size() > 2;
  }

  private @Nullable Object filled(int row, int column) {
    Object cell = table.get(row, column);
    return cell instanceof String text && text.isBlank() ? null : cell;
  }

  private @Nullable Object cell(int row, String header) {
    Integer column = columns.get(header);
    return column == null ? null : filled(row, column);
  }

  private Object required(int row, String header) {
    Object cell = cell(row, header);
    if (cell == null) {
      throw InputException.unreadable(name(row, header), null, "is blank");
    }
    return cell;
  }

  private static String name(int row, String header) {
    return ARGUMENT + ": " + header + " in row " + (row + 1);
  }

  private Mark mark(int row) {
    try {
      Expiry expiry = expiry(row);
      double strike = strike(row, expiry);
      double before = surface.vol(strike, expiry.t());
      return new Mark(row + 1, expiry, strike, before, vol(row, before));
    } catch (InputException refusal) {
      throw refusal.argument().startsWith(ARGUMENT) ? refusal : refusal.about(name(row, "expiry"));
    }
  }

  /** Null for a tenor or years. */
  private @Nullable ExpiryDay day(int row) {
    Object cell = required(row, "expiry");
    boolean isDate =
        Dates.isDate(cell)
            && Text.decimal(cell.toString()).stream().noneMatch(t -> t <= Require.MAX_YEARS);
    return isDate ? ExpiryDay.read(name(row, "expiry"), cell, dateOrder, surface.forwards()) : null;
  }

  /** A plain date moves its AM series by as much as its PM one, unless that has its own marks. */
  private List<Mark> mornings(List<Mark> marks) {
    Set<Expiry> marked = marks.stream().map(Mark::expiry).collect(Collectors.toSet());
    List<Mark> mornings = new ArrayList<>();
    for (Mark mark : marks) {
      ExpiryDay day = day(mark.row() - 1);
      if (day == null || day.settles() != null) {
        continue;
      }
      for (Expiry other : day.quoted(surface.forwards())) {
        if (!marked.contains(other) && expiries.contains(other)) {
          double strike = mark.strike() * other.forward() / mark.expiry().forward();
          double before = surface.vol(strike, other.t());
          double vol = Math.max(LOWEST_VOL, before + mark.vol() - mark.before());
          mornings.add(new Mark(mark.row(), other, strike, before, vol));
        }
      }
    }
    return mornings;
  }

  /** A time within minutes of a known expiry's, as a rounded year fraction is, means that one. */
  private Expiry expiry(int row) {
    String name = name(row, "expiry");
    Object cell = required(row, "expiry");
    ExpiryDay day = day(row);
    LocalDate date = day == null ? null : day.date();
    ForwardCurve curve = surface.forwards();
    double t = curve.years(name, day == null ? cell : day.toString());
    Optional<Expiry> known =
        expiries.stream()
            .filter(each -> Math.abs(each.t() - t) <= Math.min(DayCount.HOUR, 0.002 * t))
            .min(Comparator.comparingDouble(each -> Math.abs(each.t() - t)));
    if (known.isPresent()) {
      return known.get();
    }
    Expiry added = new Expiry(t, date, curve.forward(t), curve.discount(t));
    expiries.add(added);
    return added;
  }

  private double strike(int row, Expiry expiry) {
    String name = name(row, "strike");
    Object cell = required(row, "strike");
    double strike = Strikes.level(name, cell, surface, expiry.t());
    double ratio = strike / expiry.forward();
    boolean converted = Strikes.isLevel(cell) && strike <= LIKE_A_PERCENT && ratio < 0.25;
    if (converted || (Strikes.isLevel(cell) && Math.max(ratio, 1 / ratio) > FAR_RATIO)) {
      throw InputException.outOfRange(
          name,
          cell,
          "is nowhere near the forward, "
              + Text.number(expiry.forward(), 6)
              + (converted
                  ? ". Excel turns a typed 90% into the number 0.9: format the cell as text, or"
                      + " type '90%"
                  : "; write a percent of the forward as the text 90%"));
    }
    return strike;
  }

  private double vol(int row, double before) {
    boolean isChange = cell(row, "change") != null;
    if (isChange && cell(row, "vol") != null) {
      throw InputException.unreadable(
          ARGUMENT + ": row " + (row + 1), null, "has both a vol and a change; give one");
    }
    String name = name(row, isChange ? "change" : "vol");
    Object cell = required(row, isChange ? "change" : "vol");
    double number =
        Text.decimalOrPercent(cell.toString())
            .orElseThrow(
                () ->
                    InputException.unreadable(
                        name, cell, "must be a number with a decimal point, or a percent"));
    if (isChange && Math.abs(number) >= 1 && !cell.toString().contains("%")) {
      throw InputException.outOfRange(
          name, cell, "looks like a percentage: write " + Text.show(number / 100));
    }
    double vol = isChange ? before + number : number;
    if (vol < LOWEST_VOL) {
      throw InputException.outOfRange(
          name,
          cell,
          isChange
              ? "would take the vol of "
                  + Text.number(before, 4)
                  + " below 0.001; a fall of half a point is -0.005"
              : "must be at least 0.001; to add to the vol, use the column change");
    }
    return Require.vol(name, vol);
  }

  private static void requireDistinct(Mark one, Mark other) {
    if (one.expiry().equals(other.expiry()) && other.k() - one.k() < SAME_STRIKE) {
      throw InputException.unreadable(
          ARGUMENT + ": row " + Math.max(one.row(), other.row()),
          null,
          "is a duplicate: row "
              + Math.min(one.row(), other.row())
              + " marks the same expiry and strike");
    }
  }
}
