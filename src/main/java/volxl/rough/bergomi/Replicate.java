package volxl.rough.bergomi;

import static volxl.numerics.Kernels.BLOCK;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import volxl.numerics.Kernels;
import volxl.numerics.OptionType;
import volxl.numerics.VectorSupport;

/**
 * One independently scrambled set of paths, on each grid. Given its path the spot is lognormal, so
 * a path is a forward and a deviation, and its price is Black's. Forwards are scaled to a mean of
 * 1, which makes put-call parity exact.
 */
final class Replicate {
  private static final int ROWS_A_GRID = 3;

  private final float[] paths;
  private final int stride;
  private final double[] meanForwards;
  private double totalWeight;

  /** A block of its paths is a row of weights, and then each grid's rows. */
  Replicate(int blocks, int grids) {
    paths = new float[floats(blocks, grids)];
    stride = floats(1, grids);
    meanForwards = new double[grids];
  }

  static int floats(int blocks, int grids) {
    return blocks * (1 + ROWS_A_GRID * grids) * BLOCK;
  }

  private static int rowsOf(int grid, int block) {
    return block + (1 + ROWS_A_GRID * grid) * BLOCK;
  }

  /**
   * Replaces any earlier paths. The fine grid comes first; its increments start at the given row of
   * the shocks.
   */
  void simulate(
      RoughBergomi model,
      List<Discretisation> grids,
      IntFunction<Shocks.Block> shocks,
      int incrementRow) {
    totalWeight = 0;
    float variance = (float) model.variance();
    float spotScale = (float) (model.parameters().rho() * Math.sqrt(variance));
    float[] drivers = grids.get(0).drivers.newOutput();
    float[] sums = new float[ROWS_A_GRID * BLOCK];
    float[] rows = {};
    float[][] totals = new float[grids.size()][BLOCK];
    for (int at = 0, index = 0; at < paths.length; at += stride, index++) {
      Shocks.Block block = shocks.apply(index);
      System.arraycopy(block.weights, 0, paths, at, BLOCK);
      totalWeight += block.totalWeight;
      Kernels kernels = VectorSupport.kernels();
      for (int grid = 0; grid < totals.length; grid++) {
        float[] kept = grid == 0 ? block.fine : block.coarse;
        // One straight copy comes from memory faster than the kernels' strided reads would.
        rows = rows.length < kept.length ? new float[kept.length] : rows;
        System.arraycopy(kept, 0, rows, 0, kept.length);
        kernels.multiply(grids.get(grid).drivers, rows, drivers);
        kernels.integrate(grids.get(grid).terms, drivers, rows, incrementRow * BLOCK, sums);
        kernels.settle(sums, spotScale, variance, paths, at, rowsOf(grid, at), totals[grid]);
      }
    }
    Arrays.setAll(meanForwards, grid -> 1 + Shocks.sum(totals[grid], 0) / totalWeight);
  }

  Moments moments(int grid) {
    Moments moments = new Moments(meanForwards[grid], totalWeight);
    for (int at = 0; at < paths.length && moments.isWhole(); at += stride) {
      moments.add(paths, at, rowsOf(grid, at));
    }
    return moments;
  }

  /** The prices of the out-of-the-money options. */
  double[] prices(int grid, double[] strikes) {
    Kernels kernels = VectorSupport.kernels();
    float[] work = new float[Kernels.WORK_ROWS * BLOCK];
    float[] sums = new float[2 * BLOCK];
    double[] prices = new double[strikes.length];
    for (int index = 0; index < strikes.length; index++) {
      double level = strikes[index] * meanForwards[grid];
      Kernels.Strike strike = Kernels.Strike.of(level, OptionType.outOfTheMoney(1, strikes[index]));
      Arrays.fill(sums, 0);
      for (int at = 0; at < paths.length; at += stride) {
        kernels.prices(strike, paths, at, rowsOf(grid, at), work, sums);
      }
      double total = Shocks.sum(sums, 0) + level * Shocks.sum(sums, 1);
      prices[index] = Math.max(0, total / (totalWeight * meanForwards[grid]));
    }
    return prices;
  }
}
