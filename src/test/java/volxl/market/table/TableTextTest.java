package volxl.market.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.Options;
import volxl.core.Table;

class TableTextTest {
  @Test
  void aMarkdownFenceIsBlankLines() throws IOException {
    assertThat(DelimitedText.parse("```csv\nstrike,vol\n100,0.2\n```\n"))
        .isEqualTo(DelimitedText.parse("\nstrike,vol\n100,0.2\n"));
    String json = "[{\"strike\": 100, \"vol\": 0.2}]";
    assertThat(DelimitedText.parse("```json\r\n" + json + "\r\n```"))
        .isEqualTo(DelimitedText.parse(json));
  }

  @Test
  void aRowOfUnitsDoesNotHideTheHeaders() throws IOException {
    Table cells = DelimitedText.parse("expiry,bid,ask\ndate,points,points\n2026-03-18,19,20\n");
    HeadedTable table = new HeadedTable("futures", cells, Options.NONE);
    assertThat(table.numbers(Role.ASK)).contains(2);
    assertThat(table.rows()).containsExactly(2);
  }

  @Test
  void theSameTextFollowsTheMarkOfItsOwnColumn() throws IOException {
    Table cells = DelimitedText.parse("1.5;2,5;1e3\n1,234;1,234;N/A\n-.5;12:30;1.2.3\n");
    assertThat(Numbers.convert("cells", cells, Numbers.Mark.AUTO).toString())
        .isEqualTo("[[1.5, 2.5, 1000.0], [1234.0, 1.234, null], [-0.5, 12:30, 1.2.3]]");
  }

  /** A quotation mark anywhere sends the whole text to Commons CSV. */
  @ParameterizedTest
  @ValueSource(chars = {',', ';', '\t', ' '})
  void textWithNoQuotationMarksIsSplitAsTheParserSplitsIt(char separator) throws IOException {
    Random random = new Random(separator);
    String alphabet = "Aa" + "BB" + "12.é,,;;\t\t  \n\n\r";
    for (int trial = 0; trial < 2000; trial++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(40), 0, alphabet.length())
          .forEach(at -> text.append(alphabet.charAt(at)));
      text.append('z').append(List.of("", "\n", "\r\n").get(trial % 3));
      assertThat(CellSplitter.split("head\n" + text, separator))
          .as(text.toString())
          .isEqualTo(CellSplitter.split("\"head\"\n" + text, separator));
    }
  }

  @Test
  void cellsWithOneHashCodeStayApart() throws IOException {
    assertThat("Aa").hasSameHashCodeAs("BB");
    assertThat(CellSplitter.split("Aa,BB,Aa", ',')).hasToString("[[Aa, BB, Aa]]");
  }

  @Test
  void aReplacementCharacterIsUtf8AndAStrayByteIsWindows() throws IOException {
    assertThat(DelimitedText.decode("é \uFFFD".getBytes(UTF_8))).isEqualTo("é \uFFFD");
    assertThat(DelimitedText.decode(new byte[] {'5', ' ', (byte) 0x80})).isEqualTo("5 €");
  }
}
