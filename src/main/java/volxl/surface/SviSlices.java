package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import volxl.core.Table;

/**
 * An SVI smile at each expiry, with total variance linear in time at each k, from zero at time 0.
 * Beyond the last expiry the whole smile rises so that the at-the-money vol stays.
 *
 * @param jumps the expiries in years, positive and rising; at least one
 * @param slices the smile at each
 */
@API(status = STABLE)
public record SviSlices(List<Double> jumps, List<SviSlice> slices) implements VarianceModel {
  public SviSlices {
    jumps = Knots.checked("slices", jumps, Math.max(1, slices.size()));
    slices = List.copyOf(slices);
  }

  /** The smile at an index: none before the first, and after the last, that at twice its time. */
  private SviSlice corner(int index) {
    if (index < 0) {
      return new SviSlice(0, 0, 0, 0, 1);
    }
    SviSlice known = slices.get(Math.min(index, slices.size() - 1));
    return index < slices.size()
        ? known
        : new SviSlice(
            known.a() + known.totalVariance(0), known.b(), known.rho(), known.m(), known.sigma());
  }

  private double span(int next) {
    return next == jumps.size() ? jumps.get(next - 1) : jumps.get(next) - Knots.before(jumps, next);
  }

  @Override
  public DoubleFunction<Curvature> smile(double t) {
    int next = Knots.atOrAfter(jumps, Knots.time(t));
    double share = (t - Knots.before(jumps, next)) / span(next);
    SviSlice from = corner(next - 1);
    SviSlice to = corner(next);
    return k -> from.curvature(k).plus(1 - share, to.curvature(k), share);
  }

  @Override
  public DoubleUnaryOperator growth(double t) {
    int next = Knots.atOrAfter(jumps, Knots.time(t));
    SviSlice from = corner(next - 1);
    SviSlice to = corner(next);
    double span = span(next);
    return k -> (to.totalVariance(k) - from.totalVariance(k)) / span;
  }

  @Override
  public Map<String, Double> figures() {
    return Map.of();
  }

  @Override
  public Table parameters() {
    Table.Builder table = Table.withHeaders("t", "a", "b", "rho", "m", "sigma");
    for (int index = 0; index < slices.size(); index++) {
      SviSlice slice = slices.get(index);
      table.row(jumps.get(index), slice.a(), slice.b(), slice.rho(), slice.m(), slice.sigma());
    }
    return table.build();
  }
}
