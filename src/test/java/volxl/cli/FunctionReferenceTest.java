package volxl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.functions.CellError;
import volxl.functions.FunctionCatalog;
import volxl.functions.FunctionIndex;
import volxl.functions.WorksheetFunction;
import volxl.testing.Printed;

class FunctionReferenceTest {
  static List<WorksheetFunction> functions() {
    return FunctionIndex.all();
  }

  @ParameterizedTest
  @MethodSource("functions")
  void anExampleCallsItsFunctionAndGivesNoError(WorksheetFunction function) {
    assertThat(function.example()).containsPattern("\\b" + function.name() + "\\(");
    assertThat(Arrays.stream(Examples.evaluate(function.example())).flatMap(Arrays::stream))
        .as(function.example())
        .filteredOn(CellError.class::isInstance)
        .isEmpty();
  }

  @Test
  void thePageIsCurrent() throws IOException {
    Printed.assertAgrees(
        Files.readString(Path.of("docs", "functions.md")),
        FunctionReference.markdown(functions()),
        "regenerate the page with ./volxl functions --markdown > docs/functions.md");
  }

  /** 0.4 / e - 0.8 is -0.65284822. */
  @Test
  void theHelpEndsWithTheExampleAndItsResult() {
    assertThat(FunctionReference.help(List.of(FunctionCatalog.find("ESSVI_RHO").orElseThrow())))
        .endsWith("Example:\n  =ESSVI_RHO(0.05, -0.4, 20, -0.8)\n  -0.652848\n");
  }

  @ParameterizedTest
  @CsvSource({
    "h 0.100001, h  0.1, true",
    "h 0.10001, h 0.1, false",
    "h -0.1, h 0.1, false",
    "eta 0.1, h 0.1, false",
    "h 0.1 0.2, h 0.1, false",
    "1.5E-16, 0, true"
  })
  void aPageMayDifferOnlyInALastDigit(String shown, String now, boolean agrees) {
    assertThat(Printed.agrees(shown, now)).isEqualTo(agrees);
  }
}
