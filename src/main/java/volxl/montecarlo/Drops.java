package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import volxl.surface.ForwardCurve;
import volxl.surface.local.Drop;

/** The stock's falls on ex-dates, each at the end of a step of one grid. */
@API(status = INTERNAL)
public final class Drops {
  private final Map<Integer, List<Drop>> byStep = new HashMap<>();

  public Drops(ForwardCurve forwards, TimeGrid grid) {
    int step = 0;
    for (Drop drop : Drop.all(forwards, grid.end())) {
      while (step + 1 < grid.steps() && grid.edge(step + 1) + Drop.ROUNDING < drop.t()) {
        step++;
      }
      byStep.computeIfAbsent(step, key -> new ArrayList<>()).add(drop);
    }
  }

  /** Those at the end of a step. */
  List<Drop> after(int step) {
    return byStep.getOrDefault(step, List.of());
  }
}
