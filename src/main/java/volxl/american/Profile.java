package volxl.american;

import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import volxl.numerics.OptionType;

/**
 * A value at spots near today's, at one vol.
 *
 * @param exercised whether the option is exercised at once at a spot
 * @param step the change of spot over which differences give its derivatives
 */
record Profile(DoubleUnaryOperator value, DoublePredicate exercised, double step) {
  /** The share of the vol by which it is moved each way. */
  private static final double VOL_STEP = 0.02;

  /** The first two derivatives of a parabola through three evenly spaced values. */
  private record Parabola(double slope, double bend) {
    /** At 0, from the values at -1, 0 and 1 steps, each moved by the shift. */
    static Parabola of(double low, double middle, double high, double step, int shift) {
      double bend = (high + low - 2 * middle) / (step * step);
      return new Parabola((high - low) / (2 * step) - shift * step * bend, bend);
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
    double move = VOL_STEP * vol;
    Profile up = byVol.apply(vol + move);
    Profile down = byVol.apply(vol - move);
    int shift = down.exercised.test(spot) ? 1 : 0; // more vol only holds it longer
    Profile low = shift == 0 ? down : this;
    Profile middle = shift == 0 ? this : up;
    Profile high = shift == 0 ? up : byVol.apply(vol + 2 * move);
    Parabola inSpot = inSpot(spot);
    Parabola inVol = Parabola.of(low.at(spot), middle.at(spot), high.at(spot), move, shift);
    Parabola deltaInVol =
        Parabola.of(
            low.inSpot(spot).slope,
            middle.inSpot(spot).slope,
            high.inSpot(spot).slope,
            move,
            shift);
    return new AmericanGreeks(
        inSpot.slope,
        inSpot.bend,
        inVol.slope,
        -vol * vol * spot * spot * inSpot.bend / 2,
        deltaInVol.slope,
        inVol.bend);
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
