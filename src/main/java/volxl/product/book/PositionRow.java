package volxl.product.book;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.american.Exercise;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.market.Dates;
import volxl.market.Expiry;
import volxl.market.Underlyings;
import volxl.product.Product;
import volxl.surface.ForwardCurve;
import volxl.surface.Strikes;
import volxl.surface.VolSurface;
import volxl.time.DayCount;

/** Reads one row of positions. Every refusal names the row. */
@API(status = INTERNAL)
public final class PositionRow {
  /** Words for a listed contract, which under the header product change nothing. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "((listed|index|equity|stock|vanilla|european|american|option|call|put|future|share|opt|fut|stk|cash)s?[ _-]*)+");

  private static final Pattern SETTLEMENT =
      Pattern.compile("(?i)\\h(\\d\\d?:\\d\\d.*|[ap]\\.?m\\b.*)");
  private static final double TRADING_DAY = 6.5 * DayCount.HOUR;

  private static final Pattern LIKE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");

  private final PositionTable table;
  private final int row;

  PositionRow(PositionTable table, int row) {
    this.table = table;
    this.row = row;
  }

  /** Counted from 1. */
  public int number() {
    return row + 1;
  }

  /** Puts a refusal down to a row, counted from 1. */
  public static <T> T reading(int number, Supplier<T> read) {
    try {
      return read.get();
    } catch (InputException refusal) {
      throw refusal.argument().equals(PositionTable.ARGUMENT)
          ? refusal
          : refusal.about(PositionTable.ARGUMENT + ": " + refusal.argument() + " in row " + number);
    }
  }

  public Optional<String> underlying() {
    if (table.has(Field.UNDERLYING)) {
      return Optional.ofNullable(cell(Field.UNDERLYING)).map(PositionRow::text);
    }
    // A blotter's column of products may hold SPX or NDX.
    return symbol().flatMap(Symbol::underlying).or(this::productAsUnderlying);
  }

  private Optional<Symbol> symbol() {
    return Optional.ofNullable(cell(Field.SYMBOL)).map(cell -> new Symbol(text(cell)));
  }

  private Optional<String> productAsUnderlying() {
    return Optional.ofNullable(cell(Field.PRODUCT))
        .flatMap(cell -> Underlyings.known(Underlyings.usual(text(cell))));
  }

  boolean hasUnreadSymbol() {
    return !table.has(Field.UNDERLYING) && symbol().isPresent() && underlying().isEmpty();
  }

  /** A future's symbol, such as ESH6, need not be its underlying's. */
  boolean isFutureBySymbol() {
    return !table.has(Field.UNDERLYING) && kindOf(cell(Field.TYPE)) == Position.Kind.FUTURE;
  }

  /** The exotic that the row holds; empty for a listed option, a future or shares. */
  public Optional<Product> product() {
    Object named = cell(Field.PRODUCT);
    Object type = cell(Field.TYPE);
    if (kindOf(type) != null) {
      // A blotter may call its listed options European.
      return known(named).filter(each -> each != Product.EUROPEAN || cell(Field.TERMS) != null);
    }
    return named == null
        ? known(type)
        : Optional.of(reading(number(), () -> Text.choice("product", text(named), Product.class)));
  }

  private static Optional<Product> known(@Nullable Object cell) {
    if (cell == null) {
      return Optional.empty();
    }
    String word = word(cell).replace(' ', '-').replace('_', '-');
    return Arrays.stream(Product.values()).filter(each -> Text.word(each).equals(word)).findAny();
  }

  /** An exotic's terms, with its strike, expiry and type if they stand in those columns. */
  public Options terms() {
    Object written = cell(Field.TERMS);
    SortedMap<String, String> terms = new TreeMap<>();
    try {
      terms.putAll(Options.parse(written == null ? "" : text(written)).values());
    } catch (InputException refusal) {
      throw refusal.about(Product.TERMS);
    }
    for (Field field : List.of(Field.STRIKE, Field.EXPIRY, Field.TYPE)) {
      Object cell = cell(field);
      if (cell != null && (field != Field.TYPE || kindOf(cell) != null)) {
        String value = text(field == Field.EXPIRY ? inIsoOrder(cell) : cell);
        String other = terms.put(Text.word(field), value);
        if (other != null && !other.equalsIgnoreCase(value)) {
          throw InputException.unreadable(
              Text.word(field), cell, "is also in the terms, as " + other + "; give it once");
        }
      }
    }
    if (cell(Field.EXERCISE) != null && isAmerican(false)) {
      throw InputException.outOfRange("exercise", "american", "is not supported for an exotic");
    }
    return new Options(terms);
  }

  /** Whether it is valued as a listed contract, though it may be something else. */
  boolean hasUnreadProduct() {
    Object named = cell(Field.PRODUCT);
    boolean odd =
        named != null && !PLAIN.matcher(word(named)).matches() && productAsUnderlying().isEmpty();
    return (odd || cell(Field.TERMS) != null) && product().isEmpty();
  }

  boolean hasNamedStrike() {
    Object strike = cell(Field.STRIKE);
    return strike != null && !isShares() && !Strikes.isLevel(strike);
  }

  boolean mayBeThousands() {
    return cell(Field.QUANTITY) instanceof String text
        && LIKE_THOUSANDS.matcher(text.strip()).matches();
  }

  boolean isSharesWithPrice() {
    return isShares() && (cell(Field.STRIKE) != null || cell(Field.EXPIRY) != null);
  }

  private boolean isShares() {
    return kindOf(cell(Field.TYPE)) == Position.Kind.STOCK;
  }

