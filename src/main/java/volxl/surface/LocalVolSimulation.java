package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Workers;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.TerminalSpots;
import volxl.numerics.OptionType;

/**
 * Monte Carlo under a surface's local vol, at one expiry, for a forward of 1 and no cash dividends.
 *
 * @deprecated {@code PathPricer} values a {@code European} on a {@code LocalVolModel} by the same
 *     simulation, with dividends and with its errors
 */
@Deprecated(since = "1.2")
@API(status = STABLE)
public final class LocalVolSimulation {
  /**
   * How hard to work.
   *
   * @param paths up to 2,097,152; rounded up to a multiple of 256
   * @param steps from 2 to 2,048; rounded up to an even number
   * @param seed each gives other paths
   */
  public record Settings(int paths, int steps, long seed) {
    /** The keys that {@link #from} reads. */
    public static final List<String> OPTIONS = TerminalSpots.OPTIONS;

    /**
     * By default 65,536 paths, 192 steps and the seed 1.
     *
     * @throws InputException if an option is out of its range
     */
    public static Settings from(Options options) {
      TerminalSpots.Sizes sizes = TerminalSpots.Sizes.from(options);
      return new Settings(sizes.paths(), sizes.steps(), sizes.seed());
    }
  }

  private final TerminalSpots spots;

  /**
   * Simulates to t years.
   *
   * @throws InputException if t or the settings are out of range, or the surface has so much
   *     arbitrage that no local vol gives back its vanillas
   */
  public LocalVolSimulation(VarianceModel model, double t, Settings settings, Workers workers) {
    spots =
        new TerminalSpots(
            new LocalVolModel(model, ForwardCurve.flat(1)),
            t,
            new TerminalSpots.Sizes(settings.paths(), settings.steps(), settings.seed()),
            workers);
  }

  /**
   * The undiscounted price, in the unit of the forward and the strike.
   *
   * @throws InputException if either is not positive, or too few paths end beyond the strike
   */
  public double price(double forward, double strike, OptionType type) {
    return spots.price(forward, strike, type);
  }

  /** The memory that it holds. */
  public long bytes() {
    return spots.bytes();
  }
}
