package volxl.product.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Table;
import volxl.market.Tenor;
import volxl.numerics.BlackGreeks;
import volxl.numerics.OptionType;
import volxl.surface.VolSurface;

/**
 * Vega by expiry and delta. Each position's is shared between the buckets on either side of it, so
 * that no figure jumps as the market moves.
 */
@API(status = API.Status.INTERNAL)
public final class VegaBuckets {
  private static final List<String> TENORS =
      List.of("1W", "2W", "1M", "2M", "3M", "6M", "9M", "1Y", "2Y", "3Y", "5Y");
  private static final double[] TIMES =
      TENORS.stream().mapToDouble(tenor -> Tenor.years(tenor).orElseThrow()).toArray();

  /** The size of the put's undiscounted delta, which rises with the strike. */
  private static final double[] PUT_DELTAS = {0.1, 0.25, 0.5, 0.75, 0.9};

  private final double[][] byDelta = new double[TIMES.length + 1][PUT_DELTAS.length];
  private final double[] withoutDelta = new double[TIMES.length + 1];

  /** The buckets' years. */
  public static List<Double> times() {
    return Arrays.stream(TIMES).boxed().toList();
  }

  public VegaBuckets add(Book book) {
    for (Position position : book.positions()) {
      if (position.hasVol()) {
        double vega = position.greeks(book.surface()).black().vega();
        double[] time = shares(TIMES, position.t());
        double[] delta = shares(PUT_DELTAS, putDelta(book.surface(), position));
        for (int row = 0; row < time.length; row++) {
          for (int column = 0; column < delta.length; column++) {
            byDelta[row][column] += vega * time[row] * delta[column];
            byDelta[TIMES.length][column] += vega * time[row] * delta[column];
          }
        }
      }
    }
    return this;
  }

  /** An exotic has no one delta, so its vega is in the totals alone. */
  public void addExotic(int bucket, double vega) {
    withoutDelta[bucket] += vega;
    withoutDelta[TIMES.length] += vega;
  }

  public Table table() {
    Table.Builder table =
        Table.withHeaders("expiry", "10DP", "25DP", "50D", "25DC", "10DC", "total");
    for (int row = 0; row < byDelta.length; row++) {
      List<Object> cells = new ArrayList<>(List.of(row < TIMES.length ? TENORS.get(row) : "total"));
      Arrays.stream(byDelta[row]).forEach(cells::add);
      cells.add(Arrays.stream(byDelta[row]).sum() + withoutDelta[row]);
      table.row(cells.toArray());
    }
    return table.build();
  }

  private static double putDelta(VolSurface surface, Position position) {
    double t = position.t();
    double vol = surface.vol(position.strike(), t);
    double forward = surface.forwards().forward(t);
    return -BlackGreeks.of(forward, position.strike(), t, vol, OptionType.PUT).delta();
  }

  /** Linear between the two nearest buckets; beyond the ends, all to the end. */
  private static double[] shares(double[] buckets, double place) {
    int above = 1;
    while (above < buckets.length - 1 && buckets[above] < place) {
      above++;
    }
    double share = (place - buckets[above - 1]) / (buckets[above] - buckets[above - 1]);
    double[] shares = new double[buckets.length];
    shares[above] = Math.max(0, Math.min(1, share));
    shares[above - 1] = 1 - shares[above];
    return shares;
  }
}
