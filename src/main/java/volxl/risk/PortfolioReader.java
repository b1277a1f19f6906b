package volxl.risk;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.market.Underlyings;
import volxl.montecarlo.PathModel;
import volxl.product.PastCloses;
import volxl.product.Product;
import volxl.product.Trade;
import volxl.product.book.Book;
import volxl.product.book.PositionRow;
import volxl.product.book.PositionTable;
import volxl.product.book.PositionWarnings;
import volxl.risk.Portfolio.Holdings;
import volxl.rough.bergomi.paths.RoughModel;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump.Sticky;
import volxl.time.DayCount;

/** Gives each row of a table its surface, and refuses a book that cannot be valued whole. */
@API(status = INTERNAL)
public final class PortfolioReader {
  public static final List<String> OPTIONS =
      Stream.concat(Stream.of("sticky"), Engines.OPTIONS.stream()).toList();

  private static final int MAX_EXOTICS = 5_000;

  /** In seconds of one core for one scenario. All the Greeks take about thirty scenarios. */
  private static final double MAX_WORK = 30;

  private final PositionTable table;
  private final PastCloses closes;
  private final Options options;
  private final @Nullable PathModel model;
  private final Workers workers;
  private final List<Warning> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** The model is for the exotics, which without one are valued on local vol. */
  public PortfolioReader(
      Table positions,
      PastCloses closes,
      Options options,
      @Nullable PathModel model,
      Workers workers) {
    this.options = options.only(OPTIONS);
    this.closes = closes;
    this.model = model;
    this.workers = workers;
    table = new PositionTable(positions);
  }

  public Portfolio on(VolSurface surface) {
    warnings.addAll(table.requireOneUnderlying(surface.forwards().underlying()));
    // The name chooses the column of the closes.
    VolSurface named =
        Optional.ofNullable(surface.forwards().underlying())
            .or(() -> table.rows().stream().flatMap(row -> row.underlying().stream()).findFirst())
            .map(name -> Market.named(name, surface))
            .orElse(surface);
    return portfolio(List.of(holdings(named, table.rows())), surface.warnings());
  }

  public Portfolio on(Market market) {
    Map<String, VolSurface> found = new HashMap<>();
    IdentityHashMap<VolSurface, List<PositionRow>> rows = new IdentityHashMap<>();
    for (PositionRow row : table.rows()) {
      VolSurface surface =
          PositionRow.reading(
              row.number(),
              () ->
                  row.underlying()
                      .map(name -> found.computeIfAbsent(name, market::surfaceOf))
                      .orElseGet(() -> only(market)));
      rows.computeIfAbsent(surface, each -> new ArrayList<>()).add(row);
    }
    List<Holdings> holdings = new ArrayList<>();
    for (VolSurface surface : market.surfaces()) {
      if (rows.containsKey(surface)) {
        holdings.add(holdings(surface, rows.get(surface)));
      }
    }
    return portfolio(holdings, market.warnings());
  }

  private static VolSurface only(Market market) {
    if (market.surfaces().size() > 1) {
      throw InputException.unreadable(
          "underlying",
          null,
          "is not given, and the market has several; name it in a column of that header");
    }
    return market.surfaces().get(0);
  }

  private Holdings holdings(VolSurface surface, List<PositionRow> rows) {
    List<PositionRow> listed = new ArrayList<>();
    List<ExoticPosition> exotics = new ArrayList<>();
    for (PositionRow row : rows) {
      Optional<Product> product = row.product();
      if (product.isPresent()) {
        exotics.add(ExoticPosition.of(row, product.get()));
      } else {
        listed.add(row);
      }
    }
    requireFew(exotics.size());
    Book book = Book.of(surface, listed);
    warnings.addAll(book.warnings());
    doubt(surface, exotics);
    String name = surface.forwards().underlying();
    return new Holdings(name == null ? "" : name, book, exotics);
  }

