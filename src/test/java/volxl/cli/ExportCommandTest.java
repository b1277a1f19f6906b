package volxl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest {
  private static final String GIVEN = "ESSVI_SURFACE(100, {1,0.04,-0.7,0.22})";

  private final StringWriter err = new StringWriter();
  @TempDir private Path folder;

  private int volxl(Object... arguments) {
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    return Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), words);
  }

  private static String fixture(String name) {
    return "VOL_LOAD(\"src/test/resources/marks/" + name + ".json\")";
  }

  private List<String[]> grid(String formula, String... flags) throws IOException {
    Path file = folder.resolve("grid.csv");
    Object[] words = {"export", formula, "--grid", "--force", "--out", file};
    Object[] all = Arrays.copyOf(words, words.length + flags.length);
    System.arraycopy(flags, 0, all, words.length, flags.length);
    assertThat(volxl(all)).as("%s", err).isZero();
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  @Test
  void aFileIsReplacedOnlyByForceAndWarningsGoToStandardError() throws IOException {
    Path file = Files.writeString(folder.resolve("marks.json"), "last night's");

    assertThat(volxl("export", fixture("warned"), "--out", file)).isEqualTo(1);
    assertThat(volxl("export", "VOL_FIT(1)", "--out", file, "--force")).isEqualTo(1);
    assertThat(file).hasContent("last night's");
    assertThat(volxl("export", fixture("warned"), "--out", file, "--force")).isZero();

    assertThat(err.toString()).contains("exists; --force replaces it", "volxl: warning: ");
    assertThat(number("VOL_GET", text("VOL_LOAD", file.toString()), "warnings")).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1+1 | --force | 1 | must give one handle
          VOL_QUOTES("src/test/resources/released/chain.csv","2025-03-14") | --force | 1 | is a quotes handle
          GIVEN | --strikes=90 | 2 | need --grid
          GIVEN | --grid --strikes=high | 1 | --strikes = "high"
          GIVEN | --grid --expiries=soon | 1 | --expiries = "soon"
          GIVEN | --grid --expiries=quoted | 1 | needs a surface that has quotes
          """)
  void aRefusalWritesNothing(String formula, String flags, int status, String cause) {
    String line = "export|" + formula.replace("GIVEN", GIVEN) + "|" + flags.replace(' ', '|');

    assertThat(volxl((Object[]) (line + "|--out|" + folder.resolve("x")).split("\\|", -1)))
        .isEqualTo(status);
    assertThat(err.toString()).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theGridHasTheSurfacesVols() throws IOException {
    List<String[]> rows = grid(GIVEN, "--strikes=ATM,90%S", "--expiries=1Y");

    assertThat(rows.get(0)).startsWith("", "", "100", "1Y", "1", "100", "1", "ATM", "100");
    assertThat(Double.parseDouble(rows.get(0)[9])).isCloseTo(0.2, within(1e-15));
    assertThat(rows.get(1)[8]).isEqualTo("90");
    assertThat(grid(GIVEN)).hasSize(12 * 11);
  }

  /** The quotes run from four weeks to six months, and from 4600 up. */
  @Test
  void theUsualTenorsLieWithinTheQuotesAndFarStrikesAreFlagged() throws IOException {
    List<String[]> rows = grid(fixture("spline"), "--strikes=3000,ATM");

    assertThat(rows).extracting(row -> row[3]).containsOnly("1M", "2M", "3M", "6M");
    assertThat(rows).allMatch(row -> row[10].equals(row[7].equals("ATM") ? "FALSE" : "TRUE"));
    assertThat(err.toString()).contains("4 of the 8 vols lie beyond the quotes");
  }

  @Test
  void futuresHaveTheirOwnExpiriesAndAMarketAllItsUnderlyings() throws IOException {
    assertThat(grid(fixture("mixed-vix"))).extracting(row -> row[4]).containsOnly("0.1", "0.5");
    assertThat(grid(fixture("market"))).extracting(row -> row[0]).containsOnly("SPX", "ABC");
  }

  @Test
  void aNameStaysText() throws IOException {
    String handle = text("ESSVI_SURFACE", 100.0, new Object[][] {{1.0, 0.04, -0.7, 0.22}});

    grid(text("VOL_MARKET", (Object) new Object[][] {{"=A1,\"x\"", handle}}));

    assertThat(Files.readAllLines(folder.resolve("grid.csv")).get(1))
        .startsWith("\"'=A1,\"\"x\"\"\",,100,");
  }

  @Test
  void calibrateSavesItsSplineAndHarmsNoOtherFile() throws IOException {
    Path quotes =
        Files.copy(Path.of("src/test/resources/released/chain.csv"), folder.resolve("chain.csv"));
    Path book = folder.resolve("desk.xlsx");
    Path marks = folder.resolve("marks.json");

    for (Path other : List.of(quotes, book)) {
      assertThat(volxl("calibrate", quotes, "--out", book, "--marks", other, "--force")).isOne();
    }
    assertThat(volxl("calibrate", "--out", book, "--marks", quotes)).isOne();
    assertThat(err.toString()).contains("would be lost", "is the workbook too", "--force replaces");
    volxl("calibrate", quotes, "--date=2025-03-14", "--out", book, "--marks", marks);

    String fitted = text("VOL_FIT", text("VOL_QUOTES", quotes.toString(), "2025-03-14"), "spline");
    assertThat(number("VOL_IV", text("VOL_LOAD", marks.toString()), 4800.0, 0.3))
        .isEqualTo(number("VOL_IV", fitted, 4800.0, 0.3));
  }
}
