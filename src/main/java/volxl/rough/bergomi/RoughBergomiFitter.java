package volxl.rough.bergomi;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.core.Workers;
import volxl.market.Smile;
import volxl.numerics.BoundedLeastSquares;
import volxl.numerics.BoundedLeastSquares.Parameter;
import volxl.rough.FittedParameters.Status;
import volxl.rough.ParameterSearch;
import volxl.rough.QuotesToFit;
import volxl.rough.RoughParameters;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VarianceCurve;
import volxl.surface.VolSurface;

/**
 * Fits h, eta and rho to a surface's core quotes, on its forward variance curve.
 *
 * <p>A cheap search on few paths and steps comes first, and one on the full simulation finishes it.
 */
@API(status = STABLE)
public final class RoughBergomiFitter {
  /** Raised whenever the same surface would give another fit. */
  public static final int ALGORITHM = 5;

  /** The options of {@link #fit}. */
  public static final List<String> OPTIONS =
      List.of(
          "h",
          "eta",
          "rho",
          "start_h",
          "start_eta",
          "start_rho",
          "min_t",
          "max_t",
          "xi0",
          "paths",
          "steps",
          "seed");

  private static final List<String> NAMES = List.of("h", "eta", "rho");
  private static final int FEWEST_QUOTES = 5;
  private static final int SEARCH_EXPIRIES = 16;
  private static final int SKETCH_STEPS = 16;
  private static final int SHARES = 4;
  private static final int FEWEST_TO_SHARE_PATHS = 24;

  /**
   * Beyond this a path's price is nearly its payoff: the errors are bumpy, and need a closer start
   * and all the paths for their slopes.
   */
  private static final double LARGEST_SMOOTH_RHO = 0.9;

  private final VolSurface surface;
  private final Options options;
  private final Workers workers;
  private final VarianceCurve curve;
  private final SimulationSettings settings;
  private final QuotesToFit quotes;
  private final List<Smile> smiles;

  private RoughBergomiFitter(VolSurface surface, Options options, Workers workers) {
    this.surface = surface;
    this.options = options.only(OPTIONS);
    this.workers = workers;
    OptionalDouble flat = options.number("xi0");
    curve =
        flat.isPresent()
            ? StepVarianceCurve.flat(Require.variance(Options.nameOf("xi0"), flat.getAsDouble()))
            : surface.model();
    settings =
        new SimulationSettings(
            Scheme.PROJECTED,
            (int) options.whole("paths", 1 << 14, 1, 1 << 19),
            (int) options.whole("steps", 32, 1, 256),
            options.seed());
    quotes = QuotesToFit.of(surface.fittedQuotes("surface").smiles(), options, FEWEST_QUOTES);
    smiles = quotes.smiles();
  }

  /**
   * Minimises the unweighted squared errors in vol. The fit includes the surface's warnings.
   *
   * @param options h, eta or rho to fix it, or start_ and its name; min_t and max_t in years; xi0,
   *     a flat variance in place of the surface's; paths (16384), steps (32) and seed
   * @throws InputException if the surface has no quotes, or under 5 near the money
   */
  public static RoughBergomiFit fit(VolSurface surface, Options options, Workers workers) {
    return new RoughBergomiFitter(surface, options, workers).fit();
  }

  private RoughBergomiFit fit() {
    RoughParameters guess = guess();
    List<Parameter> bounds =
        List.of(
            parameter("h", guess.h(), 0.01, 0.5),
            parameter("eta", guess.eta(), 0.01, 5),
            parameter("rho", guess.rho(), -1, 1));
    int shares = smiles.size() < FEWEST_TO_SHARE_PATHS ? 1 : SHARES;
    double[] sketched = firstSearch(Math.min(settings.steps(), SKETCH_STEPS), bounds, shares);
    boolean smooth = Math.abs(sketched[2]) <= LARGEST_SMOOTH_RHO;
    double[] rough = smooth ? sketched : firstSearch(settings.steps(), bounds, 1);
    List<Parameter> refined =
        IntStream.range(0, rough.length)
            .mapToObj(
                index ->
                    new Parameter(
                        rough[index], bounds.get(index).lowest(), bounds.get(index).highest()))
            .toList();
    return report(
        new SimulatedErrors(smiles, curve, settings, workers)
            .minimise(refined, 0.02, smooth ? shares : 1),
        bounds);
  }

