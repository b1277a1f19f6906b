package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import volxl.core.Reportable;
import volxl.engine.Engine;
import volxl.testing.Chains;
import volxl.testing.Worksheet;

class MarkFunctionsTest {
  private static final String SURFACE = Chains.sampleSurface();
  private static final Object[] HEADERS = {"Expiry", "Strike", "Vol", "Change", "Note"};

  private static Object[][] table(Object[]... rows) {
    return Stream.concat(Stream.<Object[]>of(HEADERS), Arrays.stream(rows))
        .map(row -> Arrays.copyOf(row, HEADERS.length))
        .toArray(Object[][]::new);
  }

  private static Object[] row(@Nullable Object... cells) {
    return cells;
  }

  private static double vol(String surface, Object strike, Object expiry) {
    return Worksheet.number("VOL_IV", surface, strike, expiry);
  }

  @Test
  void readsVolsAndChangesAndSkipsRowsWithNeither() {
    Object[][] marks =
        table(
            row("6M", "ATM", "17%"), row(), row("9M", "ATM"), row("1Y", 4500.0, "", 0.004, "why"));
    String marked = Worksheet.text("VOL_MARK", SURFACE, marks);

    assertThat(vol(marked, "ATM", "6M")).isCloseTo(0.17, within(1e-6));
    assertThat(vol(marked, 4500.0, "1Y") - vol(SURFACE, 4500.0, "1Y"))
        .isCloseTo(0.004, within(1e-6));
    assertThat(Worksheet.number("VOL_GET", marked, "marks")).isEqualTo(2);
    assertThat(Worksheet.call("VOL_TABLE", marked, "marks")[2]).contains(4500.0, "achieved", 5.0);
  }

  @Test
  void readsAFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("marks.csv");
    Files.writeString(file, "expiry,strike,change\n2026-12-18,90%,0.5%\n");
    String marked = Worksheet.text("VOL_MARK", SURFACE, file.toString());

    assertThat(vol(marked, "90%", "2026-12-18") - vol(SURFACE, "90%", "2026-12-18"))
        .isCloseTo(0.005, within(1e-6));
  }

  @Test
  void noMarksChangeNothing() {
    for (Object[][] marks :
        List.of(table(row(), row("1Y", "ATM")), new Object[3][3], new Object[1][1])) {
      String marked = Worksheet.text("VOL_MARK", SURFACE, marks);

      assertThat(vol(marked, 4000.0, 0.7)).isEqualTo(vol(SURFACE, 4000.0, 0.7));
      assertThat(Worksheet.call("VOL_TABLE", marked, "quotes"))
          .isDeepEqualTo(Worksheet.call("VOL_TABLE", SURFACE, "quotes"));
      assertThat(Worksheet.call("VOL_TABLE", marked, "marks")).hasNumberOfRows(1);
    }
  }

  private static String refusal(Object[][] marks) {
    return Worksheet.error("VOL_MARK", SURFACE, marks).toString();
  }

  @Test
  void refusesABadRowByItsNumber() {
    assertThat(refusal(table(row("1Y", "ATM", 18.0)))).contains("vol in row 2", "write 0.18");
    assertThat(refusal(table(row("1Y", "ATM", null, 2.0)))).contains("change in row 2", "0.02");
    assertThat(refusal(table(row("1Y", "ATM", null, -0.5)))).contains("row 2", "-0.005");
    assertThat(refusal(table(row("1Y", 0.9, 0.2)))).contains("strike in row 2", "typed 90%");
    assertThat(refusal(table(row("1Y", 90.0, 0.2)))).contains("row 2", "nowhere near");
    assertThat(refusal(table(row("2025-12-19", "ATM", 0.2)))).contains("row 2", "valuation date");
    assertThat(refusal(table(row("1Y", "ATM", 0.2, 0.01)))).contains("row 2", "both");
    assertThat(refusal(table(row("1Y", null, 0.2)))).contains("strike in row 2", "blank");
    assertThat(refusal(table(row("1Y", "ATM", 0.2), row(), row(1.0, "100%", 0.2))))
        .contains("row 4", "duplicate", "row 2");
    assertThat(refusal(new Object[][] {{"1Y", "ATM", 0.2}})).contains("headers");
    assertThat(
            refusal(
                table(Collections.nCopies(2001, row("1Y", "ATM", 0.2)).toArray(Object[][]::new))))
        .contains("limit of 2000");
  }

  @Test
  void anErrorValueIsNotABlank() {
    CellError broken = Worksheet.error("VOL_IV", SURFACE, -1.0, "1Y");

    assertThat(refusal(table(row("1Y", "ATM", broken)))).isEqualTo(broken.toString());
  }

  @Test
  void comesBackFromTheStore(@TempDir Path folder) {
    String marked =
        Worksheet.text("VOL_MARK", SURFACE, table(row("2M", "ATM", 0.4), row("1Y", "25DP", 0.2)));
    Reportable surface = Engine.shared().resolve("surface", marked);
    String handle = new Engine(folder, 1, 1 << 24).handleOf("marked", 1, List.of(), () -> surface);

    assertThat(new Engine(folder, 1, 1 << 24).resolve("surface", handle)).isEqualTo(surface);
  }
}
