package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.core.Table;

/**
 * eSSVI: a smile at each expiry, joined by straight lines in theta and the wings, from zero at time
 * 0. Beyond the last expiry the at-the-money vol stays, and the wings level off.
 *
 * @param jumps the expiries in years, positive and rising; at least one
 * @param slices the smile at each
 */
@API(status = STABLE)
public record EssviSlices(List<Double> jumps, List<SsviSlice> slices) implements SsviModel {
  public EssviSlices {
    jumps = Knots.checked("slices", jumps, Math.max(1, slices.size()));
    slices = List.copyOf(slices);
  }

  @Override
  public SsviSlice slice(double t) {
    Require.positive("t", t);
    int next = Knots.atOrAfter(jumps, t);
    if (next == slices.size()) {
      SsviSlice last = slices.get(next - 1);
      double stretch = t / jumps.get(next - 1);
      return new SsviSlice(
          last.theta() * stretch, last.psi() * (1 + wingRoom() * (1 - 1 / stretch)), last.rho());
    }
    double start = Knots.before(jumps, next);
    double share = (t - start) / (jumps.get(next) - start);
    SsviSlice.Gradient from = corner(next - 1);
    SsviSlice.Gradient to = corner(next);
    return SsviSlice.ofWings(
        (1 - share) * from.theta() + share * to.theta(),
        (1 - share) * from.callWing() + share * to.callWing(),
        (1 - share) * from.putWing() + share * to.putWing());
  }

  @Override
  public SsviSlice.Gradient rates(double t) {
    Knots.time(t);
    int next = Knots.atOrAfter(jumps, t);
    SsviSlice.Gradient from = corner(next - 1);
    if (next == slices.size()) {
      double growth = wingRoom() * jumps.get(next - 1) / (t * t);
      return new SsviSlice.Gradient(
          from.theta() / jumps.get(next - 1), from.callWing() * growth, from.putWing() * growth);
    }
    SsviSlice.Gradient to = corner(next);
    double span = jumps.get(next) - Knots.before(jumps, next);
    return new SsviSlice.Gradient(
        (to.theta() - from.theta()) / span,
        (to.callWing() - from.callWing()) / span,
        (to.putWing() - from.putWing()) / span);
  }

  /**
   * How much the wings still grow after the last expiry. Wings that stopped dead would make forward
   * variance drop there. They start as theta^0.4, slower than a density allows, or less if steep.
   */
  private double wingRoom() {
    SsviSlice last = slices.get(slices.size() - 1);
    return 0.4 * Math.max(0, Math.min(1, 2 - Math.max(last.callWing(), last.putWing())));
  }

  private SsviSlice.Gradient corner(int index) {
    if (index < 0) {
      return new SsviSlice.Gradient(0, 0, 0);
    }
    SsviSlice slice = slices.get(index);
    return new SsviSlice.Gradient(slice.theta(), slice.callWing(), slice.putWing());
  }

  @Override
  public Map<String, Double> figures() {
    return Map.of();
  }

  /** With its eta, SSVI_W(k, theta, rho, eta) gives each smile. */
  @Override
  public Table parameters() {
    Table.Builder table = Table.withHeaders("t", "theta", "rho", "psi", "eta");
    for (int index = 0; index < slices.size(); index++) {
      SsviSlice slice = slices.get(index);
      table.row(
          jumps.get(index),
          slice.theta(),
          slice.rho(),
          slice.psi(),
          slice.psi() / Math.sqrt(slice.theta()));
    }
    return table.build();
  }
}
