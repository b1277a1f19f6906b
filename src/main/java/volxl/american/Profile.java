package volxl.american;

import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import volxl.numerics.OptionType;

/**
 * A value at spots near today's, at one vol.
 *
 * @param exercised whether the option is exercised at once at a spot
 * @param step the change of spot over which differences give its derivatives
 * @param onLattice whether it comes from finite differences
 */
record Profile(
    DoubleUnaryOperator value, DoublePredicate exercised, double step, boolean onLattice) {
  /** The share of the vol by which it is moved each way. */
  private static final double VOL_STEP = 0.02;

  /** Wider, to span the ripple that the boundary makes as it crosses the levels of a lattice. */
  private static final double VOLGA_STEP = 0.05;

  /** The first two derivatives of a parabola through three evenly spaced values. */
  private record Parabola(double slope, double bend) {
    /** At 0, from the values at -1, 0 and 1 steps, each moved by the shift. */
    static Parabola of(double low, double middle, double high, double step, int shift) {
      double bend = (high + low - 2 * middle) / (step * step);
      return new Parabola((high - low) / (2 * step) - shift * step * bend, bend);
    }
  }

  /** The profiles at three evenly spaced vols. */
  private record Stencil(Profile low, Profile middle, Profile high, double move, int shift) {
    Parabola of(ToDoubleFunction<Profile> figure) {
      return Parabola.of(
          figure.applyAsDouble(low),
          figure.applyAsDouble(middle),
          figure.applyAsDouble(high),
          move,
          shift);
    }
  }

  double at(double spot) {
    return value.applyAsDouble(spot);
  }

  /**
   * The derivatives where the option is held, with this as the profile at the vol. The second ones
   * jump at the exercise boundary, so no difference reaches across it. Theta is the part of Black
   * and Scholes's equation that is not carry.
   */
  AmericanGreeks greeks(double spot, double vol, DoubleFunction<Profile> byVol) {
    Parabola inSpot = inSpot(spot);
    Stencil near = stencil(spot, vol, VOL_STEP * vol, byVol);
    Stencil wide = onLattice ? stencil(spot, vol, VOLGA_STEP * vol, byVol) : near;
    return new AmericanGreeks(
        inSpot.slope,
        inSpot.bend,
        near.of(profile -> profile.at(spot)).slope,
        -vol * vol * spot * spot * inSpot.bend / 2,
        near.of(profile -> profile.inSpot(spot).slope).slope,
        wide.of(profile -> profile.at(spot)).bend);
  }

  /** More vol only holds an option longer, so beside the boundary both moves are up. */
  private Stencil stencil(double spot, double vol, double move, DoubleFunction<Profile> byVol) {
    Profile up = byVol.apply(vol + move);
    Profile down = byVol.apply(vol - move);
    return down.exercised.test(spot)
        ? new Stencil(this, up, byVol.apply(vol + 2 * move), move, 1)
        : new Stencil(down, this, up, move, 0);
  }

  /**
   * A delta without the noise that takes it past its bounds.
   *
   * @param deferred the worth today of one share delivered at expiry, dividends aside, over the
   *     spot
   */
  static double boundedDelta(double delta, OptionType type, double deferred) {
    double most = Math.max(1, deferred);
    return type == OptionType.CALL
        ? Math.max(0, Math.min(most, delta))
        : Math.max(-most, Math.min(0, delta));
  }

  private Parabola inSpot(double spot) {
    int shift = (exercised.test(spot - step) ? 1 : 0) - (exercised.test(spot + step) ? 1 : 0);
    double centre = spot + shift * step;
    return Parabola.of(at(centre - step), at(centre), at(centre + step), step, shift);
  }
}
