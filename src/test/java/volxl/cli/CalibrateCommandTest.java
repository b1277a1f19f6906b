package volxl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.engine.Engine;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.testing.MarketData;
import volxl.workbook.LiveWorkbook;
import volxl.workbook.WorkbookCheck;

class CalibrateCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int calibrate(Object... arguments) {
    String[] words =
        Stream.concat(Stream.of("calibrate"), Arrays.stream(arguments).map(Object::toString))
            .toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), words);
  }

  @Test
  void aRealChainGivesAWorkbookThatChecks() throws IOException {
    Path book = folder.resolve("desk.xlsx");
    assertThat(
            calibrate(
                MarketData.file("spx_2023-02-15_gatheral_ivols.csv"),
                "--date",
                "2023-02-15",
                "--out",
                book))
        .isZero();
    assertThat(out.toString())
        .contains("48 expiries", "Arbitrage       none", "30D 18.2", "Rough Bergomi   h 0.1")
        .containsSubsequence("WARNING", "Marks           spline", "Surface         essvi", "Note")
        .doesNotContain("essvi fit is poor");
    WorkbookCheck.on(WorkbookCheck.Host.POI).check(book).assertPassedCompletely();
  }

  @Test
  void aModelThatWasAskedForIsCalledPoorAndOptionsInTheMoneyAreNotDropped() throws IOException {
    StringBuilder chain = new StringBuilder("expiry,strike,type,bid,ask\n");
    for (int strike = 80; strike <= 120; strike += 4) {
      for (OptionType type : OptionType.values()) {
        double vol = 0.3 + Math.pow(strike / 100.0 - 1, 3) * -8; // which no eSSVI follows
        double price = Black.price(100, strike, 1, vol, type);
        chain.append(
            "2027-01-16,%s,%s,%s,%s\n".formatted(strike, type, price - 0.01, price + 0.01));
      }
    }
    Path quotes = Files.writeString(folder.resolve("chain.csv"), chain + "2027-01-16,x,call,1,2\n");
    Path book = folder.resolve("desk.xlsx");
    assertThat(calibrate(quotes, "--date=2026-01-16", "--model=essvi", "--out", book)).isZero();
    assertThat(out.toString()).contains("warning: The essvi fit is poor", "; 1 rows dropped");
    try (LiveWorkbook desk = LiveWorkbook.open(book)) {
      assertThat(desk.text("Warnings")).contains("See the warnings of the model beside the marks");
      assertThat(desk.number("Dropped!A4")).isEqualTo(24);
      assertThat(desk.text("Dropped!B5")).isEmpty();
    }
  }

  @Test
  void theCommandAndItsWorkbookShareOneReadingAndOneSpline() throws IOException {
    Engine engine = new Engine(folder, 2, 1 << 30);
    Object[] arguments = {
      "docs/tutorial/stock.csv",
      "--exercise=american",
      "--dividends=2026-05-11=0.9",
      "--rates=1Y=0.04",
      "--out",
      folder.resolve("desk.xlsx")
    };

    assertThat(engine.serve(() -> calibrate(arguments))).isZero();

    try (Stream<Path> entries = Files.list(engine.store().folder())) {
      assertThat(entries.map(entry -> entry.getFileName().toString().split("-", -1)[0]))
          .containsOnlyOnce("quotes", "spline");
    }
  }

  @Test
  void theExerciseTheDividendsAndTheRatesReachTheWorkbook() throws IOException {
    Path rates =
        Files.writeString(folder.resolve("rates.csv"), "expiry,rate\n3M,0.04\n2027-01-15,0.04\n");
    Path book = folder.resolve("desk.xlsx");
    assertThat(
            calibrate(
                "docs/tutorial/stock.csv",
                "--exercise=american",
                "--dividends=2026-05-11=0.9, 2026-08-10=0.9, 2026-11-09=0.9, 2027-02-08=0.9",
                "--rates",
                rates,
                "--out",
                book))
        .isZero();
    assertThat(out.toString())
        .contains(
            "4 dividends",
            "rate 4.00% and borrow 0.50%",
            "biased by this chain's skew and term structure")
        .containsOnlyOnce("WARNING");
    try (LiveWorkbook desk = LiveWorkbook.open(book)) {
      assertThat(desk.text("Exercise")).isEqualTo("american");
      assertThat(desk.number("Carry!K14")).isEqualTo(3.6);
      assertThat(desk.number("Carry!L14")).isBetween(0.0049, 0.0051);
    }
  }

  @Test
  void aMistakeInAStocksFlagsNamesTheFlag() {
    String stock = "docs/tutorial/stock.csv";
    String book = "--out=" + folder.resolve("desk.xlsx");

    assertThat(calibrate(stock, book, "--dividends=2026-05-11=0,9")).isOne();
    assertThat(calibrate(stock, book, "--rates=1Y=4")).isOne();
    assertThat(calibrate(stock, book, "--exercise=american", "--options=exercise=european"))
        .isOne();
    assertThat(err.toString())
        .containsSubsequence(
            "--dividends = \"9\"", "--rates: rate in row 1", "write 0.04", "give it once");
  }

  @Test
  void textInTheChainStaysText() throws IOException {
    Path quotes =
        Files.writeString(
            folder.resolve("grid.csv"),
            "=1+1,_x0041_\nbell\u0007\nTenor,80%,90%,ATM,110%,120%\n3M,30,25,20,17,16\n1Y,26,23,20,18,17\n");
    Path book = folder.resolve("desk.xlsx");
    assertThat(calibrate(quotes, "--options", "spot=100", "--model", "ssvi", "--out", book))
        .isZero();
    try (LiveWorkbook desk = LiveWorkbook.open(book)) {
      assertThat(desk.text("Quotes!A1")).isEqualTo("=1+1");
      assertThat(desk.text("Surface")).startsWith("ssvi:");
      assertThat(desk.text("Quotes!B1")).isEqualTo("_x0041_");
      assertThat(desk.text("Quotes!A2")).isEqualTo("bell\u0007");
    }
    WorkbookCheck.on(WorkbookCheck.Host.POI).check(book).assertPassedCompletely();
  }

  @Test
  void theTimeOfDayTheEventsAndTheFitOptionsReachTheWorkbook() throws IOException {
    Path book = folder.resolve("desk.xlsx");
    assertThat(
            calibrate(
                "src/test/resources/cases/event.csv",
                "--date=2025-03-03 10:00",
                "--events=2025-04-30, 2026-04-30=5%",
                "--fit-options=weekend=1; theta=market; exclude=2025-03-21",
                "--out",
                book))
        .as(err.toString())
        .isZero();
    // The chain was made with a move of 6%.
    assertThat(out.toString())
        .containsPattern("2025-04-30, a move of (5.9|6.0)\\d% \\(implied\\)")
        .contains("2026-04-30, a move of 5.00% (given)");
    try (LiveWorkbook desk = LiveWorkbook.open(book)) {
      assertThat(desk.text("Spline_options")).isEqualTo("weekend=1");
      assertThat(desk.values("Expiry_dates")[0][0]).isNotEqualTo("2025-03-21");
      assertThat((Double) desk.values("Expiry_years")[0][0] * 365 % 1)
          .isCloseTo(0.25, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "missing.csv | --model=essvi | no such file",
        "quotes.csv | --model=esvi | --model = \"esvi\": must be one of essvi",
        "quotes.csv | --date=03/04/2024 | ambiguous",
        "quotes.csv | --options=sopt=1 | is not a known option",
        "quotes.csv | --fit-options=weekend=2 | --fit-options: weekend = 2",
        "quotes.csv | --fit-options=weights=equal | is given by --weights",
        "quotes.csv | --events=soon | --events = \"soon\"",
        "quotes.csv | --events=2024-05-01=6 | write 0.06",
        "quotes.csv | --weights=vega | --date: is needed",
        "desk.xlsx | --weights=vega | which would be lost"
      })
  void aFailureNamesItsCauseAndLeavesTheOldWorkbook(String quotes, String option, String cause)
      throws IOException {
    Files.writeString(
        folder.resolve("quotes.csv"), "expiry,strike,vol,forward\n2024-06-21,100,0.2,100\n");
    Path book = Files.writeString(folder.resolve("desk.xlsx"), "yesterday's");
    assertThat(calibrate(folder.resolve(quotes), option, "--out", book)).isEqualTo(1);
    assertThat(err.toString()).contains(cause).doesNotContain("\tat ");
    assertThat(book).hasContent("yesterday's");
  }
}
