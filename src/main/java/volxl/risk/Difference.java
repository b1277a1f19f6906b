package volxl.risk;

import java.util.List;
import java.util.stream.IntStream;
import volxl.surface.bump.Bump;
import volxl.surface.bump.Bump.Sticky;

/**
 * A Greek as a weighted sum of a holding's worth in scenarios, so the same for every instrument.
 */
record Difference(List<Bump> bumps, List<Double> weights) {
  /** The sizes of the moves: relative for the spot, and as decimals for the vol and the rate. */
  record Steps(double spot, double vol, double rate) {}

  static final Bump NO_MOVE = new Bump(0, 0, 0, 0, Sticky.STRIKE);
  static final Difference VALUE = new Difference(List.of(NO_MOVE), List.of(1.0));
  static final Difference NEXT_DAY =
      new Difference(List.of(new Bump(0, 0, 0, 1, Sticky.STRIKE), NO_MOVE), List.of(1.0, -1.0));

  /** In a relative move of the spot. */
  static Difference cashDelta(Steps steps, Sticky sticky) {
    return first(move(steps.spot, 0, sticky), move(-steps.spot, 0, sticky), steps.spot);
  }

  static Difference cashGamma(Steps steps, Sticky sticky) {
    return second(move(steps.spot, 0, sticky), move(-steps.spot, 0, sticky), steps.spot);
  }

  static Difference vega(Steps steps) {
    return first(move(0, steps.vol, Sticky.STRIKE), move(0, -steps.vol, Sticky.STRIKE), steps.vol);
  }

  static Difference volga(Steps steps) {
    return second(move(0, steps.vol, Sticky.STRIKE), move(0, -steps.vol, Sticky.STRIKE), steps.vol);
  }

  /** From the two diagonal moves, and those that gamma and volga already need. */
  static Difference cashVanna(Steps steps) {
    double weight = 1 / (2 * steps.spot * steps.vol);
    List<Bump> bumps =
        IntStream.of(1, -1)
            .boxed()
            .flatMap(
                side ->
                    List.of(
                        move(side * steps.spot, side * steps.vol, Sticky.STRIKE),
                        move(side * steps.spot, 0, Sticky.STRIKE),
                        move(0, side * steps.vol, Sticky.STRIKE),
                        NO_MOVE)
                        .stream())
            .toList();
    return new Difference(
        bumps, List.of(weight, -weight, -weight, weight, weight, -weight, -weight, weight));
  }

  static Difference rho(Steps steps, Sticky sticky) {
    return first(
        new Bump(0, 0, 0, 0, sticky, steps.rate),
        new Bump(0, 0, 0, 0, sticky, -steps.rate),
        steps.rate);
  }

  Difference times(double factor) {
    return new Difference(bumps, weights.stream().map(weight -> weight * factor).toList());
  }

  private static Bump move(double spot, double vol, Sticky sticky) {
    return new Bump(spot, vol, 0, 0, sticky);
  }

  private static Difference first(Bump up, Bump down, double step) {
    return new Difference(List.of(up, down), List.of(0.5 / step, -0.5 / step));
  }

  private static Difference second(Bump up, Bump down, double step) {
    return new Difference(List.of(up, down, NO_MOVE), List.of(1.0, 1.0, -2.0))
        .times(1 / (step * step));
  }
}
