package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.error;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.row;
import static volxl.testing.Worksheet.text;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.engine.Engine;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.surface.VolSurface;
import volxl.testing.SavedBook;
import volxl.workbook.CheckReport;
import volxl.workbook.WorkbookCheck;
import volxl.workbook.WorkbookCheck.Host;

/** The quotes are of Monday 3 March 2025, with a spot of 100. */
class LiveFunctionsTest {
  private static final String GIVEN = text("ESSVI_SURFACE", 100, row(1.0, 0.04, -0.7, 0.22));
  private static final String FLAT = fit("2025-03-03", "", 0, null);
  private static final String SKEWED =
      fit("2025-03-03", "", -0.002, new Object[][] {{"2025-03-05", 1.0}, {"2025-06-05", 1.0}});
  private static final String NOTE = "expiry=1; fixings=4; trigger=1; barrier=0.7; coupon=0.02";

  /** Vols of 20% at the spot, at no interest. */
  private static String fit(String instant, String options, double slope, Object dividends) {
    List<Object[]> rows = new ArrayList<>();
    rows.add(new Object[] {"expiry", "strike", "iv"});
    for (String expiry : List.of("2025-03-21", "2025-06-20", "2026-03-20")) {
      for (double strike = 85; strike <= 115; strike += 5) {
        rows.add(new Object[] {expiry, strike, 0.2 + slope * (strike - 100)});
      }
    }
    Object chain = rows.toArray(Object[][]::new);
    return text(
        "VOL_FIT", text("VOL_QUOTES", chain, instant, "spot=100; rate=0; " + options, dividends));
  }

  private static VolSurface surface(String handle) {
    return (VolSurface) Engine.shared().resolve("surface", handle);
  }

  private static String view(String handle, String view) {
    return Arrays.deepToString(call("VOL_TABLE", handle, view));
  }

  @Test
  void theVolAtKIsTheOldVolAtKPlusTheStickinessTimesTheMove() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double spot = random.nextDouble(90, 110);
      double stickiness = random.nextDouble(-1, 3);
      double ratio = random.nextDouble(0.7, 1.3);
      double t = random.nextDouble(0.05, 3);
      String live = text("VOL_LIVE", GIVEN, spot, null, stickiness);

