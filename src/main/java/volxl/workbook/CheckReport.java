package volxl.workbook;

import static org.apiguardian.api.API.Status.STABLE;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.apiguardian.api.API;

/**
 * What checking one workbook found.
 *
 * @param book the workbook's file
 * @param unchanged how many cells gave their saved values again
 * @param differences the cells that moved
 * @param notChecked formulas that were not compared, each with the reason
 * @param notes what is worth knowing and is no failure, such as a handle that changed
 * @param refusal why the workbook could not be checked at all
 * @param inputs those of the formulas not checked whose saved values the others were calculated
 *     from
 * @param addInUnchecked whether the workbook calls VolXL's functions, and no such call was checked
 */
@API(status = STABLE)
public record CheckReport(
    Path book,
    long unchanged,
    List<Difference> differences,
    List<Finding> notChecked,
    List<Finding> notes,
    Optional<String> refusal,
    List<Finding> inputs,
    boolean addInUnchecked) {
  /** A report with no inputs, in which VolXL's calls did not go unchecked. */
  public CheckReport(
      Path book,
      long unchanged,
      List<Difference> differences,
      List<Finding> notChecked,
      List<Finding> notes,
      Optional<String> refusal) {
    this(book, unchanged, differences, notChecked, notes, refusal, List.of(), false);
  }

  static CheckReport refused(Path book, String reason) {
    return new CheckReport(book, 0, List.of(), List.of(), List.of(), Optional.of(reason));
  }

  /**
   * Whether no cell moved and at least one was compared, among them a call of VolXL's if there are
   * any. Other formulas may be not checked.
   */
  public boolean passed() {
    return unchanged > 0 && differences.isEmpty() && !addInUnchecked;
  }

  /** Whether it passed with every formula checked. */
  public boolean passedCompletely() {
    return passed() && notChecked.isEmpty();
  }

  /** Throws an AssertionError that holds the report, unless {@link #passed}. */
  public void assertPassed() {
    if (!passed()) {
      throw new AssertionError(this);
    }
  }

  /** Throws an AssertionError that holds the report, unless {@link #passedCompletely}. */
  public void assertPassedCompletely() {
    if (!passedCompletely()) {
      throw new AssertionError(this);
    }
  }

  /** The verdict, without the workbook's name. */
  public String summary() {
    if (refusal.isPresent()) {
      return "cannot be checked: " + refusal.get();
    }
    String skipped =
        notChecked.isEmpty()
            ? ""
            : ", "
                + count(notChecked.size(), "formula")
                + " not checked"
                + (inputs.isEmpty() ? "" : " (" + count(inputs.size(), "input") + ")");
    if (!differences.isEmpty()) {
      return "FAILED: "
          + count(differences.size(), "cell")
          + " moved, "
          + unchanged
          + " unchanged"
          + skipped;
    }
    if (unchanged == 0) {
      return "FAILED: nothing was checked"
          + (skipped.isEmpty() ? ", since it has no formulas" : skipped);
    }
    return (addInUnchecked ? "FAILED: no call of a VolXL function was checked; " : "")
        + count(unchanged, "cell")
        + " unchanged"
        + skipped;
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The verdict, and a line for each finding. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner(System.lineSeparator()).add(book + ": " + summary());
    differences.forEach(difference -> lines.add("  moved        " + difference));
    notChecked.forEach(finding -> lines.add("  not checked  " + finding));
    notes.forEach(note -> lines.add("  note         " + note));
    return lines.toString();
  }
}
