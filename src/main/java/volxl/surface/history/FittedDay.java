package volxl.surface.history;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Dates;
import volxl.market.OptionChain;
import volxl.market.Tenor;
import volxl.surface.VolSurface;

/**
 * What a history keeps of one day's fits.
 *
 * @param surface the spline's handle
 * @param untilClose as in {@link OptionChain}
 * @param quotes how many were fitted
 * @param figures those of {@link #FIGURES} that the day has
 */
@API(status = INTERNAL)
public record FittedDay(
    LocalDate date,
    String surface,
    @Nullable String underlying,
    double untilClose,
    int quotes,
    Map<String, Double> figures,
    List<Warning> warnings)
    implements Reportable {
  /** Raised whenever the same fits would give another day. */
  public static final int ALGORITHM = 1;

  /** In the order of the view's columns. */
  public static final List<String> FIGURES =
      List.of(
          "spot",
          "atm_30d",
          "atm_3m",
          "atm_1y",
          "skew_30d",
          "swap_30d",
          "swap_1y",
          "h",
          "eta",
          "rho",
          "inside_core");

  static final List<String> ROUGH_FIGURES = List.of("h", "eta", "rho");

  /** A term within this share of the first or the last expiry is as good as quoted. */
  private static final double NEAR = 0.1;

  /** The terms of the figures. */
  private enum Tenors {
    MONTH("30D", "atm_30d, skew_30d and swap_30d are"),
    QUARTER("3M", "atm_3m is"),
    YEAR("1Y", "atm_1y and swap_1y are");

    private final double t;
    private final String figures;

    Tenors(String tenor, String figures) {
      t = Tenor.years(tenor).orElseThrow();
      this.figures = figures;
    }
  }

  /**
   * The day of a surface that was fitted to dated quotes.
   *
   * @param warnings those that the surface's handle carries
   * @param rough fits rough Bergomi to it; if that is refused, the day keeps its other figures
   */
  public static FittedDay of(
      String handle, VolSurface surface, List<Warning> warnings, Supplier<Reportable> rough) {
    OptionChain chain = surface.fittedQuotes("surface");
    Map<String, Double> figures = figures(surface);
    List<Warning> own = extrapolations(chain);
    try {
      Reportable fit = rough.get();
      Map<String, Double> fitted = fit.figures();
      ROUGH_FIGURES.forEach(name -> figures.put(name, Objects.requireNonNull(fitted.get(name))));
      fit.warnings().stream()
          .filter(each -> !warnings.contains(each))
          .forEach(each -> own.add(new Warning(each.kind(), "Of RBERGOMI_FIT: " + each.message())));
    } catch (InputException refusal) {
      own.add(
          new Warning(
              Warning.Kind.POOR_FIT,
              "There are no h, eta and rho, since RBERGOMI_FIT is refused: "
                  + refusal.getMessage()
                  + "."));
    }
    return new FittedDay(
        Objects.requireNonNull(chain.valuationDate()),
        handle,
        chain.underlying(),
        chain.untilClose(),
        chain.quoteCount(),
        figures,
        Warning.merged(warnings, own));
  }

  private static Map<String, Double> figures(VolSurface surface) {
    Map<String, Double> figures = new LinkedHashMap<>(surface.figures());
    figures.keySet().retainAll(List.of("spot", "inside_core"));
    figures.put("atm_30d", atTheMoney(surface, Tenors.MONTH.t));
    figures.put("atm_3m", atTheMoney(surface, Tenors.QUARTER.t));
    figures.put("atm_1y", atTheMoney(surface, Tenors.YEAR.t));
    figures.put("skew_30d", surface.skew(Tenors.MONTH.t));
    figures.put("swap_30d", surface.varianceSwapVol(Tenors.MONTH.t));
    figures.put("swap_1y", surface.varianceSwapVol(Tenors.YEAR.t));
    return figures;
  }

  private static double atTheMoney(VolSurface surface, double t) {
    return surface.vol(surface.forwards().forward(t), t);
  }

  private static List<Warning> extrapolations(OptionChain chain) {
    double first = chain.smiles().get(0).expiry().t();
    double last = chain.smiles().get(chain.smiles().size() - 1).expiry().t();
    List<Warning> warnings = new ArrayList<>();
    for (Tenors term : Tenors.values()) {
      boolean early = first > (1 + NEAR) * term.t;
      if (early || last < (1 - NEAR) * term.t) {
        warnings.add(
            new Warning(
                Warning.Kind.EXTRAPOLATION,
                Text.format(
                    "%s extrapolated, since the %s expiry is %.0f days away. Add quotes of that term.",
                    term.figures,
                    early ? "first" : "last",
                    (early ? first : last) * Dates.DAYS_A_YEAR)));
      }
    }
    return warnings;
  }

  /** NaN if the day lacks it. */
  public double figure(String name) {
    return figures.getOrDefault(name, Double.NaN);
  }

  public FittedDay warnedOf(Warning warning) {
    List<Warning> all = Warning.merged(warnings, List.of(warning));
    return new FittedDay(date, surface, underlying, untilClose, quotes, figures, all);
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    return Map.of("summary", () -> Reportable.summary(figures).build());
  }
}
