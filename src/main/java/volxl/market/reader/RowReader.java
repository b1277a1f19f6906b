package volxl.market.reader;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.raw.Entry;
import volxl.market.raw.Entry.Levels;
import volxl.market.raw.Entry.Series;
import volxl.market.raw.Findings;
import volxl.market.raw.RawChain;
import volxl.market.raw.RawChain.Axis;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.ReaderOptions.Values;
import volxl.market.reader.Layout.Side;
import volxl.market.table.Header;
import volxl.market.table.Role;
import volxl.numerics.OptionType;
import volxl.time.DayCount;
import volxl.time.Stamp;

/** Reads the options of a table that has a header row, or whose columns the user has named. */
final class RowReader {
  private static final Set<String> MORNING_ROOTS = Set.of("SPX", "NDX", "RUT", "DJX", "VIX");

  /** A strike with its type, as in "19.50C". */
  private static final Pattern TYPED_STRIKE =
      Pattern.compile("(?i)((?:\\d{1,3}(?:,\\d{3}){1,2}|\\d{1,9})(?:\\.\\d{1,6})?) ?([CP])");

  private final Table table;
  private final Layout layout;
  private final ReaderOptions options;
  private final Findings findings;
  private final TitleRows title;
  private final Sections sections;
  private final DateColumns dates;
  private final QuoteColumns quotes;
  private final List<Object> typeCodes;
  private final Role placing;
  private final Map<Series, Series> distinctSeries = new HashMap<>();
  private final Map<Object, Optional<OptionType>> typeWords = new HashMap<>();
  private final Map<String, String> roots = new HashMap<>();
  private final SymbolColumn symbols = new SymbolColumn();
  private final boolean timed;

  /** Whether the days to expiry are the only sign of the time of the quotes. */
  private final boolean fractionalDays;

  private int mendedDates;

