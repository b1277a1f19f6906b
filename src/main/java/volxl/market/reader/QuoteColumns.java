package volxl.market.reader;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.market.raw.Findings;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.ReaderOptions.Values;
import volxl.market.table.Role;

/**
 * Picks the columns that give the bid and the ask: one column gives both, if there is only a mid.
 */
final class QuoteColumns {
  private final Table table;
  private final Layout layout;
  private final Role bid;
  private final Role ask;
  private final boolean soundVols;
  private final boolean soundSpreads;

  QuoteColumns(Table table, Layout layout, ReaderOptions options, Findings findings) {
    this.table = table;
    this.layout = layout;
    // Exchanges head the volume "Vol" too, and that is whole numbers.
    soundVols = holds(Role.VOL, value -> value != Math.rint(value));
    soundSpreads = holds(Role.BID_VOL, value -> value != Math.rint(value));
    Values wanted = options.given().choice("values", Values.AUTO);
    boolean volsWanted = wanted == Values.VOLS;
    boolean pricesUsable = !volsWanted || !(filled(Role.BID_VOL) || filled(Role.VOL));
    if (pricesUsable && filled(Role.BID) && filled(Role.ASK)) {
      bid = Role.BID;
      ask = Role.ASK;
    } else if (wanted == Values.PRICES && (filled(Role.MID) || filled(Role.LAST))) {
      bid = single(List.of(Role.MID, Role.LAST), findings);
      ask = bid;
    } else if (filled(Role.BID_VOL) && filled(Role.ASK_VOL)) {
      bid = Role.BID_VOL;
      ask = Role.ASK_VOL;
    } else {
      bid = single(preferred(pricesUsable), findings);
      ask = bid;
    }
    if (wanted == Values.PRICES && areVols()) {
      findings.warn(
          Warning.Kind.CONTRADICTION,
          "The option values asks for prices, and no column is headed as one, so the vols are used. Name the columns with the option columns=.");
    }
  }

  private List<Role> preferred(boolean pricesUsable) {
    // Strikes that are no numbers have their type in them, as "19.50C" has.
    boolean rowsTyped =
        layout.has(Role.TYPE)
            || layout.has(Role.SYMBOL)
            || (layout.has(Role.STRIKE) && !filled(Role.STRIKE));
    boolean typed = rowsTyped || layout.sides().get(0).type() != null;
    boolean placed = layout.has(Role.FORWARD) || layout.has(Role.SPOT);
    boolean bothTypes = layout.sides().size() > 1 || rowsTyped;
    boolean struck = layout.has(Role.STRIKE) || layout.has(Role.SYMBOL);
    boolean pricesFirst = pricesUsable && typed && struck && (bothTypes || placed);
    // Last prices may be stale, so vols come before them.
    return !pricesFirst
        ? List.of(Role.VOL, Role.MID, Role.LAST)
        : placed && soundVols
            ? List.of(Role.MID, Role.VOL)
            : List.of(Role.MID, Role.LAST, Role.VOL);
  }

  private Role single(List<Role> preferred, Findings findings) {
    Role role =
        preferred.stream()
            .filter(this::filled)
            .findFirst()
            .orElseThrow(
                () ->
                    findings.refusal(
                        "found no column of numbers for both bid and ask, nor for a mid, a last price or a vol"));
    if (role == Role.LAST) {
      findings.warn(
          Warning.Kind.BAD_QUOTES,
          "There are no bids and asks, so last prices are used, and those may be hours or days old. Give bids and asks, or settlement prices.");
    } else {
      findings.note("No bids and asks: each quote is taken as a mid.");
    }
    return role;
  }

  Role bid() {
    return bid;
  }

  Role ask() {
    return ask;
  }

  boolean areVols() {
    return bid == Role.BID_VOL || bid == Role.VOL;
  }

  /** The vol that a row shows beside its prices, or the last price beside its vols; or NaN. */
  double crossCheck(int row, Layout.Side side) {
    if (areVols()) {
      return number(row, side, Role.LAST);
    }
    return soundVols
        ? number(row, side, Role.VOL)
        : soundSpreads
            ? (number(row, side, Role.BID_VOL) + number(row, side, Role.ASK_VOL)) / 2
            : Double.NaN;
  }

  private double number(int row, Layout.Side side, Role role) {
    return layout.cell(table, row, side, role) instanceof Double value && value > 0
        ? value
        : Double.NaN;
  }

  boolean filled(Role role) {
    return holds(role, value -> true);
  }

  boolean holds(Role role, DoublePredicate wanted) {
    return layout.has(role)
        && IntStream.range(layout.headerRow() + 1, table.rows())
            .anyMatch(
                row ->
                    layout.sides().stream()
                        .anyMatch(
                            side ->
                                layout.cell(table, row, side, role) instanceof Double value
                                    && wanted.test(value)));
  }
}
