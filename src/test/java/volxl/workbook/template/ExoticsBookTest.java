package volxl.workbook.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.surface.fit.SurfaceModel;
import volxl.workbook.LiveWorkbook;

class ExoticsBookTest {
  private static final int VANILLA = 0;
  private static final int CLIQUET = 4;

  private static double at(LiveWorkbook book, String name, int row) {
    return (Double) book.values(name)[row][0];
  }

  private static double forwardSkew(LiveWorkbook book, String model) {
    return at(book, model + "_forward_vols", 2) - at(book, model + "_forward_vols", 4);
  }

  @Test
  void theModelsAgreeOnVanillasAndPartOnWhatVolOfVolMoves(@TempDir Path folder) throws IOException {
    LiveBook written = ExoticsBook.write(MarketInput.sample(SurfaceModel.SPLINE));
    assertThat(written.calculate().errors()).isEmpty();
    written.save(folder.resolve("exotics.xlsx"));
    try (LiveWorkbook book = LiveWorkbook.open(folder.resolve("exotics.xlsx"))) {
      assertThat(book.text("Warnings")).isEqualTo("No warnings.");
      assertThat(at(book, "Leveraged_prices", VANILLA))
          .isCloseTo(at(book, "Surface_prices", VANILLA), withinPercentage(1));
      double localCliquet = at(book, "Surface_prices", CLIQUET);
      assertThat(at(book, "Leveraged_prices", CLIQUET)).isGreaterThan(1.2 * localCliquet);
      assertThat(forwardSkew(book, "Leveraged")).isGreaterThan(1.3 * forwardSkew(book, "Surface"));
      for (int tenor = 0; tenor < 4; tenor++) {
        for (ExoticsRuns.Model model : ExoticsRuns.Model.values()) {
          assertThat(at(book, model.handle() + "_variance_swaps", tenor))
              .isCloseTo(at(book, "Strip", tenor), within(0.0015));
        }
        assertThat(at(book, "Surface_convexity", tenor))
            .isBetween(0.0, at(book, "Leveraged_convexity", tenor));
      }

      assertThat(at(book, "Note_par_coupon", 0) - 0.02)
          .as("a note below par needs a higher coupon, on its four fixings to come at most")
          .isGreaterThan((1 - at(book, "Note_price", 0)) / 4)
          .isLessThan(1 - at(book, "Note_price", 0));
      double fair = at(book, "Swap_fair_strike", 0);
      assertThat(at(book, "Swap_price", 0))
          .isCloseTo(100 * (fair * fair - 0.04) / 0.4, withinPercentage(4));

      book.set("Mixing", 0).recalculate();

      assertThat(at(book, "Leveraged_prices", CLIQUET))
          .isCloseTo(localCliquet, withinPercentage(3));
    }
  }
}
