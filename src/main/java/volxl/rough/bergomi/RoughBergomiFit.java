package volxl.rough.bergomi;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Smile;
import volxl.rough.FittedParameters;
import volxl.rough.FittedParameters.Entry;
import volxl.rough.FittedParameters.Status;
import volxl.rough.RoughParameters;
import volxl.rough.SmileFitReport;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceCurve;

/**
 * Rough Bergomi as fitted to a surface's quotes.
 *
 * @param parameters h, eta and rho
 * @param smiles the quotes that were fitted
 * @param vols the model's vol for each of them
 * @param notes what was assumed
 * @param curve the forward variance that it was fitted on; null in a fit of the first release
 * @param forwards its surface's forwards and discounts; null likewise
 * @param quoteWarnings the warnings of its surface, which include those of its quotes
 */
@API(status = STABLE)
public record RoughBergomiFit(
    List<Fitted> parameters,
    List<Smile> smiles,
    List<List<Double>> vols,
    List<String> notes,
    @Nullable VarianceCurve curve,
    @Nullable ForwardCurve forwards,
    List<Warning> quoteWarnings)
    implements Reportable {
  /**
   * One parameter.
   *
   * @param name h, eta or rho
   * @param value as fitted or fixed
   * @param standardError NaN unless it was free and ended within its bounds
   * @param status fitted, fixed or on a bound
   */
  public record Fitted(String name, double value, double standardError, String status) {
    private Entry entry() {
      return new Entry(
          name,
          value,
          standardError,
          Text.choice("status", status.replace(' ', '-'), Status.class));
    }
  }

  public RoughBergomiFit {
    parameters = List.copyOf(parameters);
    smiles = List.copyOf(smiles);
    vols = vols.stream().<List<Double>>map(List::copyOf).toList();
    notes = List.copyOf(notes);
    quoteWarnings = quoteWarnings == null ? List.of() : List.copyOf(quoteWarnings);
  }

  /** A fit that does not know its curve, and so cannot price. */
  public RoughBergomiFit(
      List<Fitted> parameters, List<Smile> smiles, List<List<Double>> vols, List<String> notes) {
    this(parameters, smiles, vols, notes, null, null, List.of());
  }

  /** The fitted h, eta and rho, to price with. */
  public RoughParameters values() {
    return new RoughParameters(
        parameters.get(0).value(), parameters.get(1).value(), parameters.get(2).value());
  }

  private SmileFitReport report() {
    return new SmileFitReport(
        new FittedParameters(parameters.stream().map(Fitted::entry).toList()),
        Map.of("nu", values().nu()),
        smiles,
        vols);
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
    String advice = "See the view expiries, and cut the worst with min_t or max_t.";
    List<Warning> own = new ArrayList<>(report().warnings("Rough Bergomi", advice));
    if (values().rho() > 0) {
      own.add(new Warning(Warning.Kind.ACCURACY, RoughBergomi.POSITIVE_RHO_WARNING));
    }
    return Warning.merged(quoteWarnings, own);
  }
}
