package volxl.portable;

import static org.assertj.core.api.Assertions.assertThat;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.column;
import static volxl.testing.Worksheet.error;
import static volxl.testing.Worksheet.row;
import static volxl.testing.Worksheet.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import volxl.functions.CellError;
import volxl.testing.Chains;

class MarksCellsTest {
  private static final String SURFACE = Chains.sampleSurface();
  private static final List<String> CELLS = cells(SURFACE);

  private static List<String> cells(String handle) {
    return Arrays.stream(call("VOL_TABLE", handle, "portable"))
        .map(row -> (String) row[0])
        .toList();
  }

  private static CellError refusal(Consumer<List<String>> edit) {
    List<String> cells = new ArrayList<>(CELLS);
    edit.accept(cells);
    return error("VOL_LOAD", (Object) column(cells.toArray()));
  }

  @Test
  void theCellsAreTextThatASheetLeavesAlone() {
    assertThat(CELLS).hasSizeBetween(3, 20);
    assertThat(CELLS.get(0)).startsWith("VolXL marks ");
    assertThat(CELLS.subList(1, CELLS.size()))
        .allMatch(cell -> cell.matches("VolXL1:[A-Za-z0-9+/=:]+") && cell.length() <= 8192);
  }

  @Test
  void blanksAroundThemAndTheirLayoutDoNotMatter() {
    String loaded = text("VOL_LOAD", (Object) column(CELLS.toArray()));
    Object[][] padded = new Object[CELLS.size() + 5][3];
    for (int row = 0; row < CELLS.size(); row++) {
      padded[row + 2] = new Object[] {"", "\u00A0 " + CELLS.get(row) + " \r\n", null};
    }

    assertThat(
            List.of(
                text("VOL_LOAD", (Object) padded),
                text("VOL_LOAD", (Object) row(CELLS.toArray())),
                text("VOL_LOAD", (Object) column(CELLS.stream().skip(1).toArray())),
                text("VOL_LOAD", (Object) call("VOL_TABLE", SURFACE, "portable", 100.0, 2.0))))
        .containsOnly(loaded);
    assertThat(cells(loaded)).isEqualTo(CELLS);
  }

  @Test
  void aSmallSurfaceIsOneCell() {
    String given = SampleMarks.HANDLES.get("given").get();

    assertThat(Marks.of("loaded", text("VOL_LOAD", cells(given).get(1))))
        .isEqualTo(Marks.of("given", given));
  }

  @Test
  void cellsThatAreNotWholeAreRefusedByName() {
    List<String> other = cells(text("VOL_BUMP", SURFACE, "vol=0.01"));

    assertThat(refusal(cells -> cells.remove(2))).hasMessageContaining("missing part 2 of");
    assertThat(refusal(cells -> Collections.swap(cells, 1, 2)))
        .hasMessageContaining("part 2 stands before part 1");
    assertThat(refusal(cells -> cells.add(cells.get(1)))).hasMessageContaining("part 1 twice");
    assertThat(refusal(cells -> cells.set(1, other.get(1))))
        .hasMessageContaining("mixes two surfaces");
    assertThat(refusal(cells -> cells.set(1, cells.get(1).substring(0, 255))))
        .hasMessageContaining("part 1, in row 2, was cut short or edited");
    assertThat(refusal(cells -> cells.set(0, "VolXL marks of XYZ")))
        .hasMessageContaining("title of other marks");
    assertThat(refusal(cells -> cells.add("checked"))).hasMessageContaining("\"checked\"");
    assertThat(refusal(cells -> cells.replaceAll(cell -> cell.replace("VolXL1", "VolXL2"))))
        .hasMessageContaining("later version 2");
    assertThat(error("VOL_LOAD", CELLS.get(0))).hasMessageContaining("has no parts");
    assertThat(error("VOL_LOAD", CELLS.get(1))).hasMessageContaining("missing part");
    assertThat(error("VOL_LOAD", (Object) call("VOL_TABLE", SURFACE, "portable", 2.0)))
        .hasMessageContaining("enlarge this formula");
  }
}
