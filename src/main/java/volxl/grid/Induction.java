package volxl.grid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import volxl.grid.Outcomes.Piece;
import volxl.grid.Rollback.Layer;
import volxl.product.Stepped;
import volxl.surface.ForwardCurve;

/** A stepped payoff's value, from its expiry backwards, in the states that it can reach. */
final class Induction {
  private static final double ROUNDING = 1e-12;

  private final Stepped payoff;

  /** At each time, by state. */
  private final List<Map<Integer, Outcomes>> outcomes = new ArrayList<>();

  Induction(Stepped payoff, ForwardCurve forwards) {
    this.payoff = payoff;
    List<Integer> states = List.of(payoff.firstState());
    for (int index = 0; index < payoff.times().size() && !states.isEmpty(); index++) {
      List<Double> levels = Outcomes.levels(payoff, index);
      double discount = forwards.discount(payoff.times().get(index));
      Map<Integer, Outcomes> now = new TreeMap<>();
      Deque<Integer> reached = new ArrayDeque<>(states);
      states = new ArrayList<>();
      while (!reached.isEmpty()) {
        int state = reached.pop();
        if (state != Stepped.ENDED && !now.containsKey(state)) {
          Outcomes each = Outcomes.of(payoff, index, state, levels, discount);
          now.put(state, each);
          payoff.watch(state).ifPresent(watch -> reached.add(watch.next()));
          for (Piece piece : each.pieces()) {
            states.add(piece.next());
          }
        }
      }
      outcomes.add(now);
    }
  }

  /** The least that it can be worth if the sign is -1, and the most if it is 1. */
  double bound(int sign) {
    Map<Integer, Double> later = Map.of();
    for (int index = outcomes.size() - 1; index >= 0; index--) {
      Map<Integer, Double> now = new HashMap<>();
      for (Map.Entry<Integer, Outcomes> state : outcomes.get(index).entrySet()) {
        List<Piece> pieces = state.getValue().pieces();
        for (int piece = 0; piece < pieces.size(); piece++) {
          double rest = later.getOrDefault(pieces.get(piece).next(), 0.0);
          now.merge(state.getKey(), sign * state.getValue().extreme(piece, sign) + rest, Math::max);
        }
      }
      for (int state : outcomes.get(index).keySet()) {
        payoff
            .watch(state)
            .ifPresent(watch -> now.merge(state, now.getOrDefault(watch.next(), 0.0), Math::max));
      }
      later = now;
    }
    return sign * later.getOrDefault(payoff.firstState(), 0.0);
  }

  /** Today's value at each log level of the mesh. */
  DoubleUnaryOperator values(Rollback rollback) {
    Mesh mesh = rollback.mesh;
    Layer ended = new Layer(new double[mesh.size()], null);
    Deque<double[]> spare = new ArrayDeque<>();
    Map<Integer, Layer> later = Map.of();
    for (int index = outcomes.size() - 1; index >= 0; index--) {
      Map<Integer, Layer> after = later;
      Map<Integer, Layer> now = new HashMap<>();
      List<Layer> moving = new ArrayList<>();
      double offset = rollback.frame.offset(payoff.times().get(index));
      Fixing fixing = new Fixing(mesh, Outcomes.levels(payoff, index), offset);
      for (boolean watched : new boolean[] {false, true}) {
        for (Map.Entry<Integer, Outcomes> state : outcomes.get(index).entrySet()) {
          Optional<Stepped.Watch> watch = payoff.watch(state.getKey());
          if (watch.isPresent() == watched) {
            double[] values = spare.isEmpty() ? new double[mesh.size()] : spare.pop();
            fixing.apply(
                state.getValue().pieces(),
                next -> after.getOrDefault(next, ended).values(),
                values);
            Layer layer =
                new Layer(values, watched ? now.getOrDefault(watch.get().next(), ended) : null);
            now.put(state.getKey(), layer);
            if (watched || Arrays.stream(values).anyMatch(value -> value != values[0])) {
              moving.add(layer);
            }
          }
        }
      }
      after.values().forEach(layer -> spare.push(layer.values()));
      roll(rollback, index == 0 ? 0 : payoff.times().get(index - 1), moving);
      later = now;
    }
    Layer first = later.getOrDefault(payoff.firstState(), ended);
    return log -> rollback.valueAt(first, log);
  }

  /**
   * Each coupon in memory adds as much as the one before it. Where layers rise evenly like that,
   * two of them give the rest.
   */
  private static void roll(Rollback rollback, double earlier, List<Layer> layers) {
    boolean even = layers.size() > 2 && layers.get(layers.size() - 1).touched() == null;
    for (int index = 2; even && index < layers.size(); index++) {
      double[] first = layers.get(index - 2).values();
      double[] second = layers.get(index - 1).values();
      double[] third = layers.get(index).values();
      for (int node = 0; even && node < third.length; node++) {
        double bend = first[node] - 2 * second[node] + third[node];
        even = Math.abs(bend) <= ROUNDING * Math.abs(second[node]);
      }
    }
    if (!even) {
      rollback.to(earlier, layers);
      return;
    }
    int steps = layers.size() - 1;
    double[] first = layers.get(0).values();
    double[] last = layers.get(steps).values();
    rollback.to(earlier, List.of(layers.get(0), layers.get(steps)));
    for (int index = 1; index < steps; index++) {
      double share = (double) index / steps;
      Arrays.setAll(
          layers.get(index).values(), node -> first[node] + share * (last[node] - first[node]));
    }
  }
}
