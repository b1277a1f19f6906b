package volxl.surface.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.numerics.Normal;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;

/**
 * Finds long smiles whose density has two peaks. An event with two outcomes gives them to a short
 * smile, and they fade from one expiry to the next. Peaks that first show far out come from quotes
 * that were last changed at another spot.
 */
final class TwoPeaks {
  /** In years. By then everyday moves outweigh all but the largest events. */
  private static final double LONG = 0.5;

  /** A valley's depth below the lower peak, over the highest. Less is a ripple of the fit. */
  private static final double LEAST_DEPTH = 0.1;

  /** In at-the-money deviations from the forward. */
  private static final double REACH = 3;

  private static final int POINTS = 120;

  private record Valley(double strike, double depth) {}

  private TwoPeaks() {}

  static Optional<Warning> warning(List<Smile> smiles, VarianceModel model) {
    List<String> found = new ArrayList<>();
    for (int index = 0; index < smiles.size(); index++) {
      Smile smile = smiles.get(index);
      if (smile.expiry().t() >= LONG) {
        Optional<Valley> valley = valley(smile, model);
        if (valley.isPresent() && !isInherited(smiles.subList(0, index), model)) {
          found.add(
              smile.expiry().label()
                  + " (either side of "
                  + Text.number(valley.get().strike, 3)
                  + ")");
        }
      }
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                Warning.Kind.BAD_QUOTES,
                "The density has two peaks for "
                    + Text.some(found)
                    + ". So far out, stale quotes are the likely cause, and digitals, local vol and exotics there inherit it."
                    + " Unless an event with two outcomes explains it, refresh those quotes or leave the expiry out with the option exclude."));
  }

  /** Whether the peaks show in every earlier expiry, back to a short one. */
  private static boolean isInherited(List<Smile> earlier, VarianceModel model) {
    for (int index = earlier.size() - 1;
        index >= 0 && valley(earlier.get(index), model).isPresent();
        index--) {
      if (earlier.get(index).expiry().t() < LONG) {
        return true;
      }
    }
    return false;
  }

  /**
   * The deepest, if it lies among the quotes. A density that rises to the edge has no peak there.
   */
  private static Optional<Valley> valley(Smile smile, VarianceModel model) {
    DoubleFunction<Curvature> fitted = model.smile(smile.expiry().t());
    double from = -REACH * Math.sqrt(fitted.apply(0).w());
    double step = -2 * from / (POINTS - 1);
    double[] density = new double[POINTS];
    for (int node = 0; node < POINTS; node++) {
      Curvature point = fitted.apply(from + node * step);
      density[node] =
          point.densityFactor()
              * Normal.density(point.d2())
              / (Math.sqrt(point.w()) * Math.exp(point.k()));
    }
    double[] peakBefore = new double[POINTS];
    double[] peakAfter = new double[POINTS];
    for (int node = 1; node < POINTS - 1; node++) {
      int mirror = POINTS - 1 - node;
      peakBefore[node] = Math.max(peakBefore[node - 1], peak(density, node));
      peakAfter[mirror] = Math.max(peakAfter[mirror + 1], peak(density, mirror));
    }
    Valley deepest = new Valley(0, 0);
    for (int node = 1; node < POINTS - 1; node++) {
      double lower = Math.min(peakBefore[node], peakAfter[node]);
      double depth = (lower - density[node]) / peakAfter[1];
      if (lower > 0 && depth > deepest.depth) {
        deepest = new Valley(smile.expiry().forward() * Math.exp(from + node * step), depth);
      }
    }
    List<Quote> quotes = smile.quotes();
    return Optional.of(deepest)
        .filter(valley -> valley.depth >= LEAST_DEPTH)
        .filter(
            valley ->
                valley.strike > quotes.get(0).strike()
                    && valley.strike < quotes.get(quotes.size() - 1).strike());
  }

  /** The density if it peaks at this node, or else 0. */
  private static double peak(double[] density, int node) {
    return density[node] > density[node - 1] && density[node] >= density[node + 1]
        ? density[node]
        : 0;
  }
}
