package volxl.product.book;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.surface.SmileGreeks;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/**
 * Listed options, futures and shares on one underlying. Values are discounted, and Greeks are in
 * the units of {@link SmileGreeks}, each position's to its own forward. {@code
 * volxl.risk.Portfolio} adds exotics, other underlyings and the desk Greeks.
 *
 * @param surface what marks them
 * @param positions in the order of their rows
 * @param notes what was assumed
 * @param warnings why a value may be wrong
 */
@API(status = STABLE)
public record Book(
    VolSurface surface, List<Position> positions, List<String> notes, List<Warning> warnings)
    implements Reportable {
  /** Raised whenever the same table would give another book. */
  public static final int ALGORITHM = 2;

  /** The most rows in one book. */
  public static final int MAX_POSITIONS = 50_000;

  /** Each takes about a hundred times as long to value as a European one. */
  public static final int MAX_AMERICAN = 2_000;

  /** The columns of the view "positions". The price is of one unit; the rest are of the holding. */
  public static final List<String> POSITION_HEADERS = Line.HEADERS;

  /** Copies the lists. */
  public Book {
    positions = List.copyOf(positions);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /**
   * Reads a table with the headers quantity, strike, expiry and type, and optionally multiplier,
   * side and exercise. Strikes and expiries may be written in any way that the surface reads.
   *
   * @throws InputException for any row that cannot be read, since a total without it would be
   *     wrong; and for more than {@link #MAX_POSITIONS} rows, or {@link #MAX_AMERICAN} American
   *     options
   */
  public static Book read(VolSurface surface, Table table) {
    PositionTable read = new PositionTable(table);
    List<Warning> warnings = new ArrayList<>(read.warnings());
    warnings.addAll(read.requireOneUnderlying(surface.forwards().underlying()));
    for (PositionRow row : read.rows()) {
      if (row.product().isPresent()) {
        throw InputException.unreadable(
            "positions: row " + row.number(), null, "is an exotic, which needs BookRisk");
      }
    }
    Book book = of(surface, read.rows());
    warnings.addAll(book.warnings);
    warnings.addAll(surface.warnings());
    return new Book(book.surface, book.positions, read.notes(List.of(surface)), warnings);
  }

  /** The listed positions of these rows, with their own warnings and not the surface's. */
  @API(status = API.Status.INTERNAL)
  public static Book of(VolSurface surface, List<PositionRow> rows) {
    Map<Object, Double> expiries = new HashMap<>();
    List<Position> positions = rows.stream().map(row -> row.position(surface, expiries)).toList();
    requireFewAmerican(positions);
    List<Warning> warnings = new ArrayList<>(PositionWarnings.ofMovingStrikes(surface, rows));
    warnings.addAll(PositionWarnings.of(surface, positions));
    // Without the quotes, which would be stored again at every change of a position.
    VolSurface marks =
        new VolSurface(surface.name(), surface.model(), surface.forwards(), null, List.of());
    return new Book(marks, positions, List.of(), warnings);
  }

  /** Refuses more than {@link #MAX_AMERICAN} American options. */
  @API(status = API.Status.INTERNAL)
  public static void requireFewAmerican(List<Position> positions) {
    if (positions.stream().filter(Position::american).count() > MAX_AMERICAN) {
      throw InputException.outOfRange(
          "positions", null, "has more than the limit of " + MAX_AMERICAN + " American options");
    }
  }

  /** The sum of the positions' values. */
  public double value() {
    return positions.stream().mapToDouble(position -> position.value(surface)).sum();
  }

  /**
   * The change in value of these same contracts in a scenario, each repriced in full, with the cash
   * dividends of shares. One that expires meanwhile is worth its payoff at its bumped forward. An
   * American call is exercised before a dividend on the way if, after the spot's move, that pays
   * more; its stock is then held.
   */
  public double profit(Bump bump) {
    return profit(bump, values());
  }

  private double[] values() {
    return positions.stream().mapToDouble(position -> position.value(surface)).toArray();
  }

  private double profit(Bump bump, double[] values) {
    Function<Position, Revaluation> bumped = Revaluation.on(Outlook.of(bump.marks(surface)));
    double profit = 0;
    for (int index = 0; index < values.length; index++) {
      Workers.stopIfInterrupted();
      profit += bumped.apply(positions.get(index)).worth() - values[index];
    }
    return profit;
  }

  @Override
  public Map<String, Double> figures() {
    return Line.totals(lines());
  }

  private List<Line> lines() {
    return positions.stream().map(position -> Line.of(position, surface)).toList();
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> Reportable.summary(figures()).build());
    views.put("positions", () -> Line.table(lines()));
    views.put("vega", () -> new VegaBuckets().add(this).table());
    views.put("ladder", this::ladder);
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  private Table ladder() {
    double[] values = values();
    return Ladder.table(
        Ladder.bumps(Bump.Sticky.STRIKE).stream()
            .mapToDouble(bump -> profit(bump, values))
            .toArray());
  }
}
