package volxl.rough.heston;

import static org.apiguardian.api.API.Status.STABLE;
import static volxl.rough.Residuals.minus;
import static volxl.rough.Residuals.squares;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Workers;
import volxl.market.OptionChain;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.numerics.Vectors;
import volxl.rough.ParameterSearch;
import volxl.rough.QuotesToFit;
import volxl.rough.SplinedSmile;
import volxl.surface.VolSurface;

/**
 * Fits rough Heston to a surface's core quotes: all six parameters, or h, eta and rho on the
 * surface's forward variance curve.
 *
 * <p>A search on sketched smiles of a few expiries comes first. A second takes every expiry, and
 * corrects the sketches by their errors where the first ended. The vols reported are exact.
 */
@API(status = STABLE)
public final class RoughHestonFitter {
  /** Raised whenever the same surface would give another fit. */
  public static final int ALGORITHM = 2;

  /** Those of either form; a fit refuses the parameters of the other. */
  public static final List<String> OPTIONS =
      Stream.of(FitForm.values()).flatMap(form -> options(form).stream()).distinct().toList();

  private static final int FEWEST_QUOTES = 8;
  private static final int MOST_EXPIRIES = 200;
  private static final int SEARCH_EXPIRIES = 12;
  private static final int NODES = 12;

  private final FitForm form;
  private final VolSurface surface;
  private final Workers workers;

  private RoughHestonFitter(FitForm form, VolSurface surface, Workers workers) {
    this.form = form;
    this.surface = surface;
    this.workers = workers;
  }

  private static List<String> options(FitForm form) {
    return ParameterSearch.options(form.variables(), "curve", "min_t", "max_t");
  }

  /**
   * Minimises the unweighted squared errors in vol.
   *
   * @param options curve, model (the default) or surface; a parameter's name to fix it, or start_
   *     and its name; min_t and max_t in years
   * @throws InputException if the surface has no quotes, under 8 near the money or over 200
   *     expiries, or is of options on futures
   */
  public static RoughHestonFit fit(VolSurface surface, Options options, Workers workers) {
    OptionChain chain = surface.fittedQuotes("surface");
    surface.model().requireOneUnderlying("surface");
    FitForm form = options.choice("curve", FitForm.MODEL);
    QuotesToFit quotes = QuotesToFit.of(chain.smiles(), options.only(options(form)), FEWEST_QUOTES);
    if (quotes.smiles().size() > MOST_EXPIRIES) {
      throw InputException.outOfRange(
          "surface", null, "has over " + MOST_EXPIRIES + " expiries; cut them with min_t or max_t");
    }
    return new RoughHestonFitter(form, surface, workers)
        .fit(quotes, new ParameterSearch(form.variables(), options));
  }

  private RoughHestonFit fit(QuotesToFit quotes, ParameterSearch search) {
    List<Smile> smiles = quotes.smiles();
    List<Smile> sample = quotes.sample(SEARCH_EXPIRIES);
    double[] start =
        guesses(smiles)
            .map(search::start)
            .min(Comparator.comparingDouble(x -> squares(sketchErrors(x, sample))))
            .orElseThrow();
    double[] found = search.solve(x -> sketchErrors(x, sample), start, 1e-4).values();
    double[] correction =
        minus(sketchErrors(found, smiles), errors(exactVols(found, smiles), smiles));
    ParameterSearch.Result best =
        search.solve(x -> minus(sketchErrors(x, smiles), correction), found, 1e-3);
    return new RoughHestonFit(
        best.parameters(quotes.observations(search.freeCount())),
        smiles,
        exactVols(best.values(), smiles).stream()
            .map(vols -> Arrays.stream(vols).boxed().toList())
            .toList(),
        List.of(quotes.noteOnObservations(search.freeCount()), form.note()),
        surface.warnings());
  }

  /** The variances are those of the two ends, and the tilt that of the middle. */
  private Stream<double[]> guesses(List<Smile> smiles) {
    double first = Math.pow(smiles.get(0).atTheMoneyVol(), 2);
    double last = Math.pow(smiles.get(smiles.size() - 1).atTheMoneyVol(), 2);
    double rho = Math.copySign(0.6, surface.skew(smiles.get(smiles.size() / 2).expiry().t()));
    return Stream.of(0.1, 0.35)
        .flatMap(
            h ->
                Stream.of(1.0, 2.0, 4.0)
                    .map(size -> form.guess(first, last, h, size * Math.sqrt(last), rho)));
  }

  private List<double[]> exactVols(double[] x, List<Smile> smiles) {
    return each(
        smiles,
        smile -> {
          RoughHestonSmile solved = form.exact(smile.expiry().t(), surface.model(), x, workers);
          return vols(solved, smile.expiry().t(), moneyness(smile));
        });
  }

  private double[] sketchErrors(double[] x, List<Smile> smiles) {
    return Vectors.joined(each(smiles, smile -> sketchErrors(x, smile)).toArray(double[][]::new));
  }

  private double[] sketchErrors(double[] x, Smile smile) {
    SplinedSmile splined = new SplinedSmile(smile, NODES);
    double t = splined.t();
    return splined.errors(vols(form.sketch(t, surface.model(), x), t, splined.nodes()));
  }

  private static double[] moneyness(Smile smile) {
    return smile.quotes().stream().mapToDouble(smile::logMoneyness).toArray();
  }

  private static double[] vols(RoughHestonSmile solved, double t, double[] ks) {
    return Arrays.stream(ks).map(k -> solved.deviation(k) / Math.sqrt(t)).toArray();
  }

  private List<double[]> each(List<Smile> smiles, Function<Smile, double[]> vols) {
    double[][] bySmile = new double[smiles.size()][];
    workers.forEach(bySmile.length, index -> bySmile[index] = vols.apply(smiles.get(index)));
    return List.of(bySmile);
  }

  private static double[] errors(List<double[]> vols, List<Smile> smiles) {
    return minus(
        Vectors.joined(vols.toArray(double[][]::new)),
        smiles.stream()
            .flatMap(smile -> smile.quotes().stream())
            .mapToDouble(Quote::mid)
            .toArray());
  }
}
