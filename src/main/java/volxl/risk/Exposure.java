package volxl.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import volxl.core.Workers;
import volxl.risk.Portfolio.Holdings;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump.Sticky;

/** A book's positions on one underlying, and their desk Greeks. */
record Exposure(String underlying, VolSurface surface, Sticky sticky, List<Group> groups) {
  /** One position's amounts. */
  record Row(Group.Label label, String underlying, Map<DeskFigure, Amount> amounts) {
    double of(DeskFigure figure) {
      return Objects.requireNonNull(amounts.get(figure)).value();
    }
  }

  Exposure(Portfolio portfolio, Holdings holdings, Workers workers) {
    this(
        holdings.underlying(),
        holdings.listed().surface(),
        portfolio.sticky(),
        new ArrayList<>(ListedGroup.of(holdings.listed(), workers)));
    groups.addAll(ExoticGroup.of(portfolio, holdings, workers));
  }

  double spot() {
    return surface.forwards().forward(0);
  }

  Amount total(DeskFigure figure) {
    return Amount.sum(
        groups.stream()
            .map(group -> Amount.sum(group.amounts(figure.difference(group.steps, spot(), sticky))))
            .toList());
  }

  double cashDelta() {
    return total(DeskFigure.SPOT_DELTA).value() * spot();
  }

  double cashGamma() {
    return total(DeskFigure.SPOT_GAMMA).value() * spot() * spot();
  }

  List<Row> rows() {
    return groups.stream().flatMap(group -> rows(group, sticky).stream()).toList();
  }

  List<Row> rows(Group group, Sticky kept) {
    List<Difference> differences =
        Arrays.stream(DeskFigure.values())
            .map(figure -> figure.difference(group.steps, spot(), kept))
            .toList();
    group.prepare(differences);
    List<List<Amount>> columns = differences.stream().map(group::amounts).toList();
    List<Group.Label> labels = group.labels();
    return IntStream.range(0, labels.size())
        .mapToObj(at -> new Row(labels.get(at), underlying, amountsAt(columns, at)))
        .toList();
  }

  private static Map<DeskFigure, Amount> amountsAt(List<List<Amount>> columns, int position) {
    Map<DeskFigure, Amount> amounts = new EnumMap<>(DeskFigure.class);
    for (DeskFigure figure : DeskFigure.values()) {
      amounts.put(figure, columns.get(amounts.size()).get(position));
    }
    return amounts;
  }
}
