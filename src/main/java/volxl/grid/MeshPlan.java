package volxl.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import volxl.product.LinearInVariance;
import volxl.product.Payoff;
import volxl.product.Stepped;
import volxl.surface.Curvature;

/** Where a payoff needs nodes: densely at the spot and at its levels, and less so further away. */
final class MeshPlan {
  /** A range of log levels, and the spacing that it needs. */
  private record Need(double from, double to, double spacing) {
    /** The fourth power of the nodes that it asks for in a unit of log level. */
    double demand(double log) {
      double widened = WIDENING * Math.max(0, Math.max(from - log, log - to));
      double squared = spacing * spacing + widened * widened;
      return 1 / (squared * squared);
    }
  }

  /** Nodes to a deviation: at the spot, that until expiry, and at a level, that of its period. */
  private static final double AT_THE_SPOT = 48;

  private static final double AT_A_LEVEL = 8;
  private static final double AT_A_WATCH = 40;
  private static final double IN_THE_FIRST_WEEK = 25;
  private static final double WEEK = 7 / 365.0;

  /** The spacing grows by this share of the distance from a need. */
  private static final double WIDENING = 0.08;

  private static final double WIDEST = 0.25;

  /** No range takes more nodes, however little variance its periods have. */
  private static final int MOST_IN_A_RANGE = 400;

  private static final double LEAST_DEVIATION = 1e-5;

  /** In deviations, by the smile, and in log terms. */
  private static final double REACH = 5.5;

  private static final double FURTHEST = 14;

  /** A plan serves a scenario whose own would be finer by no more than this. */
  private static final double SLACK = 1.5;

  private final List<Need> needs = new ArrayList<>();

  /** For the sharp local vol of the first days. A scenario does not change its mesh for this. */
  private final Need early;

  private final double forward;
  private final double lowest;
  private final double highest;
  private final boolean inLogs;

  /** The log level that must be a node: the watched one, if there is one. */
  private final double anchor;

  MeshPlan(Payoff payoff, Frame frame) {
    inLogs = payoff instanceof LinearInVariance;
    List<Double> times = payoff.times();
    double expiry = frame.expiry();
    double deviation = Math.max(LEAST_DEVIATION, Math.sqrt(frame.variance(expiry)));
    forward = frame.forward(expiry);
    double below = Math.min(forward, frame.forward(0));
    double above = Math.max(forward, frame.forward(0));
    DoubleFunction<Curvature> smile = frame.market().model().smile(expiry);
    lowest = below - reach(smile, deviation, -1);
    highest = above + reach(smile, deviation, 1);

    List<Need> levels = new ArrayList<>();
    double before = 0;
    for (int index = 0; index < times.size() && payoff instanceof Stepped stepped; index++) {
      double variance = frame.variance(times.get(index));
      // Closed days add little variance, and need no finer a mesh than the days around them.
      double period = Math.max(variance - before, variance / (index + 1) / 2);
      double spacing = Math.max(LEAST_DEVIATION, Math.sqrt(period)) / AT_A_LEVEL;
      double offset = frame.offset(times.get(index));
      for (double level : stepped.levels(index)) {
        double log = Math.log(level) - offset;
        if (log > lowest && log < highest) {
          levels.add(new Need(log, log, spacing));
        }
      }
      before = variance;
    }
    join(levels);
    needs.add(need(frame.forward(0), frame.forward(0), deviation / AT_THE_SPOT));
    if (below < above) {
      needs.add(need(below, above, 2 * deviation / AT_THE_SPOT));
    }
    double week = Math.sqrt(frame.variance(Math.min(expiry, WEEK)));
    early =
        need(
            frame.forward(0), frame.forward(0), Math.max(week, deviation / 40) / IN_THE_FIRST_WEEK);
    double watched = frame.watch().map(watch -> Math.log(watch.level())).orElse(Double.NaN);
    anchor = watched > lowest && watched < highest ? watched : forward;
    if (anchor == watched) {
      needs.add(need(anchor, anchor, deviation / AT_A_WATCH));
    }
  }

  private static double reach(DoubleFunction<Curvature> smile, double deviation, int side) {
    double distance = REACH * deviation;
    for (; distance < FURTHEST; distance *= 1.1) {
      double width = Math.sqrt(smile.apply(side * distance).w());
      if (distance / width - width / 2 >= REACH) {
        break;
      }
    }
    return Math.min(distance, FURTHEST);
  }

  private static Need need(double from, double to, double spacing) {
    return new Need(from, to, Math.max(spacing, (to - from) / MOST_IN_A_RANGE));
  }

  /** Levels that lie close together, and need about the same spacing, make one range. */
  private void join(List<Need> levels) {
    levels.sort(Comparator.comparingDouble(Need::from));
    for (Need level : levels) {
      int index = needs.size() - 1;
      while (index >= 0 && !joins(needs.get(index), level)) {
        index--;
      }
      if (index < 0) {
        needs.add(level);
      } else {
        Need range = needs.get(index);
        needs.set(
            index, new Need(range.from(), level.to(), Math.min(range.spacing(), level.spacing())));
      }
    }
    needs.replaceAll(range -> need(range.from(), range.to(), range.spacing()));
  }

  private static boolean joins(Need range, Need level) {
    double finer = Math.min(range.spacing(), level.spacing());
    return level.from() - range.to() < finer / WIDENING
        && Math.max(range.spacing(), level.spacing()) < 2 * finer;
  }

  /** A smooth minimum of what the needs ask for. */
  private double spacing(double log) {
    double sum = 1 / Math.pow(WIDEST, 4) + early.demand(log);
    for (Need need : needs) {
      sum += need.demand(log);
    }
    return 1 / Math.sqrt(Math.sqrt(sum));
  }

  /** Whether this plan's mesh is wide and fine enough for what another was planned for. */
  boolean serves(MeshPlan other) {
    boolean aligned = other.anchor == other.forward || other.anchor == anchor;
    boolean wide =
        other.forward - lowest > (other.forward - other.lowest) / SLACK
            && highest - other.forward > (other.highest - other.forward) / SLACK;
    return aligned
        && wide
        && other.needs.stream()
            .allMatch(
                need ->
                    Math.max(spacing(need.from()), spacing(need.to())) < SLACK * need.spacing());
  }

  /** It has an even number of cells on each side of the anchor, so its coarse half has that too. */
  Mesh mesh() {
    DoubleStream.Builder logs = DoubleStream.builder().add(anchor);
    for (int side = -1; side <= 1; side += 2) {
      double log = anchor;
      for (int count = 0; count < 8 || count % 2 == 1 || (log > lowest && log < highest); count++) {
        log += side * spacing(log + side * spacing(log) / 2);
        logs.add(log);
      }
    }
    return new Mesh(logs.build().sorted().toArray(), inLogs);
  }
}
