package volxl.workbook.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.market.SampleChain;
import volxl.market.UntidySample;
import volxl.numerics.Black;
import volxl.numerics.Normal;
import volxl.numerics.OptionType;
import volxl.numerics.VectorSupport;
import volxl.rough.realized.SampleVariances;
import volxl.workbook.LiveWorkbook;

/** The committed templates, opened as a user's test would open them. */
class TemplatesTest {
  static Path file(Template template) {
    return Path.of("excel-templates", template.fileName());
  }

  private static LiveWorkbook open(Template template) throws IOException {
    return LiveWorkbook.open(file(template));
  }

  private static double[] numbers(LiveWorkbook book, String name) {
    return Arrays.stream(book.values(name)).mapToDouble(row -> (Double) row[0]).toArray();
  }

  @BeforeAll
  static void useTheVectorKernels() throws InterruptedException {
    VectorSupport.awaitWarmUp();
  }

  @Test
  void theDeskMarksTheSampleAtTheVolsThatMadeIt() throws IOException {
    try (LiveWorkbook desk = open(Template.DESK_CALIBRATION)) {
      assertThat(desk.number("Marks_warning_count")).isZero();
      assertThat(desk.text("Marks_arbitrage")).isEqualTo("none");
      assertThat(desk.number("Marks_inside_core")).isGreaterThan(0.97);
      assertThat(desk.text("Surface")).startsWith("essvi:");
      assertThat(desk.number("Inside_core")).as("the sample is awkward").isLessThan(0.3);
      assertThat((Double) desk.values("Implied_yields")[16][0])
          .isCloseTo(SampleChain.DIVIDEND_YIELD, within(2e-4));
      assertThat(desk.number("Events!F7")).isCloseTo(UntidySample.EVENT_MOVE, within(0.001));
      double call = sampleVolAtDelta(0.25, 14);
      double put = sampleVolAtDelta(0.75, 14);
      double money = UntidySample.vol(0, 14);
      double spread = 0.001; // of vol, at two weeks: each mark may be half of it from the truth
      assertThat(numbers(desk, "Grid_vols")[1]).isCloseTo(money, within(spread / 2));
      assertThat(numbers(desk, "Risk_reversals")[1]).isCloseTo(call - put, within(spread));
      assertThat(numbers(desk, "Butterflies")[1])
          .isCloseTo((call + put) / 2 - money, within(spread));
    }
  }

  /** By iterating between the strike and its vol. */
  private static double sampleVolAtDelta(double callDelta, int days) {
    double vol = UntidySample.vol(0, days);
    for (int round = 0; round < 50; round++) {
      double deviation = vol * Math.sqrt(days / 365.0);
      vol = UntidySample.vol(deviation * (deviation / 2 - Normal.quantile(callDelta)), days);
    }
    return vol;
  }

  @Test
  void theDeskFollowsItsInputs() throws IOException {
    try (LiveWorkbook desk = open(Template.DESK_CALIBRATION)) {
      desk.set("Pricer_expiry", "2026-06-18")
          .set("Option_type", "put")
          .set("Own_eta", 0)
          .set("Swap_shift", 0.05)
          .set("Model", "ssvi-heston"); // which must not reach the pricer
      double t = 153 / 365.0;
      double discount = Math.exp(-SampleChain.RATE * t);
      double forward = SampleChain.forward(t);
      double[] strikes = numbers(desk, "Strikes");
      double swap = logStrip(153);
      for (int row = 0; row < strikes.length; row++) {
        double vol = UntidySample.vol(Math.log(strikes[row] / forward), 153);
        double price = numbers(desk, "Surface_prices")[row];
        assertThat(Black.impliedVol(forward, strikes[row], t, price, OptionType.PUT, discount))
            .isCloseTo(vol, within(0.001));
        assertThat(numbers(desk, "Surface_vegas")[row])
            .isCloseTo(discount * Black.vega(forward, strikes[row], t, vol) / 100, within(0.05));
        assertThat(numbers(desk, "Rough_vols")[row]).isCloseTo(swap, within(0.002));
      }
      assertThat(desk.number("Whatif_check")).isCloseTo(logStrip(91) + 0.05, within(0.002));
    }
  }

