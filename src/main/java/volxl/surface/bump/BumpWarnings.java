package volxl.surface.bump;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import volxl.core.Require;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.surface.Violation;
import volxl.surface.VolSurface;
import volxl.time.DayCount;

/** What a bump has spoilt. */
final class BumpWarnings {
  private static final List<Double> USUAL_TIMES =
      List.of(DayCount.DAY, 7 * DayCount.DAY, 0.08, 0.25, 1.0, 2.0, 5.0, 10.0);

  /** Vols are tried at k = ±FINEST * sinh(node * STEP): closely near the money, and out to 3. */
  private static final double FINEST = 0.01;

  private static final double STEP = 0.04;
  private static final int NODES = 160;

  private BumpWarnings() {}

  static List<Warning> of(Bump bump, VolSurface base, VolSurface bumped) {
    List<Warning> warnings = new ArrayList<>();
    heldVol(bumped).ifPresent(warnings::add);
    arbitrage(base, bumped).ifPresent(warnings::add);
    OptionChain quotes = base.quotes();
    if (quotes != null
        && bump.remaining(base.forwards(), quotes.nearest(Require.MAX_YEARS).expiry().t()) == 0) {
      warnings.add(
          new Warning(
              Warning.Kind.EXTRAPOLATION,
              "The bump rolls the surface past its last quoted expiry, so no vol on it comes from"
                  + " a quote. Roll it by fewer days."));
    }
    return warnings;
  }

  private static Optional<Warning> heldVol(VolSurface bumped) {
    ShiftedModel model = (ShiftedModel) bumped.model().smileModel();
    Stream<Double> expiries = bumped.forwards().expiries().stream().map(Expiry::t);
    List<Double> times =
        Stream.concat(expiries, USUAL_TIMES.stream()).filter(model::covers).toList();
    for (int node = 0; node <= NODES; node++) {
      for (int side = -1; side <= 1; side += 2) {
        double k = side * FINEST * Math.sinh(node * STEP);
        for (double t : times) {
          if (model.isHeld(k, t)) {
            return Optional.of(
                new Warning(
                    Warning.Kind.ARBITRAGE,
                    Text.format(
                        "The bump would make vols negative or nearly so, first at %s. They are held"
                            + " at %s%%, which is an arbitrage. Use a smaller vol or skew.",
                        place(k, t), Text.show(100 * ShiftedModel.LOWEST_VOL))));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Warning> arbitrage(VolSurface base, VolSurface bumped) {
    List<Violation> found = bumped.arbitrage();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    String nearest =
        found.stream()
            .filter(each -> !Double.isNaN(each.k()))
            .min(Comparator.comparingDouble(each -> deviations(bumped, each)))
            .map(
                each ->
                    Text.format(
                        " The nearest to the money is %.1f deviations away, at %s.",
                        deviations(bumped, each), place(each.k(), each.t())))
            .orElse("");
    return Optional.of(
        new Warning(
            Warning.Kind.ARBITRAGE,
            (base.arbitrage().isEmpty()
                    ? "The bump makes arbitrage: "
                    : "The surface has arbitrage, as it had before the bump: ")
                + Violation.describe(found)
                + "."
                + nearest
                + " Densities and local vols there mean nothing; VOL_ARBITRAGE lists the places."));
  }

  /** From the money, at the place's own vol. */
  private static double deviations(VolSurface surface, Violation place) {
    return Math.abs(place.k()) / Math.sqrt(surface.model().totalVariance(place.k(), place.t()));
  }

  static String place(double k, double t) {
    return Text.number(100 * Math.exp(k), 3) + "% of the forward and t = " + Text.number(t, 3);
  }
}
