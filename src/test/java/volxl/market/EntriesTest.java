package volxl.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import volxl.core.InputException;

/** What the library's types do with a caller's mistakes. */
class EntriesTest {
  private static final Expiry YEAR = new Expiry(1, null, 100, 1);
  private static final Smile SMILE =
      new Smile(
          YEAR,
          List.of(new Quote(110, 0.1, 0.1), new Quote(120, 0.1, 0.1), new Quote(100, 0.3, 0.3)));

  private static void assertRefused(String name, ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(name);
  }

  @Test
  void quotesInAnyOrderMakeTheSameSmile() {
    assertThat(SMILE.atTheMoneyVol()).isEqualTo(0.3);
  }

  @Test
  void badInputIsRefusedByName() {
    OptionChain chain = OptionChain.of(null, List.of(SMILE));
    StockTerms terms = new StockTerms(true, List.of(), 0);

    assertRefused("quotes", () -> new Smile(YEAR, List.of()).atTheMoneyVol());
    assertRefused("count", () -> SMILE.spread(-1));
    assertRefused("days", () -> CboeIndex.of(chain, 0));
    assertRefused("days", () -> CboeIndex.warning(List.of(), -30));
    assertRefused("variance", () -> new CboeVariance(1, null, 100, -0.04));
    assertRefused("years", () -> terms.after(-1));
    assertRefused(
        "spot",
        () ->
            new OptionChain(
                null, chain.smiles(), List.of(), List.of(), List.of(), List.of(), 0, null, terms));
  }
}
