package volxl.rough.realized;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.numerics.Robust;

/**
 * H on a window that rolls along a series, with bootstrap bands.
 *
 * @param window its length in trading days
 * @param maxLag the longest lag of each estimate, in trading days
 * @param confidence the share of windows whose band should hold the true H
 * @param points oldest first
 * @param notes what was assumed
 * @param warnings those of its series
 */
@API(status = STABLE)
public record RollingHurst(
    int window,
    int maxLag,
    double confidence,
    List<Point> points,
    List<String> notes,
    List<Warning> warnings)
    implements Reportable {
  /** Raised whenever the same inputs would give other estimates. */
  public static final int ALGORITHM = 1;

  /** The options of {@link #of}. */
  public static final List<String> OPTIONS =
      List.of("max_lag", "windows", "confidence", "resamples", "seed");

  /** Half a year. */
  public static final int USUAL_WINDOW = 126;

  private static final int DAYS_FOR_A_LAG = 20;
  private static final double MOST_WORK = 5e9;

  /**
   * One window. Its figures are NaN if it has too many gaps.
   *
   * @param day its last trading day, where the series' first is 1
   * @param date that day; null if the series has no dates
   * @param h the estimate
   * @param low the lower end of its band
   * @param high the upper end
   */
  public record Point(int day, @Nullable LocalDate date, double h, double low, double high) {}

  public RollingHurst {
    points = List.copyOf(points);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /**
   * Estimates H on evenly spaced windows, the last of which ends with the series.
   *
   * @param options max_lag (3), windows (250), confidence (0.95), resamples (999) and seed
   * @throws InputException if the window is longer than the series or under 20 times max_lag, or if
   *     every window has too many gaps
   */
  public static RollingHurst of(
      VarianceSeries series, int window, Options options, Workers workers) {
    int lags = (int) options.whole("max_lag", 3, 2, 100);
    if (window < DAYS_FOR_A_LAG * lags || window > series.days()) {
      throw InputException.outOfRange(
          "window",
          window,
          "must be at least 20 times max_lag, "
              + DAYS_FOR_A_LAG * lags
              + " days, and no longer than the series, "
              + series.days());
    }
    int spare = series.days() - window;
    int count = (int) Math.min(spare + 1, options.whole("windows", 250, 1, 10_000));
    int resamples = (int) options.whole("resamples", 999, 99, 99_999);
    double confidence =
        Require.between(
            Options.nameOf("confidence"), options.number("confidence").orElse(0.95), 0.5, 0.99);
    if ((double) count * resamples * window > MOST_WORK) {
      throw InputException.outOfRange(
          "options", null, "windows times resamples times the window's days must be at most 5e9");
    }
    long seed = options.seed();
    List<double[]> changes = IntStream.rangeClosed(1, lags).mapToObj(series::changes).toList();
    Point[] points = new Point[count];
    workers.forEach(
        count,
        index -> {
          int first = count == 1 ? spare : (int) Math.round((double) spare * index / (count - 1));
          HurstBootstrap bootstrap = new HurstBootstrap(changes, first, window);
          double h = bootstrap.h();
          double[] band =
              Double.isNaN(h)
                  ? new double[] {h, h}
                  : bootstrap.band(
                      confidence, resamples, new SplittableRandom((seed << 20) + first));
          points[index] =
              new Point(first + window, series.date(first + window - 1), h, band[0], band[1]);
        });
    return new RollingHurst(
        window, lags, confidence, List.of(points), notes(series, points), series.warnings());
  }

  private static List<String> notes(VarianceSeries series, Point[] points) {
    long blank = Stream.of(points).filter(point -> Double.isNaN(point.h)).count();
    if (blank == points.length) {
      throw InputException.outOfRange(
          VarianceSeries.ARGUMENT, null, "has too many gaps, or never changes, in every window");
    }
    List<String> notes = new ArrayList<>(series.notes());
    if (blank > 0) {
      notes.add(blank + " windows are blank: half of their changes are missing, or all are 0.");
    }
    notes.add(
        "Each band is for its own window, and allows for chance alone. Noise in the variances biases"
            + " h down, and most at short lags.");
    return notes;
  }

  @Override
  public Map<String, Double> figures() {
    List<Point> known = points.stream().filter(point -> !Double.isNaN(point.h)).toList();
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("median_h", Robust.median(known.stream().mapToDouble(Point::h)));
    figures.put(
        "median_width", Robust.median(known.stream().mapToDouble(point -> point.high - point.low)));
    figures.put("window", (double) window);
    figures.put("max_lag", (double) maxLag);
    figures.put("confidence", confidence);
    figures.put("windows", (double) points.size());
    return figures;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> Reportable.summary(figures()).build());
    views.put("windows", this::windows);
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  private Table windows() {
    Table.Builder table = Table.withHeaders("day", "date", "h", "low", "high");
    points.forEach(point -> table.row(point.day, point.date, point.h, point.low, point.high));
    return table.build();
  }
}
