package volxl.surface.mark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;

/** Measures the marked smiles against what was asked, and puts the differences into words. */
final class Outcome {
  /** Smiles are compared at steps in asinh(k / deviation), out to 75 deviations. */
  private static final double STEP = 0.025;

  private static final int STEPS = 200;

  /** A wing's bend is its largest within so many of its own deviations, or else where it starts. */
  private static final double WING = 3;

  /** A body that is bent by more than a tenth of a point is a warning, and otherwise a note. */
  private static final double BENT_MUCH = 0.001;

  private static final int MOST_NAMED = 4;
  private static final String SEE = " The view marks has the details.";

  private final List<MarkReport.Line> lines = new ArrayList<>();

  /** The expiries and their moves are in the same order. */
  Outcome(VarianceModel base, List<Mark> marks, List<Expiry> expiries, List<SmileMove> moves) {
    // A row that marks two series of one day lists the later first, since that has what it asked.
    Comparator<Mark> order =
        Comparator.comparingInt(Mark::row).thenComparingDouble(mark -> -mark.expiry().t());
    for (Mark mark : marks.stream().sorted(order).toList()) {
      SmileMove move = moves.get(expiries.indexOf(mark.expiry()));
      double vol = Math.sqrt(move.applyTo(base.smile(move.t()).apply(mark.k())).w() / move.t());
      boolean achieved = Math.abs(vol - mark.vol()) <= MarkReport.TOLERANCE;
      lines.add(
          new MarkReport.Line(
              achieved ? MarkReport.Status.ACHIEVED : MarkReport.Status.MISSED,
              mark.row(),
              mark.expiry(),
              mark.strike(),
              mark.before(),
              mark.vol(),
              vol));
    }
    for (int index = 0; index < moves.size(); index++) {
      SmileMove move = moves.get(index);
      if (move.moves()) {
        compare(expiries.get(index), move, base.smile(move.t()));
      }
    }
  }

  List<MarkReport.Line> lines() {
    return lines;
  }

  private void compare(Expiry expiry, SmileMove move, DoubleFunction<Curvature> smile) {
    double[] body =
        Neighbours.body(new SmileMove(move.t(), move.theta(), move.asked(), 1, List.of()), smile);
    boolean marked = !move.asked().points().isEmpty();
    List<MarkReport.Line> inner = new ArrayList<>();
    List<MarkReport.Line> wings = new ArrayList<>();
    List<MarkReport.Line> beyond = new ArrayList<>();
    for (int step = 0; step <= 2 * STEPS; step++) {
      int outward = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
      double k = Math.sqrt(move.theta()) * Math.sinh(outward * STEP);
      Curvature unmarked = smile.apply(k);
      double w = move.applyTo(unmarked).w();
      double before = Math.sqrt(unmarked.w() / move.t());
      boolean inBody = k >= body[0] && k <= body[1];
      MarkReport.Status bent = inBody ? MarkReport.Status.SMILE_BENT : MarkReport.Status.WING_BENT;
      (inBody ? inner : Math.abs(k) <= WING * Math.sqrt(w) ? wings : beyond)
          .add(
              new MarkReport.Line(
                  marked ? bent : MarkReport.Status.NEIGHBOUR_MOVED,
                  null,
                  expiry,
                  expiry.forward() * Math.exp(k),
                  before,
                  before + move.asked().change(k).w(),
                  Math.sqrt(w / move.t())));
    }
    Optional<MarkReport.Line> inBody = widest(inner).filter(Outcome::shows);
    Optional<MarkReport.Line> inWing =
        widest(wings)
            .filter(Outcome::shows)
            .or(() -> beyond.stream().filter(Outcome::shows).findFirst());
    if (marked) {
      Stream.of(inBody, inWing).flatMap(Optional::stream).forEach(lines::add);
    } else {
      inBody.or(() -> inWing).or(() -> widest(inner)).ifPresent(lines::add);
    }
  }

  private static boolean shows(MarkReport.Line line) {
    return Math.abs(line.miss()) > MarkReport.TOLERANCE;
  }

  private static Optional<MarkReport.Line> widest(List<MarkReport.Line> lines) {
    return lines.stream().max(Comparator.comparingDouble(line -> Math.abs(line.miss())));
  }

  List<Warning> warnings() {
    return Stream.of(
            sentence(
                MarkReport.Status.MISSED,
                0,
                "Not every mark can be had without arbitrage: ",
                line ->
                    Text.format(
                        "row %s (%s) asks for %.2f%% and gets %.2f%%",
                        Text.show(line.row()),
                        line.expiry().label(),
                        100 * line.asked(),
                        100 * line.achieved())),
            sentence(
                MarkReport.Status.NEIGHBOUR_MOVED,
                -1,
                "To avoid calendar arbitrage, the marks moved neighbours that have no mark: ",
                Outcome::place),
            sentence(
                MarkReport.Status.SMILE_BENT,
                BENT_MUCH,
                "To avoid arbitrage, a marked smile is bent near the money, away from a parallel"
                    + " or smoothly joined move: ",
                Outcome::place))
        .flatMap(Optional::stream)
        .map(message -> new Warning(Warning.Kind.CONTRADICTION, message))
        .toList();
  }

  List<String> notes() {
    return Stream.of(
            sentence(
                MarkReport.Status.SMILE_BENT,
                0,
                "To avoid arbitrage, the body of a marked smile is bent: ",
                Outcome::place),
            sentence(
                MarkReport.Status.WING_BENT,
                0,
                "To avoid arbitrage, a far wing of a marked smile is bent: ",
                Outcome::place))
        .flatMap(Optional::stream)
        .toList();
  }

  private static String place(MarkReport.Line line) {
    return Text.format(
        "%s by %s vol points at the strike %s",
        line.expiry().label(), Text.number(100 * line.miss(), 2), Text.number(line.strike(), 5));
  }

  private Optional<String> sentence(
      MarkReport.Status status,
      double least,
      String opening,
      Function<MarkReport.Line, String> say) {
    List<MarkReport.Line> found =
        lines.stream()
            .filter(line -> line.status() == status && Math.abs(line.miss()) > least)
            .sorted(Comparator.comparingDouble(line -> -Math.abs(line.miss())))
            .toList();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    String more = found.size() > MOST_NAMED ? "; and " + (found.size() - MOST_NAMED) + " more" : "";
    return Optional.of(
        found.stream()
            .limit(MOST_NAMED)
            .map(say)
            .collect(Collectors.joining("; ", opening, more + "." + SEE)));
  }
}
