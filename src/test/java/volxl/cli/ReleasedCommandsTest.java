package volxl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Range;
import volxl.testing.Released;

/** Scripts that were written for a release still mean what they meant. */
class ReleasedCommandsTest {
  @Test
  void everyFlagAndArgumentKeepsItsNameItsCountOfValuesAndItsDefault() {
    Map<String, ArgSpec> now = CommandArguments.all();
    for (List<String> row : Released.rowsOfAll("commands.tsv").toList()) {
      String name = row.get(0);
      assertThat(now.keySet()).as("the commands, with their flags and arguments").contains(name);
      Range released = Range.valueOf(row.get(1));
      Range arity = now.get(name).arity();
      assertThat(arity.contains(released.min()) && arity.contains(released.max()))
          .as("%s took %s values, and now takes %s", name, released, arity)
          .isTrue();
      assertThat(CommandArguments.defaultOf(now.get(name)))
          .as("the default of %s", name)
          .isEqualTo(row.get(2));
    }
  }

  /** The shortest call of each command, so that nothing more has become required. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "calibrate",
        "eval 1",
        "recalc in.xlsx --out out.xlsx",
        "check book.xlsx",
        "check --host poi book.xlsx",
        "check --host libreoffice book.xlsx",
        "functions",
        "templates folder",
        "doctor"
      })
  void aReleasedCallIsStillUnderstood(String call) {
    assertThatCode(() -> Main.commandLine().parseArgs(call.split(" ", -1)))
        .doesNotThrowAnyException();
  }
}
