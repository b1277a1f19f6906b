package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.surface.ForwardCurve;
import volxl.surface.LocalVolStep;
import volxl.surface.VarianceModel;
import volxl.surface.local.LocalVol;

/** A surface's local vol up to a horizon. */
@API(status = INTERNAL)
public final class LocalLaw implements Law {
  private final LocalVol local;

  public LocalLaw(VarianceModel smiles, ForwardCurve forwards, double horizon) {
    local = LocalVol.of(smiles, forwards, horizon);
  }

  /** Each step's local deviation. */
  public LocalVolStep[] steps(TimeGrid grid, Workers workers) {
    LocalVolStep[] steps = new LocalVolStep[grid.steps()];
    workers.forEach(
        steps.length, step -> steps[step] = local.step(grid.edge(step), grid.edge(step + 1)));
    return steps;
  }

  @Override
  public Dynamics on(TimeGrid grid, Workers workers) {
    LocalVolStep[] steps = steps(grid, workers);
    return new Dynamics() {
      @Override
      public int motions() {
        return 1;
      }

      @Override
      public OptionalDouble meanVariance(int taken) {
        return OptionalDouble.empty();
      }

      @Override
      public Walk start(int width) {
        return (step, shocks, logMoneyness, noise, variance) -> {
          steps[step].lookUp(logMoneyness, variance);
          System.arraycopy(shocks[0], 0, noise, 0, width);
          Rows.toVarianceAndNoise(variance, noise);
        };
      }
    };
  }

  @Override
  public List<Warning> warnings(double expiry) {
    return local.warnings(expiry);
  }
}
