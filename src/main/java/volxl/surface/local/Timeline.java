package volxl.surface.local;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import volxl.american.Dividend;
import volxl.market.Expiry;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;

/**
 * The times at which a local vol meets its surface. They stay on their dates in every scenario, or
 * move continuously with it, and those before a horizon do not depend on it.
 */
final class Timeline {
  /**
   * The end of a step.
   *
   * @param room how much of the coming drop has been made room for, as a share of the forward
   * @param drop the fall of the stock at this time, if there is one
   */
  record Stop(double t, double room, @Nullable Drop drop) {}

  /** The rungs are even in the fourth root of time, with so many in the first year. */
  private static final int RUNGS_IN_A_YEAR = 20;

  /** Before this one, at a week, only the variance cuts the steps. */
  private static final int FIRST_RUNG = 7;

  /** No step multiplies the total variance by more, from the least on. */
  private static final double MOST_GROWTH = 1.5;

  private static final double LEAST_VARIANCE = 1e-6;

  /** A model with more jumps than this has them from a calendar, and its shape does not jump. */
  private static final int MOST_JUMPS = 64;

  /** The local vol makes room for a drop over this many times the variance that the drop adds. */
  private static final double ROOM = 3;

  final Clock clock;
  final List<Stop> stops = new ArrayList<>();

  /** A fine timeline has each step of the coarse one halved, by the clock. */
  Timeline(VarianceModel model, ForwardCurve forwards, double horizon, boolean fine) {
    NavigableSet<Double> quoted = new TreeSet<>(List.of(0.0));
    forwards.expiries().stream().map(Expiry::t).forEach(quoted::add);
    List<Drop> drops = Drop.all(forwards, Math.max(horizon, nextExDate(forwards, horizon)));
    NavigableSet<Double> dates = new TreeSet<>(List.of(0.0));
    drops.forEach(drop -> dates.add(drop.t()));
    double last = Math.max(horizon, dates.last());
    List<Double> jumps = model.jumps();
    quoted.forEach(t -> addApart(dates, t));
    (jumps.size() <= MOST_JUMPS ? jumps : List.<Double>of()).forEach(t -> addApart(dates, t));
    double passed = passed(forwards);
    for (int rung = FIRST_RUNG; ; rung++) {
      double t = Math.pow((double) rung / RUNGS_IN_A_YEAR, 4) - passed;
      addApart(dates, t);
      if (t >= last) {
        break;
      }
    }
    dates.removeIf(t -> t > 0 && !model.covers(t));
    Double beyond = dates.ceiling(last - Drop.ROUNDING);
    dates.add(beyond == null ? last : beyond);
    dates.tailSet(beyond == null ? last : beyond, false).clear();
    clock = new Clock(model, dates.stream().mapToDouble(t -> t).toArray());

    double[] windows = new double[drops.size()];
    for (int index = 0; index < windows.length; index++) {
      Drop drop = drops.get(index);
      double earliest = quoted.headSet(Math.max(drop.t() - Drop.ROUNDING, 0), true).last();
      earliest = index == 0 ? earliest : Math.max(earliest, drops.get(index - 1).t());
      double reading = clock.at(drop.t()) * (1 - ROOM * 2 * drop.share());
      windows[index] = Math.max(earliest, clock.timeOf(reading));
      addApart(dates, windows[index]);
    }
    int next = 0;
    List<Double> coarse = cut(dates, horizon);
    for (double t : fine ? halved(coarse) : coarse) {
      Drop drop = next < drops.size() ? drops.get(next) : null;
      if (drop != null && t == drop.t()) {
        stops.add(new Stop(t, drop.share(), drop));
        next++;
      } else if (drop == null || t <= windows[next]) {
        stops.add(new Stop(t, 0, null));
      } else {
        double start = clock.at(windows[next]);
        double made = (clock.at(t) - start) / (clock.at(drop.t()) - start);
        stops.add(new Stop(t, made * drop.share(), null));
      }
    }
  }

  /**
   * Room for a drop is made before it, so the first after the horizon counts, if it can be paid.
   */
  private static double nextExDate(ForwardCurve forwards, double horizon) {
    double forward = forwards.forward(horizon);
    return forwards.dividends().stream()
        .filter(dividend -> !dividend.fallsBy(horizon) && dividend.amount() > 0)
        .findFirst()
        .filter(dividend -> dividend.amount() < forward / 2)
        .map(Dividend::t)
        .orElse(0.0);
  }

  /** The years since the market of which this curve is a scenario. */
  private static double passed(ForwardCurve forwards) {
    ForwardCurve before = forwards.before();
    return before == null ? 0 : forwards.elapsed() + passed(before);
  }

  private static void addApart(NavigableSet<Double> times, double t) {
    if (t > 0 && times.subSet(t - Drop.ROUNDING, true, t + Drop.ROUNDING, true).isEmpty()) {
      times.add(t);
    }
  }

  /** The dates until the horizon is covered, with more between those where the variance soars. */
  private List<Double> cut(NavigableSet<Double> dates, double horizon) {
    List<Double> times = new ArrayList<>();
    double from = 0;
    for (double to : dates.tailSet(0.0, false)) {
      Deque<Double> within = new ArrayDeque<>(List.of(to));
      double least = Math.max(LEAST_VARIANCE, clock.at(from));
      for (double reading = clock.at(to) / MOST_GROWTH; reading > least; reading /= MOST_GROWTH) {
        double t = clock.timeOf(reading);
        if (t > from + Drop.ROUNDING && t < within.getFirst() - Drop.ROUNDING) {
          within.addFirst(t);
        }
      }
      times.addAll(within);
      from = to;
      if (to >= horizon - Drop.ROUNDING) {
        break;
      }
    }
    return times;
  }

  private List<Double> halved(List<Double> ends) {
    List<Double> times = new ArrayList<>();
    double from = 0;
    for (double to : ends) {
      double middle = clock.timeOf((clock.at(from) + clock.at(to)) / 2);
      if (middle > from + Drop.ROUNDING && middle < to - Drop.ROUNDING) {
        times.add(middle);
      }
      times.add(to);
      from = to;
    }
    return times;
  }
}
