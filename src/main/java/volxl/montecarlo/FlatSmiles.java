package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.surface.Curvature;
import volxl.surface.VarianceCurve;
import volxl.surface.VarianceModel;

/** The surface with a curve's variance swaps and no skew: all that a curve says of the vanillas. */
@API(status = INTERNAL)
public record FlatSmiles(VarianceCurve curve) implements VarianceModel {
  @Override
  public DoubleFunction<Curvature> smile(double t) {
    double variance = curve.integrated(t);
    return k -> new Curvature(k, variance, 0, 0);
  }

  @Override
  public DoubleUnaryOperator growth(double t) {
    double rate = curve.forwardVariance(t);
    return k -> rate;
  }

  @Override
  public double integrated(double t) {
    return curve.integrated(t);
  }

  @Override
  public double forwardVariance(double t) {
    return curve.forwardVariance(t);
  }

  @Override
  public List<Double> jumps() {
    return curve.jumps();
  }

  @Override
  public Map<String, Double> figures() {
    return Map.of();
  }

  @Override
  public Table parameters() {
    return Reportable.summary(figures()).build();
  }
}
