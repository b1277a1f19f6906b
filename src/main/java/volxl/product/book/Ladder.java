package volxl.product.book;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;
import volxl.surface.bump.Bump;

/** The scenarios of the view "ladder", and its table. */
@API(status = INTERNAL)
public final class Ladder {
  private static final List<Double> SPOTS =
      List.of(-0.2, -0.1, -0.05, -0.02, -0.01, 0.0, 0.01, 0.02, 0.05, 0.1, 0.2);
  private static final List<Double> VOLS = List.of(-0.05, -0.02, -0.01, 0.0, 0.01, 0.02, 0.05, 0.1);

  private Ladder() {}

  public static List<Bump> bumps(Bump.Sticky sticky) {
    return SPOTS.stream()
        .flatMap(spot -> VOLS.stream().map(vol -> new Bump(spot, vol, 0, 0, sticky)))
        .toList();
  }

  /** From the profit in each of the {@link #bumps}. */
  public static Table table(double[] profits) {
    return table(Arrays.stream(profits).boxed().toList());
  }

  /** The same from cells, where a text may say why a profit is missing. */
  public static Table table(List<?> profits) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    List<Object> header = new ArrayList<>(List.of("spot \\ vol"));
    header.addAll(VOLS);
    rows.add(header.toArray());
    int next = 0;
    for (double spot : SPOTS) {
      List<Object> row = new ArrayList<>(List.of(spot));
      while (row.size() <= VOLS.size()) {
        row.add(profits.get(next++));
      }
      rows.add(row.toArray());
    }
    return Table.of(rows);
  }
}
