package volxl.cli.doctor;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import volxl.cli.archive.ArchiveFile;

/** Whether commands have their class archive. Without it they only start later. */
final class ArchiveCheck {
  static final String SUBJECT = "Class archive";

  private ArchiveCheck() {}

  static List<Finding> run() throws IOException {
    Optional<ArchiveFile> archive = ArchiveFile.ofThisProcess();
    return List.of(
        archive.isPresent()
            ? of(archive.get())
            : Finding.note(SUBJECT, "turned off, so commands start later"));
  }

  static Finding of(ArchiveFile archive) throws IOException {
    String missing = "none, as " + archive.whyMissing();
    return switch (archive.state()) {
      case IN_PLACE -> Finding.ok(SUBJECT, archive.path().toString());
      case BEING_MADE -> Finding.note(SUBJECT, "being made now, in " + archive.folder());
      case DUE -> Finding.note(SUBJECT, missing + "; it is made after a command that succeeds");
      case READ_ONLY ->
          Finding.note(
              SUBJECT,
              missing
                  + "; "
                  + archive.folder()
                  + " cannot be written, so its owner should run one command");
      case GIVEN_UP ->
          Finding.warning(
              SUBJECT,
              missing
                  + "; given up after "
                  + ArchiveFile.MOST_TRIES
                  + " tries, so commands start later",
              "Delete " + archive.folder() + ", and run a command while the machine is idle.");
    };
  }
}
