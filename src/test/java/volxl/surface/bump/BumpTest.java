package volxl.surface.bump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.error;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.row;
import static volxl.testing.Worksheet.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.engine.Engine;
import volxl.market.SampleChain;
import volxl.market.UntidySample;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump.Sticky;
import volxl.testing.Chains;

class BumpTest {
  private static final String CASES = "src/test/resources/cases/";
  private static final String EVERYTHING = "spot=-0.03; vol=0.02; skew=-0.02; days=10";

  private final String surface = Chains.sampleSurface();
  private final String flat = text("ESSVI_SURFACE", 100.0, row(1.0, 0.04, 0.0, 0.0));

  private static VolSurface resolve(String handle) {
    return (VolSurface) Engine.shared().resolve("surface", handle);
  }

  private static String warnings(String handle) {
    return resolve(handle).warnings().toString();
  }

  @Test
  void aStrikeOrAMoneynessKeepsItsVolAsTheSpotMoves() {
    String byStrike = text("VOL_BUMP", surface, "spot=-0.1; vol=0.03");
    Object[][] twoColumns = {{"spot", -0.1}, {"sticky", "moneyness"}, {"vol", null}};
    String byMoneyness = text("VOL_BUMP", surface, twoColumns);

    for (String expiry : List.of("1D", "3M", "5Y")) {
      double vol = number("VOL_IV", surface, 4600.0, expiry);
      assertThat(number("VOL_IV", byStrike, 4600.0, expiry)).isCloseTo(vol + 0.03, within(1e-12));
      assertThat(number("VOL_IV", byMoneyness, 4140.0, expiry)).isCloseTo(vol, within(1e-12));
      assertThat(number("VOL_FORWARD", byStrike, expiry))
          .isCloseTo(0.9 * number("VOL_FORWARD", surface, expiry), within(1e-8));
    }
    assertThat(warnings(byMoneyness)).isEqualTo(warnings(surface));
  }

  @Test
  void theSkewTiltsTheSmileAboutTheForward() {
    String tilted = text("VOL_BUMP", flat, "skew=-0.05");

    assertThat(number("VOL_SKEW", tilted, 1.0)).isCloseTo(-0.05, within(1e-14));
    assertThat(number("VOL_IV", tilted, 70.0, 2.0))
        .isCloseTo(0.2 - 0.05 * Math.log(0.7), within(1e-14));
    assertThat(number("VOL_IV", tilted, 1e9, 2.0)).isCloseTo(0.2 - 0.05 * 0.75, within(1e-9));
    assertThat(number("VOL_GET", tilted, "warnings")).isZero();
  }

  @Test
  void theDaysThatPassTakeTheirOwnVarianceWithThem() {
    // 20% a year, and a move of 8% in the first ten days.
    Object[][] slices = {{10 / 365.0, 0.4 / 365 + 0.0064, 0.0, 0.0}, {1.0, 0.0464, 0.0, 0.0}};
    String rolled = text("VOL_BUMP", text("ESSVI_SURFACE", 100.0, slices), "days=10");

    for (double t : new double[] {1e-10, 1e-4, 0.1, 0.9}) {
      assertThat(number("VOL_IV", rolled, 95.0, t)).isCloseTo(0.2, within(1e-7));
      assertThat(number("VOL_XI", rolled, t)).isCloseTo(0.04, within(1e-7));
    }
  }

  @Test
  void aDateKeepsItsForwardAsDaysPass() {
    String rolled = text("VOL_BUMP", surface, "days=17");

    assertThat(text("VOL_GET", rolled, "valuation date")).isEqualTo("2026-02-02");
    for (String date : List.of("2026-02-03", "2026-02-13", "2027-03-01", "2031-01-17")) {
      assertThat(number("VOL_TIME", rolled, date))
          .isCloseTo(number("VOL_TIME", surface, date) - 17 / 365.0, within(1e-14));
      assertThat(number("VOL_FORWARD", rolled, date))
          .isCloseTo(number("VOL_FORWARD", surface, date), within(1e-9));
      assertThat(number("VOL_DISCOUNT", rolled, date) * number("VOL_DISCOUNT", surface, "17D"))
          .isCloseTo(number("VOL_DISCOUNT", surface, date), within(1e-13));
    }
    String twice = text("VOL_BUMP", text("VOL_BUMP", surface, "days=7"), "days=10");
    assertThat(number("VOL_PRICE", twice, 4800.0, "2026-02-13"))
        .isCloseTo(number("VOL_PRICE", rolled, 4800.0, "2026-02-13"), within(1e-9));
  }

