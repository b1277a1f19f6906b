package volxl.surface.mark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;
import volxl.surface.Curvature;
import volxl.surface.SplineBasis;
import volxl.surface.VarianceModel;
import volxl.surface.Violation;
import volxl.surface.fit.BandedSystem;

/**
 * Finds the moves nearest to those asked for that have no arbitrage, by Gauss-Newton steps on a sum
 * of squares. In falling order of weight they are: the conditions that are short of a comfortable
 * margin, the marks, the shape of a marked smile's body, the neighbours, and the marked smile's
 * wings. Errors are in the log of total variance. If what was asked is comfortable, it stands
 * exactly.
 */
final class MarkSolver {
  /** The shares of the unmarked forward variance and density that are defended. */
  static final double COMFORTABLE_GROWTH = 0.05;

  static final double COMFORTABLE_DENSITY = 0.2;

  /** The penalty grows until every condition has this share of its comfortable margin. */
  private static final double ENOUGH = 0.5;

  /** Calendar conditions are stiff between close expiries, so theirs starts below the least. */
  private static final double FIRST_PENALTY = 1e-5;

  private static final double LEAST_PENALTY = 0.1;
  private static final double PENALTY_GROWTH = 10;
  private static final double LAST_PENALTY = 1e9;

  /** Marks that still press on the conditions at this penalty cannot be had. */
  private static final double STRAINED = 5e4;

  private static final double MARK = 1e4;
  private static final double BODY = 10;
  private static final double NEIGHBOUR = 3e-3;
  private static final double WING = 3e-4;
  private static final double LEAST_STIFFNESS = 0.01;
  private static final double SHARE = 0.03;

  /** Beyond the body the weight falls by a factor of e over this much of asinh(k / deviation). */
  private static final double FADE = 0.05;

  /** The weight of a mark that cannot be had. Pulling harder would only contort the smile. */
  private static final double GIVEN_UP = 1;

  /** A mark that is missed by less than this is aimed past; by more, it is given up. */
  private static final double NEAR_MISS = 0.02;

  private static final double HIT = 2e-6;
  private static final double CLOSE_ENOUGH = 1e-3;
  private static final int MOST_AIMS = 4;
  private static final int MOST_ROUNDS = 100;
  private static final int MOST_STEPS = 15;
  private static final double LONGEST_STEP = 1;
  private static final double TOLERANCE = 1e-3;

  /** A step that is cut to less than this share is jammed against a condition. */
  private static final double JAMMED = 0.05;

  /** A density this many times the usual, either way, is too far from any solution. */
  private static final double SPIKE = 30;

  /** No lift may be further below the lowest that was asked for. */
  private static final double BELOW_THE_LOWEST = 1;

  /** Unknowns smaller than this are what the iteration left of zero. */
  private static final double NOTHING = 1e-7;

  /** Draws the lift at a node to a value. */
  private record Pull(Node node, double aim, double weight) {
    double error(double[] x) {
      return node.lift(x) - aim;
    }
  }

  private final List<SmileMove> expiries;
  private final int[] offsets;
  private final List<Pull> shapes = new ArrayList<>();
  private final List<Pull> marks = new ArrayList<>();
  private final List<Condition> held = new ArrayList<>();
  private final List<Condition> checked = new ArrayList<>();

  /** Conditions that are met, and whose margins the next steps should keep. */
  private final Set<Condition> blocking = new LinkedHashSet<>();

  /** The weight of the spline's second difference at each unknown. */
  private final double[] stiffness;

  private final BandedSystem system;
  private double[] x;
  private double penalty;

