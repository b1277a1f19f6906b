package volxl.product;

import java.util.List;
import java.util.stream.IntStream;

/** A path of given spots, with no discounting, whose jumps are spread evenly over a band. */
record KnownPath(double start, List<Double> spots, double band) implements Path {
  @Override
  public double logGrowth(int index) {
    return Math.log(spots.get(index) / start);
  }

  @Override
  public double discount(int index) {
    return 1;
  }

  @Override
  public double reached(double logDistance) {
    return Math.abs(logDistance) >= band
        ? (logDistance >= 0 ? 1 : 0)
        : 0.5 + logDistance / (2 * band);
  }

  @Override
  public double highest(int count) {
    return IntStream.range(0, count).mapToDouble(this::logGrowth).max().orElseThrow();
  }

  @Override
  public double lowest(int count) {
    return IntStream.range(0, count).mapToDouble(this::logGrowth).min().orElseThrow();
  }

  @Override
  public double squaredReturns(int count) {
    return IntStream.range(0, count).mapToDouble(index -> Math.pow(logReturn(index), 2)).sum();
  }

  @Override
  public double sumOfSpots(int count) {
    return IntStream.range(0, count).mapToDouble(spots::get).sum();
  }
}
