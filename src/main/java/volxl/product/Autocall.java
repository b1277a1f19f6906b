package volxl.product;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.product.Stepped.Outcome;

/**
 * A note of 1. The first fixing at or above its trigger repays it. Otherwise it repays 1 at expiry,
 * or the spot's ratio to the initial level if that is below the barrier. Its state is the number of
 * coupons in memory.
 *
 * @param gates of each fixing: the coupon's barrier if there is one, and the trigger if it may call
 */
record Autocall(List<List<Gate>> gates, Coupons coupons, List<Gate> gatesAtExpiry)
    implements Stepwise {
  /** The triggers are those of the last so many fixings; the earlier ones cannot call. */
  static Autocall of(int fixings, List<Double> triggers, Coupons coupons, double barrier) {
    Require.whole("trigger", triggers.size(), 1, fixings);
    triggers.forEach(trigger -> Ratios.require("trigger", trigger));
    if (Ratios.require("barrier", barrier) > Collections.max(triggers)) {
      throw InputException.outOfRange("barrier", barrier, "must not be above the trigger");
    }
    int firstCall = fixings - triggers.size();
    List<List<Gate>> gates = new ArrayList<>();
    for (int fixing = 0; fixing < fixings; fixing++) {
      DoubleStream trigger =
          fixing < firstCall
              ? DoubleStream.empty()
              : DoubleStream.of(triggers.get(fixing - firstCall));
      gates.add(
          DoubleStream.concat(coupons.barrier().stream(), trigger)
              .mapToObj(Gate::atOrAbove)
              .toList());
    }
    return new Autocall(List.copyOf(gates), coupons, List.of(Gate.atOrAbove(barrier)));
  }

  static Autocall of(Terms terms) {
    int fixings = terms.life().fixings().size();
    int callable = fixings - terms.fixingIndex("first_call");
    List<Double> triggers = terms.numbers("trigger");
    terms.require(
        triggers.size() == 1 || triggers.size() == fixings || triggers.size() == callable,
        "trigger",
        Text.format(
            "lists %d ratios; give one, or one for each of the %d fixings%s",
            triggers.size(),
            fixings,
            callable < fixings ? " or the " + callable + " that may call" : ""));
    return of(
        fixings,
        triggers.size() == 1
            ? Collections.nCopies(callable, triggers.get(0))
            : triggers.subList(triggers.size() - callable, triggers.size()),
        new Coupons(
            terms.number("coupon"), terms.optionalNumber("coupon_barrier"), terms.flag("memory")),
        terms.number("barrier"));
  }

  @Override
  public boolean isRelative() {
    return true;
  }

  @Override
  public int states() {
    return coupons.memory() ? gates.size() + 1 : 1;
  }

  @Override
  public List<Gate> gates(int fixing) {
    return gates.get(fixing);
  }

  @Override
  public Outcome fix(int fixing, int missed, int passed) {
    if (coupons.barrier().isEmpty()) {
      boolean called = passed != 0;
      return new Outcome(
          called ? 1 + coupons.amount() * (fixing + 1) : 0, called ? Stepped.ENDED : 0);
    }
    boolean pays = (passed & 1) != 0;
    boolean called = (passed & 2) != 0;
    int remembered = pays || !coupons.memory() ? 0 : Math.min(missed + 1, gates.size());
    return new Outcome(
        (pays ? coupons.amount() * (missed + 1) : 0) + (called ? 1 : 0),
        called ? Stepped.ENDED : remembered);
  }

  @Override
  public double atExpiry(int state, int passed, double ratio) {
    return passed != 0 ? 1 : ratio;
  }
}
