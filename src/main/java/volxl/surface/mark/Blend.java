package volxl.surface.mark;

import java.util.List;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;

/**
 * The mix of two expiries' smiles that stands for a time. Its weights follow the unmarked variance
 * at the money, so weekends and events keep their share. Before the first expiry it is that one
 * alone, and after the last it is that one plus a growing multiple of its level at the money.
 *
 * @param next the index of the first expiry at or after the time; their count if there is none
 * @param earlier the weight of the expiry before
 * @param later the weight of the next, or of the last one's level
 * @param rate the growth of that weight in a year
 */
record Blend(int next, boolean isBeyond, double earlier, double later, double rate) {
  static int next(List<SmileMove> expiries, double t) {
    int next = 0;
    for (int end = expiries.size(); next < end; ) {
      int middle = (next + end) >>> 1;
      if (expiries.get(middle).t() < t) {
        next = middle + 1;
      } else {
        end = middle;
      }
    }
    return next;
  }

  /** On futures, whose expiries have no common clock, the weights follow the calendar. */
  static Blend at(double t, List<SmileMove> expiries, VarianceModel unmarked, boolean onFutures) {
    int next = next(expiries, t);
    if (next == 0) {
      return new Blend(0, false, 0, 1, 0);
    }
    boolean beyond = next == expiries.size();
    SmileMove from = expiries.get(next - 1);
    double years = beyond ? from.t() : expiries.get(next).t() - from.t();
    double rise = beyond ? from.theta() : expiries.get(next).theta() - from.theta();
    double later = (t - from.t()) / years;
    double rate = 1 / years;
    if (!onFutures && rise > 0) {
      double share = (unmarked.totalVariance(0, t) - from.theta()) / rise;
      later = Math.max(0, beyond ? share : Math.min(1, share));
      // Beyond rounding, only calendar arbitrage takes the share out of its range.
      rate = Math.abs(share - later) > 1e-9 ? 0 : unmarked.growth(t).applyAsDouble(0) / rise;
    }
    return new Blend(next, beyond, beyond ? 1 : 1 - later, later, rate);
  }

  int earlierIndex() {
    return Math.max(0, next - 1);
  }

  int laterIndex() {
    return isBeyond ? next - 1 : next;
  }

  Curvature of(Curvature from, Curvature to) {
    return from.plus(earlier, to, later);
  }

  /** The derivative of the mix's log in the later weight. */
  double logSlope(double from, double to) {
    return (isBeyond ? to : to - from) / (earlier * from + later * to);
  }
}
