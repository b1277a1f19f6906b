package volxl.functions;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Footprint;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.engine.Engine;
import volxl.risk.BookRisk;

/**
 * A handle's figures and summary, each worked out once. A sheet asks for many of them, and a
 * surface's take a pass over its quotes and a search for arbitrage.
 */
@API(status = INTERNAL)
public final class Figures {
  /** The identity keeps a result that was calculated afresh apart from the store's. */
  private record Key(String handle, int identity, Class<?> part) {}

  private record Numbers(Map<String, Double> byName) {}

  private final String handle;
  private final Reportable result;

  /** The result is the one that the handle names. */
  public Figures(String handle, Reportable result) {
    this.handle = handle;
    this.result = result;
  }

  /** As VOL_GET gives any but the warnings: a number, a label, or a text of the summary. */
  public Object named(String name) {
    if (result instanceof BookRisk book) {
      // Its figures are costly, so only the one that is asked for is calculated.
      OptionalDouble figure = book.figure(name.toLowerCase(Locale.ROOT));
      if (figure.isPresent()) {
        return figure.getAsDouble();
      }
    }
    Map<String, Object> known = new LinkedHashMap<>(numbers());
    result.labels().forEach(known::putIfAbsent);
    known.put(ReportFunctions.WARNINGS, ""); // for a refusal's list of names
    if (!known.containsKey(name.toLowerCase(Locale.ROOT))) {
      Table summary = summary();
      for (int row = 1; row < summary.rows(); row++) {
        if (summary.get(row, 1) instanceof String text) {
          known.putIfAbsent(String.valueOf(summary.get(row, 0)).toLowerCase(Locale.ROOT), text);
        }
      }
    }
    return ReportFunctions.named("name", name, known);
  }

  public Map<String, Double> numbers() {
    return Engine.shared()
        .memo(
            key(Numbers.class),
            Numbers.class,
            () -> new Numbers(Collections.unmodifiableMap(result.figures())),
            Footprint::of)
        .byName;
  }

  Table summary() {
    Supplier<Table> summary = ReportFunctions.named("view", "summary", result.views());
    return counted(Engine.shared().memo(key(Table.class), Table.class, summary, Footprint::of));
  }

  /**
   * A result that counts its warnings in its summary does not know those that its handle carries.
   */
  private Table counted(Table summary) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int row = 0; row < summary.rows(); row++) {
      @Nullable Object[] cells = new Object[summary.columns()];
      for (int column = 0; column < cells.length; column++) {
        cells[column] = summary.get(row, column);
      }
      if (ReportFunctions.WARNINGS.equals(cells[0])) {
        cells[1] = Engine.shared().warnings("handle", List.of(handle)).size();
      }
      rows.add(cells);
    }
    return Table.of(rows);
  }

  private Key key(Class<?> part) {
    return new Key(handle, System.identityHashCode(result), part);
  }
}
