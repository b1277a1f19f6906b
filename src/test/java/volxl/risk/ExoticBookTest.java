package volxl.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static volxl.risk.Desks.EXOTIC;
import static volxl.risk.Desks.LISTED;
import static volxl.risk.Desks.book;
import static volxl.risk.Desks.cell;
import static volxl.risk.Desks.figure;
import static volxl.risk.Desks.handle;
import static volxl.risk.Desks.range;
import static volxl.surface.bump.Bump.Sticky.STRIKE;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.error;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.text;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.engine.Engine;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.testing.MarketData;

/** Exotics beside listed options. */
class ExoticBookTest {
  private static final List<String> GREEKS =
      List.of("spot_delta", "spot_gamma", "vega_point", "theta_day", "rho_point");
  private static final String CLOSES = Desks.file("past_closes.csv").replace("\"", "");

  static List<String> surfaces() {
    return List.of(Desks.SKEWED, Desks.GIVEN, Desks.SEASONAL, Desks.EVENT, Desks.PAYER);
  }

  /** The listed option's are differences of Black's formula, and owe nothing to the grid. */
  @ParameterizedTest
  @MethodSource("surfaces")
  void aEuropeanOnTheGridHasTheListedOptionsGreeks(String formula) {
    VolSurface surface = Desks.surface(formula);
    double t = surface.forwards().expiries().get(surface.forwards().expiries().size() / 2).t();
    double strike = 0.96 * surface.forwards().forward(t);
    for (String sticky : List.of("sticky=strike", "sticky=moneyness")) {
      BookRisk listed =
          book(surface, sticky, LISTED + ",exercise", "1,put," + strike + "," + t + ",european");
      BookRisk grid =
          book(surface, sticky, EXOTIC, "1,european,type=put; strike=" + strike + "; expiry=" + t);
      for (String name : GREEKS) {
        assertThat(figure(grid, name))
            .as(name + ", " + sticky)
            .isCloseTo(figure(listed, name), withinPercentage(1));
      }
    }
  }

  /** These smiles are sharp in their first hours, so the local vol changes with every move. */
  @ParameterizedTest
  @CsvSource({
    "btc_2020-09-12_deribit.csv,ssvi,10500,6M",
    "btc_2020-09-12_deribit.csv,ssvi,10500,1W",
    "aapl_2019-08-23_cboe_quotedata.dat,ssvi,200,2Y"
  })
  void theGridsGammaIsTheListedOptionsOnARealChain(
      String file, String model, int strike, String expiry) {
    VolSurface surface =
        Desks.surface("VOL_FIT(VOL_QUOTES(\"" + MarketData.file(file) + "\"),\"" + model + "\")");
    BookRisk listed =
        book(surface, "", LISTED + ",exercise", "1,call," + strike + "," + expiry + ",european");
    BookRisk grid = book(surface, "", EXOTIC, "1,european,strike=" + strike + "; expiry=" + expiry);
    assertThat(figure(grid, "spot_gamma"))
        .isCloseTo(figure(listed, "spot_gamma"), withinPercentage(1));
  }

  /** Merton's down-and-out call: the call, less its reflection in the barrier. */
  private static double downAndOut(double spot, double barrier) {
    double t = 189 / 365.0;
    DoubleUnaryOperator call =
        level ->
            Math.exp(-0.04 * t)
                * Black.price(level * Math.exp(0.03 * t), 100, t, 0.2, OptionType.CALL);
    return call.applyAsDouble(spot)
        - Math.pow(barrier / spot, 2 * 0.03 / 0.04 - 1)
            * call.applyAsDouble(barrier * barrier / spot);
  }

  @ParameterizedTest
  @CsvSource({"99.95,''", "99.5,paths=32768"})
  void noStepCrossesAContinuousBarrier(double barrier, String options) {
    BookRisk book =
        book(
            Desks.surface(Desks.FLAT),
            options,
            EXOTIC,
            "1,barrier,expiry=2025-12-19; fixings=continuous; strike=100; knock=down-out; barrier="
                + barrier);
    Table errors = book.views().get("errors").get();
    double up = downAndOut(100.01, barrier);
    double down = downAndOut(99.99, barrier);

    agrees(book, errors, "spot_delta", (up - down) / 0.02, 0, options);
    agrees(
        book, errors, "spot_gamma", (up + down - 2 * downAndOut(100, barrier)) / 1e-4, 0, options);
  }

  @ParameterizedTest
  @CsvSource({"''", "paths=32768"})
  void theStepsShrinkOnALastDay(String options) {
    VolSurface surface = Desks.surface(Desks.INTRADAY);
    BookRisk listed = book(surface, "", LISTED, "1,put,4970,2025-03-03");
    BookRisk exotic =
        book(surface, options, EXOTIC, "1,european,type=put; strike=4970; expiry=2025-03-03");

    agrees(
        exotic,
        exotic.views().get("errors").get(),
        "spot_delta",
        figure(listed, "spot_delta"),
        0,
        options);
  }

