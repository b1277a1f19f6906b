package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.testing.DailyChains.HEADER;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.error;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.engine.Engine;
import volxl.testing.DailyChains;
import volxl.testing.MarketData;

class HistoryFunctionsTest {
  private static final LocalDate MONDAY = LocalDate.of(2025, 3, 3);
  private static final LocalDate TUESDAY = MONDAY.plusDays(1);
  private static final LocalDate WEDNESDAY = MONDAY.plusDays(2);
  private static final String FIRST = DailyChains.file(MONDAY, "ABC", 0.2);
  private static final String SECOND = DailyChains.file(TUESDAY, "ABC", 0.25);

  @TempDir Path folder;
  @TempDir Path home;

  private String write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String history() {
    return text("VOL_HISTORY", folder.toString());
  }

  private static List<Map<Object, Object>> days(String history) {
    Object[][] table = call("VOL_TABLE", history, "days");
    List<Map<Object, Object>> days = new ArrayList<>();
    for (int row = 1; row < table.length; row++) {
      Map<Object, Object> day = new LinkedHashMap<>();
      for (int column = 0; column < table[0].length; column++) {
        day.put(table[0][column], table[row][column]);
      }
      days.add(day);
    }
    return days;
  }

  private static List<String> column(String history, String name) {
    return days(history).stream().map(day -> day.get(name).toString()).toList();
  }

  private static String view(String handle, String view) {
    return Arrays.deepToString(call("VOL_TABLE", handle, view));
  }

  /** All but the handle and the count of warnings, to the bit. */
  private static void assertFigures(Map<Object, Object> day, String surface) {
    String rough = text("RBERGOMI_FIT", surface);
    assertThat(day)
        .containsEntry("spot", number("VOL_GET", surface, "spot"))
        .containsEntry("atm_30d", number("VOL_IV", surface, "ATM", "30D"))
        .containsEntry("atm_3m", number("VOL_IV", surface, "ATM", "3M"))
        .containsEntry("atm_1y", number("VOL_IV", surface, "ATM", "1Y"))
        .containsEntry("skew_30d", number("VOL_SKEW", surface, "30D"))
        .containsEntry("swap_30d", number("VOL_VARSWAP", surface, "30D"))
        .containsEntry("swap_1y", number("VOL_VARSWAP", surface, "1Y"))
        .containsEntry("h", number("VOL_GET", rough, "h"))
        .containsEntry("eta", number("VOL_GET", rough, "eta"))
        .containsEntry("rho", number("VOL_GET", rough, "rho"))
        .containsEntry("inside_core", number("VOL_GET", surface, "inside_core"))
        .containsEntry("error", "");
  }

  private static String single(Object... quotes) {
    return text("VOL_FIT", text("VOL_QUOTES", quotes), "spline");
  }

  @Test
  void theRealDaysEqualTheirSingleFits() {
    Path real = MarketData.file("history");
    List<Map<Object, Object>> days = days(text("VOL_HISTORY", real.toString()));

    assertThat(days)
        .extracting(day -> day.get("date"))
        .containsExactly("2019-05-03", "2019-05-06", "2019-05-07");
    assertThat(days)
        .extracting(day -> day.get("surface"))
        .containsExactlyElementsOf(
            Stream.of("03", "06", "07")
                .map(day -> single(real.resolve("SPX_201905" + day + ".csv").toString()))
                .toList());
    assertFigures(days.get(2), days.get(2).get("surface").toString());
  }

  @Test
  void eachDayIsItsSingleFitByDateOnAnyThreads() throws IOException {
    String later = write("a.csv", SECOND);
    write("b.csv", FIRST);
    List<Map<Object, Object>> days = days(history());

    assertThat(days.get(0).keySet().toString())
        .isEqualTo(
            "[date, surface, spot, atm_30d, atm_3m, atm_1y, skew_30d, swap_30d, swap_1y, h, eta,"
                + " rho, inside_core, warnings, error]");
    assertThat(days.get(0)).containsEntry("date", "2025-03-03");
    assertThat((double) days.get(0).get("atm_30d")).isCloseTo(0.2, within(0.001));
    assertThat((double) days.get(1).get("atm_1y")).isCloseTo(0.25, within(0.001));
    assertThat(days.get(1)).containsEntry("surface", single(later));
    assertFigures(days.get(1), single(later));
    assertThat(new Engine(home, 1, 1 << 30).serve(() -> days(history()))).isEqualTo(days);
  }

  @Test
  void aTableOfManyDaysIsItsDaysAsAFileOrARange() throws IOException {
    String text = SECOND + FIRST.substring(HEADER.length());
    String file = write("all.csv", text);
    Object[][] range = text.lines().map(line -> line.split(",", -1)).toArray(Object[][]::new);

    for (Object source : List.of(file, range, folder.toString())) {
      List<Map<Object, Object>> days = days(text("VOL_HISTORY", new Object[] {source}));
      assertThat(days).hasSize(2);
      assertFigures(days.get(0), single(file, "2025-03-03"));
      assertFigures(days.get(1), single(file, "2025-03-04"));
    }
  }

  @Test
  void theFitOptionsAndTheQuoteOptionsReachEachDay() throws IOException {
    String file = write("a.csv", FIRST);
    String history = text("VOL_HISTORY", folder.toString(), "name=XYZ", "weights=equal");

    assertThat(column(history, "surface"))
        .containsExactly(
            text("VOL_FIT", text("VOL_QUOTES", file, "", "name=XYZ"), "spline", "weights=equal"));
    assertThat(error("VOL_HISTORY", file, "colour=red")).hasMessageContaining("quote_options");
    assertThat(error("VOL_HISTORY", file, "", "weights=x")).hasMessageContaining("fit_options");
  }

