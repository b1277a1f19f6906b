package volxl.workbook.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import volxl.rough.realized.SampleVariances;
import volxl.workbook.LiveWorkbook;

/** The sheets of VIX smiles, and those that follow the papers' charts. */
class RoughSheetsTest {
  private static double at(LiveWorkbook book, String name, int row) {
    return (Double) book.values(name)[row][0];
  }

  @Test
  void theVixSmilesFindTheirSampleAndTheBasisFollowsTheIndex() throws IOException {
    try (LiveWorkbook book = LiveWorkbook.open(TemplatesTest.file(Template.VIX_DESK))) {
      assertThat(book.number("Mixed_inside")).isOne();
      assertThat(book.number("Mixed_warnings")).isZero();
      assertThat(book.text("Warnings")).isEqualTo("No warnings.");
      assertThat(at(book, "Mixed_eta2", 7))
          .isCloseTo(SampleVixOptions.mixture(at(book, "Vix_years", 7)).eta2(), within(0.03));
      assertThat(at(book, "Basis", 7))
          .as("the futures are of a less convex model")
          .isBetween(0.005, 0.02);
      assertThat(book.set("'VIX quotes'!B2", "2026-01-15").number("Mixed_warnings")).isOne();
      assertThat(book.text("Warnings"))
          .startsWith("1 warning.")
          .contains("of the VIX smiles.", "two days' markets");
      assertThat(book.set("Valuation_date", "2026-01-15").text("Warnings"))
          .as("the index quotes now warn instead, and two fits only repeat that")
          .startsWith("1 warning.")
          .doesNotContain("See the warnings of");
      assertThat(book.set("Futures!B6", 40).text("Warnings"))
          .contains("See the warnings of the futures' fit.");
    }
  }

  @Test
  void theRoughnessSheetsAgreeWithTheSampleAndWithEachOther() throws IOException {
    try (LiveWorkbook book = LiveWorkbook.open(TemplatesTest.file(Template.ROUGH_VOLATILITY))) {
      assertThat(book.number("Rolling_median")).isCloseTo(SampleVariances.H, within(0.03));
      Object[][] ends = book.values("Rolling_dates");
      assertThat(ends[ends.length - 1][0]).isEqualTo(book.values("Series!A1504")[0][0]);
      assertThat(book.number("Law_H")).isCloseTo(book.number("Skew_H"), within(0.03));
      assertThat(at(book, "Wings_shares", 1))
          .as("flat wings")
          .isBetween(0.0, at(book, "Wings_shares", 0));
      assertThat(book.set("Lag_2", 10).number("Deviation_2"))
          .isCloseTo(SampleVariances.NU * Math.pow(10, SampleVariances.H), withinPercentage(8));
    }
  }

  @Test
  void theSsviSheetsFollowTheirInputs() throws IOException {
    try (LiveWorkbook book = LiveWorkbook.open(TemplatesTest.file(Template.LOCAL_VOLATILITY))) {
      assertThat(at(book.set("Ssvi_eta", 0), "Ssvi_normalised", 0)).isCloseTo(0.2, within(1e-12));
      book.set("U_steps", new Object[][] {{0.01, 1}, {0.04, -1}, {0.09, 1}, {0.16, 1}});
      assertThat(at(book, "Rho_from_u", 40)).isCloseTo(0.5, within(1e-12));
    }
  }
}
