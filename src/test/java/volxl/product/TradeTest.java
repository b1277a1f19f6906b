package volxl.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.market.Expiry;
import volxl.numerics.OptionType;
import volxl.surface.ForwardCurve;

class TradeTest {
  /** The Tuesday after Easter. */
  private static final LocalDate TODAY = LocalDate.of(2025, 4, 22);

  private static final String CLOSES =
      "date,close~2025-04-14,104~2025-04-15,102~2025-04-16,93.6~2025-04-17,99~2025-04-21,101";
  private static final String SWAP =
      "start=2025-04-14; expiry=2025-04-24; fixings=daily; holidays=NYSE";

  private static ForwardCurve market(double hoursToTheClose) {
    return new ForwardCurve(
        TODAY, List.of(new Expiry(1, null, 100, 1)), hoursToTheClose / 24 / 365);
  }

  private static Trade trade(Product product, String terms, String closes, ForwardCurve market) {
    return Trade.read(product, Options.parse(terms), market, null, PastClosesTest.read(closes));
  }

  private static Trade trade(Product product, String terms) {
    return trade(product, terms, CLOSES, market(0));
  }

  private static List<String> days(Trade trade) {
    return trade.payoff().times().stream()
        .map(t -> TODAY.plusDays(Math.round(365 * t)).toString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start=2025-05-22; expiry=2025-05-28; fixings=daily; holidays=NYSE | 2025-05-23 2025-05-27 2025-05-28
          start=2025-05-22; expiry=2025-05-28; fixings=daily | 2025-05-23 2025-05-26 2025-05-27 2025-05-28
          start=2025-05-12; expiry=2025-06-02; fixings=weekly; holidays=NYSE, 2025-05-19 | 2025-05-20 2025-05-27 2025-06-02
          start=2025-05-31; expiry=2025-09-30; fixings=monthly; holidays=NYSE | 2025-06-30 2025-07-31 2025-09-02 2025-09-30
          expiry=2026-01-26; fixings=quarterly | 2025-07-22 2025-10-22 2026-01-26
          start=2025-05-23; expiry=2025-05-26; fixings=daily; holidays=never | 2025-05-24 2025-05-25 2025-05-26
          expiry=1Y; fixings=Quarterly | 2025-07-22 2025-10-22 2026-01-22 2026-04-22
          expiry=2025-04-26; fixings=daily | 2025-04-23 2025-04-24 2025-04-25 2025-04-26
          """)
  void schedulesFollowTheOpenDays(String terms, String expected) {
    assertThat(days(trade(Product.ASIAN, terms + "; strike=100")))
        .containsExactly(expected.split(" ", -1));
  }

  @Test
  void withNoDatesAYearHas252Days() {
    Options terms = Options.parse("expiry=6M; fixings=daily");
    assertThat(Product.VARIANCE_SWAP.payoff(terms, ForwardCurve.flat(100), null).times())
        .hasSize(126);
  }

  @Test
  void todaysFixingIsPastAtTheCloseAndAheadBeforeIt() {
    String withToday = CLOSES + "~2025-04-22,100.2~2025-04-23,50";
    LinearInVariance during =
        (LinearInVariance) trade(Product.VARIANCE_SWAP, SWAP, withToday, market(2)).payoff();
    LinearInVariance after =
        (LinearInVariance) trade(Product.VARIANCE_SWAP, SWAP, withToday, market(0)).payoff();
    LinearInVariance onTheSpot = (LinearInVariance) trade(Product.VARIANCE_SWAP, SWAP).payoff();
    assertThat(during.fixings()).isEqualTo(3);
    assertThat(during.lastFixing()).hasValue(101);
    assertThat(after.fixings()).isEqualTo(2);
    assertThat(after.lastFixing()).hasValue(100.2);
    assertThat(onTheSpot.lastFixing()).hasValue(100);
  }

  @Test
  void aCloseExactlyOnALevelCountsAsReachingIt() {
    String life = "start=2025-04-14; fixings=2025-04-16, 2025-10-16; ";
    assertThat(
            trade(Product.BARRIER, life + "strike=100; barrier=93.6; knock=down-out; rebate=3")
                .settled())
        .hasValue(3);
    assertThat(trade(Product.AUTOCALL, life + "trigger=0.9; coupon=0.02; barrier=0.7").settled())
        .hasValue(0);
    assertThat(trade(Product.AUTOCALL, life + "trigger=0.9001; coupon=0.02; barrier=0.7").settled())
        .isEmpty();
  }

  @Test
  void aContinuousBarrierReadsTheLowsAndWarnsWithoutThem() {
    String terms =
        "start=2025-04-17; expiry=2025-10-16; fixings=continuous; holidays=NYSE; strike=100; barrier=98; knock=down-out";
    String table = "date,close,low~2025-04-17,99,90~2025-04-21,101,";
    assertThat(trade(Product.BARRIER, terms, table + "97.9", market(0)).settled()).hasValue(0);
    Trade clear = trade(Product.BARRIER, terms, table + "98.1", market(0));
    assertThat(clear.settled()).isEmpty();
    assertThat(clear.warnings()).isEmpty();
    assertThat(trade(Product.BARRIER, terms).warnings())
        .singleElement()
        .asString()
        .contains("2025-04-21", "low");
  }

  @Test
  void onlyARatioWithNoDateOrLevelToReferToIsStruckAtTheSpot() {
    String life = "expiry=2026-04-14; fixings=1; ";
    assertThat(trade(Product.CLIQUET, life).isStruckAtTheSpot()).isTrue();
    assertThat(trade(Product.CLIQUET, life + "initial=99").isStruckAtTheSpot()).isFalse();
    assertThat(trade(Product.CLIQUET, life + "start=2025-04-14").isStruckAtTheSpot()).isFalse();
    assertThat(trade(Product.ASIAN, life + "strike=99").isStruckAtTheSpot()).isFalse();
  }

  @Test
  void aShareOfTheSpotIsOfTheInitialLevel() {
    assertThat(trade(Product.EUROPEAN, "start=2025-04-14; expiry=2025-07-04; strike=50%S").payoff())
        .isEqualTo(new European(0.2, 52, OptionType.CALL));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2025-04-16,93.6~ | '' | 2025-04-16 | missing
          2025-04-14,104~ | '' | 2025-04-14 | initial
          ,104~2025-04-15,102 | ,208~2025-04-15,204 | 2025-04-16 | split
          ,101 | ,101~2025-04-22,110 | 2025-04-22 | another product
          ,101 | ,128 | 2025-04-21 | today's spot is 100
          """)
  void closesThatAreMissingOrDoNotLeadUpToTheSpotAreRefusedByDate(
      String text, String other, String date, String cause) {
    assertThatThrownBy(
            () -> trade(Product.VARIANCE_SWAP, SWAP, CLOSES.replace(text, other), market(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("closes", date, cause);
  }

  @Test
  void aLargeMoveIsWarnedOfOrRefusedUntilItIsCalledTrue() {
    assertThat(
            trade(Product.VARIANCE_SWAP, SWAP, CLOSES.replace("104", "130"), market(0)).warnings())
        .singleElement()
        .asString()
        .contains("jumps=2025-04-15");
    String crash = CLOSES.replace("104", "200");
    assertThat(
            trade(Product.VARIANCE_SWAP, SWAP + "; jumps=2025-04-15", crash, market(0)).warnings())
        .isEmpty();
    assertThatThrownBy(() -> trade(Product.VARIANCE_SWAP, SWAP + "; initial=208"))
        .hasMessageContainingAll("initial is 208", "split");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          expiry=1Y; fixings=daily; annualise=252 | holidays
          expiry=1Y; fixings=daily; holidays=none; annualise=365 | 261 times a year
          expiry=1Y; fixings=weekly; annualise=252 | 52 times a year
          """)
  void aDoubtfulCountOfDaysIsWarnedOf(String terms, String cause) {
    assertThat(trade(Product.VARIANCE_SWAP, terms).warnings())
        .singleElement()
        .asString()
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EUROPEAN | expiry=2025-04-21; strike=100 | terms: expiry | valuation date
          EUROPEAN | start=2025-04-14; expiry=1Y; strike=100 | terms: expiry | tenor
          EUROPEAN | start=2025-04-14; expiry=2026-04-14; strike=ATM | terms: strike | struck again
          DIGITAL | expiry=1; strike=100; rebate=1 | rebate | not a term of digital
          ASIAN | expiry=1; fixings=continuous; strike=100 | terms: fixings | only for a barrier
          ASIAN | expiry=1; fixings=hourly; strike=100 | terms: fixings | weekly
          ASIAN | expiry=11Y; fixings=daily; strike=100 | terms: fixings | 2600
          ASIAN | expiry=1; fixings=daily; holidays=MOON; strike=100 | terms: holidays | NYSE
          ASIAN | start=2025-04-14; expiry=2025-05-15; fixings=7; strike=100 | terms: fixings | list the dates
          BARRIER | start=1M; expiry=1; fixings=continuous; strike=100; barrier=90; knock=down-in | terms: fixings | ahead
          BARRIER | expiry=1; fixings=9; strike=100; barrier=90; knock=down-in; rebate=-1 | terms: rebate | negative
          BARRIER | start=2025-04-14; fixings=2025-10-16; strike=100; barrier=103; knock=up-in | terms: barrier | initial level, 104
          CLIQUET | fixings=2025-04-16, 2025-10-16 | terms: fixings | start
          CLIQUET | start=2025-04-16; fixings=2025-04-16, 2025-10-16 | terms: fixings | after the start
          CLIQUET | start=1M; initial=100; expiry=1; fixings=4 | terms: initial | ahead
          AUTOCALL | expiry=1; fixings=4; trigger=1, 0.9; coupon=0.02; barrier=0.7 | terms: trigger | 4 fixings
          AUTOCALL | expiry=1; fixings=4; trigger=1; coupon=0.02; barrier=0.7; first_call=5 | terms: first_call | 1 to 4
          AUTOCALL | expiry=1; fixings=4; trigger=1; coupon=0.02; barrier=0.7; memory=yes | terms: memory | coupon_barrier
          AUTOCALL | expiry=1; fixings=4; trigger=1; coupon=0.02; barrier=0.7; coupon_barrier=80 | terms: coupon_barrier | ratio
          VARIANCE_SWAP | expiry=1; fixings=4; cap=2.5 | terms: cap | strike
          VARIANCE_SWAP | expiry=1; fixings=4; strike=0.2; cap=0.5 | terms: cap | multiple
          VARIANCE_SWAP | expiry=1; fixings=4; strike=20 | terms: strike | percentage
          VARIANCE_SWAP | start=2025-04-14; expiry=2025-05-14; fixings=daily | 2025-04-18 | holidays
          """)
  void termsThatMakeNoSenseAreRefusedByName(
      Product product, String terms, String name, String cause) {
    assertThatThrownBy(() -> trade(product, terms))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, cause);
  }
}
