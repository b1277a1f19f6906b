package volxl.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import volxl.american.Dividend;
import volxl.core.Options;
import volxl.core.Workers;
import volxl.engine.WorkerPool;
import volxl.grid.GridValuer;
import volxl.market.Expiry;
import volxl.market.StockTerms;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.product.European;
import volxl.product.PastCloses;
import volxl.product.Payoff;
import volxl.product.Product;
import volxl.product.Trade;
import volxl.product.Valuer;
import volxl.surface.EssviSlices;
import volxl.surface.ForwardCurve;
import volxl.surface.SsviSlice;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

class PathValuerTest {
  private static final WorkerPool POOL = new WorkerPool(2);
  private static final VolSurface FLAT =
      VolSurface.given("flat", new FlatSmiles(StepVarianceCurve.flat(0.04)), 100);

  /** Four dividends of 2, on a skew. */
  private static final VolSurface STOCK =
      new VolSurface(
          "stock",
          new EssviSlices(List.of(1.0), List.of(new SsviSlice(0.06, 0.15, -0.5))),
          new ForwardCurve(
              null,
              List.of(new Expiry(0.5, null, 98, 0.98), new Expiry(1, null, 96, 0.96)),
              0,
              100.0,
              new StockTerms(
                  false, Stream.of(0.1, 0.35, 0.6, 0.85).map(t -> new Dividend(t, 2)).toList(), 0)),
          null,
          List.of());

  private static PathModel local(VolSurface market) {
    return new LocalVolModel(market.model(), market.forwards());
  }

  private static Trade trade(VolSurface market, Product product, String terms) {
    return Trade.read(product, Options.parse(terms), market.forwards(), null, PastCloses.NONE);
  }

  private static Valuer.Scenario scenario(VolSurface market, List<Trade> trades) {
    return new Valuer.Scenario(
        market, trades.stream().map(trade -> trade.after(market.forwards()).payoff()).toList());
  }

  private static PathValuer valuer(PathModel model, String options) {
    return new PathValuer(model, Options.parse(options), POOL);
  }

  private static double error(Valuer.Estimate estimate) {
    return Sample.standardError(estimate.replicates().stream().mapToDouble(one -> one).toArray());
  }

  @Test
  void theGridAgreesOnEveryProductAndScenarioOfAStockWithDividends() {
    List<Trade> trades =
        List.of(
            trade(STOCK, Product.EUROPEAN, "expiry=0.35; strike=90; type=put"),
            trade(STOCK, Product.DIGITAL, "expiry=0.02; strike=101"),
            trade(
                STOCK,
                Product.BARRIER,
                "expiry=0.7; fixings=30; strike=95; barrier=120; knock=up-out"),
            trade(
                STOCK,
                Product.BARRIER,
                "expiry=0.5; fixings=continuous; strike=100; barrier=88; knock=down-out; rebate=1"),
            trade(
                STOCK,
                Product.BARRIER,
                "expiry=0.4; fixings=continuous; strike=100; barrier=115; knock=up-in"),
            trade(
                STOCK,
                Product.AUTOCALL,
                "expiry=1; fixings=4; trigger=1; barrier=0.7; coupon=0.02; coupon_barrier=0.9; memory=yes"),
            trade(STOCK, Product.VARIANCE_SWAP, "expiry=1; fixings=12; strike=0.1"));
    Valuer.Scenario base = scenario(STOCK, trades);
    List<Valuer.Scenario> scenarios =
        Stream.of(
                new Bump(0, 0, 0, 0, Bump.Sticky.STRIKE),
                new Bump(-0.08, 0.03, 0, 0, Bump.Sticky.STRIKE),
                new Bump(0.02, 0, 0, 40, Bump.Sticky.MONEYNESS, 0.01))
            .map(bump -> scenario(bump.marks(STOCK), trades))
            .toList();
    List<Valuer.Values> paths =
        valuer(local(STOCK), "paths=16384; steps=48").values(base, scenarios);
    List<Valuer.Values> grid = new GridValuer(POOL).values(base, scenarios);
    for (int scenario = 0; scenario < scenarios.size(); scenario++) {
      for (int trade = 0; trade < trades.size(); trade++) {
        Valuer.Estimate simulated = paths.get(scenario).estimates().get(trade);
        Valuer.Estimate solved = grid.get(scenario).estimates().get(trade);
        double errors = 4 * error(simulated) + simulated.bias() + solved.bias();
        assertThat(simulated.value())
            .as("scenario %d, trade %d", scenario, trade)
            .isCloseTo(solved.value(), within(errors + 1e-12));
        assertThat(error(simulated)).isLessThan(0.02 * Math.abs(solved.value()) + 0.003);
      }
    }
  }

  /** The day takes a fixing from the barrier, and so steps from the grid that they share. */
  @Test
  void aDaysThetaIsBlacksWithLittleNoise() {
    List<Trade> trades =
        List.of(
            trade(FLAT, Product.EUROPEAN, "expiry=0.5; strike=100"),
            trade(
                FLAT,
                Product.BARRIER,
                "expiry=0.05; fixings=20; strike=100; barrier=90; knock=down-out"));
    VolSurface later = new Bump(0, 0, 0, 1, Bump.Sticky.STRIKE).marks(FLAT);
    Valuer.Scenario base = scenario(FLAT, trades);
    List<Valuer.Values> values =
        valuer(local(FLAT), "paths=8192; steps=16")
            .values(base, List.of(base, scenario(later, trades)));
    Valuer.Estimate today = values.get(0).estimates().get(0);
    Valuer.Estimate tomorrow = values.get(1).estimates().get(0);
    double[] changes = new double[today.replicates().size()];
    Arrays.setAll(changes, at -> tomorrow.replicates().get(at) - today.replicates().get(at));
    double error = Sample.standardError(changes);
    double black =
        later.price(100, 0.5 - 1 / 365.0, OptionType.CALL) - FLAT.price(100, 0.5, OptionType.CALL);
    assertThat(tomorrow.value() - today.value()).isCloseTo(black, within(4 * error));
    assertThat(error).isLessThan(0.03 * Math.abs(black));
  }

