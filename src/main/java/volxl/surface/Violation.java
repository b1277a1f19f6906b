package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import volxl.core.Table;
import volxl.core.Text;

/**
 * Static arbitrage at one time, at its worst.
 *
 * @param kind the condition that fails
 * @param t NaN for a smile alone
 * @param k the log-moneyness; NaN if it lies beyond the search, in a wing
 * @param size Gatheral's g for a butterfly, and the growth of total variance a year for a calendar
 *     spread, both negative; for a wing, its slope
 */
@API(status = STABLE)
public record Violation(Kind kind, double t, double k, double size) {
  /** The condition that fails. */
  public enum Kind {
    /** The density is negative. */
    BUTTERFLY,
    /** Total variance falls with time. */
    CALENDAR,
    /** A wing is steeper than Lee's moment bound allows. */
    WING,
    /** Total variance is below 0; the size is its least value. */
    NEGATIVE_VARIANCE
  }

  private static final String NONE = "none";

  /** A row for each, or the one word "none". */
  public static Table table(List<Violation> violations) {
    if (violations.isEmpty()) {
      return Table.withHeaders(NONE).build();
    }
    Table.Builder table = Table.withHeaders("arbitrage", "t", "k", "size");
    violations.forEach(each -> table.row(Text.word(each.kind), each.t, each.k, each.size));
    return table.build();
  }

  /** One line on where each kind is. */
  public static String describe(List<Violation> violations) {
    Map<Kind, DoubleSummaryStatistics> times =
        violations.stream()
            .collect(
                Collectors.groupingBy(
                    Violation::kind, TreeMap::new, Collectors.summarizingDouble(Violation::t)));
    StringJoiner line = new StringJoiner("; ").setEmptyValue(NONE);
    times.forEach(
        (kind, range) ->
            line.add(
                Text.word(kind)
                    + " between t = "
                    + Text.number(range.getMin(), 3)
                    + " and "
                    + Text.number(range.getMax(), 3)));
    return line.toString();
  }
}
