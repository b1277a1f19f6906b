package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.core.Table;
import volxl.numerics.Robust;
import volxl.time.VarianceClock;

/**
 * The surface that stays inside bid and ask: a spline smile at each expiry, joined on a variance
 * clock. A look-up costs a binary search and two exponentials.
 *
 * @param expiries the fitted expiries' times in years
 * @param smiles the smiles by reading of the clock; programs should use {@link #slices} or {@link
 *     #smile}
 * @param clock time as variance counts it
 * @param swaps the variance swaps by reading; programs should use {@link #integrated}
 * @param weekend a closed day's share of an open day's variance
 * @param smoothness what each expiry was fitted with, where 1 is the usual and 0.01 follows the
 *     quotes closely
 * @param events the events on the clock, by date
 */
@API(status = STABLE)
public record SplineSurface(
    List<Double> expiries,
    SplineSmiles smiles,
    VarianceClock clock,
    SwapCurve swaps,
    double weekend,
    List<Double> smoothness,
    List<EventMove> events)
    implements VarianceModel {
  public SplineSurface {
    expiries = Knots.checked("expiries", expiries, smiles.smiles().size());
    Require.nonNegative("weekend", weekend);
    smoothness = List.copyOf(smoothness);
    smoothness.forEach(each -> Require.nonNegative("smoothness", each));
    events = List.copyOf(events);
  }

  /** The fitted smiles, one for each of the expiries. */
  public List<SplineSmile> slices() {
    return smiles.smiles();
  }

  @Override
  public DoubleFunction<Curvature> smile(double t) {
    return smiles.smile(clock.at(Knots.time(t)));
  }

  @Override
  public DoubleUnaryOperator growth(double t) {
    DoubleUnaryOperator growth = smiles.growth(readingWithin(t));
    double rate = clock.rate(Knots.time(t));
    return k -> rate * growth.applyAsDouble(k);
  }

  @Override
  public double integrated(double t) {
    return Knots.time(t) > 0 ? swaps.at(clock.at(t)) : 0;
  }

  @Override
  public double forwardVariance(double t) {
    return clock.rate(Knots.time(t)) * swaps.slope(readingWithin(t));
  }

  /** Just after an expiry a slow clock may still round to that expiry's reading. */
  private double readingWithin(double t) {
    int next = Knots.atOrAfter(expiries, t);
    return Math.max(clock.at(Knots.time(t)), Math.nextUp(Knots.before(smiles.readings(), next)));
  }

  @Override
  public List<Double> jumps() {
    return clock.times();
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("weekend", weekend);
    figures.put("smoothness", Robust.median(smoothness.stream().mapToDouble(each -> each)));
    return figures;
  }

  @Override
  public Table parameters() {
    Table.Builder table = Table.withHeaders("t", "theta", "at-the-money vol", "skew", "smoothness");
    for (int index = 0; index < expiries.size(); index++) {
      double t = expiries.get(index);
      Curvature money = smile(t).apply(0);
      double vol = Math.sqrt(money.w() / t);
      table.row(t, money.w(), vol, money.slope() / (2 * vol * t), smoothness.get(index));
    }
    return table.build();
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    return Map.of("events", () -> EventMove.table(events));
  }

  /** Each cell of a simulated sheet looks its curve up, so the hash reads only the swaps. */
  @Override
  public int hashCode() {
    return swaps.swaps().hashCode();
  }
}
