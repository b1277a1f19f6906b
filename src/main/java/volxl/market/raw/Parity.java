package volxl.market.raw;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apiguardian.api.API;
import volxl.numerics.Robust;

/**
 * Put-call parity at one expiry: call - put = discount * (forward - strike). Only strikes near the
 * money are used, where early exercise is worth least, and medians set stale quotes aside.
 */
@API(status = INTERNAL)
public final class Parity {
  private record Point(double strike, double difference, double straddle, double spread) {}

  /** Enough strikes for medians to outvote three stale ones, and few enough for a quick slope. */
  private static final int FEWEST_NEAR = 7;

  private static final int MOST_NEAR = 80;

  /** So many strikes give the straddle: their median survives two stale ones. */
  private static final int AT_THE_MONEY = 5;

  /** A line through two points has no residual. */
  private static final int FEWEST_FOR_AN_ERROR = 3;

  /** A mid is no surer than its spread over this. */
  private static final double SPREAD_OVER_NOISE = 20;

  /** Exact prices leave no error and no scatter, and this stands in for them. */
  private static final double ROUNDING = 1e-9;

  /** In straddles, so that one tight quote does not take all the weight. */
  private static final double LEAST_SPREAD = 0.02;

  /** In straddles: how far the underlying moves while the quotes are taken. */
  private static final double DRIFT = 0.01;

  /** A scatter is a median miss, so this is two deviations of one strike's forward. */
  private static final double DOUBT_IN_SCATTERS = 3;

  /** Over three deviations: normal noise seldom gets so far, and a stale quote does. */
  private static final double OUTLIER_IN_SCATTERS = 5;

  /** Where most strikes agree to the tick, a miss within the spread over this is still kept. */
  private static final double SPREAD_OVER_SLACK = 10;

  /** Together, more than early exercise or discounting moves a forward near the money. */
  private static final double FAR_IN_STRADDLES = 0.1;

  private static final double FAR_IN_FORWARDS = 0.001;

  /** The medians set one or two stale strikes aside, and up to about this share of them. */
  private static final int FEWEST_OFF = 3;

  private static final double SCATTERED_SHARE = 1.0 / 3;

  /** Stale quotes bend some expiries of a European chain, but not this share of them. */
  private static final double BENT_BY_CHANCE = 0.25;

  /** A change of slope must pass the rounding of prices, and so many of its standard errors. */
  private static final double LEAST_BEND = 0.001;

  private static final double BEND_IN_ERRORS = 2;

  private final List<Point> near;

  private Parity(List<Point> near) {
    this.near = near;
  }

  public static Optional<Parity> of(Strip strip) {
    List<Point> points = new ArrayList<>();
    for (Strip.Pair pair : strip.pairs()) {
      Entry call = pair.call();
      Entry put = pair.put();
      if (call != null && put != null && call.isTwoSided() && put.isTwoSided()) {
        points.add(
            new Point(
                pair.strike(),
                call.mid() - put.mid(),
                call.mid() + put.mid(),
                call.ask() - call.bid() + put.ask() - put.bid()));
      }
    }
    if (points.isEmpty()) {
      return Optional.empty();
    }
    double centre = Robust.median(points, point -> point.strike() + point.difference());
    points.sort(Comparator.comparingDouble(point -> Math.abs(point.strike() - centre)));
    double width = Robust.median(points.stream().limit(AT_THE_MONEY).mapToDouble(Point::straddle));
    long within =
        points.stream().filter(point -> Math.abs(point.strike() - centre) <= width).count();
    return Optional.of(
        new Parity(
            points.stream().limit(Math.min(MOST_NEAR, Math.max(FEWEST_NEAR, within))).toList()));
  }

  /** The discount factor that the slope gives, and its standard error; NaN from too few strikes. */
  @API(status = INTERNAL)
  public record Slope(double discount, double error) {}