  /** The best fit to a sample of the expiries, on few paths. */
  private double[] firstSearch(int steps, List<Parameter> bounds, int shares) {
    SimulationSettings cheap = settings.withSize(Math.min(settings.paths(), 4096), steps);
    return new SimulatedErrors(quotes.sample(SEARCH_EXPIRIES), curve, cheap, workers)
        .minimise(bounds, 1e-3, shares)
        .point();
  }

  private Parameter parameter(String name, double guess, double lowest, double highest) {
    OptionalDouble fixed = options.number(name);
    OptionalDouble start = options.number("start_" + name);
    if (start.isPresent()) {
      Require.between(Options.nameOf("start_" + name), start.getAsDouble(), lowest, highest);
    }
    return fixed.isPresent()
        ? Parameter.fixed(fixed.getAsDouble())
        : new Parameter(start.orElse(guess), lowest, highest);
  }

  /** The skew decays as t^(h - 1/2), and its level gives rho times eta. */
  private RoughParameters guess() {
    SimpleRegression decay = new SimpleRegression();
    smiles.stream()
        .mapToDouble(smile -> smile.expiry().t())
        .forEach(t -> decay.addData(Math.log(t), Math.log(Math.abs(surface.skew(t)) + 1e-6)));
    double h = smiles.size() < 2 ? 0.1 : Math.max(0.05, Math.min(0.4, 0.5 + decay.getSlope()));
    double t = smiles.get(smiles.size() / 2).expiry().t();
    double product =
        surface.skew(t) * Math.pow(t, 0.5 - h) * 2 * (h + 0.5) * (h + 1.5) / Math.sqrt(2 * h);
    double eta = Math.max(0.5, Math.min(2.5, Math.abs(product) / 0.7));
    return new RoughParameters(h, eta, Math.max(-0.9, Math.min(0.9, product / eta)));
  }

  private RoughBergomiFit report(BoundedLeastSquares result, List<Parameter> bounds) {
    double[] standardErrors = result.standardErrors(quotes.observations(NAMES.size()));
    double[] best = result.point();
    List<RoughBergomiFit.Fitted> parameters = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int index = 0; index < best.length; index++) {
      Status status = ParameterSearch.status(bounds.get(index), best[index]);
      parameters.add(
          new RoughBergomiFit.Fitted(
              NAMES.get(index), best[index], standardErrors[index], status.words()));
      if (status == Status.ON_A_BOUND) {
        notes.add(
            NAMES.get(index)
                + " ended on its bound, "
                + Text.number(best[index], 3)
                + ": the model cannot follow the quotes further that way.");
      }
    }
    notes.add(quotes.noteOnObservations(NAMES.size()));
    if (best[1] * Math.pow(smiles.get(smiles.size() - 1).expiry().t(), best[0])
        > RoughBergomi.MAX_SCALED_ETA) {
      throw InputException.outOfRange(
          "surface",
          null,
          "needs an eta too large to simulate at its last expiry; cut that with the option max_t");
    }
    if (best[2] > 0) {
      notes.add(RoughBergomi.POSITIVE_RHO_WARNING);
    }
    PrimitiveIterator.OfDouble errors = Arrays.stream(result.residuals()).iterator();
    List<List<Double>> vols =
        smiles.stream()
            .map(
                smile ->
                    smile.quotes().stream()
                        .map(quote -> quote.mid() + errors.nextDouble())
                        .toList())
            .toList();
    return new RoughBergomiFit(
        parameters, smiles, vols, notes, curve, surface.forwards(), surface.warnings());
  }
}
