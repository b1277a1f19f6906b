package volxl.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;

/** The views of the desk Greeks. */
final class RiskTables {
  private static final List<String> FIGURES =
      Arrays.stream(DeskFigure.values()).map(DeskFigure::header).toList();

  private RiskTables() {}

  static Table byPosition(List<Exposure> exposures) {
    return positions(exposures, Amount::value).build();
  }

  /** The standard errors of the view "risk", and in a last row those of its totals. */
  static Table errors(List<Exposure> exposures) {
    Table.Builder table = positions(exposures, Amount::standardError);
    List<@Nullable Object> total = new ArrayList<>(Arrays.asList("total", null, null));
    for (DeskFigure figure : DeskFigure.values()) {
      Amount sum = Amount.sum(exposures.stream().map(each -> each.total(figure)).toList());
      total.add(figure.isCash() || exposures.size() < 2 ? sum.standardError() : null);
    }
    return table.row(total.toArray()).build();
  }

  private static Table.Builder positions(List<Exposure> exposures, ToDoubleFunction<Amount> shown) {
    Table.Builder table = headed(List.of("row", "underlying", "type"), List.of());
    exposures.stream()
        .flatMap(each -> each.rows().stream())
        .sorted(Comparator.comparingInt(row -> row.label().row()))
        .forEach(
            row ->
                table.row(
                    Stream.concat(
                            Stream.of(row.label().row(), row.underlying(), row.label().type()),
                            row.amounts().values().stream().map(shown::applyAsDouble))
                        .toArray()));
    return table;
  }

  static Table byUnderlying(List<Exposure> exposures) {
    Table.Builder table =
        headed(List.of("underlying", "spot"), List.of("cash_delta", "cash_gamma"));
    for (Exposure exposure : exposures) {
      List<Object> cells = new ArrayList<>(List.of(exposure.underlying(), exposure.spot()));
      Arrays.stream(DeskFigure.values()).forEach(each -> cells.add(exposure.total(each).value()));
      cells.addAll(List.of(exposure.cashDelta(), exposure.cashGamma()));
      table.row(cells.toArray());
    }
    return table.build();
  }

  private static Table.Builder headed(List<String> before, List<String> after) {
    return Table.withHeaders(
        Stream.of(before, FIGURES, after).flatMap(List::stream).toArray(String[]::new));
  }
}
