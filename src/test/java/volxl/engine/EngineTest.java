package volxl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Warning;

class EngineTest {
  @TempDir Path home;
  private final AtomicInteger computations = new AtomicInteger();

  /** A new engine shares nothing with the others but the folder, like a new process. */
  private Engine restart() {
    return new Engine(home, 1, 1 << 20);
  }

  private String make(Engine engine, int algorithm, int input) {
    return engine.handleOf(
        "draws",
        algorithm,
        List.of(input),
        () -> {
          computations.incrementAndGet();
          return Draws.of(input);
        });
  }

  private List<Path> storedFiles() throws IOException {
    try (Stream<Path> files = Files.list(restart().store().folder())) {
      return files.toList();
    }
  }

  @Test
  void aHandleResolvesToTheSameBitsAfterARestart() {
    String handle = make(restart(), 1, 7);
    assertThat(handle).matches("draws:[0-9a-f]{16}");
    assertThat(restart().resolve("handle", handle)).isEqualTo(Draws.of(7));
    assertThat(make(restart(), 1, 7)).isEqualTo(handle);
    assertThat(computations).hasValue(1);
  }

  record Doubt(String message) implements Reportable {
    @Override
    public Map<String, Double> figures() {
      return Map.of();
    }

    @Override
    public Map<String, Supplier<Table>> views() {
      return Map.of();
    }

    @Override
    public List<Warning> warnings() {
      return List.of(new Warning(Warning.Kind.POOR_FIT, message));
    }
  }

  private static String derived(Engine engine, Object... inputs) {
    return engine.handleOf("draws", 1, List.of(inputs), () -> Draws.of(1));
  }

  private static String doubtful(Engine engine) {
    return engine.handleOf("doubt", 1, List.of(), () -> new Doubt("It may be wrong."));
  }

  @Test
  void warningsPassDownAChainOnceAndOutliveTheProcessAndTheirSource() throws IOException {
    Engine engine = restart();
    String source = doubtful(engine);
    String child =
        derived(
            engine, Table.withHeaders("handle").row(source).row("name:0123456789abcdef").build());
    String grandchild = derived(restart(), List.of(child, source));
    Files.delete(engine.store().fileOf(source));
    Files.delete(engine.store().fileOf(child));

    assertThat(restart().warnings("handle", List.of(grandchild)))
        .hasSize(1)
        .isEqualTo(engine.resolve("handle", source).warnings());
  }

  @Test
  void anEntryOfAnEarlierReleaseGainsItsSourcesWarningsWhenItsCellIsCalculated() {
    String source = doubtful(restart());
    String child = derived(restart(), source);
    Engine engine = restart();
    engine.store().write(child, StoreFormat.write(child, Draws.of(1)));
    assertThat(engine.warnings("handle", List.of(child))).isEmpty();

    derived(engine, source);

    assertThat(engine.warnings("handle", List.of(child))).hasSize(1);
    assertThat(restart().warnings("handle", List.of(child))).hasSize(1);
  }

  @Test
  void aFreshEngineIgnoresAWrongEntryAndLeavesIt() {
    String handle = restart().handleOf("draws", 1, List.of(7), () -> Draws.of(8));
    Engine fresh = restart().afresh();

    assertThat(fresh.resolve("typed", handle)).isEqualTo(Draws.of(8));
    assertThat(make(fresh, 1, 7)).isEqualTo(handle);
    assertThat(fresh.resolve("made", handle)).isEqualTo(Draws.of(7));
    assertThat(fresh.disputedEntry(handle).orElseThrow()).exists();
    assertThat(restart().resolve("stored", handle)).isEqualTo(Draws.of(8));
  }

  @Test
  void aFreshEngineStoresWhatIsNewAndServesOnlyWhileAsked() {
    Engine fresh = restart().afresh();
    Engine usual = Engine.shared();
    String handle = make(fresh, 1, 7);
    Engine second = restart().afresh();

    assertThat(second.serve(() -> make(Engine.shared(), 1, 7))).isEqualTo(handle);

    assertThat(computations).hasValue(2);
    assertThat(second.disputedEntry(handle)).isEmpty();
    assertThat(Engine.shared()).isSameAs(usual);
    assertThat(restart().resolve("handle", handle)).isEqualTo(Draws.of(7));
  }

  @Test
  void anOlderAlgorithmsResultAnswersOnlyToItsOwnHandle() {
    String old = make(restart(), 1, 7);
    assertThat(make(restart(), 2, 7)).isNotEqualTo(old);
    assertThat(computations).hasValue(2);
    assertThat(restart().resolve("handle", old)).isEqualTo(Draws.of(7));
  }

