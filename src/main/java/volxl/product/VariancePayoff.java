package volxl.product;

import java.util.List;
import java.util.OptionalDouble;

/** The same payoff where it is an uncapped variance swap. */
record VariancePayoff(AccruingPayoff payoff) implements LinearInVariance {
  @Override
  public List<Double> times() {
    return payoff.times();
  }

  @Override
  public double value(Path path) {
    return payoff.value(path);
  }

  @Override
  public double quote(double mean) {
    return payoff.quote(mean);
  }

  @Override
  public int fixings() {
    return payoff.schedule().first() + payoff.schedule().fixings();
  }

  @Override
  public OptionalDouble lastFixing() {
    return payoff.schedule().startsAhead()
        ? OptionalDouble.empty()
        : OptionalDouble.of(payoff.progress().last());
  }

  @Override
  public double figure(double squaredReturns, double discount) {
    return quote(payoff.value(squaredReturns, discount));
  }
}
