package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.numerics.Roots;

/** The exact conditions under which SSVI smiles are free of arbitrage. */
@API(status = STABLE)
public final class SsviConditions {
  private SsviConditions() {}

  /**
   * The least theta at which a smile with these wings has a density. With x = phi k, Gatheral's g
   * is linear in 1 / theta, so the condition is a maximum over x, on the steeper side.
   */
  public static double leastTheta(double callWing, double putWing) {
    return leastTheta(callWing, putWing, tightestPoint(callWing, putWing));
  }

  /** The x, on the steeper side, at which the density is the first to vanish. */
  public static double tightestPoint(double callWing, double putWing) {
    return Math.exp(Roots.peak(-5, 9, logX -> leastTheta(callWing, putWing, Math.exp(logX))));
  }

  /**
   * The least theta at which the density is not negative at x = phi k; infinite if a wing breaks
   * Lee's bound.
   *
   * @throws InputException if a wing is negative
   */
  public static double leastTheta(double callWing, double putWing, double x) {
    Require.nonNegative("callWing", callWing);
    Require.nonNegative("putWing", putWing);
    Require.finite("x", x);
    if (Math.max(callWing, putWing) >= SsviSlice.STEEPEST_WING) {
      return Double.POSITIVE_INFINITY;
    }
    SsviSlice wings = SsviSlice.ofWings(1, callWing, putWing);
    Curvature unit = new SsviSlice(1, 1, Math.abs(wings.rho())).curvature(x);
    double psiSquared = wings.psi() * wings.psi();
    double tilt = 1 - x * unit.slope() / (2 * unit.w());
    double slopeSquared = unit.slope() * unit.slope();
    return psiSquared
        * (slopeSquared / (4 * unit.w()) - unit.bend() / 2)
        / (tilt * tilt - psiSquared * slopeSquared / 16);
  }

  /** Whether the smile's density is nowhere negative. The condition is exact. */
  public static boolean isButterflyFree(SsviSlice slice) {
    return slice.theta() >= leastTheta(slice.callWing(), slice.putWing());
  }

  /**
   * Whether total variance rises at every strike as the smile moves at these rates. This is
   * Hendriks and Martini's condition: both wings rise, and theta rises by at least {@link
   * #leastThetaRise}.
   */
  public static boolean isCalendarFree(SsviSlice slice, SsviSlice.Gradient rates) {
    return rates.callWing() >= 0
        && rates.putWing() >= 0
        && rates.theta() >= leastThetaRise(slice, rates.callWing(), rates.putWing());
  }

  /** Taken at the start of a straight line in theta and the wings, it holds all along the line. */
  public static double leastThetaRise(SsviSlice slice, double callWingRise, double putWingRise) {
    Require.nonNegative("callWingRise", callWingRise);
    Require.nonNegative("putWingRise", putWingRise);
    double gap = Math.sqrt(callWingRise) - Math.sqrt(putWingRise);
    return gap == 0 ? 0 : gap * gap * slice.theta() / (2 * slice.psi());
  }

  /** Gatheral and Jacquier's simpler butterfly condition, which is sufficient and not necessary. */
  public static boolean meetsSufficientCondition(SsviSlice slice) {
    double steeper = Math.max(slice.callWing(), slice.putWing());
    return steeper < SsviSlice.STEEPEST_WING && steeper * slice.psi() <= 4 * slice.theta();
  }
}