  @Test
  void aModelFromBeforeAScenarioIsTakenThroughIt() {
    String surface = handle(Desks.FLAT);
    String options =
        "paths=8192; steps=16; model=" + text("RBERGOMI_MODEL", surface, 0.04, 0.1, 0.01, -0.7);
    String bumped = text("VOL_BUMP", surface, "spot=-0.1; vol=0.1; days=7");
    String book =
        text(
            "VOL_BOOK",
            bumped,
            range(EXOTIC, "1,european,expiry=2025-12-19; strike=100"),
            null,
            options);

    assertThat(number("VOL_GET", book, "value"))
        .isCloseTo(number("VOL_PRICE", bumped, 100.0, "2025-12-19"), withinPercentage(1));
  }

  @Test
  void aFitToAScenarioStrikesNoTradeAgain() {
    String bumped = text("VOL_BUMP", handle(Desks.FLAT), "spot=-0.2");
    String terms = "expiry=2; fixings=8; trigger=1; coupon=0.02; barrier=0.7";

    assertThat(
            (Double)
                call("EXOTIC_PRICE", text("VOL_FIT", bumped, "spline"), "autocall", terms)[0][0])
        .isCloseTo((Double) call("EXOTIC_PRICE", bumped, "autocall", terms)[0][0], within(5e-4));
  }

  @Test
  void aEuropeansVegaFallsInTheListedOptionsBuckets() {
    VolSurface surface = Desks.surface(Desks.SKEWED);
    Table listed = book(surface, "", LISTED, "1,put,4800,0.6").views().get("vega").get();
    Table grid =
        book(surface, "", EXOTIC, "1,european,type=put; strike=4800; expiry=0.6")
            .views()
            .get("vega")
            .get();

    for (int row = 1; row < listed.rows(); row++) {
      assertThat(cell(grid, row, "total"))
          .isCloseTo(cell(listed, row, "total"), within(0.01 * cell(listed, 12, "total")));
    }
  }

  static Stream<String> products() {
    return Stream.of(
        "digital,expiry=0.5; strike=100%",
        "barrier,expiry=0.5; fixings=26; strike=100%; type=put; barrier=LOW; knock=down-in",
        "barrier,expiry=0.5; fixings=continuous; strike=100%; barrier=LOW; knock=down-out; rebate=1",
        "autocall,expiry=1; fixings=4; trigger=1; barrier=0.8; coupon_barrier=0.9; coupon=0.02; memory=yes",
        "variance-swap,expiry=0.5; fixings=26; strike=0.2",
        "variance-swap,expiry=0.5; fixings=13; strike=0.2; cap=1.5",
        "volatility-swap,expiry=0.5; fixings=13; strike=0.2",
        "variance-option,expiry=0.5; fixings=13; strike=0.2",
        "asian,expiry=0.5; fixings=6; strike=100%",
        "cliquet,expiry=0.5; fixings=6; local_cap=0.03; global_floor=0",
        "forward-start,start=0.25; expiry=0.5; strike=1");
  }

  private static String[] rows(VolSurface surface) {
    String low = "" + 0.88 * surface.forwards().forward(0);
    return products().map(product -> "1," + product.replace("LOW", low)).toArray(String[]::new);
  }

  @ParameterizedTest
  @MethodSource("surfaces")
  void eachGreekIsTheDifferenceOfItsScenarioOrWithinItsNoise(String formula) {
    VolSurface surface = Desks.surface(formula);
    double spot = surface.forwards().forward(0);
    for (String row : rows(surface)) {
      boolean onGrid = row.matches("1,(digital|barrier|autocall).*|.*fixings=26; strike=0.2");
      BookRisk book = book(surface, onGrid ? "" : "paths=4096; steps=26", EXOTIC, row);
      Table errors = book.views().get("errors").get();
      double scale =
          Math.abs(figure(book, "vega_point")) + Math.abs(figure(book, "spot_delta")) * spot / 100;
      double move = onGrid ? 0.002 : 0.007;

      agrees(
          book,
          errors,
          "spot_delta",
          slope(book, size -> new Bump(size, 0, 0, 0, STRIKE), move) / spot,
          scale / spot,
          row);
      agrees(
          book,
          errors,
          "vega_point",
          slope(book, size -> new Bump(0, size, 0, 0, STRIKE), 0.002) / 100,
          scale / 100,
          row);
      agrees(
          book,
          errors,
          "rho_point",
          slope(book, size -> new Bump(0, 0, 0, 0, STRIKE, size), 5e-4) / 100,
          scale / 100,
          row);
      assertThat(figure(book, "theta_day"))
          .isCloseTo(book.profit(new Bump(0, 0, 0, 1, STRIKE)), within(1e-9));
    }
  }

  private static double slope(BookRisk book, DoubleFunction<Bump> move, double step) {
    return (book.profit(move.apply(step)) - book.profit(move.apply(-step))) / (2 * step);
  }

