package volxl.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import volxl.product.Stepwise.Gate;

/** The same payoff once its initial level is known, so that its gates are levels of the spot. */
record SteppedPayoff(StepwisePayoff payoff) implements Stepped {
  @Override
  public List<Double> times() {
    return payoff.times();
  }

  @Override
  public double value(Path path) {
    return payoff.value(path);
  }

  @Override
  public double clearance() {
    return payoff.clearance();
  }

  @Override
  public int states() {
    return payoff.rules().states();
  }

  @Override
  public int firstState() {
    return payoff.progress().state();
  }

  @Override
  public List<Double> levels(int index) {
    Stepwise rules = payoff.rules();
    List<Double> levels = new ArrayList<>();
    if (payoff.schedule().isFixing(index)) {
      rules.gates(payoff.progress().fixed() + index).forEach(gate -> levels.add(gate.level()));
    }
    if (index == payoff.schedule().last()) {
      rules.gatesAtExpiry().forEach(gate -> levels.add(gate.level()));
      levels.addAll(rules.kinks());
    }
    return levels.stream()
        .filter(level -> level > 0)
        .map(level -> level * payoff.progress().initial())
        .sorted()
        .distinct()
        .toList();
  }

  @Override
  public Outcome at(int index, int state, double spot) {
    Stepwise rules = payoff.rules();
    int fixing = payoff.progress().fixed() + index;
    double level = spot / payoff.progress().initial();
    Outcome fixed =
        payoff.schedule().isFixing(index)
            ? rules.fix(fixing, state, Gate.passed(rules.gates(fixing), level))
            : new Outcome(0, state);
    if (index < payoff.schedule().last() || fixed.next() == ENDED) {
      return fixed;
    }
    double last = rules.atExpiry(fixed.next(), Gate.passed(rules.gatesAtExpiry(), level), level);
    return new Outcome(fixed.cash() + last, ENDED);
  }

  @Override
  public Optional<Watch> watch(int state) {
    return payoff.rules().watch(state);
  }
}
