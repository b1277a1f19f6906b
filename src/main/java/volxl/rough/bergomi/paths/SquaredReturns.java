package volxl.rough.bergomi.paths;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import volxl.montecarlo.CurveTable;
import volxl.montecarlo.StepClock;
import volxl.montecarlo.TimeGrid;
import volxl.numerics.GaussLegendre;
import volxl.rough.RoughParameters;
import volxl.rough.VolterraCovariance;
import volxl.surface.VarianceCurve;

/**
 * The mean square of rough Bergomi's log return between two times, in continuous time. The return
 * is N - V / 2, for the integrals N of sqrt(v) dW and V of v, so that is E V - E[N V] + E[V^2] / 4.
 * The last two are double integrals of lognormal moments, taken over cells in which the curve is
 * flat.
 */
final class SquaredReturns {
  private record Span(double from, double to) {}

  private static final GaussLegendre GAPS = GaussLegendre.of(6);
  private static final GaussLegendre PLACES = GaussLegendre.of(3);

  /** A period has so many cells if it starts today, and fewer as it is short beside its age. */
  private static final int MOST_CELLS = 24;

  private static final int FEWEST_CELLS = 3;

  private final RoughParameters parameters;
  private final VarianceCurve curve;
  private final StepClock clock;
  private final VolterraCovariance covariance;
  private final Map<Span, Double> known = new HashMap<>();

  SquaredReturns(RoughParameters parameters, VarianceCurve curve, double horizon) {
    this.parameters = parameters;
    this.curve = curve;
    clock = TimeGrid.clock(new CurveTable(curve, horizon));
    covariance = new VolterraCovariance(parameters.h());
  }

  double mean(double from, double to) {
    return known.computeIfAbsent(new Span(from, to), this::mean);
  }

  private double mean(Span span) {
    int cells = FEWEST_CELLS + (int) ((MOST_CELLS - FEWEST_CELLS) * (1 - span.from / span.to));
    double[] edges = clock.cut(span.from, span.to, cells);
    double[] totals = Arrays.stream(edges).map(curve::integrated).toArray();
    double[] rates = new double[cells];
    Arrays.setAll(
        rates,
        cell ->
            totals[cell + 1] > totals[cell]
                ? (totals[cell + 1] - totals[cell]) / (edges[cell + 1] - edges[cell])
                : 0);
    double sum = totals[cells] - totals[0];
    for (int late = 0; late < cells; late++) {
      for (int early = 0; early <= late && rates[late] > 0; early++) {
        Span first = new Span(edges[early], edges[early + 1]);
        Span second = new Span(edges[late], edges[late + 1]);
        if (rates[early] > 0) {
          sum +=
              rates[late]
                  * (early == late
                      ? within(first, rates[early])
                      : across(first, second, rates[early]));
        }
      }
    }
    return sum;
  }

  /** The gaps are graded, so that the kernel's pole at 0 is integrated exactly. */
  private double within(Span cell, double rate) {
    double length = cell.to - cell.from;
    double power = 2 / (parameters.h() + 0.5);
    return GAPS.integrate(
        0,
        1,
        y -> {
          double gap = length * Math.pow(y, power);
          return power
              * gap
              / y
              * PLACES.integrate(cell.from, cell.to - gap, s -> pair(s, gap, rate));
        });
  }

  /** The points crowd towards the cells' nearer ends, where the kernel is steep. */
  private double across(Span first, Span second, double rate) {
    double firstLength = first.to - first.from;
    double secondLength = second.to - second.from;
    return PLACES.integrate(
        0,
        1,
        x -> {
          double s = first.to - firstLength * x * x;
          return PLACES.integrate(
              0,
              1,
              y ->
                  4
                      * x
                      * y
                      * firstLength
                      * secondLength
                      * pair(s, second.from + secondLength * y * y - s, rate));
        });
  }

  /** The integrand at a time s and a gap later, over the forward variance at the later one. */
  private double pair(double s, double gap, double rate) {
    double h = parameters.h();
    double eta = parameters.eta();
    double shared = eta * eta * Math.pow(s + gap, 2 * h) * covariance.ofGap(gap / (s + gap));
    double kernel = eta * Math.sqrt(2 * h) * Math.pow(gap, h - 0.5);
    double tilt = Math.exp(shared / 2 - eta * eta * Math.pow(s, 2 * h) / 8);
    return rate * Math.exp(shared) / 2 - parameters.rho() * kernel * Math.sqrt(rate) * tilt;
  }
}
