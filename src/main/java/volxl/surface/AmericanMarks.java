package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.american.EarlyExercise;
import volxl.american.Underlying;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.numerics.BlackGreeks;
import volxl.numerics.OptionType;

/**
 * The American options of one expiry on a surface. Each is the surface's European option plus the
 * early exercise premium at that option's own vol, which undoes how American quotes are read.
 */
@API(status = STABLE)
public final class AmericanMarks {
  private final VolSurface surface;
  private final double t;
  private final Underlying underlying;

  /**
   * Chooses the expiry.
   *
   * @param t years to expiry, above 0
   * @throws InputException if the surface does not know its spot
   */
  public AmericanMarks(VolSurface surface, double t) {
    this.surface = surface;
    this.t = Require.positive("t", t);
    underlying = surface.forwards().underlying(t);
  }

  /**
   * Today's price.
   *
   * @throws InputException if the strike is not positive
   */
  public double price(double strike, OptionType type) {
    return EarlyExercise.fine(underlying, t).american(strike, type, surface.vol(strike, t));
  }

  /**
   * The Greeks in the units of a European option's, so to the forward, which moves with the spot.
   * Where the option is exercised at once they are those of its payoff.
   *
   * @throws InputException if the strike is not positive
   */
  public SmileGreeks greeks(double strike, OptionType type) {
    BlackGreeks greeks =
        EarlyExercise.finest(underlying, t).greeks(strike, type, surface.vol(strike, t));
    return new SmileGreeks(greeks, greeks.delta() + greeks.vega() * volByForward(strike));
  }

  private double volByForward(double strike) {
    Curvature point = surface.model().smile(t).apply(surface.logMoneyness(strike, t));
    return -point.slope() / (2 * Math.sqrt(point.w() * t) * surface.forwards().forward(t));
  }
}