  @Test
  void daysAreCountedAsTheQuotesCountThem() {
    Object[][] businessDays = {
      {"expiry", "t", "strike", "vol", "forward"},
      {"2025-03-10", 1 / 252.0, 100.0, 0.2, 100.0},
      {"2025-03-11", 2 / 252.0, 100.0, 0.2, 100.0},
      {"2025-04-18", 30 / 252.0, 100.0, 0.2, 100.0}
    };
    String friday = text("VOL_FIT", text("VOL_QUOTES", businessDays, "2025-03-07"));

    assertThat(number("VOL_TIME", text("VOL_BUMP", friday, "days=3"), "2025-03-11"))
        .isCloseTo(1 / 252.0, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"1", "12", "400"})
  void passingDaysMakeNoArbitrage(int days) {
    assertThat(text("VOL_GET", text("VOL_BUMP", spline(), "days=" + days), "arbitrage"))
        .isEqualTo("none");
  }

  private static String spline() {
    String quotes = text("VOL_QUOTES", (Object) Chains.range(UntidySample.table()));
    return text("VOL_FIT", quotes, "spline", "", UntidySample.EVENT.toString());
  }

  @Test
  void onTheClockAWeekendCostsLittleAndVolsFallAfterAnEvent() {
    String quotes = text("VOL_QUOTES", CASES + "fridays.csv");
    String monday = text("VOL_FIT", quotes, "spline", "weekend=0; holidays=NYSE");
    String event =
        text(
            "VOL_FIT",
            text("VOL_QUOTES", CASES + "event.csv"),
            "spline",
            "weekend=1",
            "2025-04-30");

    // The first has 0.0002 of variance for each business day, and five lie in the next week.
    for (String friday : List.of("days=4", "days=5", "days=6")) {
      assertThat(number("VOL_W", text("VOL_BUMP", monday, friday), 0.0, "2025-03-14"))
          .isCloseTo(0.001, within(5e-6));
    }
    // The second has a vol of 30%, and a move of 6% that comes 58 days on.
    assertThat(number("VOL_W", text("VOL_BUMP", event, "days=57"), 0.0, "2025-05-02"))
        .isCloseTo(0.09 * 3 / 365 + 0.0036, within(3e-5));
    assertThat(number("VOL_IV", text("VOL_BUMP", event, "days=58"), "ATM", "2025-05-02"))
        .isCloseTo(0.3, within(0.002));
  }

  @Test
  void onFuturesEachExpiryKeepsItsVolsAsDaysPass() {
    String quotes = text("VOL_QUOTES", CASES + "vix_stressed.csv");
    String vix = text("VOL_FIT", quotes, "spline", "underlying=futures");

    String bumped = text("VOL_BUMP", vix, "days=10; vol=0.05");

    assertThat(number("VOL_IV", bumped, 45.0, 114 / 365.0))
        .isCloseTo(number("VOL_IV", vix, 45.0, 124 / 365.0) + 0.05, within(1e-9));
    assertThat(warnings(bumped)).doesNotContain("calendar");
  }

  @Test
  void theTimeOfDayStays() {
    String quotes = text("VOL_QUOTES", Chains.range(SampleChain.table()), "2026-01-16 10:00");
    String rolled = text("VOL_BUMP", text("VOL_FIT", quotes), "days=7");

    assertThat(number("VOL_TIME", rolled, "2026-01-23")).isCloseTo(0.25 / 365, within(1e-12));
    assertThat(number("VOL_TIME", rolled, "2026-01-26")).isCloseTo(3.25 / 365, within(1e-12));
  }

  @Test
  void theDerivativesAreThoseOfTheVariance() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      Bump bump =
          new Bump(
              0.05 * random.nextGaussian(),
              0.05 * random.nextDouble(),
              0.02 * random.nextGaussian(),
              random.nextInt(3) * 20L,
              trial % 2 == 0 ? Sticky.STRIKE : Sticky.MONEYNESS);
      VarianceModel model = bump.marks(resolve(surface)).model();
      double t = 0.05 + 3 * random.nextDouble();
      double k = 0.5 * random.nextGaussian();
      double step = 1e-6;
      Curvature point = model.smile(t).apply(k);
      Curvature above = model.smile(t).apply(k + step);
      Curvature below = model.smile(t).apply(k - step);
      double rise = model.totalVariance(k, t + step) - model.totalVariance(k, t - step);

