package volxl.market.raw;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Warning;
import volxl.market.DroppedRow;

/**
 * What the reader has assumed, doubted and dropped so far. Rows count from 0 here, and from 1 for
 * users.
 */
@API(status = INTERNAL)
public final class Findings {
  public static final String SOURCE = "source";

  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private final SortedMap<Integer, String> reasons = new TreeMap<>();
  private final SortedMap<Integer, String> unread = new TreeMap<>();
  private final Set<Integer> used = new HashSet<>();
  private final Map<Integer, String> spare = new HashMap<>();
  private String reading = "";
  private Supplier<Optional<String>> dateClue = Optional::empty;

  /** Says how the columns were read, which any later refusal shows: its cause may lie there. */
  public void readAs(String columns) {
    reading = ". " + columns;
  }

  /** Gives the way to find what may be the quotes' date and was not read, should none be found. */
  public void ifUndated(Supplier<Optional<String>> clue) {
    dateClue = clue;
  }

  public String whyUndated() {
    return dateClue.get().orElse("the table gives expiry dates, and not the day of the quotes");
  }

  public void note(String note) {
    notes.add(note);
  }

  /** A warning also goes before any refusal, whose cause it may be. */
  public void warn(Warning.Kind kind, String message) {
    warnOnce(message, kind, message);
  }

  /** Keeps only the first warning on a topic, which many expiries may share. */
  public void warnOnce(String topic, Warning.Kind kind, String message) {
    warnings.putIfAbsent(topic, new Warning(kind, message));
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings.values());
  }

  public void drop(int row, String reason) {
    reasons.merge(
        row, reason, (first, other) -> first.contains(other) ? first : first + "; " + other);
  }

  /** Drops a row that could not be read, which the notes and any refusal then mention. */
  public void dropUnread(int row, String reason) {
    drop(row, reason);
    unread.putIfAbsent(row, reason);
  }

  private Stream<String> unreadNote() {
    return unread.entrySet().stream()
        .limit(1)
        .map(
            first ->
                unread.size()
                    + " row(s) could not be read, the first being row "
                    + (first.getKey() + 1)
                    + ": "
                    + first.getValue()
                    + ".");
  }

  /** Sets an option aside as not needed. Any fault in the same row is the better reason. */
  public void setAside(int row, String reason) {
    spare.put(row, reason);
  }

  public void use(int row) {
    used.add(row);
  }

  public List<String> notes() {
    // Workbooks from before there were warnings show only the notes.
    Stream<String> pointer =
        Stream.of("The quotes have " + warnings.size() + " warning(s): see the view \"warnings\".")
            .filter(note -> !warnings.isEmpty());
    return Stream.of(unreadNote(), pointer, notes.stream()).flatMap(some -> some).toList();
  }

  /** Rows that gave no quote, and rows that gave one but also held a faulty one. */
  public List<DroppedRow> dropped() {
    SortedMap<Integer, String> all = new TreeMap<>(spare);
    all.keySet().removeAll(used);
    all.putAll(reasons);
    return all.entrySet().stream()
        .map(entry -> new DroppedRow(entry.getKey() + 1, entry.getValue()))
        .toList();
  }

  public InputException refusal(String reason) {
    return InputException.unreadable(
        SOURCE,
        null,
        Stream.of(
                warnings.values().stream()
                    .filter(warning -> warning.kind() != Warning.Kind.MISSING_INPUT)
                    .map(Warning::message),
                unreadNote(),
                Stream.of(reason + reading))
            .flatMap(some -> some)
            .collect(Collectors.joining(" ")));
  }

  /** A refusal that gives the commonest reason for dropping a row. */
  public InputException nothingUsable() {
    unread.clear();
    return refusal(
        "no usable quotes"
            + dropped().stream()
                .collect(
                    Collectors.groupingBy(
                        DroppedRow::reason, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .map(
                    rows ->
                        "; "
                            + rows.size()
                            + " row(s), from row "
                            + rows.get(0).row()
                            + ": "
                            + rows.get(0).reason())
                .orElse(""));
  }
}
