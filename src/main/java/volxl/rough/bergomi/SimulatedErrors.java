package volxl.rough.bergomi;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;
import volxl.market.Smile;
import volxl.numerics.BoundedLeastSquares;
import volxl.numerics.BoundedLeastSquares.Parameter;
import volxl.numerics.Vectors;
import volxl.rough.RoughParameters;
import volxl.rough.SplinedSmile;
import volxl.rough.bergomi.SmileBatch.Order;
import volxl.surface.VarianceCurve;

/**
 * The errors of rough Bergomi's vols at some quotes, as a function of h, eta and rho. One set of
 * shocks serves every expiry, strike and trial, so they are smooth.
 */
final class SimulatedErrors {
  private static final int NODES = 9;
  private static final double BUMP = 2e-3;

  private final List<SplinedSmile> smiles;
  private final VarianceCurve curve;
  private final SimulationSettings settings;
  private final Workers workers;
  private final Pieces[] pieces;
  private double[] lastTrial = {};
  private @Nullable SmileBatch lastBatch;

  SimulatedErrors(
      List<Smile> smiles, VarianceCurve curve, SimulationSettings settings, Workers workers) {
    this.smiles = smiles.stream().map(smile -> new SplinedSmile(smile, NODES)).toList();
    this.curve = curve;
    this.settings = settings;
    this.workers = workers;
    pieces = new Pieces[smiles.size()];
    workers.forEach(
        pieces.length,
        at -> pieces[at] = new Pieces(curve, smiles.get(at).expiry().t(), settings.steps()));
  }

  /**
   * The least squares fit.
   *
   * @param shares each expiry's slopes come from one of so many shares of the paths, and its
   *     neighbours' from the others. Neighbours have like errors, so the shares' noise cancels,
   *     where one share for all could move the fit by a standard error
   */
  BoundedLeastSquares minimise(List<Parameter> parameters, double tolerance, int shares) {
    UnaryOperator<double[]> onAllPaths =
        trial -> {
          SmileBatch batch = simulate(trial, 1);
          lastTrial = trial.clone();
          lastBatch = batch;
          return errors(batch, 1);
        };
    UnaryOperator<double[]> onShares =
        trial ->
            errors(
                lastBatch != null && Arrays.equals(trial, lastTrial)
                    ? lastBatch
                    : simulate(trial, shares),
                shares);
    return BoundedLeastSquares.solve(onAllPaths, onShares, parameters, tolerance, BUMP)
        .mendOvershoot();
  }

  private SmileBatch simulate(double[] trial, int shares) {
    RoughParameters parameters = new RoughParameters(trial[0], trial[1], trial[2]);
    Order[] orders = new Order[smiles.size()];
    Arrays.setAll(orders, index -> order(parameters, index));
    return lastBatch != null && trial[0] == lastTrial[0] && trial[1] == lastTrial[1]
        ? lastBatch.withOtherRho(List.of(orders), shares, workers)
        : new SmileBatch(List.of(orders), settings, shares, workers);
  }

  private Order order(RoughParameters trial, int index) {
    SplinedSmile smile = smiles.get(index);
    double mostEta = 0.999 * RoughBergomi.MAX_SCALED_ETA / Math.pow(smile.t(), trial.h());
    double eta = Math.min(trial.eta(), mostEta); // a trial may stray
    return new Order(
        new RoughBergomi(new RoughParameters(trial.h(), eta, trial.rho()), curve, smile.t()),
        pieces[index],
        Arrays.stream(smile.nodes()).map(Math::exp).toArray());
  }

  private double[] errors(SmileBatch batch, int shares) {
    double[][] errors = new double[smiles.size()][];
    workers.forEach(
        errors.length,
        index -> errors[index] = smiles.get(index).errors(batch.vols(index, shares)));
    return Vectors.joined(errors);
  }
}
