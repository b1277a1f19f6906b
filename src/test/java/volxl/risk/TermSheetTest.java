package volxl.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.risk.Desks.handle;
import static volxl.risk.Desks.range;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.text;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Term sheets and closes as desks write them, on a spot of 100 on 2025-06-13. */
class TermSheetTest {
  private static final String NOTE =
      "start=2025-06-10; fixings=2025-07-17, 2026-01-16; trigger=1; barrier=0.7; coupon=0.04; initial=";
  private static final String SWAP =
      "start=2025-06-10; expiry=2025-12-19; fixings=daily; strike=0.2";

  private final String flat = handle(Desks.FLAT);

  private static Object[][] closes(double first, double second, double third) {
    return range(
        "date,close", "2025-06-10," + first, "2025-06-11," + second, "2025-06-12," + third);
  }

  private static String last(Object[][] row) {
    return row[0][row[0].length - 1].toString();
  }

  private static double price(String surface, String product, String terms) {
    return (Double) call("EXOTIC_PRICE", surface, product, terms)[0][0];
  }

  @Test
  void aSplitIsSeenThoughNoFixingHasPassed() {
    assertThat(
            last(call("EXOTIC_PRICE", flat, "autocall", NOTE + 200, null, closes(200, 201, 100))))
        .contains("split", "2025-06-12");
    assertThat(last(call("EXOTIC_PRICE", flat, "autocall", NOTE + 200)))
        .contains("split", "initial");
    assertThat(call("EXOTIC_PRICE", flat, "autocall", NOTE + 101, null, closes(101, 102, 100))[0])
        .hasSize(3);
  }

  @Test
  void aSmallSplitAndANearProductAreWarnedOf() {
    assertThat(last(call("EXOTIC_PRICE", flat, "variance-swap", SWAP, null, closes(118, 119, 100))))
        .contains("closes jump", "2025-06-12");
    assertThat(last(call("EXOTIC_PRICE", flat, "variance-swap", SWAP, null, closes(109, 108, 109))))
        .contains("closes jump", "today's spot");
  }

  @Test
  void todaysLowTouchesAContinuousBarrierBeforeTheClose() {
    String terms =
        "start=2025-02-28; expiry=2025-03-04; fixings=continuous; strike=5000; barrier=4950; knock=down-out";
    Object[][] closes =
        range("date,close,low,high", "2025-02-28,5000,4990,5010", "2025-03-03,5000,4940,5010");

    assertThat(call("EXOTIC_PRICE", handle(Desks.INTRADAY), "barrier", terms, null, closes)[0][0])
        .isEqualTo(0.0);
  }

  @Test
  void aBarrierMayBeClearOfTheScenariosSpotAlone() {
    String terms = "expiry=1; fixings=52; knock=down-out; ";

    assertThat(
            price(
                text("VOL_BUMP", flat, "spot=0.25"), "barrier", terms + "strike=125; barrier=115"))
        .isCloseTo(1.25 * price(flat, "barrier", terms + "strike=100; barrier=92"), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "autocall | trigger=100%; barrier=70%; coupon=2%; first_call=6M | trigger=1; barrier=0.7; coupon=0.02; first_call=2",
        "variance-swap | strike=22% | strike=0.22"
      })
  void percentsAndTenorsMeanWhatTheySay(String product, String written, String plain) {
    String life = "expiry=2Y; fixings=quarterly; ";

    assertThat(price(flat, product, life + written))
        .isCloseTo(price(flat, product, life + plain), within(1e-12));
  }

  @Test
  void historiesSideBySideKeepTheirOwnDates() {
    String terms = "start=2025-06-10; expiry=2025-12-19; strike=1";
    Object[][] both =
        range(
            "Date,BBB,Date,AAA",
            "2025-06-09,50,2025-06-10,104",
            "2025-06-10,50,2025-06-11,99",
            "2025-06-11,50,2025-06-12,101");

    assertThat(call("EXOTIC_PRICE", flat, "forward-start", terms, null, both))
        .isDeepEqualTo(
            call("EXOTIC_PRICE", flat, "forward-start", terms, null, closes(104, 99, 101)));
  }

  @Test
  void aRebateInPercentIsRefused() {
    assertThat(
            last(
                call(
                    "EXOTIC_PRICE",
                    flat,
                    "barrier",
                    "expiry=1; fixings=4; strike=100; barrier=90; knock=down-out; rebate=2%")))
        .contains("rebate");
  }
}
