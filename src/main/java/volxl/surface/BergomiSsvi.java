package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import volxl.core.Require;

/**
 * De Marco and Martini's SSVI a la Bergomi: theta follows from the variance swaps of a curve.
 *
 * @param curve the forward variances, whose swaps the smiles give back
 * @param rho the correlation of every smile, from -1 to 1
 * @param shape how phi depends on theta
 */
@API(status = STABLE)
public record BergomiSsvi(VarianceCurve curve, double rho, SsviShape shape) implements SsviModel {
  public BergomiSsvi {
    Require.correlation("rho", rho);
  }

  @Override
  public SsviSlice slice(double t) {
    return shape.slice(
        ThetaFromVariance.EXACT.theta(integrated(Require.positive("t", t)), rho, shape), rho);
  }

  @Override
  public SsviSlice.Gradient rates(double t) {
    SsviSlice slice = slice(t);
    double swapSlope = slice.varianceSwapGradient().dot(shape.rates(slice, 1, 0));
    return shape.rates(slice, curve.forwardVariance(t) / swapSlope, 0);
  }

  @Override
  public double integrated(double t) {
    return curve.integrated(Knots.time(t));
  }

  @Override
  public double forwardVariance(double t) {
    return curve.forwardVariance(Knots.time(t));
  }

  @Override
  public List<Double> jumps() {
    return curve.jumps();
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = shape.figures();
    figures.put("rho", rho);
    return figures;
  }
}
