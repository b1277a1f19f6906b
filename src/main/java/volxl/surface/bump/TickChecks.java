package volxl.surface.bump;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import volxl.core.InputException;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.surface.Curvature;
import volxl.surface.CurveMove;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;
import volxl.time.DayCount;

/** What may be wrong with a tick, as far as can be seen in a fraction of a millisecond. */
final class TickChecks {
  /** A spot this many times off is in other units, or of another product. */
  private static final double ABSURD_RATIO = 5;

  /** Each move keeps the one before, and is slower to read. */
  private static final int MOST_MOVES = 8;

  /** In log terms, a move is doubted from so many deviations, but between these two sizes. */
  private static final double DOUBTED_DEVIATIONS = 5;

  private static final double NEVER_DOUBTED = 0.1;
  private static final double LIKE_A_SPLIT = 0.33;
  private static final double SAME_SPOT = 1e-6;
  private static final double A_TRADING_DAY = 1.0 / 252;

  /** From the close before a long weekend to the close after it, and the evening. */
  private static final double STALE = 4.5 * DayCount.DAY;

  /** Densities are tried at steps of this many deviations, out to three on each side. */
  private static final double STEP = 0.25;

  private static final int STEPS = 12;
  private static final List<Double> USUAL_TIMES = List.of(7 * DayCount.DAY, 0.08, 0.25, 1.0);

  private TickChecks() {}

  static void requireSound(VolSurface base, double spot, double years) {
    ForwardCurve old = base.forwards();
    if (Math.abs(Math.log(spot / old.forward(years))) > Math.log(ABSURD_RATIO)) {
      throw InputException.outOfRange(
          "spot",
          spot,
          "is nowhere near the surface's, "
              + Text.number(old.forward(0), 7)
              + ". Give the underlying's price, not a move or a percent; after a split, fit new"
              + " quotes");
    }
    if (base.model().isOnFutures() && guessesSpot(base, spot)) {
      throw InputException.outOfRange(
          "surface",
          null,
          "is of options on futures, and its quotes had no spot from which to measure a move. Give"
              + " VOL_QUOTES the option spot, or move the futures with VOL_BUMP");
    }
    if (moves(old).size() >= MOST_MOVES) {
      throw InputException.outOfRange(
          "surface",
          null,
          "has been moved "
              + MOST_MOVES
              + " times, which is the limit; give every tick the fitted or marked surface, and not"
              + " the tick before");
    }
  }

  /** Whether the move is measured from a spot that the quotes did not give. */
  private static boolean guessesSpot(VolSurface base, double spot) {
    return base.quotes() != null && base.forwards().spot() == null && movesSpot(base, spot);
  }

  private static boolean movesSpot(VolSurface base, double spot) {
    return Math.abs(spot / base.forwards().forward(0) - 1) > SAME_SPOT;
  }

  /** The latest first. */
  private static List<CurveMove> moves(ForwardCurve curve) {
    List<CurveMove> moves = new ArrayList<>();
    for (CurveMove move = curve.move(); move != null; move = move.from().move()) {
      moves.add(move);
    }
    return moves;
  }

  /** Ticks in a row count as one. A scenario beneath them is the user's own choice. */
  static List<Warning> warnings(VolSurface base, VolSurface live) {
    List<CurveMove> ticks = moves(live.forwards()).stream().takeWhile(CurveMove::live).toList();
    ForwardCurve quoted = ticks.get(ticks.size() - 1).from();
    double years = ticks.stream().mapToDouble(CurveMove::years).sum();
    double size = Math.abs(ticks.stream().mapToDouble(move -> Math.log1p(move.spot())).sum());
    List<Warning> warnings = new ArrayList<>();
    if (size > NEVER_DOUBTED && size > Math.min(LIKE_A_SPLIT, usualLimit(base.model(), years))) {
      warnings.add(
          new Warning(
              Warning.Kind.CONTRADICTION,
              Text.format(
                  "The spot went from %s to %s, which looks like a bad tick, a split or another"
                      + " product. If the move is true, the vols have moved too: fit new quotes.",
                  Text.number(quoted.forward(0), 7), Text.number(live.forwards().forward(0), 7))));
    }
    if (years > STALE) {
      warnings.add(
          new Warning(
              Warning.Kind.BAD_QUOTES,
              Text.format(
                  "The quotes are stale: they are of %s, %.0f days before now, and only the spot"
                      + " and the time have moved since. Fit new quotes.",
                  String.valueOf(quoted.valuationDate()), years / DayCount.DAY)));
    }
    double spot = live.forwards().forward(0);
    if (guessesSpot(base, spot)) {
      warnings.add(
          new Warning(
              Warning.Kind.MISSING_INPUT,
              Text.format(
                  "The quotes had no spot, so the move is measured from their forward at time 0, %s."
                      + " If the spot was not that, every forward is off in proportion. Give"
                      + " VOL_QUOTES the option spot.",
                  Text.number(base.forwards().forward(0), 7))));
    }
    if (base.model().isOnFutures() && movesSpot(base, spot)) {
      warnings.add(
          new Warning(
              Warning.Kind.EXTRAPOLATION,
              "Every future has moved in proportion to the spot. Those on the VIX or a commodity"
                  + " move less, the later the less: fit new quotes."));
    }
    if (years > 0) {
      List<CurveMove> all = moves(live.forwards());
      warnings.addAll(
          EventUnderWay.warnings(
              live,
              all.get(all.size() - 1).from(),
              all.stream().mapToDouble(CurveMove::years).sum()));
    }
    arbitrage(base, live).ifPresent(warnings::add);
    return warnings;
  }

  private static double usualLimit(VarianceModel model, double years) {
    double t = Math.max(years, A_TRADING_DAY);
    return model.covers(t) ? DOUBTED_DEVIATIONS * Math.sqrt(model.totalVariance(0, t)) : 0;
  }

  /** Time alone makes none, nor does a smile that moves with the forward. */
  private static Optional<Warning> arbitrage(VolSurface base, VolSurface live) {
    if (((ShiftedModel) live.model().smileModel()).offset() == 0) {
      return Optional.empty();
    }
    List<Double> times =
        base.quotes() == null
            ? USUAL_TIMES
            : live.forwards().expiries().stream().map(Expiry::t).toList();
    for (double t : times) {
      if (!live.model().covers(t)) {
        continue;
      }
      DoubleFunction<Curvature> smile = live.model().smile(t);
      double step = STEP * Math.sqrt(smile.apply(0).w());
      for (int node = -STEPS; node <= STEPS; node++) {
        if (smile.apply(node * step).densityFactor() < 0) {
          return Optional.of(
              new Warning(
                  Warning.Kind.ARBITRAGE,
                  Text.format(
                      "At this spot the old smiles have butterfly arbitrage near the money, first"
                          + " at %s. Densities and local vols there mean nothing; VOL_ARBITRAGE"
                          + " lists the places. Fit new quotes, or use a stickiness nearer 0.",
                      BumpWarnings.place(node * step, t))));
        }
      }
    }
    return Optional.empty();
  }
}
