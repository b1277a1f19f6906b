package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.surface.ForwardCurve;
import volxl.surface.local.Drop;

/**
 * The steps of a simulation. They come in pairs, so that the same paths can run with half the
 * steps. A period ends at each time that a payoff reads and on each ex-date, and holds whole pairs.
 */
@API(status = INTERNAL)
public final class TimeGrid {
  /** As a share of the time to expiry: three seconds of a year. */
  private static final double SHORTEST_PERIOD = 1e-7;

  /** A period with less than a second left, in years, has passed. */
  private static final double LAST_MOMENT = 3e-8;

  /** What the steps were cut for: a curve, and the schedules' last times. */
  private record Cut(CurveTable table, NavigableSet<Double> expiries) {}

  /** The edges as they were first cut, from which each step has its usual length. */
  private final double[] usual;

  private final Cut cut;

  /** So many steps have gone, in so many years. */
  private final int passed;

  private final double elapsed;
  private final double[] edges;
  private final int[] stops;
  private final double[] ends;

  private TimeGrid(
      double[] usual,
      Cut cut,
      int passed,
      double elapsed,
      double[] edges,
      int[] stops,
      double[] ends) {
    this.ends = ends;
    this.usual = usual;
    this.cut = cut;
    this.passed = passed;
    this.elapsed = elapsed;
    this.edges = edges;
    this.stops = stops;
  }

  /**
   * At least about so many steps to the end of each schedule. Each period has its share by the
   * clock, and no less than an even share.
   *
   * @throws InputException if a schedule's times do not rise
   */
  public static TimeGrid of(PathModel model, List<List<Double>> schedules, int steps) {
    NavigableSet<Double> expiries = new TreeSet<>();
    schedules.forEach(schedule -> expiries.add(requireRising(schedule)));
    double[] times = merged(schedules, model.forwards(), expiries.last());
    double rounding = SHORTEST_PERIOD * expiries.last();
    CurveTable table = new CurveTable(model.curve(), expiries.last());
    StepClock clock = clock(table);
    DoubleStream.Builder edges = DoubleStream.builder().add(0);
    int[] stops = new int[times.length];
    for (int period = 0, pairsSoFar = 0; period < stops.length; period++) {
      double from = period == 0 ? 0 : times[period - 1];
      double expiry = expiries.tailSet(times[period] - rounding, true).first();
      double share =
          Math.max(
              clock.between(from, times[period]) / clock.between(0, expiry),
              1.0 / (nearest(times, expiry) + 1));
      int pairs = (int) Math.max(1, Math.round(share * steps / 2));
      Arrays.stream(clock.cut(from, times[period], pairs)).skip(1).forEach(edges::add);
      pairsSoFar += pairs;
      stops[period] = 2 * pairsSoFar;
    }
    double[] dates = clock.cutEach(edges.build().toArray(), 2);
    return new TimeGrid(dates, new Cut(table, expiries), 0, 0, dates, stops, times);
  }

  /** It runs fast at first, where local vol is steep. */
  public static StepClock clock(CurveTable table) {
    return new StepClock(
        table, (variance, time) -> 0.45 * variance + 0.3 * time + 0.25 * Math.sqrt(variance));
  }

  /** Gives the last time. */
  private static double requireRising(List<Double> times) {
    if (times.isEmpty()) {
      throw InputException.outOfRange("times", null, "are none; a payoff must read the spot");
    }
    double expiry = Require.years("times", times.get(times.size() - 1));
    double before = 0;
    for (double time : times) {
      if (!(time - before > SHORTEST_PERIOD * expiry)) {
        throw InputException.outOfRange(
            "times", time, "is not clearly later than the time before it, " + Text.show(before));
      }
      before = time;
    }
    return expiry;
  }

  /** The periods' ends. Times that differ only by rounding are one. */
  private static double[] merged(List<List<Double>> schedules, ForwardCurve forwards, double last) {
    double rounding = SHORTEST_PERIOD * last;
    NavigableSet<Double> ends = new TreeSet<>(List.of(last));
    Stream.concat(
            schedules.stream().flatMap(List::stream),
            Drop.all(forwards, last).stream().map(Drop::t).filter(t -> t > rounding))
        .filter(t -> ends.subSet(t - rounding, true, t + rounding, true).isEmpty())
        .forEach(ends::add);
    return ends.stream().mapToDouble(t -> t).toArray();
  }

  private static int nearest(double[] times, double t) {
    int found = Arrays.binarySearch(times, t);
    int next = Math.min(found >= 0 ? found : -found - 1, times.length - 1);
    return next > 0 && t - times[next - 1] < times[next] - t ? next - 1 : next;
  }

