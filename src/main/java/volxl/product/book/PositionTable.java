package volxl.product.book;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Dates;
import volxl.market.Underlyings;
import volxl.market.table.TableFile;
import volxl.surface.VolSurface;

/** Finds the columns and the rows of a user's table of positions. */
@API(status = INTERNAL)
public final class PositionTable {
  static final String ARGUMENT = "positions";
  private static final int MOST_TITLE_ROWS = 20;

  /** Columns that cannot change a value. Any other that is not read might have been meant to. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(trade)?(id|date)?|name|label|book|account|trader|strategy|description|comments?|notes?");

  private final Table table;
  private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
  private final List<String> unread = new ArrayList<>();
  private final List<PositionRow> rows;
  private final Dates.Order dateOrder;

  public PositionTable(Table cells) {
    table = TableFile.splitIfPasted(ARGUMENT, cells);
    List<Integer> used = IntStream.range(0, table.rows()).filter(this::isUsed).boxed().toList();
    int titles =
        IntStream.range(0, Math.min(used.size(), MOST_TITLE_ROWS))
            .filter(index -> isHeaders(used.get(index)))
            .findFirst()
            .orElseThrow(() -> noColumn(Field.QUANTITY));
    List<Integer> body = used.subList(titles + 1, used.size());
    if (body.size() > Book.MAX_POSITIONS) {
      throw InputException.outOfRange(
          ARGUMENT, null, "has more than the limit of " + Book.MAX_POSITIONS + " positions");
    }
    readHeaders(used.get(titles));
    dateOrder =
        Dates.settle(
            ARGUMENT + ": expiry",
            body.stream().map(row -> cell(row, Field.EXPIRY)).filter(Objects::nonNull).toList(),
            Dates.Order.AUTO);
    rows = body.stream().map(row -> new PositionRow(this, row)).toList();
  }

  public List<PositionRow> rows() {
    return rows;
  }

  private boolean isUsed(int row) {
    for (int column = 0; column < table.columns(); column++) {
      if (table.get(row, column) != null) {
        return true;
      }
    }
    return false;
  }

  /** A title may be the one word "Position". */
  private boolean isHeaders(int row) {
    List<Field> fields =
        IntStream.range(0, table.columns())
            .mapToObj(column -> Field.headed(word(table.get(row, column))))
            .flatMap(Optional::stream)
            .toList();
    return fields.size() > 1 && fields.contains(Field.QUANTITY);
  }

  private void readHeaders(int row) {
    for (int column = 0; column < table.columns(); column++) {
      Object header = table.get(row, column);
      Field field = Field.headed(word(header)).orElse(null);
      if (field != null && columns.putIfAbsent(field, column) != null && !field.mayRepeat()) {
        throw InputException.unreadable(
            ARGUMENT, header, "is a second column for the " + Text.word(field));
      }
      if (field == null && !LABEL.matcher(word(header)).matches()) {
        unread.add(Text.show(header));
      }
    }
    if (!has(Field.TYPE) && !has(Field.PRODUCT)) {
      throw noColumn(Field.TYPE);
    }
  }

  static InputException noColumn(Field field) {
    return InputException.unreadable(
        ARGUMENT,
        null,
        "has no column headed "
            + Text.word(field)
            + "; its headers must be quantity, with strike, expiry and type or with product and"
            + " terms, and may be multiplier, side, exercise and underlying");
  }

  private static String word(@Nullable Object header) {
    return header == null
        ? ""
        : header.toString().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  @Nullable Object cell(int row, Field field) {
    Integer column = columns.get(field);
    Object cell = column == null ? null : table.get(row, column);
    return cell instanceof String text && text.isBlank() ? null : cell;
  }

  Dates.Order dateOrder() {
    return dateOrder;
  }

  /**
   * Refuses a table that names several underlyings, and warns if its one is not the surface's.
   *
   * @param name the surface's, if it has one
   */
  public List<Warning> requireOneUnderlying(@Nullable String name) {
    List<String> named = new ArrayList<>();
    for (PositionRow row : rows) {
      String each = row.isFutureBySymbol() ? null : row.underlying().orElse(null);
      // Ten are enough for the message, and comparing names is slow.
      if (each != null
          && named.size() < 10
          && !named.contains(each)
          && named.stream().noneMatch(other -> Underlyings.same(each, other))) {
        named.add(each);
      }
    }
    if (named.size() > 1) {
      throw InputException.outOfRange(
          ARGUMENT,
          null,
          "names several underlyings ("
              + Text.some(named)
              + "), and there is one surface; give VOL_MARKET of a surface for each");
    }
    if (name == null || named.isEmpty() || Underlyings.same(name, named.get(0))) {
      return List.of();
    }
    return List.of(
        new Warning(
            Warning.Kind.CONTRADICTION,
            Text.format(
                "The positions' underlying is %s, but they are valued on a surface of %s. Give"
                    + " their own surface; or, if the two are one, give VOL_QUOTES the option name.",
                Text.show(named.get(0)), Text.show(name))));
  }

  /** What the table says that no value takes into account. */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (!unread.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.MISSING_INPUT,
              "These columns of the positions are not read: "
                  + String.join(", ", unread)
                  + ". If one is the underlying, multiplier, side or exercise, give it that header."
                  + " If it only labels the rows, head it Note."));
    }
    warn(
        warnings,
        PositionRow::hasUnreadProduct,
        "the product is not one that EXOTIC_PRICE knows, so the row is valued by its type alone, as"
            + " a listed contract. If it is an exotic, name it as that function does.");
    warn(
        warnings,
        PositionRow::hasUnreadSymbol,
        "the symbol does not say what the underlying is, so that is not checked. Add a column"
            + " headed underlying.");
    warn(
        warnings,
        PositionRow::mayBeThousands,
        "a quantity such as 1.500 is read as a decimal. If its point marks thousands, remove it.");
    return warnings;
  }

  private void warn(List<Warning> warnings, Predicate<PositionRow> affected, String what) {
    List<Integer> numbers = rows.stream().filter(affected).map(PositionRow::number).toList();
    if (!numbers.isEmpty()) {
      warnings.add(
          new Warning(Warning.Kind.CONTRADICTION, PositionWarnings.inRows(numbers) + what));
    }
  }

  /** What was assumed, given the surfaces that mark the positions. */
  public List<String> notes(List<VolSurface> surfaces) {
    List<String> notes = new ArrayList<>();
    if (!has(Field.MULTIPLIER)) {
      notes.add("There is no multiplier column, so a contract is on one unit of the underlying.");
    }
    if (!has(Field.EXERCISE)) {
      notes.add(
          "There is no exercise column, so the options are valued as "
              + (surfaces.stream().noneMatch(each -> each.forwards().isAmerican())
                  ? "European."
                  : surfaces.size() == 1
                      ? "American, like the surface's quotes."
                      : "American or European, like the quotes of their own surface."));
    }
    if (rows.stream().anyMatch(PositionRow::isSharesWithPrice)) {
      notes.add("Shares are worth the spot, whatever stands under strike and expiry.");
    }
    return notes;
  }
}
