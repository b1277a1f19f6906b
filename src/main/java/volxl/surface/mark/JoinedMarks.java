package volxl.surface.mark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import volxl.surface.Curvature;

/**
 * The change of vol that one expiry's marks ask for at every k: quintic pieces between them, and
 * flat beyond. Two derivatives are continuous, so the density is too.
 *
 * @param points the change at each mark with its derivatives, by rising k; none for no change
 */
record JoinedMarks(List<Curvature> points) {
  /** Below this share of the old vol, a fall slows down so that no vol reaches zero. */
  private static final double SLOWED_BELOW = 0.1;

  JoinedMarks {
    points = List.copyOf(points);
  }

  /** The slopes are Fritsch and Butland's, which keep a monotone run of marks monotone. */
  static JoinedMarks through(double[] k, double[] change) {
    int count = k.length;
    double[] secant = new double[count];
    double[] slope = new double[count];
    for (int at = 1; at < count; at++) {
      secant[at] = (change[at] - change[at - 1]) / (k[at] - k[at - 1]);
    }
    for (int at = 1; at < count - 1; at++) {
      double weight = (1 + (k[at + 1] - k[at]) / (k[at + 1] - k[at - 1])) / 3;
      boolean monotone = secant[at] * secant[at + 1] > 0;
      slope[at] = monotone ? 1 / (weight / secant[at] + (1 - weight) / secant[at + 1]) : 0;
    }
    List<Curvature> points = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      double bend = 0;
      if (at > 0 && at < count - 1) {
        // The gentler of the bends that cubic pieces would have on its two sides.
        double left = (4 * slope[at] + 2 * slope[at - 1] - 6 * secant[at]) / (k[at] - k[at - 1]);
        double right =
            (6 * secant[at + 1] - 4 * slope[at] - 2 * slope[at + 1]) / (k[at + 1] - k[at]);
        bend = left * right <= 0 ? 0 : Math.abs(left) < Math.abs(right) ? left : right;
      }
      points.add(new Curvature(k[at], change[at], slope[at], bend));
    }
    return new JoinedMarks(points);
  }

  boolean movesVols() {
    return points.stream().anyMatch(point -> point.w() != 0);
  }

  Curvature change(double k) {
    int next = 0;
    for (int end = points.size(); next < end; ) {
      int middle = (next + end) >>> 1;
      if (points.get(middle).k() <= k) {
        next = middle + 1;
      } else {
        end = middle;
      }
    }
    if (next == 0 || next == points.size()) {
      return Derivatives.constant(k, points.isEmpty() ? 0 : points.get(Math.max(0, next - 1)).w());
    }
    Curvature from = points.get(next - 1);
    Curvature to = points.get(next);
    double span = to.k() - from.k();
    double c1 = from.slope() * span;
    double c2 = from.bend() * span * span / 2;
    double value = to.w() - from.w() - c1 - c2;
    double slope = to.slope() * span - c1 - 2 * c2;
    double bend = to.bend() * span * span - 2 * c2;
    double c3 = 10 * value - 4 * slope + bend / 2;
    double c4 = -15 * value + 7 * slope - bend;
    double c5 = 6 * value - 3 * slope + bend / 2;
    double x = (k - from.k()) / span;
    return new Curvature(
        k,
        from.w() + x * (c1 + x * (c2 + x * (c3 + x * (c4 + x * c5)))),
        (c1 + x * (2 * c2 + x * (3 * c3 + x * (4 * c4 + x * 5 * c5)))) / span,
        (2 * c2 + x * (6 * c3 + x * (12 * c4 + x * 20 * c5))) / (span * span));
  }

  /** The log of the total variance asked for, over the unmarked smile's. */
  Curvature lift(Curvature unmarked, double t) {
    Curvature share =
        Derivatives.quotient(change(unmarked.k()).times(Math.sqrt(t)), Derivatives.root(unmarked));
    double ratio = 1 + share.w();
    if (ratio >= SLOWED_BELOW) {
      return Derivatives.composed(
          share, 2 * Math.log1p(share.w()), 2 / ratio, -2 / (ratio * ratio));
    }
    // This curve meets the log with the same slope and bend.
    double beyond = (SLOWED_BELOW - ratio) / SLOWED_BELOW;
    double square = 1 + beyond + beyond * beyond;
    return Derivatives.composed(
        share,
        2 * (Math.log(SLOWED_BELOW) - Math.log(square)),
        2 * (1 + 2 * beyond) / (square * SLOWED_BELOW),
        2 * (2 * beyond * (1 + beyond) - 1) / Math.pow(square * SLOWED_BELOW, 2));
  }

  /** The marks' log-moneynesses, and so many steps from each to the next. */
  DoubleStream subdivided(int steps) {
    return IntStream.rangeClosed(0, steps * (points.size() - 1))
        .mapToDouble(
            step -> {
              double from = points.get(step / steps).k();
              double to = points.get(Math.min(points.size() - 1, step / steps + 1)).k();
              return from + (to - from) * (step % steps) / steps;
            });
  }
}
