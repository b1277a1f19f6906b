package volxl.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.core.Reportable;
import volxl.core.Text;
import volxl.released.Contents;
import volxl.testing.Released;

/**
 * What users have stored in format 1 opens whole. Beside each entry is all that the released build
 * showed of it. A result may gain figures, views, notes and rows of its summary. A view may not
 * gain a column: in a range of its released width, VOL_TABLE would give up the last one to say so.
 */
class ReleasedStoreTest {
  /** An entry that a release stored. */
  record Entry(Released release, String handle) {
    String file(String suffix) {
      return "store/" + handle.replace(':', '-') + suffix;
    }

    Path path() {
      return release.path(file(".json.gz"));
    }

    String json() throws IOException {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(path()))) {
        return new String(in.readAllBytes(), UTF_8);
      }
    }

    @Override
    public String toString() {
      return handle + " of " + release;
    }
  }

  private static final Set<String> LISTS = Set.of(Contents.FIGURES, "summary", "notes");

  /** Views are calculated when asked for, and exp and log differ a little between processors. */
  private static final double RELATIVE_TOLERANCE = 1e-9;

  private static final double ABSOLUTE_TOLERANCE = 1e-12;

  @TempDir private Path home;

  static List<Entry> entries() {
    return Released.all().stream()
        .flatMap(
            release ->
                release.files("store").stream()
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".json.gz"))
                    .map(
                        name ->
                            new Entry(release, name.replaceFirst("-(\\w+)\\.json\\.gz", ":$1"))))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("entries")
  void showsEveryFigureAndViewAsReleased(Entry entry) throws IOException {
    Map<String, List<List<String>>> now = Contents.of(open(entry));
    Map<String, List<List<String>>> released = new LinkedHashMap<>();
    for (List<String> row : entry.release().rows(entry.file(".tsv"))) {
      released
          .computeIfAbsent(row.get(0), view -> new ArrayList<>())
          .add(row.subList(1, row.size()));
    }
    assertThat(now.keySet()).as("the views of %s", entry).containsAll(released.keySet());
    released.forEach(
        (view, rows) -> {
          List<List<String>> held = held(entry, view, rows);
          List<String> names = held.stream().map(row -> row.get(0)).toList();
          List<List<String>> shown =
              held(entry, view, now.get(view)).stream()
                  .filter(row -> !LISTS.contains(view) || names.contains(row.get(0)))
                  .toList();
          assertThat(shown)
              .as("the %s of the released entry %s", view, entry)
              .usingElementComparator((actual, expected) -> sameRow(actual, expected) ? 0 : 1)
              .isEqualTo(held);
        });
  }

  /** A corrected figure is left out, and a corrected view keeps only its headers. */
  private static List<List<String>> held(Entry entry, String view, List<List<String>> rows) {
    if (entry.release().isCorrected(entry.handle(), view)) {
      return rows.subList(0, 1);
    }
    return rows.stream()
        .filter(
            row ->
                !LISTS.contains(view) || !entry.release().isCorrected(entry.handle(), row.get(0)))
        .toList();
  }

  /** Gson skips a name that it does not know, and not every component shows in a view. */
  @ParameterizedTest
  @MethodSource("entries")
  void losesNoStoredValue(Entry entry) throws IOException {
    Map<String, Integer> kept = new HashMap<>();
    values("", JsonParser.parseString(StoreFormat.write(entry.handle(), open(entry))))
        .forEach(value -> kept.merge(value.getValue(), 1, Integer::sum));
    List<String> lost = new ArrayList<>();
    values("", JsonParser.parseString(entry.json()))
        .filter(value -> kept.merge(value.getValue(), -1, Integer::sum) < 0)
        .forEach(value -> lost.add(value.getKey()));
    assertThat(lost.stream().distinct())
        .as("components of the released entry %s that are no longer read", entry)
        .isEmpty();
  }

  private Reportable open(Entry entry) throws IOException {
    // The engine would log the cause of a failure, and say "unknown".
    StoreFormat.read(entry.handle(), entry.json());
    Path store = Files.createDirectories(home.resolve("store/v1"));
    Files.copy(entry.path(), store.resolve(entry.path().getFileName()));
    return new Engine(home, 1, 1 << 20).resolve("handle", entry.handle());
  }

  /** Each number and text, with the name of its component. */
  private static Stream<Map.Entry<String, String>> values(String name, JsonElement json) {
    if (json.isJsonObject()) {
      return json.getAsJsonObject().entrySet().stream()
          .flatMap(member -> values(member.getKey(), member.getValue()));
    }
    return json.isJsonArray()
        ? json.getAsJsonArray().asList().stream().flatMap(item -> values(name, item))
        : Stream.of(Map.entry(name, json.toString()));
  }

  private static boolean sameRow(List<String> row, List<String> released) {
    return row.size() == released.size()
        && IntStream.range(0, released.size())
            .allMatch(column -> same(row.get(column), released.get(column)));
  }

  private static boolean same(String cell, String released) {
    double expected = Text.decimal(released).orElse(Double.NaN);
    return cell.equals(released)
        || Math.abs(Text.decimal(cell).orElse(Double.NaN) - expected)
            <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(expected);
  }
}
