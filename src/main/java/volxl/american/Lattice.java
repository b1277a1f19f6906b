package volxl.american;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import volxl.numerics.OptionType;

/**
 * Explicit finite differences for the options of one expiry, under any curves and cash dividends.
 *
 * <p>Levels are the stock over its growth, and values are discounted to today. Levels then have no
 * drift, and the curves enter only what exercise pays. The life is cut into stages at each ex-date,
 * and near today, where the grid can be narrower and finer. The error is proportional to the time
 * step, so two lattices, one with four times the steps, are extrapolated.
 */
final class Lattice {
  /** The grid reaches so many deviations each way; and further, up to a limit, for a far strike. */
  private static final double REACH = 4.5;

  private static final double FURTHEST_REACH = 9;
  private static final double LEAST_DEVIATION = 1e-7;
  private static final int REFINEMENT = 4;

  /** Dividends can take the stock to zero, where a log cannot go. */
  private static final double LOWEST_SHARE = 0.02;

  /**
   * A stretch of time with no ex-date inside it.
   *
   * @param grain the time step that sets the spacing of the levels
   * @param paid the dividends before it, as levels
   * @param drop the dividend at its end, as a level
   * @param cash the worth today of 1, at each step from its start to its end
   * @param stock the worth today of the stock at a level of 1, at the same steps
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Stage(
      double from,
      double to,
      double grain,
      double paid,
      double drop,
      double[] cash,
      double[] stock) {
    int steps() {
      return cash.length - 1;
    }
  }

  private final double spot;
  private final boolean followsSpot;
  private final List<Stage> coarse;
  private final List<Stage> fine;

  Lattice(Underlying underlying, double t, Grid grid) {
    followsSpot = grid.followsSpot();
    spot = underlying.spot();
    NavigableMap<Double, Double> drops = new TreeMap<>();
    drops.put(t, 0.0);
    for (Dividend dividend : underlying.dividends()) {
      if (dividend.fallsBy(t) && dividend.amount() > 0) {
        double time = Math.min(t, dividend.t());
        drops.merge(time, dividend.amount() / underlying.growth(time), Double::sum);
      }
    }
    for (int cut = 1; cut <= grid.cuts(); cut++) {
      double time = t / Math.pow(4, cut);
      if (drops.subMap(time / 2, 2 * time).isEmpty()) {
        drops.put(time, 0.0);
      }
    }
    coarse = stages(underlying, drops, grid.steps(), 1);
    fine = stages(underlying, drops, grid.steps(), REFINEMENT);
  }

  private static List<Stage> stages(
      Underlying underlying, NavigableMap<Double, Double> drops, int steps, int refinement) {
    List<Stage> stages = new ArrayList<>();
    double life = drops.lastKey();
    double from = 0;
    double paid = 0;
    for (var drop : drops.entrySet()) {
      double to = drop.getKey();
      double usual = Math.min(life * Math.pow(to / life, 0.75) / steps, 4 * to / steps);
      int count = refinement * Math.max(1, (int) Math.ceil((to - from) / usual - 1e-6));
      double[] cash = new double[count + 1];
      double[] stock = new double[count + 1];
      for (int step = 0; step <= count; step++) {
        double time = step == count ? to : from + (to - from) * step / count;
        cash[step] = underlying.discount(time);
        stock[step] = cash[step] * underlying.growth(time);
      }
      double grain = Math.max((to - from) / count, usual / refinement / 16);
      stages.add(new Stage(from, to, grain, paid, drop.getValue(), cash, stock));
      from = to;
      paid += drop.getValue();
    }
    return stages;
  }

  /** False if, at every level and time, a contract to trade at expiry is worth more. */
  boolean mayBeExercised(OptionType type) {
    Stage last = fine.get(fine.size() - 1);
    double sign = sign(type);
    for (Stage stage : fine) {
      if (type == OptionType.CALL && stage.drop > 0) {
        return true;
      }
      for (int step = 0; step <= stage.steps(); step++) {
        if (sign * (stage.stock[step] - last.stock[last.steps()]) > 1e-12
            || sign * (stage.cash[step] - last.cash[last.steps()]) < -1e-12) {
          return true;
        }
      }
    }
    return false;
  }

