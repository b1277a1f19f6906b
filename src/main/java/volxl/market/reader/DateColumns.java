package volxl.market.reader;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.PlainDecimal;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Dates;
import volxl.market.Tenor;
import volxl.market.TimesOfDay;
import volxl.market.raw.Findings;
import volxl.market.raw.RawChain;
import volxl.market.raw.ReaderOptions;
import volxl.market.table.Role;
import volxl.time.ListedExpiries;
import volxl.time.Stamp;

/** The dates of a table with a header row: their order, the stamps of the quotes, the expiries. */
final class DateColumns {
  private static final double LONGEST_PLAUSIBLE_YEARS = 30;
  private static final double LONGEST_USUAL_YEARS = 10;

  private final Table table;
  private final Layout layout;
  private final TitleRows title;
  private final Sections sections;
  private final Findings findings;
  private final Dates.Order shown;
  private final Dates.Order order;
  private final @Nullable Object commonExpiry;
  private final Map<Role, List<Object>> distinctCells = new EnumMap<>(Role.class);
  private final Map<Object, Optional<Stamp>> parsed = new HashMap<>();
  private final Map<Object, Boolean> months = new HashMap<>();
  private final boolean weeklyRoots;
  private final boolean datedExpiries;

  DateColumns(
      Table table,
      Layout layout,
      TitleRows title,
      Sections sections,
      ReaderOptions options,
      Findings findings) {
    this.table = table;
    this.layout = layout;
    this.title = title;
    this.sections = sections;
    this.findings = findings;
    commonExpiry = options.given().text("expiry").<Object>map(text -> text).orElse(title.expiry());
    List<Object> written = new ArrayList<>(cells(Role.DATE));
    if (!layout.has(Role.SYMBOL)) {
      written.addAll(sections.expiries());
      written.addAll(cells(Role.EXPIRY));
      Optional.ofNullable(commonExpiry).ifPresent(written::add);
    }
    // Symbols overrule the expiry column, so its order is only evidence for the other dates.
    shown = shownOrder(options.dateOrder());
    order = Dates.settle("source: a date", written, shown);
    weeklyRoots =
        cells(Role.ROOT).stream().anyMatch(root -> root.toString().matches("(SPX|RUT|VIX)W|NDXP"));
    datedExpiries = cells(Role.EXPIRY).stream().anyMatch(cell -> read(cell).isPresent());
    checkBareExpiries();
    doubtYears(cells(Role.T), findings);
  }

  private Dates.Order shownOrder(Dates.Order given) {
    List<Object> all =
        Stream.of(Role.EXPIRY, Role.DATE, Role.LAST_TRADE)
            .flatMap(role -> cells(role).stream())
            .filter(DateColumns::mayNeedOrder)
            .distinct()
            .toList();
    boolean dayFirst = all.stream().anyMatch(cell -> only(cell, Dates.Order.DMY, Dates.Order.MDY));
    boolean monthFirst =
        all.stream().anyMatch(cell -> only(cell, Dates.Order.MDY, Dates.Order.DMY));
    if (given != Dates.Order.AUTO || dayFirst == monthFirst) {
      return given;
    }
    findings.note("Dates are " + (dayFirst ? "day" : "month") + " first, as some of them show.");
    return dayFirst ? Dates.Order.DMY : Dates.Order.MDY;
  }

  /** A quick test that spares reading thousands of ISO stamps in both orders. */
  private static boolean mayNeedOrder(Object cell) {
    return cell instanceof String text
        && !(text.indexOf('-') == 4 && PlainDecimal.valueOrNaN(text.substring(0, 4)) >= 1000);
  }

  private static boolean only(Object cell, Dates.Order order, Dates.Order other) {
    return Dates.read(cell, order).isPresent() && Dates.read(cell, other).isEmpty();
  }

  /** Whether it is one date with the day first, and another with the month first. */
  static boolean isAmbiguous(Object cell) {
    return mayNeedOrder(cell)
        && Stream.of(Dates.Order.DMY, Dates.Order.MDY)
                .flatMap(order -> Dates.read(cell, order).stream())
                .distinct()
                .count()
            > 1;
  }

  /** What the table says of when it was quoted. What is ambiguous is refused if it is needed. */
  RawChain.Stamps stamps(boolean dateGiven) {
    Map<Integer, Stamp> rows = new HashMap<>();
    for (int row = layout.headerRow() + 1; row < table.rows(); row++) {
      Optional<Stamp> day = read(cell(row, Role.DATE));
      if (day.isPresent()) {
        rows.put(
            row, day.get().time() == null ? timed(day.get(), cell(row, Role.TIME)) : day.get());
      }
    }
    boolean known = dateGiven || !rows.isEmpty();
    Optional<Stamp> titled = title.stamp(shown, !known);
    List<Object> trades = cells(Role.LAST_TRADE);
    boolean unclear =
        shown == Dates.Order.AUTO && trades.stream().anyMatch(DateColumns::isAmbiguous);
    if (unclear && !known && titled.isEmpty()) {
      Dates.settle("source: a last trade's date", trades, shown);
    }
    return new RawChain.Stamps(titled.orElse(null), rows, unclear ? List.of() : readEach(trades));
  }

