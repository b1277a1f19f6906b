package volxl.surface.mark;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;

/** Finds the expiries that may move: the marked ones, and those that they would cross. */
final class Neighbours {
  /** The body of a smile, in its own deviations. Beyond it a wing bends, and pushes nobody. */
  static final double BODY = 1.645;

  private static final double STEP = 0.05;
  private static final int STEPS = 60;

  private Neighbours() {}

  /** The lowest and the highest k of a marked expiry's body, which takes in all its marks. */
  static double[] body(SmileMove move, DoubleFunction<Curvature> unmarked) {
    double deviation = Math.sqrt(move.applyTo(unmarked.apply(0)).w());
    double[] ends = new double[2];
    for (int end = 0; end < 2; end++) {
      for (int step = 1; step <= STEPS; step++) {
        ends[end] = (2 * end - 1) * deviation * Math.sinh(step * STEP);
        if (Math.abs(ends[end]) >= BODY * Math.sqrt(move.applyTo(unmarked.apply(ends[end])).w())) {
          break;
        }
      }
    }
    for (Curvature mark : move.asked().points()) {
      ends[0] = Math.min(ends[0], mark.k());
      ends[1] = Math.max(ends[1], mark.k());
    }
    return ends;
  }

  static BitSet free(VarianceModel unmarked, List<SmileMove> expiries) {
    List<DoubleFunction<Curvature>> smiles =
        expiries.stream().map(each -> unmarked.smile(each.t())).toList();
    BitSet free = new BitSet();
    for (int index = 0; index < expiries.size(); index++) {
      SmileMove move = expiries.get(index);
      if (!move.moves()) {
        continue;
      }
      free.set(index);
      double[] body = body(move, smiles.get(index));
      DoubleStream across =
          IntStream.rangeClosed(0, STEPS)
              .mapToDouble(n -> body[0] + (body[1] - body[0]) * n / STEPS);
      for (double k : DoubleStream.concat(across, move.asked().subdivided(1)).toArray()) {
        Curvature point = smiles.get(index).apply(k);
        double lift = move.asked().lift(point, move.t()).w();
        int way = lift > 0 ? 1 : -1;
        for (int other = index + way;
            other >= 0 && other < expiries.size() && !unmarked.isOnFutures();
            other += way) {
          double gap = way * Math.log(smiles.get(other).apply(k).w() / point.w());
          if (Math.abs(lift) <= (1 - MarkSolver.COMFORTABLE_GROWTH) * gap) {
            break;
          }
          free.set(other);
        }
      }
    }
    return free;
  }
}
