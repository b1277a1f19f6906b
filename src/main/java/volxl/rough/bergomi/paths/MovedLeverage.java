package volxl.rough.bergomi.paths;

import volxl.core.Workers;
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

  /** Over fewer years, ageing changes the leverage by less than the noise of its correction. */
  private static final double BRIEF = 0.02;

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
    VolSurface before = Bump.aged(model.market(), elapsed < BRIEF ? elapsed : 0);
    LocalVolModel own = new LocalVolModel(before.model(), before.forwards());
    LocalVolModel moved = new LocalVolModel(curve, forwards);
    Leverage leverage = model.leverage();
    if (!(curve.equals(own.curve()) && forwards.dividends().isEmpty())) {
      TimeGrid grid = ParticleMethod.grid(own, horizon, QUICK.steps());
      leverage =
          leverage.times(
              ParticleMethod.calibrate(moved, model.parameters(), grid, QUICK, workers),
              ParticleMethod.calibrate(own, model.parameters(), grid, QUICK, workers));
    }
    return new LeveragedLaw(model.parameters(), moved, leverage, horizon);
  }
}
