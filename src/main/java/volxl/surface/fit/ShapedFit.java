package volxl.surface.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import volxl.core.Workers;
import volxl.numerics.BoundedLeastSquares;
import volxl.numerics.BoundedLeastSquares.Parameter;
import volxl.numerics.Robust;
import volxl.numerics.Roots;
import volxl.numerics.Vectors;
import volxl.surface.RhoCurve;
import volxl.surface.ShapedSsvi;
import volxl.surface.SsviConditions;
import volxl.surface.SsviShape;
import volxl.surface.SsviSlice;

/**
 * Fits SSVI with the bounded shape, and a constant rho or a curve. For each trial of the few shared
 * parameters, the best rising thetas are found directly. Trials are first drawn into the region
 * that is free of arbitrage at every theta, so the result lies in it.
 */
final class ShapedFit {
  private static final double[] THETAS =
      IntStream.rangeClosed(-72, 36).mapToDouble(step -> Math.exp(step / 4.0)).toArray();
  private static final double MARGIN = 1.02;
  private static final double RHO_LIMIT = 0.99;
  private static final int THETA_STEPS = 4;

  private final List<Target> targets;
  private final double floorRate;
  private final boolean marketTheta;
  private final Workers workers;

  private ShapedFit(List<Target> targets, boolean marketTheta, Workers workers) {
    this.workers = workers;
    this.marketTheta = marketTheta;
    this.targets = targets;
    floorRate = Target.floorRate(targets);
  }

  static ShapedSsvi withOneRho(FitJob job) {
    return fit(job.targets(), false, job.hasMarketTheta(), job.workers());
  }

  static ShapedSsvi withRhoCurve(FitJob job) {
    return fit(job.targets(), true, job.hasMarketTheta(), job.workers());
  }

  private static ShapedSsvi fit(
      List<Target> targets, boolean rhoCurve, boolean marketTheta, Workers workers) {
    ShapedFit fit = new ShapedFit(targets, marketTheta, workers);
    double[] plain =
        fit.best(
            Stream.of(-0.6, 0.4)
                .map(rho -> parameters(1, 0.45, rho, Parameter.fixed(0), Parameter.fixed(0))));
    if (!rhoCurve) {
      return fit.surface(plain);
    }
    double typicalTheta = Robust.median(targets.stream().mapToDouble(target -> target.theta));
    return fit.surface(
        fit.best(
            Stream.of(0.2, 5.0)
                .map(
                    speed ->
                        parameters(
                            plain[0],
                            plain[1],
                            plain[2],
                            new Parameter(Math.log(speed / typicalTheta), -3, 12),
                            new Parameter(0.02, -1, 1)))));
  }

  /** Eta, lambda, the long-term rho, the log of its speed, and the share of its widest swing. */
  private static List<Parameter> parameters(
      double eta, double lambda, double rho, Parameter logSpeed, Parameter swing) {
    return List.of(
        new Parameter(eta, 0, 3.7),
        new Parameter(lambda, 0, 0.5),
        new Parameter(rho, -RHO_LIMIT, RHO_LIMIT),
        logSpeed,
        swing);
  }

  private double[] best(Stream<List<Parameter>> starts) {
    return BoundedLeastSquares.best(
            starts.toList(), start -> BoundedLeastSquares.solve(this::errors, start, 1e-7), workers)
        .point();
  }

  private double[] errors(double[] x) {
    ShapedSsvi surface = surface(x);
    double theta = 0;
    List<double[]> errors = new ArrayList<>();
    for (int index = 0; index < targets.size(); index++) {
      Target target = targets.get(index);
      theta += surface.atTheMoney().variances().get(index) * target.span;
      errors.add(
          target.errors(surface.shape().slice(theta, surface.rho().at(theta))::totalVariance));
    }
    // Beyond the butterfly bound eta has no effect; this term leads it back.
    errors.add(new double[] {1e-3 * (x[0] - surface.shape().eta())});
    return Vectors.joined(errors.toArray(double[][]::new));
  }

  private ShapedSsvi surface(double[] x) {
    RhoCurve rho =
        x[4] == 0 ? new RhoCurve(x[2], 0, x[2]) : rhoCurve(x[1], x[2], Math.exp(x[3]), x[4]);
    SsviShape shape = new SsviShape(SsviShape.Kind.BOUNDED, largestEta(x[0], x[1], rho), x[1]);
    if (marketTheta) {
      return new ShapedSsvi(
          Target.curve(targets, Target.risingThetas(targets, floorRate)), shape, rho);
    }
    double[] thetas = new double[targets.size()];
    double[] weights = new double[targets.size()];
    for (int index = 0; index < thetas.length; index++) {
      fitTheta(index, shape, rho, thetas, weights);
    }
    return new ShapedSsvi(
        Target.curve(targets, Target.rising(targets, thetas, weights, floorRate)), shape, rho);
  }

  /** Both wings must rise with theta, which is linear in a - c and so bounds it on each side. */
  private static RhoCurve rhoCurve(double lambda, double c, double b, double swing) {
    double sign = Math.signum(swing);
    double widest = RHO_LIMIT - sign * c;
    for (double theta : THETAS) {
      double effect = sign * Math.exp(-b * theta) * (1 - b * theta * (1 + theta) / (1 - lambda));
      widest = Math.min(widest, (1 - Math.signum(effect) * c) / Math.abs(effect) / MARGIN);
    }
    return new RhoCurve(c + swing * widest, b, c);
  }

  /** The largest eta with a density at every theta; the wanted one, if that is plainly below it. */
  private static double largestEta(double wanted, double lambda, RhoCurve rho) {
    double eta = wanted;
    for (double theta : THETAS) {
      DoubleFunction<SsviSlice> slice =
          trial ->
              new SsviShape(SsviShape.Kind.BOUNDED, MARGIN * trial, lambda)
                  .slice(theta, rho.at(theta));
      SsviSlice tried = slice.apply(eta);
      if (!SsviConditions.meetsSufficientCondition(tried)
          && !SsviConditions.isButterflyFree(tried)) {
        eta =
            Roots.between(
                0,
                eta,
                trial ->
                    1
                        - 2
                            * theta
                            / (theta
                                + SsviConditions.leastTheta(
                                    slice.apply(trial).callWing(), slice.apply(trial).putWing())));
      }
    }
    return eta;
  }

  /** Gauss-Newton steps in the log of theta. The weight is the error's curvature in theta. */
  private void fitTheta(
      int index, SsviShape shape, RhoCurve rho, double[] thetas, double[] weights) {
    Target target = targets.get(index);
    double theta = target.theta;
    for (int step = 0; step < THETA_STEPS; step++) {
      SsviSlice slice = shape.slice(theta, rho.at(theta));
      SsviSlice.Gradient rates = shape.rates(slice, 1, rho.slope(theta));
      double slope = 0;
      weights[index] = Double.MIN_NORMAL;
      for (int quote = 0; quote < target.k.length; quote++) {
        double w = slice.totalVariance(target.k[quote]);
        double change = target.errorSlope(quote, w) * slice.gradient(target.k[quote]).dot(rates);
        slope += change * target.error(quote, w);
        weights[index] += change * change;
      }
      theta *= Math.exp(Math.max(-1, Math.min(1, -slope / weights[index] / theta)));
    }
    thetas[index] = theta;
  }
}