  @Test
  void inputsThatDifferInAnyWayHashApart() {
    List<List<?>> inputs =
        List.of(
            List.of(1.0),
            List.of(Math.nextUp(1.0)),
            List.of("1.0"),
            List.of(true),
            List.of("ab", "c"),
            List.of("a", "bc"),
            List.of(List.of("a"), "bc"),
            List.of(LocalDate.of(2023, 2, 15)),
            List.of(Table.withHeaders("a", "b").build()),
            List.of(Table.withHeaders("a").row("b").build()),
            List.of(Draws.of(1)),
            List.of(Draws.of(2)));
    assertThat(inputs.stream().map(ContentHash::of)).doesNotHaveDuplicates();
    assertThat(ContentHash.of(List.of(-0.0))).isEqualTo(ContentHash.of(List.of(0.0)));
  }

  @Test
  void aDamagedEntryNeverAnswersAndIsRecomputed() throws IOException {
    String handle = make(restart(), 1, 7);
    Path file = storedFiles().get(0);
    byte[] sound = Files.readAllBytes(file);
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int position = 10 + random.nextInt(sound.length - 20);
      byte[] damaged = Arrays.copyOf(sound, trial % 2 == 0 ? sound.length : position + 1);
      damaged[position] ^= 0x55;
      Files.write(file, damaged);
      assertThatThrownBy(() -> restart().resolve("surface", handle))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("surface", "recalculate");
      assertThat(make(restart(), 1, 7)).isEqualTo(handle);
      assertThat(restart().resolve("surface", handle)).isEqualTo(Draws.of(7));
    }
    assertThat(computations).hasValue(41);
  }

  @Test
  void anEntryUnderAnotherHandlesNameIsNotTrusted() throws IOException {
    make(restart(), 1, 7);
    Path file = storedFiles().get(0);
    Files.copy(file, file.resolveSibling("draws-0123456789abcdef.json.gz"));
    assertThatThrownBy(() -> restart().resolve("handle", "draws:0123456789abcdef"))
        .hasMessageContaining("unknown handle");
  }

  @Test
  void textThatIsNoHandleNeverReachesTheFileSystem() {
    assertThatThrownBy(() -> restart().resolve("surface", "../volxl:0123456789abcdef"))
        .hasMessageContaining("is not a handle");
  }

  @Test
  void anUnwritableFolderDegradesToMemory() throws IOException {
    Engine engine = new Engine(Files.writeString(home.resolve("a file"), ""), 1, 1 << 20);
    assertThat(engine.resolve("handle", make(engine, 1, 7))).isEqualTo(Draws.of(7));
    assertThatThrownBy(engine.store()::checkWritable).isInstanceOf(IOException.class);
  }

  @Test
  void aFailureIsNotRemembered() {
    Engine engine = restart();
    assertThatThrownBy(
            () ->
                engine.handleOf(
                    "draws",
                    1,
                    List.of(7),
                    () -> {
                      throw InputException.notFound("source", "quotes.csv", "no such file");
                    }))
        .hasMessageContaining("no such file");
    assertThat(engine.resolve("handle", make(engine, 1, 7))).isEqualTo(Draws.of(7));
  }

  @Test
  void theStoreStaysWithinItsLimitByDroppingTheLeastRecentlyUsed() throws IOException {
    Engine engine = restart();
    List<String> handles = new ArrayList<>();
    for (int input = 0; input < 80; input++) {
      handles.add(make(engine, 1, input));
    }
    for (Path file : storedFiles()) {
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }
    restart().resolve("handle", handles.get(0));
    for (int input = 80; input < 140; input++) {
      handles.add(make(engine, 1, input));
      assertThat(engine.store().usage().bytes()).isLessThanOrEqualTo(1 << 20);
    }
    assertThat(engine.store().usage().entries()).isBetween(80, 139);
    assertThat(restart().resolve("handle", handles.get(0))).isEqualTo(Draws.of(0));
    assertThat(restart().resolve("handle", handles.get(139))).isEqualTo(Draws.of(139));
  }

  @Test
  void theHomeIsTheChosenFolderOrTheSystemsCache() {
    assertThat(Home.folder(Map.of("VOLXL_HOME", "/desk")::get, "Linux", "/me"))
        .isEqualTo(Path.of("/desk"));
    assertThat(Home.folder(Map.of("LOCALAPPDATA", "/local")::get, "Windows 11", "/me"))
        .isEqualTo(Path.of("/local/volxl"));
    assertThat(Home.folder(name -> null, "Linux", "/me")).isEqualTo(Path.of("/me/.cache/volxl"));
  }
}
