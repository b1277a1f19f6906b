package volxl.cli.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.cli.archive.ArchiveFile;

class ArchiveCheckTest {
  @Test
  void tellsEachStateWithItsCause(@TempDir Path folder) throws Exception {
    ArchiveFile archive = ArchiveFile.at(folder.resolve("class-archive/classes.jsa"));
    assertThat(ArchiveCheck.of(archive).text()).startsWith("note").contains("not been made yet");

    archive.makeIfDue(draft -> Files.writeString(draft, "classes"));
    assertThat(ArchiveCheck.of(archive).text()).startsWith("ok").contains("classes.jsa");

    Files.delete(archive.path());
    assertThat(ArchiveCheck.of(archive).text()).startsWith("note").contains("deleted");

    for (int command = 0; command < ArchiveFile.MOST_TRIES; command++) {
      archive.makeIfDue(
          draft -> {
            throw new IOException("it ran out of time");
          });
    }
    assertThat(ArchiveCheck.of(archive).text())
        .startsWith("warning")
        .contains("ran out of time", "given up", "Remedy: Delete " + archive.folder());
  }

  @Test
  void isPartOfTheReport() {
    assertThat(Diagnosis.ofThisMachine().report())
        .containsPattern("note +Class archive +turned off");
  }
}
