package volxl.rough.bergomi;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import volxl.core.Workers;
import volxl.numerics.GaussLegendre;

/**
 * Replaces each quantity by its expectation given the increments of the Brownian motion, and puts
 * what is left into the Gaussian variance. The kernel's diagonal is then set so that the covariance
 * of spot and variance in each step is the continuous-time one.
 *
 * <p>Within a step, each {@linkplain Pieces piece} counts by its own forward variance.
 */
final class ProjectedScheme {
  static final int GRIDS = 2;

  private static final GaussLegendre GRADED = GaussLegendre.of(12);

  /** How far the match may scale a step's own term: a quiet step cannot mend a spike's error. */
  private static final double LARGEST_CORRECTION = 3;

  /** Over the exponential that a flat curve's correction follows. */
  private static final double ROOM = 1.5;

  private final RoughBergomi model;
  private final Pieces pieces;
  private final double h;
  private final double etaSquared;

  /** By piece, the integral of the expected vol. */
  private final double[] expectedVols;

  /** By piece, the covariance of its variance with the spot's noise, over eta. */
  private final double[] leverages;

  private ProjectedScheme(RoughBergomi model, Pieces pieces) {
    this.model = model;
    this.pieces = pieces;
    h = model.parameters().h();
    etaSquared = model.scaledEta() * model.scaledEta();
    SpotVarianceCovariance covariance = new SpotVarianceCovariance(h, model.scaledEta());
    expectedVols = new double[pieces.count()];
    leverages = new double[pieces.count()];
    for (int piece = 0; piece < pieces.count(); piece++) {
      expectedVols[piece] =
          pieces.vols[piece]
              * pieces.length(piece)
              * mean(piece, u -> Math.exp(-etaSquared * Math.pow(u, 2 * h) / 8));
      leverages[piece] =
          pieces.variances[piece]
              * mean(piece, covariance::onAFlatCurve)
              * covariance.meanVol(pieces, piece);
    }
  }

  /** The fine grid, and the coarse one. */
  static List<Discretisation> grids(RoughBergomi model, Pieces pieces, int steps) {
    ProjectedScheme scheme = new ProjectedScheme(model, pieces);
    return List.of(scheme.on(steps), scheme.on(steps / SimulationSettings.COARSENING));
  }

  private Discretisation on(int steps) {
    int run = pieces.count() / steps;
    double[] variances = sums(pieces.variances, run);
    double[] stepLeverages = sums(leverages, run);
    double[] loads = sums(expectedVols, run); // the spot noise's mean load on the step's shock
    double[][] kernel = new double[steps][];
    for (int step = 0; step < steps; step++) {
      Workers.stopIfInterrupted();
      loads[step] /= Math.sqrt(length(step, run));
      double[] row = kernelRow(step, run, variances[step]);
      double wanted = stepLeverages[step] / variances[step];
      for (int earlier = 0; earlier < step; earlier++) {
        wanted -= loads[earlier] * row[earlier] * growth(kernel[earlier], row, earlier + 1);
      }
      row[step] =
          diagonal(wanted / loads[step] / growth(row, row, step), row[step], length(step, run));
      kernel[step] = row;
    }
    double eta = model.scaledEta();
    Discretisation scheme =
        new Discretisation(
            steps, eta, row -> 0, row -> row + 1, (row, column) -> kernel[row][column]);
    for (int step = 0; step < steps; step++) {
      double resolved = 2 * Math.log(growth(kernel[step], kernel[step], step + 1));
      scheme.setStep(
          step,
          Math.log(loads[step]) - resolved / 8,
          eta * kernel[step][step] / 2,
          Math.exp(-resolved / 4) * variances[step] / (loads[step] * loads[step]),
          model.parameters().rho());
    }
    return scheme;
  }

  private static double[] sums(double[] byPiece, int run) {
    double[] sums = new double[byPiece.length / run];
    for (int piece = 0; piece < byPiece.length; piece++) {
      sums[piece / run] += byPiece[piece];
    }
    return sums;
  }

  private double length(int step, int run) {
    return pieces.edges[(step + 1) * run] - pieces.edges[step * run];
  }

  /** The covariances of each shock with the mean of Y over a step, weighted by the curve. */
  private double[] kernelRow(int step, int run, double variance) {
    double[] sinceEachStep = new double[step + 2];
    double level = 0;
    for (int edge = step * run; edge <= (step + 1) * run; edge++) {
      double next = edge < (step + 1) * run ? pieces.variances[edge] / pieces.length(edge) : 0;
      double drop = level - next;
      if (Math.abs(drop) > 1e-10 * level) {
        for (int earlier = 0; earlier <= step; earlier++) {
          sinceEachStep[earlier] +=
              drop * Math.pow(pieces.edges[edge] - pieces.edges[earlier * run], h + 1.5);
        }
        level = next;
      }
    }
    double scale = Math.sqrt(2 * h) / ((h + 0.5) * (h + 1.5) * variance);
    double[] row = new double[step + 1];
    Arrays.setAll(
        row,
        earlier ->
            scale
                * (sinceEachStep[earlier] - sinceEachStep[earlier + 1])
                / Math.sqrt(length(earlier, run)));
    return row;
  }

  /** exp(eta^2 / 2 times the covariance that two steps get from the first so many shocks). */
  private double growth(double[] first, double[] second, int shocks) {
    double covariance = 0;
    for (int shock = 0; shock < shocks; shock++) {
      covariance += first[shock] * second[shock];
    }
    return Math.exp(etaSquared / 2 * covariance);
  }

  private double mean(int piece, DoubleUnaryOperator function) {
    double length = pieces.length(piece);
    return piece == 0
        ? GRADED.integrate(0, 1, y -> 3 * y * y * function.applyAsDouble(y * y * y * length))
        : function.applyAsDouble(pieces.edges[piece] + length / 2);
  }

  /**
   * Where the variance moves much within a step, even a flat curve needs a large correction. To cut
   * that short, on the coarse grid first, would spoil the extrapolation.
   */
  private double largestCorrection(double length) {
    return Math.max(LARGEST_CORRECTION, ROOM * Math.exp(etaSquared * Math.pow(length, 2 * h) / 8));
  }

  /** Solves a exp(eta^2 a^2 / 2) = wanted, by Newton's method on its logarithm. */
  private double diagonal(double wanted, double start, double length) {
    double unmatched = start * Math.exp(etaSquared * start * start / 2);
    double most = unmatched * largestCorrection(length);
    double target = Math.max(unmatched / LARGEST_CORRECTION, Math.min(most, wanted));
    double a = start;
    for (int iteration = 0; iteration < 5; iteration++) {
      a *= Math.exp(-(Math.log(a / target) + etaSquared * a * a / 2) / (1 + etaSquared * a * a));
    }
    return a;
  }
}
