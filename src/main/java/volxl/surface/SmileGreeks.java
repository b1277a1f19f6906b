package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.numerics.BlackGreeks;
import volxl.numerics.OptionType;

/**
 * An option's Greeks on a surface.
 *
 * @param black Black's, at the surface's vol; its delta holds each strike's vol fixed
 * @param smileDelta the delta if the smile moves with the forward, so that each moneyness keeps its
 *     vol
 */
@API(status = STABLE)
public record SmileGreeks(BlackGreeks black, double smileDelta) {
  /** The names of the seven figures, in the order of {@link #values}. */
  public static final List<String> NAMES =
      Stream.concat(BlackGreeks.NAMES.stream(), Stream.of("smile_delta")).toList();

  /**
   * Checks the delta.
   *
   * @throws InputException if it is not finite
   */
  public SmileGreeks {
    Require.finite("smileDelta", smileDelta);
  }

  /**
   * The discounted Greeks of one European option.
   *
   * @param t years to expiry, above 0
   * @throws InputException if the strike or the time is not positive
   */
  public static SmileGreeks of(VolSurface surface, double strike, double t, OptionType type) {
    double forward = surface.forwards().forward(Require.positive("t", t));
    Curvature point = surface.model().smile(t).apply(surface.logMoneyness(strike, t));
    double vol = Math.sqrt(point.w() / t);
    double volByForward = -point.slope() / (2 * vol * t * forward);
    BlackGreeks black = BlackGreeks.of(forward, strike, t, vol, type);
    return new SmileGreeks(black, black.delta() + black.vega() * volByForward)
        .times(surface.forwards().discount(t));
  }

  /** Each multiplied by a quantity or a discount factor. */
  public SmileGreeks times(double factor) {
    return new SmileGreeks(black.times(Require.finite("factor", factor)), factor * smileDelta);
  }

  /** The seven, in the order of {@link #NAMES}. */
  public List<Double> values() {
    return Stream.concat(black.values().stream(), Stream.of(smileDelta)).toList();
  }
}
