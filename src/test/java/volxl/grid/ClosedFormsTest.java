package volxl.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import volxl.numerics.Normal;
import volxl.numerics.OptionType;
import volxl.product.Product;
import volxl.product.Valuer.Estimate;
import volxl.surface.VolSurface;

/** The grid under Black's model. Its stated error must cover the truth, and be small. */
class ClosedFormsTest {
  private static final double HOUR = 1 / 8760.0;
  private static final double DAY = 1 / 365.0;

  private final Random random = new Random(7);

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private double scaled(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  /** The scale is what the payoff moves by in a deviation. */
  private static void check(String what, Estimate found, double truth, double scale) {
    assertThat(found.value()).as(what).isCloseTo(truth, within(found.bias() + 1e-9 * scale));
    assertThat(found.value()).as(what).isCloseTo(truth, within(1e-4 * scale));
    assertThat(found.bias()).as(what).isLessThan(2e-3 * scale);
  }

  @Test
  void europeansAndDigitalsFromAnHourToTenYears() {
    for (int trial = 0; trial < 40; trial++) {
      double t = scaled(HOUR, 10);
      double vol = scaled(0.03, 1);
      VolSurface market = Markets.flat(vol, between(-0.01, 0.1), between(0, 0.08));
      double deviation = vol * Math.sqrt(t);
      double forward = market.forwards().forward(t);
      double strike = forward * Math.exp(between(-4, 4) * Math.min(0.4, deviation));
      String terms = "expiry=" + t + "; type=put; strike=" + strike;
      double below = Normal.cdf(Math.log(strike / forward) / deviation + deviation / 2);
      check(
          vol + "; " + terms,
          Markets.value(market, Product.EUROPEAN, terms),
          market.price(strike, t, OptionType.PUT),
          Math.max(strike, forward) * deviation);
      check(
          vol + "; " + terms,
          Markets.value(market, Product.DIGITAL, terms),
          market.forwards().discount(t) * below,
          1);
    }
  }

  @Test
  void continuousBarriersWithRebatesMatchReflection() {
    for (int trial = 0; trial < 80; trial++) {
      double t = scaled(HOUR, 10);
      double vol = scaled(0.08, 0.7);
      double rate = between(-0.01, 0.08);
      double yield = between(0, 0.06);
      VolSurface market = Markets.flat(vol, rate, yield);
      double deviation = vol * Math.sqrt(t);
      int side = trial % 2 == 0 ? 1 : -1;
      int sign = trial % 4 < 2 ? 1 : -1;
      boolean in = trial % 8 < 4;
      double barrier = 100 * Math.exp(side * scaled(0.002, 7) * deviation);
      double strike = 100 * Math.exp(between(-1.5, 1.5) * deviation);
      double rebate = 20 * deviation * random.nextInt(2);
      double discount = Math.exp(-rate * t);
      double out = BlackBarriers.continuous(100, strike, sign, barrier, side, t, vol, rate - yield);
      double safe = BlackBarriers.continuous(100, strike, 0, barrier, side, t, vol, rate - yield);
      double vanilla = market.price(strike, t, sign > 0 ? OptionType.CALL : OptionType.PUT);
      String terms =
          "fixings=continuous; expiry=%s; strike=%s; type=%s; barrier=%s; knock=%s-%s; rebate=%s"
              .formatted(
                  t,
                  strike,
                  sign > 0 ? "call" : "put",
                  barrier,
                  side > 0 ? "up" : "down",
                  in ? "in" : "out",
                  rebate);
      check(
          vol + "; " + terms,
          Markets.value(market, Product.BARRIER, terms),
          in ? vanilla + discount * (rebate * safe - out) : discount * (out + rebate * (1 - safe)),
          100 * deviation);
    }
  }

  @Test
  void discreteBarriersMatchQuadratureWithAFixingMinutesAway() {
    for (int trial = 0; trial < 16; trial++) {
      double period = scaled(DAY, 0.25);
      double first = trial % 2 == 0 ? period : scaled(HOUR / 30, HOUR);
      double vol = scaled(0.1, 0.6);
      List<Double> times =
          IntStream.range(0, 3 + random.nextInt(25)).mapToObj(at -> first + at * period).toList();
      double barrier = 100 * Math.exp(-scaled(0.1, 6) * vol * Math.sqrt(first));
      checkDiscrete(Markets.flat(vol, 0.05, between(0, 0.1)), times, barrier);
    }
  }

  @Test
  void aYearOfDailyFixingsMatchesQuadrature() {
    List<Double> times = IntStream.rangeClosed(1, 252).mapToObj(day -> day / 252.0).toList();
    checkDiscrete(Markets.flat(0.2, 0.05, 0.01), times, 92);
  }

  @Test
  void closedDaysAndAnEventMatchQuadrature() {
    List<Double> jumps = List.of(2 * DAY, 4 * DAY, 6 * DAY, 7 * DAY, 9 * DAY, 11 * DAY);
    List<Double> variances = List.of(0.09, 1e-9, 0.09, 3.0, 0.09, 1e-9, 0.09);
    List<Double> times =
        IntStream.of(1, 2, 5, 6, 7, 8, 9, 12, 13).mapToObj(day -> day * DAY).toList();
    checkDiscrete(Markets.of(Markets.flatSmiles(jumps, variances), 0.05, 0), times, 96);
  }

  private static void checkDiscrete(VolSurface market, List<Double> times, double barrier) {
    double[] variances = new double[times.size()];
    double[] drifts = new double[times.size()];
    for (int period = 0; period < variances.length; period++) {
      double from = period == 0 ? 0 : times.get(period - 1);
      double to = times.get(period);
      variances[period] = market.model().integrated(to) - market.model().integrated(from);
      drifts[period] = Math.log(market.forwards().forward(to) / market.forwards().forward(from));
    }
    double expiry = times.get(times.size() - 1);
    String terms =
        "strike=100; knock=down-out; barrier=%s; fixings=%s"
            .formatted(
                barrier, times.stream().map(String::valueOf).collect(Collectors.joining(", ")));
    check(
        terms,
        Markets.value(market, Product.BARRIER, terms),
        market.forwards().discount(expiry)
            * BlackBarriers.discrete(100, 100, barrier, variances, drifts),
        100 * Math.sqrt(market.model().integrated(expiry)));
  }

  @Test
  void aVarianceSwapCountsItsDrift() {
    for (int fixings : new int[] {1, 4, 252}) {
      double mean = 0.08 - 0.3 * 0.3 / 2;
      check(
          "swap of " + fixings,
          Markets.value(
              Markets.flat(0.3, 0.08, 0), Product.VARIANCE_SWAP, "expiry=2; fixings=" + fixings),
          Math.sqrt(0.3 * 0.3 + mean * mean * 2 / fixings),
          0.1);
    }
  }
}
