package volxl.surface.mark;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import volxl.surface.Curvature;
import volxl.surface.VolSurface;

/** Looks for arbitrage more closely than the product does, and on a grid that it does not use. */
final class FineSearch {
  private FineSearch() {}

  /** The first place with arbitrage among the times at which the two surfaces differ. */
  static Optional<String> of(VolSurface base, VolSurface marked) {
    MarkedModel model = (MarkedModel) marked.model().smileModel();
    double start = 0;
    for (double end :
        Stream.concat(model.expiries().stream().map(SmileMove::t), Stream.of(40.0)).toList()) {
      double earlier = start;
      for (double share : new double[] {0.003, 0.07, 0.31, 0.59, 0.87, 1}) {
        double t = share == 1 ? end : start + share * (end - start);
        if (model.isMoved(start + (end - start) / 2) && model.covers(t)) {
          Optional<String> found = at(model, t, base.model().isOnFutures() ? 0 : earlier);
          if (found.isPresent()) {
            return found;
          }
        }
        earlier = t;
      }
      start = end;
    }
    return Optional.empty();
  }

  private static Optional<String> at(MarkedModel model, double t, double earlier) {
    DoubleFunction<Curvature> smile = model.smile(t);
    DoubleFunction<Curvature> before = earlier > 0 ? model.smile(earlier) : smile;
    DoubleUnaryOperator growth = model.onFutures() ? k -> 0 : model.growth(t);
    double deviation = Math.sqrt(smile.apply(0).w());
    for (double u = -9; u < 9; u += Math.abs(u) < 4 ? 0.0113 : 0.07) {
      double k = deviation * Math.sinh(u);
      Curvature point = smile.apply(k);
      if (!(point.densityFactor() > 0)) {
        return Optional.of("butterfly at t = " + t + ", k = " + k);
      }
      if (!(growth.applyAsDouble(k) >= 0 && point.w() >= before.apply(k).w())) {
        return Optional.of("calendar at t = " + t + ", k = " + k);
      }
    }
    return Optional.empty();
  }
}
