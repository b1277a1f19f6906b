package volxl.portable;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import volxl.core.Table;
import volxl.risk.Market;
import volxl.workbook.formula.Formula;

/**
 * Writes a marks file for each sample that has none, and records what it gives. It replaces
 * nothing: users keep such files, so one that a release wrote must open for good.
 */
public final class MarksFixtures {
  static final Path FOLDER = Path.of("src/test/resources/marks");

  /** A fixture's name, a formula in which $ is its handle, and the result. */
  static final Path VALUES = FOLDER.resolve("values.tsv");

  /** The view portable of the sample "live". */
  static final Path CELLS = FOLDER.resolve("live-cells.txt");

  private static final List<String> OF_A_SURFACE =
      List.of(
          "VOL_GET($,\"spot\")",
          "VOL_GET($,\"underlying\")&\"/\"&VOL_GET($,\"valuation\")",
          "VOL_GET($,\"warnings\")",
          "VOL_FORWARD($,0.5)",
          "VOL_DISCOUNT($,0.5)",
          "VOL_IV($,\"85%\",0.1)",
          "VOL_IV($,\"ATM\",0.1)",
          "VOL_IV($,\"110%\",0.5)");
  private static final List<String> OF_A_MARKET =
      List.of(
          "INDEX(VOL_TABLE($,\"underlyings\"),3,1)",
          "VOL_GET(VOL_BOOK($,{\"underlying\",\"quantity\",\"strike\",\"expiry\",\"type\";"
              + "\"SPX\",1,4900,0.5,\"put\";\"ABC\",10,100,0.5,\"call\"}),\"value\")");

  private MarksFixtures() {}

  public static void main(String[] arguments) throws IOException {
    Files.createDirectories(FOLDER);
    for (String name : SampleMarks.HANDLES.keySet()) {
      if (Files.notExists(file(name))) {
        String handle = SampleMarks.HANDLES.get(name).get();
        Marks marks = Marks.of(name, handle);
        List<String> lines = new ArrayList<>();
        for (String formula : marks.contents() instanceof Market ? OF_A_MARKET : OF_A_SURFACE) {
          lines.add(name + "\t" + formula + "\t" + value(formula, handle));
        }
        Files.write(file(name), MarksFile.write(name, marks));
        Files.write(VALUES, lines, CREATE, APPEND);
      }
    }
    if (Files.notExists(CELLS)) {
      Table cells = MarksCells.write("live", SampleMarks.marks("live"));
      Files.write(
          CELLS, IntStream.range(0, cells.rows()).mapToObj(row -> "" + cells.get(row, 0)).toList());
    }
  }

  static Path file(String name) {
    return FOLDER.resolve(name + ".json");
  }

  static Object value(String formula, String handle) {
    Object cell = Formula.evaluate(formula.replace("$", '"' + handle + '"'))[0][0];
    if (cell instanceof RuntimeException error) {
      throw error;
    }
    return cell;
  }
}
