package volxl.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.Options;
import volxl.core.Workers;
import volxl.engine.WorkerPool;
import volxl.market.SampleChain;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.TerminalSpots;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.testing.Chains;
import volxl.testing.Worksheet;

class SurfaceAnalysisTest {
  private static VolSurface sample(SurfaceModel model) {
    return model.fit(Chains.sample(), Weights.VEGA);
  }

  private static double call(VolSurface surface, double moneyness, double t) {
    return Black.price(
        1,
        moneyness,
        t,
        surface.vol(moneyness * surface.forwards().forward(t), t),
        OptionType.CALL);
  }

  @ParameterizedTest
  @EnumSource
  void localVolAndDensityAreDupiresDifferencesOfPrices(SurfaceModel model) {
    VolSurface surface = sample(model);
    for (double t : new double[] {0.01, 0.3, 4}) {
      double x = 1 - 0.2 * Math.sqrt(t);
      double step = 1e-4 * Math.sqrt(t);
      double convexity =
          (call(surface, x + step, t) - 2 * call(surface, x, t) + call(surface, x - step, t))
              / (step * step);
      double decay = (call(surface, x, t + 1e-6) - call(surface, x, t - 1e-6)) / 2e-6;
      double forward = surface.forwards().forward(t);
      assertThat(surface.density(x * forward, t) * forward)
          .isCloseTo(convexity, withinPercentage(0.001));
      assertThat(surface.localVol(x * forward, t))
          .isCloseTo(Math.sqrt(2 * decay / (x * x * convexity)), within(1e-5));
    }
  }

  @ParameterizedTest
  @EnumSource
  void varianceSwapAndStochasticityAreMomentsOfTheDensity(SurfaceModel model) {
    VolSurface surface = sample(model);
    double t = 0.6;
    double forward = surface.forwards().forward(t);
    double mean = 0;
    double square = 0;
    for (double k = -20; k < 5; k += 0.002) {
      double mass = 0.002 * forward * Math.exp(k) * surface.density(forward * Math.exp(k), t);
      mean += mass * k;
      square += mass * k * k;
    }
    VarianceCurve curve = surface.model();
    assertThat(curve.integrated(t)).isCloseTo(-2 * mean, within(1e-9));
    assertThat(surface.stochasticity(t)).isCloseTo(square - mean * mean + 2 * mean, within(1e-8));
    assertThat(curve.forwardVariance(t))
        .isCloseTo((curve.integrated(t + 1e-5) - curve.integrated(t - 1e-5)) / 2e-5, within(1e-8));
    assertThat(surface.skew(t))
        .isCloseTo(
            (surface.vol(forward * Math.exp(1e-5), t) - surface.vol(forward * Math.exp(-1e-5), t))
                / 2e-5,
            within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 2.47})
  void localVolRepricesTheSample(double t) {
    assertReprices(sample(SurfaceModel.ESSVI), t);
  }

  @ParameterizedTest
  @CsvSource({"ESSVI, 0.25", "ESSVI, 2.47", "SSVI_HESTON, 2.47"})
  void localVolRepricesARealSurface(SurfaceModel model, double t) {
    assertReprices(model.fit(Chains.market("spx_2023-02-15_gatheral_ivols.csv"), Weights.VEGA), t);
  }

  private static void assertReprices(VolSurface surface, double t) {
    TerminalSpots paths =
        new TerminalSpots(
            new LocalVolModel(surface.model(), surface.forwards()),
            t,
            TerminalSpots.Sizes.from(Options.NONE),
            new WorkerPool(2));
    double forward = surface.forwards().forward(t);
    for (double z = -2.5; z <= 1.5; z += 0.5) {
      double strike = forward * Math.exp(z * Math.sqrt(surface.model().totalVariance(0, t)));
      assertThat(
              Black.impliedVol(
                  forward,
                  strike,
                  t,
                  paths.price(forward, strike, OptionType.PUT),
                  OptionType.PUT,
                  1))
          .isCloseTo(surface.vol(strike, t), within(0.0015));
    }
  }

  @Test
  @SuppressWarnings("deprecation") // the released class must keep working
  void localVolPricesDoNotDependOnThreadsAndFarStrikesAreRefused() {
    VarianceModel model = sample(SurfaceModel.SSVI).model();
    LocalVolSimulation.Settings settings = new LocalVolSimulation.Settings(4096, 32, 5);
    LocalVolSimulation serial = new LocalVolSimulation(model, 1, settings, Workers.SERIAL);
    assertThat(
            new LocalVolSimulation(model, 1, settings, new WorkerPool(5))
                .price(1, 0.9, OptionType.PUT))
        .isEqualTo(serial.price(1, 0.9, OptionType.PUT));
    assertThatThrownBy(() -> serial.price(1, 4, OptionType.CALL)).hasMessageContaining("too far");
  }

