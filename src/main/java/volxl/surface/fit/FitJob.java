package volxl.surface.fit;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import volxl.core.Workers;
import volxl.market.Smile;
import volxl.surface.ForwardCurve;
import volxl.surface.VolSurface;

/**
 * All that a model's fitter is given.
 *
 * @param targets one for each smile
 * @param remarks takes the fitter's own notes and warnings
 * @param spline gives the spline's fit to the same quotes, for a fitter that is judged by it
 */
record FitJob(
    List<Smile> smiles,
    List<Target> targets,
    ForwardCurve forwards,
    FitSettings settings,
    Remarks remarks,
    Workers workers,
    Supplier<VolSurface> spline) {
  boolean hasMarketTheta() {
    return settings.theta() == FitSettings.Theta.MARKET;
  }

  /** Each expiry's slice from a fit to that expiry alone, as options on futures need. */
  <T> List<T> eachAlone(Function<List<Target>, List<T>> fit) {
    return smiles.stream()
        .map(smile -> fit.apply(Target.of(List.of(smile), settings.weights())).get(0))
        .toList();
  }
}
