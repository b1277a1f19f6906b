package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;
import static volxl.rough.vix.VixWindow.LENGTH;

import org.apiguardian.api.API;
import volxl.core.Footprint;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.numerics.Black;
import volxl.numerics.GaussLegendre;
import volxl.numerics.OptionType;
import volxl.rough.RoughParameters;
import volxl.surface.VarianceCurve;

/**
 * The VIX at one expiry in rough Bergomi, for one H and any eta. Values are undiscounted decimals.
 *
 * <p>{@link VixLaw} integrates over the window's normal factors. Nothing is simulated, so values
 * are smooth in every parameter.
 */
@API(status = STABLE)
public final class RoughVix {
  private static final GaussLegendre HISTORY = GaussLegendre.of(48);

  /** Beyond this the future is below 1e-20, and the second moment soon overflows. */
  private static final double MAX_SCALED_ETA = 20;

  private final VixWindow window;
  private final double h;
  private final VixFactors factors;

  /**
   * Does the work that all etas and strikes share.
   *
   * @param t years to expiry; 0 gives today's VIX
   * @throws InputException unless h is above 0 and at most 0.5, and the curve has some variance in
   *     the 30 days after t
   */
  public RoughVix(VarianceCurve curve, double t, double h) {
    this(new VixWindow(curve, t), h);
  }

  /** The same on a window that several values of h share. Windows are internal. */
  public RoughVix(VixWindow window, double h) {
    this.window = window;
    this.h = h;
    factors = new VixFactors(window, h);
  }

  /**
   * The expected VIX, or the bound that the method names.
   *
   * @throws InputException unless eta is from 0 to 10
   */
  public double future(double eta, VixMethod method) {
    RoughParameters.checkEta(eta);
    return switch (method) {
      case EXACT -> window.upperBound() * new VixLaw(factors, eta).mean();
      case LOGNORMAL -> window.upperBound() * Math.exp(-matchedLogVariance(eta) / 8);
      case BFG -> window.upperBound() * Math.exp(-eta * eta * varianceOfMeanLog() / 8);
      case LOWER -> window.lowerBound(h, eta);
      case UPPER -> window.upperBound();
    };
  }

  /**
   * The price of a European option on the VIX.
   *
   * @param strike a positive decimal: 0.2 for 20 points
   * @throws InputException if eta times t^h is above 20, or the method is neither exact nor
   *     lognormal
   */
  public double option(double strike, OptionType type, double eta, VixMethod method) {
    Require.vol("strike", Require.positive("strike", strike));
    if (RoughParameters.checkEta(eta) * Math.pow(window.t(), h) > MAX_SCALED_ETA) {
      throw InputException.outOfRange("eta", eta, "times t^h must be at most 20 for an option");
    }
    double future = future(eta, method);
    if (method == VixMethod.LOGNORMAL) {
      return Black.price(future, strike, 1, Math.sqrt(matchedLogVariance(eta)) / 2, type);
    }
    if (method != VixMethod.EXACT) {
      throw InputException.unreadable(
          "method", Text.word(method), "must be exact or lognormal for an option");
    }
    double unit = window.upperBound();
    double timeValue =
        new VixLaw(factors, eta).option(strike / unit, OptionType.outOfTheMoney(future, strike));
    return type.intrinsic(future, strike) + unit * timeValue;
  }

  /** The variance of log VIX squared, if it were lognormal with its true second moment. */
  private double matchedLogVariance(double eta) {
    return Math.log1p(
        Math.max(0, factors.meanOfCovariances(entry -> Math.expm1(eta * eta * entry))));
  }

  private double varianceOfMeanLog() {
    double power = h + 0.5;
    double integral =
        HISTORY.integrate(
            0,
            1,
            x -> {
              double age = window.t() * Math.pow(x, 4);
              double kernel = (Math.pow(age + LENGTH, power) - Math.pow(age, power)) / power;
              return kernel * kernel * 4 * window.t() * x * x * x;
            });
    return 2 * h * integral / (LENGTH * LENGTH);
  }

  /** The memory that this holds. */
  public long bytes() {
    return Footprint.of(this);
  }
}
