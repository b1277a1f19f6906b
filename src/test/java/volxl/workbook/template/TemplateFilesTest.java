package volxl.workbook.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlError;
import org.apache.xmlbeans.XmlObject;
import org.apache.xmlbeans.XmlOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import volxl.numerics.VectorSupport;
import volxl.workbook.CheckReport;
import volxl.workbook.WorkbookCheck;

/** What holds for the file of every template. */
class TemplateFilesTest {
  /** A call of a function whose result has several cells, however few its arguments have. */
  private static final Pattern RESIZING =
      Pattern.compile("_xll\\.(\\w+_(TABLE|SMILE|ARBITRAGE|DETAIL|GREEKS|PATHS)|EXOTIC_PRICE)\\(");

  private static final Pattern INDEXED_CALL = Pattern.compile("(INDEX|ROWS|COLUMNS)\\(_xll\\.");

  /** Each follows the user's language: the first in its decimal mark, the second in its codes. */
  private static final Pattern DATE_AS_TEXT =
      Pattern.compile("(?i)(date|expiry)&|&\\w*(date|expiry)\\b|\\bTEXT\\(");

  @BeforeAll
  static void useTheVectorKernels() throws InterruptedException {
    VectorSupport.awaitWarmUp();
  }

  private static XSSFWorkbook load(Path file) throws IOException {
    return new XSSFWorkbook(new ByteArrayInputStream(Files.readAllBytes(file)));
  }

  private static Stream<XSSFSheet> sheets(XSSFWorkbook workbook) {
    return IntStream.range(0, workbook.getNumberOfSheets()).mapToObj(workbook::getSheetAt);
  }

  private static List<XSSFCell> cells(XSSFWorkbook workbook) {
    List<XSSFCell> cells = new ArrayList<>();
    workbook.forEach(
        sheet -> sheet.forEach(row -> row.forEach(cell -> cells.add((XSSFCell) cell))));
    return cells;
  }

  /** Every formula and input, but for yesterday's marks, whose text follows the machine's zlib. */
  private static List<String> contents(XSSFWorkbook workbook) {
    return cells(workbook).stream()
        .filter(cell -> !cell.toString().startsWith("VolXL1:"))
        .map(cell -> cell.getSheet().getSheetName() + "!" + cell.getAddress() + " " + cell)
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void isWhatTheSourceWritesWithNoError(Template template, @TempDir Path folder)
      throws IOException {
    Path file = TemplatesTest.file(template);
    LiveBook fresh = template.write();
    assertThat(fresh.calculate().errors()).isEmpty();
    fresh.save(folder.resolve("fresh.xlsx"));
    try (XSSFWorkbook committed = load(file);
        XSSFWorkbook written = load(folder.resolve("fresh.xlsx"))) {
      assertThat(contents(committed))
          .as("run: ./volxl templates excel-templates --force")
          .isEqualTo(contents(written));
    }
    // The values were saved on x86-64. Elsewhere exp and log differ in the last bit, and fits
    // follow.
    WorkbookCheck check = WorkbookCheck.on(WorkbookCheck.Host.POI);
    boolean x86 = System.getProperty("os.arch").matches("amd64|x86_64");
    CheckReport report = (x86 ? check : check.withTolerance(1e-9, 1e-6)).check(file);
    if (template == Template.SELF_TEST) {
      report.assertPassed(); // its verdict has no saved value
    } else {
      report.assertPassedCompletely();
    }
  }

  @ParameterizedTest
  @EnumSource
  void isValidAgainstTheSchemas(Template template) throws IOException {
    try (XSSFWorkbook workbook = load(TemplatesTest.file(template))) {
      List<XSSFChart> charts =
          sheets(workbook)
              .map(XSSFSheet::getDrawingPatriarch)
              .filter(Objects::nonNull)
              .flatMap(drawing -> drawing.getCharts().stream())
              .toList();
      List<XmlObject> parts = new ArrayList<>();
      parts.add(workbook.getCTWorkbook());
      parts.add(workbook.getStylesSource().getCTStylesheet());
      sheets(workbook).forEach(sheet -> parts.add(sheet.getCTWorksheet()));
      charts.forEach(chart -> parts.add(chart.getCTChartSpace()));

      List<XmlError> faults = new ArrayList<>();
      parts.forEach(part -> part.validate(new XmlOptions().setErrorListener(faults)));

      assertThat(faults).isEmpty();
      assertThat(charts.isEmpty()).isEqualTo(template == Template.SELF_TEST);
    }
  }

  @ParameterizedTest
  @EnumSource
  void hasNoFormulaThatWouldResizeOrFollowTheLanguage(Template template) throws IOException {
    try (XSSFWorkbook workbook = load(TemplatesTest.file(template))) {
      for (XSSFCell cell : cells(workbook)) {
        if (cell.getCTCell().isSetF()) {
          String formula = cell.getCTCell().getF().getStringValue();
          assertThat(formula)
              .doesNotContainPattern(INDEXED_CALL)
              .doesNotContainPattern(DATE_AS_TEXT);
          boolean isOneCell = formula.contains("show=warning");
          if (!cell.getCTCell().getF().isSetRef() && !isOneCell) {
            assertThat(formula).as("outside an array formula").doesNotContainPattern(RESIZING);
          }
        }
      }
    }
  }
}
