package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.numerics.OptionType;

/**
 * Where a model's paths end at one expiry, over its forward, kept so that any strike can be priced
 * on them. Prices are extrapolated from the steps and from half as many.
 */
@API(status = INTERNAL)
public final class TerminalSpots {
  public static final List<String> OPTIONS = List.of("paths", "steps", "seed");

  private static final int BLOCK = 256;
  private static final int MOST_PATHS = 1 << 21;
  private static final int MOST_STEPS = 2048;
  private static final int FEWEST_PAYING_PATHS = 20;

  /** Paths are rounded up to a multiple of 256, and steps to an even number. */
  @API(status = INTERNAL)
  public record Sizes(int paths, int steps, long seed) {
    public Sizes {
      Require.whole(Options.nameOf("paths"), paths, 1, MOST_PATHS);
      Require.whole(Options.nameOf("steps"), steps, 2, MOST_STEPS);
      paths = (paths + BLOCK - 1) / BLOCK * BLOCK;
      steps += steps % 2;
    }

    public static Sizes from(Options options) {
      return new Sizes(
          (int) options.whole("paths", 1 << 16, 1, MOST_PATHS),
          (int) options.whole("steps", 192, 2, MOST_STEPS),
          options.seed());
    }
  }

  private final double[] fine;
  private final double[] coarse;

  /**
   * Simulates to t years.
   *
   * @throws InputException if the model warns, as local vol does when arbitrage keeps it from
   *     giving back the vanillas: a bare price could not pass that on
   */
  public TerminalSpots(PathModel model, double t, Sizes sizes, Workers workers) {
    TimeGrid grid = TimeGrid.of(model, List.of(List.of(Require.years("t", t))), sizes.steps());
    PathPairs paths = new PathPairs(model, grid, Bridge.whole(grid), Needs.of(List.of()), workers);
    for (Warning warning : paths.law.warnings(t)) {
      throw InputException.outOfRange("surface", null, "has no local vol. " + warning.message());
    }
    fine = new double[sizes.paths()];
    coarse = new double[sizes.paths()];
    workers.forEach(
        sizes.paths() / BLOCK,
        block -> {
          PathPairs.Runner runner = paths.new Runner(BLOCK);
          runner.run(sizes.seed(), block * BLOCK, grid.periods(), period -> {});
          for (int path = 0; path < BLOCK; path++) {
            fine[block * BLOCK + path] = Math.exp(runner.fine.batch.logMoneyness(path));
            coarse[block * BLOCK + path] = Math.exp(runner.coarse.batch.logMoneyness(path));
          }
        });
    for (double[] spots : List.of(fine, coarse)) {
      double mean = Arrays.stream(spots).sum() / spots.length;
      Arrays.setAll(spots, path -> spots[path] / mean); // makes put-call parity exact
    }
  }

  /** The undiscounted price; refused if too few paths end beyond the strike to tell it. */
  public double price(double forward, double strike, OptionType type) {
    double moneyness = Require.positive("strike", strike) / Require.positive("forward", forward);
    OptionType outside = OptionType.outOfTheMoney(1, moneyness);
    double sum = 0;
    int paying = 0;
    for (int path = 0; path < fine.length; path++) {
      double payoff = outside.intrinsic(fine[path], moneyness);
      sum += 2 * payoff - outside.intrinsic(coarse[path], moneyness);
      paying += payoff > 0 ? 1 : 0;
    }
    if (type == outside && (paying < FEWEST_PAYING_PATHS || sum <= 0)) {
      throw InputException.outOfRange(
          "strike",
          strike,
          "is too far from the forward: " + paying + " paths pay; raise the option paths");
    }
    return type.intrinsic(forward, strike) + forward * Math.max(sum, 0) / fine.length;
  }

  public long bytes() {
    return 2L * Double.BYTES * fine.length;
  }
}
