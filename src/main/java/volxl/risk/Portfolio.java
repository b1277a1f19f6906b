package volxl.risk;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
import volxl.product.book.Book;
import volxl.rough.bergomi.paths.RoughModel;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.surface.bump.Bump.Sticky;

/**
 * A book as the store keeps it: what is held, and what marks it. {@link BookRisk} values it.
 *
 * @param pricing the options of the exotics' engines
 * @param model for the exotics; null for each surface's local vol
 */
@API(status = INTERNAL)
public record Portfolio(
    List<Holdings> holdings,
    Sticky sticky,
    Options pricing,
    @Nullable PathModel model,
    PastCloses closes,
    List<String> notes,
    List<Warning> warnings)
    implements Reportable {
  /** Raised whenever the same inputs would give another book. */
  public static final int ALGORITHM = 3;

  /** The positions on one underlying. The listed ones bring the surface. */
  record Holdings(String underlying, Book listed, List<ExoticPosition> exotics) {}

  /** A book of listed options alone, which is what release 1.1 stored. */
  public static Portfolio of(Book book) {
    String name = book.surface().forwards().underlying();
    return new Portfolio(
        List.of(new Holdings(name == null ? "" : name, book, List.of())),
        Sticky.STRIKE,
        Options.NONE,
        null,
        PastCloses.NONE,
        book.notes(),
        book.warnings());
  }

  public List<VolSurface> surfaces() {
    return holdings.stream().map(each -> each.listed().surface()).toList();
  }

  /** Refuses a scenario that the exotics' model would pass over. */
  void requireFollowed(Bump bump) {
    if (bump.skew() != 0
        && model instanceof RoughModel
        && holdings.stream().anyMatch(each -> !each.exotics.isEmpty())) {
      throw InputException.outOfRange(
          "skew",
          bump.skew(),
          "cannot move plain rough Bergomi, whose smile is its own; value the exotics on local vol or RBERGOMI_LSV");
    }
  }

  Portfolio withWarnings(List<Warning> all) {
    return new Portfolio(holdings, sticky, pricing, model, closes, notes, all);
  }

  @Override
  public Map<String, Double> figures() {
    return new BookRisk(this, Workers.SERIAL).figures();
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    return new BookRisk(this, Workers.SERIAL).views();
  }
}
