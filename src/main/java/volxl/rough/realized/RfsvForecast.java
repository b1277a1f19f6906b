package volxl.rough.realized;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.rough.RoughParameters;

/**
 * The forecast of one day's variance when log vol is nu times a fractional Brownian motion: Nuzman
 * and Poor's mean of past log variances, with the lognormal correction.
 *
 * @param h the Hurst exponent, above 0 and at most 0.5
 * @param nu of log vol, per trading day^h; from 0 to 3
 */
@API(status = STABLE)
public record RfsvForecast(double h, double nu) {
  private static final double MAX_NU = 3;
  private static final double MAX_DAYS = 10_000;

  /** Further back, the kernel is so smooth that a day's midpoint serves for its integral. */
  private static final int EXACT_DAYS = 32;

  public RfsvForecast {
    RoughParameters.checkH(h);
    Require.between("nu", nu, 0, MAX_NU);
  }

  /** What is not given is estimated from the series, on the usual lags. */
  public static RfsvForecast fitted(VarianceSeries series, OptionalDouble h, OptionalDouble nu) {
    if (h.isPresent() && nu.isPresent()) {
      return new RfsvForecast(h.getAsDouble(), nu.getAsDouble());
    }
    HurstEstimate estimate = HurstEstimate.of(series, OptionalDouble.empty(), 2);
    if (h.isEmpty() && !(estimate.h() > 0 && estimate.h() <= 0.5)) {
      throw InputException.outOfRange(
          VarianceSeries.ARGUMENT,
          null,
          "has an estimated h of "
              + Text.number(estimate.h(), 3)
              + "; give an h above 0 and at most 0.5");
    }
    double exponent = h.orElse(estimate.h());
    return new RfsvForecast(exponent, nu.orElse(estimate.nuAt(exponent)));
  }

  /** The expected variance so many trading days after the last, in the series' units. */
  public double variance(VarianceSeries series, double days) {
    Require.between("days", Require.positive("days", days), 0, MAX_DAYS);
    double weights = 0;
    double logVol = 0;
    for (int age = 0; age < series.days(); age++) {
      double past = series.logVol(series.days() - 1 - age);
      if (!Double.isNaN(past)) {
        double weight = weight(age, days);
        weights += weight;
        logVol += weight * past;
      }
    }
    double deviation = nu * RoughParameters.etaPerNu(h) * Math.pow(days, h);
    return Math.exp(2 * logVol / weights + deviation * deviation / 2);
  }

  /** The kernel's integral over one past day. */
  private double weight(int age, double days) {
    if (h == 0.5) {
      return age == 0 ? 1 : 0;
    }
    if (age < EXACT_DAYS) {
      return weightUpTo(age + 1, days) - weightUpTo(age, days);
    }
    double middle = age + 0.5;
    return Math.cos(h * Math.PI) / Math.PI * Math.pow(days / middle, h + 0.5) / (middle + days);
  }

  private double weightUpTo(int age, double days) {
    return RegularizedBeta.value(age / (age + days), 0.5 - h, 0.5 + h);
  }
}
