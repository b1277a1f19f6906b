package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * One SSVI smile: at-the-money total variance theta, psi = theta * phi, and correlation rho. Its
 * wings rise with slopes of half the call wing, psi (1 + rho), and half the put wing.
 *
 * @param theta the at-the-money vol squared, times the years to expiry; above 0
 * @param psi not negative; 0 is a flat smile
 * @param rho from -1 to 1
 */
@API(status = STABLE)
public record SsviSlice(double theta, double psi, double rho) {
  /** Beyond this a wing breaks Lee's moment bound. */
  public static final double STEEPEST_WING = 4;

  /**
   * Derivatives in theta and the two wings; or those three's rates of change. Inner loops make
   * these, so nothing is checked: a NaN passes through.
   *
   * @param theta of at-the-money total variance
   * @param callWing of psi (1 + rho)
   * @param putWing of psi (1 - rho)
   */
  public record Gradient(double theta, double callWing, double putWing) {
    /** The sum of the three products: derivatives times rates give a rate. */
    public double dot(Gradient other) {
      return theta * other.theta + callWing * other.callWing + putWing * other.putWing;
    }
  }

  public SsviSlice {
    Require.positive("theta", theta);
    Require.nonNegative("psi", psi);
    Require.correlation("rho", rho);
  }

  /**
   * The smile with these wings.
   *
   * @throws InputException if theta is not positive, or a wing is negative
   */
  public static SsviSlice ofWings(double theta, double callWing, double putWing) {
    double sum = callWing + putWing;
    if (sum == 0) {
      Require.nonNegative("wing", Math.min(callWing, putWing));
    }
    return new SsviSlice(theta, sum / 2, sum == 0 ? 0 : (callWing - putWing) / sum);
  }

  /** psi (1 + rho): twice the slope of total variance in k, at very high strikes. */
  public double callWing() {
    return psi * (1 + rho);
  }

  /** psi (1 - rho): the same at very low strikes, with a positive sign. */
  public double putWing() {
    return psi * (1 - rho);
  }

  /**
   * Total variance at k = ln(strike / forward). Unchecked, for inner loops: a k that is not finite
   * gives NaN.
   */
  public double totalVariance(double k) {
    return totalVariance(k, root(k));
  }

  private double root(double k) {
    double line = theta + rho * psi * k;
    return Math.sqrt(line * line + callWing() * putWing() * k * k);
  }

  /** Where the line is negative, the sum would cancel, and its conjugate does not. */
  private double totalVariance(double k, double root) {
    double line = theta + rho * psi * k;
    return line >= 0 ? (line + root) / 2 : callWing() * putWing() * k * k / (2 * (root - line));
  }

  /**
   * Total variance with its derivatives in k. Unchecked, for inner loops: a k that is not finite
   * gives NaN.
   */
  public Curvature curvature(double k) {
    double root = root(k);
    double w = totalVariance(k, root);
    double wings = callWing() * putWing();
    return new Curvature(
        k,
        w,
        (rho * psi * w + wings * k / 2) / root,
        wings * theta * theta / (2 * root * root * root));
  }

  /**
   * The derivatives of total variance at k in theta and the wings. Unchecked, for inner loops: a k
   * that is not finite gives NaN.
   */
  public Gradient gradient(double k) {
    double root = root(k);
    double w = totalVariance(k, root);
    return new Gradient(
        w / root,
        k * (2 * w + putWing() * k) / (4 * root),
        k * (callWing() * k - 2 * w) / (4 * root));
  }

  /** De Marco and Martini's closed form; infinite if the put wing is too steep for it to exist. */
  public double varianceSwap() {
    double a = swapDivisor();
    double b = swapSkew();
    return a > 0 ? (b * b + psi * psi + 4 * a * theta) / (4 * a * a) : Double.POSITIVE_INFINITY;
  }

  Gradient varianceSwapGradient() {
    double a = swapDivisor();
    double byA = theta / (a * a) - 2 * varianceSwap() / a;
    double byB = swapSkew() / (2 * a * a);
    double byWing = psi / (4 * a * a);
    return new Gradient(
        1 / a,
        byA * (1 - putWing() / 4) / 4 + byB * (putWing() / 4 - 0.5) + byWing,
        -byA * (1 + callWing() / 4) / 4 + byB * (callWing() / 4 + 0.5) + byWing);
  }

  private double swapDivisor() {
    return (1 + callWing() / 4) * (1 - putWing() / 4);
  }

  private double swapSkew() {
    return callWing() * putWing() / 4 - rho * psi;
  }

  /** The same smile in raw SVI's parameters. */
  public SviSlice toSvi() {
    double width = theta / Math.max(psi, 1e-12);
    double spread = (1 - rho) * (1 + rho);
    return new SviSlice(theta * spread / 2, psi / 2, rho, -rho * width, width * Math.sqrt(spread));
  }
}
