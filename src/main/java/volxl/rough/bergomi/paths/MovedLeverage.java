package volxl.rough.bergomi.paths;

import volxl.core.Workers;
import volxl.montecarlo.Bridge;
import volxl.montecarlo.Law;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.PathModel;
import volxl.montecarlo.PathSettings;
import volxl.montecarlo.TimeGrid;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/**
 * A leveraged model on a scenario's surface. Its leverage is the calibrated one, times the ratio of
 * two quick calibrations: to the scenario, and to the model's own surface. They share their shocks
 * and steps, so their errors all but cancel, and a small move of the market is a small one of the
 * leverage. A fresh calibration would cost ten times as much, and its noise would swamp a Greek.
 *
 * @param elapsed the years that passed in the scenario
 */
record MovedLeverage(
    LeveragedModel model, VarianceModel curve, ForwardCurve forwards, double elapsed)
    implements PathModel {
  private static final PathSettings QUICK =
      new PathSettings(1 << 15, 64, 1, Double.POSITIVE_INFINITY);

  @Override
  public VolSurface market() {
    return new LocalVolModel(curve, forwards).market();
  }

  @Override
  public PathModel moved(VolSurface base, VolSurface scenario, double later) {
    return model.moved(base, scenario, elapsed + later);
  }

  @Override
  public Law upTo(double horizon, Workers workers) {
    model.requireCalibrated(horizon);
    LocalVolModel moved = new LocalVolModel(curve, forwards);
    boolean unmoved =
        curve.equals(Bump.aged(model.market(), 0).model()) || curve.equals(model.curve());
    Leverage leverage =
        unmoved && forwards.dividends().isEmpty()
            ? model.leverage()
            : corrected(moved, horizon, workers);
    return new LeveragedLaw(model.parameters(), moved, leverage, horizon);
  }

  private Leverage corrected(LocalVolModel moved, double horizon, Workers workers) {
    LocalVolModel own = new LocalVolModel(model.curve(), model.forwards());
    TimeGrid grid = ParticleMethod.grid(own, elapsed + horizon, QUICK.steps());
    TimeGrid aged = grid.after(elapsed, 0).orElse(grid);
    return model
        .leverage()
        .corrected(elapsed, quick(moved, grid, aged, workers), quick(own, grid, grid, workers));
  }

  private Leverage quick(LocalVolModel local, TimeGrid grid, TimeGrid aged, Workers workers) {
    Bridge bridge = Bridge.byVariance(model.curve(), grid, aged);
    return ParticleMethod.calibrate(local, model.parameters(), aged, bridge, QUICK, workers);
  }
}
