package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Workers;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;

/**
 * The local vol of a surface. The stock drops by each cash dividend. Where the surface has
 * arbitrage the local variance is bounded, and a value is warned of if the vanillas do not come
 * back.
 *
 * @param curve the surface's smiles
 * @param forwards its spot, forwards, dividends and discount factors
 */
@API(status = STABLE)
public record LocalVolModel(VarianceModel curve, ForwardCurve forwards) implements PathModel {
  @API(status = INTERNAL)
  @Override
  public VolSurface market() {
    return new VolSurface("", curve, forwards, null, List.of());
  }

  @API(status = INTERNAL)
  @Override
  public PathModel moved(VolSurface base, VolSurface scenario, double elapsed) {
    return new LocalVolModel(scenario.model(), scenario.forwards());
  }

  @API(status = INTERNAL)
  @Override
  public Law upTo(double horizon, Workers workers) {
    return new LocalLaw(curve, forwards, horizon);
  }
}