      assertThat(point.slope()).isCloseTo((above.w() - below.w()) / (2 * step), within(1e-7));
      assertThat(point.bend())
          .isCloseTo((above.slope() - below.slope()) / (2 * step), within(1e-6));
      assertThat(model.growth(t).applyAsDouble(k)).isCloseTo(rise / (2 * step), within(1e-7));
    }
  }

  @Test
  void theVarianceSwapIsThatOfTheBumpedOptions() {
    VolSurface bumped = resolve(text("VOL_BUMP", surface, EVERYTHING));
    double forward = bumped.forwards().forward(0.5);
    double strip = 0;
    for (double k = -8; k < 3; k += 0.001) {
      double strike = forward * Math.exp(k);
      OptionType type = OptionType.outOfTheMoney(forward, strike);
      strip += 0.002 * Black.price(forward, strike, 0.5, bumped.vol(strike, 0.5), type) / strike;
    }

    VarianceModel model = bumped.model();
    assertThat(model.integrated(0.5)).isCloseTo(strip, within(1e-6));
    assertThat(model.forwardVariance(0.5))
        .isCloseTo((model.integrated(0.5001) - model.integrated(0.4999)) / 2e-4, within(1e-6));
  }

  @Test
  void theModelsThatReadASurfaceFollowTheBump() {
    String bumped = text("VOL_BUMP", spline(), EVERYTHING);
    double price = number("VOL_PRICE", bumped, "25DP", "3M", "put");

    assertThat(number("VOL_LOCAL_PRICE", bumped, "25DP", "3M", "put"))
        .isCloseTo(price, within(0.004 * price));
    assertThat(number("RBERGOMI_IV", 1.0, 1.0, 0.25, bumped, 0.1, 0.0, 0.0))
        .isCloseTo(number("VOL_VARSWAP", bumped, 0.25), within(1e-4));
    assertThat(number("VOL_IV", text("VOL_FIT", bumped, "spline"), "ATM", "2026-04-17"))
        .isCloseTo(number("VOL_IV", bumped, "ATM", "2026-04-17"), within(0.001));
    assertThat(number("VIX_CBOE", bumped))
        .isCloseTo(number("VOL_VARSWAP", bumped, "30D"), within(0.005));
    Object[] quote = call("VOL_SMILE", bumped, "3M", 3.0)[2];
    assertThat((Double) quote[5]).isCloseTo((Double) quote[3], within(0.003));
  }

  @Test
  void aBumpKeepsWhatCboesSumMisses() {
    Object[][] narrow = {
      {"days", "strike", "iv", "forward"},
      {30.0, 98.0, 0.2, 100.0},
      {30.0, 99.0, 0.2, 100.0},
      {30.0, 100.0, 0.2, 100.0},
      {30.0, 101.0, 0.2, 100.0},
      {30.0, 102.0, 0.2, 100.0}
    };
    String bumped =
        text("VOL_BUMP", text("VOL_FIT", text("VOL_QUOTES", (Object) narrow)), "vol=0.01");

    assertThat(text("VIX_CBOE", bumped, "show=warning")).contains("too low");
  }

  @Test
  void aBumpedSurfaceComesBackFromTheStore(@TempDir Path home) {
    VolSurface bumped = resolve(text("VOL_BUMP", spline(), EVERYTHING));

    String handle = new Engine(home, 1, 1 << 24).handleOf("bumped", 1, List.of(), () -> bumped);

    assertThat(new Engine(home, 1, 1 << 24).resolve("surface", handle)).isEqualTo(bumped);
  }

  @Test
  void aNegativeVolIsNotSquaredIntoAPositiveOne() {
    String bumped = text("VOL_BUMP", flat, "vol=-0.35");

    assertThat(number("VOL_IV", bumped, 100.0, 1.0)).isCloseTo(0.001, within(1e-15));
    assertThat(warnings(bumped)).contains("negative");
  }

  @Test
  void arbitrageAndExtrapolationAreWarnedOf() {
    // Forward vol is 11% after a first quarter at 40%, so ten points less leaves no variance.
    Object[][] slices = {{0.25, 0.04, 0.0, 0.0}, {0.5, 0.043, 0.0, 0.0}};
    String inverted = text("ESSVI_SURFACE", 100.0, slices);

    assertThat(warnings(text("VOL_BUMP", inverted, "vol=-0.1"))).contains("makes", "calendar");
    assertThat(warnings(text("VOL_BUMP", surface, "skew=1"))).contains("negative");
    assertThat(warnings(text("VOL_BUMP", surface, "days=2000"))).contains("past its last");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spot=-5 | bumps: spot = -5: looks like a percentage: write -0.05",
        "vol=2 | write 0.02",
        "spot=-100% | must be above -1",
        "vol=0,02 | decimal point",
        "days=-1 | bumps: days = -1: must be a whole number",
        "borrow=0.01 | spot, vol, skew, days, sticky, rate",
        "rate=2 | looks like a percentage",
        "sticky=delta | strike, moneyness"
      })
  void aBadBumpIsRefusedWithItsCause(String bumps, String cause) {
    assertThat(error("VOL_BUMP", flat, bumps).getMessage()).contains(cause);
  }
}