  /** The map keeps the years of the expiries that other rows have read on this surface. */
  Position position(VolSurface surface, Map<Object, Double> expiries) {
    return reading(number(), () -> isShares() ? shares() : contract(surface, expiries));
  }

  private Position shares() {
    return new Position(number(), quantity(), multiplierOrOne(), Position.Kind.STOCK, 0, 0, false);
  }

  private Position contract(VolSurface surface, Map<Object, Double> expiries) {
    Position.Kind kind = kindOf(given(Field.TYPE));
    if (kind == null) {
      throw InputException.unreadable(
          "type", cell(Field.TYPE), "must be call, put, future or stock (C, P or F)");
    }
    boolean american = isAmerican(surface.forwards().isAmerican()) && kind != Position.Kind.FUTURE;
    if (american) {
      surface.forwards().requireSpot();
    }
    double t =
        expiries.computeIfAbsent(given(Field.EXPIRY), cell -> years(surface.forwards(), cell));
    if (kind != Position.Kind.FUTURE && symbol().filter(Symbol::expiresInTheMorning).isPresent()) {
      t = earliestThatDay(surface.forwards(), t);
    }
    Object strike = given(Field.STRIKE);
    if (t == 0 && !Strikes.isLevel(strike)) {
      throw InputException.unreadable("strike", strike, "must be a number once it has expired");
    }
    return new Position(
        number(),
        quantity(),
        table.has(Field.MULTIPLIER) ? amount(Field.MULTIPLIER) : 1,
        kind,
        Strikes.level("strike", strike, surface, t),
        t,
        american);
  }

  /** The morning's expiry of the same day; 0 if that is today, and has passed. */
  private static double earliestThatDay(ForwardCurve forwards, double t) {
    List<Expiry> expiries = forwards.expiries();
    for (int index = 1; index < expiries.size(); index++) {
      LocalDate day = expiries.get(index).date();
      if (expiries.get(index).t() == t
          && day != null
          && day.equals(expiries.get(index - 1).date())) {
        return expiries.get(index - 1).t();
      }
    }
    boolean afterTheOpen = t < TRADING_DAY && Math.abs(t - forwards.untilClose()) < DayCount.HOUR;
    return afterTheOpen ? 0 : t;
  }

  /** Shares and exotics are counted in units, so theirs may be blank. */
  public double multiplierOrOne() {
    return cell(Field.MULTIPLIER) == null
        ? 1
        : Require.positive("multiplier", amount(Field.MULTIPLIER));
  }

  private static Position.@Nullable Kind kindOf(@Nullable Object cell) {
    return switch (cell == null ? "" : word(cell)) {
      case "call", "c" -> Position.Kind.CALL;
      case "put", "p" -> Position.Kind.PUT;
      case "future", "f" -> Position.Kind.FUTURE;
      case "stock", "stk", "share", "shares", "equity" -> Position.Kind.STOCK;
      default -> null;
    };
  }

  private boolean isAmerican(boolean usual) {
    Object cell = cell(Field.EXERCISE);
    return cell == null ? usual : Exercise.parse("exercise", cell.toString()) == Exercise.AMERICAN;
  }

  /** Negative if short. */
  public double quantity() {
    double quantity = amount(Field.QUANTITY);
    if (!table.has(Field.SIDE)) {
      return quantity;
    }
    if (quantity < 0) {
      throw InputException.outOfRange(
          "quantity", quantity, "must not be negative when a side column gives the sign");
    }
    Object side = given(Field.SIDE);
    return switch (word(side)) {
      case "buy", "b", "long", "l" -> quantity;
      case "sell", "s", "short" -> -quantity;
      default -> throw InputException.unreadable("side", side, "must be buy, sell, long or short");
    };
  }

  /** 0 for a date that has passed. */
  private double years(ForwardCurve forwards, Object expiry) {
    Object cell = inIsoOrder(expiry);
    try {
      return forwards.years("expiry", cell);
    } catch (InputException refusal) {
      LocalDate today = forwards.valuationDate();
      if (today != null
          && Dates.read(cell, table.dateOrder())
              .filter(at -> !at.toLocalDate().isAfter(today))
              .isPresent()) {
        return 0;
      }
      throw refusal;
    }
  }

  /** Other rows may settle the order of day and month where this cell alone does not. */
  private Object inIsoOrder(Object cell) {
    return Dates.read(cell, Dates.Order.DMY).equals(Dates.read(cell, Dates.Order.MDY))
        ? cell
        : Dates.date("expiry", cell, table.dateOrder()) + settlement(cell);
  }

  private static String settlement(Object cell) {
    Matcher suffix = SETTLEMENT.matcher(cell.toString());
    return suffix.find() ? suffix.group() : "";
  }

  private double amount(Field field) {
    Object cell = given(field);
    return cell instanceof Double number
        ? Require.finite(Text.word(field), number)
        : Text.decimal(cell.toString())
            .orElseThrow(
                () -> InputException.unreadable(Text.word(field), cell, "must be a number"));
  }

  private Object given(Field field) {
    Object cell = cell(field);
    if (cell == null) {
      throw table.has(field)
          ? InputException.unreadable(Text.word(field), null, "is blank; give a value")
          : PositionTable.noColumn(field);
    }
    return cell;
  }

  private @Nullable Object cell(Field field) {
    return table.cell(row, field);
  }

  /** Excel holds a ticker such as 7203, and a date, as a number. */
  private static String text(Object cell) {
    return cell instanceof Double number && number == Math.rint(number)
        ? Long.toString(number.longValue())
        : cell.toString().strip();
  }

  private static String word(Object cell) {
    return cell.toString().strip().toLowerCase(Locale.ROOT);
  }
}