  /** The expiries from one index up to another may move. */
  private MarkSolver(
      VarianceModel unmarked, List<SmileMove> expiries, int from, int to, List<Violation> found) {
    this.expiries = expiries;
    offsets = new int[expiries.size()];
    x = new double[(to - from) * Node.UNKNOWNS];
    stiffness = new double[x.length];
    system = new BandedSystem(x.length, 2 * Node.UNKNOWNS);
    Arrays.fill(offsets, Node.FIXED);
    for (int index = from; index < to; index++) {
      offsets[index] = (index - from) * Node.UNKNOWNS;
      addPulls(expiries.get(index), offsets[index], unmarked.smile(expiries.get(index).t()));
    }
    double lowest = shapes.stream().mapToDouble(Pull::aim).reduce(0, Math::min);
    shapes.forEach(pull -> held.add(new Condition.Floor(pull.node, BELOW_THE_LOWEST - lowest)));
    for (int next = from; next <= to; next++) {
      Workers.stopIfInterrupted();
      Span span = new Span(unmarked, expiries, offsets, next, found);
      held.addAll(span.coarse);
      checked.addAll(span.fine);
    }
  }

  /**
   * The moves to make.
   *
   * @param expiries with the moves that were asked for
   * @param free those that may move
   * @param found the places where earlier solutions had arbitrage
   */
  static List<SmileMove> solve(
      VarianceModel unmarked, List<SmileMove> expiries, BitSet free, List<Violation> found) {
    List<SmileMove> moves = new ArrayList<>(expiries);
    // An expiry that stays parts those before it from those after.
    for (int from = free.nextSetBit(0); from >= 0; ) {
      int to = free.nextClearBit(from);
      List<SmileMove> solved = new MarkSolver(unmarked, expiries, from, to, found).solve();
      IntStream.range(from, to).forEach(index -> moves.set(index, solved.get(index)));
      from = free.nextSetBit(to);
    }
    return moves;
  }

  private void addPulls(SmileMove move, int offset, DoubleFunction<Curvature> smile) {
    double deviation = Math.sqrt(move.theta());
    boolean marked = !move.asked().points().isEmpty();
    double[] body = Neighbours.body(move, smile);
    double low = asinh(body[0] / deviation);
    double high = asinh(body[1] / deviation);
    DoubleUnaryOperator weight =
        u ->
            marked
                ? WING + BODY * Math.exp(-Math.max(0, Math.max(low - u, u - high)) / FADE)
                : NEIGHBOUR;
    double step = SplineBasis.SPACING / 3;
    for (int point = 0; point <= 3 * SplineBasis.PIECES; point++) {
      double u = SplineBasis.LOWEST + point * step;
      Node node = new Node(move, offset, smile.apply(deviation * Math.sinh(u)), false);
      shapes.add(new Pull(node, node.asked.w(), step * weight.applyAsDouble(u)));
    }
    for (int slot = 1; slot < SplineBasis.COEFFICIENTS - 1; slot++) {
      double u = SplineBasis.LOWEST + (slot + 1.5) * SplineBasis.SPACING;
      stiffness[offset + slot] = Math.max(LEAST_STIFFNESS, weight.applyAsDouble(u));
    }
    for (Curvature mark : move.asked().points()) {
      Node node = new Node(move, offset, smile.apply(mark.k()), false);
      marks.add(new Pull(node, askedLift(node, mark.w(), move.t()), MARK));
    }
  }

  private static double askedLift(Node node, double change, double t) {
    return 2 * Math.log1p(change * Math.sqrt(t / node.unmarked.w()));
  }

  static double asinh(double z) {
    return Math.copySign(Math.log(Math.abs(z) + Math.sqrt(1 + z * z)), z);
  }

  private List<SmileMove> solve() {
    List<Pull> asked = List.copyOf(marks);
    start();
    for (int round = 0, aims = 0; round < MOST_ROUNDS; round++) {
      descend();
      if (giveUp(asked, penalty > STRAINED ? HIT : NEAR_MISS)) {
        aims = 0;
      } else if (held.stream()
          .anyMatch(each -> isShort(each, penalty < LEAST_PENALTY ? 1 : ENOUGH))) {
        if (penalty > LAST_PENALTY) {
          break;
        }
        penalty *= PENALTY_GROWTH;
      } else if (!holdMore() && !(aims++ < MOST_AIMS && aimAgain(asked))) {
        if (!giveUp(asked, CLOSE_ENOUGH)) {
          break;
        }
        aims = 0;
      }
    }
    releaseNeighbours();
    double part = safePart();
    return IntStream.range(0, offsets.length).mapToObj(index -> move(index, part)).toList();
  }

