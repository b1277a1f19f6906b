package volxl.jinx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import volxl.testing.ScriptRun;

/** The zip's contents, and its Unix launcher. */
@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
  private static final String NO_ARCHIVE = "-Dvolxl.archive=";
  private static final Map<String, String> PLAIN = Map.of("VOLXL_JAVA_OPTS", NO_ARCHIVE);

  private static Distribution distribution;
  private static String link;
  @TempDir private Path folder;
  private String launcher = link;

  @BeforeAll
  static void unpack(@TempDir Path folder) throws IOException {
    distribution = Distribution.unpackInto(folder);
    Path launcher = folder.relativize(distribution.root().resolve("volxl"));
    link = Files.createSymbolicLink(folder.resolve("a link"), launcher).toString();
  }

  @Test
  void holdsWhatEachHostNeeds() {
    assertThat(
            List.of(
                "lib/volxl.jar",
                "jinx.ini",
                "jinx-classes.txt",
                "volxl.oxt",
                "volxl.cmd",
                "options/commands.options",
                "options/models-only.options",
                "excel-templates/desk-calibration.xlsx",
                "docs/install.md"))
        .allSatisfy(name -> assertThat(distribution.root().resolve(name)).isNotEmptyFile());
  }

  @Test
  void namesTheLicenceOfEveryLibrary() throws IOException {
    assertThat(distribution.root().resolve("THIRD-PARTY.md"))
        .content()
        .contains(distribution.jars().stream().map(jar -> jar.getFileName().toString()).toList());
  }

  @Test
  void calculatesThroughALinkWithNothingOnStandardError() throws Exception {
    ScriptRun run = run(PLAIN, "eval", "ESSVI_RHO(0.05, -0.4, 20, -0.8)");
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    assertThat(Double.parseDouble(run.out())).isCloseTo(0.4 / Math.E - 0.8, within(1e-15));
  }

  @Test
  void loadsTheVectorModuleAndTakesOptions() throws Exception {
    ScriptRun run =
        run(Map.of("VOLXL_JAVA_OPTS", "-Xmx256m -Xlog:module+load " + NO_ARCHIVE), "doctor");
    assertThat(run.out()).containsPattern("module,load.* jdk.incubator.vector").contains("VolXL");
  }

  @Test
  void opensAFileWithAnAccentInAnAsciiLocale() throws Exception {
    String script =
        """
        name=$(printf 'Z\\303\\274rich.csv')
        printf 't,strike,forward,vol\\n1,90,100,0.22\\n1,100,100,0.2\\n1,110,100,0.19\\n' >"$name"
        "$0" eval "VOL_QUOTES(\\"$name\\")"
        rm "$name"
        """;
    ScriptRun run =
        ScriptRun.of(
            folder,
            Map.of("LC_ALL", "C", "VOLXL_JAVA_OPTS", NO_ARCHIVE),
            List.of("sh", "-c", script, link));
    assertThat(run.out()).as(run.err()).startsWith("quotes:");
  }

  @Test
  void passesTheExitStatusOn() throws Exception {
    ScriptRun run = run(Map.of(), "eval", "SSVI_W(0, -1, 0, 1)");
    assertThat(run.err()).contains("theta");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run(Map.of(), "no-such-command").status()).isEqualTo(2);
  }

  @Test
  @Timeout(300)
  void aFirstCommandLeavesAnArchiveThatLaterOnesStartFrom() throws Exception {
    String price = "RBERGOMI_PRICE(1, 1, 1, 0.04, 0.1, 1.9, -0.9)";
    // Java 17 archives no classes from a path with spaces.
    Path root = Files.move(Distribution.unpackInto(folder).root(), folder.resolve("plain"));
    launcher = root.resolve("volxl").toString();
    Path archives = root.resolve("class-archive");
    ScriptRun without = run(PLAIN, "eval", price);
    assertThat(archives).doesNotExist();

    assertThat(run(Map.of(), "eval", price)).isEqualTo(without);
    awaitArchive();

    assertThat(files(archives, ".jsa")).hasSize(1);
    assertThat(run(Map.of(), "eval", price)).isEqualTo(without);
    assertThat(run(Map.of("VOLXL_JAVA_OPTS", "-Xlog:class+load"), "eval", price).out())
        .contains("volxl.rough.bergomi.Simulation source: shared objects file");

    Path archive = files(archives, ".jsa").get(0);
    Files.write(archive, Arrays.copyOf(Files.readAllBytes(archive), 100_000));
    assertThat(run(Map.of(), "eval", price)).isEqualTo(without);
    awaitArchive();
    assertThat(Files.size(archive)).isGreaterThan(100_000);
  }

  private void awaitArchive() throws Exception {
    String report;
    do {
      Thread.sleep(2000);
      report = run(Map.of(), "doctor").out();
      assertThat(report).doesNotContain("the last try failed");
    } while (!report.matches("(?s).*ok +Class archive.*"));
  }

  private static List<Path> files(Path folder, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(suffix)).toList();
    }
  }

  private ScriptRun run(Map<String, String> environment, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(List.of(arguments));
    return ScriptRun.of(folder, environment, command);
  }
}
