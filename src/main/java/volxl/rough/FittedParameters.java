package volxl.rough;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;

/**
 * A model's parameters after a fit, with their standard errors.
 *
 * @param entries in the model's order
 */
@API(status = STABLE)
public record FittedParameters(List<Entry> entries) {
  /** How a parameter came by its value. */
  public enum Status {
    /** Free, and it ended within its range. */
    FITTED,
    /** Given by an option. */
    FIXED,
    /** Free, and it ended at an end of its range. */
    ON_A_BOUND;

    /** As the view "parameters" shows it: fitted, fixed or on a bound. */
    public String words() {
      return Text.word(this).replace('-', ' ');
    }
  }

  /**
   * One parameter.
   *
   * @param name in lower case, as the option that fixes it
   * @param value in the model's own units
   * @param standardError in the same units; NaN unless its status is FITTED
   * @param status how it came by its value
   */
  public record Entry(String name, double value, double standardError, Status status) {}

  public FittedParameters {
    entries = List.copyOf(entries);
  }

  /** In the order of the entries. */
  public double[] values() {
    return entries.stream().mapToDouble(Entry::value).toArray();
  }

  /** Each value by its name, then the fit's own figures, then the standard errors as name_se. */
  public Map<String, Double> figures(Map<String, Double> ofTheFit) {
    Map<String, Double> figures = new LinkedHashMap<>();
    entries.forEach(entry -> figures.put(entry.name, entry.value));
    figures.putAll(ofTheFit);
    for (Entry entry : entries) {
      if (Double.isFinite(entry.standardError)) {
        figures.put(entry.name + "_se", entry.standardError);
      }
    }
    return figures;
  }

  /** Starts a summary with these figures, and names the parameters that ended on a bound. */
  public Table.Builder summary(Map<String, Double> figures) {
    List<String> names = onABound().stream().map(Entry::name).toList();
    return Reportable.summary(figures)
        .row(Status.ON_A_BOUND.words(), names.isEmpty() ? "none" : Text.some(names));
  }

  /** A row for each parameter. */
  public Table table() {
    Table.Builder table = Table.withHeaders("parameter", "value", "standard error", "status");
    for (Entry entry : entries) {
      table.row(entry.name, entry.value, entry.standardError, entry.status.words());
    }
    return table.build();
  }

  /** One for each parameter that ended on a bound. */
  public List<Warning> warnings() {
    return onABound().stream()
        .map(
            entry ->
                new Warning(
                    Warning.Kind.POOR_FIT,
                    Text.format(
                        "%1$s ended on its bound, %2$s, so the other parameters make up for it. Fix"
                            + " it with the option %1$s to see how far they move.",
                        entry.name, Text.number(entry.value, 3))))
        .toList();
  }

  private List<Entry> onABound() {
    return entries.stream().filter(entry -> entry.status == Status.ON_A_BOUND).toList();
  }
}
