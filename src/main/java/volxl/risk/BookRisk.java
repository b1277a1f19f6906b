package volxl.risk;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.montecarlo.PathModel;
import volxl.product.PastCloses;
import volxl.product.book.Ladder;
import volxl.product.book.Line;
import volxl.product.book.VegaBuckets;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.surface.bump.Bump.Sticky;

/**
 * A book of options, futures, shares and exotics, with the figures and views of VOL_BOOK. Each
 * figure is calculated when it is first asked for, and threads may share the book.
 */
@API(status = STABLE)
public final class BookRisk implements Reportable {
  /** These are in units of the underlying. */
  private static final List<String> IN_UNITS =
      List.of("delta", "gamma", "vanna", "smile_delta", "spot_delta", "spot_gamma");

  private static final String UNRELIABLE = "heavy tail: see VOL_PROFIT";

  private static final long BYTES_A_LISTED = 1_000;

  /** A simulated exotic keeps its replicates in a dozen scenarios, and any its fixings. */
  private static final long BYTES_AN_EXOTIC = 24_000;

  private final Portfolio portfolio;
  private final List<Exposure> exposures;

  /** The groups for scenarios that are the same for every position. */
  private final List<Group> joined;

  private @Nullable List<Line> lines;

  /** Values a book that has been read. */
  @API(status = INTERNAL)
  public BookRisk(Portfolio portfolio, Workers workers) {
    this.portfolio = portfolio;
    exposures =
        portfolio.holdings().stream().map(each -> new Exposure(portfolio, each, workers)).toList();
    joined =
        exposures.stream().flatMap(each -> ExoticGroup.joined(each.groups()).stream()).toList();
  }

  /**
   * Reads positions on one underlying.
   *
   * @param closes the past of the exotics, or {@link PastCloses#NONE}
   * @param options sticky, and those of the exotics' engines
   * @param model for the exotics; null for the surface's local vol
   * @throws InputException for any row that cannot be valued, since a total without it would be
   *     wrong; if the rows name several underlyings; and past the limits of size
   */
  public static BookRisk of(
      VolSurface surface,
      Table positions,
      PastCloses closes,
      Options options,
      @Nullable PathModel model,
      Workers workers) {
    return new BookRisk(
        new PortfolioReader(positions, closes, options, model, workers).on(surface), workers);
  }

  /**
   * Reads positions that name their underlyings. Exotics are valued on each surface's local vol.
   *
   * @throws InputException as for one surface, and if the market lacks a row's underlying
   */
  public static BookRisk of(
      Market market, Table positions, PastCloses closes, Options options, Workers workers) {
    return new BookRisk(
        new PortfolioReader(positions, closes, options, null, workers).on(market), workers);
  }

  /** What keeps its vol in the desk Greeks and the ladder. */
  public Sticky sticky() {
    return portfolio.sticky();
  }

  /**
   * The change in the book's value in a scenario, with the cash paid meanwhile. Every contract is
   * repriced in full, and every underlying makes the same relative move.
   *
   * @throws InputException if the move leaves a stock with less than its dividends, or if a few
   *     simulated paths carry so much of the profit that it cannot be trusted
   */
  public double profit(Bump bump) {
    return profits(List.of(bump)).get(0).reliable();
  }

  /**
   * The profit up to a later surface, with the figures and views of VOL_EXPLAIN.
   *
   * @param closes of the days between, for what expired or fixed in them
   * @throws InputException if the surface is earlier or of another underlying, if the book has
   *     several, or if a close that matters is missing
   */
  public Reportable explain(VolSurface later, PastCloses closes) {
    if (exposures.size() > 1) {
      throw InputException.outOfRange(
          Passage.LATER,
          null,
          "is one surface, and the book has several underlyings; give VOL_MARKET");
    }
    return explain(underlying -> later, closes);
  }

  /**
   * The same up to a later market.
   *
   * @throws InputException as for one surface, and if the market lacks an underlying
   */
  public Reportable explain(Market later, PastCloses closes) {
    return explain(later::surfaceOf, closes);
  }

  private Reportable explain(Function<String, VolSurface> later, PastCloses closes) {
    return Explainer.explain(exposures, later, closes, warnings());
  }

