package volxl.product;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import volxl.time.DayCount;

/** A trade whose figure no spot can change. It needs no engine, but any engine can take it. */
@API(status = INTERNAL)
public record Settled(double figure) implements Stepped {
  private static final List<Double> AT_ONCE = List.of(DayCount.HOUR);

  @Override
  public List<Double> times() {
    return AT_ONCE;
  }

  @Override
  public double value(Path path) {
    return figure;
  }

  @Override
  public int states() {
    return 1;
  }

  @Override
  public int firstState() {
    return 0;
  }

  @Override
  public List<Double> levels(int index) {
    return List.of();
  }

  @Override
  public Outcome at(int index, int state, double spot) {
    return new Outcome(figure, ENDED);
  }
}
