package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.Footprint;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.numerics.OptionType;
import volxl.surface.VarianceCurve;

/**
 * The VIX at one expiry in mixed rough Bergomi, where variance is a weighted sum of two rough
 * Bergomi variances on the same shocks. Values are undiscounted decimals: 0.2 for 20 points.
 */
@API(status = STABLE)
public final class MixedVix {
  /** Of eta times t^h. Beyond it a future is all but 0, and the terms soon overflow. */
  static final double MAX_SCALED_ETA = 20;

  private final double rootMeanSquare;
  private final MixedVixLaw law;

  /**
   * Does the work that the future and all strikes share.
   *
   * @param t years to expiry; 0 gives today's VIX
   * @throws InputException unless h is above 0 and at most 0.5, and each eta times t^h at most 20
   */
  public MixedVix(VarianceCurve curve, double t, double h, VixMixture mixture) {
    VixFactors factors = new VixFactors(new VixWindow(curve, t), h);
    if (mixture.largerEta() * Math.pow(t, h) > MAX_SCALED_ETA) {
      throw InputException.outOfRange(
          mixture.eta1() > mixture.eta2() ? "eta1" : "eta2",
          mixture.largerEta(),
          "times t^h must be at most 20");
    }
    rootMeanSquare = factors.window.upperBound();
    law = new MixedVixLaw(factors, mixture, MixedVixLaw.Resolution.USUAL);
  }

  /** The expected VIX. */
  public double future() {
    return rootMeanSquare * law.mean();
  }

  /**
   * The price of a European option on the VIX.
   *
   * @throws InputException if the strike is not positive, or looks like index points
   */
  public double option(double strike, OptionType type) {
    Require.vol("strike", Require.positive("strike", strike));
    return type.intrinsic(future(), strike) + future() * law.timeValue(Math.log(strike / future()));
  }

  /** The memory that this holds. */
  public long bytes() {
    return Footprint.of(this);
  }
}