  RowReader(Table table, Layout layout, ReaderOptions options, Findings findings) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    this.findings = findings;
    title = TitleRows.read(table, layout.headerRow());
    sections = new Sections(table, layout);
    dates = new DateColumns(table, layout, title, sections, options, findings);
    quotes = new QuoteColumns(table, layout, options, findings);
    timed = quotes.filled(Role.T);
    fractionalDays =
        quotes.holds(Role.DAYS, days -> days % 1 != 0)
            && !layout.has(Role.DATE)
            && title.date() == null;
    typeCodes = typeCodes();
    findings.ifUndated(() -> UnreadDates.clue(table, layout.headerRow(), layout.shared().values()));
    placing = layout.placing();
    if (placing == Role.MONEYNESS && axis() != Axis.DELTA && quotes.holds(placing, x -> x < 0)) {
      throw findings.refusal(
          "some moneyness is negative, so it is not strike over forward; if it is the logarithm of that, head it \"log moneyness\"");
    }
  }

  /** The two codes of a type column that has no words, in any order; otherwise none. */
  private List<Object> typeCodes() {
    List<Object> written =
        IntStream.range(layout.headerRow() + 1, table.rows())
            .filter(sections::holdsQuotes)
            .mapToObj(row -> layout.cell(table, row, layout.sides().get(0), Role.TYPE))
            .filter(Objects::nonNull)
            .distinct()
            .limit(3)
            .toList();
    return written.size() == 2 && written.stream().noneMatch(String.class::isInstance)
        ? written
        : List.of();
  }

  RawChain read(boolean dateGiven) {
    List<Entry> entries = new ArrayList<>();
    int rows = 0;
    int unread = 0;
    for (int row = layout.headerRow() + 1; row < table.rows(); row++) {
      if (sections.holdsQuotes(row)) {
        int mendedBefore = mendedDates;
        rows++;
        unread += readRow(row, entries) ? 0 : 1;
        mendedDates = Math.min(mendedDates, mendedBefore + 1);
      }
    }
    if (mendedDates > 0) {
      findings.warn(
          Warning.Kind.CONTRADICTION,
          mendedDates
              + " rows have day and month swapped in the expiry, as when Excel opens a foreign file. The symbols' dates are used.");
    }
    if (unread > 2 && 10 * unread > rows && !entries.isEmpty()) {
      findings.warn(
          Warning.Kind.BAD_QUOTES,
          unread + " of " + rows + " rows could not be read; the view \"dropped\" says why.");
    }
    return new RawChain(
        entries,
        quotes.areVols() ? Values.VOLS : Values.AUTO,
        axis(),
        !typeCodes.isEmpty() && !layout.has(Role.SYMBOL),
        OptionSymbol.kind(
            entries.isEmpty()
                ? null
                : cell(entries.get(0).row(), layout.sides().get(0), Role.SYMBOL)),
        title.spot(),
        TitleName.in(TitleRows.text(table, layout.headerRow())).orElse(null),
        dates.stamps(dateGiven));
  }

  /** Whether any of its options could be read. */
  private boolean readRow(int row, List<Entry> entries) {
    int before = entries.size();
    for (Side side : layout.sides()) {
      try {
        entries.add(entry(row, side));
      } catch (BadRow fault) {
        findings.dropUnread(row, String.valueOf(fault.getMessage()));
      }
    }
    return entries.size() > before;
  }

  private Axis axis() {
    return switch (placing) {
      case SYMBOL -> Axis.STRIKE;
      case DELTA -> Axis.DELTA;
      case LOG_MONEYNESS -> options.axis().filter(Axis.OVER_SPOT::equals).orElse(Axis.OVER_FORWARD);
      case SPOT_MONEYNESS -> options.axis().orElse(Axis.OVER_SPOT);
      case MONEYNESS -> options.axis().orElse(Axis.MONEYNESS);
      default -> layout.has(Role.SYMBOL) ? Axis.STRIKE : options.axis().orElse(Axis.STRIKE);
    };
  }

  /** Drops a row that says two things, and warns of the first such row. */
  private BadRow contradiction(int row, String part, String other) {
    String reason = "the " + part + " disagrees with the " + other;
    findings.warnOnce(
        reason,
        Warning.Kind.CONTRADICTION,
        "In row " + (row + 1) + " " + reason + ". Such rows are dropped; correct them.");
    return new BadRow(reason);
  }

  private Entry entry(int row, Side side) {
    Optional<OptionSymbol> symbol = symbols.read(cell(row, side, Role.SYMBOL));
    Optional<Sections.Heading> heading = sections.heading(row);
    Levels levels =
        new Levels(
            layout.has(Role.FORWARD)
                ? number(row, side, Role.FORWARD)
                : heading.map(Sections.Heading::forward).orElse(Double.NaN),
            number(row, side, Role.SPOT),
            layout.has(Role.RATE)
                ? number(row, side, Role.RATE)
                : heading.map(Sections.Heading::rate).orElse(Double.NaN),
            number(row, side, Role.DISCOUNT),
            number(row, side, Role.DIVIDEND));
    Series series = distinctSeries.computeIfAbsent(series(row, side, symbol), each -> each);
    OptionType type = type(row, side, symbol);
    return new Entry(
        row,
        series,
        strike(row, side, symbol, type),
        type,
        number(row, side, quotes.bid()),
        number(row, side, quotes.ask()),
        quotes.crossCheck(row, side),
        levels.areBlank() ? Levels.NONE : levels);
  }

  private double strike(
      int row, Side side, Optional<OptionSymbol> symbol, @Nullable OptionType type) {
    double strike = placing == Role.SYMBOL ? Double.NaN : writtenStrike(row, side);
    if (symbol.isPresent()) {
      // Either may be in thousandths, which the cleaning tells.
      double named = symbol.get().strike();
      if (differ(strike, named) && differ(strike / 1000, named) && differ(strike * 1000, named)) {
        throw contradiction(row, "strike", "symbol");
      }
      strike = named;
    } else if (placing == Role.LOG_MONEYNESS) {
      strike = Math.exp(strike);
    } else if (axis() == Axis.DELTA) {
      strike = Deltas.ofCall(strike, type);
    }
    if (!(strike > 0) || Double.isInfinite(strike)) {
      throw new BadRow(
          axis() == Axis.DELTA
              ? "no delta between 0 and 100"
              : placing == Role.SYMBOL
                  ? "the symbol " + Text.show(cell(row, side, placing)) + " is in no known form"
                  : "no positive strike");
    }
    return strike;
  }

  private double writtenStrike(int row, Side side) {
    Optional<Matcher> typed = typedStrike(row, side);
    return typed.isPresent()
        ? Double.parseDouble(typed.get().group(1).replace(",", ""))
        : number(row, side, placing);
  }

  private static boolean differ(double strike, double other) {
    return Math.abs(strike - other) > 1e-3;
  }

  private Optional<Matcher> typedStrike(int row, Side side) {
    return cell(row, side, Role.STRIKE) instanceof String text
        ? Optional.of(TYPED_STRIKE.matcher(text)).filter(Matcher::matches)
        : Optional.empty();
  }

  private @Nullable OptionType type(int row, Side side, Optional<OptionSymbol> symbol) {
    Object written = cell(row, side, Role.TYPE);
    Optional<OptionType> named =
        written == null ? Optional.empty() : typeWords.computeIfAbsent(written, Header::side);
    Optional<OptionType> stated = named.isPresent() ? named : Optional.ofNullable(side.type());
    Optional<OptionType> suffix =
        typedStrike(row, side).flatMap(typed -> Header.side(typed.group(2)));
    if (stated.isPresent() && suffix.isPresent() && !stated.equals(suffix)) {
      throw contradiction(row, "type", "strike's letter");
    }
    Optional<OptionType> type = stated.isPresent() ? stated : suffix;
    if (symbol.isPresent() && type.isPresent() && type.get() != symbol.get().type()) {
      throw contradiction(row, "type", "symbol");
    }
    if (type.isEmpty() && symbol.isEmpty() && layout.has(Role.TYPE)) {
      if (written == null || !typeCodes.contains(written)) {
        throw new BadRow(
            written == null
                ? "the type is blank"
                : "the type " + Text.show(written) + " is neither call nor put");
      }
      return written.equals(typeCodes.get(0)) ? OptionType.CALL : OptionType.PUT;
    }
    if (type.isPresent() || symbol.isPresent()) {
      return type.isPresent() ? type.get() : symbol.get().type();
    }
    return options
        .given()
        .text("type")
        .map(OptionType::parse)
        .or(() -> sections.type(row))
        .orElse(null);
  }

  private Series series(int row, Side side, Optional<OptionSymbol> symbol) {
    Object written =
        layout.has(Role.EXPIRY) ? cell(row, side, Role.EXPIRY) : dates.expiryAbove(row);
    Stamp expiry =
        symbol.isPresent() && dates.isMonth(written) ? null : dates.expiry(written).orElse(null);
    if (symbol.isPresent()) {
      expiry = reconcile(row, expiry, symbol.get().expiries());
    }
    double days =
        layout.has(Role.DAYS)
            ? number(row, side, Role.DAYS)
            : sections.heading(row).map(Sections.Heading::days).orElse(Double.NaN);
    double t = number(row, side, Role.T);
    if (layout.has(Role.MINUTES)) {
      t = number(row, side, Role.MINUTES) / (DayCount.DAYS_A_YEAR * 24 * 60);
    } else if (Double.isNaN(t) && !timed && expiry == null) {
      t = layout.has(Role.DAYS) ? days / DayCount.DAYS_A_YEAR : dates.years(written);
    } else if (Double.isNaN(t) && !timed && fractionalDays) {
      t = days / DayCount.DAYS_A_YEAR;
    }
    if (timed && Double.isNaN(t)) {
      throw new BadRow("no time to expiry");
    }
    if (expiry == null && (Double.isNaN(t) || dates.isStray(written))) {
      throw new BadRow(
          written == null
              ? "no expiry: give a column for it, or the option expiry="
              : "the expiry " + Text.show(written) + " is not a date, a tenor or years");
    }
    String root = symbol.map(OptionSymbol::root).orElseGet(() -> root(cell(row, side, Role.ROOT)));
    Object settlement = cell(row, side, Role.SETTLEMENT);
    // A ticker alone does not tell the monthly series from the weekly one, but a symbol's root
    // does.
    boolean morning =
        settlement != null
            ? settlement.toString().matches("(?i)am?|1\\.0|true")
            : MORNING_ROOTS.contains(root) && (symbol.isPresent() || dates.namesWeeklyRoots());
    return new Series(expiry, t, expiry == null ? Double.NaN : days, Double.NaN, root, morning);
  }

  private String root(@Nullable Object cell) {
    return roots.computeIfAbsent(
        Objects.toString(cell, ""),
        text -> text.replaceFirst(OptionSymbol.SECTOR + "$", "").toUpperCase(Locale.ROOT));
  }

  private Stamp reconcile(int row, @Nullable Stamp stamp, List<LocalDate> readings) {
    LocalDate named = readings.get(0);
    if (stamp == null || readings.contains(stamp.date())) {
      return stamp == null ? Stamp.of(named) : stamp;
    }
    LocalDate written = stamp.date();
    boolean swapped =
        written.getYear() == named.getYear()
            && written.getMonthValue() == named.getDayOfMonth()
            && written.getDayOfMonth() == named.getMonthValue();
    if (swapped) {
      mendedDates++;
      return Stamp.of(named);
    }
    return readings.stream()
        .filter(day -> Math.abs(ChronoUnit.DAYS.between(day, written)) <= 1)
        .findFirst()
        .map(Stamp::of)
        .orElseThrow(() -> contradiction(row, "expiry", "symbol"));
  }

  private @Nullable Object cell(int row, Side side, Role role) {
    return layout.cell(table, row, side, role);
  }

  private double number(int row, Side side, Role role) {
    Object cell = cell(row, side, role);
    if (cell != null && !(cell instanceof Double)) {
      throw new BadRow("the " + Text.word(role) + " " + Text.show(cell) + " is not a number");
    }
    return cell instanceof Double number ? number : Double.NaN;
  }
}
