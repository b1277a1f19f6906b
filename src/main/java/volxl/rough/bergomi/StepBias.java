package volxl.rough.bergomi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import volxl.surface.StepVarianceCurve;

/**
 * An empirical bound, in vol, on the bias that the projected scheme's extrapolation leaves.
 *
 * <p>The extrapolation has two parts. One is that of a flat curve with the same variance: it falls
 * at the assumed rate, and little is left of it. The other comes from the curve's shape and falls
 * faster, so much of it is overshoot. They can cancel, so each is measured alone. Ups and downs
 * within a step, such as weekends, show in neither, and widen the first by their share.
 */
final class StepBias {
  /** What is left of the flat part has been seen to stay below it times this over the steps. */
  private static final double BIAS_STEPS = 12;

  /**
   * Above this H the error at the assumed rate fades, and one that falls faster is left. So ever
   * more of the extrapolation is overshoot, and at last all of it.
   */
  private static final double ROUGH_H = 0.11;

  private static final double GROWTH_IN_H = 20;
  private static final double WHOLE_OVERSHOOT = 1.2;

  private static final double OVERSHOOT = 0.7;
  private static final double WEIGHT_OF_UNEVEN_STEPS = 5;

  /** At any one strike the shape's part may happen to vanish while some bias is left. */
  private static final double LEAST_SHARE_OF_THE_LARGEST = 0.3;

  private static final double[] PROBE_DEVIATIONS = {-1, 0, 0.5, 1, 1.5};

  private record Parts(double flat, double shape) {}

  private final RoughPricer pricer;
  private final RoughBergomi model;
  private final SimulationSettings settings;
  private final double evenShareLeft;
  private final double flatShareLeft;
  private final Parts largest;

  StepBias(RoughPricer pricer, RoughBergomi model, SimulationSettings settings) {
    this.pricer = pricer;
    this.model = model;
    this.settings = settings;
    int steps = settings.steps();
    evenShareLeft = evenShareLeft(model, steps);
    flatShareLeft =
        evenShareLeft
            + WEIGHT_OF_UNEVEN_STEPS
                * new Pieces(model.curve(), model.t(), steps)
                    .unevenShare(steps / SimulationSettings.COARSENING);
    double[] probes =
        Arrays.stream(PROBE_DEVIATIONS)
            .map(z -> Math.exp(z * Math.sqrt(model.variance())))
            .toArray();
    largest =
        parts(pricer.run(model, settings, probes)).stream()
            .reduce(
                (one, other) ->
                    new Parts(Math.max(one.flat, other.flat), Math.max(one.shape, other.shape)))
            .orElseThrow();
  }

  /** Near the largest eta that is simulated, twice as much is left. */
  private static double evenShareLeft(RoughBergomi model, int steps) {
    double rough = BIAS_STEPS / steps;
    double smooth = rough * Math.exp(GROWTH_IN_H * (model.parameters().h() - ROUGH_H));
    return Math.max(
        rough * (1 + Math.pow(model.scaledEta() / RoughBergomi.MAX_SCALED_ETA, 4)),
        Math.min(WHOLE_OVERSHOOT, smooth));
  }

  /**
   * What a strike's own extrapolation shows above its noise; in the wings, more than the probes.
   */
  double beyondNoise(Estimate estimate) {
    return evenShareLeft
        * Math.max(0, Math.abs(estimate.extrapolation()) - estimate.standardError());
  }

  double acrossTheSmile() {
    return largest.flat + largest.shape;
  }

  double[] of(List<Estimate> estimates) {
    return parts(estimates).stream()
        .mapToDouble(
            own ->
                Math.max(own.flat, largest.flat)
                    + Math.max(own.shape, LEAST_SHARE_OF_THE_LARGEST * largest.shape))
        .toArray();
  }

  private List<Parts> parts(List<Estimate> estimates) {
    List<Estimate> flat =
        model.curve() instanceof StepVarianceCurve steps && steps.jumps().isEmpty()
            ? estimates
            : pricer.run(
                new RoughBergomi(
                    model.parameters(),
                    StepVarianceCurve.flat(model.variance() / model.t()),
                    model.t()),
                settings,
                estimates.stream().mapToDouble(Estimate::strike).toArray());
    return IntStream.range(0, estimates.size())
        .mapToObj(index -> parts(estimates.get(index), flat.get(index).extrapolation()))
        .toList();
  }

  /** A difference within the standard error is noise, which more steps would not remove. */
  private Parts parts(Estimate estimate, double flatExtrapolation) {
    double shape = OVERSHOOT * Math.abs(estimate.extrapolation() - flatExtrapolation);
    return new Parts(
        flatShareLeft * Math.abs(flatExtrapolation), Math.max(0, shape - estimate.standardError()));
  }
}