  /**
   * The grid so many years later, if any of it is left. From the next end of a period or jump of
   * the curve, the edges keep their dates. Before it come the grid's own first steps, closed up,
   * since a scheme errs most at the start. Cutting afresh would let its error jump, and theta too.
   *
   * @param quiet no fixing before this time matters, so unless one has passed they close up as
   *     well. Spreading the lost time over more steps makes theta less noisy
   */
  public Optional<TimeGrid> after(double years, double quiet) {
    if (years == 0) {
      return Optional.of(this);
    }
    double jump = cut.table.nextJump(years + LAST_MOMENT);
    boolean fixed = edges[stops[0]] - years <= LAST_MOMENT;
    double earliest = fixed ? 0 : quiet - SHORTEST_PERIOD * end();
    return IntStream.rangeClosed(1, steps() / 2)
        .map(pair -> 2 * pair)
        .filter(edge -> edges[edge] - years > LAST_MOMENT)
        .filter(edge -> edges[edge] >= jump || (edges[edge] >= earliest && isStop(edge)))
        .mapToObj(anchor -> closedUp(anchor, fixed ? stepsToCover(anchor, years) : anchor, years))
        .findFirst();
  }

  private boolean isStop(int edge) {
    return Arrays.binarySearch(stops, edge) >= 0;
  }

  /** How many of the first steps last as long as what is left before an edge. */
  private int stepsToCover(int anchor, double years) {
    int steps = 2;
    while (steps < anchor && edges[steps] < edges[anchor] - years - LAST_MOMENT) {
      steps += 2;
    }
    return steps;
  }

  private TimeGrid closedUp(int anchor, int kept, double years) {
    double left = edges[anchor] - years;
    int gone = anchor - kept;
    double[] lengths = new double[edges.length - gone];
    double[] later = new double[lengths.length];
    for (int edge = 1; edge < later.length; edge++) {
      boolean early = edge < kept;
      later[edge] = early ? edges[edge] * left / edges[kept] : edges[gone + edge] - years;
      lengths[edge] = early ? edges[edge] : edges[gone + edge] - edges[anchor] + edges[kept];
    }
    int[] coming = Arrays.stream(stops).filter(stop -> edges[stop] - years > LAST_MOMENT).toArray();
    return new TimeGrid(
        lengths,
        cut,
        gone,
        years,
        later,
        Arrays.stream(coming).map(stop -> stop - gone).toArray(),
        Arrays.stream(coming).mapToDouble(stop -> edges[stop] - years).toArray());
  }

  /** The grid with one step for each pair. */
  TimeGrid coarse() {
    int[] halved = Arrays.stream(stops).map(stop -> stop / 2).toArray();
    return new TimeGrid(
        everyOther(usual), cut, passed / 2, elapsed, everyOther(edges), halved, ends);
  }

  private static double[] everyOther(double[] edges) {
    return IntStream.rangeClosed(0, edges.length / 2).mapToDouble(at -> edges[2 * at]).toArray();
  }

  /** The period that ends at each of these rising times, if each has its own. */
  Optional<int[]> periodsOf(List<Double> times) {
    double rounding = 2 * SHORTEST_PERIOD * (elapsed + end());
    int[] periods = new int[times.size()];
    for (int index = 0; index < periods.length; index++) {
      periods[index] = nearest(ends, times.get(index));
      if (!(Math.abs(ends[periods[index]] - times.get(index)) <= rounding)) {
        return Optional.empty();
      }
    }
    return periods.length > 0 ? Optional.of(periods) : Optional.empty();
  }

  /** The time for which the end of each period stands. */
  double[] ends() {
    return ends.clone();
  }

  public int steps() {
    return edges.length - 1;
  }

  /** The time after so many steps. */
  public double edge(int steps) {
    return edges[steps];
  }

  public double end() {
    return edges[steps()];
  }

  /** The years that have passed. */
  double elapsed() {
    return elapsed;
  }

  /** How many steps have gone as time passed. */
  int passed() {
    return passed;
  }

  /** A step's length before any time passed, for choices that must not jump as it does. */
  public double usualLength(int step) {
    return usual[step + 1] - usual[step];
  }

  /** The sum of those lengths. */
  public double usualEnd() {
    return usual[usual.length - 1];
  }

  /** The variance up to a time, on the curve for which the steps were cut. */
  double variance(double t) {
    return cut.table.variance(elapsed, elapsed + t);
  }

  /** That variance up to the first expiry at or after the end of a period. */
  double varianceToExpiry(int period) {
    double date = elapsed + ends[period] - SHORTEST_PERIOD * cut.expiries.last();
    return cut.table.variance(elapsed, cut.expiries.tailSet(date, true).first());
  }

  /** See {@link CurveTable#evenness}. */
  public double evenness(int step) {
    return cut.table.evenness(elapsed + edges[step], elapsed + edges[step + 1]);
  }

  int periods() {
    return stops.length;
  }

  /** The steps taken by the end of a period. */
  int stop(int period) {
    return stops[period];
  }
}
