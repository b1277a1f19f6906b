package volxl.rough.heston;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.market.Smile;
import volxl.rough.FittedParameters;
import volxl.rough.SmileFitReport;

/**
 * Rough Heston as fitted to a surface's quotes.
 *
 * @param parameters v0, theta, lambda, nu, rho and h; or, on the surface's curve, h, eta and rho
 * @param smiles the quotes that were fitted
 * @param vols the model's vol for each of them
 * @param notes what was assumed
 * @param quoteWarnings the warnings of its surface, which include those of its quotes
 */
@API(status = STABLE)
public record RoughHestonFit(
    FittedParameters parameters,
    List<Smile> smiles,
    List<List<Double>> vols,
    List<String> notes,
    List<Warning> quoteWarnings)
    implements Reportable {

  public RoughHestonFit {
    smiles = List.copyOf(smiles);
    vols = vols.stream().<List<Double>>map(List::copyOf).toList();
    notes = List.copyOf(notes);
    quoteWarnings = List.copyOf(quoteWarnings);
  }

  private SmileFitReport report() {
    return new SmileFitReport(parameters, Map.of(), smiles, vols);
  }

  @Override
  public Map<String, Double> figures() {
    return report().figures();
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    return report().views(notes);
  }

  @Override
  public List<Warning> warnings() {
    String advice =
        "See the view expiries. Cut the worst with min_t or max_t, or try the other value of the"
            + " option curve.";
    return Warning.merged(quoteWarnings, report().warnings("Rough Heston", advice));
  }
}
