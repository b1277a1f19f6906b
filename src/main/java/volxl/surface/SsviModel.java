package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Require;
import volxl.core.Table;

/** A surface whose smile at each time is SSVI. */
@API(status = STABLE)
public sealed interface SsviModel extends VarianceModel
    permits EssviSlices, ShapedSsvi, HestonSsvi, BergomiSsvi {
  /**
   * The smile at t years.
   *
   * @throws InputException if t is not positive
   */
  SsviSlice slice(double t);

  /** The rates in t of theta and of the wings; at a jump, those before it. */
  SsviSlice.Gradient rates(double t);

  @Override
  default DoubleFunction<Curvature> smile(double t) {
    return slice(t)::curvature;
  }

  @Override
  default double totalVariance(double k, double t) {
    return slice(t).totalVariance(Require.finite("k", k));
  }

  @Override
  default DoubleUnaryOperator growth(double t) {
    SsviSlice slice = slice(t);
    SsviSlice.Gradient rates = rates(t);
    return k -> slice.gradient(k).dot(rates);
  }

  @Override
  default double integrated(double t) {
    return Knots.time(t) > 0 ? slice(t).varianceSwap() : 0;
  }

  @Override
  default double forwardVariance(double t) {
    double time = Math.max(Knots.time(t), Knots.INSTANT);
    return slice(time).varianceSwapGradient().dot(rates(time));
  }

  @Override
  default Table parameters() {
    return Reportable.summary(figures()).build();
  }
}