  /** For cells that are all different, which are not worth remembering. */
  private List<Stamp> readEach(List<Object> cells) {
    List<Stamp> stamps = new ArrayList<>(cells.size());
    cells.forEach(cell -> Dates.readStamp(cell, order).ifPresent(stamps::add));
    return stamps;
  }

  private Stamp timed(Stamp day, @Nullable Object time) {
    return read(time)
        .filter(stamp -> stamp.date().equals(day.date()))
        .or(() -> TimesOfDay.read(time).map(each -> each.on(day.date())))
        .orElse(day);
  }

  private @Nullable Object cell(int row, Role role) {
    Integer column = layout.shared().get(role);
    return column == null ? null : table.get(row, column);
  }

  /** A plain number under "Expiry" or "Maturity" is years, unless it could well be days. */
  private void checkBareExpiries() {
    if (Stream.of(Role.T, Role.DAYS, Role.MINUTES, Role.SYMBOL).anyMatch(layout::has)) {
      return;
    }
    OptionalDouble longest =
        cells(Role.EXPIRY).stream()
            .filter(cell -> cell instanceof Double && read(cell).isEmpty())
            .mapToDouble(Double.class::cast)
            .max();
    if (longest.orElse(0) >= LONGEST_PLAUSIBLE_YEARS) {
      throw findings.refusal(
          "the expiry "
              + Text.show(longest.getAsDouble())
              + " is no date and may be days; head the column \"days\" or \"t\", or name it with the option columns=");
    }
    if (longest.isPresent()) {
      findings.note("Took the numbers in the expiry column as years.");
      doubtYears(cells(Role.EXPIRY), findings);
    }
  }

  /** Warns of numbers that are taken as years, if they are all whole and some are large. */
  static void doubtYears(Collection<Object> cells, Findings findings) {
    double[] years =
        cells.stream()
            .filter(cell -> cell instanceof Double && !Dates.isDate(cell))
            .mapToDouble(Double.class::cast)
            .toArray();
    if (DoubleStream.of(years).allMatch(each -> each % 1 == 0)
        && DoubleStream.of(years).anyMatch(each -> each > LONGEST_USUAL_YEARS)) {
      findings.warn(
          Warning.Kind.MISSING_INPUT,
          "The times to expiry are taken as years, but may be days or months; head them \"days\", or write tenors such as 30D and 12M.");
    }
  }

  private List<Object> cells(Role role) {
    Integer column = layout.shared().get(role);
    return column == null ? List.of() : distinctCells.computeIfAbsent(role, key -> cells(column));
  }

  private List<Object> cells(int column) {
    return IntStream.range(layout.headerRow() + 1, table.rows())
        .mapToObj(row -> table.get(row, column))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** A month alone stands for its third Friday. */
  static Optional<Stamp> expiry(@Nullable Object cell, Optional<Stamp> date, Findings findings) {
    return date.or(
        () ->
            Dates.readMonth(cell)
                .map(
                    month -> {
                      findings.note("An expiry that is only a month is taken as its third Friday.");
                      return Stamp.of(ListedExpiries.thirdFriday(month));
                    }));
  }

  Optional<Stamp> expiry(@Nullable Object cell) {
    return expiry(cell, read(cell), findings);
  }

  boolean isMonth(@Nullable Object cell) {
    return cell != null && months.computeIfAbsent(cell, key -> Dates.readMonth(key).isPresent());
  }

  private Optional<Stamp> read(@Nullable Object cell) {
    return cell == null
        ? Optional.empty()
        : parsed.computeIfAbsent(cell, key -> Dates.readStamp(key, order));
  }

  /** The years that a tenor or a small number gives; otherwise NaN. */
  double years(@Nullable Object cell) {
    String text = String.valueOf(cell);
    return Tenor.years(text).orElse(Text.decimal(text).orElse(Double.NaN));
  }

  /** For a table with no column of expiries: the row's heading, the option, or the title's. */
  @Nullable Object expiryAbove(int row) {
    return sections.heading(row).map(Sections.Heading::expiry).orElse(commonExpiry);
  }

  /** Whether it is a word, such as "Total", in a column of dates. */
  boolean isStray(@Nullable Object expiry) {
    return datedExpiries && expiry instanceof String && Double.isNaN(years(expiry));
  }

  boolean namesWeeklyRoots() {
    return weeklyRoots;
  }
}
