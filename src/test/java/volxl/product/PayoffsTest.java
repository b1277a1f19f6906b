package volxl.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static volxl.numerics.OptionType.CALL;
import static volxl.numerics.OptionType.PUT;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.surface.ForwardCurve;

class PayoffsTest {
  private static final List<Double> FIXINGS = List.of(0.25, 0.5, 0.75, 1.0);
  private static final European OPTION = Payoffs.european(1, 95, PUT);
  private static final double NO_CAP = Double.POSITIVE_INFINITY;

  private static Payoff read(Product product, String terms) {
    String life =
        product.has("fixings") && !terms.contains("fixings")
            ? "expiry=1; fixings=4; "
            : "expiry=1; ";
    return product.payoff(Options.parse(life + terms), ForwardCurve.flat(100), null);
  }

  @Test
  void eachFactoryGivesWhatItsTermSheetDoes() {
    assertThat(OPTION).isEqualTo(read(Product.EUROPEAN, "strike=95; type=put"));
    assertThat(Payoffs.digital(1, 100, PUT))
        .isEqualTo(read(Product.DIGITAL, "strike=100; type=put"));
    assertThat(Payoffs.asian(FIXINGS, 95, CALL)).isEqualTo(read(Product.ASIAN, "strike=95"));
    String barrier = "strike=95; type=put; knock=down-in; barrier=80; rebate=1";
    assertThat(Payoffs.barrier(OPTION, FIXINGS, 100, Knock.DOWN_IN, 80, 1))
        .isEqualTo(read(Product.BARRIER, barrier));
    assertThat(Payoffs.barrier(OPTION, List.of(), 100, Knock.DOWN_IN, 80, 1))
        .isEqualTo(read(Product.BARRIER, barrier + "; fixings=continuous"));
    assertThat(Payoffs.cliquet(FIXINGS, 100, new Bounds(-0.01, 0.02), Bounds.NONE))
        .isEqualTo(read(Product.CLIQUET, "local_floor=-0.01; local_cap=0.02"));
    assertThat(
            Payoffs.autocall(
                FIXINGS, 100, List.of(1.0, 0.9), Coupons.conditional(0.02, 0.8, true), 0.7))
        .isEqualTo(
            read(
                Product.AUTOCALL,
                "trigger=1, 0.9; first_call=3; coupon=0.02; coupon_barrier=0.8; memory=yes; barrier=0.7"));
    assertThat(
            Payoffs.autocall(FIXINGS, 100, Collections.nCopies(4, 1.0), Coupons.atCall(0.02), 0.7))
        .isEqualTo(read(Product.AUTOCALL, "trigger=1; coupon=0.02; barrier=0.7"));
    assertThat(Payoffs.varianceSwap(FIXINGS, 100)).isEqualTo(read(Product.VARIANCE_SWAP, ""));
    assertThat(Payoffs.varianceSwap(FIXINGS, 100, 0.2, 2.5))
        .isEqualTo(read(Product.VARIANCE_SWAP, "strike=0.2; cap=2.5"));
    assertThat(Payoffs.volatilitySwap(FIXINGS, 100)).isEqualTo(read(Product.VOLATILITY_SWAP, ""));
    assertThat(Payoffs.volatilitySwap(FIXINGS, 100, 0.2, NO_CAP))
        .isEqualTo(read(Product.VOLATILITY_SWAP, "strike=0.2"));
    assertThat(Payoffs.varianceOption(FIXINGS, 100, 0.2, CALL))
        .isEqualTo(read(Product.VARIANCE_OPTION, "strike=0.2"));
    assertThat(
            Payoffs.forwardStart(0.5, 1, 1.1, CALL)
                .value(new KnownPath(100, List.of(80.0, 96.0), 0)))
        .isCloseTo(0.1, within(1e-14));
  }

  @Test
  void badArgumentsAreRefusedByName() {
    Map<String, Runnable> calls =
        Map.of(
            "strike", () -> Payoffs.european(1, -5, CALL),
            "expiry", () -> Payoffs.digital(Double.NaN, 100, CALL),
            "start", () -> Payoffs.forwardStart(1, 1, 1, CALL),
            "fixings", () -> Payoffs.asian(List.of(0.5, 0.25, 1.0), 100, CALL),
            "barrier", () -> Payoffs.barrier(OPTION, FIXINGS, 100, Knock.UP_OUT, 90, 0),
            "initial", () -> Payoffs.varianceSwap(FIXINGS, 0),
            "trigger", () -> Payoffs.autocall(FIXINGS, 100, List.of(), Coupons.atCall(0), 0.7),
            "floor", () -> Payoffs.cliquet(FIXINGS, 100, new Bounds(0.1, 0), Bounds.NONE));
    calls.forEach(
        (name, call) ->
            assertThatThrownBy(call::run)
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(name));
  }
}
