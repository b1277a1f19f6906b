package volxl.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.product.Product.ASIAN;
import static volxl.product.Product.AUTOCALL;
import static volxl.product.Product.BARRIER;
import static volxl.product.Product.CLIQUET;
import static volxl.product.Product.DIGITAL;
import static volxl.product.Product.EUROPEAN;
import static volxl.product.Product.FORWARD_START;
import static volxl.product.Product.VARIANCE_OPTION;
import static volxl.product.Product.VARIANCE_SWAP;
import static volxl.product.Product.VOLATILITY_SWAP;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.Options;
import volxl.core.Table;
import volxl.market.Expiry;
import volxl.surface.ForwardCurve;

/** On random paths, what a trade has paid and has yet to pay is what its term sheet says in all. */
class WholePathTest {
  /** A Monday. The trades start on it or a week later, and fix on each of ten later Mondays. */
  private static final LocalDate FIRST = LocalDate.of(2025, 3, 3);

  private static final int WEEKS = 10;
  private static final int PATHS = 12;

  /** The amount is written from the manual: s[0] is the initial level, and s[i] fixing i. */
  record Sheet(Product product, String terms, ToDoubleFunction<double[]> amount) {
    @Override
    public String toString() {
      return product + " " + terms;
    }
  }

  static Stream<Sheet> sheets() {
    String option = "strike=100; type=put; rebate=1.5; ";
    return Stream.of(
        new Sheet(EUROPEAN, "strike=98", s -> Math.max(s[WEEKS] - 98, 0)),
        new Sheet(DIGITAL, "strike=99; type=put", s -> s[WEEKS] < 99 ? 1 : 0),
        new Sheet(FORWARD_START, "strike=0.98", s -> Math.max(s[WEEKS] / s[0] - 0.98, 0)),
        new Sheet(ASIAN, "strike=97", s -> Math.max(fixings(s).sum() / WEEKS - 97, 0)),
        new Sheet(
            BARRIER,
            option + "barrier=93; knock=down-in",
            s -> fixings(s).anyMatch(x -> x <= 93) ? Math.max(100 - s[WEEKS], 0) : 1.5),
        new Sheet(
            BARRIER,
            option + "barrier=107; knock=up-out",
            s -> fixings(s).anyMatch(x -> x >= 107) ? 1.5 : Math.max(100 - s[WEEKS], 0)),
        new Sheet(
            BARRIER,
            "strike=95; barrier=93; knock=down-out",
            s -> fixings(s).anyMatch(x -> x <= 93) ? 0 : Math.max(s[WEEKS] - 95, 0)),
        new Sheet(
            CLIQUET,
            "local_cap=0.02; global_floor=-0.05",
            s -> Math.max(-0.05, growths(s).map(g -> Math.min(g - 1, 0.02)).sum())),
        new Sheet(AUTOCALL, "trigger=1.04; coupon=0.01; barrier=0.95", WholePathTest::snowball),
        new Sheet(
            AUTOCALL,
            "trigger=1.05,1.05,1.04,1.04,1.03,1.03,1.02,1.01; first_call=3; coupon=0.01; barrier=0.95; coupon_barrier=0.99; memory=yes",
            s -> phoenix(s, true)),
        new Sheet(
            AUTOCALL,
            "trigger=1,1,1.05,1.05,1.04,1.04,1.03,1.03,1.02,1.01; first_call=3; coupon=0.01; barrier=0.95; coupon_barrier=0.99",
            s -> phoenix(s, false)),
        new Sheet(VARIANCE_SWAP, "", s -> Math.sqrt(squares(s) * 365 / 70)),
        new Sheet(VARIANCE_SWAP, "strike=0.2; annualise=52", s -> 250 * (5.2 * squares(s) - 0.04)),
        new Sheet(
            VARIANCE_SWAP,
            "strike=0.1; cap=2; annualise=52",
            s -> 500 * (Math.min(5.2 * squares(s), 0.04) - 0.01)),
        new Sheet(VOLATILITY_SWAP, "annualise=52", s -> Math.sqrt(5.2 * squares(s))),
        new Sheet(
            VOLATILITY_SWAP,
            "strike=0.1; cap=2; annualise=52",
            s -> 100 * Math.min(Math.sqrt(5.2 * squares(s)), 0.2) - 10),
        new Sheet(
            VARIANCE_OPTION, "strike=0.18", s -> Math.max(squares(s) * 365 / 70 - 0.0324, 0)));
  }

  private static DoubleStream fixings(double[] s) {
    return Arrays.stream(s).skip(1);
  }

  private static DoubleStream growths(double[] s) {
    return IntStream.range(0, WEEKS).mapToDouble(week -> s[week + 1] / s[week]);
  }

  private static double squares(double[] s) {
    return growths(s).map(growth -> Math.pow(Math.log(growth), 2)).sum();
  }

  private static double redemption(double[] s) {
    return s[WEEKS] < 0.95 * s[0] ? s[WEEKS] / s[0] : 1;
  }

  private static double snowball(double[] s) {
    return IntStream.rangeClosed(1, WEEKS)
        .filter(week -> s[week] >= 1.04 * s[0])
        .mapToDouble(week -> 1 + 0.01 * week)
        .findFirst()
        .orElse(redemption(s));
  }

