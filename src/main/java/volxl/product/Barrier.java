package volxl.product;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import volxl.core.Require;
import volxl.product.Stepped.Outcome;
import volxl.product.Stepped.Watch;

/**
 * An option that a spot at or beyond the barrier cancels, or brings to life.
 *
 * @param rebate paid at expiry in place of an option that is not alive
 * @param continuous whether every instant counts, and not the fixings alone
 */
record Barrier(
    Vanilla option, Knock knock, double level, double rebate, boolean continuous, Gate gate)
    implements Stepwise {
  static final int CLEAR = 0;
  private static final int TOUCHED = 1;

  Barrier(Vanilla option, Knock knock, double level, double rebate, boolean continuous) {
    this(
        option,
        knock,
        Require.positive("barrier", level),
        Require.nonNegative("rebate", rebate),
        continuous,
        knock.side() > 0 ? Gate.atOrAbove(level) : Gate.above(level));
  }

  static Barrier of(Terms terms) {
    Knock knock = terms.choice("knock", Knock.class);
    double level = terms.level("barrier");
    if (!terms.mayStartClearOf(knock, level)) {
      terms
          .knownInitial()
          .ifPresent(initial -> knock.requireClear(level, initial, terms.nameOfInitial()));
    }
    return new Barrier(
        Vanilla.european(terms),
        knock,
        level,
        terms.has("rebate") ? terms.amount("rebate") : 0,
        terms.life().continuous());
  }

  @Override
  public boolean isRelative() {
    return false;
  }

  @Override
  public int states() {
    return 2;
  }

  @Override
  public List<Gate> gates(int fixing) {
    return List.of(gate);
  }

  @Override
  public Outcome fix(int fixing, int state, int passed) {
    return new Outcome(0, (passed == 1) == (knock.side() > 0) ? touched() : state);
  }

  private int touched() {
    return knock.isIn() || rebate > 0 ? TOUCHED : Stepped.ENDED;
  }

  @Override
  public boolean needsFixings(int state) {
    return state == CLEAR;
  }

  @Override
  public Optional<Watch> watch(int state) {
    return continuous && state == CLEAR
        ? Optional.of(new Watch(level, knock.side(), touched()))
        : Optional.empty();
  }

  /**
   * The value at expiry of a barrier that is still clear, from the path's quick extremes. It equals
   * that of taking the fixings one by one.
   */
  double atExpiry(Path path, Schedule schedule) {
    double distance = Math.log(level / path.start());
    double touched =
        continuous
            ? path.touched(schedule.times().size(), distance, knock.side())
            : path.reached(
                knock.side() > 0
                    ? path.highest(schedule.fixings()) - distance
                    : distance - path.lowest(schedule.fixings()));
    double spot = path.spot(schedule.last());
    return touched * atExpiry(TOUCHED, 0, spot) + (1 - touched) * atExpiry(CLEAR, 0, spot);
  }

  @Override
  public List<Double> kinks() {
    return option.kinks();
  }

  @Override
  public double atExpiry(int state, int passed, double spot) {
    return (state == TOUCHED) == knock.isIn() ? option.atExpiry(0, 0, spot) : rebate;
  }

  @Override
  public OptionalDouble certain(int state) {
    return state == TOUCHED && !knock.isIn() ? OptionalDouble.of(rebate) : OptionalDouble.empty();
  }
}
