package volxl.numerics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;

/** Statistics that a few wild values do not move. */
@API(status = INTERNAL)
public final class Robust {
  private Robust() {}

  /** NaN if there are no values. */
  public static double median(DoubleStream values) {
    double[] all = values.toArray();
    return sortForMedian(all, all.length);
  }

  /** The median of a quantity over some items; NaN if there are none. */
  public static <T> double median(List<T> items, ToDoubleFunction<T> quantity) {
    return sortForMedian(values(items, quantity), items.size());
  }

  /** Siegel's repeated median slope of y on x, which survives nearly half being wild. */
  public static <T> double slope(List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    double[] xs = values(points, x);
    double[] ys = values(points, y);
    double[] medians = new double[xs.length];
    double[] slopes = new double[xs.length];
    for (int from = 0; from < xs.length; from++) {
      int count = 0;
      for (int to = 0; to < xs.length; to++) {
        slopes[count] = (ys[to] - ys[from]) / (xs[to] - xs[from]);
        count += Double.isFinite(slopes[count]) ? 1 : 0;
      }
      medians[from] = sortForMedian(slopes, count);
    }
    return sortForMedian(medians, medians.length);
  }

  private static <T> double[] values(List<T> items, ToDoubleFunction<T> quantity) {
    double[] values = new double[items.size()];
    int index = 0;
    for (T item : items) {
      values[index++] = quantity.applyAsDouble(item);
    }
    return values;
  }

  private static double sortForMedian(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return count == 0 ? Double.NaN : (values[(count - 1) / 2] + values[count / 2]) / 2;
  }
}
