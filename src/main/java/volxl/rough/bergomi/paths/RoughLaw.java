package volxl.rough.bergomi.paths;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;
import volxl.montecarlo.Dynamics;
import volxl.montecarlo.FlatSmiles;
import volxl.montecarlo.Law;
import volxl.montecarlo.TimeGrid;
import volxl.surface.local.Drop;
import volxl.surface.local.LocalVol;

/**
 * Plain rough Bergomi up to a horizon. A cash dividend widens the returns so far, so the steps make
 * room for it as local vol does at the money, and the vanillas keep the curve's level.
 */
final class RoughLaw implements Law {
  private final RoughModel model;
  private final double horizon;
  private final @Nullable LocalVol withDrops;
  private @Nullable SquaredReturns squares;

  RoughLaw(RoughModel model, double horizon) {
    this.model = model;
    this.horizon = horizon;
    withDrops =
        Drop.all(model.forwards(), horizon).isEmpty()
            ? null
            : LocalVol.of(new FlatSmiles(model.curve()), model.forwards(), horizon);
  }

  @Override
  public Dynamics on(TimeGrid grid, Workers workers) {
    double[] totals = new double[grid.steps() + 1];
    for (int step = 0; step < grid.steps(); step++) {
      double end = grid.edge(step + 1);
      totals[step + 1] =
          withDrops == null
              ? Math.max(totals[step], model.curve().integrated(end))
              : totals[step] + Math.pow(withDrops.step(grid.edge(step), end).deviation(0), 2);
    }
    return new RoughDynamics(
        new RoughSteps(model.parameters(), grid),
        (step, logMoneyness, deviations) ->
            Arrays.fill(deviations, (float) Math.sqrt(totals[step + 1] - totals[step])),
        taken -> OptionalDouble.of(totals[taken]));
  }

  @Override
  public OptionalDouble meanSquare(double from, double to) {
    if (withDrops != null) {
      return OptionalDouble.empty();
    }
    if (squares == null) {
      squares = new SquaredReturns(model.parameters(), model.curve(), horizon);
    }
    return OptionalDouble.of(squares.mean(from, to));
  }
}
