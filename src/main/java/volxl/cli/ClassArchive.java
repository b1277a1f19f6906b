package volxl.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import volxl.engine.Home;
import volxl.numerics.VectorSupport;

/**
 * Java's file of ready-parsed classes, with which a command starts sooner. It fits only the Java
 * and the jars that made it, so it is made on the user's machine, from a {@link Rehearsal}. Java
 * ignores one that does not fit.
 */
final class ClassArchive {
  /** The launch scripts name the archive in this property. */
  private static final String PROPERTY = "volxl.archive";

  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final int MOST_MINUTES = 5;

  /**
   * The vector module is loaded too late to be archived. Commons Math and picocli are compiled for
   * Java 5, and Java 17 crashes as it archives a lambda of one of their interfaces.
   */
  private static final String LEFT_OUT =
      ".*(jdk/incubator|/simd/).*|@lambda-proxy .*(/math3/|picocli/).*";

  private final Path file;

  /** Names the Java and the jars of the last try, so that one which fails is not repeated. */
  private final Path stamp;

  private ClassArchive(Path file) {
    this.file = file.toAbsolutePath();
    stamp = beside(".stamp");
  }

  /** Makes the archive that the one argument names, unless it is made or being made. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    ClassArchive archive = new ClassArchive(Path.of(arguments[0]));
    Files.createDirectories(archive.folder());
    try (FileChannel lock = FileChannel.open(archive.beside(".lock"), CREATE, WRITE)) {
      if (lock.tryLock() != null && archive.isDue()) {
        archive.make();
      }
    }
  }

  /** If the archive is missing or stale, has it made by a process that outlives this one. */
  static void renewInBackground() {
    String name = System.getProperty(PROPERTY, "");
    try {
      if (!name.isEmpty()) {
        new ClassArchive(Path.of(name)).renew();
      }
    } catch (IOException | InvalidPathException ignored) {
      // Commands give the same results without an archive.
    }
  }

  private void renew() throws IOException {
    if (isDue() && Files.isWritable(Files.createDirectories(folder()))) {
      List<String> command = java(ClassArchive.class.getName(), file.toString());
      if (Files.isExecutable(Path.of("/usr/bin/nice"))) {
        command.add(0, "/usr/bin/nice");
      }
      silent(command).directory(folder().toFile()).start();
    }
  }

  private boolean isDue() throws IOException {
    return !Files.exists(stamp) || !Files.readString(stamp).equals(origin());
  }

  private static String origin() {
    List<String> lines = new ArrayList<>();
    lines.add(System.getProperty("java.home"));
    lines.add(System.getProperty("java.vm.version"));
    for (String entry : CLASS_PATH.split(File.pathSeparator, -1)) {
      File jar = new File(entry);
      lines.addAll(List.of(entry, Long.toString(jar.length()), Long.toString(jar.lastModified())));
    }
    return String.join("\n", lines);
  }

  private void make() throws IOException, InterruptedException {
    String origin = origin();
    Path draft = beside(".draft");
    Path scratch = Files.createTempDirectory("volxl-rehearsal");
    try {
      if (dump(scratch, draft) && Files.exists(draft)) {
        draft.toFile().setWritable(true); // or Windows would never let it be replaced
        Files.move(draft, file, ATOMIC_MOVE);
      }
      Files.writeString(stamp, origin);
    } finally {
      FileUtils.deleteQuietly(draft.toFile());
      FileUtils.deleteQuietly(scratch.toFile());
    }
  }

  /**
   * Lists the classes, and then archives them in a process that runs nothing. With the shorter
   * ArchiveClassesAtExit, Java 17 would now and then never compile one of the archived methods.
   */
  private static boolean dump(Path scratch, Path draft) throws IOException, InterruptedException {
    Path list = scratch.resolve("classes.txt");
    String listing = "-XX:DumpLoadedClassList=" + list;
    if (!run(scratch, listing, Rehearsal.class.getName())) {
      return false;
    }
    Files.write(
        list,
        Files.readAllLines(list).stream()
            .filter(Pattern.compile(LEFT_OUT).asMatchPredicate().negate())
            .toList());
    return run(
        scratch,
        "-Xshare:dump",
        "-XX:SharedClassListFile=" + list,
        "-XX:SharedArchiveFile=" + draft);
  }

  private static boolean run(Path scratch, String... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder builder = silent(java(arguments)).directory(scratch.toFile());
    builder.environment().put(Home.VARIABLE, scratch.toString());
    Process process = builder.start();
    try {
      return process.waitFor(MOST_MINUTES, TimeUnit.MINUTES) && process.exitValue() == 0;
    } finally {
      process.destroyForcibly();
    }
  }

  private static List<String> java(String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, VectorSupport.JAVA_OPTION, "-cp", CLASS_PATH));
    command.addAll(List.of(arguments));
    return command;
  }

  private static ProcessBuilder silent(List<String> command) {
    return new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(Redirect.DISCARD);
  }

  private Path folder() {
    return file.resolveSibling("");
  }

  private Path beside(String suffix) {
    return Path.of(file.toString().concat(suffix));
  }
}