  /** A Greek that is nearly nothing is judged beside the trade's others. */
  private static void agrees(
      BookRisk book, Table errors, String name, double expected, double floor, String row) {
    assertThat(figure(book, name))
        .as(name + " of " + row)
        .isCloseTo(
            expected, within(0.01 * Math.abs(expected) + 3 * cell(errors, 1, name) + floor / 10));
  }

  @Test
  void aLongExoticNeverLosesMoreThanItsMarkOnTheLadder() {
    VolSurface surface = Desks.surface(Desks.SKEWED);
    for (String row : List.of(rows(surface)).subList(0, 4)) {
      BookRisk book = book(surface, "", EXOTIC, row);
      Table ladder = book.views().get("ladder").get();
      for (int line = 1; line < ladder.rows(); line++) {
        for (int column = 1; column < ladder.columns(); column++) {
          assertThat((Double) ladder.get(line, column))
              .as(row)
              .isGreaterThan(-figure(book, "value") * (1 + 1e-6));
        }
      }
    }
  }

  /** With a vega notional of 1, a swap struck at its fair vol makes 1 for a vol point. */
  @ParameterizedTest
  @CsvSource({"local", "RBERGOMI_MODEL", "RBERGOMI_LSV"})
  void aVarianceSwapsVegaIsItsNotionalOnEveryModel(String function) {
    String surface = handle(Desks.FLAT);
    String model =
        switch (function) {
          case "RBERGOMI_MODEL" -> text(function, surface, surface, 0.2, 0.8, -0.5);
          case "RBERGOMI_LSV" ->
              text(function, surface, 0.2, 0.8, -0.5, "max_t=0.6; paths=16384; steps=32");
          default -> function;
        };
    String book =
        text(
            "VOL_BOOK",
            surface,
            range(EXOTIC, "1,variance-swap,expiry=0.5; fixings=26; strike=0.2"),
            null,
            "paths=8192; steps=52; model=" + model);

    assertThat(number("VOL_GET", book, "vega_point"))
        .isCloseTo(Math.exp(-0.04 * 0.5), withinPercentage(2));
  }

  @Test
  void aScenarioAgesALiveTradeAndCountsItsCoupon() {
    String surface = handle(Desks.FLAT);
    String terms =
        "start=2025-01-17; fixings=2025-04-17, 2025-07-17, 2025-10-17; trigger=1.2; barrier=0.7; coupon_barrier=0.8; coupon=0.02";
    String book = text("VOL_BOOK", surface, range(EXOTIC, "1,autocall," + terms), CLOSES);
    double later =
        (Double)
            call(
                "EXOTIC_PRICE",
                text("VOL_BUMP", surface, "days=40; spot=0.03"),
                "autocall",
                terms,
                null,
                CLOSES)[0][0];

    assertThat(number("VOL_GET", book, "value") + number("VOL_PROFIT", book, 0.03, 0.0, 0.0, 40.0))
        .isCloseTo(later + 0.02, within(2e-5));
  }

  @Test
  void termsMayStandInTheirColumns() {
    VolSurface surface = Desks.surface(Desks.FLAT);

    assertThat(
            figure(book(surface, "", LISTED + ",product", "2,put,95,2025-12-19,digital"), "value"))
        .isEqualTo(
            figure(
                book(surface, "", EXOTIC, "2,digital,type=put; strike=95; expiry=2025-12-19"),
                "value"));
    assertThat(
            figure(
                book(surface, "", LISTED + ",product", "2,put,95,2025-12-19,Listed option"),
                "value"))
        .isEqualTo(figure(book(surface, "", LISTED, "2,put,95,2025-12-19"), "value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,variance-swap,expiry=1; fixings=12 | fair vol",
        "1,snowball,expiry=1 | product in row 2",
        "1,digital,expiry=1; strike=100; colour=red | colour",
        "1,asian,start=2025-01-17; expiry=2025-12-19; fixings=monthly; strike=100 | 2025-02-1"
      })
  void aTradeThatCannotBeValuedRefusesTheBook(String row, String cause) {
    assertThat(error("VOL_BOOK", handle(Desks.FLAT), range(EXOTIC, row)))
        .hasMessageContainingAll(cause, "row 2");
  }

  @Test
  void tooMuchWorkIsRefused() {
    Object[][] rows = range(EXOTIC, "1,asian,expiry=1; fixings=250; strike=100");

    assertThat(error("VOL_BOOK", handle(Desks.FLAT), rows, null, "paths=8000000"))
        .hasMessageContaining("limit");
  }

  @Test
  void aBookOfTradesComesBackFromTheStore(@TempDir Path home) {
    String made =
        text("VOL_BOOK", handle(Desks.FLAT), Desks.file("book_live.csv").replace("\"", ""), CLOSES);
    Reportable book = Engine.shared().resolve("book", made);
    String handle = new Engine(home, 1, 1 << 24).handleOf("book", 1, List.of(), () -> book);

    assertThat(new Engine(home, 1, 1 << 24).resolve("book", handle)).isEqualTo(book);
  }
}
