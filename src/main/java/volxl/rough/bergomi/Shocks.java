package volxl.rough.bergomi;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import volxl.core.Footprint;
import volxl.core.LruCache;
import volxl.core.Workers;
import volxl.numerics.BlockMatrix;
import volxl.numerics.Kernels;
import volxl.numerics.ScrambledSobol;
import volxl.numerics.VectorSupport;

/**
 * The standard normal increments of the Brownian motion, a block of paths at a time. They do not
 * depend on the model, so those of small simulations are kept.
 *
 * <p>Sobol coordinates drive the principal components of the path. The first few are sampled wider
 * than their law, and the very first higher too, and are weighted back: high variance makes the
 * wings.
 */
final class Shocks {
  /** A block's rows of increments, each path's weight, and the rows of the coarse grid. */
  static final class Block {
    final float[] fine;
    final float[] coarse;
    final float[] weights;
    final double totalWeight;

    private Block(float[] fine, float[] coarse, float[] weights) {
      this.fine = fine;
      this.coarse = coarse;
      this.weights = weights;
      totalWeight = sum(weights, 0);
    }
  }

  private record Key(Scheme scheme, int steps, int blocks, long seed) {}

  private static final double DRIFT = 0.8;
  private static final double[] WIDTHS = {1.4, 1.2, 1.15, 1.1, 1.1, 1.1};
  private static final long KEPT_BYTES = 80L << 20;
  private static final LruCache<Key, Block[]> KEPT = new LruCache<>(KEPT_BYTES, Footprint::of);

  private final SimulationSettings settings;
  private final Thread caller = Thread.currentThread();
  private @Nullable BlockMatrix components;

  Shocks(SimulationSettings settings) {
    this.settings = settings;
  }

  /** From the principal components to the increments; kept shocks never need it. */
  private synchronized BlockMatrix components() {
    if (components == null) {
      components = components(settings.steps());
    }
    return components;
  }

  private static BlockMatrix components(int steps) {
    double[] cosines =
        IntStream.range(0, 8 * steps)
            .mapToDouble(
                angle -> Math.sqrt(2.0 / steps) * StrictMath.cos(Math.PI * angle / (4 * steps)))
            .toArray();
    return new BlockMatrix(
        steps,
        row -> 0,
        row -> steps,
        (step, component) -> cosines[(2 * step + 1) * (2 * component + 1) % cosines.length]);
  }

  private static long bytes(SimulationSettings settings) {
    long rows =
        settings.scheme() == Scheme.PROJECTED ? 5L * settings.steps() / 4 : 2L * settings.steps();
    return Float.BYTES * (rows + 1) * settings.paths();
  }

  /** The textbook schemes put a row of independent normals for each step before the increments. */
  static int firstIncrementRow(SimulationSettings settings) {
    return settings.scheme() == Scheme.PROJECTED ? 0 : settings.steps();
  }

  /** A replicate's blocks, by index. */
  IntFunction<Block> replicate(int replicate) {
    long seed = ScrambledSobol.subSeed(settings.seed(), replicate);
    if (bytes(settings) > KEPT_BYTES / 2) {
      return index -> draw(seed, index * Kernels.BLOCK);
    }
    Key key = new Key(settings.scheme(), settings.steps(), settings.blocksInAReplicate(), seed);
    Block[] known = KEPT.find(key);
    Block[] blocks =
        known != null
            ? known
            : KEPT.keep(
                key,
                IntStream.range(0, key.blocks())
                    .mapToObj(index -> draw(seed, index * Kernels.BLOCK))
                    .toArray(Block[]::new));
    return index -> blocks[index];
  }

  private Block draw(long seed, int firstPath) {
    Workers.stopIfInterrupted(caller);
    int steps = settings.steps();
    int extra = firstIncrementRow(settings);
    float[] fine = new float[(extra + steps) * Kernels.BLOCK];
    float[] weights = new float[Kernels.BLOCK];
    Arrays.fill(weights, 1);
    float[] coordinates = new float[steps * Kernels.BLOCK];
    double[] normals = new double[Kernels.BLOCK];
    for (int dimension = 0; dimension < steps + extra; dimension++) {
      ScrambledSobol.normals(seed, dimension, firstPath, normals);
      if (dimension < WIDTHS.length) {
        tilt(normals, dimension == 0 ? DRIFT : 0, WIDTHS[dimension], weights);
      }
      float[] rows = dimension < steps ? coordinates : fine;
      int row = dimension % steps * Kernels.BLOCK;
      for (int path = 0; path < Kernels.BLOCK; path++) {
        rows[row + path] = (float) normals[path];
      }
    }
    BlockMatrix matrix = components();
    float[] increments = matrix.newOutput();
    VectorSupport.kernels().multiply(matrix, coordinates, increments);
    System.arraycopy(increments, 0, fine, extra * Kernels.BLOCK, coordinates.length);
    return new Block(fine, extra == 0 ? coarsen(fine) : new float[0], weights);
  }

  /** The same paths on a grid with a quarter of the steps. */
  private static float[] coarsen(float[] increments) {
    float[] coarse = new float[increments.length / SimulationSettings.COARSENING];
    for (int step = 0; step < increments.length / Kernels.BLOCK; step++) {
      int row = step / SimulationSettings.COARSENING * Kernels.BLOCK;
      for (int path = 0; path < Kernels.BLOCK; path++) {
        coarse[row + path] += increments[step * Kernels.BLOCK + path] / 2;
      }
    }
    return coarse;
  }

  private static void tilt(double[] normals, double shift, double width, float[] weights) {
    for (int path = 0; path < normals.length; path++) {
      double drawn = normals[path];
      normals[path] = shift + width * drawn;
      weights[path] *=
          (float) (width * StrictMath.exp((drawn * drawn - normals[path] * normals[path]) / 2));
    }
  }

  static double sum(float[] rows, int row) {
    double sum = 0;
    for (int at = row * Kernels.BLOCK; at < (row + 1) * Kernels.BLOCK; at += 4) {
      sum += ((double) rows[at] + rows[at + 1]) + ((double) rows[at + 2] + rows[at + 3]);
    }
    return sum;
  }
}
