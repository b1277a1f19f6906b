package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.apiguardian.api.API;
import volxl.surface.ForwardCurve;
import volxl.surface.local.Drop;
import volxl.surface.local.Unpaid;

/** The stock's falls on ex-dates, each at the end of a step of one grid. Threads may share it. */
@API(status = INTERNAL)
public final class Drops {
  /** Shortfalls are summed in whole such units, so that the threads' order does not matter. */
  private static final double UNIT = 1e-6;

  private record Tally(LongAdder paths, LongAdder unpaid) {}

  private final Map<Integer, List<Drop>> byStep = new HashMap<>();
  private final Map<Drop, Tally> tallies = new LinkedHashMap<>();

  public Drops(ForwardCurve forwards, TimeGrid grid) {
    int step = 0;
    for (Drop drop : Drop.all(forwards, grid.end())) {
      while (step + 1 < grid.steps() && grid.edge(step + 1) + Drop.ROUNDING < drop.t()) {
        step++;
      }
      byStep.computeIfAbsent(step, key -> new ArrayList<>()).add(drop);
      tallies.put(drop, new Tally(new LongAdder(), new LongAdder()));
    }
  }

  /** Those at the end of a step. */
  List<Drop> after(int step) {
    return byStep.getOrDefault(step, List.of());
  }

  /** Takes some paths' ln(spot / forward) through the drops at the end of a step. */
  void pay(int step, float[] logMoneyness) {
    for (Drop drop : after(step)) {
      double unpaid = 0;
      for (int path = 0; path < logMoneyness.length; path++) {
        double moneyness = Math.exp(Math.max(Rows.LOWEST_LOG, logMoneyness[path]));
        unpaid += drop.unpaid(moneyness);
        logMoneyness[path] = (float) Math.log(drop.moneynessAfter(moneyness));
      }
      Tally tally = Objects.requireNonNull(tallies.get(drop));
      tally.paths.add(logMoneyness.length);
      tally.unpaid.add(Math.round(unpaid / UNIT));
    }
  }

  /** What the paths so far have failed to pay, by rising time. */
  List<Unpaid> unpaid() {
    List<Unpaid> all = new ArrayList<>();
    tallies.forEach(
        (drop, tally) ->
            all.add(new Unpaid(drop, UNIT * tally.unpaid.sum() / Math.max(1, tally.paths.sum()))));
    return all;
  }
}
