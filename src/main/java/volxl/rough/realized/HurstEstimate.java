package volxl.rough.realized;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.numbers.gamma.Gamma;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;

/**
 * Gatheral, Jaisson and Rosenbaum's scaling of log vol: m(q, lag), the mean of |change over lag
 * days|^q, grows as lag^zeta(q), and zeta(q) = q h. Nu is the deviation of one day's change.
 *
 * @param h zeta(q) / q, which may lie outside the range of the rough models
 * @param nu of log vol, per trading day^h
 * @param q the order that gave h and nu
 * @param observations the days that have a value
 * @param scalings by rising order
 * @param notes what was assumed
 * @param warnings those of its series
 */
@API(status = STABLE)
public record HurstEstimate(
    double h,
    double nu,
    double q,
    int observations,
    List<Scaling> scalings,
    List<String> notes,
    List<Warning> warnings)
    implements Reportable {
  /** Raised whenever the same inputs would give another estimate. */
  public static final int ALGORITHM = 2;

  private static final int FEWEST_OBSERVATIONS = 50;
  private static final int USUAL_LAGS = 100;
  private static final int MOST_LAGS = 1000;
  private static final double[] USUAL_ORDERS = {0.5, 1, 1.5, 2, 3};

  /**
   * The moments of one order from lag 1 on, and the line through them on log scales.
   *
   * @param q the order
   * @param moments m(q, lag) for lags of 1, 2, ... trading days
   * @param zeta the line's slope
   * @param intercept the line's log moment at a lag of 1
   * @param rSquared the share of the log moments' variance that the line explains
   */
  public record Scaling(
      double q, List<Double> moments, double zeta, double intercept, double rSquared) {
    public Scaling {
      moments = List.copyOf(moments);
    }

    private static Scaling of(double q, List<Double> moments) {
      SimpleRegression line = new SimpleRegression();
      for (int lag = 1; lag <= moments.size(); lag++) {
        line.addData(Math.log(lag), Math.log(moments.get(lag - 1)));
      }
      return new Scaling(q, moments, line.getSlope(), line.getIntercept(), line.getRSquare());
    }
  }

  public HurstEstimate {
    scalings = List.copyOf(scalings);
    notes = List.copyOf(notes);
    warnings = warnings == null ? List.of() : List.copyOf(warnings); // older entries lack them
  }

  /** An estimate with no warnings. */
  public HurstEstimate(
      double h, double nu, double q, int observations, List<Scaling> scalings, List<String> notes) {
    this(h, nu, q, observations, scalings, notes, List.of());
  }

  /** By default lags run to 100, or to half of a shorter series. */
  public static HurstEstimate of(VarianceSeries series, OptionalDouble maxLag, double q) {
    Require.between(Options.nameOf("q"), q, 0.1, 10);
    int lags = lags(series, maxLag);
    double[] orders =
        DoubleStream.concat(Arrays.stream(USUAL_ORDERS), DoubleStream.of(q))
            .distinct()
            .sorted()
            .toArray();
    List<double[]> byLag =
        IntStream.rangeClosed(1, lags).mapToObj(lag -> series.moments(lag, orders)).toList();
    List<Scaling> scalings =
        IntStream.range(0, orders.length)
            .mapToObj(
                order -> Scaling.of(orders[order], byLag.stream().map(row -> row[order]).toList()))
            .toList();
    Scaling chosen = scalings.get(Arrays.binarySearch(orders, q));
    double normalMoment = Math.pow(2, q / 2) * Gamma.value((q + 1) / 2) / Math.sqrt(Math.PI);
    double h = chosen.zeta / q;
    List<String> notes = new ArrayList<>(series.notes());
    if (series.observations() < 5 * lags) {
      notes.add(
          "The series is short, "
              + series.observations()
              + " values for lags up to "
              + lags
              + ", so h is uncertain and biased low; a smaller max_lag helps.");
    }
    if (!(h > 0 && h <= 0.5)) {
      notes.add("h is outside the range of the rough models, above 0 and at most 0.5.");
    }
    double nu = Math.pow(Math.exp(chosen.intercept) / normalMoment, 1 / q);
    return new HurstEstimate(h, nu, q, series.observations(), scalings, notes, series.warnings());
  }

  private static int lags(VarianceSeries series, OptionalDouble maxLag) {
    int count = series.observations();
    if (count < FEWEST_OBSERVATIONS) {
      throw InputException.outOfRange(
          VarianceSeries.ARGUMENT,
          null,
          "is too short: "
              + count
              + " values, where an estimate of h and nu needs "
              + FEWEST_OBSERVATIONS);
    }
    double lags = maxLag.orElse(Math.min(USUAL_LAGS, count / 2));
    if (2 * Require.whole("max_lag", lags, 2, MOST_LAGS) > count) {
      throw InputException.outOfRange(
          "max_lag",
          lags,
          "must be at most half of the series, which is too short with " + count + " values");
    }
    return (int) lags;
  }

  /** The nu that fits the second moments best when the exponent is given. */
  double nuAt(double givenH) {
    List<Double> moments =
        scalings.stream().filter(each -> each.q == 2).findFirst().orElseThrow().moments;
    return Math.exp(
        IntStream.rangeClosed(1, moments.size())
                .mapToDouble(lag -> Math.log(moments.get(lag - 1)) / 2 - givenH * Math.log(lag))
                .sum()
            / moments.size());
  }

  private int lags() {
    return scalings.get(0).moments.size();
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("h", h);
    figures.put("nu", nu);
    figures.put("q", q);
    figures.put("max_lag", (double) lags());
    figures.put("observations", (double) observations);
    return figures;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", this::summary);
    views.put("moments", this::moments);
    views.put("zeta", this::zeta);
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  private Table summary() {
    Table.Builder table =
        Reportable.summary(figures())
            .row(
                "units of nu",
                "Of log vol, per trading day^h: not the annual nu that RBERGOMI_ETA takes.");
    notes.forEach(note -> table.row("note", note));
    return table.build();
  }

  private Table moments() {
    Table.Builder table =
        Table.withHeaders(
            Stream.concat(Stream.of("lag"), scalings.stream().map(each -> "q=" + Text.show(each.q)))
                .toArray(String[]::new));
    for (int lag = 1; lag <= lags(); lag++) {
      List<Object> row = new ArrayList<>(List.of(lag));
      for (Scaling scaling : scalings) {
        row.add(scaling.moments.get(lag - 1));
      }
      table.row(row.toArray());
    }
    return table.build();
  }

  private Table zeta() {
    Table.Builder table = Table.withHeaders("q", "zeta", "q times h", "intercept", "r squared");
    scalings.forEach(
        each -> table.row(each.q, each.zeta, each.q * h, each.intercept, each.rSquared));
    return table.build();
  }
}
