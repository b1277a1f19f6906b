package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Require;

/**
 * One expiry of the spline surface: an SSVI smile times the exponential of a quartic spline. The
 * spline is constant far out, so the wings are straight lines in k.
 *
 * @param base the SSVI smile
 * @param coefficients the spline's, as a fit gives them; all 0 leaves the base
 */
@API(status = STABLE)
public record SplineSmile(SsviSlice base, List<Double> coefficients) {
  public SplineSmile {
    coefficients = List.copyOf(coefficients);
    coefficients.forEach(each -> Require.finite("coefficients", each));
    Require.whole(
        "coefficients", coefficients.size(), SplineBasis.COEFFICIENTS, SplineBasis.COEFFICIENTS);
  }

  /**
   * Total variance and its derivatives at k = ln(strike / forward). Unchecked, for inner loops: a k
   * that is not finite gives NaN.
   */
  public Curvature curvature(double k) {
    SplineBasis basis = new SplineBasis(k, Math.sqrt(base.theta()));
    double[] near = new double[SplineBasis.WIDTH];
    for (int slot = 0; slot < near.length; slot++) {
      near[slot] = coefficients.get(basis.first() + slot);
    }
    return basis.times(base.curvature(k), near, 0);
  }
}
