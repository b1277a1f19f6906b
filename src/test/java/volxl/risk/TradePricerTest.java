package volxl.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Workers;
import volxl.market.Expiry;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.PathModel;
import volxl.numerics.Black;
import volxl.numerics.Normal;
import volxl.numerics.OptionType;
import volxl.product.European;
import volxl.product.PastCloses;
import volxl.product.Product;
import volxl.product.Trade;
import volxl.risk.TradePricer.Price;
import volxl.rough.RoughParameters;
import volxl.rough.bergomi.paths.RoughModel;
import volxl.surface.ForwardCurve;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/** Trades on a flat vol, where Black's formulas and their reflections give the values. */
class TradePricerTest {
  private static final LocalDate TODAY = LocalDate.of(2025, 6, 12);
  private static final double VOL = 0.2;
  private static final double RATE = 0.04;
  private static final String FEW = "paths=8192; steps=16";
  private static final String NOTE =
      "expiry=1; fixings=4; trigger=1; barrier=0.7; coupon_barrier=0.8; memory=yes";
  private static final VolSurface FLAT = flat(0);

  /** The spot is 100, and the forward grows at the rate. */
  private static VolSurface flat(double untilClose) {
    ForwardCurve forwards =
        new ForwardCurve(
            TODAY,
            Stream.of(1.0, 3.0)
                .map(t -> new Expiry(t, null, 100 * Math.exp(RATE * t), Math.exp(-RATE * t)))
                .toList(),
            untilClose,
            100.0,
            null);
    return new VolSurface("flat", rough(forwards, 0).market().model(), forwards, null, List.of());
  }

  private static PathModel rough(ForwardCurve forwards, double eta) {
    return new RoughModel(
        new RoughParameters(0.3, eta, -0.5),
        StepVarianceCurve.flat(VOL * VOL),
        forwards,
        List.of());
  }

  private static TradePricer pricer(VolSurface surface, String options) {
    return new TradePricer(
        new LocalVolModel(surface.model(), surface.forwards()),
        Options.parse(options),
        Workers.SERIAL);
  }

  private static Price price(TradePricer pricer, Product product, String terms) {
    return pricer.price(pricer.read(product, Options.parse(terms), PastCloses.NONE));
  }

  private static VolSurface bumped(double spot, long days) {
    return new Bump(spot, 0, 0, days, Bump.Sticky.STRIKE).marks(FLAT);
  }

  private static double call(double spot, double strike, double t) {
    return Math.exp(-RATE * t)
        * Black.price(spot * Math.exp(RATE * t), strike, t, VOL, OptionType.CALL);
  }

