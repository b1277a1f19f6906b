package volxl.rough.bergomi;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;

/**
 * How hard to work.
 *
 * @param settings those to use, or with a tolerance those to start from
 * @param tolerance the error in vol to refine the settings to, positive; infinite to take them as
 *     they are
 */
@API(status = STABLE)
public record Accuracy(SimulationSettings settings, double tolerance) {
  /** The options of {@link #from}. */
  public static final List<String> OPTIONS =
      List.of("paths", "steps", "seed", "scheme", "tolerance");

  /** The projected scheme with 98,304 paths and 48 steps, and no tolerance. */
  public static final Accuracy DEFAULT = from(Options.NONE);

  public Accuracy {
    if (tolerance != Double.POSITIVE_INFINITY) {
      Require.positive("tolerance", tolerance);
    }
  }

  /**
   * The settings of {@link SimulationSettings#from}, or the option tolerance, from 0.0001 to 0.05.
   *
   * @throws InputException if a tolerance comes with paths, steps or a textbook scheme
   */
  public static Accuracy from(Options options) {
    SimulationSettings settings = SimulationSettings.from(options);
    OptionalDouble tolerance = options.number("tolerance");
    if (tolerance.isEmpty()) {
      return new Accuracy(settings, Double.POSITIVE_INFINITY);
    }
    String name = Options.nameOf("tolerance");
    if (options.text("paths").isPresent()
        || options.text("steps").isPresent()
        || settings.scheme() != Scheme.PROJECTED) {
      throw InputException.unreadable(
          name,
          null,
          "picks the paths and steps of the projected scheme: leave out paths, steps and scheme");
    }
    double vol = Require.between(name, tolerance.getAsDouble(), 1e-4, 0.05);
    return new Accuracy(vol >= 0.002 ? settings.withSize(settings.paths() / 8, 32) : settings, vol);
  }
}
