package volxl.market.carry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static volxl.numerics.OptionType.CALL;
import static volxl.numerics.OptionType.PUT;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import volxl.american.AmericanOption;
import volxl.american.Dividend;
import volxl.american.Stock;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.market.Closes;
import volxl.market.Expiry;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.Parity;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.Strip;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/** Each step of the carry on strips of known rates and forwards, with no table to read. */
class CarryTest {
  private static final double VOL = 0.25;
  private static final Table NONE = Table.of(List.of());
  private static final Share PLAIN = new Share(100, List.of(), true);

  private final Findings findings = new Findings();

  private static Strip strip(double t, ToDoubleBiFunction<Double, OptionType> pricer) {
    Entry.Series series = new Entry.Series(null, t, Double.NaN, Double.NaN, "", false);
    List<Entry> entries = new ArrayList<>();
    for (int step = -8; step <= 8; step++) {
      double strike = 100 * Math.exp(step * VOL * Math.sqrt(t) / 5);
      for (OptionType type : OptionType.values()) {
        double price = pricer.applyAsDouble(strike, type);
        entries.add(
            new Entry(
                0,
                series,
                strike,
                type,
                price - 0.01,
                price + 0.01,
                Double.NaN,
                Entry.Levels.NONE));
      }
    }
    return new Strip(t, null, entries);
  }

  private static Strip european(double t, double forward, double rate) {
    return strip(t, (k, type) -> Math.exp(-rate * t) * Black.price(forward, k, t, VOL, type));
  }

  /** By the exercise boundary's integral equation, which the cleaning does not use. */
  private static List<Strip> american(double rate, double yield, double... times) {
    Stock stock = new Stock(100, rate, yield);
    return DoubleStream.of(times)
        .mapToObj(t -> strip(t, (k, type) -> new AmericanOption(k, t, type).price(stock, VOL)))
        .toList();
  }

  private static List<Optional<Parity>> parities(List<Strip> strips) {
    return strips.stream().map(Parity::of).toList();
  }

  private static ReaderOptions options(String text) {
    return new ReaderOptions(Options.parse(text));
  }

  private CarryCleaner.Result clean(List<Strip> strips, double spot, String text) {
    ReaderOptions options = options(text);
    return new CarryCleaner(
            strips, true, new Schedules(NONE, NONE, options), null, options, findings)
        .clean(spot, false);
  }

  private List<String> warnings() {
    return findings.warnings().stream().map(Warning::message).toList();
  }

  @Test
  void aRateCurveHasOneForwardRateBetweenItsRowsAndIsFlatOutside() {
    RateCurve curve = new RateCurve(new TreeMap<>(Map.of(1.0, 0.02, 3.0, 0.04)));

    // 2% for a year, and then 5% for each of two.
    assertThat(curve.rate(2)).isCloseTo(0.035, within(1e-15));
    assertThat(curve.rate(0.1)).isEqualTo(0.02);
    assertThat(curve.rate(30)).isEqualTo(0.04);
  }

  @Test
  void theSpotBehindHullsForwardIsHisSpot() {
    // Options, Futures, and Other Derivatives: 50, three dividends of 0.75, 8%, ten months.
    List<Dividend> paid =
        List.of(new Dividend(0.25, 0.75), new Dividend(0.5, 0.75), new Dividend(0.75, 0.75));
    Share share = new Share(Double.NaN, paid, true);

    assertThat(share.dividendsWorth(10 / 12.0, 0.08)).isCloseTo(2.162, within(0.0005));
    assertThat(share.spotBehind(51.14, 10 / 12.0, 0.08)).isCloseTo(50, within(0.005));
  }

  @Test
  void europeanPricesGiveAnyRateAndForward() {
    Random random = new Random(7);
    for (int trial = 0; trial < 30; trial++) {
      double t = 0.1 + 3 * random.nextDouble();
      double rate = -0.01 + 0.12 * random.nextDouble();
      double forward = 90 + 20 * random.nextDouble();
      Expiry read = clean(List.of(european(t, forward, rate)), Double.NaN, "").expiries().get(0);

      assertThat(read.forward()).isCloseTo(forward, within(1e-8));
      assertThat(read.discount()).isCloseTo(Math.exp(-rate * t), within(1e-10));
    }
    assertThat(warnings()).isEmpty();
  }

  @Test
  void aNoisyRateLeansOnASureNeighbourAndAnAbsurdOneIsNone() {
    Strip month = european(0.1, 100, 0);
    List<ImpliedRate> rates =
        List.of(
            new ImpliedRate(month, 0.09, 0.03), new ImpliedRate(european(1, 100, 0), 0.04, 1e-4));

    assertThat(ImpliedRate.plausible(rates, 0.1)).isCloseTo(0.04, within(1e-4));
    assertThat(ImpliedRate.plausible(List.of(new ImpliedRate(month, -0.2, 0.01)), 0.1)).isNaN();
  }

  @Test
  void aGivenRateWinsAndParityContradictsIt() {
    Expiry read = clean(List.of(european(1, 103, 0.05)), 100, "rate=0.02").expiries().get(0);

    assertThat(read.discount()).isCloseTo(Math.exp(-0.02), within(1e-15));
    assertThat(warnings()).singleElement().asString().contains("2.00%", "5.00%");
  }

