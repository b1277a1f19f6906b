package volxl.cli.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.cli.archive.ArchiveFile.State;

class ArchiveFileTest {
  private ArchiveFile archive;
  private int tries;

  @BeforeEach
  void name(@TempDir Path folder) {
    archive = new ArchiveFile(folder.resolve("class-archive/classes.jsa"), "Java 17\nvolxl.jar");
  }

  private void succeed(Path draft) throws IOException {
    tries++;
    Files.writeString(draft, "classes");
  }

  private void timeOut(Path draft) throws IOException {
    succeed(draft);
    throw new IOException("it ran out of time");
  }

  @Test
  void isMadeOnce() throws Exception {
    assertThat(archive.state()).isEqualTo(State.DUE);
    archive.makeIfDue(this::succeed);
    archive.makeIfDue(this::succeed);
    assertThat(tries).isOne();
    assertThat(archive.state()).isEqualTo(State.IN_PLACE);
    assertThat(archive.path()).hasContent("classes");
  }

  @Test
  void isMadeAgainEachTimeThatItIsDeletedAfterUse() throws Exception {
    for (int round = 1; round <= 2 * ArchiveFile.MOST_TRIES; round++) {
      archive.makeIfDue(this::succeed);
      assertThat(tries).isEqualTo(round);
      archive.forgetTries();
      Files.delete(archive.path());
      assertThat(archive.state()).isEqualTo(State.DUE);
    }
  }

  @Test
  void isMadeAgainIfItOrItsStampIsDamaged() throws Exception {
    archive.makeIfDue(this::succeed);
    Files.writeString(archive.path(), "cla");
    assertThat(archive.state()).isEqualTo(State.DUE);
    archive.makeIfDue(this::succeed);
    Files.write(Path.of(archive.path() + ".stamp"), new byte[] {-1, -2});
    assertThat(archive.state()).isEqualTo(State.DUE);
  }

  @Test
  void isMadeAgainAfterATryRanOutOfTime() throws Exception {
    archive.makeIfDue(this::timeOut);
    assertThat(archive.state()).isEqualTo(State.DUE);
    assertThat(archive.whyMissing()).contains("ran out of time");
    assertThat(archive.folder()).isDirectoryNotContaining("glob:**.{jsa,draft}");
    archive.makeIfDue(this::succeed);
    assertThat(archive.state()).isEqualTo(State.IN_PLACE);
  }

  @Test
  void isGivenUpIfItAlwaysFailsUntilJavaChanges() throws Exception {
    for (int command = 0; command < 10; command++) {
      archive.makeIfDue(this::timeOut);
      archive.forgetTries();
    }
    assertThat(tries).isEqualTo(ArchiveFile.MOST_TRIES);
    assertThat(archive.state()).isEqualTo(State.GIVEN_UP);
    assertThat(new ArchiveFile(archive.path(), "Java 25").state()).isEqualTo(State.DUE);
  }

  @Test
  void isGivenUpIfItIsAlwaysDeletedBeforeUse() throws Exception {
    for (int command = 0; command < 10; command++) {
      archive.makeIfDue(this::succeed);
      Files.deleteIfExists(archive.path());
    }
    assertThat(tries).isEqualTo(ArchiveFile.MOST_TRIES);
  }

  @Test
  void aTryThatIsStoppedCountsAndLeavesNoStaleArchiveInPlace() throws Exception {
    new ArchiveFile(archive.path(), "Java 11").makeIfDue(this::succeed);
    for (int command = 0; command < ArchiveFile.MOST_TRIES; command++) {
      assertThatThrownBy(
              () ->
                  archive.makeIfDue(
                      draft -> {
                        assertThat(archive.state()).isEqualTo(State.BEING_MADE);
                        throw new InterruptedException();
                      }))
          .isInstanceOf(InterruptedException.class);
    }
    assertThat(archive.state()).isEqualTo(State.GIVEN_UP);
  }
}