  public Slope slope() {
    double discount = -Robust.slope(near, Point::strike, Point::difference);
    if (!(discount > 0)) {
      return new Slope(Double.NaN, Double.NaN);
    }
    SimpleRegression line = new SimpleRegression();
    inliers(discount).forEach(point -> line.addData(point.strike(), point.difference()));
    if (line.getN() < FEWEST_FOR_AN_ERROR) {
      return new Slope(near.size() == 2 ? discount : Double.NaN, 1);
    }
    // A few quotes can agree by luck, so their spreads set a floor under the error.
    double floor = median(Point::spread) / SPREAD_OVER_NOISE / Math.sqrt(line.getXSumSquares());
    return new Slope(-line.getSlope(), Math.max(Math.max(line.getSlopeStdErr(), floor), ROUNDING));
  }

  public double forward(double discount) {
    double sum = 0;
    double weights = 0;
    for (Point point : inliers(discount)) {
      double weight = 1 / Math.pow(point.spread() + LEAST_SPREAD * point.straddle(), 2);
      sum += weight * forward(point, discount);
      weights += weight;
    }
    return sum / weights;
  }

  /** The typical price of a call and a put together, near the money. */
  public double straddle() {
    return Robust.median(near.stream().limit(AT_THE_MONEY).mapToDouble(Point::straddle));
  }

  /** How far another forward may be from this one without contradicting the quotes. */
  public double doubt(double discount) {
    return (median(Point::spread) / 2 + DRIFT * median(Point::straddle)) / discount
        + DOUBT_IN_SCATTERS * scatter(discount, centre(discount));
  }

  /** Whether a third of the strikes imply a forward far from the others', spreads allowed for. */
  public boolean isScattered(double discount) {
    double centre = centre(discount);
    double allowed = FAR_IN_STRADDLES * median(Point::straddle) + FAR_IN_FORWARDS * centre;
    long off =
        near.stream()
            .filter(point -> Math.abs(forward(point, discount) - centre) > point.spread() + allowed)
            .count();
    return off >= FEWEST_OFF && off >= SCATTERED_SHARE * near.size();
  }

  /** Whether a quarter of the expiries with enough strikes bend, which is more than chance. */
  public static boolean bendsInMany(List<Optional<Parity>> parities) {
    List<Parity> wide =
        parities.stream()
            .flatMap(Optional::stream)
            .filter(parity -> parity.near.size() >= FEWEST_NEAR)
            .toList();
    return wide.stream().filter(Parity::bends).count() > BENT_BY_CHANCE * wide.size();
  }

  /**
   * Early exercise adds more to a put the higher its strike, so call less put falls ever faster.
   */
  private boolean bends() {
    List<Point> rising = near.stream().sorted(Comparator.comparingDouble(Point::strike)).toList();
    Slope low = new Parity(rising.subList(0, (rising.size() + 1) / 2)).slope();
    Slope high = new Parity(rising.subList(rising.size() / 2, rising.size())).slope();
    return high.discount() - low.discount()
        > LEAST_BEND + BEND_IN_ERRORS * Math.hypot(low.error(), high.error());
  }

  private double median(ToDoubleFunction<Point> value) {
    return Robust.median(near, value);
  }

  private double centre(double discount) {
    return median(point -> forward(point, discount));
  }

  private double scatter(double discount, double centre) {
    return median(point -> Math.abs(forward(point, discount) - centre));
  }

  private static double forward(Point point, double discount) {
    return point.strike() + point.difference() / discount;
  }

  private List<Point> inliers(double discount) {
    double centre = centre(discount);
    double scatter = scatter(discount, centre);
    return near.stream()
        .filter(
            point ->
                Math.abs(forward(point, discount) - centre)
                    <= OUTLIER_IN_SCATTERS * scatter
                        + point.spread() / SPREAD_OVER_SLACK
                        + ROUNDING * Math.abs(centre))
        .toList();
  }
}
