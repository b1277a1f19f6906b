package volxl.portable;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static volxl.testing.Worksheet.error;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.engine.RecordJson;
import volxl.surface.VolSurface;
import volxl.surface.bump.ScaledModel;

class MarksFileTest {
  private final String file = Files.readString(MarksFixtures.file("warned"));

  MarksFileTest() throws IOException {}

  private static MarksFile read(String text) throws IOException {
    return MarksFile.read(text.getBytes(UTF_8));
  }

  @Test
  void theHeadSaysWhatItIs() {
    String text = new String(MarksFile.write("market", SampleMarks.marks("market")), UTF_8);

    assertThat(text.lines().limit(5))
        .containsExactly(
            "{",
            "  \"format\": \"VolXL marks\",",
            "  \"version\": 1,",
            "  \"underlying\": \"SPX, ABC\",",
            "  \"valuation\": \"2025-03-14 11:30 America/New_York, 2025-03-14\",");
    assertThat(file.lines().skip(6).findFirst().orElseThrow()).contains("\"message\":");
  }

  @Test
  void layoutAndEncodingAreNoEdit() throws IOException {
    MarksFile original = read(file);
    String spread =
        new GsonBuilder().setPrettyPrinting().create().toJson(JsonParser.parseString(file));

    assertThat(
            List.of(
                read(file.replace("\n", "\r\n")),
                read("\uFEFF \t" + file.replace("\n", "") + "\n\n"),
                read(spread),
                read(file.replace("\"version\": 1", "\"version\": 10e-1")),
                MarksFile.read(file.getBytes(UTF_16)),
                MarksFile.read(("\uFEFF" + file).getBytes(UTF_16LE))))
        .containsOnly(original);
  }

  @Test
  void aFileCutAnywhereIsRefused() {
    for (int length = 30; length < file.strip().length(); length += length < 900 ? 1 : 17) {
      String cut = file.substring(0, length);
      assertThatIOException().isThrownBy(() -> read(cut)).withMessageContaining("cut short");
    }
    assertThatIOException().isThrownBy(() -> read("")).withMessage("is empty");
  }

  @Test
  void noChangedCharacterChangesTheMarks() throws IOException {
    Marks original = read(file).marks();
    Random random = new Random(7);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      char[] edited = file.toCharArray();
      edited[random.nextInt(edited.length)] = (char) (' ' + random.nextInt(95));
      try {
        assertThat(read(new String(edited)).marks()).isEqualTo(original);
      } catch (IOException refusal) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(380);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2025-03-14   | 2025-03-17           | checksum does not match
          "version": 1 | "version": 2         | format version 2, and this VolXL reads version 1
          "version": 1 | "version": NaN       | not valid JSON at line 3
          "checksum"   | "sum"                | checksum does not match
          "underlying" | "valuation": "", "underlying" | checksum does not match
          VolXL marks  | marks                | is not a marks file
          """)
  void anEditIsRefusedWithItsCause(String from, String to, String cause) {
    assertThatIOException()
        .isThrownBy(() -> read(file.replaceFirst(from, to)))
        .withMessageContaining(cause);
  }

  /** What a later release may write under a sound checksum must not be passed over. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "EssviSlices" | "NewSlices"                   | the type "NewSlices", which this VolXL does not know
          "EssviSlices" | "java.lang.Thread"            | the type "java.lang.Thread"
          "VolSurface"  | "volxl.engine.Draws"          | the type "volxl.engine.Draws"
          "jumps"       | "twist": 0.1, "jumps"         | "twist" = "0.1", which
          "kind":"\\w+" | "kind":"NEW_KIND"             | "kind" = "NEW_KIND"
          "forward":1   | "forward":-1                  | does not hold a sound surface: forward
          "contents".*  | "contents": null              | does not hold a sound surface
          """)
  void whatThisReleaseDoesNotKnowIsRefused(String from, String to, String cause)
      throws IOException {
    String edited = file.replaceFirst(from, to);
    String checksum = Checksum.of(new JsonReader(new StringReader(edited)));

    assertThatIOException()
        .isThrownBy(() -> read(edited.replaceFirst("\\p{XDigit}{64}", checksum)))
        .withMessageContaining(cause);
  }

  /** From Python's hashlib, on the bytes that docs/marks-file.md defines. */
  @Test
  void theChecksumIsAsDocumented() throws IOException {
    String json = "{\"checksum\":\"x\",\"é\":[1.5,true,false,null]}";

    assertThat(Checksum.of(new JsonReader(new StringReader(json))))
        .isEqualTo("4f9bbec52a4b0e36a2e6d74881e8a6f4beb8a4337648259f2dc3b3aebf30772c");
  }

  record Odd(double nan, Double high, List<Double> rest) {}

  @Test
  void numbersThatJsonLacksAreText() {
    Odd odd =
        new Odd(
            Double.NaN,
            Double.POSITIVE_INFINITY,
            List.of(Double.NEGATIVE_INFINITY, -0.0, Double.MIN_VALUE));

    String json = RecordJson.tree(odd).toString();

    assertThat(json)
        .isEqualTo(
            "{\"nan\":\"NaN\",\"high\":\"Infinity\",\"rest\":[\"-Infinity\",-0.0,4.9E-324]}");
    assertThat(RecordJson.readListed((JsonObject) JsonParser.parseString(json), Odd.class))
        .isEqualTo(odd);
  }

  @Test
  void whatCouldNotBeReadIsNotWritten() {
    VolSurface deep = SampleMarks.marks("given").surfaces().get(0);
    for (int layer = 0; layer < 130; layer++) {
      deep = ScaledModel.of(deep, 1);
    }
    Marks marks = new Marks(deep, List.of());

    assertThatThrownBy(() -> MarksFile.write("handle", marks))
        .hasMessageContaining("too many marks and bumps");
  }

  @Test
  void aPathThatIsNoMarksFileIsRefused(@TempDir Path folder) throws IOException {
    Path large = folder.resolve("large.json");
    try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
      sparse.setLength(MarksFile.MAX_BYTES + 1L);
    }

    assertThat(error("VOL_LOAD", large.toString())).hasMessageContaining("limit of 32 MB");
    assertThat(error("VOL_LOAD", folder.toString())).hasMessageContaining("is not a file");
    assertThat(error("VOL_LOAD", "none.json")).hasMessageContaining("no such file");
    assertThat(error("VOL_LOAD", "pom.xml")).hasMessageContaining("is not a marks file");
    assertThat(error("VOL_LOAD", "spline:0123456789abcdef")).hasMessageContaining("is a handle");
  }
}