  /** From what was asked, but with less of it where marks close together make a spike. */
  private void start() {
    penalty = FIRST_PENALTY;
    x = new double[x.length];
    for (Condition condition : held) {
      int offset = condition.later().offset;
      if (condition instanceof Condition.Butterfly butterfly
          && butterfly.isAtExpiry()
          && offset != Node.FIXED) {
        int share = offset + Node.UNKNOWNS - 1;
        while (!(Math.abs(condition.margin(x)) < SPIKE) && x[share] > NOTHING - 1) {
          x = x.clone();
          x[share] = (x[share] - 1) / 2;
        }
      }
    }
  }

  /** Puts back each expiry with no mark that can go back, from the last and then from the first. */
  private void releaseNeighbours() {
    for (int turn = 1 - offsets.length; turn < offsets.length; turn++) {
      int index = Math.abs(turn);
      int offset = offsets[index];
      if (offset != Node.FIXED && !expiries.get(index).moves()) {
        double[] moved = x;
        x = x.clone();
        Arrays.fill(x, offset, offset + Node.UNKNOWNS, 0);
        boolean needed =
            Stream.concat(held.stream(), checked.stream())
                .filter(each -> each.earlier().offset == offset || each.later().offset == offset)
                .anyMatch(each -> isShort(each, ENOUGH));
        x = needed ? moved : x;
      }
    }
  }

  private boolean isShort(Condition condition, double share) {
    return !(condition.margin(x) >= share * condition.comfortable());
  }

  /** Whether any condition that was only checked is short. If so, all that are near are held. */
  private boolean holdMore() {
    if (checked.stream().noneMatch(each -> isShort(each, ENOUGH))) {
      return false;
    }
    checked.removeIf(each -> isShort(each, 1) && held.add(each));
    return true;
  }

  /** Whether a mark is missed by more than this. If so the worst are let go, to start afresh. */
  private boolean giveUp(List<Pull> asked, double limit) {
    double[] misses = new double[marks.size()];
    Arrays.setAll(
        misses, at -> marks.get(at).weight == MARK ? Math.abs(asked.get(at).error(x)) : 0);
    double worst = Arrays.stream(misses).max().orElse(0);
    if (worst <= limit) {
      return false;
    }
    for (int at = 0; at < misses.length; at++) {
      double weight = misses[at] > worst / 4 ? GIVEN_UP : marks.get(at).weight;
      marks.set(at, new Pull(asked.get(at).node, asked.get(at).aim, weight));
    }
    start();
    return true;
  }

  private boolean aimAgain(List<Pull> asked) {
    boolean changed = false;
    for (int index = 0; index < marks.size(); index++) {
      double miss = asked.get(index).error(x);
      Pull mark = marks.get(index);
      if (Math.abs(miss) > HIT && mark.weight == MARK) {
        marks.set(index, new Pull(mark.node, mark.aim - miss, mark.weight));
        changed = true;
      }
    }
    return changed;
  }

  /** The last resort: only so much of the way from the unmarked surface as keeps every margin. */
  private double safePart() {
    double[] whole = x;
    double part = 1;
    while (part > 0
        && Stream.concat(held.stream(), checked.stream()).anyMatch(c -> isShort(c, ENOUGH / 2))) {
      part = part < 1e-3 ? 0 : 0.8 * part;
      x = whole.clone();
      for (int index = 0; index < x.length; index++) {
        boolean isShare = index % Node.UNKNOWNS == Node.UNKNOWNS - 1;
        x[index] = isShare ? part * (1 + whole[index]) - 1 : part * whole[index];
      }
    }
    x = whole;
    return part;
  }

