package volxl.montecarlo;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import volxl.core.InputException;
import volxl.product.Path;

/** Shows a payoff the paths of a batch, one after another. */
final class RecordedPath implements Path {
  /** A figure of the first so many times, made for the whole batch when one path asks for it. */
  private final class Summary {
    private final float[] row = new float[work.length];
    private final float initial;
    private final ObjIntConsumer<float[]> addTime;
    private int count = -1;

    Summary(float initial, ObjIntConsumer<float[]> addTime) {
      this.initial = initial;
      this.addTime = addTime;
    }

    float[] of(int times) {
      if (count != times) {
        Arrays.fill(row, initial);
        for (count = 0; count < times; count++) {
          addTime.accept(row, count);
        }
      }
      return row;
    }
  }

  private final Query query;
  private final Recording recording;
  private final float[] work;
  private final Summary highest;
  private final Summary deepest;
  private final Summary squares;
  private final Summary growths;
  private int path;

  /** The recording has just reached the payoff's expiry. */
  RecordedPath(Query query, Recording recording) {
    this.query = query;
    this.recording = recording;
    work = new float[recording.logMoneyness[0].length];
    highest = new Summary(Float.NEGATIVE_INFINITY, (row, index) -> raise(1, index, row));
    deepest = new Summary(Float.NEGATIVE_INFINITY, (row, index) -> raise(-1, index, row));
    squares = new Summary(0, this::addSquaredReturn);
    growths = new Summary(0, this::addGrowth);
  }

  /** ln(spot / its forward) at one of the payoff's times. */
  float[] logMoneyness(int index) {
    return recording.logMoneyness[query.periods()[index]];
  }

  /** The sum of the squares of the first so many log returns. */
  float[] squares(int count) {
    return squares.of(count);
  }

  private void raise(float sign, int index, float[] row) {
    Rows.raise(sign, logMoneyness(index), sign * (float) query.drift(index), row);
  }

  private void addSquaredReturn(float[] row, int index) {
    int before = Math.max(0, index - 1);
    float weight = index == 0 ? 0 : -1;
    float drift = (float) (query.drift(index) + weight * query.drift(before));
    Rows.combine(1, logMoneyness(index), weight, logMoneyness(before), drift, work);
    Rows.addSquare(work, row);
  }

  private void addGrowth(float[] row, int index) {
    Arrays.fill(work, Rows.LOWEST_LOG);
    raise(1, index, work);
    Rows.exp(work);
    Rows.add(1, work, row);
  }

  void value(double[] values) {
    for (path = 0; path < values.length; path++) {
      values[path] = query.payoff().value(this);
    }
  }

  @Override
  public double logGrowth(int index) {
    return logMoneyness(index)[path] + query.drift(index);
  }

  @Override
  public double highest(int count) {
    return highest.of(count)[path];
  }

  @Override
  public double lowest(int count) {
    return -deepest.of(count)[path];
  }

  @Override
  public double squaredReturns(int count) {
    return squares.of(count)[path];
  }

  @Override
  public double sumOfSpots(int count) {
    return start() * growths.of(count)[path];
  }

  @Override
  public double touched(int count, double logLevel, int side) {
    Extreme extreme = recording.extremes.get(side);
    if (extreme == null || count != query.periods().length) {
      throw InputException.outOfRange(
          "payoff", null, "may watch one side at every instant, on every path and until expiry");
    }
    return reached(extreme.furthest[path] - side * logLevel);
  }

  @Override
  public double start() {
    return query.levels().spot();
  }

  @Override
  public double discount(int index) {
    return query.levels().discounts()[query.periods()[index]];
  }

  /** The ramp's slope has no second moment, so its bias is of fourth order in the band. */
  @Override
  public double reached(double logDistance) {
    if (Math.abs(logDistance) >= query.band()) {
      return logDistance >= 0 ? 1 : 0;
    }
    double x = logDistance / query.band();
    return 0.5 + x * (45 - x * x * (50 - 21 * x * x)) / 32;
  }
}
