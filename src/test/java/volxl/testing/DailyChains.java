package volxl.testing;

import java.time.LocalDate;
import volxl.core.Text;

/** Small chains of vols with a known level, for histories. */
public final class DailyChains {
  public static final String HEADER = "date,root,spot,forward,expiry,strike,bid iv,ask iv\n";

  /** The slope of the vol in log-moneyness. */
  public static final double SKEW = -0.2;

  private DailyChains() {}

  /** The rows of a day, with expiries so many days away and this vol at the money in each. */
  public static String rows(LocalDate date, String root, double vol, int... expiries) {
    StringBuilder rows = new StringBuilder();
    for (int days : expiries) {
      for (int step = -4; step <= 4; step++) {
        double strike = Math.rint(1000 * Math.exp(0.4 * step * 0.2 * Math.sqrt(days / 365.0)));
        double mid = vol + SKEW * Math.log(strike / 1000);
        rows.append(
            Text.format(
                "%s,%s,1000,1000,%s,%.0f,%.6f,%.6f\n",
                date, root, date.plusDays(days), strike, mid - 0.001, mid + 0.001));
      }
    }
    return rows.toString();
  }

  /** A day's file, with expiries in four weeks and in a year. */
  public static String file(LocalDate date, String root, double vol) {
    return HEADER + rows(date, root, vol, 28, 364);
  }
}
