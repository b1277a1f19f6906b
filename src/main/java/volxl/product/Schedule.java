package volxl.product;

import java.util.ArrayList;
import java.util.List;

/**
 * The times, in years, at which a trade has yet to read the spot.
 *
 * @param times the start if it is ahead, the fixings, and then the expiry unless it is the last of
 *     them; none once it has expired
 * @param first the index of the first fixing: 1 after a start, and else 0
 * @param fixings how many fixings there are
 */
record Schedule(List<Double> times, int first, int fixings) {
  /** Times this close, as a share, are one time written in two ways. */
  static final double ROUNDING = 1e-6;

  static final Schedule EXPIRED = new Schedule(List.of(), 0, 0);

  /** A start of 0 is not ahead. */
  static Schedule of(double start, List<Double> fixings, double expiry) {
    List<Double> times = new ArrayList<>(start > 0 ? List.of(start) : List.of());
    times.addAll(fixings);
    if (fixings.isEmpty() || expiry > fixings.get(fixings.size() - 1) * (1 + ROUNDING)) {
      times.add(expiry);
    }
    return new Schedule(List.copyOf(times), start > 0 ? 1 : 0, fixings.size());
  }

  boolean startsAhead() {
    return first > 0;
  }

  boolean isFixing(int index) {
    return index >= first && index < first + fixings;
  }

  /** The expiry's index among the times. */
  int last() {
    return times.size() - 1;
  }

  double expiry() {
    return times.get(last());
  }

  Schedule expiryAlone() {
    return new Schedule(List.of(expiry()), 0, 0);
  }

  /** What is left once so many of the times, and so many years, have passed. */
  Schedule after(int passed, double years) {
    return new Schedule(
        times.stream().skip(passed).map(time -> time - years).toList(),
        Math.max(0, first - passed),
        Math.max(0, fixings - Math.max(0, passed - first)));
  }
}
