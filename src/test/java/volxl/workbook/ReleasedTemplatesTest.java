package volxl.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.testing.Released;

/** Users' copies of the released templates still calculate. A corrected number may move. */
class ReleasedTemplatesTest {
  /** It is saved without its results, so there is nothing to compare them with. */
  private static final String SELF_TEST = "self-test.xlsx";

  static Stream<Path> templates() {
    return Released.all().stream().flatMap(release -> release.files("templates").stream());
  }

  @ParameterizedTest
  @MethodSource("templates")
  void todaysTemplateKeepsTheNamesAndSheets(Path file) throws IOException {
    assertThat(namesAndSheets(Path.of("excel-templates").resolve(file.getFileName())))
        .containsAll(namesAndSheets(file));
  }

  private static List<String> namesAndSheets(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file);
        XSSFWorkbook book = new XSSFWorkbook(in)) {
      List<String> names = new ArrayList<>();
      book.getAllNames().forEach(name -> names.add(name.getNameName()));
      book.forEach(sheet -> names.add("sheet " + sheet.getSheetName()));
      return names;
    }
  }

  static Stream<Path> selfTests() {
    return templates().filter(file -> file.endsWith(SELF_TEST));
  }

  @ParameterizedTest
  @MethodSource("selfTests")
  void theSelfTestStillPasses(Path file) throws IOException {
    try (LiveWorkbook live = LiveWorkbook.open(file)) {
      assertThat(live.recalculate().notCalculated()).isEmpty();
      assertThat(live.text("Result")).isEqualTo("PASS");
    }
  }

  static Stream<Path> withSavedValues() {
    return templates().filter(file -> !file.endsWith(SELF_TEST));
  }

  @ParameterizedTest
  @MethodSource("withSavedValues")
  void recalculatesWithNoNewErrorAndLosesNoNumber(Path file) throws IOException {
    CheckReport report = WorkbookCheck.on(WorkbookCheck.Host.POI).check(file);
    assertThat(report.refusal()).isEmpty();
    assertThat(report.notChecked()).isEmpty();
    assertThat(report.unchanged()).isPositive();
    assertThat(report.differences())
        .as("cells of the released %s that no longer calculate", file)
        .filteredOn(ReleasedTemplatesTest::isBroken)
        .isEmpty();
  }

  /** IFERROR can hide a new error as text, so a number must stay a number. */
  private static boolean isBroken(Difference cell) {
    return cell.now().startsWith("#") || (isNumber(cell.saved()) && !isNumber(cell.now()));
  }

  private static boolean isNumber(String shown) {
    return shown.matches("-?\\d.*");
  }
}
