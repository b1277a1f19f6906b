package volxl.rough.bergomi;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Text;
import volxl.core.Workers;

/** Rough Bergomi vols and their errors, for lists of strikes over the forward. */
@API(status = STABLE)
public final class RoughPricer {
  /** Supplies simulations, perhaps from a cache. */
  @FunctionalInterface
  public interface Simulator {
    /** The paths of this model with these settings. */
    Simulation of(RoughBergomi model, SimulationSettings settings);
  }

  /**
   * An estimate and its bias.
   *
   * @param estimate with its standard error
   * @param stepBias a bound, in vol, on its distance from continuous time. The projected scheme
   *     needs 32 steps for it to hold
   */
  public record Detail(Estimate estimate, double stepBias) {}

  private static final double STANDARD_ERRORS = 2.5;

  /** The most of a tolerance that the step bias may take. */
  private static final double BIAS_SHARE = 0.6;

  private static final int MOST_STEPS_TO_REFINE = 256;
  private static final long MOST_PATH_STEPS_TO_REFINE = 1L << 31;

  private final Workers workers;
  private final Simulator simulator;

  /** Simulates afresh for each call. */
  public RoughPricer(Workers workers) {
    this(workers, (model, settings) -> new Simulation(model, settings, workers));
  }

  /** Takes its simulations from a cache. They are internal, so most callers want the other form. */
  public RoughPricer(Workers workers, Simulator simulator) {
    this.workers = workers;
    this.simulator = simulator;
  }

  /**
   * One for each strike over the forward. An estimate that cannot meet the tolerance within the
   * limits is marked as not reliable.
   *
   * @throws InputException if a strike is not positive, or the step bias near the money cannot be
   *     brought within the tolerance
   */
  public List<Estimate> estimates(RoughBergomi model, Accuracy accuracy, double... strikes) {

    return Double.isInfinite(accuracy.tolerance())
        ? run(model, accuracy.settings(), strikes)
        : within(accuracy.tolerance(), model, accuracy.settings(), strikes);
  }

  /** The middle of the smile picks the steps, and a far strike with a larger bias takes more. */
  private List<Estimate> within(
      double tolerance, RoughBergomi model, SimulationSettings settings, double[] strikes) {
    StepBias bias = new StepBias(this, model, settings);
    boolean finest = settings.steps() >= MOST_STEPS_TO_REFINE;
    if (bias.acrossTheSmile() > BIAS_SHARE * tolerance) {
      if (finest) {
        throw InputException.outOfRange(
            Options.nameOf("tolerance"),
            tolerance,
            "cannot be met for these parameters: the step bias may be "
                + Text.number(bias.acrossTheSmile(), 2));
      }
      return within(tolerance, model, finer(settings), strikes);
    }
    double wantedError = (tolerance - bias.acrossTheSmile()) / STANDARD_ERRORS;
    List<Estimate> estimates = refine(model, settings, wantedError, strikes);
    int[] biased =
        IntStream.range(0, strikes.length)
            .filter(index -> isBiased(estimates.get(index), bias, tolerance))
            .toArray();
    if (biased.length > 0) {
      double[] far = Arrays.stream(biased).mapToDouble(index -> strikes[index]).toArray();
      List<Estimate> again =
          finest
              ? Arrays.stream(biased)
                  .mapToObj(index -> estimates.get(index).missingItsTolerance())
                  .toList()
              : within(tolerance, model, finer(settings), far);
      IntStream.range(0, biased.length).forEach(at -> estimates.set(biased[at], again.get(at)));
    }
    return estimates;
  }

  private static boolean isBiased(Estimate estimate, StepBias bias, double tolerance) {
    double noise = STANDARD_ERRORS * estimate.cautiousError();
    return Double.isFinite(noise) && bias.beyondNoise(estimate) + noise > tolerance;
  }

  private static SimulationSettings finer(SimulationSettings settings) {
    return settings.withSize(settings.paths(), 2 * settings.steps());
  }

  /** Each strike picks its paths by its own error, and those that pick alike share the run. */
  private List<Estimate> refine(
      RoughBergomi model, SimulationSettings settings, double wantedError, double[] strikes) {
    List<Estimate> estimates = new ArrayList<>(run(model, settings, strikes));
    double room = (double) MOST_PATH_STEPS_TO_REFINE / settings.steps() / settings.paths();
    Map<Integer, List<Integer>> byFactor = new TreeMap<>();
    for (int index = 0; index < strikes.length; index++) {
      double shortfall = Math.pow(estimates.get(index).cautiousError() / wantedError, 2);
      if (shortfall > 1 && 2 * shortfall <= room) {
        byFactor
            .computeIfAbsent(
                2 * Integer.highestOneBit((int) shortfall), factor -> new ArrayList<>())
            .add(index);
      } else if (shortfall > 1) {
        estimates.set(index, estimates.get(index).missingItsTolerance());
      }
    }
    byFactor.forEach(
        (factor, noisy) -> {
          SimulationSettings larger =
              settings.withSize(factor * settings.paths(), settings.steps());
          Iterator<Estimate> refined =
              refine(
                      model,
                      larger,
                      wantedError,
                      noisy.stream().mapToDouble(index -> strikes[index]).toArray())
                  .iterator();
          noisy.forEach(index -> estimates.set(index, refined.next()));
        });
    return estimates;
  }

  List<Estimate> run(RoughBergomi model, SimulationSettings settings, double... strikes) {
    Arrays.stream(strikes).forEach(strike -> Require.positive("strike", strike));
    return simulator.of(model, settings).estimates(strikes, workers);
  }

  /** A textbook scheme's bias is its distance from the projected scheme's default. */
  public List<Detail> details(RoughBergomi model, Accuracy accuracy, double... strikes) {
    List<Estimate> estimates = estimates(model, accuracy, strikes);
    SimulationSettings settings = accuracy.settings();
    if (settings.scheme() != Scheme.PROJECTED) {
      List<Estimate> projected = run(model, Accuracy.DEFAULT.settings(), strikes);
      return IntStream.range(0, strikes.length)
          .mapToObj(
              index ->
                  new Detail(
                      estimates.get(index),
                      Math.abs(estimates.get(index).vol() - projected.get(index).vol())))
          .toList();
    }
    Detail[] details = new Detail[strikes.length];
    IntStream.range(0, strikes.length)
        .boxed()
        .collect(Collectors.groupingBy(index -> estimates.get(index).settings().steps()))
        .forEach(
            (steps, indices) -> {
              List<Estimate> alike = indices.stream().map(estimates::get).toList();
              double[] biases =
                  new StepBias(this, model, settings.withSize(settings.paths(), steps)).of(alike);
              for (int at = 0; at < biases.length; at++) {
                details[indices.get(at)] = new Detail(alike.get(at), biases[at]);
              }
            });
    return List.of(details);
  }
}
