package volxl.cli.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.FileUtils;
import org.apiguardian.api.API;

/**
 * The class archive's file, and whether to make it. A stamp beside it names the Java and the jars
 * that it is for, and counts the tries since a command last found it in place. So one that is lost
 * is made again, and one that always fails, or is always deleted, is given up.
 */
@API(status = INTERNAL)
public final class ArchiveFile {
  /** The launch scripts name the archive in this property. */
  public static final String PROPERTY = "volxl.archive";

  public static final int MOST_TRIES = 3;

  /** Only an archive that is due is made. */
  public enum State {
    IN_PLACE,
    BEING_MADE,
    DUE,
    READ_ONLY,
    GIVEN_UP
  }

  /** Writes an archive, or throws with the reason as its message. */
  public interface Maker {
    void write(Path draft) throws IOException, InterruptedException;
  }

  /** The bytes are those of the archive that was made, and 0 if none was. */
  private record Stamp(int tries, long bytes, String whyMissing) {}

  private final Path file;
  private final String origin;

  /** The origin is any text that changes when an archive would no longer fit. */
  public ArchiveFile(Path file, String origin) {
    this.file = file.toAbsolutePath();
    this.origin = origin;
  }

  /** For this Java and its class path. */
  public static ArchiveFile at(Path file) {
    List<String> lines = new ArrayList<>();
    lines.add(System.getProperty("java.home"));
    lines.add(System.getProperty("java.vm.version"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      File jar = new File(entry);
      lines.addAll(List.of(entry, Long.toString(jar.length()), Long.toString(jar.lastModified())));
    }
    return new ArchiveFile(file, String.join("\n", lines));
  }

  /** The one that the launch script named, if it named one. */
  public static Optional<ArchiveFile> ofThisProcess() {
    String name = System.getProperty(PROPERTY, "");
    return name.isEmpty() ? Optional.empty() : Optional.of(at(Path.of(name)));
  }

  public Path path() {
    return file;
  }

  public Path folder() {
    return file.resolveSibling("");
  }

  public State state() throws IOException {
    Stamp stamp = stamp();
    if (isInPlace(stamp)) {
      return State.IN_PLACE;
    }
    if (isLocked()) {
      return State.BEING_MADE;
    }
    if (stamp.tries() >= MOST_TRIES) {
      return State.GIVEN_UP;
    }
    Path nearest = Files.exists(folder()) ? folder() : folder().resolveSibling("");
    return Files.isWritable(nearest) ? State.DUE : State.READ_ONLY;
  }

  /** A clause such as "it was deleted or damaged", for an archive that is not in place. */
  public String whyMissing() throws IOException {
    return stamp().whyMissing();
  }

  /** A command has found it in place, so the tries that it took no longer count. */
  public void forgetTries() throws IOException {
    Stamp stamp = stamp();
    if (stamp.tries() > 0 && isInPlace(stamp)) {
      write(new Stamp(0, stamp.bytes(), stamp.whyMissing()));
    }
  }

  /** Does nothing if it is in place, being made or given up. */
  public void makeIfDue(Maker maker) throws IOException, InterruptedException {
    Files.createDirectories(folder());
    try (FileChannel lock = FileChannel.open(beside(".lock"), CREATE, WRITE)) {
      if (lock.tryLock() != null) {
        Stamp stamp = stamp();
        if (!isInPlace(stamp) && stamp.tries() < MOST_TRIES) {
          make(maker, stamp.tries() + 1);
        }
      }
    }
  }

  private void make(Maker maker, int tries) throws IOException, InterruptedException {
    write(new Stamp(tries, 0, "the last try was stopped")); // first, so that a killed try counts
    Path draft = beside(".draft");
    try {
      maker.write(draft);
      draft.toFile().setWritable(true); // or Windows would never let it be replaced
      Files.move(draft, file, ATOMIC_MOVE);
      write(new Stamp(tries, Files.size(file), "it was deleted or damaged"));
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage()).replace('\n', ' ');
      write(new Stamp(tries, 0, "the last try failed: " + reason));
    } finally {
      FileUtils.deleteQuietly(draft.toFile());
    }
  }

  private boolean isInPlace(Stamp stamp) {
    return stamp.bytes() > 0 && file.toFile().length() == stamp.bytes();
  }

  private boolean isLocked() throws IOException {
    if (!Files.exists(beside(".lock"))) {
      return false;
    }
    try (FileChannel lock = FileChannel.open(beside(".lock"), READ)) {
      return lock.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (OverlappingFileLockException e) {
      return true;
    }
  }

  private Stamp stamp() throws IOException {
    if (!Files.exists(beside(".stamp"))) {
      return new Stamp(0, 0, "it has not been made yet");
    }
    // Read as bytes, since a damaged stamp need not be text.
    String[] lines = new String(Files.readAllBytes(beside(".stamp")), UTF_8).split("\n", 4);
    try {
      if (lines.length == 4 && lines[3].equals(origin)) {
        return new Stamp(Integer.parseInt(lines[0]), Long.parseLong(lines[1]), lines[2]);
      }
    } catch (NumberFormatException ignored) {
      // It is as good as another Java's.
    }
    return new Stamp(0, 0, "Java or VolXL has changed since it was made");
  }

  /** By a rename, since a command that read half of it would start another try. */
  private void write(Stamp stamp) throws IOException {
    Path draft = beside(".stamp." + ProcessHandle.current().pid());
    Files.writeString(
        draft, stamp.tries() + "\n" + stamp.bytes() + "\n" + stamp.whyMissing() + "\n" + origin);
    Files.move(draft, beside(".stamp"), ATOMIC_MOVE);
  }

  private Path beside(String suffix) {
    return Path.of(file + suffix);
  }
}
