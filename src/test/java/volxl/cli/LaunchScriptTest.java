package volxl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.testing.ScriptRun;

/** The script ./volxl in a checkout, with stand-ins for Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LaunchScriptTest {
  private static final String BUILD =
      """
      echo build | tee -a builds
      mkdir -p target/launcher/lib && touch target/launcher/volxl.jar
      """;

  @TempDir private Path folder;
  private Path checkout;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = folder.resolve("my checkout");
    Files.createDirectories(checkout.resolve("src/main"));
    Files.createFile(checkout.resolve("src/main/Old.java"));
    Files.createFile(checkout.resolve("pom.xml"));
    Files.copy(Path.of("volxl"), checkout.resolve("volxl"));
    java("17.0.15+6");
    program("mvn", BUILD);
  }

  @Test
  void buildsQuietlyAndOnlyWhenSomethingChanged() throws Exception {
    assertThat(run()).isEqualTo(new ScriptRun(0, "two * words\n", ""));
    run();
    assertThat(builds()).isOne();

    Files.delete(checkout.resolve("src/main/Old.java"));
    Files.setLastModifiedTime(
        checkout.resolve("src/main"), FileTime.from(Instant.now().plusSeconds(2)));
    run();
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void twoAtOnceShareOneBuild() throws Exception {
    program("mvn", "sleep 1\n" + BUILD);
    FutureTask<ScriptRun> other = new FutureTask<>(this::run);
    new Thread(other).start();
    assertThat(run().status()).isZero();
    assertThat(other.get().status()).isZero();
    assertThat(builds()).isOne();
  }

  @Test
  void recoversFromABuildThatWasKilled() throws Exception {
    program("mvn", "kill -9 \"$(readlink target/launcher/lock)\"");
    assertThat(run().status()).isNotZero();
    program("mvn", BUILD);
    assertThat(run().status()).isZero();
  }

  @Test
  void showsWhyABuildFailedAndRunsNothing() throws Exception {
    program("mvn", "echo 'Old.java: not a statement'; exit 1");
    assertRefused("not a statement", "the build failed");
    assertRefused("the build failed");
  }

  @Test
  void explainsAnOldOrMissingJava() throws Exception {
    java("1.8.0_402-b06");
    assertRefused("is Java 1.8.0_402-b06, which is too old");
    Files.delete(folder.resolve("bin/java"));
    assertRefused("has no bin/java", "Install Java 17");
  }

  @Test
  void choosesACollectorOnlyIfTheUserHasNot() throws Exception {
    javaThatPrintsItsOptions();

    assertThat(run(Map.of("VOLXL_JAVA_OPTS", "-Xmx2g")).out()).contains("UseSerialGC", "-Xmx2g");
    assertThat(run(Map.of("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC")).out()).doesNotContain("Serial");
  }

  @Test
  void onlyCalibrateLeavesTheRestUnoptimised() throws Exception {
    javaThatPrintsItsOptions();
    assertThat(run(Map.of(), "calibrate").out())
        .contains("commands.options", "models-only.options");
    for (String command : List.of("eval", "check", "recalc")) {
      assertThat(run(Map.of(), command).out())
          .contains("commands.options")
          .doesNotContain("models-only");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseG1GCC", "-XX:MaxRamPercentage=50", "-Xmz4g", "-Xmx4gg", "Xmx4g"})
  void refusesAMistypedOptionBeforeItBuilds(String option) throws Exception {
    ScriptRun run =
        ScriptRun.of(
            folder,
            Map.of("VOLXL_JAVA_OPTS", "-Xss2m " + option),
            List.of("sh", "my checkout/volxl", "--version"));
    assertThat(run.err()).contains("Java refuses VOLXL_JAVA_OPTS", option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(checkout.resolve("target")).doesNotExist();
  }

  private void javaThatPrintsItsOptions() throws IOException {
    program(
        "java",
        """
        [ "$1" != -fullversion ] || { echo 'openjdk full version "17.0.15+6"' >&2; exit; }
        echo "$@"
        """);
  }

  private void assertRefused(String... words) throws Exception {
    ScriptRun run = run();
    assertThat(run.err()).contains(words);
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  /** It prints its last argument. */
  private void java(String version) throws IOException {
    program(
        "java",
        """
        [ "$1" != -fullversion ] || { echo 'openjdk full version "%s"' >&2; exit; }
        shift $(($# - 1))
        echo "$1"
        """
            .formatted(version));
  }

  private void program(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    Files.writeString(file, "#!/bin/sh\n" + script);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  private ScriptRun run() throws IOException, InterruptedException {
    return run(Map.of());
  }

  private ScriptRun run(Map<String, String> variables) throws IOException, InterruptedException {
    return run(variables, "eval");
  }

  private ScriptRun run(Map<String, String> variables, String command)
      throws IOException, InterruptedException {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("JAVA_HOME", folder.toString());
    environment.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    return ScriptRun.of(
        folder, environment, List.of("sh", "my checkout/volxl", command, "two * words"));
  }
}
