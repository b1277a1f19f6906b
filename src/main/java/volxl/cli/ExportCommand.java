package volxl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import volxl.core.InputException;
import volxl.core.Table;
import volxl.core.Text;
import volxl.engine.Handle;
import volxl.functions.CellError;
import volxl.portable.Marks;
import volxl.portable.MarksFile;
import volxl.portable.VolGrid;
import volxl.workbook.OutputFile;
import volxl.workbook.formula.Formula;

@Command(
    name = "export",
    description = {
      "Saves a surface as a marks file, which VOL_LOAD opens on any machine.",
      "With --grid, writes its vols as CSV for a risk system. Warnings go to standard error."
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ExportCommand implements Callable<Integer> {
  private static final String FORMULA = "FORMULA";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = FORMULA,
      description =
          "A formula that gives a surface or a market, such as 'VOL_FIT(VOL_QUOTES(\"spx.csv\"),"
              + " \"spline\")'; or its handle.")
  private String formula;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file to write.")
  private Path out;

  @Option(names = "--force", description = "Replace a file of that name.")
  private boolean force;

  @Option(names = "--grid", description = "Write a CSV of vols by strike and expiry.")
  private boolean grid;

  @Option(
      names = "--strikes",
      paramLabel = "LIST",
      split = "[,;]",
      splitSynopsisLabel = ",",
      description =
          "The grid's strikes, such as 4000,90%%S,ATM,25DP. By default, 70%% to 130%% of the spot.")
  private List<String> strikes = new ArrayList<>();

  @Option(
      names = "--expiries",
      paramLabel = "LIST",
      split = "[,;]",
      splitSynopsisLabel = ",",
      description =
          "The grid's expiries, such as 1M,0.5,2026-12-18, or quoted. By default, the usual tenors"
              + " within the quotes.")
  private List<String> expiries = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    if (!grid && !(strikes.isEmpty() && expiries.isEmpty())) {
      throw new ParameterException(spec.commandLine(), "--strikes and --expiries need --grid");
    }
    requireFree(out, force);
    PrintWriter err = spec.commandLine().getErr();
    Marks marks = Marks.of(FORMULA, Progress.during(err, "calculating", progress -> handle()));
    marks
        .warnings()
        .forEach(each -> err.println("volxl: warning: " + Text.oneLine(each.message())));
    if (grid) {
      Table vols = vols(marks);
      write(out, force, VolGrid.csv(vols).getBytes(UTF_8));
      long beyond =
          IntStream.range(1, vols.rows())
              .filter(row -> Boolean.TRUE.equals(vols.get(row, vols.columns() - 1)))
              .count();
      if (beyond > 0) {
        err.println(
            Text.format(
                "volxl: warning: %d of the %d vols lie beyond the quotes; the column extrapolated"
                    + " says which.",
                beyond, vols.rows() - 1));
      }
    } else {
      write(out, force, MarksFile.write(FORMULA, marks));
    }
    spec.commandLine().getOut().println(out);
    return Main.FINE;
  }

  private String handle() {
    if (Handle.isHandle(formula.strip())) {
      return formula.strip();
    }
    Object[][] result = Formula.evaluate(formula);
    if (result[0][0] instanceof CellError error) {
      throw error;
    }
    if (result.length > 1 || result[0].length > 1 || !(result[0][0] instanceof String handle)) {
      throw InputException.unreadable(
          FORMULA, formula, "must give one handle: of a surface, or of several from VOL_MARKET");
    }
    return handle.strip();
  }

  private Table vols(Marks marks) {
    try {
      return new VolGrid(strikes, expiries).of(marks.surfaces());
    } catch (InputException refusal) {
      throw refusal.about(refusal.argument().replaceFirst("^(strikes|expiries)", "--$1"));
    }
  }

  /** Refuses a file that could not or may not be written, before the long work. */
  static void requireFree(Path file, boolean force) throws IOException {
    OutputFile.requireWritable(file);
    if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException(file + " exists; --force replaces it");
    }
  }

  static void write(Path file, boolean force, byte[] contents) throws IOException {
    requireFree(file, force); // it may have appeared during the fit
    OutputFile.write(file, stream -> stream.write(contents));
  }
}
