package volxl.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.american.Dividend;
import volxl.core.Options;
import volxl.core.Workers;
import volxl.engine.Engine;
import volxl.montecarlo.LocalVolModel;
import volxl.numerics.OptionType;
import volxl.product.Payoff;
import volxl.product.Product;
import volxl.product.Valuer.Estimate;
import volxl.product.Valuer.Scenario;
import volxl.risk.TradePricer;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

class GridValuerTest {
  private static final String NOTE =
      "expiry=2; fixings=8; trigger=1; barrier=0.7; coupon_barrier=0.85; coupon=0.02; memory=yes";

  private static VolSurface moved(VolSurface base, double spot) {
    return new Bump(spot, 0, 0, 0, Bump.Sticky.STRIKE).marks(base);
  }

  private static DoubleUnaryOperator bySpot(VolSurface base, Payoff payoff) {
    return spot ->
        Markets.values(base, moved(base, spot), List.of(payoff)).estimates().get(0).value();
  }

  private static double bend(DoubleUnaryOperator value, double at, double step) {
    return (value.applyAsDouble(at + step)
            - 2 * value.applyAsDouble(at)
            + value.applyAsDouble(at - step))
        / (step * step);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2023-02-15", "2026-01-30"})
  void theErrorCoversARealSplinesVanillasAndDigitals(String day) {
    VolSurface market = Markets.spx(day);
    Random random = new Random(3);
    for (int trial = 0; trial < 25; trial++) {
      double t = 10 * Math.pow(1e-4, random.nextDouble());
      double deviation = Math.min(0.5, Math.sqrt(market.model().totalVariance(0, t)));
      double strike =
          market.forwards().forward(t) * Math.exp((5 * random.nextDouble() - 3) * deviation);
      String terms = "type=put; expiry=" + t + "; strike=" + strike;
      List<Payoff> payoffs =
          List.of(
              Markets.payoff(market, Product.EUROPEAN, terms),
              Markets.payoff(market, Product.DIGITAL, terms));
      List<Estimate> found = Markets.values(market, market, payoffs).estimates();
      DoubleUnaryOperator put = at -> market.price(at, t, OptionType.PUT);
      double digital = (put.applyAsDouble(strike + 0.01) - put.applyAsDouble(strike - 0.01)) / 0.02;
      assertThat(found.get(0).value())
          .as(terms)
          .isCloseTo(put.applyAsDouble(strike), within(found.get(0).bias()));
      assertThat(found.get(1).value()).as(terms).isCloseTo(digital, within(found.get(1).bias()));
      assertThat(found.get(1).bias()).as(terms).isLessThan(2e-3);
    }
  }

  @Test
  void aLongOptionsGammaOnARealSplineIsBlacksFromASmallBump() {
    VolSurface market = Markets.spx("2026-01-30");
    DoubleUnaryOperator grid =
        bySpot(market, Markets.payoff(market, Product.EUROPEAN, "expiry=2; strike=6500"));
    DoubleUnaryOperator black = spot -> moved(market, spot).price(6500, 2, OptionType.CALL);
    assertThat(bend(grid, 0, 0.001)).isCloseTo(bend(black, 0, 0.001), withinPercentage(1));
  }

  @Test
  void gammaIsReflectionsRightUpToAWatchedBarrier() {
    VolSurface market = Markets.flat(0.2, 0, 0);
    String terms =
        "expiry=0.25; fixings=continuous; strike=110; type=put; barrier=99; knock=down-out";
    DoubleUnaryOperator grid = bySpot(market, Markets.payoff(market, Product.BARRIER, terms));
    DoubleUnaryOperator exact =
        spot -> BlackBarriers.continuous(100 * (1 + spot), 110, -1, 99, -1, 0.25, 0.2, 0);
    for (double spot = -0.0093; spot < 0.03; spot += 0.0031) {
      assertThat(bend(grid, spot, 0.0005))
          .as("at " + spot)
          .isCloseTo(bend(exact, spot, 0.0005), within(0.02));
    }
    assertThat(grid.applyAsDouble(-0.011)).isZero();
  }

  @Test
  void gammaIsTheQuadraturesAcrossADailyBarrier() {
    VolSurface market = Markets.flat(0.2, 0.05, 0);
    String terms = "expiry=0.08; fixings=20; strike=100; barrier=99; knock=down-out";
    DoubleUnaryOperator grid = bySpot(market, Markets.payoff(market, Product.BARRIER, terms));
    double[] variances = IntStream.range(0, 20).mapToDouble(day -> 0.04 * 0.004).toArray();
    double[] drifts = IntStream.range(0, 20).mapToDouble(day -> 0.05 * 0.004).toArray();
    DoubleUnaryOperator exact =
        spot ->
            Math.exp(-0.004) * BlackBarriers.discrete(100 * (1 + spot), 100, 99, variances, drifts);
    for (double spot = -0.025; spot < 0.02; spot += 0.0047) {
      // Gamma peaks at 3,000 in these units.
      assertThat(bend(grid, spot, 0.001))
          .as("at " + spot)
          .isCloseTo(bend(exact, spot, 0.001), within(6.0));
    }
  }

  @Test
  void theSimulationAgreesOnASkewWithDividends() {
    List<Dividend> dividends =
        IntStream.range(0, 4).mapToObj(at -> new Dividend(0.25 + at / 2.0, 2)).toList();
    VolSurface market = Markets.paying(Markets.skew(), dividends, 0.5, 1, 2);
    agree(market, Product.AUTOCALL, NOTE);
    agree(
        market,
        Product.BARRIER,
        "expiry=1; fixings=12; strike=100; type=put; barrier=85; knock=down-in; rebate=1");
    agree(
        market,
        Product.BARRIER,
        "expiry=1; fixings=continuous; strike=95; barrier=115; knock=up-out");
    agree(
        market,
        Product.BARRIER,
        "expiry=1; fixings=continuous; strike=95; barrier=90; knock=down-out; rebate=3");
    agree(market, Product.VARIANCE_SWAP, "expiry=1; fixings=4");
    agree(market, Product.VARIANCE_SWAP, "expiry=1; fixings=52");
    agree(market, Product.VARIANCE_SWAP, "start=0.5; expiry=1; fixings=6");
  }

  private static void agree(VolSurface market, Product product, String terms) {
    TradePricer.Price simulated =
        new TradePricer(
                new LocalVolModel(market.model(), market.forwards()),
                Options.parse("paths=32768"),
                Workers.SERIAL)
            .price(Markets.payoff(market, product, terms));
    Estimate found = Markets.value(market, product, terms);
    assertThat(found.value())
        .as(terms)
        .isCloseTo(
            simulated.value(),
            within(3 * simulated.standardError() + Math.abs(simulated.bias()) / 2 + found.bias()));
  }

  @Test
  void aSwapOfOneReturnIsTheSmilesSecondMoment() {
    VolSurface market = Markets.of(Markets.skew(), 0, 0);
    double moment = 0;
    for (double k = -11.9975; k < 3; k += 0.005) {
      double strike = 100 * Math.exp(k);
      moment +=
          0.005
              * 2
              * (1 - k)
              / strike
              * market.price(strike, 1, OptionType.outOfTheMoney(100, strike));
    }
    Estimate found = Markets.value(market, Product.VARIANCE_SWAP, "expiry=1; fixings=1");
    assertThat(found.value()).isCloseTo(Math.sqrt(moment), within(Math.min(2e-5, found.bias())));
  }

  @Test
  void aValueDependsOnNeitherTheWorkersNorWhatElseIsValued() {
    VolSurface market = Markets.of(Markets.skew(), 0.03, 0);
    Payoff digital = Markets.payoff(market, Product.DIGITAL, "expiry=0.3; strike=103");
    List<Payoff> both = List.of(digital, Markets.payoff(market, Product.AUTOCALL, NOTE));
    List<Scenario> scenarios =
        IntStream.range(-5, 6)
            .mapToObj(at -> new Scenario(moved(market, at / 25.0), both))
            .toList();
    Scenario base = new Scenario(market, both);
    var values = new GridValuer(Engine.shared().workers()).values(base, scenarios);
    assertThat(values).isEqualTo(new GridValuer(Workers.SERIAL).values(base, scenarios));
    assertThat(values.get(10).estimates().get(0))
        .isEqualTo(Markets.values(market, moved(market, 0.2), List.of(digital)).estimates().get(0));
  }

  @Test
  void itLeavesOtherPayoffsAndTooManyStatesToTheSimulation() {
    VolSurface market = Markets.flat(0.2, 0, 0);
    assertThat(GridValuer.takes(Markets.payoff(market, Product.AUTOCALL, NOTE))).isTrue();
    assertThat(
            GridValuer.takes(Markets.payoff(market, Product.AUTOCALL, NOTE.replace("=8", "=2000"))))
        .isFalse();
    assertThat(
            GridValuer.takes(
                Markets.payoff(market, Product.ASIAN, "expiry=1; fixings=4; strike=100")))
        .isFalse();
  }
}
