package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static volxl.testing.Worksheet.error;
import static volxl.testing.Worksheet.row;
import static volxl.testing.Worksheet.text;

import org.junit.jupiter.api.Test;

class BumpArgumentsTest {
  private static String surface(double spot) {
    return text("ESSVI_SURFACE", spot, row(1.0, 0.04, -0.7, 0.22));
  }

  @Test
  void aLevelOfTheSpotIsToldItsMove() {
    String book =
        text("VOL_BOOK", surface(3000), new Object[][] {{"quantity", "type"}, {1.0, "stock"}});
    String market =
        text("VOL_MARKET", (Object) new Object[][] {{"ABC", surface(20)}, {"SPX", surface(3000)}});

    assertThat(error("VOL_BUMP", surface(3000), "spot=2925"))
        .hasMessageContainingAll("level of the spot, which is 3000", "write -0.025.", "VOL_LIVE");
    assertThat(error("VOL_PROFIT", book, 2925.0)).hasMessageContaining("write -0.025.");
    assertThat(error("VOL_BUMP", market, "spot=2925")).hasMessageContaining("spot of SPX");
  }

  @Test
  void aPercentageIsStillToldAsOne() {
    assertThat(error("VOL_BUMP", surface(3000), "spot=5")).hasMessageContaining("write 0.05,");
    assertThat(error("VOL_BUMP", surface(8), "spot=10"))
        .hasMessageContaining("write 0.25, or 0.1 if you mean a percentage");
    assertThat(error("VOL_BUMP", surface(100), "spot=2925"))
        .hasMessageContaining("VOL_LIVE")
        .hasMessageNotContaining("29.25");
  }
}
