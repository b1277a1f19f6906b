package volxl.time;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Collections;
import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Require;

/**
 * Time as variance counts it: slow over a weekend, and fast on the day of an event. It reads 0 at
 * time 0, is linear between its times, and keeps its last rate beyond them.
 *
 * @param times rising, in years
 * @param readings rising, one for each time
 */
@API(status = STABLE)
public record VarianceClock(List<Double> times, List<Double> readings) {
  public VarianceClock {
    times = List.copyOf(times);
    readings = List.copyOf(readings);
    Require.whole("clock: readings", readings.size(), Math.max(1, times.size()), times.size());
    for (int index = 0; index < times.size(); index++) {
      Require.positive("clock: step in time", rise(times, index));
      Require.positive("clock: step in reading", rise(readings, index));
    }
  }

  /** The reading at a time in years, which must not be negative. */
  public double at(double t) {
    int piece = pieceOf(t);
    double rate = rise(readings, piece) / rise(times, piece);
    return piece == 0 && t < times.get(0)
        ? rate * t
        : readings.get(piece) + rate * (t - times.get(piece));
  }

  /** The growth of the reading in a year; at one of the times, that just before it. */
  public double rate(double t) {
    int piece = pieceOf(t);
    return rise(readings, piece) / rise(times, piece);
  }

  private int pieceOf(double t) {
    int found = Collections.binarySearch(times, Require.nonNegative("t", t));
    return Math.min(times.size() - 1, found >= 0 ? found : -found - 1);
  }

  private static double rise(List<Double> values, int index) {
    return values.get(index) - (index == 0 ? 0 : values.get(index - 1));
  }
}
