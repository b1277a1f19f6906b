package volxl.rough.bergomi.paths;

import java.util.OptionalDouble;
import java.util.function.IntFunction;
import volxl.montecarlo.Dynamics;

/** Rough Bergomi on one grid, with or without a leverage function. */
record RoughDynamics(
    RoughSteps steps, RoughWalk.Deviations deviations, IntFunction<OptionalDouble> means)
    implements Dynamics {
  @Override
  public int motions() {
    return RoughWalk.MOTIONS;
  }

  @Override
  public OptionalDouble meanVariance(int taken) {
    return means.apply(taken);
  }

  @Override
  public Walk start(int width) {
    return new RoughWalk(steps, deviations, width);
  }
}
