package volxl.portable;

import static org.assertj.core.api.Assertions.assertThat;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.cli.Main;
import volxl.core.Warning;
import volxl.engine.Engine;
import volxl.engine.Tainted;
import volxl.testing.JavaProcess;
import volxl.testing.Released;
import volxl.workbook.formula.Values;

/** Any surface comes back bit for bit, with no help from the store. */
class RoundTripTest {
  @TempDir private Path folder;

  static Set<String> names() {
    return SampleMarks.HANDLES.keySet();
  }

  @ParameterizedTest
  @MethodSource("names")
  void aSurfaceComesBackWhole(String name) throws IOException {
    assertComesBack(SampleMarks.HANDLES.get(name).get());
  }

  @Test
  void everySurfaceThatAReleaseStoredComesBackWhole() throws IOException {
    Engine engine = new Engine(folder.resolve("old"), 1, 1 << 30);
    Path store = Files.createDirectories(engine.store().folder());
    List<String> surfaces = new ArrayList<>();
    for (Released release : Released.all()) {
      for (Path entry : release.files("store")) {
        String name = entry.getFileName().toString();
        if (name.endsWith(".json.gz") && Files.notExists(store.resolve(name))) {
          Files.copy(entry, store.resolve(name));
          String handle = name.replaceFirst("-(\\w+)\\.json\\.gz", ":$1");
          if (Marks.canHold(engine.resolve(name, handle))) {
            surfaces.add(handle);
          }
        }
      }
    }

    assertThat(surfaces).hasSizeGreaterThan(20);
    for (String handle : surfaces) {
      Object[][] cells = engine.serve(() -> call("VOL_TABLE", handle, "portable"));
      assertThat(loadedElsewhere(cells)).isEqualTo(engine.serve(() -> Marks.of("old", handle)));
    }
  }

  @Test
  void aWarningThatOnlyTheHandleCarriedComesBackAndIsPassedOn() throws IOException {
    String tainted = Tainted.copyOf(SampleMarks.HANDLES.get("warned").get(), "Stale, \"é\".");
    assertComesBack(tainted);

    String loaded = text("VOL_LOAD", (Object) call("VOL_TABLE", tainted, "portable"));
    assertThat(Engine.shared().warnings("bumped", List.of(text("VOL_BUMP", loaded, "vol=0.01"))))
        .extracting(Warning::message)
        .contains("Stale, \"é\".")
        .hasSizeGreaterThan(1);
  }

  @Test
  void anotherProcessWithNoStoreGivesEveryDigit() throws IOException, InterruptedException {
    String live = SampleMarks.HANDLES.get("live").get();
    Path file =
        Files.write(folder.resolve("live.json"), MarksFile.write("live", Marks.of("live", live)));
    String formula = "VOL_PRICE($,4321,0.37,\"put\")";

    Process process =
        JavaProcess.of(
                Main.class,
                unwritableHome(),
                "eval",
                formula.replace("$", "VOL_LOAD(\"" + file + "\")"))
            .start();

    assertThat(process.inputReader().lines())
        .containsExactly(Values.show(MarksFixtures.value(formula, live)));
    assertThat(process.waitFor()).isZero();
  }

  private void assertComesBack(String handle) throws IOException {
    Marks marks = Marks.of("handle", handle);
    Path file = Files.write(folder.resolve("marks.json"), MarksFile.write("handle", marks));

    Marks loaded = loadedElsewhere(call("VOL_TABLE", handle, "portable"));

    assertThat(loaded).isEqualTo(marks).isEqualTo(loadedElsewhere(file.toString()));
    assertThat(MarksFile.write("handle", loaded)).isEqualTo(Files.readAllBytes(file));
  }

  private Marks loadedElsewhere(Object source) throws IOException {
    return new Engine(unwritableHome(), 1, 1 << 20)
        .serve(() -> Marks.of("loaded", text("VOL_LOAD", source)));
  }

  /** A file, in which not even root can make a folder. */
  private Path unwritableHome() throws IOException {
    return Files.writeString(folder.resolve("home"), "");
  }
}
