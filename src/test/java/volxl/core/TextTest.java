package volxl.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({"-5%,-0.05", "' 2.5 % ',0.025", "0.2,0.2", "1e2%,1"})
  void aPercentIsAHundredth(String text, double value) {
    assertThat(Text.decimalOrPercent(text)).hasValue(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "%", "5%%", "%5", "1,5%", "NaN%"})
  void otherTextIsNoNumber(String text) {
    assertThat(Text.decimalOrPercent(text)).isEmpty();
  }
}
