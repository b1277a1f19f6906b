package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.error;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelpFunctionsTest {
  private static List<Object> found(Object... words) {
    return Arrays.stream(call("VOL_HELP", words)).skip(1).map(row -> row[0]).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "delta, VOL_GREEKS",
    "delta, VOL_BOOK",
    "hedge, VOL_BOOK",
    "Greeks, VOL_GREEKS",
    "P&L, VOL_PROFIT",
    "pnl explain, VOL_EXPLAIN",
    "barrier, EXOTIC_PRICE",
    "dividends, VOL_QUOTES",
    "variance swap, VOL_VARSWAP",
    "how do I save my marks?, VOL_LOAD",
    "save, VOL_TABLE",
    "spot_delta, VOL_BOOK",
    "implied volatility, VOL_IV",
    "earnings, VOL_FIT",
    "autocall, EXOTIC_PRICE",
    "stress test, VOL_BUMP"
  })
  void whatATraderTypesIsAmongTheFirstThree(String words, String function) {
    assertThat(found(words).stream().limit(3)).contains(function);
  }

  @Test
  void aFunctionsOwnNameFindsItFirst() {
    for (WorksheetFunction function : FunctionCatalog.all()) {
      assertThat(FunctionSearch.find("words", function.name()).get(0)).isEqualTo(function);
    }
  }

  @Test
  void aRowHasTheSignatureAndTheExample() {
    WorksheetFunction iv = FunctionCatalog.find("VOL_IV").orElseThrow();

    assertThat(call("VOL_HELP", "=_xll.vol_iv(")[1])
        .containsExactly(
            "VOL_IV",
            "VOL_IV(surface, strike, expiry)",
            iv.annotation().description(),
            iv.example());
  }

  @Test
  void theWholeListRunsFromTheDesksFunctionsToThePapers() {
    assertThat(found())
        .hasSameSizeAs(FunctionCatalog.all())
        .startsWith("VOL_QUOTES", "VOL_FIT")
        .containsSubsequence("VOL_BOOK", "EXOTIC_PRICE", "BLACK_PRICE", "RBERGOMI_FIT", "SSVI_W");
  }

  @Test
  void wordsThatFindNothingAreRefused() {
    assertThat(error("VOL_HELP", "zebra").code()).isEqualTo(CellError.Code.NA);
    assertThat(error("VOL_HELP", "delta VOL_GTE")).hasMessageContaining("VOL_GTE");
    assertThat(error("VOL_HELP", "delta ".repeat(40))).hasMessageContaining("limit of 200");
  }
}
