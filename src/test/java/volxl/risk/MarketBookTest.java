package volxl.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.risk.Desks.LISTED;
import static volxl.risk.Desks.handle;
import static volxl.risk.Desks.range;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.column;
import static volxl.testing.Worksheet.error;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.core.Reportable;
import volxl.engine.Engine;

/** What a surface is of, and books on several underlyings. */
class MarketBookTest {
  private static final String NAMED = LISTED + ",underlying";
  private static final String PUT = "10,put,95,2025-12-19,";
  private static final String CALL = "-7,call,55,2025-09-19,";

  private final String first = handle(Desks.FLAT);
  private final String second = handle(Desks.OTHER_FLAT);
  private final String market = text("VOL_MARKET", (Object) column(first, second));

  private static String warnings(String handle) {
    return Arrays.deepToString(call("VOL_TABLE", handle, "warnings"));
  }

  @Test
  void aSurfaceKnowsWhatItIsOfAndWhen() {
    String later = text("VOL_BUMP", first, "days=3; spot=0.1");

    assertThat(text("VOL_GET", later, "underlying")).isEqualTo("AAA");
    assertThat(text("VOL_GET", later, "valuation")).isEqualTo("2025-06-16");
    assertThat(number("VOL_GET", later, "spot"))
        .isCloseTo(110 * Math.exp(0.03 * 3 / 365), within(1e-8));
    assertThat(number("VOL_STRIKE", first, "90%S", "1Y")).isEqualTo(90);
    assertThat(text("VOL_GET", handle(Desks.INTRADAY), "valuation")).startsWith("2025-03-03 10:00");
  }

  @Test
  void withoutASpotItIsTheForwardAtTimeZero() {
    String surface =
        handle(
            "VOL_FIT(VOL_QUOTES({\"t\",\"forward\",\"strike\",\"iv\";1,102,100,0.2;2,104.04,100,0.2}))");

    assertThat(number("VOL_GET", surface, "spot")).isCloseTo(100, within(1e-9));
    assertThat(Arrays.deepToString(call("VOL_TABLE", surface, "notes"))).contains("no spot");
  }

  @Test
  void eachPositionIsValuedOnItsOwnSurface() {
    String book =
        text(
            "VOL_BOOK",
            market,
            range(NAMED, PUT + "aaa", CALL + "BBB US Equity", "20,stock,,,BBB"));
    String one = text("VOL_BOOK", first, range(NAMED, PUT));
    String other = text("VOL_BOOK", second, range(NAMED, CALL, "20,stock,,,"));

    for (String name :
        List.of("value", "cash_delta", "cash_gamma", "vega_point", "theta_day", "rho_point")) {
      assertThat(number("VOL_GET", book, name))
          .isCloseTo(number("VOL_GET", one, name) + number("VOL_GET", other, name), within(1e-9));
    }
    assertThat(number("VOL_PROFIT", book, -0.1, 0.02))
        .isCloseTo(
            number("VOL_PROFIT", one, -0.1, 0.02) + number("VOL_PROFIT", other, -0.1, 0.02),
            within(1e-9));
    assertThat(call("VOL_TABLE", book, "underlyings")[2])
        .startsWith(
            "BBB", 50.0, number("VOL_GET", other, "value"), number("VOL_GET", other, "spot_delta"));
    assertThat(call("VOL_TABLE", book, "risk")[3]).startsWith(4.0, "BBB", "stock", 1000.0, 20.0);
    assertThat(error("VOL_GET", book, "spot_delta")).hasMessageContaining("across underlyings");
    assertThat(number("VOL_GET", book, "warnings")).isZero();
  }

  @Test
  void aBumpMovesEverySurfaceOfAMarket() {
    Object[][] rows = range(NAMED, PUT + "AAA", CALL + "BBB");
    String book = text("VOL_BOOK", market, rows);
    String moved = text("VOL_BOOK", text("VOL_BUMP", market, "spot=0.05; rate=0.01; days=2"), rows);

    assertThat(number("VOL_GET", moved, "value") - number("VOL_GET", book, "value"))
        .isCloseTo(number("VOL_PROFIT", book, 0.05, 0.0, 0.0, 2.0, "strike", 0.01), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "underlying,NDX,RUT",
    "Ticker,NDX,RUT",
    "product,NDX,RUT",
    "symbol,NDX 03/20/26 P25000 Index,RUT 03/20/26 C2600 Index",
    "symbol,NDXP 251219P00095000,RUTW250919C00055000"
  })
  void oneSurfaceRefusesSeveralUnderlyings(String header, String one, String other) {
    assertThat(error("VOL_BOOK", first, range(LISTED + "," + header, PUT + one, CALL + other)))
        .hasMessageContainingAll("several underlyings", "NDX", "RUT", "VOL_MARKET");
  }

  @Test
  void anotherUnderlyingsSurfaceIsWarnedOf() {
    assertThat(warnings(text("VOL_BOOK", first, range(NAMED, PUT + "NDX")))).contains("NDX", "AAA");
  }

