package volxl.portable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static volxl.testing.Worksheet.column;
import static volxl.testing.Worksheet.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.engine.Engine;
import volxl.surface.VarianceModel;

/** Files that were written once open with the values that their surfaces then had. */
class MarksFixturesTest {
  static Set<String> names() {
    return SampleMarks.HANDLES.keySet();
  }

  @ParameterizedTest
  @MethodSource("names")
  void aSavedFileGivesItsRecordedValues(String name) throws IOException {
    String handle = text("VOL_LOAD", MarksFixtures.file(name).toString());
    List<String[]> rows =
        Files.readAllLines(MarksFixtures.VALUES).stream()
            .map(line -> line.split("\t", -1))
            .filter(row -> row[0].equals(name))
            .toList();

    assertThat(rows).isNotEmpty();
    for (String[] row : rows) {
      Object value = MarksFixtures.value(row[1], handle);
      if (value instanceof Double number) {
        // Exp and log differ a little between processors.
        assertThat(number).as(row[1]).isCloseTo(Double.valueOf(row[2]), withinPercentage(1e-7));
      } else {
        assertThat(value).as(row[1]).isEqualTo(row[2]);
      }
    }
  }

  @Test
  void savedCellsAreTheSameMarksAsTheirFile() throws IOException {
    Object[][] cells = column(Files.readAllLines(MarksFixtures.CELLS).toArray());

    assertThat(text("VOL_LOAD", (Object) cells))
        .isEqualTo(text("VOL_LOAD", MarksFixtures.file("live").toString()));
  }

  @Test
  void everyStoredModelIsInASampleAndInAFixture() throws IOException, ClassNotFoundException {
    List<String> models = new ArrayList<>();
    try (InputStream table = Engine.class.getResourceAsStream("stored-types.tsv")) {
      for (String line : new String(table.readAllBytes(), UTF_8).lines().toList()) {
        String[] names = line.split("\t", -1);
        if (!line.startsWith("#")
            && VarianceModel.class.isAssignableFrom(Class.forName(names[1]))) {
          models.add("{\"" + names[0] + "\":");
        }
      }
    }
    StringBuilder samples = new StringBuilder();
    StringBuilder fixtures = new StringBuilder();
    for (String name : names()) {
      samples.append(new String(MarksFile.write(name, SampleMarks.marks(name)), UTF_8));
      fixtures.append(Files.readString(MarksFixtures.file(name)));
    }

    assertThat(models).hasSizeGreaterThan(10);
    assertThat(models.stream().filter(model -> samples.indexOf(model) < 0))
        .as("models to add to SampleMarks")
        .isEmpty();
    assertThat(models.stream().filter(model -> fixtures.indexOf(model) < 0))
        .as("models with no fixture: run MarksFixtures")
        .isEmpty();
  }
}
