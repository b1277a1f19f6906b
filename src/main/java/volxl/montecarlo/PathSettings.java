package volxl.montecarlo;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;

/**
 * How hard to work on a payoff.
 *
 * @param paths rounded up, so that they fill whole batches
 * @param steps to expiry; a few are added, since every period between fixings has at least two
 * @param seed each gives other paths, and the same one the same result
 * @param tolerance the error, in the quoted figure, to refine to; infinite to take paths and steps
 *     as they are
 */
@API(status = STABLE)
public record PathSettings(int paths, int steps, long seed, double tolerance) {
  /** The keys that {@link #from} reads. */
  public static final List<String> OPTIONS = List.of("paths", "steps", "seed", "tolerance");

  static final int MAX_PATHS = 1 << 26;
  static final int MAX_STEPS = 1 << 14;
  static final long MAX_PATH_STEPS = 1L << 32;

  /** The independently scrambled sets of paths, whose scatter gives the standard error. */
  static final int REPLICATES = 32;

  private static final int FEWEST_DEFAULT_STEPS = 128;
  private static final int DEFAULT_PATH_STEPS = 1 << 28;
  private static final int MOST_DEFAULT_PATHS = 1 << 19;
  private static final int FIRST_PATHS_FOR_A_TOLERANCE = 1 << 15;
  private static final int NARROWEST = 32;

  /**
   * Checks the sizes.
   *
   * @throws InputException above 2^26 paths, 16,384 steps, or 2^32 for their product, or for a
   *     tolerance that is not positive
   */
  public PathSettings {
    Require.whole(Options.nameOf("paths"), paths, 1, MAX_PATHS);
    Require.whole(Options.nameOf("steps"), steps, 1, MAX_STEPS);
    requireWithinLimit(paths, steps);
    if (tolerance != Double.POSITIVE_INFINITY) {
      Require.positive(Options.nameOf("tolerance"), tolerance);
    }
    int unit =
        REPLICATES * (paths > REPLICATES * Increments.WIDEST ? Increments.WIDEST : NARROWEST);
    paths = (paths + unit - 1) / unit * unit;
  }

  static void requireWithinLimit(long paths, int steps) {
    if (paths * steps > MAX_PATH_STEPS) {
      throw InputException.outOfRange(
          Options.nameOf("paths"),
          paths,
          "times the steps, " + steps + ", must be at most " + MAX_PATH_STEPS);
    }
  }

  /**
   * Reads the options. By default the work is about the same for any payoff.
   *
   * @param times how many times the payoff reads the spot
   * @throws InputException if an option is out of its range, or a tolerance comes with sizes
   */
  public static PathSettings from(Options options, int times) {
    int steps = steps(options, times);
    OptionalDouble tolerance = options.number("tolerance");
    if (tolerance.isEmpty()) {
      int usual = Math.min(MOST_DEFAULT_PATHS, Integer.highestOneBit(DEFAULT_PATH_STEPS / steps));
      int paths = (int) options.whole("paths", usual, 1, MAX_PATHS);
      return new PathSettings(paths, steps, options.seed(), Double.POSITIVE_INFINITY);
    }
    if (options.text("paths").isPresent() || options.text("steps").isPresent()) {
      throw InputException.unreadable(
          Options.nameOf("tolerance"), null, "picks the paths and steps: leave them out");
    }
    return new PathSettings(
        FIRST_PATHS_FOR_A_TOLERANCE,
        steps,
        options.seed(),
        Require.positive(Options.nameOf("tolerance"), tolerance.getAsDouble()));
  }

  static int steps(Options options, int times) {
    return (int) Math.max(2L * times, options.whole("steps", FEWEST_DEFAULT_STEPS, 1, MAX_STEPS));
  }

  PathSettings withoutTolerance() {
    return new PathSettings(paths, steps, seed, Double.POSITIVE_INFINITY);
  }

  int pathsInAReplicate() {
    return paths / REPLICATES;
  }

  int width() {
    return Math.min(Increments.WIDEST, pathsInAReplicate());
  }
}
