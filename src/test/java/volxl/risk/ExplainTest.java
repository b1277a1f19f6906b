package volxl.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static volxl.risk.Desks.EXOTIC;
import static volxl.risk.Desks.LISTED;
import static volxl.risk.Desks.handle;
import static volxl.risk.Desks.range;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.column;
import static volxl.testing.Worksheet.error;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.text;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.testing.MarketData;

/** A book's profit from one market to the next. */
class ExplainTest {
  private static final List<String> STEPS = List.of("time", "spot", "carry", "vol", "smile");
  private static final List<String> EXPIRIES =
      List.of("2025-06-17", "2025-09-19", "2025-12-19", "2026-06-19");

  /** Black and Scholes' market, with a slope of vol in the strike. */
  private static String market(String day, double spot, double rate, double vol, double skew) {
    List<String> rows = new ArrayList<>();
    for (String expiry : EXPIRIES) {
      double t = years(day, expiry);
      for (int strike = 70; strike <= 130 && t > 0; strike += 5) {
        double forward = spot * Math.exp(rate * t);
        rows.add(
            String.join(
                ",",
                day,
                "" + spot,
                expiry,
                "" + forward,
                "" + Math.exp(-rate * t),
                "" + strike,
                "" + (vol + skew * Math.log(strike / forward))));
      }
    }
    Object table =
        range("date,spot,expiry,forward,discount,strike,iv", rows.toArray(String[]::new));
    return text("VOL_FIT", text("VOL_QUOTES", table), "spline");
  }

  private static double years(String from, String to) {
    return ChronoUnit.DAYS.between(LocalDate.parse(from), LocalDate.parse(to)) / 365.0;
  }

  private static double put(double spot, double rate, double vol, double t) {
    return Math.exp(-rate * t) * Black.price(spot * Math.exp(rate * t), 95, t, vol, OptionType.PUT);
  }

  private static double get(String handle, String name) {
    return number("VOL_GET", handle, name);
  }

  private final String friday = market("2025-06-13", 100, 0.04, 0.2, 0);
  private final String wednesday = market("2025-06-18", 97, 0.045, 0.23, 0);

  @Test
  void eachStepIsBlacksFormulaWithOneMoreInputMoved() {
    String book = text("VOL_BOOK", friday, range(LISTED, "1,put,95,2025-12-19"));
    String explained = text("VOL_EXPLAIN", book, wednesday);
    double t = years("2025-06-18", "2025-12-19");
    double[] values = {
      put(100, 0.04, 0.2, t + 5 / 365.0),
      put(100 * Math.exp(0.04 * 5 / 365), 0.04, 0.2, t),
      put(97, 0.04, 0.2, t),
      put(97, 0.045, 0.2, t),
      put(97, 0.045, 0.23, t),
      put(97, 0.045, 0.23, t)
    };

    for (int step = 0; step < STEPS.size(); step++) {
      assertThat(get(explained, STEPS.get(step)))
          .as(STEPS.get(step))
          .isCloseTo(values[step + 1] - values[step], within(1e-3));
    }
    assertThat(get(explained, "delta") + get(explained, "gamma"))
        .isCloseTo(get(explained, "spot"), withinPercentage(2));
    assertThat(get(explained, "rho")).isCloseTo(get(explained, "carry"), withinPercentage(25));
    assertThat(get(explained, "vega")).isCloseTo(get(explained, "vol"), withinPercentage(10));
    assertThat((Double) call("VOL_TABLE", explained, "changes")[2][8])
        .isCloseTo(0.03, within(1e-4));
  }

  @Test
  void aTiltAboutTheMoneyIsAllSmile() {
    String book = text("VOL_BOOK", friday, range(LISTED, "1,put,90,2025-12-19"));
    String explained = text("VOL_EXPLAIN", book, text("VOL_BUMP", friday, "skew=-0.1"));

    assertThat(get(explained, "smile"))
        .isPositive()
        .isCloseTo(get(explained, "total"), within(1e-9));
  }

