package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Table;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/**
 * A synthetic chain like an equity index's, for trying VolXL and for the templates. Its smiles are
 * SVI, with a skew that decays as a power of time; prices are rounded to ticks, with a little
 * noise.
 */
@API(status = STABLE)
public final class SampleChain {
  /** The quotes are of this day's close. */
  public static final LocalDate VALUATION_DATE = LocalDate.of(2026, 1, 16);

  /** The index's level. */
  public static final double SPOT = 5000;

  /** Continuously compounded, at every term. */
  public static final double RATE = 0.04;

  /** Continuous, at every term. */
  public static final double DIVIDEND_YIELD = 0.013;

  private static final List<Integer> DAYS =
      List.of(7, 14, 28, 35, 63, 91, 154, 245, 336, 518, 700, 1064);
  private static final double TICK = 0.05;

  private SampleChain() {}

  /**
   * The forward in t years; the spot at 0.
   *
   * @throws InputException if t is not from 0 to 100
   */
  public static double forward(double t) {
    Require.between("t", t, 0, Require.MAX_YEARS);
    return SPOT * StrictMath.exp((RATE - DIVIDEND_YIELD) * t);
  }

  /**
   * The vol from which the prices are made, as a decimal, at k = ln(strike / forward) and t years.
   *
   * @throws InputException if k is not finite, or t is not above 0 and at most 100
   */
  public static double vol(double k, double t) {
    Require.finite("k", k);
    Require.years("t", t);
    double theta = t * (0.034 - 0.0135 * StrictMath.exp(-2.2 * StrictMath.sqrt(t)));
    double rho = -0.68 + 0.12 * StrictMath.exp(-6 * t);
    double x = k * 1.1 * StrictMath.pow(theta, -0.43) / StrictMath.pow(1 + theta, 0.57);
    double shift = rho + 0.04;
    double hyperbola =
        StrictMath.sqrt((x + shift) * (x + shift) + 0.42) - StrictMath.sqrt(shift * shift + 0.42);
    return StrictMath.sqrt(theta * (1 + (rho * x + hyperbola) / 2) / t);
  }

  /** A title, a header, and a row for each strike and expiry, calls and puts side by side. */
  public static Table table() {
    Table.Builder table =
        Table.withHeaders("Synthetic index options: generated, not market data")
            .row("Date", VALUATION_DATE)
            .row("Expiry", "Strike", "Call bid", "Call ask", "Put bid", "Put ask");
    Random noise = new Random(1);
    for (int days : DAYS) {
      double t = days / Dates.DAYS_A_YEAR;
      double deviation = SPOT * vol(0, t) * StrictMath.sqrt(t);
      double spacing = 25 * Math.max(1, Math.rint(deviation / 125));
      double lowest = spacing * Math.ceil(SPOT * StrictMath.exp(-4.2 * deviation / SPOT) / spacing);
      for (double strike = lowest; strike <= forward(t) + 2.6 * deviation; strike += spacing) {
        double vol =
            vol(StrictMath.log(strike / forward(t)), t) * (1 + 0.004 * (noise.nextDouble() - 0.5));
        double discount = StrictMath.exp(-RATE * t);
        double call = discount * Black.price(forward(t), strike, t, vol, OptionType.CALL);
        double put = discount * Black.price(forward(t), strike, t, vol, OptionType.PUT);
        table.row(
            VALUATION_DATE.plusDays(days),
            strike,
            quote(call, -1),
            quote(call, 1),
            quote(put, -1),
            quote(put, 1));
      }
    }
    return table.build();
  }

  private static double quote(double price, int side) {
    double halfSpread = 0.1 + 0.06 * StrictMath.sqrt(price);
    long ticks = Math.max(0, Math.round((price + side * halfSpread) / TICK));
    return ticks * 5 / 100.0;
  }
}
