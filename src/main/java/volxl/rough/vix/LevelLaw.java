package volxl.rough.vix;

import static volxl.rough.vix.LevelGrid.CELL_RULE;
import static volxl.rough.vix.LevelGrid.TERMS;

import java.util.Arrays;
import volxl.numerics.Normal;
import volxl.numerics.OptionType;

/**
 * The VIX within one scenario, where it rises with the level alone. A call is the integral, from
 * its strike up, of the chance that the VIX ends higher, and a put the reverse. Nothing cancels in
 * these, and their running sums serve every strike.
 */
final class LevelLaw {
  /** The level at which the VIX meets a strike; infinite if that lies beyond the grid. */
  record Crossing(double level, double logVixSlope) {}

  private final LevelGrid grid;
  private final double[] logVix;
  private final double[] slopes;
  private final double[] bends;

  /** By grid point, the options struck at the VIX there. */
  private final double[] calls;

  private final double[] puts;
  private final double mean;

  /** Takes each term's expected part of VIX squared. */
  LevelLaw(LevelGrid grid, double[] parts) {
    this.grid = grid;
    logVix = new double[grid.cells + 1];
    slopes = new double[logVix.length];
    bends = new double[logVix.length];
    calls = new double[logVix.length];
    puts = new double[logVix.length];
    for (int point = 0; point < logVix.length; point++) {
      tabulate(point, parts);
    }
    for (int cell = 0; cell < grid.cells; cell++) {
      integrate(cell);
    }
    for (int cell = grid.cells - 1; cell >= 0; cell--) {
      calls[cell] += calls[cell + 1];
    }
    mean = Math.exp(logVix[0]) + calls[0];
  }

  private void tabulate(int point, double[] parts) {
    double[] growth = grid.growth[point];
    double square = 0;
    double first = 0;
    double second = 0;
    for (int term = 0; term < TERMS; term++) {
      double part = parts[term] * growth[term];
      double loading = grid.loadings[term];
      square += part;
      first += part * loading;
      second += part * loading * loading;
    }
    logVix[point] = Math.log(square) / 2;
    slopes[point] = first / square / 2;
    bends[point] = second / square / 2 - 2 * slopes[point] * slopes[point];
  }

  private void integrate(int cell) {
    Quintic curve = curve(cell);
    puts[cell + 1] = puts[cell];
    for (int node = 0; node < CELL_RULE.size(); node++) {
      double rise =
          grid.step * CELL_RULE.weight(node) * rise(curve, grid.step * CELL_RULE.node(node));
      calls[cell] += rise * grid.above[cell * CELL_RULE.size() + node];
      puts[cell + 1] += rise * grid.below[cell * CELL_RULE.size() + node];
    }
  }

  private Quintic curve(int cell) {
    return Quintic.through(
        logVix[cell],
        slopes[cell],
        bends[cell],
        grid.step,
        logVix[cell + 1],
        slopes[cell + 1],
        bends[cell + 1]);
  }

  /** The derivative of the VIX in the level. */
  private static double rise(Quintic curve, double offset) {
    return Math.exp(curve.value(offset)) * Math.max(0, curve.slope(offset));
  }

  double mean() {
    return mean;
  }

  /** The log of the VIX at a level within the grid. */
  double logVixAt(double level) {
    int cell = (int) ((level - grid.level(0)) / grid.step);
    return curve(cell).value(level - grid.level(cell));
  }

  double option(double logStrike, OptionType type) {
    int cell = cellOf(logStrike);
    if (cell < 0 || cell == grid.cells) {
      return type.intrinsic(mean, Math.exp(logStrike));
    }
    Quintic curve = curve(cell);
    double kink = offsetAt(cell, curve, logStrike);
    boolean call = type == OptionType.CALL;
    double width = call ? grid.step - kink : kink;
    double value = call ? calls[cell + 1] : puts[cell];
    for (int node = 0; node < CELL_RULE.size(); node++) {
      double offset = (call ? kink : 0) + width * CELL_RULE.node(node);
      double level = grid.level(cell) + offset;
      value +=
          width * CELL_RULE.weight(node) * rise(curve, offset) * Normal.cdf(call ? -level : level);
    }
    return value;
  }

  Crossing crossing(double logStrike) {
    int cell = cellOf(logStrike);
    if (cell < 0 || cell == grid.cells) {
      return new Crossing(cell < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, 1);
    }
    Quintic curve = curve(cell);
    double offset = offsetAt(cell, curve, logStrike);
    return new Crossing(grid.level(cell) + offset, curve.slope(offset));
  }

  /** The last grid point at or below the strike; -1 if there is none. */
  private int cellOf(double logStrike) {
    int found = Arrays.binarySearch(logVix, logStrike);
    return found >= 0 ? found : -found - 2;
  }

  /** Newton's method from the chord, which it needs few steps to mend. */
  private double offsetAt(int cell, Quintic curve, double logStrike) {
    double rise = logVix[cell + 1] - logVix[cell];
    double offset = rise > 0 ? grid.step * (logStrike - logVix[cell]) / rise : 0;
    for (int iteration = 0; iteration < 3 && curve.slope(offset) > 0; iteration++) {
      double next = offset - (curve.value(offset) - logStrike) / curve.slope(offset);
      offset = Math.max(0, Math.min(grid.step, next));
    }
    return offset;
  }
}
