package volxl.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainDecimalTest {
  @Test
  void givesTheBitsThatJavaDoes() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50_000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(22), 0, 10).forEach(text::append);
      text.insert(random.nextInt(text.length() + 1), random.nextInt(5) == 0 ? "" : ".");
      text.insert(0, random.nextBoolean() ? "-" : "");
      assertThat(Double.doubleToLongBits(PlainDecimal.valueOrNaN(text.toString())))
          .as(text.toString())
          .isEqualTo(Double.doubleToLongBits(Double.parseDouble(text.toString())));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-", ".", "-.", "1.2.3", "1e5", "+1", "1,5", " 1", "1-", "1d", "\u0663"})
  void leavesAnythingElseAlone(String text) {
    assertThat(PlainDecimal.valueOrNaN(text)).isNaN();
  }
}
