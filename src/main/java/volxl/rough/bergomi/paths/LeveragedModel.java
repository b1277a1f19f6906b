package volxl.rough.bergomi.paths;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.market.Expiry;
import volxl.montecarlo.Bridge;
import volxl.montecarlo.Law;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.PathModel;
import volxl.montecarlo.PathSettings;
import volxl.montecarlo.TimeGrid;
import volxl.rough.RoughParameters;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;

/**
 * Rough Bergomi times the leverage function that gives back a surface's vanillas.
 *
 * <p>Make one with {@link #calibrate}. The views "leverage" and "repricing" show its two tables,
 * whose own types may change.
 *
 * @param parameters H, eta and rho
 * @param curve the surface's smiles
 * @param forwards its spot, forwards, cash dividends and discount factors
 * @param leverage the calibrated function
 * @param repricing the surface's vols against the model's, on paths that the calibration never saw
 * @param surfaceWarnings those of the surface
 */
@API(status = STABLE)
public record LeveragedModel(
    RoughParameters parameters,
    VarianceModel curve,
    ForwardCurve forwards,
    Leverage leverage,
    Repricing repricing,
    List<Warning> surfaceWarnings)
    implements PathModel, Reportable {
  /** Raised whenever the same inputs would give another model. */
  public static final int ALGORITHM = 2;

  /** The keys that {@link #calibrate} reads. */
  public static final List<String> OPTIONS = List.of("max_t", "paths", "steps", "seed");

  private static final double SHORTEST_DEFAULT_HORIZON = 2;
  private static final List<Double> SHOWN_DEVIATIONS = List.of(-3.0, -2.0, -1.0, 0.0, 1.0, 2.0);

  /** Copies the list. */
  public LeveragedModel {
    surfaceWarnings = List.copyOf(surfaceWarnings);
  }

  /**
   * Calibrates the leverage function by the particle method, and then checks it on fresh paths.
   *
   * @param options max_t, the horizon in years; and paths, steps and seed
   * @throws InputException if an option is out of range, or eta is too large to simulate
   */
  public static LeveragedModel calibrate(
      VolSurface surface, RoughParameters parameters, Options options, Workers workers) {
    options.only(OPTIONS);
    List<Expiry> expiries = surface.forwards().expiries();
    double usual = Math.max(SHORTEST_DEFAULT_HORIZON, expiries.get(expiries.size() - 1).t());
    double horizon = Require.years(Options.nameOf("max_t"), options.number("max_t").orElse(usual));
    RoughModel.requireSimulable(parameters, surface.model(), horizon);
    PathSettings settings =
        new PathSettings(
            (int) options.whole("paths", 1 << 17, 1 << 12, 1 << 19),
            (int) options.whole("steps", 400, 16, 2048),
            options.seed(),
            Double.POSITIVE_INFINITY);
    LocalVolModel local = new LocalVolModel(surface.model(), surface.forwards());
    TimeGrid grid = ParticleMethod.grid(local, horizon, settings.steps());
    Leverage leverage =
        ParticleMethod.calibrate(local, parameters, grid, new Bridge(grid), settings, workers);
    LeveragedModel unchecked =
        new LeveragedModel(
            parameters,
            surface.model(),
            surface.forwards(),
            leverage,
            new Repricing(List.of()),
            List.of());
    return new LeveragedModel(
        parameters,
        surface.model(),
        surface.forwards(),
        leverage,
        Repricing.of(unchecked, settings, workers),
        surface.warnings());
  }

  @API(status = API.Status.INTERNAL)
  @Override
  public VolSurface market() {
    return new VolSurface("", curve, forwards, null, List.of());
  }

  /** It takes the scenario's local vol, and its leverage is corrected to give back that surface. */
  @API(status = API.Status.INTERNAL)
  @Override
  public PathModel moved(VolSurface base, VolSurface scenario, double elapsed) {
    return new MovedLeverage(this, scenario.model(), scenario.forwards(), elapsed);
  }

  @API(status = API.Status.INTERNAL)
  @Override
  public Law upTo(double horizon, Workers workers) {
    requireCalibrated(horizon);
    return new LeveragedLaw(parameters, new LocalVolModel(curve, forwards), leverage, horizon);
  }

  void requireCalibrated(double expiry) {
    if (expiry > leverage.horizon() * (1 + 1e-9)) {
      throw InputException.outOfRange(
          "expiry",
          expiry,
          "is beyond the leverage function, which ends at "
              + Text.number(leverage.horizon(), 4)
              + " years; raise the option max_t of RBERGOMI_LSV");
    }
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = new RoughModel(parameters, curve, forwards, List.of()).figures();
    figures.put("max_t", leverage.horizon());
    figures.put("worst_error", repricing.worstError());
    return figures;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> Reportable.summary(figures()).build());
    views.put("repricing", repricing::table);
    views.put("leverage", this::leverageTable);
    return views;
  }

  /** The leverage function itself: 1 wherever rough Bergomi alone has the surface's local vol. */
  private Table leverageTable() {
    Table.Builder table = Table.withHeaders("t", "strike", "leverage");
    VolSurface surface = new VolSurface("", curve, forwards, null, List.of());
    for (double t : Repricing.expiries(leverage.horizon())) {
      DoubleUnaryOperator factor = leverage.at(curve, t);
      for (double deviations : SHOWN_DEVIATIONS) {
        double k = deviations * Math.sqrt(curve.totalVariance(0, t));
        double strike = forwards.forward(t) * Math.exp(k);
        double localVol = surface.localVol(strike, t);
        table.row(
            t, strike, localVol * factor.applyAsDouble(k) / Math.sqrt(curve.forwardVariance(t)));
      }
    }
    return table.build();
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings =
        new ArrayList<>(new RoughModel(parameters, curve, forwards, surfaceWarnings).warnings());
    repricing.warning().ifPresent(warnings::add);
    return warnings;
  }
}
