package volxl.risk;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Underlyings;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/**
 * The surfaces of several underlyings in one currency.
 *
 * @param surfaces each of which names its underlying; see {@link #named}
 */
@API(status = STABLE)
public record Market(List<VolSurface> surfaces) implements Reportable {
  /** The most underlyings in one market. */
  public static final int MAX_SURFACES = 200;

  private static final String ARGUMENT = "surfaces";

  /**
   * Checks the names.
   *
   * @throws InputException if there is no surface or more than {@link #MAX_SURFACES}, if one has no
   *     name, or if two have the same
   */
  public Market {
    surfaces = List.copyOf(surfaces);
    Require.whole(ARGUMENT + ": count", surfaces.size(), 1, MAX_SURFACES);
    List<String> names = new ArrayList<>();
    for (VolSurface surface : surfaces) {
      String name = surface.forwards().underlying();
      if (name == null) {
        throw InputException.unreadable(
            ARGUMENT + ": number " + (names.size() + 1),
            null,
            "does not know its underlying; give two columns, name and handle, or give VOL_QUOTES"
                + " the option name");
      }
      if (names.stream().anyMatch(other -> Underlyings.same(other, name))) {
        throw InputException.outOfRange(ARGUMENT, name, "is the underlying of two surfaces");
      }
      names.add(name);
    }
  }

  /** The same surface, of the underlying with this name. */
  public static VolSurface named(String name, VolSurface surface) {
    return new VolSurface(
        surface.name(),
        surface.model(),
        surface.forwards().named(name),
        surface.quotes(),
        surface.notes(),
        surface.warnings());
  }

  /**
   * The surface of an underlying, which may be written as vendors write it: SPXW and ^SPX are SPX.
   *
   * @throws InputException if the market has none
   */
  public VolSurface surfaceOf(String underlying) {
    return surfaces.stream()
        .filter(surface -> Underlyings.same(nameOf(surface), underlying))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.notFound(
                    "underlying",
                    underlying,
                    "has no surface; the market has "
                        + Text.some(surfaces.stream().map(Market::nameOf).toList())));
  }

  /** The market with every surface in this scenario. */
  public Market bumped(Bump bump) {
    return new Market(surfaces.stream().map(bump::applyTo).toList());
  }

  private static String nameOf(VolSurface surface) {
    return Objects.requireNonNull(surface.forwards().underlying());
  }

  /** Those of its surfaces, and one if they are not all of one day. */
  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    List<VolSurface> dated =
        surfaces.stream().filter(each -> each.forwards().valuationDate() != null).toList();
    if (dated.stream().map(each -> each.forwards().valuationDate()).distinct().count() > 1) {
      warnings.add(
          new Warning(
              Warning.Kind.CONTRADICTION,
              "The surfaces are of different days: "
                  + Text.some(
                      dated.stream()
                          .map(each -> nameOf(each) + " " + each.forwards().valuationDate())
                          .toList())
                  + ". Each position is valued on its own surface's day, so check for stale quotes."));
    }
    surfaces.forEach(surface -> warnings.addAll(surface.warnings()));
    return warnings.stream().distinct().toList();
  }

  @Override
  public Map<String, Double> figures() {
    return Map.of("underlyings", (double) surfaces.size());
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> Reportable.summary(figures()).build());
    views.put("underlyings", this::table);
    return views;
  }

  private Table table() {
    Table.Builder table = Table.withHeaders("underlying", "spot", "valuation", "model", "warnings");
    for (VolSurface surface : surfaces) {
      table.row(
          nameOf(surface),
          surface.forwards().forward(0),
          surface.forwards().labels().get("valuation"),
          surface.name(),
          surface.warnings().size());
    }
    return table.build();
  }
}