  @Test
  void anExpiryWithNoPairTakesTheGeometricMeanOfItsNeighbours() {
    Strip middle = european(1, 100, 0.03);
    Strip calls = middle.with(middle.entries().stream().filter(e -> e.type() == CALL).toList());
    List<Strip> strips = List.of(european(0.5, 100, 0.03), calls, european(1.5, 121, 0.03));

    assertThat(clean(strips, Double.NaN, "").expiries().get(1).forward())
        .isCloseTo(110, within(1e-8));
  }

  @Test
  void deepCallsCorrectAStaleSpot() {
    Strip calls = strip(0.25, (k, type) -> Black.price(102, k, 0.25, 0.04, CALL));
    calls = calls.with(calls.entries().stream().filter(e -> e.type() == CALL).toList());
    List<Expiry> stale = List.of(new Expiry(0.25, null, 101.5, 1));

    assertThat(DeepOptions.checked(List.of(calls), stale, 101.5, false, findings).get(0).forward())
        .isCloseTo(102, within(1e-4));
    assertThat(DeepOptions.checked(List.of(calls), stale, 101.5, true, findings)).isEqualTo(stale);
    assertThat(warnings()).singleElement().asString().contains("102");
  }

  @Test
  void americanPricesGiveTheirRate() {
    List<Strip> strips = american(0.06, 0.02, 1, 2);

    assertThat(AmericanRates.of(strips, parities(strips), PLAIN, 2))
        .hasSize(2)
        .allSatisfy(implied -> assertThat(implied.rate()).isCloseTo(0.06, within(0.001)));
  }

  @Test
  void americanPricesGiveTheirForwardWhereRawParityDoesNot() {
    List<Strip> strips = american(0.06, 0.02, 2);
    double discount = Math.exp(-0.12);
    double forward = 100 * Math.exp(0.08);
    List<Optional<Parity>> solved =
        new AmericanForwards(PLAIN).parities(strips, parities(strips), new double[] {discount});

    assertThat(solved.get(0).orElseThrow().forward(discount)).isCloseTo(forward, within(0.02));
    assertThat(Parity.of(strips.get(0)).orElseThrow().forward(discount)).isLessThan(forward - 0.5);
  }

  @Test
  void americanPricesReplaceASpotFromAnotherMoment() {
    CarryCleaner.Result carry =
        clean(american(0.04, 0, 0.03, 0.1, 0.5), 97, "exercise=american; rate=0.04");

    assertThat(carry.spot()).isCloseTo(100, within(0.01));
    assertThat(warnings()).singleElement().asString().contains("97 does not go with");
  }

  @Test
  void eachStyleOfExerciseIsToldFromTheOther() {
    List<Strip> european = List.of(european(2, 100 * Math.exp(0.12), 0.06));

    assertThat(new ExerciseSigns(european, findings).warnIfAmerican()).isFalse();
    assertThat(new ExerciseSigns(american(0.06, 0, 2), findings).warnIfAmerican()).isTrue();
    assertThat(new ExerciseSigns(american(0, 0.08, 2), findings).warnIfAmerican()).isTrue();
    assertThat(warnings().get(0)).contains("puts may be");
    assertThat(warnings().get(1)).contains("calls may be");
    assertThat(ExerciseSigns.shareBelowExercise(european.get(0), PUT, 100)).isGreaterThan(0.5);
  }

  @Test
  void aDividendMissingFromTheListShowsBetweenItsExpiries() {
    double[] times = {0.2, 0.4, 0.6, 0.8, 1};
    double[] forwards = {99, 99, 97, 97, 96};
    List<Strip> strips = new ArrayList<>();
    List<Expiry> expiries = new ArrayList<>();
    for (int index = 0; index < times.length; index++) {
      strips.add(european(times[index], forwards[index], 0));
      expiries.add(new Expiry(times[index], null, forwards[index], 1));
    }
    PayoutChecks checks = new PayoutChecks(strips, parities(strips), findings);
    checks.compare(
        new Share(100, List.of(new Dividend(0.1, 1), new Dividend(0.9, 1)), true), expiries, 0);

    assertThat(warnings()).singleElement().asString().contains("t = 0.4 to t = 0.6 (2 more)");
    assertThatThrownBy(
            () -> checks.requireSolvent(new Share(100, List.of(new Dividend(0.5, 100)), true)))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aStockGoesExAtTheOpenAndPastDividendsAreGone() {
    LocalDate today = LocalDate.of(2025, 3, 3);
    Table dividends =
        Table.withHeaders("ex-date", "amount").row(today, 9).row(today.plusDays(10), 2).build();
    Closes closes = new Closes(today, List.of(new Expiry(1, today.plusDays(365), 1, 1)), 0);

    assertThat(new Schedules(dividends, NONE, options("")).dividends(closes))
        .singleElement()
        .satisfies(paid -> assertThat(365 * 24 * paid.t()).isCloseTo(233.5, within(1e-9)));
  }
}
