package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.market.OptionChain;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.surface.FitErrors;
import volxl.surface.ForwardCurve;
import volxl.surface.FuturesSmiles;
import volxl.surface.VolSurface;

/** Fits mixed rough Bergomi to a chain of VIX options, each expiry by itself. */
@API(status = STABLE)
public final class MixedVixFitter {
  /** Raised whenever the same quotes would give another fit. */
  public static final int ALGORITHM = 1;

  /** The options of {@link #fit}. */
  public static final List<String> OPTIONS = List.of("h", "weights");

  /** How much each quote's vol error counts. */
  private enum Weighting {
    EQUAL,
    SPREAD
  }

  private static final double USUAL_H = 0.1;
  private static final int FEWEST_QUOTES = 4;
  private static final int MOST_EXPIRIES = 200;
  private static final double HIGHEST_FUTURE = 2;
  private static final double NARROWEST_SPREAD = 0.01;

  private static final String EACH_ALONE =
      "Each expiry has its own etas and weight, and a forward variance that matches its future exactly.";
  private static final String NOT_ONE_MODEL =
      "The expiries are not one model: there is no smile between them, and they cannot price"
          + " anything that depends on two dates.";

  private MixedVixFitter() {}

  /**
   * The fitted smiles, as a surface that answers at the quoted expiries alone. Its strikes and
   * prices are in the quotes' units, index points or decimals.
   *
   * @param quotes VIX options, whose forwards are the futures
   * @param options h, 0.1 by default; weights, equal (the default) or spread
   * @param index the index's own surface, for the view "basis"; it does not move the fit
   * @throws InputException if the forwards cannot be the VIX's, or no expiry has four quotes
   */
  public static VolSurface fit(
      OptionChain quotes, Options options, @Nullable VolSurface index, Workers workers) {
    double h =
        Require.between(
            Options.nameOf("h"), options.only(OPTIONS).number("h").orElse(USUAL_H), 0.01, 0.5);
    Weighting weighting = options.choice("weights", Weighting.EQUAL);
    check(quotes, index);
    List<Warning> warnings = new ArrayList<>(quotes.warnings());
    OptionChain chain = withoutSparseExpiries(quotes, warnings);
    List<Smile> smiles = chain.smiles();
    MixedSmileFit[] fits = new MixedSmileFit[smiles.size()];
    MixedVixSmile[] fitted = new MixedVixSmile[smiles.size()];
    workers.forEach(
        fits.length,
        expiry -> {
          Smile smile = smiles.get(expiry);
          fits[expiry] = new MixedSmileFit(smile, h, weights(smile, weighting));
          fitted[expiry] = fits[expiry].fit();
        });
    List<VixBasis> basis =
        index == null
            ? List.of()
            : IntStream.range(0, fits.length)
                .mapToObj(expiry -> VixBasis.of(fitted[expiry], smiles.get(expiry), index))
                .toList();
    FuturesSmiles model = new FuturesSmiles(new MixedVixSmiles(h, List.of(fitted), basis));
    warnings.addAll(
        FitErrors.of(chain, model)
            .warnings(
                "The mixed VIX fit",
                "See the view outside. To mark inside bid and ask, use VOL_FIT's spline with"
                    + " underlying=futures."));
    warnings.addAll(capped(fits, fitted));
    if (index != null) {
      warnings.addAll(VixBasis.warnings(basis, chain, index));
    }
    return new VolSurface(
        "mixed rough Bergomi, expiry by expiry",
        model,
        ForwardCurve.of(chain),
        chain,
        Stream.concat(Stream.of(EACH_ALONE, NOT_ONE_MODEL, noteOnH(h)), chain.notes().stream())
            .toList(),
        warnings);
  }

  private static void check(OptionChain quotes, @Nullable VolSurface index) {
    Require.whole("quotes: expiries", quotes.smiles().size(), 1, MOST_EXPIRIES);
    for (Smile smile : quotes.smiles()) {
      if (MixedVixSmile.future(smile.expiry()) >= HIGHEST_FUTURE) {
        throw InputException.outOfRange(
            "quotes: forward",
            smile.expiry().forward(),
            "cannot be a VIX future, which is below 200 points, or below 2 as a decimal; give VIX"
                + " options as quotes, and the index's surface as the third argument");
      }
    }
    if (index != null && index.model().isOnFutures()) {
      throw InputException.outOfRange(
          "surface",
          null,
          "is of options on futures, and has no forward variance; give the surface of the index's"
              + " own options, such as SPX");
    }
  }

  private static OptionChain withoutSparseExpiries(OptionChain quotes, List<Warning> warnings) {
    List<Smile> kept = new ArrayList<>();
    List<String> sparse = new ArrayList<>();
    for (Smile smile : quotes.smiles()) {
      if (smile.quotes().size() >= FEWEST_QUOTES) {
        kept.add(smile);
      } else {
        sparse.add(smile.expiry().label());
      }
    }
    String need = "three parameters need at least " + FEWEST_QUOTES + " quotes";
    if (kept.isEmpty()) {
      throw InputException.outOfRange("quotes", null, "has too few in every expiry: " + need);
    }
    if (!sparse.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.BAD_QUOTES,
              "Left out, since " + need + ": " + Text.some(sparse) + ". Give more strikes."));
    }
    return quotes.withSmiles(kept);
  }

  private static double[] weights(Smile smile, Weighting weighting) {
    return smile.quotes().stream()
        .mapToDouble(quote -> weighting == Weighting.EQUAL ? 1 : 1 / spread(quote))
        .toArray();
  }

  private static double spread(Quote quote) {
    return Math.max(NARROWEST_SPREAD, quote.ask() - quote.bid());
  }

  private static List<Warning> capped(MixedSmileFit[] fits, MixedVixSmile[] fitted) {
    List<String> labels =
        IntStream.range(0, fits.length)
            .filter(expiry -> fits[expiry].isCapped(fitted[expiry].mixture()))
            .mapToObj(expiry -> fitted[expiry].expiry().label())
            .toList();
    return labels.isEmpty()
        ? List.of()
        : List.of(
            new Warning(
                Warning.Kind.POOR_FIT,
                "eta2 ended on its bound for "
                    + Text.some(labels)
                    + ": the highest strikes ask for more than the model gives. Check their quotes,"
                    + " and do not rely on that xi0 or basis."));
  }

  private static String noteOnH(double h) {
    return "h is held at " + Text.show(h) + ", since one expiry's smile does not determine it.";
  }
}
