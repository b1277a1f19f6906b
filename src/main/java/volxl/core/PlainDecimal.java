package volxl.core;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Reads the numbers that files hold by the million, exactly as Java does and far sooner. */
@API(status = INTERNAL)
public final class PlainDecimal {
  private static final int LONGEST = 40;

  /** So many digits fit a long, and ten to this power is exact in a double. */
  private static final int MOST_DIGITS = 18;

  private static final long LARGEST_EXACT = 1L << 53;

  private PlainDecimal() {}

  /** NaN unless the text is digits with at most one point, after any minus sign. */
  public static double valueOrNaN(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return Double.NaN;
    }
    boolean negative = text.charAt(0) == '-';
    boolean afterPoint = false;
    int digits = 0;
    long whole = 0;
    long divisor = 1;
    for (int at = negative ? 1 : 0; at < text.length(); at++) {
      char character = text.charAt(at);
      if (character >= '0' && character <= '9') {
        digits++;
        whole = 10 * whole + (character - '0');
        divisor *= afterPoint ? 10 : 1;
      } else if (character == '.' && !afterPoint) {
        afterPoint = true;
      } else {
        return Double.NaN;
      }
    }
    if (digits == 0 || digits > MOST_DIGITS || whole > LARGEST_EXACT) {
      return digits == 0 ? Double.NaN : Double.parseDouble(text);
    }
    double size = (double) whole / divisor; // one division of exact numbers is rounded rightly
    return negative ? -size : size;
  }
}
