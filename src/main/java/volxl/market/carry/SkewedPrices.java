package volxl.market.carry;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import volxl.american.Dividend;
import volxl.american.Underlying;
import volxl.numerics.OptionType;

/**
 * Options of one expiry under Dupire's local vol, by implicit finite differences. The error is
 * proportional to the time step, so two step sizes are extrapolated.
 *
 * <p>The stock is the worth of its cash dividends until expiry, plus a scale times a level. The
 * level starts at 1, has no drift, and does not jump on an ex-date; the grid is even in its log.
 */
final class SkewedPrices {
  /** What is priced. */
  record Option(double strike, OptionType type, boolean american) {}

  /**
   * The grid, in at-the-money deviations. It reaches further down, where a skew's vols are high.
   */
  private static final int NODES_IN_A_DEVIATION = 24;

  private static final int BELOW = 7 * NODES_IN_A_DEVIATION;
  private static final int NODES = BELOW + 5 * NODES_IN_A_DEVIATION + 1;

  /** Drift sharpens the exercise boundary, so it takes this many for each half deviation of it. */
  private static final int FEWEST_STEPS = 80;

  private static final int MOST_STEPS = 400;

  /** Smiles that are fitted one by one may cross, or lose their convexity, in the wings. */
  private static final double LEAST_FORWARD_VARIANCE = 0.05;

  private static final double LEAST_CONVEXITY = 0.1;

  /** Long enough before an ex-date for the dividend not to have fallen. */
  private static final double INSTANT = 1e-8;

  private final Underlying stock;
  private final double life;
  private final List<SmoothSmile> smiles;
  private final List<Option> options;
  private final double spacing;
  private final double[] levels = new double[NODES];

  /** Total variance by smile, after a row of zeros for today, at each node's log as a moneyness. */
  private final double[][] variances;

  private SkewedPrices(Underlying stock, List<SmoothSmile> smiles, List<Option> options) {
    this.stock = stock;
    this.options = options;
    this.smiles = smiles;
    life = smiles.get(smiles.size() - 1).t();
    spacing = smiles.get(smiles.size() - 1).deviation() / NODES_IN_A_DEVIATION;
    Arrays.setAll(levels, node -> Math.exp(logLevel(node)));
    variances = new double[smiles.size() + 1][NODES];
    for (int index = 0; index < smiles.size(); index++) {
      SmoothSmile each = smiles.get(index);
      Arrays.setAll(variances[index + 1], node -> each.variance(logLevel(node)));
    }
  }

  /** Today's prices of options that expire with the last of the smiles. */
  static double[] of(Underlying stock, List<SmoothSmile> smiles, List<Option> options) {
    SkewedPrices grid = new SkewedPrices(stock, smiles, options);
    double[] coarse = grid.rollBack(1);
    double[] prices = grid.rollBack(2);
    Arrays.setAll(prices, index -> 2 * prices[index] - coarse[index]);
    return prices;
  }

  private double logLevel(int node) {
    return (node - BELOW) * spacing;
  }

  private double scale(double t) {
    return stock.forward(life) / stock.growth(life) * stock.growth(t);
  }

  private double[] rollBack(int refinement) {
    double drift = Math.log(stock.growth(life)) / smiles.get(smiles.size() - 1).deviation();
    double pace = Math.min(MOST_STEPS, FEWEST_STEPS * Math.max(1, 2 * Math.abs(drift))) / life;
    double[][] values = new double[NODES][options.size()];
    exercise(values, life, true);
    for (int smile = smiles.size() - 1; smile >= 0; smile--) {
      double to = smiles.get(smile).t();
      for (double from : stops(start(smile), to).descendingSet()) {
        exercise(values, to - INSTANT, false);
        int steps = refinement * (int) Math.ceil(pace * (to - from));
        double length = (to - from) / steps;
        for (int step = steps - 1; step >= 0; step--) {
          hold(values, smile, from + (step + 0.5) * length, length);
          exercise(values, from + step * length, false);
        }
        to = from;
      }
    }
    return values[BELOW];
  }

  private double start(int smile) {
    return smile == 0 ? 0 : smiles.get(smile - 1).t();
  }

  /** The first time, and the ex-dates between the two. */
  private NavigableSet<Double> stops(double from, double to) {
    NavigableSet<Double> stops = new TreeSet<>(List.of(from));
    stock.dividends().stream().map(Dividend::t).forEach(stops::add);
    return stops.subSet(from, true, to, false);
  }

  /** Raises the values, which are discounted to today, to what exercise pays at t. */
  private void exercise(double[][] values, double t, boolean atExpiry) {
    double discount = stock.discount(t);
    double scale = scale(t);
    double cash = stock.forward(t) - scale;
    double[] signs = new double[options.size()];
    double[] costs = new double[options.size()];
    for (int index = 0; index < signs.length; index++) {
      Option option = options.get(index);
      double sign = option.type == OptionType.CALL ? discount : -discount;
      signs[index] = atExpiry || option.american ? sign : 0;
      costs[index] = option.strike - cash;
    }
    for (int node = 0; node < NODES; node++) {
      double level = scale * levels[node];
      double[] row = values[node];
      for (int index = 0; index < row.length; index++) {
        double payoff = signs[index] * (level - costs[index]);
        row[index] = payoff > row[index] ? payoff : row[index];
      }
    }
  }

  /** One step back, which keeps a straight line in the level as it is, and so parity exact. */
  private void hold(double[][] values, int smile, double t, double length) {
    double ratio = Math.exp(spacing);
    double[] upper = new double[NODES];
    double exposed = scale(t) / stock.forward(t);
    for (int node = 1; node < NODES - 1; node++) {
      double moneyness = exposed * levels[node] + 1 - exposed;
      double gearing = moneyness / (exposed * levels[node]);
      int nearest = BELOW + (int) Math.round(Math.log(moneyness) / spacing);
      double variance = gearing * gearing * localVariance(smile, t, nearest);
      double up = variance * length / (spacing * spacing * (1 + ratio));
      double down = up * ratio;
      double pivot = 1 / (1 + up + down - down * upper[node - 1]);
      upper[node] = up * pivot;
      combine(values[node], pivot, values[node - 1], down * pivot);
    }
    for (int node = NODES - 2; node > 0; node--) {
      combine(values[node], 1, values[node + 1], upper[node]);
    }
  }

  private static void combine(double[] values, double weight, double[] other, double otherWeight) {
    for (int index = 0; index < values.length; index++) {
      values[index] = weight * values[index] + otherWeight * other[index];
    }
  }

  /** Dupire's formula, with total variance linear in time from the smile before. */
  private double localVariance(int smile, double t, int node) {
    double[] before = variances[smile];
    double[] after = variances[smile + 1];
    double span = smiles.get(smile).t() - start(smile);
    double share = (t - start(smile)) / span;
    double below = before[node - 1] + share * (after[node - 1] - before[node - 1]);
    double here = before[node] + share * (after[node] - before[node]);
    double above = before[node + 1] + share * (after[node + 1] - before[node + 1]);
    double slope = (above - below) / (2 * spacing);
    double tilt = 1 - logLevel(node) * slope / (2 * here);
    double convexity =
        tilt * tilt
            - slope * slope * (1 / here + 0.25) / 4
            + (above + below - 2 * here) / (2 * spacing * spacing);
    double forward =
        Math.max(
            (after[node] - before[node]) / span,
            LEAST_FORWARD_VARIANCE * after[node] / smiles.get(smile).t());
    return forward / Math.max(convexity, LEAST_CONVEXITY);
  }
}
