package volxl.workbook.template;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LiveBookTest {
  @Test
  void onlyCallsGetThePrefixAndTextStaysAsItIs() {
    assertThat(LiveBook.withPrefixes("IF(A1,\"$1 \"\"=VOL_ERRORS()\"\"\",VOL_GET(B1,\"h\"))"))
        .isEqualTo("IF(A1,\"$1 \"\"=VOL_ERRORS()\"\"\",_xll.VOL_GET(B1,\"h\"))");
  }
}
