package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.column;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.row;
import static volxl.testing.Worksheet.text;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import volxl.testing.Chains;

/** What the exotic functions show, and how they take their closes. */
class ExoticTest {
  private static final String FEW = "paths=4096; steps=8";
  private static final String SWAP = "expiry=1; fixings=4; annualise=";

  private static String model() {
    return text("RBERGOMI_MODEL", 100, 0.04, 0.3, 0.3, -0.5);
  }

  @Test
  void aWarningFollowsTheNumbersUnlessEitherIsAskedForAlone() {
    assertThat(call("EXOTIC_PRICE", model(), "variance-swap", SWAP + 4, FEW)).hasDimensions(1, 3);
    Object[][] rows =
        call("EXOTIC_PRICE", column(model(), "none"), "variance-swap", SWAP + 252, FEW);
    assertThat(rows).hasDimensions(2, 4);
    assertThat(rows[0][3]).asString().contains("annualise");
    assertThat(rows[1]).allMatch(CellError.class::isInstance);
    assertThat(
            call("EXOTIC_PRICE", model(), "variance-swap", SWAP + 252, FEW + "; show=numbers")[0])
        .containsExactly(rows[0][0], rows[0][1], rows[0][2]);
    assertThat(call("EXOTIC_PRICE", model(), "variance-swap", SWAP + 252, FEW + "; show=warning"))
        .isDeepEqualTo(row(rows[0][3]));
    assertThat(
            text(
                "EXOTIC_SOLVE",
                model(),
                "variance-swap",
                SWAP + 252,
                "strike",
                0,
                FEW + "; show=warning"))
        .isEqualTo(rows[0][3]);
  }

  @Test
  void theGreeksStandardErrorsCoverBlacksDelta() {
    String black = text("RBERGOMI_MODEL", 100, 0.04, 0.3, 0, 0);
    Object[] greeks =
        call("EXOTIC_GREEKS", black, "digital", "expiry=1; strike=100", FEW + "; errors=yes")[0];
    assertThat(greeks).hasSize(8);
    assertThat((Double) greeks[4]).isBetween(1e-7, 2e-3);
    assertThat((Double) greeks[0])
        .isCloseTo(Math.exp(-0.005) / Math.sqrt(2 * Math.PI) / 20, within(4 * (Double) greeks[4]));
  }

  @Test
  void aLiveTradeReadsItsClosesOnAnyModel() {
    String surface = Chains.sampleSurface();
    String rough = text("RBERGOMI_MODEL", surface, 0.04, 0.3, 0.3, -0.5);
    LocalDate today = Chains.sample().valuationDate();
    double spot = number("VOL_GET", surface, "spot");
    Object[][] closes = {
      {"Date", "Close"},
      {today.minusDays(1).toString(), 0.99 * spot},
      {today.minusDays(7).toString(), 0.97 * spot}
    };
    String terms =
        "fixings=%s, %s; expiry=0.5; strike=%s"
            .formatted(today.minusDays(7), today.minusDays(1), 0.9 * spot);
    double certain = 0.08 * spot * number("VOL_DISCOUNT", surface, 0.5);
    for (Object[] price :
        call("EXOTIC_PRICE", column(surface, rough), "asian", terms, "", closes)) {
      assertThat((Double) price[0]).isCloseTo(certain, within(1e-9));
    }
    assertThat(call("EXOTIC_GREEKS", surface, "asian", terms, "", closes)[0]).containsOnly(0.0);
  }
}
