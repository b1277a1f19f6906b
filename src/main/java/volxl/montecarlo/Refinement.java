package volxl.montecarlo;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;

/** Samples, with the paths and steps that were raised until each met the tolerance. */
record Refinement(PathSettings settings, List<Sample> samples) {
  private static final double STANDARD_ERRORS = 2.5;
  private static final int MOST_GROWTH_AT_ONCE = 16;

  /** A tail may look heavy only because few paths pay, so it gets this many to show otherwise. */
  private static final int PATHS_TO_JUDGE_A_TAIL = 1 << 19;

  /** Not even a heavy tail is taken to hide so many standard errors. */
  private static final double BEYOND_DOUBT = 100;

  /**
   * With no tolerance, it is one run.
   *
   * @throws InputException if the tolerance cannot be met within the limits, or cannot be checked
   */
  static Refinement of(PathSettings first, Function<PathSettings, List<Sample>> run) {
    PathSettings settings = first;
    while (true) {
      List<Sample> samples = run.apply(settings);
      double tolerance = settings.tolerance();
      Sample worst = Collections.max(samples, Comparator.comparingDouble(Refinement::error));
      if (samples.stream()
          .anyMatch(one -> one.isHeavyTailed() && BEYOND_DOUBT * one.standardError() > tolerance)) {
        settings = forATail(settings);
      } else if (error(worst) > tolerance) {
        settings = finer(settings, worst);
      } else {
        return new Refinement(settings, samples);
      }
    }
  }

  private static double error(Sample sample) {
    return sample.stepBias() + STANDARD_ERRORS * sample.standardError();
  }

  private static PathSettings forATail(PathSettings settings) {
    if (settings.paths() >= PATHS_TO_JUDGE_A_TAIL
        || (long) PATHS_TO_JUDGE_A_TAIL * settings.steps() > PathSettings.MAX_PATH_STEPS) {
      throw InputException.outOfRange(
          Options.nameOf("tolerance"),
          settings.tolerance(),
          "cannot be checked: the payoff has a heavy tail, so that a few of "
              + settings.paths()
              + " paths carry much of its value. Cap the payoff or lower eta; or give paths instead,"
              + " and compare seeds");
    }
    return new PathSettings(
        PATHS_TO_JUDGE_A_TAIL, settings.steps(), settings.seed(), settings.tolerance());
  }

  private static PathSettings finer(PathSettings settings, Sample sample) {
    double tolerance = settings.tolerance();
    double room = tolerance - Math.min(sample.clearStepBias(), tolerance / 2);
    double shortfall = Math.pow(STANDARD_ERRORS * sample.standardError() / room, 2);
    boolean biased = sample.clearStepBias() > tolerance / 2;
    int steps = settings.steps() * (biased ? 2 : 1);
    int growth =
        biased
            ? 1
            : 2
                * Integer.highestOneBit(
                    (int) Math.max(1, Math.min(shortfall, MOST_GROWTH_AT_ONCE / 2.0)));
    double needed = settings.paths() * Math.max(growth, shortfall);
    if (steps > PathSettings.MAX_STEPS
        || needed > PathSettings.MAX_PATHS
        || needed * steps > PathSettings.MAX_PATH_STEPS) {
      throw InputException.outOfRange(
          Options.nameOf("tolerance"),
          tolerance,
          Text.format(
              "cannot be met within the limits on paths and steps: %d paths and %d steps give a"
                  + " standard error of %s and a step bias of %s",
              settings.paths(),
              settings.steps(),
              Text.number(sample.standardError(), 2),
              Text.number(sample.stepBias(), 2)));
    }
    return new PathSettings(settings.paths() * growth, steps, settings.seed(), tolerance);
  }
}