      assertThat(number("VOL_IV", live, ratio * spot, t))
          .isCloseTo(
              number("VOL_IV", GIVEN, 100 * ratio * Math.pow(spot / 100, stickiness), t),
              within(1e-13));
    }
  }

  @Test
  void dividendsKeepTheirAmountsAndStrikesTheirVols() {
    VolSurface old = surface(SKEWED);
    VolSurface live = surface(text("VOL_LIVE", SKEWED, 95));
    VolSurface floating = surface(text("VOL_LIVE", SKEWED, 95, null, 0));

    assertThat(live.forwards().forward(0.1)).isCloseTo(94, within(1e-9));
    assertThat(live.forwards().forward(0.5)).isCloseTo(93, within(1e-9));
    for (double t : List.of(0.003, 0.1, 0.5, 2.0)) {
      assertThat(live.vol(90, t)).isCloseTo(old.vol(90, t), within(1e-13));
      assertThat(floating.vol(floating.forwards().forward(t), t))
          .isCloseTo(old.vol(old.forwards().forward(t), t), within(1e-13));
    }
  }

  @Test
  void aDropByTheDividendOnItsExDateIsNoMove() {
    VolSurface aged = surface(text("VOL_BUMP", SKEWED, "days=3"));
    VolSurface live = surface(text("VOL_LIVE", SKEWED, 99, "2025-03-06", 2));

    assertThat(live.forwards().dividends()).hasSize(1);
    assertThat(live.forwards().forward(0.5)).isCloseTo(98, within(1e-9));
    assertThat(live.vol(90, 0.5)).isCloseTo(aged.vol(90, 0.5), within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({"0,", "1,", "1.5,2025-03-06 11:00"})
  void eachQuoteKeepsItsDistanceFromTheSurface(double stickiness, String now) {
    VolSurface old = surface(SKEWED);
    VolSurface live = surface(text("VOL_LIVE", SKEWED, 97, now, stickiness));
    for (int index = 0; index < 3; index++) {
      Smile was = old.fittedQuotes("").smiles().get(index);
      Smile is = live.fittedQuotes("").smiles().get(index);
      Quote before = was.quotes().get(0);
      Quote after = is.quotes().get(0);

      assertThat(after.mid() - live.vol(after.strike(), is.expiry().t()))
          .isCloseTo(before.mid() - old.vol(before.strike(), was.expiry().t()), within(1e-13));
    }
  }

  /** The hours to the close of 21 March. New York's clocks go forward on the 9th. */
  @ParameterizedTest
  @CsvSource({
    "2025-03-03, '', 2025-03-04, 408, 2025-03-04",
    "2025-03-03, '', 45720.4375, 413.5, 2025-03-04 10:30 America/New_York",
    "2025-03-03, '', 2025-03-04 16:30 Europe/Berlin, 413.5, 2025-03-04 10:30 America/New_York",
    "2025-03-03, '', 2025-03-10T14:30:00Z, 269.5, 2025-03-10 10:30 America/New_York",
    "2025-03-03, '', 2025-03-03 18:00, 430, 2025-03-03 18:00 America/New_York",
    "2025-03-03 10:00, '', 2025-03-03 10:15, 437.75, 2025-03-03 10:15 America/New_York",
    "2025-03-03 10:00, '', 2025-03-03, 432, 2025-03-03",
    "2025-03-03, close=17:30 Europe/Berlin, 2025-03-04 09:30, 416, 2025-03-04 09:30 Europe/Berlin",
  })
  void nowIsReadOnTheMarketsClock(
      String quoted, String options, String now, double hours, String valuation) {
    String live = text("VOL_LIVE", fit(quoted, options, 0, null), 101, now);

    assertThat(surface(live).forwards().years("", "2025-03-21") * 365 * 24)
        .isCloseTo(hours, within(1e-7));
    assertThat(text("VOL_GET", live, "valuation")).isEqualTo(valuation);
    assertThat(number("VOL_GET", live, "spot")).isEqualTo(101);
  }

  @Test
  void twoTicksInARowAreOne() {
    String first = text("VOL_LIVE", SKEWED, 102, "2025-03-04 10:00");
    String second = text("VOL_LIVE", first, 97, "2025-03-06 12:00");
    String direct = text("VOL_LIVE", SKEWED, 97, "2025-03-06 12:00");

    // Each takes the passed variance at its own forward.
    assertThat(number("VOL_PRICE", second, 95, "2025-06-20"))
        .isCloseTo(number("VOL_PRICE", direct, 95, "2025-06-20"), within(2e-3));
    assertThat(surface(second).forwards().forward(0.5)).isCloseTo(96, within(1e-9));
  }

  @Test
  void whatCannotBeRightIsRefused() {
    assertThat(error("VOL_LIVE", FLAT, 0.02)).hasMessageContainingAll("spot", "percent");
    assertThat(error("VOL_LIVE", FLAT, 0)).hasMessageContaining("spot");
    assertThat(error("VOL_LIVE", FLAT, 100, null, 100)).hasMessageContaining("stickiness");
    assertThat(error("VOL_LIVE", FLAT, 100, "2025-03-03 15:00"))
        .hasMessageContainingAll("before", "NOW()", "America/New_York");
    assertThat(error("VOL_LIVE", FLAT, 100, "2026-03-20")).hasMessageContaining("stale");
    assertThat(error("VOL_LIVE", GIVEN, 100, "2025-03-04")).hasMessageContaining("valuation date");
    assertThat(error("VIX_CBOE", text("VOL_LIVE", FLAT, 101))).hasMessageContaining("is live");
    String chained = GIVEN;
    for (int tick = 0; tick < 8; tick++) {
      chained = text("VOL_LIVE", chained, 100 + tick);
    }
    assertThat(error("VOL_LIVE", chained, 100)).hasMessageContaining("not the tick before");
  }

  @Test
  void whatMayBeWrongIsWarnedOfAndCarried() {
    assertThat(number("VOL_GET", text("VOL_LIVE", FLAT, 95, "2025-03-07 15:00"), "warnings"))
        .isEqualTo(number("VOL_GET", FLAT, "warnings"));
    String split = text("VOL_LIVE", FLAT, 50);
    assertThat(view(text("VOL_BUMP", split, "vol=0.01"), "warnings")).contains("a split");
    assertThat(view(text("VOL_LIVE", FLAT, 100, "2025-03-10"), "warnings"))
        .contains("stale", "7 days");
  }

  private static String quotesAt(double forward, String options) {
    List<Object[]> rows = new ArrayList<>();
    rows.add(new Object[] {"expiry", "strike", "iv", "forward"});
    for (int days : List.of(18, 109)) {
      for (double strike = 85; strike <= 115; strike += 5) {
        String expiry = LocalDate.of(2025, 3, 3).plusDays(days).toString();
        rows.add(new Object[] {expiry, strike, Math.sqrt(0.04 + 0.0036 * 365 / days), forward});
      }
    }
    Object chain = rows.toArray(Object[][]::new);
    return text("VOL_QUOTES", chain, "2025-03-03", options);
  }

  /** The vols are 20%, with a move of 6% on 5 March. At 10:00 a quarter of its day is left. */
  @Test
  void aTickOnTheDayOfAnEventSaysWhatIsLeftOfIt() {
    Object events = new Object[][] {{"2025-03-05", 0.06}};
    String fit = text("VOL_FIT", quotesAt(100, "spot=100"), "spline", null, events);
    Object marks = new Object[][] {{"expiry", "strike", "change"}, {"2025-06-20", "ATM", 0.01}};
    String moved = text("VOL_MARK", text("VOL_LIVE", fit, 100, "2025-03-04 12:00"), marks);

    for (String base : List.of(fit, moved)) {
      assertThat(view(text("VOL_LIVE", base, 100, "2025-03-05 10:00"), "warnings"))
          .contains("a move of 3.0% of its 6.0%", "is 24.5%, and would be 20.0%");
    }
    for (String now : List.of("2025-03-04 15:00", "2025-03-04", "2025-03-05", "2025-03-06 10:00")) {
      assertThat(view(text("VOL_LIVE", fit, 100, now), "warnings")).doesNotContain("no hour");
    }
  }

  @Test
  void aMoveFromASpotThatTheQuotesLackedIsWarnedOfOrOnFuturesRefused() {
    String futures = text("VOL_FIT", quotesAt(101, ""), "spline", "underlying=futures");
    String withSpot = text("VOL_FIT", quotesAt(101, "spot=100"), "spline", "underlying=futures");

    assertThat(view(text("VOL_LIVE", text("VOL_FIT", quotesAt(101, "")), 100), "warnings"))
        .contains("had no spot", "time 0, 101");
    assertThat(error("VOL_LIVE", futures, 100)).hasMessageContaining("had no spot");
    assertThat(number("VOL_FORWARD", text("VOL_LIVE", futures, 101, "2025-03-04"), "2025-03-21"))
        .isCloseTo(101, within(1e-9));
    assertThat(view(text("VOL_LIVE", withSpot, 102), "warnings")).contains("in proportion");
  }

  @Test
  void arbitrageNearTheMoneyIsWarnedOf() {
    String steep = text("ESSVI_SURFACE", 100, row(0.25, 0.01, -0.7, 0.13));
    String live = text("VOL_LIVE", steep, 109, null, 2);

    assertThat(text("VOL_GET", steep, "arbitrage")).isEqualTo("none");
    assertThat(text("VOL_GET", live, "arbitrage")).contains("butterfly");
    assertThat(view(live, "warnings")).contains("arbitrage near the money");
  }

  /** On a flat vol a note's price does not depend on the level at which it is struck. */
  @Test
  void aNewTradeIsStruckAtTheLiveSpotAndAScenarioDoesNotStrikeItAgain() {
    String live = text("VOL_LIVE", FLAT, 92);
    double held = price(text("VOL_BUMP", FLAT, "spot=-0.08"), NOTE);

    assertThat(price(live, NOTE)).isCloseTo(price(FLAT, NOTE), within(1e-5));
    assertThat(price(live, NOTE + "; initial=100")).isCloseTo(held, within(1e-5));
    assertThat(price(text("VOL_BUMP", live, "spot=-0.08"), NOTE)).isCloseTo(held, within(1e-5));
    assertThat(price(text("VOL_LIVE", text("VOL_BUMP", FLAT, "spot=-0.08"), 92), NOTE))
        .isCloseTo(price(FLAT, NOTE), within(1e-5));
  }

  private static double price(String surface, String terms) {
    return (Double) call("EXOTIC_PRICE", surface, "autocall", terms)[0][0];
  }

  @Test
  void fixingsSinceTheQuotesAreReadFromTheCloses() {
    String terms =
        "start=2025-02-28; expiry=2025-06-20; fixings=daily; strike=100; barrier=97; knock=down-out";
    String live = text("VOL_LIVE", FLAT, 101, "2025-03-05 10:00");
    Object[][] closes = {
      {"date", "close"}, {"2025-02-28", 100.0}, {"2025-03-03", 100.0}, {"2025-03-04", 96.5}
    };
    Object[][] toTheQuotes = Arrays.copyOf(closes, 3);

    assertThat(call("EXOTIC_PRICE", live, "barrier", terms, null, closes)[0][0]).isEqualTo(0.0);
    assertThat(error("EXOTIC_PRICE", live, "barrier", terms, null, toTheQuotes))
        .hasMessageContaining("2025-03-04");
    // With no later instant, the tick comes after the day's fixing.
    String lower = text("VOL_LIVE", FLAT, 96.5);
    assertThat((Double) call("EXOTIC_PRICE", lower, "barrier", terms, null, toTheQuotes)[0][0])
        .isPositive();
  }

  @Test
  void aBookNamesTheRowsThatChangeWithEachTick() {
    Object[][] positions = {
      {"quantity", "product", "terms", "strike", "expiry", "type"},
      {1.0, "autocall", NOTE + "; initial=100", null, null, null},
      {1.0, "autocall", NOTE, null, null, null},
      {1.0, null, null, "ATM", "1Y", "put"}
    };
    String still = text("VOL_BOOK", FLAT, positions);
    String live = text("VOL_BOOK", text("VOL_LIVE", FLAT, 101), positions);

    assertThat(view(still, "notes")).contains("In row 3 of the positions, the exotic has neither");
    assertThat(view(still, "warnings")).doesNotContain("afresh");
    assertThat(view(live, "warnings"))
        .contains("In row 3 of the positions, the exotic", "In row 4 of the positions, the strike");
  }

  @Test
  void theProfitUpToATickIsTimeAndSpotAlone() {
    Object[][] positions = {
      {"quantity", "strike", "expiry", "type"}, {10.0, 95.0, "2025-06-20", "put"}
    };
    String book = text("VOL_BOOK", SKEWED, positions);
    String live = text("VOL_LIVE", SKEWED, 97, "2025-03-06 11:00");
    String explained = text("VOL_EXPLAIN", book, live);
    double profit =
        number("VOL_GET", text("VOL_BOOK", live, positions), "value")
            - number("VOL_GET", book, "value");

    assertThat(number("VOL_GET", explained, "time") + number("VOL_GET", explained, "spot"))
        .isCloseTo(profit, within(1e-9));
    assertThat(number("VOL_GET", explained, "total")).isCloseTo(profit, within(1e-9));
  }

  @Test
  void aMarkOfATickAndATickOfAMarkKeepTheMark() {
    Object[][] marks = {{"expiry", "strike", "vol"}, {"2025-06-20", 100.0, 0.21}};
    String base = fit("2025-03-03", "", -0.002, null);
    String markedLive = text("VOL_MARK", text("VOL_LIVE", base, 97), marks);
    String liveMarked = text("VOL_LIVE", text("VOL_MARK", base, marks), 97);

    for (String handle : List.of(markedLive, liveMarked)) {
      assertThat(number("VOL_IV", handle, 100, "2025-06-20")).isCloseTo(0.21, within(1e-6));
      assertThat(surface(handle).forwards().before()).isNull();
    }
  }

  @Test
  void aWorkbookIsCheckedAtTheSavedTick(@TempDir Path folder) throws IOException {
    double vol = number("VOL_IV", GIVEN, 90, 1);
    Path file =
        new SavedBook()
            .formula("A1", "RTD(\"feed\",,\"ABC\")", 103.25)
            .formula("A2", "_xll.ESSVI_SURFACE(100,{1,0.04,-0.7,0.22})", GIVEN)
            .formula("A3", "_xll.VOL_LIVE(A2,A1)", text("VOL_LIVE", GIVEN, 103.25))
            .formula("A4", "_xll.VOL_IV(A3,90,1)", vol)
            .formula("A5", "_xll.VOL_GET(A3,\"spot\")", 100)
            .save(folder.resolve("live.xlsx"));

    CheckReport report = WorkbookCheck.on(Host.POI).check(file);

    assertThat(report.unchanged()).isEqualTo(3);
    assertThat(report.differences()).singleElement().asString().contains("S!A5", "103.25");
  }
}