  @Test
  void vogtsSliceIsCaughtWhereItsCallsAreConcave() {
    Object[][] found = Worksheet.call("SVI_ARBITRAGE", -0.0410, 0.1331, 0.3060, 0.3586, 0.4153);
    assertThat(found[1][0]).isEqualTo("butterfly");
    SviSlice vogt = new SviSlice(-0.0410, 0.1331, 0.3060, 0.3586, 0.4153);
    DoubleUnaryOperator call =
        strike ->
            Black.price(
                1, strike, 1, Math.sqrt(vogt.totalVariance(Math.log(strike))), OptionType.CALL);
    double strike = Math.exp((Double) found[1][2]);
    assertThat(call.applyAsDouble(strike - 0.01) + call.applyAsDouble(strike + 0.01))
        .isLessThan(2 * call.applyAsDouble(strike));
    assertThat(Worksheet.text("SVI_ARBITRAGE", 0.02, 0.1, -0.5, 0, 0.2)).isEqualTo("none");
    assertThat(Worksheet.call("SVI_ARBITRAGE", -0.1, 0.1, 0, 0, 0.1)[1][0])
        .isEqualTo("negative-variance");
  }

  @Test
  void crossingSlicesAreCaughtAndHaveNoLocalVol() {
    String surface =
        Worksheet.text(
            "ESSVI_SURFACE", 1, new Object[][] {{1, 0.04, -0.7, 0.1}, {2, 0.041, -0.7, 0.2}});
    assertThat(Arrays.asList(Worksheet.call("VOL_ARBITRAGE", surface)).subList(1, 3))
        .allSatisfy(
            row -> {
              assertThat(row[0]).isEqualTo("calendar");
              assertThat((Double) row[1]).isBetween(1.0, 2.0);
            });
    assertThat(Worksheet.error("VOL_LOCAL", surface, Math.exp(0.168), 1.5))
        .hasMessageContaining("calendar arbitrage");
    assertThat(Worksheet.error("VOL_LOCAL_PRICE", surface, 1, 2))
        .hasMessageContaining("VOL_ARBITRAGE");
  }

  @Test
  void ssviALaBergomiHasItsCurvesVarianceSwapsAndAHurstExponent() {
    String surface =
        Worksheet.text("SSVI_BERGOMI", 100, new Object[][] {{0.5, 0.03}, {1, 0.07}}, -0.7, 1, 0.4);
    double theta = Worksheet.number("VOL_W", surface, 0, 2);
    assertThat(Worksheet.number("VIX_SSVI", 2, theta, -0.7, 1, 0.4))
        .isCloseTo(Math.sqrt((0.015 + 0.105) / 2), within(1e-14));
    assertThat(Worksheet.number("VOL_GET", surface, "H")).isCloseTo(0.1, within(1e-15));
    assertThat(Worksheet.error("VOL_GET", surface, "rmse"))
        .hasMessageContaining("it has varswap_30d, eta, lambda, h, rho");
  }

  @Test
  void anExpiryMayBeYearsATenorOrADate() {
    String surface = Chains.sampleSurface();
    assertThat(
            Worksheet.call(
                "VOL_TIME",
                surface,
                Worksheet.row(30 / 365.0, "30D", "2026-02-15", "15 Feb 2026", 46068, 20260215))[0])
        .containsOnly(30 / 365.0);
    assertThat(Worksheet.call("VOL_TIME", surface, Worksheet.row("3m", "1Y", "2W"))[0])
        .containsExactly(0.25, 1.0, 14 / 365.0);
    assertThat(Worksheet.error("VOL_IV", surface, 5000, "2025-01-01"))
        .hasMessageContaining("after the valuation date");
    assertThat(Worksheet.error("VOL_IV", surface, 5000, 365))
        .hasMessageContaining("looks like days");
    assertThat(Worksheet.error("VOL_IV", surface, 5000, "soon")).hasMessageContaining("a tenor");
    double parity =
        Worksheet.number("VOL_PRICE", surface, 4800, 1.2)
            - Worksheet.number("VOL_PRICE", surface, 4800, 1.2, "P");
    assertThat(parity)
        .isCloseTo(
            Math.exp(-SampleChain.RATE * 1.2) * (SampleChain.forward(1.2) - 4800), within(0.05));
  }

  @Test
  void aTableFillsAFixedRangeAndSaysWhenItIsCut() {
    String surface = Chains.sampleSurface();
    Object[][] padded = Worksheet.call("VOL_TABLE", surface, "parameters", 20, 7);
    assertThat(padded).hasDimensions(20, 7);
    assertThat(padded[13]).containsOnly("");
    Object[][] cut = Worksheet.call("VOL_TABLE", surface, "parameters", 5, 3);
    assertThat(cut[0]).containsExactly("t", "theta", "3 more columns");
    assertThat(cut[4]).containsExactly("9 more rows: enlarge this formula", "", "");
    assertThat(Worksheet.call("VOL_SMILE", surface, "3M", 50)).hasDimensions(51, 6);
  }
}
