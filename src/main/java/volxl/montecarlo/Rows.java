package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import volxl.numerics.KernelPolynomials;
import volxl.numerics.Kernels;

/**
 * Arithmetic on rows, which hold one number for each path of a batch. Each loop is short and uses
 * one index, so that the JIT compiler turns it into vector instructions. Paths never mix, so the
 * bits are the same whether it does or not.
 */
@API(status = INTERNAL)
public final class Rows {
  /** A spot whose log is below this is as good as 0, and beyond the reach of {@link #exp}. */
  static final float LOWEST_LOG = -40;

  private static final float[] GROWTH = KernelPolynomials.growth();
  private static final float G4 = GROWTH[0];
  private static final float G3 = GROWTH[1];
  private static final float G2 = GROWTH[2];
  private static final float G1 = GROWTH[3];
  private static final float G0 = GROWTH[4];

  private Rows() {}

  /** result = a x + b y + c. The result may be x or y. */
  public static void combine(float a, float[] x, float b, float[] y, float c, float[] result) {
    for (int path = 0; path < result.length; path++) {
      result[path] = a * x[path] + b * y[path] + c;
    }
  }

  /** sum += a x. */
  public static void add(float a, float[] x, float[] sum) {
    for (int path = 0; path < sum.length; path++) {
      sum[path] += a * x[path];
    }
  }

  /** sum += a x + b y. */
  static void add(float a, float[] x, float b, float[] y, float[] sum) {
    for (int path = 0; path < sum.length; path++) {
      sum[path] += a * x[path] + b * y[path];
    }
  }

  /**
   * From a deviation and a unit shock, writes the variance over the one and the noise over the
   * other.
   */
  public static void toVarianceAndNoise(float[] deviation, float[] shock) {
    for (int path = 0; path < shock.length; path++) {
      float size = deviation[path];
      shock[path] *= size;
      deviation[path] = size * size;
    }
  }

  /** product *= x. */
  public static void multiply(float[] x, float[] product) {
    for (int path = 0; path < product.length; path++) {
      product[path] *= x[path];
    }
  }

  /** sum += x^2. */
  static void addSquare(float[] x, float[] sum) {
    for (int path = 0; path < sum.length; path++) {
      sum[path] += x[path] * x[path];
    }
  }

  public static void sqrt(float[] row) {
    for (int path = 0; path < row.length; path++) {
      row[path] = (float) Math.sqrt(row[path]);
    }
  }

  /** weights = 1 / (1 + (a x)^2). */
  static void damping(float a, float[] x, float[] weights) {
    for (int path = 0; path < weights.length; path++) {
      float scaled = a * x[path];
      weights[path] = 1 / (1 + scaled * scaled);
    }
  }

  /** sum += weight x, and rest -= weight^2 y. */
  static void addDamped(float[] weights, float[] x, float[] sum, float[] y, float[] rest) {
    for (int path = 0; path < weights.length; path++) {
      float weight = weights[path];
      sum[path] += weight * x[path];
      rest[path] -= weight * weight * y[path];
    }
  }

  /** highest = max(highest, a x + b). */
  static void raise(float a, float[] x, float b, float[] highest) {
    for (int path = 0; path < highest.length; path++) {
      highest[path] = Math.max(highest[path], a * x[path] + b);
    }
  }

  /** state = decay state + gain shock, and then sum += weight state. */
  public static void decayAndAdd(
      float decay, float gain, float[] shock, float[] state, float weight, float[] sum) {
    for (int path = 0; path < sum.length; path++) {
      float next = decay * state[path] + gain * shock[path];
      state[path] = next;
      sum[path] += weight * next;
    }
  }

  /** Replaces x by exp(x), as {@link Kernels#EXPONENT_SCALE} describes. */
  public static void exp(float[] row) {
    grow(row);
    square(row);
  }

  private static void grow(float[] row) {
    for (int path = 0; path < row.length; path++) {
      float x = row[path] * (float) Kernels.EXPONENT_SCALE;
      row[path] = ((((x * G4 + G3) * x + G2) * x + G1) * x + G0) * x + 1;
    }
  }

  private static void square(float[] row) {
    for (int path = 0; path < row.length; path++) {
      float x = row[path];
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      row[path] = x * x;
    }
  }
}