  @Test
  void theSymbolsOfContractsAreNotTakenForUnderlyings() {
    Object[][] rows =
        range(
            LISTED + ",symbol",
            PUT + "AAA 12/19/25 P95",
            CALL + "AAA250919C00055000",
            "1,future,100,2025-09-19,AAU5");

    assertThat(number("VOL_GET", text("VOL_BOOK", first, rows), "positions")).isEqualTo(3);
  }

  @Test
  void aSymbolOrAProductThatSaysNothingKnownIsWarnedOf() {
    assertThat(
            warnings(
                text("VOL_BOOK", first, range(LISTED + ",symbol", PUT + "leg a", CALL + "leg b"))))
        .contains("rows 2, 3", "symbol");
    assertThat(
            warnings(
                text(
                    "VOL_BOOK",
                    first,
                    range(LISTED + ",product", PUT + "Index options", PUT + "Binary"))))
        .contains("row 3 ", "listed contract");
  }

  @Test
  void anOptionsRootChoosesBetweenTheTwoExpiriesOfADay() {
    String surface = handle("VOL_FIT(VOL_QUOTES(" + Desks.file("third_friday.csv") + "))");
    Object[][] quoted = call("VOL_TABLE", surface, "forwards");
    int close =
        IntStream.range(2, quoted.length)
            .filter(row -> quoted[row][0].equals(quoted[row - 1][0]))
            .findFirst()
            .orElseThrow();
    String call = "1,call,5000," + quoted[close][0];
    Object[][] rows =
        range(LISTED + ",symbol", call + ",SPX   250321C05000000", call + ",SPXW  250321C05000000");
    Object[][] positions = call("VOL_TABLE", text("VOL_BOOK", surface, rows), "positions");

    assertThat(List.of(positions[1][5], positions[2][5]))
        .containsExactly(quoted[close - 1][1], quoted[close][1]);

    Object[][] dayFirst = range(LISTED, "1,call,5000,17/03/2023 AM");
    assertThat(call("VOL_TABLE", text("VOL_BOOK", surface, dayFirst), "positions")[1][5])
        .isEqualTo(quoted[close - 1][1]);

    String noon =
        text("VOL_LIVE", surface, number("VOL_GET", surface, "spot"), quoted[close][0] + " 12:00");
    Object[][] later = call("VOL_TABLE", text("VOL_BOOK", noon, rows), "positions");
    assertThat(later[1][5]).isEqualTo(0.0);
    assertThat((Double) later[2][5]).isCloseTo(4.0 / 24 / 365, within(1e-9));
  }

  @Test
  void futuresDoNotFollowTheRates() {
    String surface =
        handle(
            "VOL_FIT(VOL_QUOTES("
                + Desks.file("vix_stressed.csv")
                + "),\"spline\",\"underlying=futures\")");
    String call = text("VOL_BOOK", surface, range(LISTED, "1,call,40,0.25"));

    assertThat(
            number(
                "VOL_GET",
                text("VOL_BOOK", surface, range(LISTED, "1,future,40,0.25")),
                "rho_point"))
        .isZero();
    assertThat(number("VOL_GET", call, "rho_point"))
        .isCloseTo(-0.0025 * number("VOL_GET", call, "value"), within(1e-9));
  }

  @Test
  void aMarketRefusesWhatItCannotPlace() {
    assertThat(error("VOL_BOOK", market, range(NAMED, PUT + "CCC")))
        .hasMessageContainingAll("row 2", "CCC", "AAA");
    assertThat(error("VOL_BOOK", market, range(LISTED, "1,call,100,1Y")))
        .hasMessageContaining("underlying in row 2");
    assertThat(error("VOL_MARKET", (Object) column(first, first)))
        .hasMessageContaining("two surfaces");
    assertThat(error("VOL_MARKET", handle(Desks.GIVEN))).hasMessageContaining("name and handle");
  }

  @Test
  void namesMayBeGivenAndDaysMustAgree() {
    String named =
        text(
            "VOL_MARKET",
            (Object) range("name,handle", "X," + first, "Y," + handle(Desks.SEASONAL)));

    assertThat(call("VOL_TABLE", named, "underlyings")[1]).startsWith("X", 100.0, "2025-06-13");
    assertThat(warnings(text("VOL_BOOK", named, range(NAMED, PUT + "X"))))
        .contains("different days");
  }

  @Test
  void aTitleIsPassedOverAndAPointThatMayMarkThousandsIsWarnedOf() {
    Object[][] rows = range("Positions,,,", LISTED, "1.500,call,100,1Y");

    assertThat(warnings(text("VOL_BOOK", first, rows))).contains("row 3", "1.500");
  }

  @Test
  void aMarketComesBackFromTheStore(@TempDir Path home) {
    Reportable bumped =
        Engine.shared().resolve("market", text("VOL_BUMP", market, "days=1; rate=0.01"));
    String handle = new Engine(home, 1, 1 << 24).handleOf("market", 1, List.of(), () -> bumped);

    assertThat(new Engine(home, 1, 1 << 24).resolve("market", handle)).isEqualTo(bumped);
  }
}
