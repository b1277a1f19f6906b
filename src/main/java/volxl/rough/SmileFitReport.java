package volxl.rough;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Smile;
import volxl.surface.FitErrors;

/** What any model that was fitted to a surface's quotes shows of itself. */
@API(status = INTERNAL)
public final class SmileFitReport {
  /** A few parameters follow an index's smiles to about half of this. */
  private static final double POOR_RMSE = 0.01;

  private final FittedParameters parameters;
  private final Map<String, Double> derived;
  private final FitErrors errors;

  /**
   * @param derived figures that follow from the parameters
   * @param vols the model's vol for each quote of the smiles
   */
  public SmileFitReport(
      FittedParameters parameters,
      Map<String, Double> derived,
      List<Smile> smiles,
      List<List<Double>> vols) {
    this.parameters = parameters;
    this.derived = derived;
    errors = FitErrors.of(smiles, vols);
  }

  public Map<String, Double> figures() {
    Map<String, Double> own = new LinkedHashMap<>(derived);
    own.put("rmse", errors.rmse());
    Map<String, Double> figures = parameters.figures(own);
    figures.putAll(errors.quality());
    return figures;
  }

  public Map<String, Supplier<Table>> views(List<String> notes) {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> parameters.summary(figures()).build());
    views.put("parameters", parameters::table);
    views.put("expiries", errors::byExpiry);
    views.put("quotes", errors::byQuote);
    views.put("quality", errors::qualityByExpiry);
    views.put("outside", errors::outside);
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  /** The fit's own: that it misses the quotes, with the advice, and each parameter on a bound. */
  public List<Warning> warnings(String model, String advice) {
    List<Warning> warnings = new ArrayList<>();
    if (errors.rmse() > POOR_RMSE) {
      warnings.add(
          new Warning(
              Warning.Kind.POOR_FIT,
              Text.format(
                  "%s misses the quotes by %.1f vol points, as a root mean square. %s",
                  model, 100 * errors.rmse(), advice)));
    }
    warnings.addAll(parameters.warnings());
    return warnings;
  }
}
