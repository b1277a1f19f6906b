package volxl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.testing.DailyChains;
import volxl.workbook.WorkbookCheck;

class HistoryCommandTest {
  private static final LocalDate MONDAY = LocalDate.of(2025, 3, 3);

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int history(Path book) {
    return Main.run(
        new PrintWriter(out),
        new PrintWriter(err),
        "history",
        folder.toString(),
        "--out",
        book.toString());
  }

  @Test
  void theWorkbookChecksEvenAmongItsChainsAndKeepsNamesAsText() throws IOException {
    Files.writeString(folder.resolve("a.csv"), DailyChains.file(MONDAY, "ABC", 0.2));
    Files.writeString(folder.resolve("b.csv"), DailyChains.file(MONDAY.plusDays(1), "ABC", 0.25));
    Path book = folder.resolve("history.xlsx");
    assertThat(history(book)).as(err.toString()).isZero();
    assertThat(out.toString()).contains("ABC: 2 day(s), 2025-03-03 to 2025-03-04; 0 left out");

    Files.writeString(folder.resolve("=1+1.csv"), "junk");
    assertThat(history(book)).isEqualTo(Main.FAILED);
    assertThat(err.toString()).contains("=1+1.csv: ");

    WorkbookCheck.on(WorkbookCheck.Host.POI).check(book).assertPassedCompletely();
    try (XSSFWorkbook saved = new XSSFWorkbook(Files.newInputStream(book))) {
      assertThat(saved.getSheet("Errors").getRow(2).getCell(1).getStringCellValue())
          .isEqualTo("=1+1.csv");
      assertThat(saved.getSheet("Through time").getDrawingPatriarch().getCharts()).hasSize(6);
    }
  }

  @Test
  void aLoneDayWithNoRoughFitGivesAWorkbook() throws IOException {
    List<String> rows = DailyChains.rows(MONDAY, "ABC", 0.2, 28).lines().toList();
    Files.writeString(
        folder.resolve("a.csv"), DailyChains.HEADER + String.join("\n", rows.subList(4, 6)));

    assertThat(history(folder.resolve("history.xlsx"))).as(err.toString()).isZero();
    assertThat(out.toString()).contains("no h, eta and rho");
  }

  @Test
  void nothingIsWrittenOverAChainOrWithoutADay() throws IOException {
    Path chain = Files.writeString(folder.resolve("a.xlsx"), "junk");

    assertThat(history(chain)).isEqualTo(Main.FAILED);
    assertThat(history(folder.resolve("b.xlsx"))).isEqualTo(Main.FAILED);

    assertThat(err.toString()).contains("would be lost", "no day could be fitted");
    assertThat(chain).hasContent("junk");
    assertThat(folder.resolve("b.xlsx")).doesNotExist();
  }
}