  /** The sample's variance swap vol, by replication from the vols that made it. */
  private static double logStrip(int days) {
    double t = days / 365.0;
    double sum = 0;
    for (double k = -6; k < 2; k += 0.0005) {
      OptionType type = OptionType.outOfTheMoney(1, Math.exp(k));
      sum += 0.001 * Math.exp(-k) * Black.price(1, Math.exp(k), t, UntidySample.vol(k, days), type);
    }
    return Math.sqrt(sum / t);
  }

  private static String flatGrid(int vol) {
    String row = ("," + vol).repeat(5) + "\n";
    return "Tenor,80%,90%,ATM,110%,120%\n6M" + row + "2Y" + row;
  }

  @Test
  void theDeskTakesAnotherChainOfAnotherShapeWithNoErrorAnywhere(@TempDir Path folder)
      throws IOException {
    Path flat = Files.writeString(folder.resolve("flat.csv"), flatGrid(30));
    try (LiveWorkbook desk = open(Template.DESK_CALIBRATION)) {
      desk.set("Quotes_file", flat.toString()).set("Reader_options", "spot=80").set("Model", "svi");
      assertThat(desk.recalculate().errors()).isEmpty();
      assertThat(numbers(desk, "Variance_swaps"))
          .containsExactly(DoubleStream.generate(() -> 0.3).limit(11).toArray(), within(2e-4));
      assertThat(desk.number("Forward")).isEqualTo(80);
      assertThat(desk.text("Marks_inside")).isEqualTo("n/a");
      assertThat(desk.number("Marks_warning_count")).isOne();
      assertThat(desk.text("Warnings")).contains("rate=");
    }
  }

  @Test
  void aChangedFileIsReadAgain(@TempDir Path folder) throws IOException {
    Path flat = Files.writeString(folder.resolve("flat.csv"), flatGrid(30));
    try (LiveWorkbook book = open(Template.POSITION_RISK)) {
      book.set("Quotes_file", flat.toString()).set("Reader_options", "spot=80");
      assertThat(book.number("Variance_swap_30d")).isCloseTo(0.3, within(2e-4));
      assertThat(book.text("Positions!H13")).as("the sample's note is gone").isEmpty();
      assertThat(book.text("Live_closes")).contains("paste your own");
      Files.writeString(flat, flatGrid(40));
      assertThat(book.set("Read_again", 2).number("Variance_swap_30d"))
          .isCloseTo(0.4, within(2e-4));
    }
  }

  @Test
  void theRiskBookShowsAPutInADesksUnits() throws IOException {
    try (LiveWorkbook book = open(Template.POSITION_RISK)) {
      assertThat(book.text("Warnings")).isEqualTo("No warnings.");
      assertThat(book.text("As_of")).isEqualTo("2026-01-16");
      assertThat(book.number("Position_count")).as("with the two live trades").isEqualTo(13);
      book.set("Positions!A2:I14", null)
          .set(
              "Positions!B5:F5", new Object[][] {{-3, "95%", LocalDate.of(2026, 4, 17), "P", 100}});
      double t = 91 / 365.0;
      double forward = SampleChain.forward(t);
      double vol = UntidySample.vol(Math.log(0.95), 91);
      DoubleBinaryOperator value =
          (spot, points) ->
              -300
                  * Math.exp(-SampleChain.RATE * t)
                  * Black.price(
                      forward * (1 + spot), 0.95 * forward, t, vol + points / 100, OptionType.PUT);
      double today = value.applyAsDouble(0, 0);
      Percentage close = withinPercentage(0.5);

      assertThat(book.number("Book_value")).isCloseTo(today, close);
      assertThat(book.values("Position_values")[3][0]).isEqualTo(book.number("Book_value"));
      double vega = value.applyAsDouble(0, 0.5) - value.applyAsDouble(0, -0.5);
      assertThat(book.number("Book_vega")).isCloseTo(vega, close);
      assertThat(Arrays.stream(numbers(book, "Vega_by_expiry")).sum()).isCloseTo(vega, close);
      assertThat(book.number("Book_theta")).isCloseTo(-vega * 100 * vol / (2 * 91), close);
      assertThat((Double) book.values("Ladder")[2][4])
          .isCloseTo(value.applyAsDouble(-0.1, 5) - today, close);
      double spot = SampleChain.SPOT;
      double shares =
          (value.applyAsDouble(1e-4, 0) - value.applyAsDouble(-1e-4, 0)) / (2e-4 * spot);
      assertThat(book.number("Hedge_shares")).isCloseTo(-shares, close);
      assertThat(book.number("Positions!P5")).isCloseTo(shares, close);
      assertThat(book.number("Vega_point")).isCloseTo(vega, close);
      book.set(
          "Positions!B7:E7", new Object[][] {{book.number("Hedge_shares"), null, null, "stock"}});
      assertThat(book.number("Spot_delta")).isCloseTo(0, within(1e-6));
      assertThat(book.number("Positions!O7")).isCloseTo(-shares * spot, close);

      assertThat(book.set("Positions!C5", 0.95).text("Warnings")).contains("In row 5");
      assertThat(book.set("Positions!G5", "swiss").text("Warnings")).contains("failed");
    }
  }

