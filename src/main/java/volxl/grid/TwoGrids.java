package volxl.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import volxl.product.LinearInVariance;
import volxl.product.Payoff;
import volxl.product.Stepped;
import volxl.product.Valuer.Estimate;
import volxl.surface.local.LocalVol;

/**
 * A payoff on a grid, and on one with half its nodes and steps and a local vol as much coarser.
 * Their difference takes out the leading error, and measures what may be left.
 *
 * @param thorough whether a third run tells the mesh's error from the local vol's, since they may
 *     cancel. It changes no value, so the scenarios of a Greek go without
 */
record TwoGrids(Mesh mesh, Frame frame, LocalVol fineVol, LocalVol coarseVol, boolean thorough) {
  private record Mean(double value, double error) {}

  /** The grids may agree at the spot by chance, so they are also compared this far to each side. */
  private static final double DEVIATIONS_ASIDE = 0.1;

  /** The mesh's error is regular, and a third of its difference would be the finer one's. */
  private static final double MESH_SHARE = 0.5;

  /** What no comparison shows, as a share of the value's change over a deviation of the spot. */
  private static final double UNSEEN = 5e-5;

  /** About the chance that the spot leaves the mesh, which neither grid can see. */
  private static final double BEYOND_THE_MESH = 1e-7;

  /** The relative error of a surface's log contract. */
  private static final double QUADRATURE = 1e-5;

  Estimate estimate(Payoff payoff) {
    if (payoff instanceof LinearInVariance swap) {
      double contract = SquaredReturns.logContract(swap, frame.market());
      Mean rest = mean(rollback -> SquaredReturns.rest(swap, rollback));
      double discount = frame.market().forwards().discount(frame.expiry());
      return quoted(
          new Mean(Math.max(0, contract + rest.value()), rest.error() + QUADRATURE * contract),
          sum -> swap.figure(sum, discount));
    }
    Induction induction = new Induction((Stepped) payoff, frame.market().forwards());
    Mean mean = mean(induction::values);
    double bounded = Math.max(induction.bound(-1), Math.min(induction.bound(1), mean.value()));
    return quoted(new Mean(bounded, mean.error()), payoff::quote);
  }

  private Mean mean(Function<Rollback, DoubleUnaryOperator> solver) {
    double[] edges = fineVol.edges();
    Mesh halved = mesh.coarse();
    DoubleUnaryOperator fine = solver.apply(new Rollback(mesh, frame, fineVol, edges, 2));
    DoubleUnaryOperator coarse = solver.apply(new Rollback(halved, frame, coarseVol, edges, 1));
    DoubleUnaryOperator mixed =
        thorough ? solver.apply(new Rollback(halved, frame, fineVol, edges, 1)) : coarse;
    double spot = frame.forward(0);
    double aside = DEVIATIONS_ASIDE * Math.sqrt(fineVol.clock(frame.expiry()));
    double[] near = {spot - aside, spot, spot + aside};
    double value = fine.applyAsDouble(spot);
    double swing = furthest(fine, log -> value, near) / DEVIATIONS_ASIDE;
    double error = MESH_SHARE * furthest(fine, mixed, near) + furthest(mixed, coarse, near);
    return new Mean(
        value + (value - coarse.applyAsDouble(spot)) / 3,
        error + UNSEEN * swing + BEYOND_THE_MESH * Math.abs(value));
  }

  private static double furthest(
      DoubleUnaryOperator one, DoubleUnaryOperator other, double[] logs) {
    return Arrays.stream(logs)
        .map(log -> Math.abs(one.applyAsDouble(log) - other.applyAsDouble(log)))
        .max()
        .orElseThrow();
  }

  private static Estimate quoted(Mean mean, DoubleUnaryOperator quote) {
    double figure = quote.applyAsDouble(mean.value());
    double error = Math.abs(quote.applyAsDouble(mean.value() + mean.error()) - figure);
    return new Estimate(figure, error, List.of());
  }
}