  @Test
  void aDayMayBeOnlyInTheNameAndAWrongNameIsWarnedOf() throws IOException {
    String undated = FIRST.replaceAll("(?m)^[^,]*,", "");
    String file = write("2025/03/ABC_20250303.csv", undated);
    write("ABC_2025-03-05.csv", SECOND);
    write("nameless.csv", undated);
    String history = history();

    assertThat(column(history, "date")).containsExactly("2025-03-03", "2025-03-04", "");
    assertThat(column(history, "surface").get(0)).isEqualTo(single(file, "2025-03-03"));
    assertThat(column(history, "error").get(2)).contains("nameless.csv", "file's name");
    assertThat(view(history, "warnings")).contains("name says 2025-03-05");
  }

  @Test
  void badFilesSecondChainsAndOtherUnderlyingsAreRowsWithReasons() throws IOException {
    write("a.csv", FIRST);
    write("b.csv", SECOND);
    write("copy of b.csv", SECOND);
    write("other.csv", DailyChains.file(WEDNESDAY, "XYZ", 0.2));
    write("cut_20250228.csv", HEADER);
    for (String clutter : List.of(".hidden", "~$a.xlsx", "Thumbs.db", "old/a.csv")) {
      write(clutter, "junk");
    }
    String history = history();

    assertThat(column(history, "date"))
        .containsExactly("2025-02-28", "2025-03-03", "2025-03-04", "2025-03-04", "2025-03-05");
    List<String> errors = column(history, "error");
    assertThat(errors.get(0)).startsWith("cut_20250228.csv: ");
    assertThat(errors.subList(1, 3)).containsOnly("");
    assertThat(errors.get(3)).contains("copy of b.csv", "b.csv is used");
    assertThat(errors.get(4)).contains("XYZ", "ABC");
    assertThat(view(history, "warnings"))
        .contains("several underlyings", "more than one chain for 2025-03-04", "1 file(s)");
    assertThat(view(history, "notes")).contains("old");
    assertThat(number("VOL_GET", history, "errors")).isEqualTo(3);
  }

  @Test
  void aDayKeepsItsFiguresWithoutARoughFitAndWarnsOfWhatIsExtrapolated() throws IOException {
    List<String> rows = DailyChains.rows(MONDAY, "ABC", 0.2, 28).lines().toList();
    write("a.csv", HEADER + String.join("\n", rows.subList(4, 6))); // too few for three parameters
    String history = history();

    assertThat(days(history).get(0)).containsEntry("h", "").containsEntry("error", "");
    assertThat((double) days(history).get(0).get("atm_30d")).isCloseTo(0.2, within(0.002));
    assertThat(view(history, "warnings"))
        .contains("no h, eta and rho", "atm_1y and swap_1y are extrapolated");
  }

  @Test
  void aChangedSourceGivesANewHandleAndOnlyNewDaysAreFitted() throws IOException {
    Engine engine = new Engine(home, 2, 1 << 30);
    write("a.csv", FIRST);
    String one = engine.serve(this::history);
    Path entry = entries(engine, "day-").get(0);
    Object written = Files.readAttributes(entry, BasicFileAttributes.class).fileKey();
    write("b.csv", SECOND);
    String two = new Engine(home, 2, 1 << 30).serve(this::history);
    write("b.csv", "junk");
    String spoilt = engine.serve(this::history);
    Files.delete(folder.resolve("b.csv"));

    assertThat(List.of(one, two, spoilt)).doesNotHaveDuplicates();
    assertThat(engine.serve(this::history)).isEqualTo(one);
    assertThat(entries(engine, "day-")).hasSize(2);
    assertThat(Files.readAttributes(entry, BasicFileAttributes.class).fileKey()).isEqualTo(written);
  }

  @Test
  void aSurfaceThatTheStoreDroppedIsMadeAgain() throws IOException {
    write("a.csv", FIRST);
    Engine first = new Engine(home, 2, 1 << 30);
    String surface = first.serve(() -> column(history(), "surface").get(0));
    double vol = first.serve(() -> number("VOL_IV", surface, 950, "6M"));
    Supplier<Double> again = () -> number("VOL_IV", surface, 950, "6M");

    Engine recalculated = new Engine(home, 2, 1 << 30);
    recalculated.serve(this::history);
    Files.delete(entries(first, "spline-").get(0));
    assertThat(recalculated.serve(again)).as("when it is asked for").isEqualTo(vol);

    Files.delete(entries(first, "spline-").get(0));
    new Engine(home, 2, 1 << 30).serve(this::history);
    assertThat(new Engine(home, 2, 1 << 30).serve(again)).as("in a later process").isEqualTo(vol);
  }

  private static List<Path> entries(Engine engine, String prefix) throws IOException {
    try (Stream<Path> files = Files.list(engine.store().folder())) {
      return files.filter(file -> file.getFileName().toString().startsWith(prefix)).toList();
    }
  }

  @Test
  void aSourceWithNothingOrTooMuchIsRefused() throws IOException {
    assertThat(error("VOL_HISTORY", folder.toString())).hasMessageContaining("no files");
    assertThat(error("VOL_HISTORY", folder + "/none")).hasMessageContaining("no such folder");
    String many =
        MONDAY
            .datesUntil(MONDAY.plusDays(5001))
            .map(day -> day + ",ABC,1000,1000,2050-01-21,1000,0.19,0.21\n")
            .collect(Collectors.joining("", HEADER, ""));
    assertThat(error("VOL_HISTORY", write("many.csv", many))).hasMessageContaining("5000 days");
  }
}
