package volxl.rough.bergomi.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.Options;
import volxl.core.Workers;
import volxl.engine.WorkerPool;
import volxl.montecarlo.PathModel;
import volxl.montecarlo.PathPricer;
import volxl.montecarlo.PathSettings;
import volxl.montecarlo.SamplePaths;
import volxl.montecarlo.Valuation;
import volxl.product.Payoff;
import volxl.product.Product;
import volxl.rough.RoughParameters;
import volxl.surface.ForwardCurve;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VarianceCurve;

class HeavyTailsTest {
  private static final PathPricer PRICER = new PathPricer(new WorkerPool(2));
  private static final ForwardCurve FORWARDS = ForwardCurve.flat(100);
  private static final RoughModel STEEP = model(0.143, 2.08);

  private static RoughModel model(double h, double eta) {
    return new RoughModel(
        new RoughParameters(h, eta, -0.65), StepVarianceCurve.flat(0.055), FORWARDS, List.of());
  }

  private static Valuation value(PathModel model, Product product, String terms, String options) {
    Payoff payoff = product.payoff(Options.parse(terms), FORWARDS, null);
    return PRICER.value(
        model, payoff, PathSettings.from(Options.parse(options), payoff.times().size()));
  }

  /** The truth is from a separate quadrature of the lognormal moments. */
  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void aVarianceSwapIsItsKnownMeanWhateverTheSeed(int seed) {
    Valuation found =
        value(STEEP, Product.VARIANCE_SWAP, "expiry=2; fixings=104", "paths=1024; seed=" + seed);
    assertThat(found.value()).isCloseTo(0.241229, within(2e-6));
    assertThat(found.warnings()).isEmpty();
  }

  /** With little vol of vol the plain mean over paths can be trusted, and needs no quadrature. */
  @Test
  void theKnownMeanHoldsOnACurveWithEarnings() {
    VarianceCurve earnings = new StepVarianceCurve(List.of(0.3, 0.303), List.of(0.2, 20.0, 0.1));
    RoughParameters parameters = new RoughParameters(0.2, 0.7, -0.8);
    double[][] spots =
        SamplePaths.of(
            new RoughModel(parameters, earnings, ForwardCurve.flat(1), List.of()),
            List.of(0.25, 0.5),
            1 << 17,
            Options.parse("steps=32"),
            Workers.SERIAL);
    double mean =
        Arrays.stream(spots)
            .mapToDouble(path -> Math.pow(Math.log(path[1] / path[0]), 2))
            .average()
            .orElseThrow();
    double known = new SquaredReturns(parameters, earnings, 0.5).mean(0.25, 0.5);
    assertThat(known).isCloseTo(mean, withinPercentage(1));
    assertThat(known).isGreaterThan(1.04 * (earnings.integrated(0.5) - earnings.integrated(0.25)));
  }

  @ParameterizedTest
  @CsvSource({"VARIANCE_OPTION, strike=0.25", "VARIANCE_SWAP, strike=0.25; cap=2.5"})
  void errorsCoverTheTruthNearAVarianceSwap(Product product, String rest) {
    String terms = "expiry=2; fixings=8; " + rest;
    Valuation truth = value(STEEP, product, terms, "paths=262144; steps=16; seed=99");
    double meanSquare =
        IntStream.range(0, 30)
            .mapToObj(seed -> value(STEEP, product, terms, "paths=8192; steps=16; seed=" + seed))
            .mapToDouble(run -> Math.pow((run.value() - truth.value()) / run.standardError(), 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(meanSquare)).isBetween(0.6, 1.5);
  }

  @Test
  void aTailThatCannotBeToldIsWarnedOfAndFailsItsTolerance() {
    RoughModel wild = model(0.2, 4.35);
    String terms = "expiry=2; fixings=8";
    assertThat(value(wild, Product.VOLATILITY_SWAP, terms, "paths=16384; steps=16").warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("heavy tail"));
    Payoff swap = Product.VOLATILITY_SWAP.payoff(Options.parse(terms), FORWARDS, null);
    assertThatThrownBy(() -> PRICER.value(wild, swap, new PathSettings(16384, 16, 1, 0.1)))
        .hasMessageContainingAll("tolerance", "heavy tail");
  }
}
