package volxl.rough.realized;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Random;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.core.Table;
import volxl.rough.RoughParameters;

/**
 * Synthetic daily realized variances, whose log vol is nu times an exact fractional Brownian
 * motion. They are the same, bit for bit, on every machine.
 */
@API(status = STABLE)
public final class SampleVariances {
  /** The Hurst exponent of {@link #table}. */
  public static final double H = 0.12;

  /** Of log vol, per day^H. */
  public static final double NU = 0.3;

  /** The length of {@link #table}. */
  public static final int DAYS = 1500;

  private static final long SEED = 1;
  private static final double TYPICAL_VARIANCE = 0.14 * 0.14 / 252;
  private static final LocalDate FIRST_DAY = LocalDate.of(2018, 1, 2);

  private SampleVariances() {}

  /**
   * The headers date and rv, then a row for each weekday: its date as ISO text, and its variance.
   */
  public static Table table() {
    double[] variances = variances(H, NU, DAYS, SEED);
    Iterator<LocalDate> dates =
        Stream.iterate(FIRST_DAY, date -> date.plusDays(1))
            .filter(date -> !SeriesReader.isWeekend(date))
            .iterator();
    Table.Builder table = Table.withHeaders("date", "rv");
    for (double variance : variances) {
      table.row(dates.next(), variance);
    }
    return table.build();
  }

  /**
   * Daily variances whose geometric mean is that of an annual vol of 14%. Time grows as the square
   * of days.
   *
   * @throws volxl.core.InputException unless h is above 0 and at most 0.5, nu is not negative, and
   *     there is a day
   */
  public static double[] variances(double h, double nu, int days, long seed) {
    Require.nonNegative("nu", nu);
    Require.positive("days", days);
    double[] path = FractionalNoise.draw(RoughParameters.checkH(h), days, new Random(seed));
    double total = path[0];
    for (int day = 1; day < days; day++) {
      path[day] += path[day - 1];
      total += path[day];
    }
    double mean = total / days;
    return Arrays.stream(path)
        .map(level -> TYPICAL_VARIANCE * StrictMath.exp(2 * nu * (level - mean)))
        .toArray();
  }
}
