package volxl.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.core.Warning;
import volxl.surface.ForwardCurve;

/** The hours to an expiry, counted by hand. 3 March 2025 is a Monday. */
class TimeOfDayTest {
  private static double hours(OptionChain chain) {
    return chain.smiles().get(0).expiry().t() * 365 * 24;
  }

  @ParameterizedTest
  @CsvSource({
    "2025-03-03T15:00:00Z, 10:00 America/New_York",
    "2025-03-03 11:30 CET, 11:30 Europe/Berlin",
    "2025-03-03 18:00 CET, 17:30 Europe/Berlin",
    "2025-03-03 16:14,",
    "2025-03-03,"
  })
  void theChainKeepsItsTimeOnTheMarketsClock(String stamp, String time) {
    OptionChain chain = KnownChain.read("symbol,iv\nXYZ250304C00100000,0.2", stamp, "forward=100");
    assertThat(chain.withSmiles(chain.smiles()).timeOfDay()).isEqualTo(time);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "2025-03-03 # XYZ250304C00100000 # 24 # ",
        "2025-03-03 10:00 # XYZ250304C00100000 # 30 # ",
        "2025-03-03 10:00 # XYZ250303C00100000 # 6 # ",
        "Mar 3 2025 at 2:30 PM EST # XYZ250303C00100000 # 1.5 # ",
        "10:00 AM CT on 3 Mar 2025 # XYZ250304C00100000 # 29 # ",
        "Mon Mar 03 10:00:00 EST 2025 # XYZ250304C00100000 # 30 # ",
        "2025-03-03T15:00:00Z # XYZ250304C00100000 # 30 # ",
        "2025-07-01T15:00:00Z # XYZ250702C00100000 # 29 # ",
        "2025-03-03T07:00:00-08:00 # XYZ250304C00100000 # 30 # ",
        "2025-03-03 16:00 CET # SPXW250304C00100000 # 30 # ",
        "2025-03-03T00:00:00Z # XYZ250304C00100000 # 24 # ",
        "2025-03-03 16:14 # XYZ250304C00100000 # 24 # ",
        "2025-03-04T02:00:00Z # XYZ250304C00100000 # 24 # ",
        "2025-03-03 08:00 # XYZ250304C00100000 # 96 # ",
        "2025-03-02 12:00 # XYZ250304C00100000 # 96 # ",
        "2025-04-18 12:00 # XYZ250421C00100000 # 96 # ",
        "2025-01-21 08:00 # XYZ250121C00100000 # 96 # ",
        "2025-03-07 10:00 # XYZ250310C00100000 # 78 # ",
        "2025-03-20 10:00 # SPX250321C00100000 # 23.5 # ",
        "2025-03-20 # SPX250321C00100000 # 17.5 # ",
        "2025-03-02 20:00 # BTC-3MAR25-100-C # 12 # ",
        "2025-03-03T00:00:00Z # BTC-3MAR25-100-C # 8 # ",
        "2025-03-03 10:00 EST # BTC-4MAR25-100-C # 17 # ",
        "2025-03-03 10:00 CET # XYZ250304C00100000 # 31.5 # ",
        "2025-03-03 09:20 # NIFTY250303C00100000 # 6.1666666667 # ",
        "2025-03-03 16:30 # XYZ250304C00100000 # 25 # close=17:30",
        "2025-03-03T12:00:00Z # XYZ250303C00100000 # 4.5 # close=17:30 Europe/Berlin",
        "2025-07-03 11:00 # XYZ250703C00100000 # 2 # close=1 pm",
        "2013-03-14 # XYZ130316C00100000 # 24 # ",
        "2013-03-14 # SPX130316C00100000 # 17.5 # "
      })
  void theArgumentATitleAndAColumnGiveOneTime(
      String stamp, String symbol, double hours, String close) {
    String options = "forward=100;" + (close == null ? "" : close);
    String rows = "symbol,iv\n" + symbol + ",0.2";
    String column = "symbol,iv,quote time\n" + symbol + ",0.2," + stamp;
    assertThat(hours(KnownChain.read(rows, stamp, options))).isCloseTo(hours, within(1e-6));
    assertThat(hours(KnownChain.read(stamp + "\n" + rows, null, options)))
        .isCloseTo(hours, within(1e-6));
    assertThat(hours(KnownChain.read(column, null, options))).isCloseTo(hours, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "date,time,expiry # 2025-03-03,10:00:00,2025-03-04 # 30",
        "date,time,expiry # 45719,0.4166666666666667,45720 # 30",
        "date,expiry # 45719.41666666667,45720 # 30",
        "quote_readtime,quote_date,expiry # 2025-03-03 10:00,2025-03-03,2025-03-04 # 30",
        "timestamp,expiry # 1741014000000,1741122000000 # 30",
        "timestamp,expiry # 1741014000000,1741075200000 # 17",
        "date,expiry # 2025-03-03 10:00,2025-03-04 09:30 # 23.5",
        "date,expiry # 2025-03-03 10:00,2025-03-04 23:59:59 # 30",
        "date,expiry # 2025-03-03 09:05,2025-03-04 17:30 # 32.4166666667",
        "date,expiry,settlement type # 2025-03-03 10:00,2025-03-04,AM # 23.5"
      })
  void timesMayBeInColumnsOfTheirOwn(String headers, String cells, double hours) {
    String table = "strike,iv,forward," + headers + "\n100,0.2,100," + cells;
    assertThat(hours(KnownChain.read(table))).isCloseTo(hours, within(1e-6));
  }

  @Test
  void aBareDateTakesItsTimeFromTheTitleAndAnotherTimeIsAWarning() {
    String table = "Date,2025-03-03,Time,10:00\nexpiry,strike,iv,forward\n2025-03-04,100,0.2,100";
    OptionChain chain = KnownChain.read(table, "2025-03-03", "");
    assertThat(hours(chain)).isCloseTo(30, within(1e-6));
    assertThat(chain.warnings()).isEmpty();
    OptionChain later = KnownChain.read(table, "2025-03-03 14:00", "");
    assertThat(hours(later)).isCloseTo(26, within(1e-6));
    assertThat(later.warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.CONTRADICTION);
  }

  @Test
  void ofSeveralSnapshotsTheLastUpToTheTimeIsUsed() {
    String table =
        """
        timestamp,expiry,strike,iv,forward
        2025-03-03 10:00,2025-03-04,100,0.3,100
        2025-03-03 15:00,2025-03-04,100,0.2,100""";
    assertThat(KnownChain.read(table).smiles().get(0).atTheMoneyVol()).isEqualTo(0.2);
    assertThat(KnownChain.read(table, "2025-03-03 10:05", "").smiles().get(0).atTheMoneyVol())
        .isEqualTo(0.3);
  }

  private static String traded(int count, String stamp, String prefix) {
    return IntStream.range(0, count)
        .mapToObj(
            minute ->
                KnownChain.line(
                    "2025-03-04", 100 + minute, 0.2, 100, prefix + (10 + minute), stamp))
        .collect(
            Collectors.joining(
                "\n",
                "expiry,strike,iv,forward,last trade date,"
                    + (stamp.isEmpty() ? "x" : "timestamp")
                    + "\n",
                ""));
  }

  @Test
  void theTradesOfABusyChainTellTheTimeAndTheZoneOfAStamp() {
    assertThat(hours(KnownChain.read(traded(6, "", "2025-03-03 11:"))))
        .isCloseTo(28.75, within(1e-6));
    assertThat(hours(KnownChain.read(traded(2, "", "2025-03-03 11:")))).isCloseTo(24, within(1e-6));
    assertThat(hours(KnownChain.read(traded(6, "", "2025-03-03 18:"))))
        .isCloseTo(26.75, within(1e-6));
    assertThat(hours(KnownChain.read(traded(6, "2025-03-03 15:30", "2025-03-03 10:"))))
        .isCloseTo(29.5, within(1e-6));
  }

  @Test
  void aSurfacesDatesCountFromTheInstantOfItsQuotes() {
    String rows = "symbol,iv\nSPX250321C00100000,0.2\nSPXW250328C00100000,0.2";
    ForwardCurve curve = ForwardCurve.of(KnownChain.read(rows, "2025-03-03 10:00", "forward=100"));
    LocalDate today = LocalDate.of(2025, 3, 3);
    for (int days = 0; days < 60; days++) {
      assertThat(curve.timeOfClose(today.plusDays(days)) * 365)
          .isCloseTo(days + 0.25, within(1e-9));
    }
    assertThat(curve.years("expiry", "2025-03-03") * 365).isCloseTo(0.25, within(1e-9));
    assertThat(curve.years("expiry", "2025-03-21") * 365 * 24)
        .isCloseTo(18 * 24 - 0.5, within(1e-6));
  }

  @Test
  void anOldOptionIsFoundByItsSaturdayAndByItsFriday() {
    ForwardCurve curve =
        ForwardCurve.of(
            KnownChain.read("symbol,iv\nXYZ130316C00100000,0.2", "2013-03-01", "forward=100"));
    assertThat(curve.years("expiry", "2013-03-16"))
        .isEqualTo(curve.years("expiry", "2013-03-15"))
        .isEqualTo(14 / 365.0);
  }
}