  private static void assertNear(Price price, double expected, double slack) {
    assertThat(price.value())
        .isCloseTo(expected, within(4 * price.standardError() + price.bias() + slack));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", FEW})
  void aContinuousBarrierWithARebateHasItsReflectedValue(String options) {
    double drift = RATE - VOL * VOL / 2;
    double reflection = Math.pow(0.9, 2 * drift / (VOL * VOL));
    double touch =
        Normal.cdf((Math.log(0.9) - drift) / VOL)
            + reflection * Normal.cdf((Math.log(0.9) + drift) / VOL);
    double knockedIn = reflection * call(81, 100, 1);
    String terms = "expiry=1; fixings=continuous; strike=100; barrier=90; rebate=2; knock=";
    TradePricer pricer = pricer(FLAT, options);
    assertNear(
        price(pricer, Product.BARRIER, terms + "down-in"),
        knockedIn + 2 * Math.exp(-RATE) * (1 - touch),
        1e-4);
    assertNear(
        price(pricer, Product.BARRIER, terms + "down-out"),
        call(100, 100, 1) - knockedIn + 2 * Math.exp(-RATE) * touch,
        1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", FEW})
  void aNoteThatCannotBeCalledEarlyIsABondAndDigitals(String options) {
    DoubleUnaryOperator digital =
        t ->
            Math.exp(-RATE * t)
                * Normal.cdf(
                    (Math.log(1 / 0.9) + (RATE - VOL * VOL / 2) * t) / (VOL * Math.sqrt(t)));
    TradePricer pricer = pricer(FLAT, options);
    assertNear(
        price(pricer, Product.DIGITAL, "expiry=1; strike=90"), digital.applyAsDouble(1), 1e-5);
    assertNear(
        price(
            pricer,
            Product.AUTOCALL,
            "expiry=1; fixings=4; trigger=1; first_call=4; barrier=0; coupon_barrier=0.9; coupon=0.05"),
        Math.exp(-RATE) + 0.05 * DoubleStream.of(0.25, 0.5, 0.75, 1).map(digital).sum(),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", FEW})
  void aSwapThatStartsLaterCountsOnlyItsOwnReturns(String options) {
    double variance = VOL * VOL + Math.pow(RATE - VOL * VOL / 2, 2) / 12;
    assertNear(
        price(
            pricer(FLAT, options),
            Product.VARIANCE_SWAP,
            "start=0.5; expiry=1; fixings=6; strike=0.18"),
        Math.exp(-RATE) * 100 * (variance - 0.0324) / 0.36,
        1e-3);
  }

  @Test
  void aNoteThatStartsLaterIsTodaysDiscounted() {
    double today = price(pricer(FLAT, ""), Product.AUTOCALL, NOTE + "; coupon=0.02").value();
    String later = NOTE.replace("expiry=1", "start=0.5; expiry=1.5; coupon=0.02");
    assertNear(
        price(pricer(bumped(-0.2, 0), FEW), Product.AUTOCALL, later),
        Math.exp(-RATE / 2) * today,
        1e-4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBumpMovesNoContract(boolean rough) {
    VolSurface fallen = bumped(-0.2, 0);
    TradePricer pricer =
        rough
            ? new TradePricer(rough(fallen.forwards(), 0.001), Options.parse(FEW), Workers.SERIAL)
            : pricer(fallen, FEW);
    double struckAt100 = call(80, 100, 1);
    assertNear(price(pricer, Product.EUROPEAN, "expiry=1; strike=100%S"), struckAt100, 1e-3);
    assertNear(
        price(pricer, Product.FORWARD_START, "start=0; expiry=1; strike=1"),
        struckAt100 / 100,
        1e-5);
    assertNear(
        price(pricer, Product.CLIQUET, "expiry=1; fixings=1; local_floor=0"),
        struckAt100 / 100,
        1e-5);
    String barrier = "expiry=1; fixings=continuous; strike=100; barrier=90; rebate=1; knock=";
    assertNear(price(pricer, Product.BARRIER, barrier + "down-in"), struckAt100, 1e-3);
    assertNear(price(pricer, Product.BARRIER, barrier + "down-out"), Math.exp(-RATE), 1e-12);
    double mean = Math.log(0.8) + RATE - VOL * VOL / 2;
    assertNear(
        price(pricer, Product.VARIANCE_SWAP, "expiry=1; fixings=1"), Math.hypot(mean, VOL), 1e-4);
  }

  @Test
  void aNamedStrikeIsFoundBeforeTheShockAndYearsCountFromTheScenariosDay() {
    VolSurface twice = new Bump(0, 0.1, 0, 20, Bump.Sticky.STRIKE).marks(bumped(-0.2, 53));
    TradePricer pricer = pricer(twice, "");
    Function<String, European> option =
        terms ->
            (European)
                pricer.read(Product.EUROPEAN, Options.parse(terms), PastCloses.NONE).payoff();
    European byYears = option.apply("expiry=1; strike=50DC");
    assertThat(byYears.expiry()).isEqualTo(1);
    assertThat(byYears.strike())
        .isCloseTo(100 * Math.exp(1.2 * RATE + VOL * VOL / 2), within(1e-6));
    European byDate = option.apply("expiry=2026-06-12; strike=ATM");
    assertThat(byDate.expiry()).isCloseTo(0.8, within(1e-12));
    assertThat(byDate.strike()).isCloseTo(100 * Math.exp(RATE), within(1e-9));
  }

  private static PastCloses closes() {
    Table.Builder table = Table.withHeaders("date", "close");
    for (int ago = 1; ago <= 60; ago++) {
      table.row(TODAY.minusDays(ago), 100 + ago / 12.0 + Math.sin(ago));
    }
    return PastCloses.read(table.build());
  }

  /** Each began eight weeks ago, and fixes today. */
  private static Trade live(TradePricer pricer, Product product, String terms) {
    return pricer.read(
        product, Options.parse("start=2025-04-17; expiry=2025-09-04; " + terms), closes());
  }

  static Stream<List<String>> liveTrades() {
    return Stream.of(
        List.of("european", "strike=100"),
        List.of("digital", "strike=103"),
        List.of("forward-start", "strike=0.95"),
        List.of("asian", "fixings=weekly; strike=100"),
        List.of("barrier", "fixings=weekly; strike=100; barrier=92; knock=down-out; rebate=1"),
        List.of("barrier", "fixings=continuous; strike=100; barrier=112; knock=up-in"),
        List.of("cliquet", "fixings=weekly; local_cap=0.02; local_floor=-0.01"),
        List.of(
            "autocall",
            "fixings=weekly; trigger=1.05; coupon=0.01; coupon_barrier=0.9; memory=yes; barrier=0.85"),
        List.of("variance-swap", "fixings=weekly; strike=0.2; annualise=52"),
        List.of("volatility-swap", "fixings=weekly; strike=0.15; cap=1.5"),
        List.of("variance-option", "fixings=weekly; strike=0.15"));
  }

  @ParameterizedTest
  @MethodSource("liveTrades")
  void aValueIsContinuousAcrossAFixingButForTheCashPaid(List<String> sheet) {
    Product product = Text.choice("product", sheet.get(0), Product.class);
    double minute = 1.0 / (365 * 24 * 60);
    String options =
        product == Product.ASIAN
                || product == Product.CLIQUET
                || sheet.get(0).matches("vol.*|.*option")
            ? FEW
            : "";
    TradePricer before = pricer(flat(minute), options);
    TradePricer after = pricer(FLAT, options);
    Trade trade = live(before, product, sheet.get(1));
    Price open = before.price(trade);
    Price closed = after.price(live(after, product, sheet.get(1)));
    double paid = trade.until(FLAT.forwards(), minute, closes()).paid();
    assertThat(paid).isCloseTo(product == Product.AUTOCALL ? 0.01 : 0, within(1e-15));
    assertNear(
        open,
        closed.value() + paid,
        4 * closed.standardError() + closed.bias() + 3e-4 * Math.abs(closed.value()));
  }

  @ParameterizedTest
  @MethodSource("liveTrades")
  void aDayAlongTheForwardCostsTheThetaAndEarnsTheInterest(List<String> sheet) {
    Product product = Text.choice("product", sheet.get(0), Product.class);
    String options =
        product == Product.ASIAN
                || product == Product.CLIQUET
                || sheet.get(0).matches("vol.*|.*option")
            ? "paths=32768; steps=16"
            : "";
    TradePricer today = pricer(FLAT, options);
    TradePricer tomorrow = pricer(bumped(0, 1), options);
    Trade trade = live(today, product, sheet.get(1));
    Price now = today.price(trade);
    Price later = tomorrow.price(live(tomorrow, product, sheet.get(1)));
    TradePricer.Greeks greeks = today.greeks(trade);
    double theta = greeks.values().theta() / 365;
    double noise = 3 * (now.standardError() + greeks.standardErrors().theta() / 365) + now.bias();
    assertThat(later.value() - now.value() * Math.exp(RATE / 365))
        .isCloseTo(theta, within(0.04 * Math.abs(theta) + noise));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AUTOCALL | expiry=1; fixings=4; trigger=1; barrier=0.7 | coupon | 0.0234 | ''
          AUTOCALL | expiry=1; fixings=4; trigger=1; barrier=0.7 | coupon | 0.0234 | paths=4096; steps=8
          AUTOCALL | expiry=1; fixings=2; trigger=1; barrier=0.7 | coupon | 0.0234 | method=simulation; tolerance=0.001
          AUTOCALL | expiry=1; fixings=4; trigger=0.97; coupon=0.02 | barrier | 0.83 | ''
          BARRIER | expiry=1; fixings=4; strike=100; knock=up-out | barrier | 131 | ''
          BARRIER | expiry=1; fixings=4; strike=100; knock=up-out; barrier=120 | rebate | 1.7 | paths=4096; steps=8
          ASIAN | expiry=1; fixings=4 | strike | 93.5 | paths=4096; steps=8
          CLIQUET | expiry=1; fixings=4; local_floor=0.004 | local_cap | 0.007 | paths=4096; steps=8
          VARIANCE_SWAP | expiry=1; fixings=4; cap=1.5 | strike | 0.21 | paths=4096; steps=8
          """)
  void solvingGivesBackTheTermThatMadeThePrice(
      Product product, String terms, String unknown, double value, String options) {
    TradePricer pricer = pricer(FLAT, options);
    double price = price(pricer, product, terms + "; " + unknown + "=" + value).value();
    double solved = pricer.solve(product, Options.parse(terms), PastCloses.NONE, unknown, price);
    assertThat(solved)
        .isCloseTo(value, withinPercentage(unknown.matches("coupon|rebate") ? 1e-6 : 0.01));
  }

  @Test
  void aPriceThatNoValueOrSeveralGiveIsRefused() {
    TradePricer pricer = pricer(FLAT, "");
    Options note = Options.parse(NOTE);
    assertThatThrownBy(() -> pricer.solve(Product.AUTOCALL, note, PastCloses.NONE, "coupon", 0.5))
        .hasMessageContainingAll("price", "no solution", "coupon from 0 to 1");
    assertThatThrownBy(() -> pricer.solve(Product.AUTOCALL, note, PastCloses.NONE, "expiry", 1))
        .hasMessageContainingAll("unknown", "times");
    assertThatThrownBy(() -> pricer.solve(Product.AUTOCALL, note, PastCloses.NONE, "trigger", 1))
        .hasMessageContaining("terms: coupon");
    String snowball = "expiry=2; fixings=8; barrier=0; coupon=0.2";
    assertThatThrownBy(
            () ->
                pricer.solve(
                    Product.AUTOCALL, Options.parse(snowball), PastCloses.NONE, "trigger", 1.25))
        .hasMessageContainingAll("several solutions");
    double low =
        pricer.solve(
            Product.AUTOCALL,
            Options.parse(snowball + "; trigger=0.5"),
            PastCloses.NONE,
            "trigger",
            1.25);
    assertThat(price(pricer, Product.AUTOCALL, snowball + "; trigger=" + low).value())
        .isCloseTo(1.25, within(1e-6));
  }

  @Test
  void theGridIsTheDefaultUnlessTheOptionsSizeASimulation() {
    String digital = "expiry=1; strike=100";
    assertThat(price(pricer(FLAT, ""), Product.DIGITAL, digital).standardError()).isZero();
    assertThat(price(pricer(FLAT, FEW), Product.DIGITAL, digital).standardError()).isPositive();
    assertThat(price(pricer(FLAT, FEW + "; method=grid"), Product.DIGITAL, digital).standardError())
        .isZero();
    assertThatThrownBy(
            () -> price(pricer(FLAT, "method=grid"), Product.ASIAN, digital + "; fixings=4"))
        .hasMessageContainingAll("method", "cannot value");
    assertThatThrownBy(
            () -> price(pricer(FLAT, "method=grid; tolerance=1e-12"), Product.DIGITAL, digital))
        .hasMessageContainingAll("tolerance", "grid");
    assertThatThrownBy(
            () ->
                new TradePricer(
                    rough(FLAT.forwards(), 1), Options.parse("method=grid"), Workers.SERIAL))
        .hasMessageContaining("local vol");
  }
}
