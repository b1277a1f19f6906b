package volxl.rough.bergomi.paths;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.montecarlo.FlatSmiles;
import volxl.montecarlo.Law;
import volxl.montecarlo.PathModel;
import volxl.rough.RoughParameters;
import volxl.rough.bergomi.RoughBergomi;
import volxl.rough.bergomi.RoughBergomiFit;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/**
 * Rough Bergomi for payoffs on the whole path.
 *
 * @param parameters H, eta and rho
 * @param curve the forward variance
 * @param forwards the spot, forwards, cash dividends and discount factors
 * @param inputWarnings those of the surfaces or the fit that it comes from
 */
@API(status = STABLE)
public record RoughModel(
    RoughParameters parameters,
    VarianceCurve curve,
    ForwardCurve forwards,
    List<Warning> inputWarnings)
    implements PathModel, Reportable {
  /** Raised whenever the same inputs would give another model. */
  public static final int ALGORITHM = 1;

  /** Copies the list. */
  public RoughModel {
    inputWarnings = List.copyOf(inputWarnings);
  }

  /**
   * The fitted parameters, on the curve and the forwards that they were fitted with.
   *
   * @throws InputException for a fit that an earlier release stored, which has neither
   */
  public static RoughModel of(RoughBergomiFit fit) {
    VarianceCurve curve = fit.curve();
    ForwardCurve forwards = fit.forwards();
    if (curve == null || forwards == null) {
      throw InputException.outOfRange(
          "model",
          null,
          "is a fit from an earlier release, which did not keep its variance curve; recalculate"
              + " RBERGOMI_FIT");
    }
    return new RoughModel(fit.values(), curve, forwards, fit.warnings());
  }

  /** The limits are those of a European option to that time. */
  static void requireSimulable(RoughParameters parameters, VarianceCurve curve, double t) {
    var unused = new RoughBergomi(parameters, curve, t);
  }

  @API(status = API.Status.INTERNAL)
  @Override
  public VolSurface market() {
    return new VolSurface("", new FlatSmiles(curve), forwards, null, List.of());
  }

  /**
   * It takes the scenario's forwards, and its curve moves as the at-the-money vols were moved. Its
   * smile always moves with the spot, so it does not see that a scenario kept each strike's vol.
   */
  @API(status = API.Status.INTERNAL)
  @Override
  public PathModel moved(VolSurface base, VolSurface scenario, double elapsed) {
    VarianceCurve moved =
        new MovedCurve(
            curve, Bump.byMoneyness(base.model()), Bump.byMoneyness(scenario.model()), elapsed);
    return new RoughModel(parameters, moved, scenario.forwards(), inputWarnings);
  }

  @API(status = API.Status.INTERNAL)
  @Override
  public Law upTo(double horizon, Workers workers) {
    requireSimulable(parameters, curve, horizon);
    return new RoughLaw(this, horizon);
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("h", parameters.h());
    figures.put("eta", parameters.eta());
    figures.put("rho", parameters.rho());
    figures.put("nu", parameters.nu());
    figures.put("spot", forwards.forward(0));
    return figures;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    return Map.of("summary", () -> Reportable.summary(figures()).build());
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(inputWarnings);
    if (parameters.rho() > 0) {
      warnings.add(new Warning(Warning.Kind.ACCURACY, RoughBergomi.POSITIVE_RHO_WARNING));
    }
    return warnings.stream().distinct().toList();
  }
}
