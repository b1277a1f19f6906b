package volxl.surface.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import volxl.numerics.BoundedLeastSquares;
import volxl.numerics.BoundedLeastSquares.Parameter;
import volxl.numerics.Robust;
import volxl.numerics.Roots;
import volxl.surface.HestonSsvi;
import volxl.surface.RhoCurve;
import volxl.surface.ShapedSsvi;
import volxl.surface.SsviConditions;
import volxl.surface.SsviModel;
import volxl.surface.SsviShape;
import volxl.surface.StepVarianceCurve;

/**
 * Jacquier's procedure: theta's term structure, gamma and rho by expiry, one gamma, rho's curve.
 */
final class HestonFit {
  /** Below a half, the wings of long expiries break Lee's bound. */
  private static final Parameter FREE_GAMMA = new Parameter(1, 0.55, 200);

  private static final double TOLERANCE = 1e-9;

  private HestonFit() {}

  static SsviModel of(FitJob job) {
    List<String> notes = job.remarks().notes;
    notes.add(
        "The Heston shape keeps phi below 1/2, so it cannot reach the skew of an equity index; compare its rmse with essvi's.");
    if (!job.hasMarketTheta()) {
      return fit(job.targets());
    }
    notes.add("With the market's theta, one rho serves all expiries.");
    return onMarketTheta(job.targets());
  }

  private static HestonSsvi fit(List<Target> targets) {
    HestonSsvi.Theta theta = theta(targets);
    double[] gammas =
        targets.stream().mapToDouble(target -> smile(target, theta::at, FREE_GAMMA)[0]).toArray();
    double gamma = Robust.median(Arrays.stream(gammas));
    List<HestonSsvi.Step> steps = new ArrayList<>();
    for (int index = 0; index < gammas.length; index++) {
      Target target = targets.get(index);
      steps.add(
          new HestonSsvi.Step(
              target.t,
              target.theta,
              gammas[index],
              smile(target, theta::at, Parameter.fixed(gamma))[1]));
    }
    double typical = Robust.median(steps.stream().mapToDouble(HestonSsvi.Step::rho));
    double[] p =
        BoundedLeastSquares.solve(
                x ->
                    steps.stream()
                        .mapToDouble(step -> Math.atan(x[0] * step.t() + x[1]) + x[2] - step.rho())
                        .toArray(),
                List.of(
                    new Parameter(0.1, -20, 20),
                    new Parameter(0, -20, 20),
                    new Parameter(typical, -2.6, 2.6)),
                TOLERANCE)
            .point();
    // A rho that moves too fast makes smiles cross: slow it about the middle expiry until none do.
    double middle = targets.get(targets.size() / 2).t;
    DoubleFunction<HestonSsvi> slowed =
        share ->
            new HestonSsvi(
                theta,
                gamma,
                new HestonSsvi.Rho(share * p[0], p[1] + (1 - share) * p[0] * middle, p[2]),
                steps);
    double share = Roots.largestShare(trial -> isCalendarFree(slowed.apply(trial)));
    return slowed.apply(share == 1 ? 1 : 0.98 * share);
  }

  /** On the market's thetas. A rho that moved with time would have nothing to keep smiles apart. */
  private static ShapedSsvi onMarketTheta(List<Target> targets) {
    StepVarianceCurve thetas =
        Target.curve(targets, Target.risingThetas(targets, Target.floorRate(targets)));
    double gamma = medianOf(targets, thetas::integrated, FREE_GAMMA, 0);
    double rho = medianOf(targets, thetas::integrated, Parameter.fixed(gamma), 1);
    return new ShapedSsvi(
        thetas, new SsviShape(SsviShape.Kind.HESTON, gamma, 0), new RhoCurve(rho, 0, rho));
  }

  private static double medianOf(
      List<Target> targets, DoubleUnaryOperator theta, Parameter gamma, int parameter) {
    return Robust.median(
        targets.stream().mapToDouble(target -> smile(target, theta, gamma)[parameter]));
  }

  /** In the short-term and long-term variances, whose bounds keep theta rising. */
  private static HestonSsvi.Theta theta(List<Target> targets) {
    Function<double[], HestonSsvi.Theta> curve =
        x -> new HestonSsvi.Theta(x[1], (x[0] - x[1]) / x[2], x[2]);
    Target last = targets.get(targets.size() - 1);
    double floor = Target.floorRate(targets);
    double ceiling =
        2 * targets.stream().mapToDouble(target -> target.theta / target.t).max().orElseThrow();
    return curve.apply(
        Stream.of(0.5, 3.0, 30.0)
            .map(
                speed ->
                    BoundedLeastSquares.solve(
                        x ->
                            targets.stream()
                                .mapToDouble(
                                    target ->
                                        Math.sqrt(curve.apply(x).at(target.t) / target.t)
                                            - Math.sqrt(target.theta / target.t))
                                .toArray(),
                        List.of(
                            new Parameter(targets.get(0).theta / targets.get(0).t, floor, ceiling),
                            new Parameter(last.theta / last.t, floor, ceiling),
                            new Parameter(speed, 0.01, 3 / targets.get(0).t)),
                        TOLERANCE))
            .min(Comparator.comparingDouble(BoundedLeastSquares::sumOfSquares))
            .orElseThrow()
            .point());
  }

  private static double[] smile(Target target, DoubleUnaryOperator theta, Parameter gamma) {
    return BoundedLeastSquares.solve(
            x ->
                target.errors(
                    new SsviShape(SsviShape.Kind.HESTON, x[0], 0)
                            .slice(theta.applyAsDouble(target.t), x[1])
                        ::totalVariance),
            List.of(gamma, new Parameter(-0.5, -HestonSsvi.Rho.LIMIT, HestonSsvi.Rho.LIMIT)),
            TOLERANCE)
        .point();
  }

  /**
   * To three times the last expiry. Far enough out the wings stop rising, and any moving rho fails.
   */
  private static boolean isCalendarFree(HestonSsvi surface) {
    return DoubleStream.iterate(
            1e-4, t -> t < 3.1 * surface.steps().get(surface.steps().size() - 1).t(), t -> 1.02 * t)
        .allMatch(t -> SsviConditions.isCalendarFree(surface.slice(t), surface.rates(t)));
  }
}
