package volxl.rough.asymptotics;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.OptionChain;
import volxl.surface.VolSurface;

/**
 * A surface's at-the-money skews as scale times t^-alpha, by a straight line on log scales. In a
 * rough model alpha is 1/2 - h.
 *
 * @param times in years
 * @param skews the slope of implied vol in k at each, all of one sign
 * @param surfaceWarnings those of its surface
 */
@API(status = STABLE)
public record SkewPowerLaw(List<Double> times, List<Double> skews, List<Warning> surfaceWarnings)
    implements Reportable {
  /** Raised whenever the same surface would give another law. */
  public static final int ALGORITHM = 1;

  /** The options of {@link #of}. */
  public static final List<String> OPTIONS = List.of("min_t", "max_t");

  private static final int FEWEST_EXPIRIES = 3;
  private static final int LADDER = 16;
  private static final double LADDER_END = 2;
  private static final double FLAT = 1e-9;

  /** Of the log of the skew, as a root mean square. */
  private static final double POOR_ERROR = 0.15;

  public SkewPowerLaw {
    times = List.copyOf(times);
    skews = List.copyOf(skews);
    surfaceWarnings = List.copyOf(surfaceWarnings);
    times.forEach(t -> Require.years("times", t));
    skews.forEach(skew -> Require.positive("skews: the size of each", Math.abs(skew)));
    if (times.size() != skews.size() || times.size() < 2) {
      throw InputException.outOfRange("skews", null, "must be one for each of two or more times");
    }
  }

  /**
   * Fits the skews of the quoted expiries; of a surface without quotes, those of 16 times.
   *
   * @param options min_t, a week by default, and max_t, in years
   * @throws InputException if under 3 expiries are left, or the skew is 0 or changes sign
   */
  public static SkewPowerLaw of(VolSurface surface, Options options) {
    List<Double> times = times(surface, ExpiryRange.of(options.only(OPTIONS)));
    List<Double> skews = times.stream().map(surface::skew).toList();
    for (int index = 0; index < skews.size(); index++) {
      if (!(skews.get(index) * Math.signum(skews.get(0)) > FLAT)) {
        throw InputException.outOfRange(
            "surface",
            null,
            "has a skew that is 0 or changes sign at t = "
                + Text.number(times.get(index), 4)
                + ", and a power law's cannot; cut the expiries with min_t or max_t");
      }
    }
    return new SkewPowerLaw(times, skews, surface.warnings());
  }

  private static List<Double> times(VolSurface surface, ExpiryRange range) {
    OptionChain quotes = surface.quotes();
    if (quotes != null) {
      return range.smiles(quotes, FEWEST_EXPIRIES).stream().map(each -> each.expiry().t()).toList();
    }
    double from = range.shortest();
    double to = Double.isFinite(range.longest()) ? range.longest() : LADDER_END;
    if (!(from > 0 && to > from && to <= Require.MAX_YEARS)) {
      throw InputException.outOfRange(
          Options.nameOf("min_t"), from, "must be positive and below max_t, which is 2 by default");
    }
    return IntStream.range(0, LADDER)
        .mapToObj(step -> from * Math.pow(to / from, step / (LADDER - 1.0)))
        .toList();
  }

  private SimpleRegression line() {
    SimpleRegression line = new SimpleRegression();
    for (int index = 0; index < times.size(); index++) {
      line.addData(Math.log(times.get(index)), Math.log(Math.abs(skews.get(index))));
    }
    return line;
  }

  /**
   * The law's skew at t years.
   *
   * @throws InputException unless t is above 0 and at most 100
   */
  public double at(double t) {
    return at(line(), t);
  }

  private double at(SimpleRegression line, double t) {
    return Math.copySign(Math.exp(line.predict(Math.log(Require.years("t", t)))), skews.get(0));
  }

  private double relativeError() {
    return Math.sqrt(line().getSumSquaredErrors() / times.size());
  }

  @Override
  public Map<String, Double> figures() {
    SimpleRegression line = line();
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("alpha", -line.getSlope());
    figures.put("h", 0.5 + line.getSlope());
    figures.put("scale", at(line, 1));
    figures.put("alpha_se", line.getSlopeStdErr());
    figures.put("relative_error", relativeError());
    figures.put("expiries", (double) times.size());
    return figures;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> Reportable.summary(figures()).build());
    views.put("skews", this::skewTable);
    return views;
  }

  private Table skewTable() {
    SimpleRegression line = line();
    Table.Builder table = Table.withHeaders("t", "skew", "power law");
    for (int index = 0; index < times.size(); index++) {
      table.row(times.get(index), skews.get(index), at(line, times.get(index)));
    }
    return table.build();
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(surfaceWarnings);
    if (relativeError() > POOR_ERROR) {
      warnings.add(
          new Warning(
              Warning.Kind.POOR_FIT,
              Text.format(
                  "The skews are typically %.0f%% from the power law, so alpha and h depend on the"
                      + " expiries chosen. See the view skews, and try min_t or max_t.",
                  100 * relativeError())));
    }
    return warnings;
  }
}
