package volxl.market.carry;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Continuous zero rates by years. The discount factor is log-linear between them, and the nearest
 * rate holds outside them.
 */
record RateCurve(NavigableMap<Double, Double> rates) {
  static RateCurve flat(double rate) {
    return new RateCurve(new TreeMap<>(Map.of(1.0, rate)));
  }

  double rate(double t) {
    Map.Entry<Double, Double> before = rates.floorEntry(t);
    Map.Entry<Double, Double> after = rates.higherEntry(t);
    if (before == null || after == null) {
      return (before == null ? rates.firstEntry() : before).getValue();
    }
    double share = (t - before.getKey()) / (after.getKey() - before.getKey());
    return ((1 - share) * before.getKey() * before.getValue()
            + share * after.getKey() * after.getValue())
        / t;
  }
}
