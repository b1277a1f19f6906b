package volxl.grid;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import volxl.core.Workers;
import volxl.product.LinearInVariance;
import volxl.product.Payoff;
import volxl.product.Stepped;
import volxl.product.Stepped.Watch;
import volxl.product.Valuer;
import volxl.surface.VolSurface;
import volxl.surface.local.LocalVol;

/** Values payoffs by finite differences, on the local vol of each scenario's surface. */
@API(status = INTERNAL)
public final class GridValuer implements Valuer {
  /** The most {@link #work} that it takes on for one payoff. */
  public static final long MOST_WORK = 400_000;

  /** Only so many scenarios' local vols are in memory at once. */
  private static final int AT_ONCE = 8;

  private final Workers workers;

  public GridValuer(Workers workers) {
    this.workers = workers;
  }

  /** Whether it can value a payoff: one with few enough states, and at most one watched level. */
  public static boolean takes(Payoff payoff) {
    return payoff instanceof LinearInVariance
        || (payoff instanceof Stepped stepped && work(payoff) <= MOST_WORK && watchesOne(stepped));
  }

  private static boolean watchesOne(Stepped payoff) {
    List<Watch> watches =
        IntStream.range(0, payoff.states())
            .mapToObj(payoff::watch)
            .flatMap(Optional::stream)
            .toList();
    return watches.stream()
        .allMatch(
            watch ->
                watch.level() == watches.get(0).level()
                    && watch.side() == watches.get(0).side()
                    && (watch.next() == Stepped.ENDED || payoff.watch(watch.next()).isEmpty()));
  }

  /**
   * About the steps times the states that a payoff takes in one scenario. Each costs some 10
   * microseconds of one core.
   */
  public static long work(Payoff payoff) {
    double steps = payoff.times().size() + 30 + 40 * Math.pow(Frame.expiry(payoff), 0.25);
    return Math.round(steps * (payoff instanceof Stepped stepped ? 1 + stepped.states() / 2 : 2));
  }

  @Override
  public List<Values> values(Scenario base, List<Scenario> scenarios) {
    List<Values> values = new ArrayList<>();
    for (int from = 0; from < scenarios.size(); from += AT_ONCE) {
      values.addAll(
          together(base, scenarios.subList(from, Math.min(scenarios.size(), from + AT_ONCE))));
    }
    return values;
  }

  private List<Values> together(Scenario base, List<Scenario> scenarios) {
    int count = base.payoffs().size();
    if (count == 0) {
      return scenarios.stream().map(scenario -> new Values(List.of(), List.of())).toList();
    }
    LocalVol[] vols = new LocalVol[2 * scenarios.size()];
    workers.forEach(vols.length, task -> vols[task] = localVol(scenarios.get(task / 2), task % 2));
    Estimate[][] estimates = new Estimate[scenarios.size()][count];
    workers.forEach(
        scenarios.size() * count,
        task -> {
          int index = task / count;
          int trade = task % count;
          Scenario scenario = scenarios.get(index);
          Payoff payoff = scenario.payoffs().get(trade);
          Frame frame = Frame.of(payoff, scenario.market());
          Mesh mesh = mesh(base.payoffs().get(trade), base.market(), payoff, frame);
          estimates[index][trade] =
              new TwoGrids(
                      mesh,
                      frame,
                      vols[2 * index],
                      vols[2 * index + 1],
                      scenario.market().equals(base.market()))
                  .estimate(payoff);
        });
    return IntStream.range(0, scenarios.size())
        .mapToObj(
            index ->
                new Values(
                    Arrays.asList(estimates[index]),
                    vols[2 * index].warnings(
                        scenarios.get(index).payoffs().stream().map(Frame::expiry).toList())))
        .toList();
  }

  private LocalVol localVol(Scenario scenario, int coarseness) {
    VolSurface market = scenario.market();
    double horizon = scenario.payoffs().stream().mapToDouble(Frame::expiry).max().orElseThrow();
    return coarseness == 0
        ? LocalVol.of(market.model(), market.forwards(), horizon, workers)
        : LocalVol.coarse(market.model(), market.forwards(), horizon);
  }

  /** The base's mesh wherever it serves, so that a difference holds no change of mesh. */
  private static Mesh mesh(Payoff unmoved, VolSurface base, Payoff payoff, Frame frame) {
    MeshPlan own = new MeshPlan(payoff, frame);
    MeshPlan shared = new MeshPlan(unmoved, Frame.of(unmoved, base));
    return (shared.serves(own) ? shared : own).mesh();
  }
}
