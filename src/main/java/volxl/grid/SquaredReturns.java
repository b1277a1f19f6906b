package volxl.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import volxl.grid.Rollback.Layer;
import volxl.product.LinearInVariance;
import volxl.surface.VolSurface;

/**
 * The expected sum of a swap's squared log returns. Nearly all of it is the surface's log contract,
 * which needs no model. The rest comes from the return since the last fixing, the drift, the drops
 * and the skew between fixings. It is small, and is taken on the local vol.
 */
final class SquaredReturns {
  private SquaredReturns() {}

  /** Minus twice the mean of ln(spot / forward), from the swap's start to its last fixing. */
  static double logContract(LinearInVariance swap, VolSurface market) {
    if (swap.fixings() == 0) {
      return 0;
    }
    double start = swap.lastFixing().isPresent() ? 0 : swap.times().get(0);
    double end = swap.times().get(swap.fixings() - 1);
    return market.model().integrated(end) - market.model().integrated(start);
  }

  /** The rest, at each log level of the mesh. */
  static DoubleUnaryOperator rest(LinearInVariance swap, Rollback rollback) {
    if (swap.fixings() == 0) {
      return log -> 0;
    }
    Frame frame = rollback.frame;
    double forward = frame.forward(0);
    double[] k = Arrays.stream(rollback.mesh.logs).map(log -> log - forward).toArray();
    // A return's square is quadratic in its first level, so two means serve every first level.
    Layer sum = new Layer(Arrays.stream(k).map(each -> 2 * each).toArray(), null);
    Layer ending = new Layer(new double[k.length], null);
    List<Layer> layers = List.of(sum, ending);
    List<Double> times = swap.times();
    boolean started = swap.lastFixing().isPresent();
    rollback.to(times.get(swap.fixings() - 1), List.of());
    for (int index = swap.fixings() - 1; index >= (started ? 0 : 1); index--) {
      double earlier = index == 0 ? 0 : times.get(index - 1);
      double offset = frame.offset(times.get(index));
      double drift =
          index == 0
              ? forward + offset - Math.log(swap.lastFixing().getAsDouble())
              : offset - frame.offset(earlier);
      for (int node = 0; node < k.length; node++) {
        ending.values()[node] = k[node] + drift;
        sum.values()[node] += (k[node] + drift) * (k[node] + drift);
      }
      rollback.to(earlier, layers);
      for (int node = 0; node < k.length && index > 0; node++) {
        sum.values()[node] += k[node] * (k[node] - 2 * ending.values()[node]);
      }
    }
    if (!started) {
      Arrays.setAll(sum.values(), node -> sum.values()[node] - 2 * k[node]);
      rollback.to(0, List.of(sum));
    }
    return log -> rollback.valueAt(sum, log);
  }
}
