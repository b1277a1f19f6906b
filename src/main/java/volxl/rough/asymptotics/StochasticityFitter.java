package volxl.rough.asymptotics;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Smile;
import volxl.rough.FittedParameters;
import volxl.rough.ParameterSearch;
import volxl.rough.asymptotics.StochasticityFit.Match;
import volxl.rough.asymptotics.StochasticityModel.Terms;
import volxl.surface.SmileIntegrals;
import volxl.surface.SmileIntegrals.Wings;
import volxl.surface.VolSurface;

/** Gatheral's calibration: least squares on each expiry's stochasticity and variance swap. */
@API(status = STABLE)
public final class StochasticityFitter {
  /** Raised whenever the same surface would give another fit. */
  public static final int ALGORITHM = 1;

  private static final int MOST_EXPIRIES = 100;
  private static final double POOR_ERROR = 0.1;
  private static final double MOST_BEYOND_QUOTES = 0.05;
  private static final double VAGUE_RHO = 0.1;
  private static final double FLAT = 1e-6;

  private final List<Smile> smiles;
  private final List<SmileIntegrals> market;
  private final double[] times;
  private final double[] swaps;

  private StochasticityFitter(VolSurface surface, List<Smile> smiles, Wings wings) {
    this.smiles = smiles;
    market = smiles.stream().map(each -> SmileIntegrals.of(surface.model(), each, wings)).toList();
    times = smiles.stream().mapToDouble(smile -> smile.expiry().t()).toArray();
    swaps = market.stream().mapToDouble(each -> each.swap().total()).toArray();
    if (IntStream.range(0, times.length).allMatch(index -> Math.abs(scaled(index, 0)) < FLAT)) {
      throw InputException.outOfRange(
          "surface", null, "is flat, so it has no stochasticity to fit");
    }
  }

  /**
   * Matches the model to the surface's quoted expiries.
   *
   * @param options wings, fitted (the default) or flat; min_t, a week by default, and max_t, in
   *     years; a parameter's name to fix it, or start_ and its name
   * @throws InputException if the surface has no quotes, is flat or is of options on futures, or if
   *     under 4 or over 100 expiries are left
   */
  public static StochasticityFit fit(
      VolSurface surface, StochasticityModel model, Options options) {
    surface.model().requireOneUnderlying("surface");
    ParameterSearch search = new ParameterSearch(model.variables(), options.only(model.options()));
    List<Smile> smiles =
        ExpiryRange.of(options)
            .smiles(surface.fittedQuotes("surface"), Math.min(4, search.freeCount() + 1));
    if (smiles.size() > MOST_EXPIRIES) {
      throw InputException.outOfRange(
          "surface", null, "has over " + MOST_EXPIRIES + " expiries; cut them with min_t or max_t");
    }
    Wings wings = options.choice("wings", Wings.FITTED);
    return new StochasticityFitter(surface, smiles, wings).fit(model, search, wings, surface);
  }

  private StochasticityFit fit(
      StochasticityModel model, ParameterSearch search, Wings wings, VolSurface surface) {
    Function<double[], List<Terms>> terms = model.terms(times, swaps);
    ParameterSearch.Result best =
        model.guesses(times, swaps).stream()
            .map(guess -> search.solve(x -> errors(terms.apply(x)), search.start(guess), 1e-5))
            .min(Comparator.comparingDouble(ParameterSearch.Result::sumOfSquares))
            .orElseThrow();
    FittedParameters parameters = best.parameters(residual -> residual % times.length);
    List<Terms> fitted = terms.apply(best.values());
    List<Match> matches =
        IntStream.range(0, times.length)
            .mapToObj(
                index ->
                    new Match(
                        smiles.get(index).expiry(),
                        market.get(index),
                        fitted.get(index).swap(),
                        fitted.get(index).stochasticity()))
            .toList();
    List<Warning> warnings = new ArrayList<>(surface.warnings());
    warnings.addAll(doubts(parameters, matches));
    warnings.addAll(parameters.warnings());
    return new StochasticityFit(
        parameters,
        matches,
        List.of(
            "The model is " + Text.word(model) + ", and the wings are " + Text.word(wings) + ".",
            "Standard errors take each expiry as one observation, and the wings as exact."),
        warnings);
  }

  private double[] errors(List<Terms> model) {
    double[] errors = new double[2 * times.length];
    for (int index = 0; index < times.length; index++) {
      errors[index] = scaled(index, model.get(index).stochasticity());
      errors[times.length + index] = model.get(index).swap() / swaps[index] - 1;
    }
    return errors;
  }

  /** A miss over the swap^1.5, which makes short and long expiries count alike. */
  private double scaled(int index, double stochasticity) {
    return (stochasticity - market.get(index).stochasticity().total())
        / Math.pow(swaps[index], 1.5);
  }

  private static List<Warning> doubts(FittedParameters parameters, List<Match> matches) {
    List<Warning> warnings = new ArrayList<>();
    List<String> exposed =
        matches.stream()
            .filter(match -> Math.abs(match.market().stochasticity().share()) > MOST_BEYOND_QUOTES)
            .map(match -> match.expiry().label())
            .toList();
    if (!exposed.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.EXTRAPOLATION,
              "Over 5% of the stochasticity lies beyond the quoted strikes for "
                  + Text.some(exposed)
                  + ", and a small error there moves eta and rho far. Cut those with max_t, or fit"
                  + " the quotes themselves: RBERGOMI_FIT, or RHESTON_FIT with h=0.5."));
    }
    double error = StochasticityFit.relativeError(matches);
    if (error > POOR_ERROR) {
      warnings.add(
          new Warning(
              Warning.Kind.POOR_FIT,
              Text.format(
                  "The model misses the stochasticities by %.0f%%. See the view expiries, and cut"
                      + " the worst with min_t or max_t.",
                  100 * error)));
    }
    double rhoError = parameters.figures(Map.of()).getOrDefault("rho_se", 0.0);
    if (rhoError > VAGUE_RHO) {
      warnings.add(
          new Warning(
              Warning.Kind.POOR_FIT,
              Text.format(
                  "The stochasticities do not tell rho from eta: rho's standard error is %.2f. Fix"
                      + " it with the option rho.",
                  rhoError)));
    }
    return warnings;
  }
}
