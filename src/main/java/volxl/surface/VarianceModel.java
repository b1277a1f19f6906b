package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Table;

/**
 * Total implied variance w at each log-moneyness k = ln(strike / forward) and time t in years. As a
 * curve, it gives the forward variances that price its variance swaps.
 */
@API(status = STABLE)
public interface VarianceModel extends VarianceCurve {
  /**
   * Total variance at one time, as a function of k.
   *
   * @throws InputException if t is negative; for most models, if it is 0 too
   */
  DoubleFunction<Curvature> smile(double t);

  /**
   * The implied vol squared, times t.
   *
   * @throws InputException if k is not finite, or as {@link #smile} does
   */
  default double totalVariance(double k, double t) {
    return smile(t).apply(Require.finite("k", k)).w();
  }

  /** The derivative of total variance in t, as a function of k; at a jump, the one before it. */
  DoubleUnaryOperator growth(double t);

  /** By default, integrated over the smile. */
  @Override
  default double integrated(double t) {
    return Knots.time(t) > 0 ? Spanning.mean(smile(t), Curvature::w) : 0;
  }

  @Override
  default double forwardVariance(double t) {
    double time = Math.max(Knots.time(t), Knots.INSTANT);
    DoubleUnaryOperator growth = growth(time);
    return Spanning.integral(smile(time), point -> growth.applyAsDouble(point.k()));
  }

  /**
   * Whether it has a smile at this time. Most models have one at every time; none at NaN, or before
   * 0.
   */
  default boolean covers(double t) {
    return t >= 0 && Double.isFinite(t);
  }

  /** Whether these are options on futures, so that each expiry has its own underlying. */
  default boolean isOnFutures() {
    return false;
  }

  /**
   * For a use that ties one expiry to the next, as a model of the underlying's path does.
   *
   * @param argument what the error calls this surface
   * @throws InputException if it {@linkplain #isOnFutures is on futures}
   */
  default void requireOneUnderlying(String argument) {
    if (isOnFutures()) {
      throw FuturesSmiles.refusal(argument);
    }
  }

  /** The model that gives the smiles: this one, unless it only marks another as on futures. */
  default VarianceModel smileModel() {
    return this;
  }

  /** Other smiles on the same kind of underlying: on futures if these are. */
  default VarianceModel withSmileModel(VarianceModel smiles) {
    return isOnFutures() ? new FuturesSmiles(smiles) : smiles;
  }

  /** Tables of its own, by lower-case name, which its surface shows among its views. */
  default Map<String, Supplier<Table>> views() {
    return Map.of();
  }

  /** The parameters that are single numbers. */
  Map<String, Double> figures();

  /** All the parameters, with a header row. */
  Table parameters();
}
