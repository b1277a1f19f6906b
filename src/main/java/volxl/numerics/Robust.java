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
  /** Some orders of the values make a selection take as many rounds as there are values. */
  private static final int MOST_ROUNDS = 24;

  private Robust() {}

  /** NaN if there are no values. */
  public static double median(DoubleStream values) {
    double[] all = values.toArray();
    return medianOfFirst(all, all.length);
  }

  /** The median of a quantity over some items; NaN if there are none. */
  public static <T> double median(List<T> items, ToDoubleFunction<T> quantity) {
    return medianOfFirst(values(items, quantity), items.size());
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
      medians[from] = medianOfFirst(slopes, count);
    }
    return medianOfFirst(medians, medians.length);
  }

  private static <T> double[] values(List<T> items, ToDoubleFunction<T> quantity) {
    double[] values = new double[items.size()];
    int index = 0;
    for (T item : items) {
      values[index++] = quantity.applyAsDouble(item);
    }
    return values;
  }

  /** Reorders the first so many values. */
  private static double medianOfFirst(double[] values, int count) {
    if (count == 0) {
      return Double.NaN;
    }
    double upper = select(values, count, count / 2);
    return ((count % 2 == 1 ? upper : select(values, count / 2, count / 2 - 1)) + upper) / 2;
  }

  /**
   * Hoare's selection, which leaves the lesser values before the one of this rank. Java's sort is
   * so much code that a new process has read its chain before that is compiled.
   */
  private static double select(double[] values, int count, int rank) {
    for (int low = 0, high = count - 1, round = 0; low < high; round++) {
      if (round == MOST_ROUNDS) {
        Arrays.sort(values, low, high + 1);
        break;
      }
      double pivot = values[rank];
      int left = low;
      int right = high;
      while (left <= right) {
        while (Double.compare(values[left], pivot) < 0) {
          left++;
        }
        while (Double.compare(values[right], pivot) > 0) {
          right--;
        }
        if (left <= right) {
          double held = values[left];
          values[left++] = values[right];
          values[right--] = held;
        }
      }
      low = right < rank ? left : low;
      high = rank < left ? right : high;
    }
    return values[rank];
  }
}
