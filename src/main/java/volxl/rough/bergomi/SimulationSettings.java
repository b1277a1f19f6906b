package volxl.rough.bergomi;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.numerics.Kernels;

/**
 * The size of a simulation. Paths times steps may be at most 2^32.
 *
 * @param scheme how the variance is discretised
 * @param paths from 1 to 2^26; rounded up to a multiple of 1,024
 * @param steps to expiry, from 1 to 2,048, or to 1,024 for Cholesky's scheme. The projected
 *     scheme's are rounded up to a multiple of 4
 * @param seed any; each gives independent paths
 */
@API(status = STABLE)
public record SimulationSettings(Scheme scheme, int paths, int steps, long seed) {

  /** The projected scheme's coarse grid has one step for so many of the fine one. */
  static final int COARSENING = 4;

  private static final int MAX_PATHS = 1 << 26;
  private static final int MAX_STEPS = 2048;
  private static final int MAX_CHOLESKY_STEPS = 1024;
  private static final long MAX_PATH_STEPS = 1L << 32;
  private static final int FEWEST_REPLICATES = 16;
  private static final int MOST_PATHS_A_REPLICATE = 1 << 15;

  public SimulationSettings {
    Require.whole(Options.nameOf("paths"), paths, 1, MAX_PATHS);
    Require.whole(
        Options.nameOf("steps"),
        steps,
        1,
        scheme == Scheme.CHOLESKY ? MAX_CHOLESKY_STEPS : MAX_STEPS);
    if ((long) paths * steps > MAX_PATH_STEPS) {
      throw InputException.outOfRange(
          Options.nameOf("paths"), paths, "times steps must be at most " + MAX_PATH_STEPS);
    }
    paths = roundUp(paths, replicates(paths) * Kernels.BLOCK);
    steps = roundUp(steps, scheme == Scheme.PROJECTED ? COARSENING : 1);
  }

  /**
   * From the options scheme (projected), paths (98304), steps (48, or 256 for a textbook scheme)
   * and seed (1).
   */
  public static SimulationSettings from(Options options) {
    Scheme scheme = options.choice("scheme", Scheme.PROJECTED);
    return new SimulationSettings(
        scheme,
        (int) options.whole("paths", 98_304, 1, MAX_PATHS),
        (int) options.whole("steps", scheme == Scheme.PROJECTED ? 48 : 256, 1, MAX_STEPS),
        options.seed());
  }

  private static int roundUp(int value, int multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  private static int replicates(int paths) {
    return Math.max(
        FEWEST_REPLICATES, roundUp(paths, MOST_PATHS_A_REPLICATE) / MOST_PATHS_A_REPLICATE);
  }

  /** The independently scrambled sets of paths, whose scatter gives the standard error. */
  int replicates() {
    return replicates(paths);
  }

  int blocksInAReplicate() {
    return paths / replicates() / Kernels.BLOCK;
  }

  SimulationSettings withSize(int otherPaths, int otherSteps) {
    return new SimulationSettings(scheme, otherPaths, otherSteps, seed);
  }
}
