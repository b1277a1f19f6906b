package volxl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.cli.Examples;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Text;
import volxl.functions.FunctionCatalog;
import volxl.functions.WorksheetFunction;
import volxl.market.table.TableFile;
import volxl.released.Choice;
import volxl.surface.fit.SurfaceModel;
import volxl.testing.Released;

/** Handles in users' workbooks keep their text, and today's functions take them. */
class ReleasedHandlesTest {
  private static final Pattern HANDLE = Pattern.compile("\"([a-z-]+):\\w{4}(\\w{12})\"");

  @BeforeAll
  static void storeTheReleasedEntries() throws IOException {
    for (ReleasedStoreTest.Entry entry : ReleasedStoreTest.entries()) {
      String alias = aliased(entry.release(), '"' + entry.handle() + '"').replace("\"", "");
      Engine.shared().store().write(alias, entry.json().replace(entry.handle(), alias));
    }
  }

  /** Under its own handle, an entry could be hidden by another release's, or by a new result. */
  private static String aliased(Released release, String formula) {
    return HANDLE
        .matcher(formula)
        .replaceAll(Text.format("\"$1:%04d$2\"", Released.all().indexOf(release)));
  }

  static Stream<List<String>> handles() {
    return Released.all().stream()
        .flatMap(
            release ->
                release.rows("handles.tsv").stream()
                    .filter(row -> !release.isCorrected(row.get(0), "handle"))
                    .map(row -> List.of(aliased(release, row.get(0)), row.get(1))));
  }

  @ParameterizedTest
  @MethodSource("handles")
  void aSurfaceThatIsNotFittedKeepsItsHandle(List<String> row) {
    assertThat(Examples.evaluate(row.get(0))[0]).as(row.get(0)).containsExactly(row.get(1));
  }

  /** So the handle of a chain or a fit changes only when its algorithm's number is raised. */
  @Test
  void tablesAndOptionsKeepTheirHashes() {
    Table table = Table.withHeaders("strike", "vol").row(100.0, 0.2).build();
    assertThat(ContentHash.of(new TableFile(table, List.of("a note"))))
        .isEqualTo("a255bbc7b72db4b2");
    assertThat(ContentHash.of(Options.parse("seed=7; h=0.1"))).isEqualTo("0998ce21ddf7d088");
  }

  static Stream<String> formulasOnReleasedEntries() {
    return Released.all().stream()
        .flatMap(release -> formulasOn(release).map(formula -> aliased(release, formula)))
        .filter(HANDLE.asPredicate())
        .distinct();
  }

  /** Today's examples and fits, and the release's own formulas, on the entries that it stored. */
  private static Stream<String> formulasOn(Released release) {
    Map<String, String> stored = new HashMap<>();
    release.rows("entries.tsv").forEach(row -> stored.put(row.get(0), '"' + row.get(1) + '"'));
    String quotes = stored.get("$QUOTES");
    Stream<String> examples =
        FunctionCatalog.all().stream()
            .map(WorksheetFunction::example)
            .map(example -> example.replace("VOL_FIT(VOL_QUOTES(chain))", stored.get("$SURFACE")))
            .map(example -> example.replace("VOL_QUOTES(chain)", quotes));
    Stream<String> fits =
        Arrays.stream(SurfaceModel.values())
            .map(model -> "VOL_TABLE(VOL_FIT(" + quotes + ", \"" + Text.word(model) + "\"))");
    Map<String, String> pieces = Choice.pieces(release, stored);
    Stream<String> derived = stored.keySet().stream().sorted().map(pieces::get).toList().stream();
    pieces.putAll(stored);
    Stream<String> choices =
        Choice.of(release, pieces).stream()
            .map(choice -> choice.formula().replace("?", choice.others().get(0)));
    return Stream.of(examples, fits, derived, choices).flatMap(formulas -> formulas);
  }

  /** A released entry lacks the components that its record has gained since. */
  @ParameterizedTest
  @MethodSource("formulasOnReleasedEntries")
  void everyFunctionOfAHandleTakesAReleasedOne(String formula) {
    assertThat(Choice.calculated(formula)).isNotEmpty();
  }
}
