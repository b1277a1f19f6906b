package volxl.rough;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apiguardian.api.API;
import volxl.market.Quote;
import volxl.market.Smile;

/** An expiry's quotes, for a model that is priced at a few strikes and splined between them. */
@API(status = INTERNAL)
public final class SplinedSmile {
  private final double t;
  private final double[] k;
  private final double[] mids;
  private final double[] nodes;

  public SplinedSmile(Smile smile, int mostNodes) {
    t = smile.expiry().t();
    k = smile.quotes().stream().mapToDouble(smile::logMoneyness).toArray();
    mids = smile.quotes().stream().mapToDouble(Quote::mid).toArray();
    nodes = Arrays.copyOf(k, Math.min(k.length, mostNodes));
    double last = k[k.length - 1];
    // Closer together among the high strikes, where an index's smile turns.
    for (int node = 1; k.length > mostNodes && node < mostNodes; node++) {
      nodes[node] = last - (last - k[0]) * Math.pow(1 - node / (mostNodes - 1.0), 1.3);
    }
  }

  public double t() {
    return t;
  }

  /** The log-moneyness of each strike to price. */
  public double[] nodes() {
    return nodes.clone();
  }

  /** The model's vol less the mid for each quote, given its vols at the nodes. */
  public double[] errors(double[] vols) {
    if (nodes.length == k.length) {
      return Residuals.minus(vols, mids);
    }
    PolynomialSplineFunction spline = new SplineInterpolator().interpolate(nodes, vols);
    double[] errors = new double[k.length];
    Arrays.setAll(errors, quote -> spline.value(k[quote]) - mids[quote]);
    return errors;
  }
}
