package volxl.rough.bergomi.paths;

import java.util.List;
import java.util.OptionalDouble;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.montecarlo.Dynamics;
import volxl.montecarlo.Law;
import volxl.montecarlo.LocalLaw;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.TimeGrid;
import volxl.rough.RoughParameters;
import volxl.surface.VarianceModel;

/** Rough Bergomi times a surface's local vol and a leverage, up to a horizon. */
final class LeveragedLaw implements Law {
  private final RoughParameters parameters;
  private final VarianceModel smiles;
  private final Leverage leverage;
  private final LocalLaw local;

  LeveragedLaw(
      RoughParameters parameters, LocalVolModel surface, Leverage leverage, double horizon) {
    this.parameters = parameters;
    this.leverage = leverage;
    smiles = surface.curve();
    local = new LocalLaw(smiles, surface.forwards(), horizon);
  }

  @Override
  public Dynamics on(TimeGrid grid, Workers workers) {
    RoughSteps rough = new RoughSteps(parameters, grid);
    LeveragedSteps steps = new LeveragedSteps(local.steps(grid, workers), rough);
    for (int step = 0; step < grid.steps(); step++) {
      steps.lever(step, leverage.over(smiles, grid.edge(step), grid.edge(step + 1)));
    }
    return new RoughDynamics(rough, steps, taken -> OptionalDouble.empty());
  }

  @Override
  public List<Warning> warnings(double expiry) {
    return local.warnings(expiry);
  }
}
