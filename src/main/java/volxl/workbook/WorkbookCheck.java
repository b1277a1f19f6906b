package volxl.workbook;

import static org.apiguardian.api.API.Status.STABLE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;
import volxl.engine.Engine;

/**
 * A regression test of workbooks: recalculates them, and compares each formula's value with the
 * saved one. Fits are calculated afresh, whatever the store holds. The saved value of a formula
 * that cannot be calculated, such as TODAY(), is an input to the others. The files are not changed.
 * In a test:
 *
 * <pre>{@code
 * WorkbookCheck.on(Host.POI).check(Path.of("pricer.xlsx")).assertPassed();
 * }</pre>
 */
@API(status = STABLE)
public final class WorkbookCheck {
  /** The change that always passes, in the cell's own units. */
  public static final double DEFAULT_ABSOLUTE_TOLERANCE = 1e-12;

  /** The change that always passes, as a share of the saved value. */
  public static final double DEFAULT_RELATIVE_TOLERANCE = 1e-9;

  /** What recalculates the workbooks. */
  public enum Host {
    /** VolXL's own calculation, in this process. */
    POI,
    /** LibreOffice Calc, which must be installed. */
    LIBREOFFICE
  }

  private final Host host;
  private final Tolerance tolerance;

  private WorkbookCheck(Host host, Tolerance tolerance) {
    this.host = host;
    this.tolerance = tolerance;
  }

  /** A check on this host, with the default tolerances. */
  public static WorkbookCheck on(Host host) {
    return new WorkbookCheck(
        host, new Tolerance(DEFAULT_ABSOLUTE_TOLERANCE, DEFAULT_RELATIVE_TOLERANCE));
  }

  /** A number passes if it is within either tolerance of the saved one. */
  public WorkbookCheck withTolerance(double absolute, double relative) {
    return new WorkbookCheck(host, new Tolerance(absolute, relative));
  }

  /** Checks one workbook. One that cannot be opened gives a report that says why, and fails. */
  public CheckReport check(Path book) throws IOException {
    return checkBooks(List.of(book)).get(0);
  }

  /**
   * Checks workbooks, and those in and under folders. A folder with none gives a failed report.
   *
   * @throws IOException if the host is LibreOffice, and it is missing or cannot run
   */
  public List<CheckReport> checkAll(List<Path> booksAndFolders) throws IOException {
    Set<Path> books = new LinkedHashSet<>();
    for (Path path : booksAndFolders) {
      List<Path> found = Files.isDirectory(path) ? BookFiles.under(path) : List.of();
      books.addAll(found.isEmpty() ? List.of(path) : found);
    }
    return checkBooks(List.copyOf(books));
  }

  private List<CheckReport> checkBooks(List<Path> books) throws IOException {
    try {
      return Engine.shared()
          .afresh()
          .serve(() -> host == Host.POI ? onPoi(books) : onLibreOffice(books));
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  private List<CheckReport> onPoi(List<Path> books) {
    List<CheckReport> reports = new ArrayList<>();
    for (Path book : books) {
      BookTask check =
          calculation ->
              reports.add(
                  Comparison.report(book, calculation, Outcome.onPoi(calculation), tolerance));
      check.runOn(book).ifPresent(reports::add);
    }
    return List.copyOf(reports);
  }

  private List<CheckReport> onLibreOffice(List<Path> books) {
    try {
      return LibreOfficeCheck.of(books, tolerance);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