  private SmileMove move(int index, double part) {
    SmileMove asked = expiries.get(index);
    int offset = offsets[index];
    if (offset == Node.FIXED) {
      return asked;
    }
    double[] own = Arrays.copyOfRange(x, offset, offset + Node.UNKNOWNS);
    if (Arrays.stream(own).allMatch(each -> Math.abs(each) < NOTHING)) {
      return asked.scaled(part);
    }
    List<Double> spline = Arrays.stream(own, 0, SplineBasis.COEFFICIENTS).boxed().toList();
    return new SmileMove(
            asked.t(), asked.theta(), asked.asked(), 1 + own[Node.UNKNOWNS - 1], spline)
        .scaled(part);
  }

  private void descend() {
    blocking.clear();
    for (int count = 0; count < MOST_STEPS; count++) {
      Workers.stopIfInterrupted();
      system.clear();
      double value = objective(x, system);
      for (Condition condition : blocking) {
        if (condition.margin(x) >= condition.comfortable()) {
          shortfall(condition, 0, x, system);
        }
      }
      int blocked = blocking.size();
      double[] step = system.solve();
      double slope = system.slopeAlong(step);
      if (!(slope < -NOTHING * NOTHING * NOTHING)
          || !advance(step, value, slope)
          || (-slope < TOLERANCE * value && blocking.size() == blocked)) {
        return;
      }
    }
  }

  private boolean advance(double[] step, double value, double slope) {
    double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
    double[] refused = x;
    for (double length = Math.min(1, LONGEST_STEP / longest); length > 1e-9; length /= 3) {
      double[] trial = x.clone();
      for (int index = 0; index < trial.length; index++) {
        trial[index] += length * step[index];
      }
      if (objective(trial, null) <= value + 1e-3 * length * slope) {
        if (length < JAMMED) {
          block(refused);
        }
        x = trial;
        return true;
      }
      refused = trial;
    }
    return block(refused);
  }

  /**
   * A condition that is met has no part in a step, and a stiff one would cut every step short.
   * Whether this refused trial shows any more of them.
   */
  private boolean block(double[] refused) {
    List<Condition> met = held.stream().filter(each -> !isShort(each, 1)).toList();
    return blocking.addAll(
        met.stream().filter(each -> !(each.margin(refused) >= each.comfortable())).toList());
  }

  private double objective(double[] at, @Nullable BandedSystem into) {
    double total = 0;
    double[] gradient = new double[Node.UNKNOWNS];
    for (List<Pull> pulls : List.of(shapes, marks)) {
      for (Pull pull : pulls) {
        if (into != null) {
          Arrays.fill(gradient, 0);
          pull.node.addGradient(gradient, pull.node.offset, 1, 0, 0);
        }
        total += square(pull.error(at), pull.weight, into, pull.node.offset, gradient);
      }
    }
    for (int index = 0; index < at.length; index++) {
      if (index % Node.UNKNOWNS == Node.UNKNOWNS - 1) {
        total += square(at[index], SHARE, into, index, 1);
      } else if (stiffness[index] > 0) {
        double bend = at[index - 1] - 2 * at[index] + at[index + 1];
        total += square(bend, stiffness[index], into, index - 1, 1, -2, 1);
      }
    }
    for (Condition condition : held) {
      double spare = condition.margin(at) - condition.comfortable();
      if (!(spare >= 0)) {
        total += shortfall(condition, spare, at, into);
      }
    }
    return total;
  }

  private double shortfall(
      Condition condition, double spare, double[] at, @Nullable BandedSystem into) {
    double weight =
        condition instanceof Condition.Calendar ? penalty : Math.max(penalty, LEAST_PENALTY);
    if (into == null) {
      return square(spare, weight, null, 0);
    }
    int earlier = condition.earlier().offset;
    int first = earlier == Node.FIXED ? condition.later().offset : earlier;
    double[] gradient = new double[Math.max(0, condition.later().offset - first) + Node.UNKNOWNS];
    condition.addGradient(at, gradient, first);
    return square(spare, weight, into, first, gradient);
  }

  private static double square(
      double error, double weight, @Nullable BandedSystem into, int first, double... gradient) {
    if (into != null) {
      into.add(first, weight * error, weight, gradient);
    }
    return weight * error * error / 2;
  }
}
