package volxl.rough.realized;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.numerics.Normal;

/**
 * The distribution of the changes in log vol over a lag, beside two normal laws: the one fitted to
 * them, and that of one day's changes scaled by lag^h.
 *
 * @param lag in trading days
 * @param pairs the number of changes
 * @param mean of the changes
 * @param deviation their standard deviation
 * @param skewness theirs; 0 for a normal law
 * @param kurtosis in excess of a normal law's
 * @param h the exponent that scales the second law
 * @param scaledDeviation that of one day's changes, times lag^h
 * @param counts of the changes in even bins that span four deviations on each side of the mean
 * @param notes what was assumed
 * @param warnings those of its series
 */
@API(status = STABLE)
public record Increments(
    int lag,
    int pairs,
    double mean,
    double deviation,
    double skewness,
    double kurtosis,
    double h,
    double scaledDeviation,
    List<Integer> counts,
    List<String> notes,
    List<Warning> warnings)
    implements Reportable {
  /** Raised whenever the same inputs would give another result. */
  public static final int ALGORITHM = 1;

  /** The options of {@link #of}. */
  public static final List<String> OPTIONS = List.of("h", "bins");

  private static final double REACH = 4;
  private static final int FEWEST_PAIRS = 30;

  public Increments {
    counts = List.copyOf(counts);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /**
   * Takes every pair of days that lie so many trading days apart.
   *
   * @param options h, by default the series' own estimate; bins, 33 by default
   * @throws InputException if there are under 30 such pairs, or their changes are all the same
   */
  public static Increments of(VarianceSeries series, int lag, Options options) {
    DescriptiveStatistics changes =
        statistics(series, (int) Require.whole("lag", lag, 1, Integer.MAX_VALUE));
    double h =
        options.number("h").isPresent()
            ? Require.between(Options.nameOf("h"), options.number("h").orElseThrow(), 0, 1)
            : HurstEstimate.of(series, OptionalDouble.empty(), 2).h();
    double mean = changes.getMean();
    double deviation = changes.getStandardDeviation();
    int[] counts = new int[(int) options.whole("bins", 33, 3, 1000)];
    for (double change : changes.getValues()) {
      double bin = ((change - mean) / deviation + REACH) / (2 * REACH) * counts.length;
      if (bin >= 0 && bin < counts.length) {
        counts[(int) bin]++;
      }
    }
    return new Increments(
        lag,
        (int) changes.getN(),
        mean,
        deviation,
        changes.getSkewness(),
        changes.getKurtosis(),
        h,
        statistics(series, 1).getStandardDeviation() * Math.pow(lag, h),
        Arrays.stream(counts).boxed().toList(),
        series.notes(),
        series.warnings());
  }

  private static DescriptiveStatistics statistics(VarianceSeries series, int lag) {
    DescriptiveStatistics changes =
        new DescriptiveStatistics(
            Arrays.stream(series.changes(lag)).filter(Double::isFinite).toArray());
    if (changes.getN() < FEWEST_PAIRS) {
      throw InputException.outOfRange(
          "lag",
          lag,
          "leaves " + changes.getN() + " pairs of days, and a distribution needs " + FEWEST_PAIRS);
    }
    if (!(changes.getStandardDeviation() > 1e-9)) {
      throw InputException.outOfRange(
          VarianceSeries.ARGUMENT, null, "always changes by the same factor over " + lag + " days");
    }
    return changes;
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("lag", (double) lag);
    figures.put("pairs", (double) pairs);
    figures.put("mean", mean);
    figures.put("deviation", deviation);
    figures.put("scaled_deviation", scaledDeviation);
    figures.put("h", h);
    figures.put("skewness", skewness);
    figures.put("excess_kurtosis", kurtosis);
    figures.put("beyond_bins", pairs - counts.stream().mapToDouble(count -> count).sum());
    return figures;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> Reportable.summary(figures()).build());
    views.put("histogram", this::histogram);
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  private Table histogram() {
    Table.Builder table = Table.withHeaders("change", "density", "normal", "scaled normal");
    double width = 2 * REACH * deviation / counts.size();
    for (int bin = 0; bin < counts.size(); bin++) {
      double distance = (bin + 0.5) * width - REACH * deviation;
      table.row(
          mean + distance,
          counts.get(bin) / (pairs * width),
          Normal.density(distance / deviation) / deviation,
          Normal.density((mean + distance) / scaledDeviation) / scaledDeviation);
    }
    return table.build();
  }
}