  @Test
  void aValueDependsNeitherOnTheOtherScenariosNorOnTheThreads() {
    List<Trade> trades = List.of(trade(FLAT, Product.DIGITAL, "expiry=0.5; strike=105"));
    Valuer.Scenario base = scenario(FLAT, trades);
    List<Valuer.Scenario> moved =
        Stream.of(-0.01, 0.01)
            .map(spot -> new Bump(spot, 0, 0, 0, Bump.Sticky.MONEYNESS).marks(FLAT))
            .map(market -> scenario(market, trades))
            .toList();
    Options options = Options.parse("paths=2048; steps=8");
    assertThat(new PathValuer(local(FLAT), options, POOL).values(base, moved).get(1))
        .isEqualTo(
            new PathValuer(local(FLAT), options, Workers.SERIAL)
                .values(base, moved.subList(1, 2))
                .get(0));
  }

  @Test
  void moreTradesThanRunAtOnceShareTheSamePaths() {
    Payoff call = new European(0.1, 100, OptionType.CALL);
    Valuer.Scenario book = new Valuer.Scenario(FLAT, Collections.nCopies(1030, call));
    List<Valuer.Estimate> estimates =
        valuer(local(FLAT), "paths=1024; steps=2").values(book, List.of(book)).get(0).estimates();
    assertThat(estimates).hasSize(1030).containsOnly(estimates.get(0));
  }

  @Test
  void workGrowsWithThePathsAndTooManyTimesAreRefused() {
    Valuer.Scenario one = new Valuer.Scenario(FLAT, List.of(new European(1, 100, OptionType.CALL)));
    assertThat(valuer(local(FLAT), "paths=65536").work(one))
        .isCloseTo(2 * valuer(local(FLAT), "paths=32768").work(one), within(1L));
    List<Payoff> scattered =
        IntStream.rangeClosed(1, 9000)
            .<Payoff>mapToObj(index -> new European(index / 9000.0, 100, OptionType.CALL))
            .toList();
    assertThatThrownBy(() -> valuer(local(FLAT), "").work(new Valuer.Scenario(FLAT, scattered)))
        .hasMessageContainingAll("fixings", "8192");
  }

  @Test
  void pathsDropByTheCashAndStayPositive() {
    double[][] spots =
        SamplePaths.of(local(STOCK), List.of(0.849999, 0.85), 64, Options.parse("steps=16"), POOL);
    for (double[] path : spots) {
      assertThat(path[0] - path[1]).isCloseTo(2, within(0.2));
    }
    VolSurface wild =
        new VolSurface(
            "", new FlatSmiles(StepVarianceCurve.flat(4)), STOCK.forwards(), null, List.of());
    assertThat(SamplePaths.of(local(wild), List.of(1.0), 1024, Options.parse("steps=16"), POOL))
        .satisfies(
            ends ->
                assertThat(Arrays.stream(ends).mapToDouble(path -> path[0]).min().orElseThrow())
                    .isStrictlyBetween(0.0, 2.0));
  }

  /** Reflection gives a down-and-out call from two vanillas. */
  @Test
  void aContinuousBarrierIsExactAtAFewSteps() {
    Payoff barrier =
        trade(
                FLAT,
                Product.BARRIER,
                "expiry=1; fixings=continuous; strike=100; barrier=90; knock=down-out")
            .payoff();
    Valuation found =
        new PathPricer(POOL)
            .value(
                local(FLAT), barrier, PathSettings.from(Options.parse("paths=65536; steps=4"), 1));
    double reflected = Black.price(81, 100, 1, 0.2, OptionType.CALL) * 100 / 90;
    assertThat(found.value())
        .isCloseTo(
            FLAT.price(100, 1, OptionType.CALL) - reflected, within(4 * found.standardError()));
    assertThat(found.standardError() + found.stepBias()).isLessThan(0.05);
  }

  @Test
  void bothEnginesGiveTheSameGreeksBesideABarrier() {
    Trade trade =
        trade(
            STOCK, Product.BARRIER, "expiry=0.5; fixings=13; strike=90; barrier=108; knock=up-out");
    ExoticGreeks paths =
        ExoticGreeks.of(valuer(local(STOCK), "paths=32768; steps=52"), STOCK, trade);
    ExoticGreeks grid = ExoticGreeks.of(new GridValuer(POOL), STOCK, trade);
    assertThat(grid.errors()).isEqualTo(new PathGreeks(0, 0, 0, 0));
    for (ToDoubleFunction<PathGreeks> greek :
        List.<ToDoubleFunction<PathGreeks>>of(
            PathGreeks::delta, PathGreeks::gamma, PathGreeks::vega, PathGreeks::theta)) {
      double truth = greek.applyAsDouble(grid.greeks());
      double error = greek.applyAsDouble(paths.errors());
      assertThat(greek.applyAsDouble(paths.greeks())).isCloseTo(truth, within(4 * error));
      assertThat(error).isLessThan(0.4 * Math.abs(truth));
    }
  }
}
