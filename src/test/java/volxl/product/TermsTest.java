package volxl.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.market.Expiry;
import volxl.surface.ForwardCurve;

class TermsTest {
  private static final ForwardCurve FORWARDS =
      new ForwardCurve(LocalDate.of(2025, 1, 1), List.of(new Expiry(1, null, 4000, 1)));

  private static Payoff payoff(Product product, String terms) {
    return product.payoff(Options.parse(terms), FORWARDS, null);
  }

  @Test
  void fixingsAreACountOrTimesInAnyForm() {
    assertThat(payoff(Product.VARIANCE_SWAP, "expiry=1Y; fixings=4").times())
        .containsExactly(0.25, 0.5, 0.75, 1.0);
    assertThat(payoff(Product.VARIANCE_SWAP, "fixings=0.1, 73D, 2025-05-27, 46023").times())
        .containsExactly(0.1, 0.2, 0.4, 1.0);
    assertThat(payoff(Product.ASIAN, "expiry=2; fixings=46023; strike=4000").times())
        .containsExactly(1.0, 2.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EUROPEAN | strike=4000 | terms: expiry | missing
          EUROPEAN | expiry=1; strike=4000; barrier=5000 | barrier | expiry, strike, type
          EUROPEAN | expiry=-1; strike=4000 | terms: expiry | positive
          EUROPEAN | expiry=1; strike=1.05 | terms: strike | looks like a ratio
          EUROPEAN | expiry=1; strike=4,000 | terms: strike | must be a number
          EUROPEAN | expiry=1; strike=4000; type=straddle | terms: type | call or put
          FORWARD_START | start=1; expiry=1; strike=1 | terms: start | before the expiry
          FORWARD_START | start=0.5; expiry=1; strike=100 | terms: strike | ratio
          ASIAN | expiry=1; fixings=0; strike=4000 | terms: fixings | from 1 to 2600
          ASIAN | expiry=1; fixings=1e9; strike=4000 | terms: fixings | from 1 to 2600
          ASIAN | expiry=1; fixings=12.5; strike=4000 | terms: fixings | whole number
          ASIAN | expiry=1; fixings=0.5, 0.25; strike=4000 | terms: fixings | rising
          ASIAN | expiry=1; fixings=6M, 2Y; strike=4000 | terms: fixings | beyond the expiry
          ASIAN | fixings=2024-12-01, 2025-06-02; strike=4000 | closes | 2024-12-01
          BARRIER | expiry=1; fixings=9; strike=4000; barrier=4400 | terms: knock | missing
          BARRIER | expiry=1; fixings=9; strike=4000; barrier=4400; knock=out | terms: knock | up-out
          BARRIER | expiry=1; fixings=9; strike=4000; barrier=3900; knock=up-out | terms: barrier | above
          BARRIER | expiry=1; fixings=9; strike=4000; barrier=4000; knock=down-in | terms: barrier | below
          BARRIER | expiry=1; fixings=9; strike=4000; barrier=0.8; knock=down-in | terms: barrier | ratio
          CLIQUET | expiry=1; fixings=9; local_cap=2 | terms: local_cap | percentage
          CLIQUET | expiry=1; fixings=9; global_cap=0; global_floor=0.1 | terms: global_floor | above
          AUTOCALL | expiry=1; fixings=4; trigger=4000; coupon=0.02; barrier=0.7 | terms: trigger | ratio
          AUTOCALL | expiry=1; fixings=4; trigger=1; coupon=2; barrier=0.7 | terms: coupon | percentage
          AUTOCALL | expiry=1; fixings=4; trigger=1; coupon=0.02; barrier=1.1 | terms: barrier | trigger
          VARIANCE_OPTION | expiry=1; fixings=9; strike=20 | terms: strike | percentage
          """)
  void termsThatMakeNoSenseAreRefusedByName(
      Product product, String terms, String name, String cause) {
    assertThatThrownBy(() -> payoff(product, terms))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, cause);
  }
}
