package volxl.risk;

import java.util.Locale;
import volxl.risk.Difference.Steps;
import volxl.surface.bump.Bump.Sticky;

/** The value and the desk Greeks, each defined by its scenarios. */
enum DeskFigure {
  VALUE,
  SPOT_DELTA,
  SPOT_GAMMA,
  VEGA_POINT,
  THETA_DAY,
  RHO_POINT;

  private static final double POINT = 0.01;

  Difference difference(Steps steps, double spot, Sticky sticky) {
    return switch (this) {
      case VALUE -> Difference.VALUE;
      case SPOT_DELTA -> Difference.cashDelta(steps, sticky).times(1 / spot);
      case SPOT_GAMMA -> Difference.cashGamma(steps, sticky).times(1 / (spot * spot));
      case VEGA_POINT -> Difference.vega(steps).times(POINT);
      case THETA_DAY -> Difference.NEXT_DAY;
      case RHO_POINT -> Difference.rho(steps, sticky).times(POINT);
    };
  }

  /** Whether it is in money, so that different underlyings' may be added. */
  boolean isCash() {
    return this != SPOT_DELTA && this != SPOT_GAMMA;
  }

  String header() {
    return name().toLowerCase(Locale.ROOT);
  }
}
