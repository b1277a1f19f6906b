package volxl.surface.bump;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import volxl.market.CboeVariance;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.surface.Curvature;
import volxl.surface.CurveMove;
import volxl.surface.VolSurface;

/**
 * Moves each quote's vols by as much as a bump or a tick moved the surface there, so that a fit to
 * the bumped surface's quotes is a fit to the scenario.
 */
final class BumpedQuotes {
  private final double stickiness;
  private final VolSurface base;
  private final VolSurface bumped;
  private final double elapsed;
  private final CurveMove move;

  BumpedQuotes(VolSurface base, VolSurface bumped, double stickiness) {
    this.stickiness = stickiness;
    this.base = base;
    this.bumped = bumped;
    move = Objects.requireNonNull(bumped.forwards().move());
    elapsed = move.years();
  }

  /** Nothing if the surface has no quotes, or all have expired. */
  @Nullable OptionChain chain() {
    OptionChain chain = base.quotes();
    if (chain == null) {
      return null;
    }
    List<Smile> smiles =
        chain.smiles().stream().filter(each -> lives(each.expiry().t())).map(this::moved).toList();
    if (smiles.isEmpty()) {
      return null;
    }
    return new OptionChain(
        bumped.forwards().valuationDate(),
        smiles,
        cboeVariances(chain),
        chain.dropped(),
        chain.notes(),
        chain.warnings(),
        bumped.forwards().untilClose(),
        bumped.forwards().spot(),
        bumped.forwards().terms(),
        chain.underlying(),
        bumped.forwards().timeOfDay());
  }

  /** A tick has none: each takes an integral over its smile. */
  private List<CboeVariance> cboeVariances(OptionChain chain) {
    return move.live()
        ? List.of()
        : chain.cboeVariances().stream().filter(each -> lives(each.t())).map(this::moved).toList();
  }

  private boolean lives(double t) {
    return Bump.remaining(t, elapsed) > 0;
  }

  private Smile moved(Smile smile) {
    Expiry expiry = MovedForwards.moved(move, smile.expiry());
    double slide = slide(expiry);
    DoubleBinaryOperator change = change(smile.expiry(), expiry);
    List<Quote> quotes = new ArrayList<>(smile.quotes().size());
    for (Quote quote : smile.quotes()) {
      double strike = quote.strike() * slide;
      double added = change.applyAsDouble(quote.strike(), strike);
      quotes.add(new Quote(strike, moved(quote.bid(), added), moved(quote.ask(), added)));
    }
    return new Smile(expiry, quotes);
  }

  /** The change in the surface's vol, from an old strike to its new one. */
  private DoubleBinaryOperator change(Expiry old, Expiry now) {
    DoubleUnaryOperator before = vols(base, old);
    DoubleUnaryOperator after = vols(bumped, now);
    if (!move.live()) {
      return (from, to) -> after.applyAsDouble(to) - before.applyAsDouble(from);
    }
    if (elapsed == 0) {
      return (from, to) -> 0;
    }
    // Only time changes a tick's vols, and by one share for all the strikes of an expiry.
    double money = old.forward();
    double share = after.applyAsDouble(money * slide(now)) / before.applyAsDouble(money) - 1;
    return (from, to) -> share * before.applyAsDouble(from);
  }

  private double slide(Expiry now) {
    return Math.pow(move.ratio(now.t()), 1 - stickiness);
  }

  private static DoubleUnaryOperator vols(VolSurface surface, Expiry expiry) {
    DoubleFunction<Curvature> smile = surface.model().smile(expiry.t());
    return strike -> Math.sqrt(smile.apply(Math.log(strike / expiry.forward())).w() / expiry.t());
  }

  private static double moved(double vol, double change) {
    return Math.max(vol + change, ShiftedModel.LOWEST_VOL);
  }

  /** Cboe's sum over the listed strikes moves in proportion to the surface's variance swap. */
  private CboeVariance moved(CboeVariance strip) {
    double t = strip.t() - elapsed;
    double ratio = bumped.varianceSwapVol(t) / base.varianceSwapVol(strip.t());
    return new CboeVariance(
        t,
        strip.date(),
        strip.forward() * move.ratio(t),
        strip.variance() * ratio * ratio,
        strip.missed());
  }
}
