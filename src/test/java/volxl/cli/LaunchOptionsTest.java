package volxl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.testing.ScriptRun;

/** Java passes over a wrong line of the launchers' options in silence, and only runs slower. */
class LaunchOptionsTest {
  private static final Path FOLDER = Path.of("src/dist").toAbsolutePath();
  private static final Path SOURCE = Path.of("src/main/java");
  private static final Pattern COMMAND =
      Pattern.compile("-XX:CompileCommand=(\\w+),([\\w.]*)\\*?::\\*,?(\\S*)");

  /** A command to the compiler, for the classes whose names start with a prefix. */
  private record Rule(String command, String prefix, String value) {}

  @Test
  void thisJavaKnowsEveryOption(@TempDir Path folder) throws Exception {
    ScriptRun run =
        ScriptRun.of(
            folder,
            Map.of(),
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + FOLDER.resolve("commands.options"),
                "@" + FOLDER.resolve("models-only.options"),
                "-XX:-IgnoreUnrecognizedVMOptions",
                "-version"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).as("complaints of the compiler's commands").isEmpty();
  }

  @Test
  void everyPackageOrClassOfOursThatTheyNameExists() throws IOException {
    List<String> classes = classes();
    assertThat(rules("commands.options", "models-only.options"))
        .filteredOn(rule -> rule.prefix().startsWith("volxl"))
        .isNotEmpty()
        .allMatch(rule -> classes.stream().anyMatch(name -> name.startsWith(rule.prefix())));
  }

  /** So a new package is optimised without being listed anywhere. */
  @ParameterizedTest
  @ValueSource(strings = {"commands.options", "commands.options models-only.options"})
  void allOfOurCodeIsOptimisedButWhatReadsAndWritesFiles(String files) throws IOException {
    List<Rule> rules = rules(files.split(" ", -1));
    assertThat(classes())
        .filteredOn(name -> !isOptimised(name, rules))
        .isNotEmpty()
        .allMatch(name -> name.matches("volxl\\.(workbook|market\\.table|market\\.reader)\\..*"));
  }

  private static boolean isOptimised(String name, List<Rule> rules) {
    return rules.stream()
        .filter(rule -> rule.command().equals("MaxNodeLimit") && name.startsWith(rule.prefix()))
        .reduce((earlier, later) -> later)
        .map(rule -> !rule.value().equals("1"))
        .orElse(true);
  }

  private static List<Rule> rules(String... files) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String file : files) {
      text.append(Files.readString(FOLDER.resolve(file)));
    }
    return COMMAND
        .matcher(text)
        .results()
        .map(line -> new Rule(line.group(1), line.group(2), line.group(3)))
        .toList();
  }

  private static List<String> classes() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCE)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> SOURCE.relativize(file).toString().replaceAll("[/\\\\]", "."))
          .toList();
    }
  }
}
