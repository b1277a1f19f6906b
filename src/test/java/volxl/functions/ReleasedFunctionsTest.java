package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.functions.WorksheetFunction.Parameter;
import volxl.released.Choice;
import volxl.released.OfferedWords;
import volxl.testing.Released;

/** Formulas that were written for a release still mean what they meant. */
class ReleasedFunctionsTest {
  static Stream<List<String>> signatures() {
    return Released.rowsOfAll("functions.tsv");
  }

  @ParameterizedTest
  @MethodSource("signatures")
  void keepsItsNameAndItsArgumentsAndGainsOnlyOptionalOnes(List<String> signature) {
    String name = signature.get(0);
    List<String> released = signature.subList(1, signature.size());
    Optional<WorksheetFunction> function = FunctionCatalog.find(name);
    assertThat(function).as("the released function %s", name).isPresent();
    List<Parameter> now = function.orElseThrow().parameters();
    assertThat(now.stream().limit(released.size()).map(Parameter::name))
        .as("the released arguments of %s", name)
        .isEqualTo(released.stream().map(argument -> argument.replaceAll("[\\[\\]]", "")).toList());
    for (int index = 0; index < now.size(); index++) {
      if (index >= released.size() || released.get(index).startsWith("[")) {
        assertThat(now.get(index).optional())
            .as("%s may be called without %s", name, now.get(index).name())
            .isTrue();
      }
    }
  }

  static Stream<List<String>> examples() {
    return Released.rowsOfAll("examples.tsv");
  }

  /** Sheets are sized to a result, so it may neither gain nor lose a column. */
  @ParameterizedTest
  @MethodSource("examples")
  void calculatesItsExampleInAsManyColumns(List<String> row) {
    assertThat(Choice.calculated(row.get(0))[0])
        .as(row.get(0))
        .hasSize(Integer.parseInt(row.get(1)));
  }

  static Stream<List<String>> words() {
    return Released.rowsOfAll("words.tsv");
  }

  @ParameterizedTest
  @MethodSource("words")
  void stillOffersEveryKeyAndWord(List<String> row) {
    assertThat(OfferedWords.refusalOf(row.get(0)).split("[^\\w-]+", -1))
        .as("the words in the refusal of %s", row.get(0))
        .containsAll(row.subList(1, row.size()));
  }

  static Stream<Choice> choices() {
    return Released.all().stream().flatMap(release -> Choice.of(release).stream()).distinct();
  }

  @ParameterizedTest
  @MethodSource("choices")
  void takesEveryReleasedOptionAndWord(Choice choice) {
    choice.others().forEach(choice::with);
  }

  static Stream<Choice> defaults() {
    return choices().filter(Choice::hasDefault);
  }

  @ParameterizedTest
  @MethodSource("defaults")
  void keepsItsDefault(Choice choice) {
    assertThat(choice.with(""))
        .as("%s, where the released default is %s", choice.formula(), choice.byDefault())
        .isDeepEqualTo(choice.with(choice.byDefault()));
  }
}
