package volxl.workbook.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.workbook.LiveWorkbook;

/** The desk's marks and the explanation of a day, on flat vols, where Black gives the answers. */
class DesksDayTest {
  private static final LocalDate JULY = LocalDate.of(2026, 7, 17);

  @TempDir private Path folder;

  /** With no carry, and a spread of 0.2 point. */
  private String chain(double forward, double vol, String moreRows) throws IOException {
    StringBuilder text = new StringBuilder("expiry,strike,forward,bid vol,ask vol\n");
    for (String expiry : new String[] {"2026-07-17", "2027-07-16"}) {
      for (int strike = 80; strike <= 120; strike += 5) {
        text.append(
            "%s,%s,%s,%s,%s\n".formatted(expiry, strike, forward, vol - 0.001, vol + 0.001));
      }
    }
    return Files.writeString(Files.createTempFile(folder, "chain", ".csv"), text + moreRows)
        .toString();
  }

  private static LiveWorkbook open(Template template, String chain, int day) throws IOException {
    return LiveWorkbook.open(TemplatesTest.file(template))
        .set("Quotes_file", chain)
        .set("Valuation_date", LocalDate.of(2026, 1, day))
        .set("Reader_options", "rate=0; name=XYZ")
        .set("Spline_options", "weekend=1");
  }

  private static double at(LiveWorkbook book, String name, int row, int column) {
    return (Double) book.values(name)[row][column];
  }

  @Test
  void anOverrideAndALiveSpotReachThePricerAndTomorrowsExplanation() throws IOException {
    Object[][] tonight;
    try (LiveWorkbook desk = open(Template.DESK_CALIBRATION, chain(98, 0.3, ""), 15)) {
      desk.set("Desk!E21:H21", new Object[][] {{JULY, "ATM", null, 0.02}})
          .set("Live_spot", 100)
          .set("Desk!E7", JULY)
          .set("Pricer_expiry", JULY);
      assertThat(desk.text("Underlying")).isEqualTo("XYZ");
      assertThat(desk.number("Spot")).isEqualTo(100);
      assertThat(desk.values("Achieved_status")[0][0]).isEqualTo("achieved");
      assertThat(at(desk, "Achieved_vols", 0, 0)).isCloseTo(0.32, within(1e-5));
      assertThat(at(desk, "Matrix_vols", 0, 1)).isCloseTo(0.32, within(1e-5));
      assertThat(at(desk, "Surface_prices", 5, 0))
          .isCloseTo(Black.price(100, 100, 183 / 365.0, 0.32, OptionType.CALL), within(1e-3));
      assertThat(desk.number("'Chart data'!U4"))
          .as("the market's own bid")
          .isCloseTo(0.299, within(1e-12));
      tonight = desk.set("Show_portable", "yes").values("Portable_marks");
    }

    try (LiveWorkbook book = open(Template.DAILY_EXPLAIN, chain(95, 0.35, ""), 16)) {
      assertThat(book.text("Warnings"))
          .as("the sample's")
          .contains("no result for yesterday's marks");
      book.set("Yesterday_marks", null)
          .set("Yesterday!A8:A" + (7 + tonight.length), tonight)
          .set("Positions!A2:I14", null)
          .set("Positions!B3:F3", new Object[][] {{10, "100", JULY, "put", 100}});
      DoubleBinaryOperator today =
          (spot, vol) -> 1000 * Black.price(spot, 100, 182 / 365.0, vol, OptionType.PUT);
      double before = 1000 * Black.price(100, 100, 183 / 365.0, 0.32, OptionType.PUT);
      double aged = today.applyAsDouble(100, 0.32);
      double moved = today.applyAsDouble(95, 0.32);
      double after = today.applyAsDouble(95, 0.35);

      assertThat(book.number("Profit")).isCloseTo(after - before, within(1.0));
      assertThat(at(book, "Position_profits", 1, 0)).isCloseTo(after - before, within(1.0));
      assertThat(
              Arrays.stream(book.values("Step_profits"))
                  .mapToDouble(row -> (Double) row[0])
                  .toArray())
          .containsExactly(
              new double[] {aged - before, moved - aged, 0, after - moved, 0}, within(5.0));
      assertThat(at(book, "Step_predictions", 1, 0)).isCloseTo(moved - aged, within(20.0));
      assertThat(book.number("Explain!H12")).isCloseTo(book.number("Unexplained"), within(1e-6));

      assertThat(book.set("Yesterday!A9", null).text("Warnings"))
          .contains("There is no result for yesterday's marks.");
    }
  }

  @Test
  void oneWideQuoteDoesNotFlattenTheChartsAndTwoExpiriesOfADayDiffer() throws IOException {
    try (LiveWorkbook desk =
        open(Template.DESK_CALIBRATION, chain(100, 0.3, "2026-07-17,97,100,0.05,0.9\n"), 15)) {
      desk.set("Desk_expiry", JULY);
      assertThat(Arrays.stream(desk.values("'Chart data'!V4:V63")).map(row -> row[0]))
          .contains(0.9);
      for (Object[] asDrawn : desk.values("'Chart data'!AB4:AC63")) {
        assertThat((Double) asDrawn[0]).isBetween(0.29, 0.3);
        assertThat((Double) asDrawn[1]).isBetween(0.3, 0.31);
      }

      StringBuilder twice = new StringBuilder("expiry,root,strike,forward,bid vol,ask vol\n");
      for (int strike = 80; strike <= 120; strike += 5) {
        twice.append(
            "2026-07-17,SPX,%s,100,0.29,0.3\n2026-07-17,SPXW,%1$s,100,0.29,0.3\n"
                .formatted(strike));
      }
      desk.set("Quotes_file", Files.writeString(folder.resolve("twice.csv"), twice).toString());
      assertThat(desk.values("Grid!A5:A7"))
          .isDeepEqualTo(new Object[][] {{"2026-07-17 AM"}, {"2026-07-17 PM"}, {""}});
    }
  }
}
