package volxl.rough.bergomi;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.montecarlo.BumpedCurve;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.rough.RoughParameters;

/**
 * An undiscounted out-of-the-money option's sensitivities for a forward of 1, by differences on
 * common random numbers. Each is per unit, not per point or per day.
 *
 * @param estimate the vol at the strike itself
 * @param delta to the forward, with the strike, the curve and the parameters held, so that the
 *     smile moves with the forward
 * @param gamma of that delta to the forward
 * @param vega to the variance swap vol, as the whole curve is scaled
 * @param theta to the passing of a year, with the forward held and the curve rolled, so that it is
 *     today's forward variance that decays
 * @param byH to h, with eta and the curve held
 * @param byEta to eta
 * @param byRho to rho
 */
@API(status = STABLE)
public record Greeks(
    Estimate estimate,
    double delta,
    double gamma,
    double vega,
    double theta,
    double byH,
    double byEta,
    double byRho) {
  /** The range of an input, and the bump to it. */
  private record Range(double value, double size, double lowest, double highest) {}

  /**
   * A model with no volatility of variance is not simulated, and so shares no noise with its bumps.
   */
  private static final double SMALLEST_SIMULATED_ETA = 1e-9;

  /**
   * One for each strike over the forward. Check that its estimate is reliable.
   *
   * @throws volxl.core.InputException if a strike is not positive
   */
  public static List<Greeks> of(
      RoughPricer pricer, RoughBergomi model, SimulationSettings settings, double... strikes) {
    double h = model.parameters().h();
    double eta = model.parameters().eta();
    double rho = model.parameters().rho();
    double t = model.t();
    double vol = Math.sqrt(model.variance() / t);
    Function<RoughBergomi, double[]> prices =
        bumped ->
            pricer.run(bumped, settings, strikes).stream()
                .mapToDouble(Estimate::outOfTheMoneyPrice)
                .toArray();
    Function<RoughParameters, double[]> with =
        parameters -> prices.apply(new RoughBergomi(parameters, model.curve(), t));
    double[] vega =
        slope(
            new Range(vol, 0.005 * vol, 0, 2 * vol),
            x ->
                prices.apply(
                    new RoughBergomi(
                        model.parameters(), new BumpedCurve(model.curve(), x / vol, 0), t)));
    double[] theta =
        slope(
            new Range(0, BumpedCurve.roll(model.curve(), t, 0.005), 0, t),
            x ->
                prices.apply(
                    x == 0
                        ? model
                        : new RoughBergomi(
                            model.parameters(), new BumpedCurve(model.curve(), 1, x), t - x)));
    double[] byH =
        slope(
            new Range(h, Math.min(0.005, h / 10), 0, 0.5),
            x -> with.apply(new RoughParameters(x, eta, rho)));
    double[] byEta =
        slope(
            new Range(eta, 0.04, 0, RoughParameters.MAX_ETA),
            x -> with.apply(new RoughParameters(h, Math.max(x, SMALLEST_SIMULATED_ETA), rho)));
    double[] byRho =
        slope(new Range(rho, 0.01, -1, 1), x -> with.apply(new RoughParameters(h, eta, x)));
    double width = 0.08 * Math.sqrt(model.variance());
    List<Estimate> level = pricer.run(model, settings, strikes);
    List<Estimate> lower =
        pricer.run(
            model,
            settings,
            Arrays.stream(strikes).map(strike -> strike * Math.exp(-width)).toArray());
    List<Estimate> higher =
        pricer.run(
            model,
            settings,
            Arrays.stream(strikes).map(strike -> strike * Math.exp(width)).toArray());
    List<Greeks> greeks = new ArrayList<>();
    for (int index = 0; index < strikes.length; index++) {
      DoubleUnaryOperator price =
          priceByForward(lower.get(index).vol(), level.get(index), higher.get(index).vol(), width);
      double step = width / 100;
      double above = price.applyAsDouble(1 + step);
      double below = price.applyAsDouble(1 - step);
      double gamma = (above - 2 * price.applyAsDouble(1) + below) / (step * step);
      greeks.add(
          new Greeks(
              level.get(index),
              (above - below) / (2 * step),
              gamma,
              vega[index],
              theta[index],
              byH[index],
              byEta[index],
              byRho[index]));
    }
    return greeks;
  }

  /** On the parabola through three vols, far enough apart for the kernels' rounding not to show. */
  private static DoubleUnaryOperator priceByForward(
      double lower, Estimate middle, double higher, double width) {
    return forward -> {
      double x = -Math.log(forward) / width;
      double vol =
          middle.vol() + x * (higher - lower) / 2 + x * x * (higher - 2 * middle.vol() + lower) / 2;
      return Black.price(
          forward,
          middle.strike(),
          middle.t(),
          Math.max(0, vol),
          OptionType.outOfTheMoney(1, middle.strike()));
    };
  }

  /** A second-order difference: central where there is room, and one-sided at a bound. */
  private static double[] slope(Range bump, DoubleFunction<double[]> prices) {
    double x = bump.value();
    double step = x + bump.size() > bump.highest() ? -bump.size() : bump.size();
    double[] near = prices.apply(x + step);
    if (step > 0 && x - step >= bump.lowest()) {
      double[] opposite = prices.apply(x - step);
      return IntStream.range(0, near.length)
          .mapToDouble(index -> (near[index] - opposite[index]) / (2 * step))
          .toArray();
    }
    double[] here = prices.apply(x);
    double[] far = prices.apply(x + 2 * step);
    return IntStream.range(0, near.length)
        .mapToDouble(index -> (4 * near[index] - 3 * here[index] - far[index]) / (2 * step))
        .toArray();
  }

  /** The delta of a call or a put, by parity. */
  public double delta(OptionType type) {
    if (type == OptionType.outOfTheMoney(1, estimate.strike())) {
      return delta;
    }
    return type == OptionType.CALL ? delta + 1 : delta - 1;
  }
}