  @Test
  void aChainThatOutgrowsItsRangeIsNotCutSilently() throws IOException {
    try (LiveWorkbook desk = open(Template.DESK_CALIBRATION)) {
      assertThat(desk.set("Quotes!B10001", 5000).text("Quotes_handle")).contains("outgrown");
    }
  }

  @Test
  void thePricerGivesTheReferenceVolsAndBlacksPrices() throws IOException {
    try (LiveWorkbook pricer = open(Template.TRADER_PRICER)) {
      pricer
          .set("Years", 1)
          .set("Swap_vol", 0.235)
          .set("Rough_H", 0.07)
          .set("Rough_rho", -0.9)
          .set("Ssvi_eta", 0);
      assertThat(numbers(pricer, "Rough_vols")[5]).isCloseTo(0.19825, within(0.0006));
      assertThat(numbers(pricer, "Rough_vols")[9]).isCloseTo(0.17184, within(0.0006));
      assertThat(numbers(pricer, "Ssvi_prices")[5])
          .isCloseTo(99 * (2 * Normal.cdf(0.235 / 2) - 1), within(1e-12));
    }
  }

  @Test
  void localVolRepricesAnotherExpiryAndTheSviCheckFollowsItsInputs() throws IOException {
    try (LiveWorkbook book = open(Template.LOCAL_VOLATILITY)) {
      assertThat(book.text("Svi_finding_1")).isEqualTo("butterfly");
      book.set("Repricing_expiry", "3M").set("Model", "ssvi").set("Svi_a", 0.1);
      assertThat(numbers(book, "Repricing_errors")).containsExactly(new double[9], within(0.0015));
      assertThat(book.text("Svi_finding_1")).isEqualTo("none");
    }
  }

  @Test
  void theVixDeskFindsTheParametersOfItsFuturesAndDoubtsImpossibleOnes() throws IOException {
    try (LiveWorkbook book = open(Template.VIX_DESK)) {
      assertThat(book.number("Vix_H")).isCloseTo(0.1, within(0.01));
      assertThat(book.number("Vix_eta")).isCloseTo(1.6, within(0.03));
      double call = numbers(book, "Option_prices")[3];
      assertThat(call - numbers(book.set("Option_type", "put"), "Option_prices")[3])
          .isCloseTo(100 * book.number("Future") - 20, within(1e-9));
      for (int row = 5; row <= 12; row++) {
        book.set("Futures!B" + row, 30);
      }
      assertThat(book.text("Determined")).startsWith("no");
    }
  }

  @Test
  void theRoughnessBookFindsTheSamplesExponents() throws IOException {
    try (LiveWorkbook book = open(Template.ROUGH_VOLATILITY)) {
      assertThat(book.number("Realized_H")).isCloseTo(SampleVariances.H, within(0.04));
      SimpleRegression powerLaw = new SimpleRegression();
      for (int days : new int[] {7, 14, 30, 61, 91, 182, 365, 730}) {
        double skew = (UntidySample.vol(-1e-4, days) - UntidySample.vol(1e-4, days)) / 2e-4;
        powerLaw.addData(Math.log(days), Math.log(skew));
      }
      assertThat(book.number("Skew_H")).isCloseTo(0.5 + powerLaw.getSlope(), within(0.02));
      double tomorrow = numbers(book, "Forecasts")[0];
      assertThat(numbers(book.set("Series!B1504", 100 * tomorrow), "Forecasts")[0])
          .isBetween(2 * tomorrow, 100 * tomorrow);
    }
  }
}
