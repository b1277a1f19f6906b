package volxl.surface.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.numerics.Normal;
import volxl.surface.Curvature;
import volxl.surface.SmileIntegrals;
import volxl.surface.SmileIntegrals.Wings;
import volxl.surface.VarianceModel;

/**
 * Finds the expiries whose variance swap is mostly made by the model's wings, and not by quotes.
 */
final class UnquotedSwaps {
  private static final double MOSTLY = 0.5;

  /** In its last week an expiry often has few strikes left with a bid, and nobody swaps it. */
  private static final double SHORTEST = 6.5 * MarketDays.DAY;

  /** With less chance than this, wings would need 100 times the variance to hold half the swap. */
  private static final double LEAST_CHANCE = 0.01;

  /** Wings that add less than this to a flat smile assume nothing of the model. */
  private static final double MATERIAL_VOL = 0.001;

  private record Swap(Smile smile, SmileIntegrals.Split parts) {
    double vol() {
      return Math.sqrt(parts.total() / smile.expiry().t());
    }

    double volOnFlatWings(VarianceModel model) {
      return Math.sqrt(
          SmileIntegrals.of(model, smile, Wings.FLAT).swap().total() / smile.expiry().t());
    }

    String describe() {
      return Text.format("%s (%.0f%%)", smile.expiry().label(), 100 * parts.share());
    }
  }

  private UnquotedSwaps() {}

  static Optional<Warning> warning(List<Smile> smiles, VarianceModel model) {
    List<Swap> swaps =
        smiles.stream()
            .filter(
                smile -> smile.expiry().t() > SHORTEST && chanceBeyond(smile, model) > LEAST_CHANCE)
            .map(smile -> new Swap(smile, SmileIntegrals.of(model, smile, Wings.FITTED).swap()))
            .filter(swap -> swap.parts.share() > MOSTLY)
            .filter(swap -> Math.abs(swap.vol() - swap.volOnFlatWings(model)) > MATERIAL_VOL)
            .sorted(Comparator.comparingDouble(swap -> -swap.parts.share()))
            .toList();
    if (swaps.isEmpty()) {
      return Optional.empty();
    }
    Swap worst = swaps.get(0);
    return Optional.of(
        new Warning(
            Warning.Kind.EXTRAPOLATION,
            Text.format(
                "Most of the variance swap lies beyond the quoted strikes, in wings that the model assumes, for %s."
                    + " At %s years its vol is %.1f%%, and with flat wings it would be %.1f%%."
                    + " Options among the quoted strikes are not affected; for variance swaps and forward variance there, add farther strikes.",
                Text.some(swaps.stream().map(Swap::describe).toList()),
                Text.number(worst.smile.expiry().t(), 2),
                100 * worst.vol(),
                100 * worst.volOnFlatWings(model))));
  }

  /** The weight that the swap gives to the strikes outside the quoted ones. */
  private static double chanceBeyond(Smile smile, VarianceModel model) {
    DoubleFunction<Curvature> fitted = model.smile(smile.expiry().t());
    List<Quote> quotes = smile.quotes();
    return Normal.cdf(-fitted.apply(smile.logMoneyness(quotes.get(0))).d2())
        + Normal.cdf(fitted.apply(smile.logMoneyness(quotes.get(quotes.size() - 1))).d2());
  }
}
