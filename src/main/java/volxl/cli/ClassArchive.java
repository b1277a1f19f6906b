package volxl.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import volxl.cli.archive.ArchiveFile;
import volxl.engine.Home;
import volxl.numerics.VectorSupport;

/**
 * Java's file of ready-parsed classes, with which a command starts sooner. It fits only the Java
 * and the jars that made it, so it is made on the user's machine, from a {@link Rehearsal}. Java
 * ignores one that does not fit.
 */
final class ClassArchive {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final int MOST_MINUTES = 5;

  /**
   * The vector module is loaded too late to be archived. Commons Math and picocli are compiled for
   * Java 5, and Java 17 crashes as it archives a lambda of one of their interfaces.
   */
  private static final String LEFT_OUT =
      ".*(jdk/incubator|/simd/).*|@lambda-proxy .*(/math3/|picocli/).*";

  private ClassArchive() {}

  /** Makes the archive that the one argument names, if it is due. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    ArchiveFile.at(Path.of(arguments[0])).makeIfDue(ClassArchive::make);
  }

  /** If the archive is due, has it made by a process that outlives this one. */
  static void renewInBackground() {
    try {
      Optional<ArchiveFile> archive = ArchiveFile.ofThisProcess();
      if (archive.isPresent()) {
        renew(archive.get());
      }
    } catch (IOException | InvalidPathException ignored) {
      // Commands give the same results without an archive.
    }
  }

  private static void renew(ArchiveFile archive) throws IOException {
    ArchiveFile.State state = archive.state();
    if (state == ArchiveFile.State.IN_PLACE) {
      archive.forgetTries();
    } else if (state == ArchiveFile.State.DUE) {
      List<String> command = java(ClassArchive.class.getName(), archive.path().toString());
      if (Files.isExecutable(Path.of("/usr/bin/nice"))) {
        command.add(0, "/usr/bin/nice");
      }
      silent(command).directory(Files.createDirectories(archive.folder()).toFile()).start();
    }
  }

  private static void make(Path draft) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("volxl-rehearsal");
    try {
      dump(scratch, draft);
    } finally {
      FileUtils.deleteQuietly(scratch.toFile());
    }
  }

  /**
   * Lists the classes, and then archives them in a process that runs nothing. With the shorter
   * ArchiveClassesAtExit, Java 17 would now and then never compile one of the archived methods.
   */
  private static void dump(Path scratch, Path draft) throws IOException, InterruptedException {
    Path list = scratch.resolve("classes.txt");
    String listing = "-XX:DumpLoadedClassList=" + list;
    run("the rehearsal", scratch, listing, Rehearsal.class.getName());
    Files.write(
        list,
        Files.readAllLines(list).stream()
            .filter(Pattern.compile(LEFT_OUT).asMatchPredicate().negate())
            .toList());
    run(
        "the archiving",
        scratch,
        "-Xshare:dump",
        "-XX:SharedClassListFile=" + list,
        "-XX:SharedArchiveFile=" + draft);
  }

  private static void run(String step, Path scratch, String... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder builder = silent(java(arguments)).directory(scratch.toFile());
    builder.environment().put(Home.VARIABLE, scratch.toString());
    Process process = builder.start();
    try {
      if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException(step + " took more than " + MOST_MINUTES + " minutes");
      }
      if (process.exitValue() != 0) {
        throw new IOException(step + " ended with status " + process.exitValue());
      }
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
}
