package volxl.grid;

import java.util.Optional;
import java.util.stream.IntStream;
import volxl.product.Payoff;
import volxl.product.Stepped;
import volxl.product.Stepped.Watch;
import volxl.surface.VolSurface;

/**
 * What a mesh's levels mean. They are forwards to the payoff's expiry, which do not drift, and
 * which leave its last levels in place in every scenario. If a level is watched they are spots, so
 * that it can stay on a node.
 */
record Frame(VolSurface market, double expiry, double lastForward, Optional<Watch> watch) {
  static Frame of(Payoff payoff, VolSurface market) {
    double expiry = expiry(payoff);
    return new Frame(market, expiry, market.forwards().forward(expiry), watch(payoff));
  }

  static double expiry(Payoff payoff) {
    return payoff.times().get(payoff.times().size() - 1);
  }

  static Optional<Watch> watch(Payoff payoff) {
    return payoff instanceof Stepped stepped
        ? IntStream.range(0, stepped.states())
            .mapToObj(stepped::watch)
            .flatMap(Optional::stream)
            .findFirst()
        : Optional.empty();
  }

  /** The log of the spot at a time, less the mesh's log level. */
  double offset(double t) {
    return watch.isPresent() ? 0 : Math.log(market.forwards().forward(t) / lastForward);
  }

  /** The log level at which the spot is at its forward. */
  double forward(double t) {
    return Math.log(watch.isPresent() ? market.forwards().forward(t) : lastForward);
  }

  /** The total variance at the money. */
  double variance(double t) {
    return market.model().totalVariance(0, t);
  }
}