  /** The option's value as a function of the spot, near today's. */
  DoubleUnaryOperator value(double strike, OptionType type, double vol, boolean american) {
    double floored = Math.max(vol, LEAST_DEVIATION / Math.sqrt(fine.get(fine.size() - 1).to));
    DoubleUnaryOperator rough = rollBack(coarse, strike, type, floored, american);
    DoubleUnaryOperator close = rollBack(fine, strike, type, floored, american);
    return level ->
        Math.max(
            (REFINEMENT * close.applyAsDouble(level) - rough.applyAsDouble(level))
                / (REFINEMENT - 1),
            american ? type.intrinsic(level, strike) : 0);
  }

  /** A change of spot that spans the levels of today, for derivatives. */
  double step(double vol) {
    return spot * Math.min(0.01, spacing(coarse.get(0), vol));
  }

  /** A sixth of the chance goes to each neighbour, which makes the step exact to fourth order. */
  private static double spacing(Stage stage, double vol) {
    return vol * Math.sqrt(3 * stage.grain);
  }

  private DoubleUnaryOperator rollBack(
      List<Stage> stages, double strike, OptionType type, double vol, boolean american) {
    double sign = sign(type);
    Stage last = stages.get(stages.size() - 1);
    double strikeLevel = strike * last.cash[last.steps()] / last.stock[last.steps()];
    double away =
        Math.log((strikeLevel + last.paid + last.drop) / spot) / (vol * Math.sqrt(last.to));
    Layer later = null;
    for (int index = stages.size() - 1; index >= 0; index--) {
      Stage stage = stages.get(index);
      int steps = stage.steps();
      double slope = sign * stage.stock[steps];
      double cost = sign * stage.cash[steps] * strike;
      // A level on the payoff's kink keeps the price smooth in the vol.
      double anchor =
          later == null ? strikeLevel + stage.drop : followsSpot ? spot - stage.paid : strikeLevel;
      Layer layer =
          layer(stage, vol, away, anchor, new AtEnd(later, stage.drop, slope, cost, american));
      double chance = layer.chanceOfMoving(vol * vol * (stage.to - stage.from) / steps);
      for (int step = steps - 1; step >= 0; step--) {
        layer.hold(chance);
        if (american && step > 0) {
          layer.exercise(sign * stage.stock[step], sign * stage.cash[step] * strike);
        }
      }
      later = layer;
    }
    return new AtEnd(later, 0, sign, sign * strike, american);
  }

  /** The value just before a drop, from the layer after it; exercise pays slope * level - cost. */
  private record AtEnd(
      @Nullable Layer later, double drop, double slope, double cost, boolean american)
      implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double level) {
      double after = level > drop ? level - drop : 0;
      double held = later == null ? Math.max(slope * after - cost, 0) : later.at(after);
      double payoff = slope * (slope > 0 ? level : after) - cost;
      return american && payoff > held && payoff > 0 ? payoff : held;
    }
  }

  private Layer layer(
      Stage stage, double vol, double away, double anchor, DoubleUnaryOperator atEnd) {
    double deviation = vol * Math.sqrt(stage.to);
    double centre = spot - stage.paid;
    double fall = Math.exp(-deviation * reach(-away, deviation));
    double lowest = Math.max(spot * fall - stage.paid, LOWEST_SHARE * centre * fall);
    double highest = spot * Math.exp(deviation * reach(away, deviation)) - stage.paid;
    double spacing = spacing(stage, vol);
    // A stock that is nearly all paid out has a far wider range, for its size.
    spacing *= Math.max(1, Math.log(highest / lowest) / (deviation * 10 * REACH));
    centre = anchor * Math.exp(spacing * Math.rint(Math.log(centre / anchor) / spacing));
    int below = (int) Math.ceil(Math.log(centre / lowest) / spacing);
    int above = (int) Math.ceil(Math.log(highest / centre) / spacing);
    return new Layer(centre, spacing, Math.max(below, 3), Math.max(above, 3), atEnd);
  }

  private static double reach(double strike, double deviation) {
    return Math.max(REACH, Math.min(FURTHEST_REACH, strike + 2)) + Math.min(deviation / 2, 3);
  }

  private static double sign(OptionType type) {
    return type == OptionType.CALL ? 1 : -1;
  }
}
