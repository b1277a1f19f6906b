package volxl.core;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/**
 * A result that a handle can name. Implementations are records of numbers, text, dates, enums,
 * lists and other such records, because the calibration store saves them by component name.
 */
@API(status = STABLE)
public interface Reportable {
  /** Single figures by lower-case name, in the order in which to list them. */
  Map<String, Double> figures();

  /** Single texts by lower-case name, such as the underlying. */
  default Map<String, String> labels() {
    return Map.of();
  }

  /** Tables with a header row, by lower-case name. The first is "summary". */
  Map<String, Supplier<Table>> views();

  /**
   * Why its numbers may be wrong. A fit includes the warnings of the quotes or the surface that it
   * was given. A handle also carries those of every handle that it was made from.
   */
  default List<Warning> warnings() {
    return List.of();
  }

  /** Starts a summary: a name and a value in each row. */
  static Table.Builder summary(Map<String, Double> figures) {
    Table.Builder table = Table.withHeaders("name", "value");
    figures.forEach(table::row);
    return table;
  }

  /** A row for each note, under a header. */
  static Table notes(List<String> notes) {
    Table.Builder table = Table.withHeaders("note");
    notes.forEach(table::row);
    return table.build();
  }
}
