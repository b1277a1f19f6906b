package volxl.workbook.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import volxl.workbook.LiveWorkbook;

class DeskWarningsTest {
  @Test
  void theFrontCountsAndListsTheWarningsOfEveryHandleOnIt() throws IOException {
    try (LiveWorkbook desk = LiveWorkbook.open(TemplatesTest.file(Template.DESK_CALIBRATION))) {
      assertThat(desk.number("Marks_warning_count")).isZero();
      assertThat(desk.text("Warnings")).as("a mere comparison").isEqualTo("No warnings.");
      assertThat(desk.text("Notes!A5")).startsWith("Notes on the model beside");
      assertThat(desk.text("Notes!B5")).startsWith("The essvi fit is poor");
      assertThat(desk.text("Notes!B6")).as("with no gap").startsWith("Valuation date");
      assertThat(desk.set("Model", "ssvi").text("Warnings")).contains("The ssvi fit is poor");
      assertThat(desk.set("Model", "essvi").set("Model_warns", "yes").text("Warnings"))
          .startsWith("1 warning.")
          .contains("the model beside the marks", "The essvi fit is poor");
      assertThat(desk.set("Model", "spline").text("Warnings")).isEqualTo("No warnings.");

      desk.set("Rough_options", "eta=0.3; h=0.1; paths=2048; max_t=0.3");

      assertThat(desk.number("Fitted_rho")).isEqualTo(-1);
      assertThat(desk.text("Warnings"))
          .startsWith((int) desk.number("Rough_warning_count") + " warning")
          .contains("See the warnings of rough Bergomi.", "rho ended on its bound");
      assertThat(desk.set("Rough_options", "typo=1").text("Warnings"))
          .startsWith("1 warning.")
          .contains("There is no result for rough Bergomi.");

      desk.set("Model", "essvi").set("Model_warns", "no").set("Marks_model", "essvi");
      assertThat(desk.text("Warnings")).as("it now marks").contains("The essvi fit is poor");
    }
  }
}