  private static void requireFew(int exotics) {
    if (exotics > MAX_EXOTICS) {
      throw InputException.outOfRange(
          "positions", null, "has more than the limit of " + MAX_EXOTICS + " exotics");
    }
  }

  private void doubt(VolSurface surface, List<ExoticPosition> exotics) {
    double last =
        surface.quotes() == null
            ? Double.POSITIVE_INFINITY
            : surface.quotes().nearest(100).expiry().t();
    List<Integer> late = new ArrayList<>();
    List<Integer> unstruck = new ArrayList<>();
    for (ExoticPosition position : exotics) {
      Trade trade = position.trade(surface, closes);
      if (trade.expiry() > last + DayCount.DAY) {
        late.add(position.row());
      }
      if (trade.isStruckAtTheSpot()) {
        unstruck.add(position.row());
      }
    }
    if (!late.isEmpty()) {
      warnings.add(PositionWarnings.ofLate(late));
    }
    if (!unstruck.isEmpty() && surface.forwards().isLive()) {
      warnings.add(new Warning(Warning.Kind.MISSING_INPUT, PositionWarnings.ofUnstruck(unstruck)));
    } else if (!unstruck.isEmpty()) {
      notes.add(PositionWarnings.ofUnstruck(unstruck));
    }
  }

  private Portfolio portfolio(List<Holdings> holdings, List<Warning> marketWarnings) {
    Book.requireFewAmerican(
        holdings.stream().flatMap(each -> each.listed().positions().stream()).toList());
    requireFew(holdings.stream().mapToInt(each -> each.exotics().size()).sum());
    if (model != null && holdings.stream().filter(each -> !each.exotics().isEmpty()).count() > 1) {
      throw InputException.outOfRange(
          Options.nameOf("model"),
          null,
          "is of one underlying, and the exotics are on several; use a book for each");
    }
    holdings.stream().filter(each -> !each.exotics().isEmpty()).forEach(this::checkModel);
    SortedMap<String, String> pricing = new TreeMap<>(options.values());
    pricing.remove("sticky");
    notes.addAll(0, table.notes(holdings.stream().map(each -> each.listed().surface()).toList()));
    Portfolio portfolio =
        new Portfolio(
            holdings,
            options.choice("sticky", Sticky.STRIKE),
            new Options(pricing),
            model,
            closes,
            List.copyOf(notes),
            List.of());
    List<ExoticGroup> exotics =
        holdings.stream()
            .flatMap(each -> ExoticGroup.of(portfolio, each, workers).stream())
            .toList();
    requireAffordable(exotics);
    List<Warning> all = new ArrayList<>(table.warnings());
    all.addAll(warnings);
    exotics.forEach(group -> all.addAll(group.warnings()));
    all.addAll(marketWarnings);
    return portfolio.withWarnings(all.stream().distinct().toList());
  }

  private void checkModel(Holdings holdings) {
    String name = model == null ? null : model.forwards().underlying();
    if (name != null
        && !holdings.underlying().isEmpty()
        && !Underlyings.same(name, holdings.underlying())) {
      warnings.add(
          new Warning(
              Warning.Kind.CONTRADICTION,
              Text.format(
                  "The model was made for %s, and values exotics on %s. Make one from their own surface.",
                  name, holdings.underlying())));
    }
    if (model instanceof RoughModel) {
      notes.add(
          "Plain rough Bergomi has a smile of its own. Its exotics follow the surface's forwards and"
              + " the moves of its vols at the money, and their deltas move the smile with the spot,"
              + " whatever the option sticky says. RBERGOMI_LSV follows the whole surface.");
    }
  }

  private static void requireAffordable(List<ExoticGroup> exotics) {
    double work = exotics.stream().mapToDouble(ExoticGroup::work).sum();
    if (work > MAX_WORK) {
      throw InputException.outOfRange(
          "positions",
          null,
          Text.format(
              "has exotics that would take about %.0f s of one core for each scenario, and the limit"
                  + " is %.0f s; split the book, or give the option paths with fewer",
              work, MAX_WORK));
    }
  }
}
