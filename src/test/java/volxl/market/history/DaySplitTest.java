package volxl.market.history;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.Options;
import volxl.core.Table;
import volxl.market.Dates;
import volxl.market.history.DaySplit.Part;
import volxl.market.table.TableRows;

class DaySplitTest {
  private static final String HEADER = "note,date,expiry,strike,iv\n";

  @TempDir Path folder;

  private List<Part> split(String text, Charset charset, boolean likelyOne) throws IOException {
    Path file = Files.write(Files.createTempFile(folder, "days", ".csv"), text.getBytes(charset));
    return DaySplit.of(TableRows.open("source", file, Optional.empty()), Options.NONE, likelyOne);
  }

  private static List<String> strikes(Part part) {
    Table table = part.chain().get().cells().table();
    return IntStream.range(0, table.rows())
        .mapToObj(row -> String.valueOf(table.get(row, 3)))
        .filter(cell -> cell.matches("\\d+"))
        .toList();
  }

  /** UTF-16 is read whole, and UTF-8 from the disk, across several of its buffers. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void eachRowGoesToItsDayInAnyOrderAndDress(int seed) throws IOException {
    Random random = new Random(seed);
    String end = seed % 2 == 0 ? "\n" : "\r\n";
    String header = "\"a\nnote\",date,expiry,strike,iv" + end;
    StringBuilder text = new StringBuilder("\uFEFFA title" + end + end + header);
    Map<LocalDate, List<String>> expected = new HashMap<>();
    for (int strike = 1; strike <= 12_000; strike++) {
      LocalDate day = LocalDate.of(2025, 3, 3 + random.nextInt(5));
      String note = List.of("", "é", "\"a, \"\"b\"\", c\"", "5\" wide").get(random.nextInt(4));
      String date = List.of("%s", "\"%s\"", " %s 16:00").get(random.nextInt(3)).formatted(day);
      text.append(random.nextInt(500) == 0 ? end + "n,date,expiry,strike,iv" + end : "")
          .append(note + "," + date + ",2026-01-16," + strike + ",0.2")
          .append(strike < 12_000 ? end : "");
      expected.computeIfAbsent(day, key -> new ArrayList<>()).add(String.valueOf(strike));
    }

    List<Part> parts = split(text.toString(), seed < 4 ? UTF_8 : UTF_16, false);

    assertThat(parts.stream().collect(Collectors.toMap(Part::date, DaySplitTest::strikes)))
        .isEqualTo(expected);
  }

  @Test
  void aHeadingGoesWithEachDayBelowIt() throws IOException {
    String rows = ",2025-03-03,1Y,100,0.2\n,2025-03-04,1Y,100,0.2\n".repeat(2);
    Table second =
        split(HEADER + "Calls\n" + rows + "Puts\n" + rows, UTF_8, false)
            .get(1)
            .chain()
            .get()
            .cells()
            .table();

    assertThat(IntStream.range(0, second.rows()).mapToObj(row -> second.get(row, 0)))
        .containsExactly("note", "Calls", null, null, "Puts", null, null);
  }

  @Test
  void theWholeColumnShowsTheOrderOfDayAndMonth() throws IOException {
    String rows = ",03/02/2025,1Y,100,0.2\n,%s/02/2025,1Y,100,0.2\n";

    assertThat(split(HEADER + rows.formatted("13"), UTF_8, false))
        .extracting(Part::date)
        .containsExactly(LocalDate.of(2025, 2, 3), LocalDate.of(2025, 2, 13));
    assertThat(split(HEADER + rows.formatted("04"), UTF_8, false))
        .extracting(Part::order)
        .containsOnly(Dates.Order.AUTO);
  }

  @Test
  void rowsWithNoDateAreRefusedUnlessMostLeaveItBlank() throws IOException {
    String rows = ",2025-03-03,1Y,100,0.2\n,%s,1Y,110,0.2\n,2025-03-04,1Y,120,0.2\n";
    for (String date : List.of("", "2025-13-45")) {
      List<Part> parts = split(HEADER + rows.formatted(date), UTF_8, false);
      assertThat(strikes(parts.get(0))).containsExactly("100");
      assertThatThrownBy(parts.get(2).chain()::get).hasMessageContaining("row 3");
    }

    String merged = HEADER + rows.formatted("") + ",,1Y,130,0.2\n,,1Y,140,0.2\n";
    assertThat(split(merged, UTF_8, false))
        .extracting(DaySplitTest::strikes)
        .containsExactly(List.of("100", "110"), List.of("120", "130", "140"));
  }

  @Test
  void aFoldersFileWithAFewStaleRowsIsOneChain() throws IOException {
    String text = HEADER + ",2025-03-03,1Y,90,0.2\n" + ",2025-03-04,1Y,100,0.2\n".repeat(9);

    assertThat(split(text, UTF_8, true)).hasSize(1);
    assertThat(split(text, UTF_8, false)).hasSize(2);
    assertThat(split(text.replace(",90,", ",100,"), UTF_8, true)).as("quoted twice").hasSize(2);
  }

  @Test
  void aFoldersFileThatIsDatedByItsLastTradesIsOneChain() throws IOException {
    String text =
        IntStream.range(0, 20)
            .mapToObj(row -> ",2025-03-0" + (3 + row % 3) + ",1Y," + (90 + row) + ",0.2\n")
            .collect(Collectors.joining("", HEADER, ""));

    assertThat(split(text, UTF_8, true)).hasSize(1);
  }
}
