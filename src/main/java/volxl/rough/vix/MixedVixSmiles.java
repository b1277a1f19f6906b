package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.rough.RoughParameters;
import volxl.surface.Curvature;
import volxl.surface.FuturesSmiles;
import volxl.surface.VarianceModel;
import volxl.time.DayCount;

/**
 * The VIX smiles of a chain. Each expiry has parameters of its own, so they are not one model, and
 * there is no smile between them.
 *
 * @param h the Hurst exponent, above 0 and at most 0.5
 * @param smiles by rising expiry; at least one
 * @param basis a row for each expiry; none if the fit was given no index surface
 */
@API(status = STABLE)
public record MixedVixSmiles(double h, List<MixedVixSmile> smiles, List<VixBasis> basis)
    implements VarianceModel {
  /** Lets a tenor in years of 365 days name an expiry that was quoted in years of 365.25. */
  private static final double DAY_COUNT_SLACK = 1e-3;

  public MixedVixSmiles {
    RoughParameters.checkH(h);
    Require.positive("smiles: their number", smiles.size());
    smiles = List.copyOf(smiles);
    basis = List.copyOf(basis);
  }

  private MixedVixSmile nearest(double t) {
    return Collections.min(
        smiles, Comparator.comparingDouble(smile -> Math.abs(smile.expiry().t() - t)));
  }

  @Override
  public boolean covers(double t) {
    return Math.abs(nearest(t).expiry().t() - t) <= Math.max(DayCount.HOUR, DAY_COUNT_SLACK * t);
  }

  /**
   * The smile of a fitted expiry.
   *
   * @throws InputException if t is not that of one, to within an hour or 0.1%
   */
  @Override
  public DoubleFunction<Curvature> smile(double t) {
    MixedVixSmile smile = nearest(Require.positive("t", t));
    if (!covers(t)) {
      throw InputException.outOfRange(
          "expiry",
          t,
          Text.format(
              "is not a quoted expiry of this VIX fit, whose expiries are not one model; the"
                  + " nearest is %s, and the view parameters lists them all",
              smile.expiry().label()));
    }
    double stretch = t / smile.expiry().t();
    return k -> smile.curvature(k).times(stretch);
  }

  @Override
  public DoubleUnaryOperator growth(double t) {
    return new FuturesSmiles(this).growth(t);
  }

  @Override
  public List<Double> jumps() {
    return new FuturesSmiles(this).jumps();
  }

  @Override
  public Map<String, Double> figures() {
    return Map.of("h", h);
  }

  @Override
  public Table parameters() {
    Table.Builder table =
        Table.withHeaders("expiry", "t", "future", "xi0", "h", "eta1", "eta2", "weight");
    for (MixedVixSmile smile : smiles) {
      VixMixture mixture = smile.mixture();
      table.row(
          smile.expiry().date(),
          smile.expiry().t(),
          MixedVixSmile.future(smile.expiry()),
          smile.xi0(),
          h,
          mixture.eta1(),
          mixture.eta2(),
          mixture.weight());
    }
    return table.build();
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    return Map.of("basis", () -> VixBasis.table(basis));
  }
}
