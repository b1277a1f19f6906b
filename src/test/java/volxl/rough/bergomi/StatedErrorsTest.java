package volxl.rough.bergomi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.core.Options;
import volxl.core.Workers;
import volxl.rough.RoughParameters;
import volxl.surface.StepVarianceCurve;
import volxl.testing.Worksheet;

/** Stated errors cover the truth where the variance is wild, and where it is smooth. */
class StatedErrorsTest {
  private static final RoughPricer PRICER = new RoughPricer(Workers.SERIAL);

  /** The true vols are from 131,072 other paths, with 1,024 steps at h = 0.1 and 512 at 0.3. */
  @ParameterizedTest
  @CsvSource({
    "0.1, 5, -0.7, -1, 0.16077, 0.00032",
    "0.1, 5, -0.7, 0, 0.06955, 0.00015",
    "0.1, 5, -0.7, 1, 0.12357, 0.00009",
    "0.3, 3, -0.9, 0.5, 0.06561, 0.00002",
    "0.3, 3, -0.9, 1, 0.06932, 0.00002",
    "0.3, 3, -0.9, 2.5, 0.10989, 0.00005"
  })
  void theErrorsAndAToleranceCoverAMuchFinerRun(
      double h, double eta, double rho, double deviations, double truth, double itsError) {
    RoughBergomi model =
        new RoughBergomi(new RoughParameters(h, eta, rho), StepVarianceCurve.flat(0.04), 1);
    double strike = Math.exp(0.2 * deviations);

    RoughPricer.Detail detail = PRICER.details(model, Accuracy.DEFAULT, strike).get(0);
    Estimate refined = PRICER.estimates(model, tolerance(0.002), strike).get(0);

    double stated = detail.stepBias() + 2 * detail.estimate().standardError();
    assertThat(detail.estimate().vol()).isCloseTo(truth, within(stated + 2 * itsError));
    assertThat(stated).isLessThan(0.0025);
    assertThat(refined.vol()).isCloseTo(truth, within(0.002 + 2 * itsError));
  }

  private static Accuracy tolerance(double vol) {
    return Accuracy.from(Options.parse("tolerance=" + vol));
  }

  @Test
  void aFarStrikeTakesMoreStepsWithoutMovingTheOthers() {
    RoughBergomi model =
        new RoughBergomi(new RoughParameters(0.1, 1.9, -0.9), StepVarianceCurve.flat(0.04), 1);
    Accuracy accuracy = tolerance(0.001);

    List<RoughPricer.Detail> together = PRICER.details(model, accuracy, 1, 3);

    assertThat(together)
        .containsExactly(
            PRICER.details(model, accuracy, 1).get(0), PRICER.details(model, accuracy, 3).get(0));
    assertThat(together.get(1).estimate().settings().steps())
        .isGreaterThan(together.get(0).estimate().settings().steps());
  }

  @Test
  void theDetailWarnsWhereItsErrorsCannotBeTrusted() {
    assertThat(warning(165, "")).contains("Few paths reach this strike");
    assertThat(warning(100, "steps=16")).contains("under 32 steps");
    assertThat(warning(100, "")).isEmpty();
  }

  private static String warning(double strike, String options) {
    return (String)
        Worksheet.call("RBERGOMI_DETAIL", 100, strike, 1, 0.04, 0.22, 3, -0.98, "call", 1, options)[
            0][8];
  }
}
