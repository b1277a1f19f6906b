package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.InputException;

/**
 * A positive forward variance curve; times are in years. Implementations are small values with
 * {@code equals}, since simulations are cached by their curve. The library's own throw an {@link
 * InputException} for a time that is negative or not finite.
 */
@API(status = STABLE)
public interface VarianceCurve {
  /** The forward variance at t, which may be 0; at a jump, the value just before it. */
  double forwardVariance(double t);

  /** The integral of the forward variance from 0 to t: a variance swap's total variance. */
  double integrated(double t);

  /** The rising times at which the forward variance may jump; quadrature splits there. */
  List<Double> jumps();
}
