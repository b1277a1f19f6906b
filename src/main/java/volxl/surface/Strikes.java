package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.numerics.Normal;
import volxl.numerics.OptionType;
import volxl.numerics.Roots;

/** Strikes as traders name them: a level, ATM, 90%, 90%S, 25DP or 25DC. */
@API(status = STABLE)
public final class Strikes {
  private static final String NUMBER = "(\\d{1,4}(?:\\.\\d{1,15}|,\\d{1,2})?)";
  private static final Pattern AT_THE_MONEY = Pattern.compile("atmf?");
  private static final Pattern PERCENT = Pattern.compile(NUMBER + "\\h?%\\h?(s|spot)?");
  private static final Pattern DELTA = Pattern.compile(NUMBER + "\\h?d(?:elta)?\\h?(c|call|p|put)");

  /** The search for a delta steps out from the money, first by this many deviations. */
  private static final double FIRST_STEP = 0.25;

  private static final double STEP_GROWTH = 1.25;
  private static final double FARTHEST_LOG_MONEYNESS = 100;

  private Strikes() {}

  /**
   * The strike that a cell names. A number is the strike itself. "ATM" is the forward, "90%" is a
   * share of the forward, "90%S" one of the spot, and "25DP" and "25DC" are as in {@link #atDelta}.
   *
   * @param argument the name under which to refuse the cell
   * @param t years to expiry
   * @throws InputException if the cell names no positive strike
   */
  public static double level(String argument, Object cell, VolSurface surface, double t) {
    OptionalDouble number = number(cell);
    if (number.isPresent()) {
      return Require.positive(argument, number.getAsDouble());
    }
    String text = cell.toString().strip().toLowerCase(Locale.ROOT);
    if (AT_THE_MONEY.matcher(text).matches()) {
      return surface.forwards().forward(t);
    }
    Matcher percent = PERCENT.matcher(text);
    if (percent.matches()) {
      double whole = surface.forwards().forward(percent.group(2) == null ? t : 0);
      return Require.positive(argument, whole * points(percent) / 100);
    }
    Matcher delta = DELTA.matcher(text);
    if (!delta.matches()) {
      throw InputException.unreadable(
          argument,
          cell,
          "must be a number, ATM, a percent of the forward such as 90% or of the spot such as 90%S,"
              + " or a put's or a call's delta such as 25DP or 25DC");
    }
    if (points(delta) < 1 || points(delta) > 99) {
      throw InputException.outOfRange(
          argument, cell, "must have a delta from 1 to 99: a put of delta -0.25 is 25DP");
    }
    try {
      return atDelta(surface, points(delta) / 100, OptionType.parse(delta.group(2)), t);
    } catch (InputException refusal) {
      throw InputException.outOfRange(argument, cell, refusal.reason());
    }
  }

  /** Whether the cell is a strike in the forward's units, which no surface or expiry changes. */
  public static boolean isLevel(Object cell) {
    return number(cell).isPresent();
  }

  private static OptionalDouble number(Object cell) {
    return cell instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : Text.decimal(cell.toString());
  }

  private static double points(Matcher found) {
    return Double.parseDouble(found.group(1).replace(',', '.'));
  }

  /**
   * The strike whose undiscounted forward delta, at its own vol on the surface, has this size.
   * Without arbitrage there is one such strike; otherwise this is the first out from the money.
   *
   * @param delta between 0 and 1, for a put too
   * @param t years to expiry
   * @throws InputException if no strike has that delta
   */
  public static double atDelta(VolSurface surface, double delta, OptionType type, double t) {
    double quantile = Normal.quantile(Require.between("delta", delta, 1e-12, 1 - 1e-12));
    double wantedD1 = type == OptionType.CALL ? quantile : -quantile;
    DoubleFunction<Curvature> smile = surface.model().smile(Require.positive("t", t));
    DoubleUnaryOperator excess =
        k -> {
          Curvature point = smile.apply(k);
          return point.d2() + Math.sqrt(point.w()) - wantedD1;
        };
    double side = excess.applyAsDouble(0) > 0 ? 1 : -1; // d1 falls as the strike rises
    double step = side * FIRST_STEP * Math.sqrt(smile.apply(0).w());
    for (double near = 0; Math.abs(near) < FARTHEST_LOG_MONEYNESS && step != 0; ) {
      double far = near + step;
      if (side * excess.applyAsDouble(far) <= 0) {
        double k = Roots.between(Math.min(near, far), Math.max(near, far), excess);
        return surface.forwards().forward(t) * Math.exp(k);
      }
      near = far;
      step *= STEP_GROWTH;
    }
    throw InputException.outOfRange(
        "delta", delta, "no strike has this delta: the wing is too steep; see VOL_ARBITRAGE");
  }
}
