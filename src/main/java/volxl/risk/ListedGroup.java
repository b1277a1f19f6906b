package volxl.risk;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.product.book.Book;
import volxl.product.book.Line;
import volxl.product.book.Outlook;
import volxl.product.book.Position;
import volxl.product.book.Revaluation;
import volxl.product.book.VegaBuckets;
import volxl.risk.Difference.Steps;
import volxl.surface.VolSurface;

/** Listed options, futures and shares. */
final class ListedGroup extends Group {
  /** The spot moves by up to this share of an option's deviation, which is small on a last day. */
  private static final double EUROPEAN_SHARE = 1.0 / 256;

  /** A lattice's price is less smooth than a formula's. */
  private static final double AMERICAN_SHARE = 1.0 / 32;

  private static final double SMALLEST_MOVE = 0x1p-20;
  private static final Steps LINEAR = new Steps(0x1p-7, 1e-4, 1e-4);

  private final List<Position> positions;
  private final Workers workers;

  private ListedGroup(VolSurface surface, Steps steps, List<Position> positions, Workers workers) {
    super(surface, steps);
    this.positions = positions;
    this.workers = workers;
  }

  static List<Group> of(Book book, Workers workers) {
    VolSurface surface = book.surface();
    List<Group> groups = new ArrayList<>();
    Map<Double, Double> deviations = new HashMap<>();
    book.positions().stream()
        .collect(
            groupingBy(
                position -> steps(position, surface, deviations), LinkedHashMap::new, toList()))
        .forEach((steps, alike) -> groups.add(new ListedGroup(surface, steps, alike, workers)));
    return groups;
  }

  /** Powers of two, so that a book has few scenarios. */
  private static Steps steps(
      Position position, VolSurface surface, Map<Double, Double> deviations) {
    if (!position.hasVol()) {
      return LINEAR;
    }
    double deviation =
        deviations.computeIfAbsent(
            position.t(), t -> Math.min(1, Math.sqrt(surface.model().totalVariance(0, t))));
    double move = deviation * (position.american() ? AMERICAN_SHARE : EUROPEAN_SHARE);
    return new Steps(
        Math.scalb(1.0, Math.getExponent(Math.max(move, SMALLEST_MOVE))),
        position.american() ? americanVolStep(position, surface) : 1e-4,
        1e-4);
  }

  /** Near the exercise boundary a lattice's price ripples in the vol; far out it bends sharply. */
  private static double americanVolStep(Position position, VolSurface surface) {
    return position.payoff(surface.forwards().forward(0)) == 0 ? 0.001 : 0.005;
  }

  @Override
  List<Label> labels() {
    return positions.stream()
        .map(each -> new Label(each.row(), Text.word(each.kind()), each.t()))
        .toList();
  }

  @Override
  <T> List<T> revalue(List<Outlook> markets, Function<List<Amount>, T> reduce) {
    List<T> results = new ArrayList<>(Collections.nCopies(markets.size(), null));
    Thread caller = Thread.currentThread();
    workers.forEach(
        markets.size(),
        index -> {
          List<Amount> worths = new ArrayList<>(positions.size());
          Function<Position, Revaluation> market = Revaluation.on(markets.get(index));
          for (Position position : positions) {
            Workers.stopIfInterrupted(caller);
            worths.add(Amount.exactly(market.apply(position).worth()));
          }
          results.set(index, reduce.apply(worths));
        });
    return results;
  }

  @Override
  List<Double> paid(Outlook market) {
    return positions.stream().map(Revaluation.on(market)).map(Revaluation::paid).toList();
  }

  @Override
  List<Warning> warnings(Outlook market) {
    return List.of();
  }

  @Override
  double scale(int position) {
    Position held = positions.get(position);
    return Math.abs(held.units()) * Math.max(held.strike(), surface.forwards().forward(0));
  }

  @Override
  List<Line> lines() {
    return positions.stream().map(position -> Line.of(position, surface)).toList();
  }

  @Override
  void addVega(VegaBuckets buckets) {
    buckets.add(new Book(surface, positions, List.of(), List.of()));
  }
}
