package volxl.rough.vix;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.market.Dates;
import volxl.numerics.GaussLegendre;
import volxl.rough.CurvePieces;
import volxl.surface.VarianceCurve;

/**
 * The 30 days that the VIX at one expiry averages over. Its Gauss rule is built for the forward
 * variance as a weight, so jumps of the curve cost no accuracy and no further nodes. Time past
 * expiry is the fourth power of the rule's variable, since forward variances are rough at expiry.
 */
@API(status = INTERNAL)
public final class VixWindow {
  static final double LENGTH = 30 / Dates.DAYS_A_YEAR;
  static final int NODES = 16;
  private static final GaussLegendre PIECE = GaussLegendre.of(24);

  private final double t;
  private final double meanVariance;
  private final double[] points;
  private final double[] volMasses;
  private final GaussRule rule;

  /** The expiry t is in years; 0 is today's VIX. */
  public VixWindow(VarianceCurve curve, double t) {
    this.t = t == 0 ? 0 : Require.years("t", t);
    meanVariance =
        Require.positive(
            "xi0: the variance over the VIX's 30 days",
            (curve.integrated(t + LENGTH) - curve.integrated(t)) / LENGTH);
    double[] edges =
        Arrays.stream(CurvePieces.edges(curve, t, t + LENGTH))
            .map(time -> Math.pow((time - t) / LENGTH, 0.25))
            .toArray();
    points = new double[(edges.length - 1) * PIECE.size()];
    volMasses = new double[points.length];
    double[] varianceMasses = new double[points.length];
    for (int index = 0; index < points.length; index++) {
      int piece = index / PIECE.size();
      double width = edges[piece + 1] - edges[piece];
      points[index] = edges[piece] + width * PIECE.node(index % PIECE.size());
      double mass = 4 * Math.pow(points[index], 3) * width * PIECE.weight(index % PIECE.size());
      double variance = Math.max(0, curve.forwardVariance(t + offsetAt(points[index])));
      varianceMasses[index] = mass * variance;
      volMasses[index] = mass * Math.sqrt(variance);
    }
    rule = GaussRule.of(NODES, points, varianceMasses);
  }

  private static double offsetAt(double point) {
    return LENGTH * Math.pow(point, 4);
  }

  double t() {
    return t;
  }

  /** The node's time past expiry. */
  double offset(int node) {
    return offsetAt(rule.nodes[node]);
  }

  /** The node's share of the expected VIX squared. */
  double share(int node) {
    return rule.weights[node];
  }

  double upperBound() {
    return Math.sqrt(meanVariance);
  }

  double lowerBound(double h, double eta) {
    double sum = 0;
    for (int index = 0; index < points.length; index++) {
      double offset = offsetAt(points[index]);
      double variance = Math.pow(t + offset, 2 * h) - Math.pow(offset, 2 * h);
      sum += volMasses[index] * Math.exp(-eta * eta * variance / 8);
    }
    return Math.min(sum, upperBound());
  }
}
