package volxl.rough.bergomi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.Options;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.engine.WorkerPool;
import volxl.numerics.VectorSupport;
import volxl.rough.RoughParameters;
import volxl.surface.FitErrors;
import volxl.surface.VolSurface;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.testing.Chains;
import volxl.testing.Worksheet;

class RoughBergomiFitTest {
  private static final WorkerPool POOL = new WorkerPool(2);
  private static VolSurface ownPrices;

  @BeforeAll
  static void quoteTheModel() throws InterruptedException {
    VectorSupport.awaitWarmUp();
    ownPrices =
        SurfaceModel.ESSVI.fit(
            Chains.of(
                new double[] {0.03, 0.1, 0.25, 0.5, 1, 2},
                13,
                (k, t) ->
                    Worksheet.number("RBERGOMI_IV", 1, Math.exp(k), t, 0.04, 0.12, 1.7, -0.65)),
            Weights.VEGA);
  }

  private static RoughBergomiFit fit(String options) {
    return RoughBergomiFitter.fit(ownPrices, Options.parse(options), POOL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "start_h=0.48; start_eta=0.2; start_rho=0.6",
        "start_h=0.02; start_eta=4.5; start_rho=-1"
      })
  void recoversKnownParametersFromFarStarts(String start) {
    RoughParameters found = fit("xi0=0.04; " + start).values();
    assertThat(found.h()).isCloseTo(0.12, within(0.005));
    assertThat(found.eta()).isCloseTo(1.7, within(0.02));
    assertThat(found.rho()).isCloseTo(-0.65, within(0.015));
  }

  @Test
  void recoversThemOnTheSurfacesOwnVarianceCurve() {
    RoughParameters found = fit("").values();
    assertThat(found.h()).isCloseTo(0.12, within(0.02));
    assertThat(found.eta()).isCloseTo(1.7, within(0.1));
    assertThat(found.rho()).isCloseTo(-0.65, within(0.05));
  }

  @Test
  void fixedParametersStayAndOneOnItsBoundIsReported() {
    RoughBergomiFit fit = fit("h=0.12; eta=0.4; max_t=1");
    assertThat(fit.parameters())
        .extracting(RoughBergomiFit.Fitted::status)
        .containsExactly("fixed", "fixed", "on a bound");
    assertThat(fit.values()).isEqualTo(new RoughParameters(0.12, 0.4, -1));
    assertThat(fit.smiles()).hasSize(5);
    assertThat(fit.notes().get(0)).startsWith("rho ended on its bound");
    assertThat(fit.warnings())
        .extracting(Warning::message)
        .satisfiesExactly(
            poor -> assertThat(poor).contains("misses the quotes"),
            bound -> assertThat(bound).startsWith("rho ended on its bound"));
    assertThatThrownBy(() -> fit("rho=-70")).hasMessageContaining("percentage");
    assertThatThrownBy(() -> fit("min_t=5")).hasMessageContaining("the fit needs 5");
  }

  @Test
  void aRealChainRepricedAtDefaultSettings() {
    VolSurface surface =
        SurfaceModel.ESSVI.fit(Chains.market("spx_2023-02-15_gatheral_ivols.csv"), Weights.VEGA);
    RoughBergomiFit fit = RoughBergomiFitter.fit(surface, Options.NONE, POOL);
    FitErrors repriced =
        new FitErrors(
            fit.smiles(),
            smile -> {
              double[] strikes =
                  smile.quotes().stream()
                      .mapToDouble(quote -> quote.strike() / smile.expiry().forward())
                      .toArray();
              return new RoughPricer(POOL)
                      .estimates(
                          new RoughBergomi(fit.values(), surface.model(), smile.expiry().t()),
                          Accuracy.DEFAULT,
                          strikes)
                      .stream()
                      .mapToDouble(Estimate::vol)
                      .toArray();
            });
    assertThat(fit.smiles().stream().mapToInt(smile -> smile.quotes().size()).sum())
        .isEqualTo(4363);
    assertThat(repriced.rmse())
        .isLessThan(0.0052)
        .isCloseTo(fit.figures().get("rmse"), within(2e-4));
    assertThat(fit.figures().get("h_se")).isBetween(0.001, 0.05);
    assertThat(fit.warnings()).isEqualTo(surface.warnings());
  }

  /** With every parameter fixed there is no search, so the errors are the full simulation's. */
  @Test
  void theSearchEndsAtTheFullSimulationsBest() {
    VolSurface surface =
        SurfaceModel.ESSVI.fit(Chains.market("spx_2023-02-15_gatheral_ivols.csv"), Weights.VEGA);
    Map<String, Double> best = RoughBergomiFitter.fit(surface, Options.NONE, POOL).figures();
    assertThat(rmseWithOneMoved(surface, best, "h", 0)).isEqualTo(best.get("rmse"));
    for (String name : List.of("h", "eta", "rho")) {
      for (double errors : new double[] {-0.5, 0.5}) {
        assertThat(rmseWithOneMoved(surface, best, name, errors * best.get(name + "_se")))
            .isGreaterThan(best.get("rmse"));
      }
    }
  }

  private static double rmseWithOneMoved(
      VolSurface surface, Map<String, Double> fit, String moved, double by) {
    String fixed =
        Stream.of("h", "eta", "rho")
            .map(name -> name + "=" + (fit.get(name) + (name.equals(moved) ? by : 0)))
            .collect(Collectors.joining("; "));
    return RoughBergomiFitter.fit(surface, Options.parse(fixed), Workers.SERIAL)
        .figures()
        .get("rmse");
  }

  @Test
  void withRhoOnItsBoundTheErrorOfHStillCoversAFitThatIsAsGood() {
    VolSurface surface =
        SurfaceModel.ESSVI.fit(Chains.market("spx_2026-01-30_yfinance.csv"), Weights.VEGA);
    Map<String, Double> free = RoughBergomiFitter.fit(surface, Options.NONE, POOL).figures();
    Map<String, Double> other =
        RoughBergomiFitter.fit(surface, Options.parse("h=0.08"), POOL).figures();
    assertThat(free).containsEntry("rho", -1.0).doesNotContainKey("rho_se");
    assertThat(other.get("rmse")).isCloseTo(free.get("rmse"), within(0.0003));
    assertThat(free.get("h")).isCloseTo(0.08, within(2 * free.get("h_se")));
  }
}
