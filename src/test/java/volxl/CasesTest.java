package volxl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.functions.CellError;
import volxl.testing.MarketData;
import volxl.workbook.formula.Formula;

/**
 * Awkward inputs with their right values, a table for each group. Where a row has a word, a refusal
 * or a warning that has the word passes too. The variable GROUP picks one table.
 */
class CasesTest {
  private static final Path FOLDER = Path.of("src/test/resources/cases").toAbsolutePath();
  private static final Pattern FILE =
      Pattern.compile("\"(\\.\\./data/)?([\\w-]+\\.(?:csv|dat|json|xlsx))\"");
  private static final Pattern QUOTES = Pattern.compile("VOL_QUOTES\\([^()]*\\)");

  static List<Arguments> rows() throws IOException {
    String name = System.getenv().getOrDefault("GROUP", "") + ".tsv";
    List<Arguments> rows = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path table : files.filter(file -> file.toString().endsWith(name)).sorted().toList()) {
        Files.readAllLines(table).stream()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .forEach(cells -> rows.add(Arguments.of(cells[1], cells[2], cells[3], cells[4])));
      }
    }
    return rows;
  }

  @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
  @MethodSource("rows")
  void eachHasItsValueOrNamesTheCause(
      String written, String expected, double tolerance, String word) {
    String formula = withPaths(written);
    Object result = Formula.evaluate(formula)[0][0];

    if (result instanceof CellError error) {
      assertThat(word).as(error.getMessage()).isNotEmpty();
      assertThat(error.getMessage().replace(FOLDER.toString(), "")).containsIgnoringCase(word);
    } else if (word.isEmpty() || !warnings(formula).contains(word)) {
      assertThat(expected).as("the result is " + result).isNotEqualTo("error");
      assertThat((Double) result).isCloseTo(Double.parseDouble(expected), within(tolerance));
    }
  }

  private static String withPaths(String formula) {
    return FILE.matcher(formula)
        .replaceAll(
            file -> {
              String name = file.group(2);
              Path path = file.group(1) == null ? FOLDER.resolve(name) : MarketData.file(name);
              return Matcher.quoteReplacement("\"" + path + '"');
            });
  }

  private static String warnings(String formula) {
    Matcher quotes = QUOTES.matcher(formula);
    return quotes.find()
        ? Arrays.deepToString(Formula.evaluate("VOL_TABLE(" + quotes.group() + ",\"warnings\")"))
        : "";
  }
}
