package volxl.rough.heston;

import static org.apiguardian.api.API.Status.STABLE;
import static volxl.rough.heston.FourierPanel.RULE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.apiguardian.api.API;
import volxl.core.Footprint;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Workers;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/**
 * Rough Heston prices at every strike of one expiry, from one solve, by Lewis's formula. The
 * Riccati equation is solved on two grids and extrapolated; their difference decides whether finer
 * ones are needed. Frequencies double until the characteristic function has died away.
 */
@API(status = STABLE)
public final class RoughHestonSmile {
  private static final int FEWEST_STEPS = 160;
  private static final int MOST_STEPS = 1280;

  /**
   * Of the fine grid's own error, as a share of the at-the-money price. Extrapolation gains more.
   */
  private static final double TOLERANCE = 2e-4;

  private static final double NEGLIGIBLE_TAIL = 1e-15;
  private static final int SKETCH_STEPS = 24;
  private static final double SKETCH_TAIL = 1e-10;

  /** A time value below this share of sqrt(forward * strike) is rounding error. */
  private static final double NOISE = 1e-13;

  private final List<FourierPanel> panels = new ArrayList<>();
  private double gridError;

  private RoughHestonSmile(
      IntFunction<FractionalRiccati> grids, int steps, double negligibleTail, Workers workers) {
    FractionalRiccati fine = grids.apply(steps);
    FractionalRiccati coarse = grids.apply(steps / 2);
    double tail = 1;
    for (double to = 0.5; tail > negligibleTail && gridError < 1; to *= 2) {
      tail = addPanel(panels.isEmpty() ? 0 : to / 2, to, fine, coarse, workers);
    }
  }

  /**
   * Does the work that all strikes share.
   *
   * @throws InputException if the vol of variance is too large for an accurate price
   */
  public static RoughHestonSmile solve(RoughHeston model, Workers workers) {
    return refine(steps -> FractionalRiccati.of(model, steps), workers)
        .orElseThrow(
            () ->
                InputException.outOfRange(
                    "nu",
                    model.nu(),
                    "is too large for an accurate price at this t, v0, lambda and rho"));
  }

  /**
   * The same on a forward variance curve.
   *
   * @throws InputException if the vol of variance is too large for an accurate price
   */
  public static RoughHestonSmile solve(RoughHestonOnCurve model, Workers workers) {
    return refine(steps -> FractionalRiccati.of(model, steps), workers)
        .orElseThrow(
            () ->
                InputException.outOfRange(
                    "eta",
                    model.eta(),
                    "is too large for an accurate price at this t, xi0 and rho"));
  }

  private static Optional<RoughHestonSmile> refine(
      IntFunction<FractionalRiccati> grids, Workers workers) {
    for (int steps = FEWEST_STEPS; steps <= MOST_STEPS; steps *= 2) {
      RoughHestonSmile smile = new RoughHestonSmile(grids, steps, NEGLIGIBLE_TAIL, workers);
      if (smile.gridError <= TOLERANCE * smile.timeValue(1, 1)) {
        return Optional.of(smile);
      }
    }
    return Optional.empty();
  }

  /** For a search near the money: some twenty times as fast, and with no check of its error. */
  static RoughHestonSmile sketch(IntFunction<FractionalRiccati> grids) {
    return new RoughHestonSmile(grids, SKETCH_STEPS, SKETCH_TAIL, Workers.SERIAL);
  }

  /** Returns a bound on what the frequencies beyond it add. */
  private double addPanel(
      double from, double to, FractionalRiccati fine, FractionalRiccati coarse, Workers workers) {
    Complex[] logs = new Complex[RULE.size()];
    double[] errors = new double[RULE.size()];
    workers.forEach(
        RULE.size(),
        node -> {
          double u = from + (to - from) * RULE.node(node);
          Complex log = fine.logTransform(0.5, u);
          logs[node] = FractionalRiccati.extrapolate(log, coarse.logTransform(0.5, u));
          errors[node] =
              RULE.weight(node) * logs[node].exp().subtract(log.exp()).abs() / (u * u + 0.25);
        });
    gridError += (to - from) * Arrays.stream(errors).sum() / Math.PI;
    panels.add(new FourierPanel(from, to, logs));
    return Math.exp(logs[RULE.size() - 1].getReal()) / to;
  }

  /** Undiscounted. */
  public double price(double forward, double strike, OptionType type) {
    Require.positive("forward", forward);
    Require.positive("strike", strike);
    return type.intrinsic(forward, strike) + timeValue(forward, strike);
  }

  /** Black's vol times the root of t, at k = ln(strike / forward); NaN if there is none. */
  double deviation(double k) {
    double strike = Math.exp(k);
    return Black.impliedVolOrNaN(
        1, strike, 1, timeValue(1, strike), OptionType.outOfTheMoney(1, strike));
  }

  private double timeValue(double forward, double strike) {
    double k = Math.log(strike / forward);
    double integral = 0;
    for (FourierPanel panel : panels) {
      integral += panel.integral(k);
    }
    double scale = Math.sqrt(forward) * Math.sqrt(strike);
    double value = Math.min(forward, strike) - scale * Math.max(0, integral) / Math.PI;
    return value < NOISE * scale ? 0 : value;
  }

  /** The memory that this holds. */
  public long bytes() {
    return Footprint.of(this);
  }
}