  @Test
  void anOptionThatExpiredBetweenIsSettledAtItsClose() {
    String book = text("VOL_BOOK", friday, range(LISTED, "2,call,99,2025-06-17"));
    String explained =
        text(
            "VOL_EXPLAIN",
            book,
            wednesday,
            range("date,close", "2025-06-16,101", "2025-06-17,102"));

    assertThat(get(explained, "paid")).isCloseTo(6, within(1e-12));
    assertThat(get(explained, "total")).isCloseTo(6 - get(book, "value"), within(1e-12));
    assertThat(error("VOL_EXPLAIN", book, wednesday))
        .hasMessageContainingAll("closes", "2025-06-17");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "autocall | fixings=2025-06-17, 2025-12-19; trigger=1.1; barrier=0.7; coupon_barrier=0.9; coupon=0.02 | 0.02",
        "autocall | fixings=2025-06-17, 2025-12-19; trigger=1; barrier=0.7; coupon=0.02 | 1.02",
        "variance-swap | expiry=2025-12-19; fixings=daily; annualise=252; strike=0.2 | 0",
        "barrier | expiry=2025-12-19; fixings=daily; strike=95; barrier=101.5; knock=up-in | 0"
      })
  void anExoticEndsAtItsValueOnTheLaterDayAndItsCash(String product, String terms, double cash) {
    Object[][] closes =
        range("date,close", "2025-06-13,100", "2025-06-16,101", "2025-06-17,102", "2025-06-18,97");
    Object[][] rows = range(EXOTIC, "1," + product + ",start=2025-06-13; " + terms);
    String book = text("VOL_BOOK", friday, rows, closes);
    String explained = text("VOL_EXPLAIN", book, wednesday, closes);

    assertThat(get(explained, "paid")).isCloseTo(cash, within(1e-12));
    assertThat(get(book, "value") + get(explained, "total"))
        .isCloseTo(get(text("VOL_BOOK", wednesday, rows, closes), "value") + cash, within(5e-4));
  }

  @Test
  void upToAScenarioItIsThatScenariosProfit() {
    String surface = handle(Desks.PAYER);
    String book =
        text(
            "VOL_BOOK",
            surface,
            range(
                LISTED + ",product,terms",
                "5,call,110,2025-04-18,,",
                "-2,put,150,2025-03-21,,",
                "-4,stock,,,,",
                "9,,,,digital,expiry=2025-06-20; strike=150"));
    String explained =
        text(
            "VOL_EXPLAIN",
            book,
            text("VOL_BUMP", surface, "days=41; spot=-0.04; vol=0.02; rate=0.005"));

    assertThat(get(explained, "total"))
        .isCloseTo(
            number("VOL_PROFIT", book, -0.04, 0.02, 0.0, 41.0, "strike", 0.005), within(1e-9));
    assertThat(get(explained, "smile")).isCloseTo(0, within(2e-3));
  }

  @Test
  void neitherATickNorABumpOfTheLaterDayChangesASettlement() {
    String book = text("VOL_BOOK", friday, range(LISTED, "1,put,103,2025-06-17"));
    String tuesday = market("2025-06-17", 101, 0.04, 0.2, 0);

    assertThat(get(text("VOL_EXPLAIN", book, text("VOL_LIVE", tuesday, 99.0)), "paid"))
        .isCloseTo(2, within(1e-9));
    assertThat(get(text("VOL_EXPLAIN", book, text("VOL_BUMP", tuesday, "spot=0.05")), "paid"))
        .isCloseTo(2, within(1e-9));
    assertThat(error("VOL_EXPLAIN", book, text("VOL_BUMP", wednesday, "vol=0.001")))
        .hasMessageContaining("2025-06-17");
    assertThat(error("VOL_EXPLAIN", book, wednesday, range("date,close", "2025-06-17,10.1")))
        .hasMessageContaining("another product");
  }

  @Test
  void aFuturesCarryIsPredictedFromItsForward() {
    String book = text("VOL_BOOK", handle(Desks.FLAT), range(LISTED, "100,future,100,2025-12-19"));
    String explained = text("VOL_EXPLAIN", book, market("2025-06-13", 100, 0.035, 0.2, 0));

    assertThat(get(explained, "rho"))
        .isPositive()
        .isCloseTo(get(explained, "carry"), withinPercentage(1));
  }

  /** A note that is soon called has most of its vega in the near expiries. */
  @Test
  void anExoticsVegaTakesTheChangeOfEachExpiry() {
    String book =
        text(
            "VOL_BOOK",
            friday,
            range(
                EXOTIC,
                "100,autocall,fixings=2025-09-19, 2026-06-19; trigger=0.95; barrier=0.9; coupon=0.02"));
    String marked = text("VOL_MARK", friday, range("expiry,strike,change", "2025-09-19,ATM,0.005"));
    String explained = text("VOL_EXPLAIN", book, marked);

    assertThat(get(explained, "vega"))
        .isNegative()
        .isCloseTo(get(explained, "vol"), withinPercentage(5));
  }

  @Test
  void plainRoughBergomiFindsNoCarryInATickAndRefusesASkew() {
    String surface = handle(Desks.SKEWED);
    String options =
        "paths=2048; steps=8; model=" + text("RBERGOMI_MODEL", surface, surface, 0.1, 1, -0.7);
    String book =
        text(
            "VOL_BOOK",
            surface,
            range(EXOTIC, "1,european,expiry=0.5; strike=4800; type=put"),
            null,
            options);
    String explained = text("VOL_EXPLAIN", book, text("VOL_LIVE", surface, 4900.0));

    assertThat(get(explained, "spot"))
        .isPositive()
        .isCloseTo(get(explained, "total"), withinPercentage(0.01));
    assertThat(get(explained, "carry")).isCloseTo(0, within(1e-4));
  }

  @Test
  void eachUnderlyingGoesToItsOwnLaterSurface() {
    String market =
        text("VOL_MARKET", (Object) column(handle(Desks.FLAT), handle(Desks.OTHER_FLAT)));
    String book =
        text("VOL_BOOK", market, range("quantity,type,underlying", "1,stock,AAA", "10,stock,BBB"));
    String later =
        text(
            "VOL_MARKET",
            (Object)
                column(text("VOL_BUMP", handle(Desks.OTHER_FLAT), "spot=0.1"), handle(Desks.FLAT)));

    assertThat(get(text("VOL_EXPLAIN", book, later), "spot")).isCloseTo(50, within(1e-9));
    assertThat(error("VOL_EXPLAIN", book, handle(Desks.FLAT))).hasMessageContaining("VOL_MARKET");
  }

  @Test
  void anEarlierDayOrAnotherUnderlyingIsRefusedAndASplitIsWarnedOf() {
    Object[][] shares = range("quantity,type", "1,stock");

    assertThat(error("VOL_EXPLAIN", text("VOL_BOOK", wednesday, shares), friday))
        .hasMessageContaining("is before");
    assertThat(
            error(
                "VOL_EXPLAIN",
                text("VOL_BOOK", handle(Desks.FLAT), shares),
                handle(Desks.OTHER_FLAT)))
        .hasMessageContainingAll("AAA", "BBB");
    assertThat(
            Arrays.deepToString(
                call(
                    "VOL_TABLE",
                    text("VOL_EXPLAIN", text("VOL_BOOK", friday, shares), handle(Desks.OTHER_FLAT)),
                    "warnings")))
        .contains("split");
  }

  @ParameterizedTest
  @CsvSource({"20190503,20190506", "20190506,20190507"})
  void onRealDaysTheStepsAddUpToTheChangeInValue(String from, String to) {
    Object[][] rows =
        range(
            LISTED,
            "-40,put,2850,2019-05-31",
            "-40,call,2975,2019-06-21",
            "60,put,2700,2019-12-20",
            "15,call,2900,2020-06-19",
            "5,future,2900,2019-06-21",
            "7,stock,,");
    String book = text("VOL_BOOK", real(from), rows);
    String explained = text("VOL_EXPLAIN", book, real(to));

    assertThat(STEPS.stream().mapToDouble(step -> get(explained, step)).sum())
        .isCloseTo(
            get(text("VOL_BOOK", real(to), rows), "value") - get(book, "value"), within(1e-7));
  }

  private static String real(String day) {
    return text(
        "VOL_FIT",
        text("VOL_QUOTES", MarketData.file("history/SPX_" + day + ".csv").toString()),
        "spline");
  }
}