  private static double phoenix(double[] s, boolean memory) {
    double[] triggers = {9, 9, 9, 1.05, 1.05, 1.04, 1.04, 1.03, 1.03, 1.02, 1.01};
    int coupons = 0;
    for (int week = 1; week <= WEEKS; week++) {
      if (s[week] >= 0.99 * s[0]) {
        coupons = memory ? week : coupons + 1;
      }
      if (s[week] >= triggers[week] * s[0]) {
        return 1 + 0.01 * coupons;
      }
    }
    return redemption(s) + 0.01 * coupons;
  }

  /** A close for each calendar day from the first. */
  private static List<Double> walk(Random random) {
    return DoubleStream.iterate(100, spot -> spot * Math.exp(0.011 * random.nextGaussian()))
        .limit(7 * WEEKS + 15)
        .boxed()
        .toList();
  }

  private static ForwardCurve market(List<Double> walk, int day) {
    return new ForwardCurve(FIRST.plusDays(day), List.of(new Expiry(1, null, walk.get(day), 1)));
  }

  private static PastCloses closes(List<Double> walk) {
    Table.Builder table = Table.withHeaders("date", "close");
    IntStream.range(0, walk.size()).forEach(day -> table.row(FIRST.plusDays(day), walk.get(day)));
    return PastCloses.read(table.build());
  }

  private static Options terms(Sheet sheet, int start) {
    return Options.parse(
        "start=%s; expiry=%s; %s; %s"
            .formatted(
                FIRST.plusDays(start),
                FIRST.plusDays(start + 7 * WEEKS),
                sheet.product.has("fixings") ? "fixings=weekly" : "",
                sheet.terms));
  }

  private static KnownPath future(Payoff payoff, List<Double> walk, int day, double band) {
    return new KnownPath(
        walk.get(day),
        payoff.times().stream().map(t -> walk.get(day + (int) Math.round(365 * t))).toList(),
        band);
  }

  private static double toCome(Trade trade, List<Double> walk, int day) {
    Payoff payoff = trade.payoff();
    return payoff.quote(payoff.value(future(payoff, walk, day, 0)));
  }

  @ParameterizedTest
  @MethodSource("sheets")
  void thePastAndThenTheFutureMakeTheWholePath(Sheet sheet) {
    Random random = new Random(1);
    for (int path = 0; path < PATHS; path++) {
      List<Double> walk = walk(random);
      int start = 7 * (path % 2);
      PastCloses closes = closes(walk);
      Options terms = terms(sheet, start);
      double whole =
          sheet.amount.applyAsDouble(
              IntStream.rangeClosed(0, WEEKS)
                  .mapToDouble(week -> walk.get(start + 7 * week))
                  .toArray());
      Trade booked = Trade.read(sheet.product, terms, market(walk, 0), null, PastCloses.NONE);
      for (int day : List.of(0, 3, 7, 14, 17, 42, 69, 70, 77, 80)) {
        Trade carried = booked.until(market(walk, day), day / 365.0, closes);
        Trade read = Trade.read(sheet.product, terms, market(walk, day), null, closes);
        assertThat(carried.paid() + toCome(carried, walk, day))
            .as("day %d", day)
            .isCloseTo(whole, within(1e-9));
        assertThat(toCome(read, walk, day)).isCloseTo(toCome(carried, walk, day), within(1e-9));
        assertThat(read.paid()).isZero();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sheets")
  void theFormsForTheGridAgreeWithThePath(Sheet sheet) {
    Random random = new Random(2);
    for (int path = 0; path < PATHS; path++) {
      List<Double> walk = walk(random);
      int day = 5 * path;
      Payoff payoff =
          Trade.read(sheet.product, terms(sheet, 7), market(walk, day), null, closes(walk))
              .payoff();
      KnownPath future = future(payoff, walk, day, 0);
      double expected = payoff.quote(payoff.value(future));
      if (payoff instanceof Stepped stepped) {
        assertThat(cash(stepped, future.spots())).isCloseTo(expected, within(1e-10));
      } else if (payoff instanceof LinearInVariance swap) {
        double first = swap.lastFixing().orElse(future.spots().get(0));
        double squares = new KnownPath(first, future.spots(), 0).squaredReturns(swap.fixings());
        assertThat(swap.figure(squares, 1)).isCloseTo(expected, within(1e-10));
      } else if (day >= 7) {
        assertThat(sheet.product).isNotIn(EUROPEAN, DIGITAL, FORWARD_START, BARRIER, AUTOCALL);
      }
    }
  }

  private static double cash(Stepped payoff, List<Double> spots) {
    double cash = 0;
    int state = payoff.firstState();
    for (int index = 0; index < spots.size() && state != Stepped.ENDED; index++) {
      Stepped.Outcome outcome = payoff.at(index, state, spots.get(index));
      cash += outcome.cash();
      state = outcome.next();
    }
    return cash;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "barrier=104; knock=up-out",
        "barrier=104; knock=up-in",
        "barrier=96; knock=down-out",
        "barrier=96; knock=down-in"
      })
  void aBarriersQuickValueIsThatOfItsFixingsOneByOne(String barrier) {
    Random random = new Random(3);
    Options terms = Options.parse("expiry=70D; fixings=70; strike=100; rebate=0.7; " + barrier);
    for (int path = 0; path < 4 * PATHS; path++) {
      List<Double> walk = walk(random);
      StepwisePayoff payoff =
          ((SteppedPayoff) BARRIER.payoff(terms, market(walk, 0), null)).payoff();
      KnownPath future = future(payoff, walk, 0, 0.03 * (path % 2));
      assertThat(payoff.value(future)).isCloseTo(payoff.fixingByFixing(future), within(1e-8));
    }
  }
}
