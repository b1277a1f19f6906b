package volxl.rough.heston;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;

/** Rough Heston's characteristic function at one expiry. All frequencies share its time grids. */
@API(status = STABLE)
public final class RoughHestonTransform {
  private static final int FEWEST_STEPS = 160;
  private static final int MOST_STEPS = 1280;
  private static final double MAX_FREQUENCY = 1e6;

  /** Of the change between two extrapolations. The later one's own error is several times less. */
  private static final double TOLERANCE = 1e-6;

  /**
   * A complex number.
   *
   * @param real its real part
   * @param imaginary its imaginary part
   */
  public record Value(double real, double imaginary) {}

  private final RoughHeston model;
  private final Map<Integer, FractionalRiccati> grids = new ConcurrentHashMap<>();

  /** Its grids are made when first needed, and serve every frequency. */
  public RoughHestonTransform(RoughHeston model) {
    this.model = model;
  }

  /**
   * The mean of exp(iuX), where X is the log of the price at expiry over its forward.
   *
   * @throws InputException if u is beyond a million either way, or no grid gives six decimals
   */
  public Value at(double u) {
    Require.between("u", u, -MAX_FREQUENCY, MAX_FREQUENCY);
    Complex coarse = log(u, FEWEST_STEPS / 2);
    Complex before = FractionalRiccati.extrapolate(coarse, log(u, FEWEST_STEPS / 4)).exp();
    for (int steps = FEWEST_STEPS; steps <= MOST_STEPS; steps *= 2) {
      Complex fine = log(u, steps);
      Complex value = FractionalRiccati.extrapolate(fine, coarse).exp();
      if (value.subtract(before).abs() <= TOLERANCE) {
        return new Value(value.getReal(), value.getImaginary());
      }
      coarse = fine;
      before = value;
    }
    throw InputException.outOfRange(
        "nu", model.nu(), "is too large for an accurate value at this u, t, v0, lambda and rho");
  }

  private Complex log(double u, int steps) {
    return grids
        .computeIfAbsent(steps, size -> FractionalRiccati.of(model, size))
        .logTransform(0, u);
  }
}
