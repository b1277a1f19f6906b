package volxl.rough.bergomi;

import java.util.Arrays;
import java.util.List;
import volxl.core.InputException;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/**
 * From prices to a vol and its standard error. The step bias falls as steps^-(H + 1/2), so two
 * grids remove most of it. That is done in vol, not in price, which keeps far wings positive.
 */
final class Extrapolation {
  private static final double UNDERFLOW = 1e-17;

  private Extrapolation() {}

  /**
   * The prices are each replicate's, on the fine grid and perhaps on the coarse one. With no
   * volatility of variance there are no grids, and the model is Black's.
   */
  static Estimate estimate(
      RoughBergomi model, SimulationSettings settings, double strike, List<double[]> prices) {
    double t = model.t();
    if (prices.isEmpty()) {
      return new Estimate(strike, t, Math.sqrt(model.variance() / t), 0, 0, settings);
    }
    double share =
        prices.size() == 1
            ? 0
            : 1 / (Math.pow(SimulationSettings.COARSENING, model.parameters().h() + 0.5) - 1);
    double[] vols = new double[prices.size()];
    double[] errors = new double[prices.get(0).length];
    for (int grid = 0; grid < vols.length; grid++) {
      double[] replicates = prices.get(grid);
      double mean = Arrays.stream(replicates).sum() / replicates.length;
      vols[grid] =
          mean < UNDERFLOW * strike
              ? 0
              : Black.impliedVolOrNaN(1, strike, t, mean, OptionType.outOfTheMoney(1, strike));
      double weight = (grid == 0 ? 1 + share : -share) / Black.vega(1, strike, t, vols[grid]);
      for (int replicate = 0; replicate < errors.length; replicate++) {
        errors[replicate] += weight * (replicates[replicate] - mean);
      }
    }
    if (Double.isNaN(vols[0])) {
      throw InputException.outOfRange(
          "xi0", null, "the variance to expiry is too large to simulate");
    }
    double extrapolation = share * (vols[0] - vols[vols.length - 1]);
    double error =
        Math.sqrt(
            Arrays.stream(errors).map(each -> each * each).sum()
                / (errors.length * (errors.length - 1.0)));
    return Double.isFinite(error) && Math.abs(extrapolation) < vols[0] / 2
        ? new Estimate(strike, t, vols[0] + extrapolation, error, extrapolation, settings)
        : new Estimate(strike, t, vols[0], Double.POSITIVE_INFINITY, 0, settings);
  }
}