  private List<Profit> profits(List<Bump> bumps) {
    Profit[] sums = new Profit[bumps.size()];
    Arrays.fill(sums, Profit.trusted(0));
    for (Group group : joined) {
      List<Profit> profits = group.profits(group.markets(bumps));
      Arrays.setAll(sums, index -> sums[index].plus(profits.get(index)));
    }
    return List.of(sums);
  }

  private List<Group> groups() {
    return exposures.stream().flatMap(each -> each.groups().stream()).toList();
  }

  /**
   * One of the {@link #figures}, without calculating the others; empty for an unknown name.
   *
   * @throws InputException for a delta or a gamma in units, if the book has several underlyings
   */
  public OptionalDouble figure(String name) {
    if (exposures.size() > 1 && IN_UNITS.contains(name)) {
      throw InputException.outOfRange(
          "name",
          name,
          "cannot be added across underlyings; use cash_delta and cash_gamma, or the view"
              + " \"underlyings\"");
    }
    for (DeskFigure figure : DeskFigure.values()) {
      if (figure.header().equals(name)) {
        return OptionalDouble.of(
            exposures.stream().mapToDouble(each -> each.total(figure).value()).sum());
      }
    }
    if (name.equals("positions")) {
      return OptionalDouble.of(groups().stream().mapToInt(group -> group.labels().size()).sum());
    }
    if (name.startsWith("cash_") && Line.AMOUNTS.contains(name) && sticky() == Sticky.MONEYNESS) {
      return OptionalDouble.of(
          exposures.stream()
              .mapToDouble(name.equals("cash_delta") ? Exposure::cashDelta : Exposure::cashGamma)
              .sum());
    }
    return Line.AMOUNTS.contains(name)
        ? OptionalDouble.of(Line.totals(lines()).getOrDefault(name, 0.0))
        : OptionalDouble.empty();
  }

  /** Those in units of the underlying are left out if there are several. */
  @Override
  public Map<String, Double> figures() {
    return figures(
        Stream.concat(summarised(), Arrays.stream(DeskFigure.values()).map(DeskFigure::header)));
  }

  private static Stream<String> summarised() {
    return Stream.concat(Line.AMOUNTS.stream(), Stream.of("positions"));
  }

  private Map<String, Double> figures(Stream<String> names) {
    Map<String, Double> figures = new LinkedHashMap<>();
    names
        .filter(name -> exposures.size() < 2 || !IN_UNITS.contains(name))
        .forEach(name -> figures.put(name, figure(name).orElseThrow()));
    return figures;
  }

  private synchronized List<Line> lines() {
    if (lines == null) {
      lines =
          groups().stream()
              .flatMap(group -> group.lines().stream())
              .sorted(Comparator.comparingInt(line -> line.contract().row()))
              .toList();
    }
    return lines;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> Reportable.summary(figures(summarised())).build());
    views.put("risk", () -> RiskTables.byPosition(exposures));
    views.put("underlyings", () -> RiskTables.byUnderlying(exposures));
    views.put("errors", () -> RiskTables.errors(exposures));
    views.put("positions", () -> Line.table(lines()));
    views.put("vega", this::vega);
    views.put("ladder", this::ladder);
    views.put("notes", () -> Reportable.notes(portfolio.notes()));
    return views;
  }

  private Table ladder() {
    return Ladder.table(
        profits(Ladder.bumps(sticky())).stream()
            .<Object>map(profit -> profit.isReliable() ? profit.value() : UNRELIABLE)
            .toList());
  }

  private Table vega() {
    VegaBuckets buckets = new VegaBuckets();
    joined.forEach(group -> group.addVega(buckets));
    return buckets.table();
  }

  @Override
  public List<Warning> warnings() {
    return portfolio.warnings();
  }

  /** The memory that it holds once everything has been asked for, beside its surfaces. */
  @API(status = INTERNAL)
  public long bytes() {
    return portfolio.holdings().stream()
        .mapToLong(
            each ->
                BYTES_A_LISTED * each.listed().positions().size()
                    + BYTES_AN_EXOTIC * each.exotics().size())
        .sum();
  }
}
