package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.numerics.ScrambledSobol;
import volxl.surface.VarianceModel;

/**
 * Builds a Brownian motion at a few knots of a grid from Sobol points: the end first, then points
 * in between, for choice those that the payoffs read. Steps count from the grid's first before any
 * time passed, so that each keeps its draws as it does.
 */
@API(status = INTERNAL)
public final class Bridge {
  private record Split(int from, int at, int to) {}

  private static final int MOST_KNOTS = 32;

  /** A step with no variance keeps this share of an average one, or rounding would be its shock. */
  private static final double LEAST_WEIGHT = 0.02;

  private final List<Split> splits;

  /** The steps taken by each knot, rising from 0. */
  private final int[] knots;

  /** The motion's time after each step. It stays at 0 over the steps that have passed. */
  private final double[] clock;

  private final int first;

  private Bridge(List<Split> splits, double[] clock, int first) {
    this.splits = splits;
    this.clock = clock;
    this.first = first;
    knots =
        IntStream.concat(IntStream.of(0, clock.length - 1), splits.stream().mapToInt(Split::at))
            .sorted()
            .toArray();
  }

  /** Every step counts as one unit of time. */
  public Bridge(TimeGrid grid) {
    this(grid, MOST_KNOTS);
  }

  /** With a knot at every step. It costs more, and has less noise where the payoff reads little. */
  static Bridge whole(TimeGrid grid) {
    return new Bridge(grid, grid.steps());
  }

  private Bridge(TimeGrid grid, int knots) {
    this(splits(grid, knots), IntStream.rangeClosed(0, grid.steps()).asDoubleStream().toArray(), 0);
  }

  /**
   * Every step counts by its variance, on a grid as some time has left it. What the steps that have
   * passed would have added is then spread over the rest, so a path ends where it would have.
   *
   * @param smiles those for which the grid was cut, whose variance at the money counts
   */
  public static Bridge byVariance(VarianceModel smiles, TimeGrid grid, TimeGrid aged) {
    DoubleUnaryOperator variance = t -> t > 0 ? smiles.totalVariance(0, t) : 0;
    double average = variance.applyAsDouble(grid.end()) / grid.steps();
    double[] clock = new double[grid.steps() + 1];
    for (int step = 0, at = aged.passed(); step < aged.steps(); step++, at++) {
      double from = aged.elapsed() + aged.edge(step);
      double to = aged.elapsed() + aged.edge(step + 1);
      clock[at + 1] =
          clock[at]
              + Math.max(0, variance.applyAsDouble(to) - variance.applyAsDouble(from)) / average
              + LEAST_WEIGHT * (aged.edge(step + 1) - aged.edge(step)) / aged.usualLength(step);
    }
    return new Bridge(splits(grid, MOST_KNOTS), clock, aged.passed());
  }

  private static List<Split> splits(TimeGrid grid, int knots) {
    List<Split> splits = new ArrayList<>();
    Deque<int[]> gaps = new ArrayDeque<>(List.<int[]>of(new int[] {0, grid.steps()}));
    while (!gaps.isEmpty() && splits.size() + 1 < knots) {
      int from = gaps.getFirst()[0];
      int to = gaps.removeFirst()[1];
      int at =
          IntStream.range(0, grid.periods())
              .map(grid::stop)
              .filter(stop -> stop > from && stop < to)
              .boxed()
              .min(Comparator.comparingInt(stop -> Math.abs(2 * stop - from - to)))
              .orElse((from + to) / 2);
      if (at > from) {
        splits.add(new Split(from, at, to));
        gaps.addAll(List.of(new int[] {from, at}, new int[] {at, to}));
      }
    }
    return splits;
  }

  int knot(int index) {
    return knots[index];
  }

  /** The first step that has not passed. */
  int first() {
    return first;
  }

  /** The motion's time between two edges of steps. */
  double between(int from, int to) {
    return clock[to] - clock[from];
  }

  /** A row for each knot of one of several motions, whose Sobol dimensions take turns. */
  float[][] draw(long seed, int motion, int motions, int firstPath, int width) {
    float[][] levels = new float[knots.length][width];
    double[] normals = new double[width];
    ScrambledSobol.normals(seed, motion, firstPath, normals);
    scale(normals, Math.sqrt(clock[clock.length - 1]), levels[knots.length - 1]);
    int dimension = motion;
    for (Split split : splits) {
      dimension += motions;
      if (split.at > first) {
        double share = between(split.from, split.at) / between(split.from, split.to);
        float[] level = levels[Arrays.binarySearch(knots, split.at)];
        ScrambledSobol.normals(seed, dimension, firstPath, normals);
        scale(normals, Math.sqrt(share * between(split.at, split.to)), level);
        Rows.add((float) (1 - share), levels[Arrays.binarySearch(knots, split.from)], level);
        Rows.add((float) share, levels[Arrays.binarySearch(knots, split.to)], level);
      }
    }
    return levels;
  }

  private static void scale(double[] normals, double deviation, float[] row) {
    for (int path = 0; path < row.length; path++) {
      row[path] = (float) (deviation * normals[path]);
    }
  }
}
