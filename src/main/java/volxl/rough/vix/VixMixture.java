package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * Mixed rough Bergomi's two volatilities of variance, which act on the same shocks.
 *
 * @param eta1 the first, from 0 to 20
 * @param eta2 the second, likewise
 * @param weight the share of the expected variance that moves with eta2
 */
@API(status = STABLE)
public record VixMixture(double eta1, double eta2, double weight) {
  /** The largest eta that is accepted. */
  public static final double MAX_ETA = 20;

  /**
   * Checks the ranges.
   *
   * @throws InputException unless each eta is from 0 to 20, and the weight from 0 to 1
   */
  public VixMixture {
    Require.between("eta1", eta1, 0, MAX_ETA);
    Require.between("eta2", eta2, 0, MAX_ETA);
    if (weight >= 2 && weight <= 100) {
      throw InputException.outOfRange(
          "weight", weight, "must be between 0 and 1; it looks like a percentage");
    }
    Require.between("weight", weight, 0, 1);
  }

  /** The same model, written with eta1 at most eta2. */
  VixMixture ordered() {
    return eta1 <= eta2 ? this : new VixMixture(eta2, eta1, 1 - weight);
  }

  double largerEta() {
    return Math.max(eta1, eta2);
  }
}
