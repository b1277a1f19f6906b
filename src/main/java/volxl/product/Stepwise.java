package volxl.product;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import volxl.product.Stepped.Outcome;
import volxl.product.Stepped.Watch;

/**
 * Rules under which each fixing moves a product between a few states, by the gates that it passes.
 * They alone decide a trade's past, its value on a path, and its steps on a grid. Levels are ratios
 * to the initial level if the rules are relative. Bit i of {@code passed} stands for gate i.
 */
non-sealed interface Stepwise extends Rules {
  /** A level that a spot at or above it passes. */
  record Gate(double level, double log) {
    /** A close that equals a ratio times the initial level must not miss it by rounding. */
    private static final double ROUNDING = 1e-12;

    private Gate(double level) {
      this(level, Math.log(level));
    }

    static Gate atOrAbove(double level) {
      return new Gate(level * (1 - ROUNDING));
    }

    static Gate above(double level) {
      return new Gate(level * (1 + ROUNDING));
    }

    static int passed(List<Gate> gates, double level) {
      int passed = 0;
      for (int gate = 0; gate < gates.size(); gate++) {
        passed |= level >= gates.get(gate).level ? 1 << gate : 0;
      }
      return passed;
    }
  }

  default int states() {
    return 1;
  }

  default List<Gate> gates(int fixing) {
    return List.of();
  }

  default Outcome fix(int fixing, int state, int passed) {
    return new Outcome(0, state);
  }

  /** Whether later fixings can still change anything. */
  default boolean needsFixings(int state) {
    return state != Stepped.ENDED;
  }

  default Optional<Watch> watch(int state) {
    return Optional.empty();
  }

  default List<Gate> gatesAtExpiry() {
    return List.of();
  }

  /** The levels at which the amount at expiry bends. */
  default List<Double> kinks() {
    return List.of();
  }

  double atExpiry(int state, int passed, double level);

  /** The amount at expiry, if no spot can change it any more. */
  default OptionalDouble certain(int state) {
    return OptionalDouble.empty();
  }
}
