package volxl.released;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import volxl.core.Reportable;
import volxl.core.Table;

/** All that a result shows, as text. */
public final class Contents {
  public static final String FIGURES = "figures";

  private Contents() {}

  /** The rows of its figures and of each view, by the view's name. */
  public static Map<String, List<List<String>>> of(Reportable result) {
    Map<String, List<List<String>>> contents = new LinkedHashMap<>();
    contents.put(FIGURES, rows(Reportable.summary(result.figures()).build()));
    result.views().forEach((name, view) -> contents.put(name, rows(view.get())));
    return contents;
  }

  private static List<List<String>> rows(Table table) {
    return IntStream.range(0, table.rows())
        .mapToObj(
            row ->
                IntStream.range(0, table.columns())
                    .mapToObj(column -> Objects.toString(table.get(row, column), ""))
                    .toList())
        .toList();
  }
}
