package volxl.product;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import volxl.product.Stepped.Outcome;
import volxl.product.Stepwise.Gate;

/**
 * What is left of a trade under {@link Stepwise} rules, on a path.
 *
 * <p>For the Greeks a path spreads each jump over a band. Here that is one random shift of all the
 * gates together, whose distribution is {@link Path#reached}. A gate within the band cuts the range
 * of shifts in two, and each part goes its own way, so the work grows only with the cuts.
 *
 * @param spot today's, from which the clearance is measured
 */
record StepwisePayoff(Stepwise rules, Schedule schedule, Progress progress, double spot)
    implements Payoff {
  @Override
  public List<Double> times() {
    return schedule.times();
  }

  @Override
  public double value(Path path) {
    if (rules instanceof Barrier barrier
        && progress.state() == Barrier.CLEAR
        && (barrier.continuous() || schedule.fixings() > 0)) {
      return path.discount(schedule.last()) * barrier.atExpiry(path, schedule);
    }
    return fixingByFixing(path);
  }

  double fixingByFixing(Path path) {
    double logUnit =
        schedule.startsAhead() ? path.logGrowth(0) : Math.log(progress.initial() / path.start());
    return walk(
        path, logUnit, 0, progress.state(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The value from a step on, for shifts in (low, high]. The step after the fixings is expiry. */
  private double walk(
      Path path, double logUnit, int from, int firstState, double low, double high) {
    double weight = path.reached(high) - path.reached(low);
    double value = 0;
    int state = firstState;
    for (int step = from; state != Stepped.ENDED; step++) {
      boolean expiry = step == schedule.fixings();
      int index = expiry ? schedule.last() : schedule.first() + step;
      List<Gate> gates = expiry ? rules.gatesAtExpiry() : rules.gates(progress.fixed() + step);
      double logLevel = path.logGrowth(index) - logUnit;
      int passed = 0;
      for (int gate = 0; gate < gates.size(); gate++) {
        double distance = logLevel - gates.get(gate).log();
        double share = distance >= high ? 1 : distance <= low ? 0 : path.reached(distance);
        if (share != 0 && share != 1) {
          return value
              + walk(path, logUnit, step, state, low, distance)
              + walk(path, logUnit, step, state, distance, high);
        }
        passed |= (int) share << gate;
      }
      Outcome outcome =
          expiry
              ? new Outcome(rules.atExpiry(state, passed, Math.exp(logLevel)), Stepped.ENDED)
              : rules.fix(progress.fixed() + step, state, passed);
      value += weight * path.discount(index) * outcome.cash();
      state = outcome.next();
    }
    return value;
  }

  @Override
  public double clearance() {
    double logLevel = schedule.startsAhead() ? 0 : Math.log(spot / progress.initial());
    DoubleStream gates =
        IntStream.range(0, schedule.fixings())
            .boxed()
            .flatMap(step -> rules.gates(progress.fixed() + step).stream())
            .mapToDouble(Gate::log);
    DoubleStream watched =
        progress.watch(rules).stream().mapToDouble(watch -> Math.log(watch.level()));
    return DoubleStream.concat(gates, watched)
        .filter(Double::isFinite)
        .map(log -> Math.abs(log - logLevel))
        .min()
        .orElse(0);
  }
}
