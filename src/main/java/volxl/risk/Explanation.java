package volxl.risk;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;

/** A book's profit up to a later market: by full revaluations, and as its Greeks predicted it. */
@API(status = INTERNAL)
public record Explanation(
    List<Row> rows, List<Change> changes, List<String> notes, List<Warning> warnings)
    implements Reportable {
  /** Raised whenever the same inputs would give another explanation. */
  public static final int ALGORITHM = 1;

  private static final List<String> STEPS = List.of("time", "spot", "carry", "vol", "smile");
  private static final List<String> GREEKS = List.of("theta", "delta", "gamma", "rho", "vega");
  private static final List<String> FIGURES =
      Stream.of(
              List.of("total"),
              STEPS,
              GREEKS,
              List.of("predicted", "unexplained", "value", "later_value", "paid"))
          .flatMap(List::stream)
          .toList();

  /**
   * One position.
   *
   * @param steps its profit in each of {@link #STEPS}
   * @param predictions by each of {@link #GREEKS}
   * @param value on the earlier market
   * @param paid the cash that it brought meanwhile
   */
  record Row(
      int row,
      String underlying,
      String type,
      List<Double> steps,
      List<Double> predictions,
      double value,
      double paid) {
    List<Double> figures() {
      double total = steps.stream().mapToDouble(each -> each).sum();
      double predicted = predictions.stream().mapToDouble(each -> each).sum();
      return Stream.of(
              List.of(total),
              steps,
              predictions,
              List.of(predicted, total - predicted, value, value + total - paid, paid))
          .flatMap(List::stream)
          .toList();
    }
  }

  /** One expiry, with the numbers of the view "changes". */
  record Change(String underlying, @Nullable LocalDate expiry, List<Double> numbers) {}

  @Override
  public Map<String, Double> figures() {
    double[] sums = new double[FIGURES.size()];
    for (Row row : rows) {
      List<Double> own = row.figures();
      Arrays.setAll(sums, index -> sums[index] + own.get(index));
    }
    Map<String, Double> figures = new LinkedHashMap<>();
    FIGURES.forEach(name -> figures.put(name, sums[figures.size()]));
    return figures;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", () -> table(STEPS, "total", "value", "later_value", "paid"));
    views.put("greeks", () -> table(GREEKS, "predicted", "unexplained", "total"));
    views.put("positions", this::positions);
    views.put("changes", this::changeTable);
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  private Table table(List<String> parts, String... sums) {
    Map<String, Double> figures = figures();
    Table.Builder table = Table.withHeaders("name", "value");
    Stream.concat(parts.stream(), Stream.of(sums))
        .forEach(name -> table.row(name, figures.get(name)));
    return table.build();
  }

  private Table positions() {
    Table.Builder table =
        Table.withHeaders(
            Stream.concat(Stream.of("row", "underlying", "type"), FIGURES.stream())
                .toArray(String[]::new));
    for (Row row : rows) {
      table.row(
          Stream.concat(Stream.of(row.row, row.underlying, row.type), row.figures().stream())
              .toArray());
    }
    return table.build();
  }

  private Table changeTable() {
    Table.Builder table =
        Table.withHeaders(
            "underlying",
            "expiry",
            "t",
            "forward before",
            "forward",
            "atm vol before",
            "atm vol",
            "change below",
            "change atm",
            "change above");
    for (Change change : changes) {
      List<@Nullable Object> cells =
          new ArrayList<>(Arrays.asList(change.underlying, change.expiry));
      cells.addAll(change.numbers);
      table.row(cells.toArray());
    }
    return table.build();
  }
}
