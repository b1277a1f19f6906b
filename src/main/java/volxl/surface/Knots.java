package volxl.surface;

import java.util.Collections;
import java.util.List;
import volxl.core.InputException;
import volxl.core.Require;

/** Look-ups among rising times. */
final class Knots {
  /** Stands in for time 0, where a smile has no variance to divide by. */
  static final double INSTANT = 1e-12;

  private Knots() {}

  /** A time that may be 0, or a difference of times that rounding took just below it. */
  static double time(double t) {
    return t < 0 && t > -INSTANT ? 0 : Require.nonNegative("t", t);
  }

  /** The index of the first time at or after t; the count, if there is none. */
  static int atOrAfter(List<Double> times, double t) {
    int found = Collections.binarySearch(times, t);
    return found >= 0 ? found : -found - 1;
  }

  /** The time before the one at this index; 0 before the first. */
  static double before(List<Double> times, int index) {
    return index == 0 ? 0 : times.get(index - 1);
  }

  static List<Double> checked(String name, List<Double> times, int values) {
    double previous = 0;
    for (double time : times) {
      if (!(time > previous && Double.isFinite(time))) {
        throw InputException.outOfRange(name, time, "times must be positive and rising");
      }
      previous = time;
    }
    if (times.size() != values) {
      throw InputException.unreadable(
          name, null, "has " + times.size() + " times, and needs " + values);
    }
    return List.copyOf(times);
  }
}
