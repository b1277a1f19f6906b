package volxl.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A release, and the records of what its build did. They are written once, by {@code .ci/releases
 * record}: a change that disagrees with them would break something that users have.
 */
public record Released(String name) {
  private static final Path RECORDS = Path.of("src/test/resources/released");

  /** The oldest first. */
  public static List<Released> all() {
    return read(RECORDS.resolve("releases.tsv")).stream()
        .map(row -> new Released(row.get(0)))
        .toList();
  }

  /** The rows of this file in every release that has it, each once. */
  public static Stream<List<String>> rowsOfAll(String file) {
    return all().stream()
        .filter(release -> Files.exists(release.path(file)))
        .flatMap(release -> release.rows(file).stream())
        .distinct();
  }

  public Path path(String file) {
    return RECORDS.resolve(name).resolve(file);
  }

  /** The cells of a tab-separated file, without the lines that start with #. */
  public List<List<String>> rows(String file) {
    return read(path(file));
  }

  /** Whether corrections.tsv says that this part of a recorded entry or formula has changed. */
  public boolean isCorrected(String subject, String part) {
    return read(RECORDS.resolve("corrections.tsv")).stream()
        .anyMatch(row -> row.subList(0, 3).equals(List.of(name, subject, part)));
  }

  /** The files of one of its folders, in order. */
  public List<Path> files(String folder) {
    try (Stream<Path> files = Files.list(path(folder))) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<List<String>> read(Path file) {
    try {
      return Files.readAllLines(file).stream()
          .filter(line -> !line.startsWith("#"))
          .map(line -> List.of(line.split("\t", -1)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return "release " + name;
  }
}
