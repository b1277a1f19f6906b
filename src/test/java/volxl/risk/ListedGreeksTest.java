package volxl.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static volxl.risk.Desks.LISTED;
import static volxl.risk.Desks.book;
import static volxl.risk.Desks.figure;
import static volxl.surface.bump.Bump.Sticky.MONEYNESS;
import static volxl.surface.bump.Bump.Sticky.STRIKE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.numerics.Normal;
import volxl.product.book.Line;
import volxl.surface.ForwardCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.surface.bump.Bump.Sticky;

/** The desk Greeks of options, futures and shares, on every kind of surface. */
class ListedGreeksTest {
  private static final int OPTIONS = 40;

  private record Drawn(String row, boolean call, boolean american, double t, double deviation) {}

  static List<String> surfaces() {
    return List.of(
        Desks.SKEWED,
        Desks.GIVEN,
        Desks.SEASONAL,
        Desks.INTRADAY,
        Desks.EVENT,
        Desks.PAYER,
        "VOL_BUMP(" + Desks.PAYER + ",\"spot=-0.1; vol=0.03; days=39; rate=0.01\")");
  }

  /** From four hours to two years, and out to five deviations. */
  private static Drawn draw(VolSurface surface, Random random) {
    double t = Math.exp(random.nextDouble(Math.log(4.0 / 24 / 365), Math.log(1.8)));
    double deviation = Math.sqrt(surface.model().totalVariance(0, t));
    double strike = surface.forwards().forward(t) * Math.exp(deviation * random.nextDouble(-5, 5));
    boolean call = random.nextBoolean();
    boolean american = surface.forwards().spot() != null && random.nextBoolean();
    return new Drawn(
        String.join(
            ",",
            "1",
            call ? "call" : "put",
            "" + strike,
            "" + t,
            american ? "american" : "european"),
        call,
        american,
        t,
        deviation);
  }

  private static double slope(BookRisk book, DoubleFunction<Bump> move, double step) {
    return (book.profit(move.apply(step)) - book.profit(move.apply(-step))) / (2 * step);
  }

  /**
   * A lattice's Greeks are good to a share of those at the money, as docs/methods/risk.md states.
   */
  @ParameterizedTest
  @MethodSource("surfaces")
  void eachIsTheDifferenceOfItsScenario(String formula) {
    VolSurface surface = Desks.surface(formula);
    double spot = surface.forwards().forward(0);
    Random random = new Random(1);
    for (int count = 0; count < OPTIONS; count++) {
      Drawn option = draw(surface, random);
      Sticky sticky = random.nextBoolean() ? STRIKE : MONEYNESS;
      BookRisk book =
          book(
              surface,
              "sticky=" + sticky.name().toLowerCase(Locale.ROOT),
              LISTED + ",exercise",
              option.row);
      double move = option.deviation / (option.american ? 45 : 100);
      double noise = option.american ? 0.005 : 1e-7;
      DoubleFunction<Bump> bySpot = size -> new Bump(size, 0, 0, 0, sticky);
      double bend = book.profit(bySpot.apply(move)) + book.profit(bySpot.apply(-move));

      agrees(book, "spot_delta", slope(book, bySpot, move) / spot, noise / 2, option);
      agrees(
          book,
          "spot_gamma",
          bend / Math.pow(move * spot, 2),
          noise * 0.4 / (spot * option.deviation),
          option);
      agrees(
          book,
          "vega_point",
          slope(book, size -> new Bump(0, size, 0, 0, sticky), option.american ? 0.002 : 3e-4)
              / 100,
          noise * 0.4 * spot * Math.sqrt(option.t) / 100,
          option);
      agrees(
          book,
          "rho_point",
          slope(book, size -> new Bump(0, 0, 0, 0, sticky, size), 2e-4) / 100,
          noise * spot * option.t / 100,
          option);
      assertThat(figure(book, "theta_day"))
          .isCloseTo(book.profit(new Bump(0, 0, 0, 1, sticky)), within(1e-12 * spot));
    }
  }

  private static void agrees(
      BookRisk book, String name, double expected, double noise, Drawn option) {
    assertThat(figure(book, name))
        .as(name + " of " + option)
        .isCloseTo(expected, within(0.01 * Math.abs(expected) + noise));
  }

  @ParameterizedTest
  @MethodSource("surfaces")
  void aLongOptionKeepsItsBounds(String formula) {
    VolSurface surface = Desks.surface(formula);
    ForwardCurve curve = surface.forwards();
    Random random = new Random(11);
    for (int count = 0; count < OPTIONS; count++) {
      Drawn option = draw(surface, random);
      BookRisk book = book(surface, "", LISTED + ",exercise", option.row);
      double value = figure(book, "value");
      // A negative yield makes a forward's delta more than 1.
      double most =
          Math.max(
              1, curve.discount(option.t) * Line.forwardByMove(curve, option.t) / curve.forward(0));

      assertThat(value).as(option.row).isGreaterThanOrEqualTo(0);
      assertThat(figure(book, "spot_delta") * (option.call ? 1 : -1))
          .as(option.row)
          .isBetween(-1e-6, most + 1e-3);
      for (int scenario = 0; scenario < 4; scenario++) {
        Bump bump =
            new Bump(
                random.nextDouble(-0.4, 0.4),
                random.nextDouble(-0.1, 0.1),
                random.nextDouble(-0.1, 0.1),
                random.nextInt(200),
                random.nextBoolean() ? STRIKE : MONEYNESS,
                random.nextDouble(-0.02, 0.02));
        assertThat(book.profit(bump))
            .as(option.row + " in " + bump)
            .isGreaterThanOrEqualTo(-value * (1 + 1e-12));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("surfaces")
  void aHedgedBookIsFlatForASmallMove(String formula) {
    VolSurface surface = Desks.surface(formula);
    Random random = new Random(5);
    List<String> rows = new ArrayList<>(List.of("-3,future,100,0.7,"));
    for (int count = 0; count < 12; count++) {
      rows.add(draw(surface, random).row);
    }
    BookRisk open = book(surface, "", LISTED + ",exercise", rows.toArray(String[]::new));
    rows.add(-figure(open, "spot_delta") + ",stock,,,");
    BookRisk hedged = book(surface, "", LISTED + ",exercise", rows.toArray(String[]::new));

    assertThat(figure(hedged, "spot_delta")).isCloseTo(0, within(1e-9));
    assertThat(
            slope(hedged, size -> new Bump(size, 0, 0, 0, STRIKE), 1e-4)
                / surface.forwards().forward(0))
        .isCloseTo(0, within(0.002));
    assertThat(figure(open, "cash_delta"))
        .isCloseTo(
            figure(open, "spot_delta") * surface.forwards().forward(0), withinPercentage(0.2));
  }

  /** The file has a rate of 4%, a yield of 1% and a vol of 20%. */
  @Test
  void onAFlatSurfaceTheyAreBlackAndScholess() {
    BookRisk book = book(Desks.surface(Desks.FLAT), "", LISTED, "1,call,105,2025-12-19");
    double t = 189 / 365.0;
    double d1 = (Math.log(100 / 105.0) + (0.03 + 0.02) * t) / (0.2 * Math.sqrt(t));
    double d2 = d1 - 0.2 * Math.sqrt(t);
    double density = Math.exp(-0.01 * t) * Normal.density(d1);

    assertThat(figure(book, "spot_delta"))
        .isCloseTo(Math.exp(-0.01 * t) * Normal.cdf(d1), withinPercentage(0.01));
    assertThat(figure(book, "spot_gamma"))
        .isCloseTo(density / (100 * 0.2 * Math.sqrt(t)), withinPercentage(0.01));
    assertThat(figure(book, "vega_point"))
        .isCloseTo(density * Math.sqrt(t), withinPercentage(0.01));
    assertThat(figure(book, "rho_point"))
        .isCloseTo(1.05 * t * Math.exp(-0.04 * t) * Normal.cdf(d2), withinPercentage(0.01));
  }

  /** It is worth the stock less its dividends and the strike, so its delta ignores both. */
  @Test
  void cashDividendsDoNotShrinkASyntheticForwardsDelta() {
    VolSurface surface = Desks.surface(Desks.PAYER);
    BookRisk book =
        book(
            surface,
            "",
            LISTED + ",exercise",
            "1,call,150,2027-01-15,european",
            "-1,put,150,2027-01-15,european");

    assertThat(figure(book, "cash_delta"))
        .isCloseTo(100 * book.profit(new Bump(0.01, 0, 0, 0, STRIKE)), withinPercentage(1e-6));
    assertThat(figure(book, "spot_gamma")).isCloseTo(0, within(1e-9));
    BookRisk call = book(surface, "", LISTED + ",exercise", "1,call,150,2027-01-15,european");
    assertThat(figure(call, "cash_gamma"))
        .isCloseTo(figure(call, "spot_gamma") * 150 * 150, withinPercentage(0.01));
  }

  @Test
  void sharesKeepTheirDividend() {
    VolSurface surface = Desks.surface(Desks.PAYER);
    BookRisk shares = book(surface, "", "quantity,type", "100,stock");
    double exDate =
        shares.profit(new Bump(0, 0, 0, 40, STRIKE)) - shares.profit(new Bump(0, 0, 0, 39, STRIKE));

    assertThat(figure(shares, "value")).isEqualTo(15_000);
    assertThat(List.of("spot_gamma", "vega_point", "rho_point"))
        .allMatch(name -> figure(shares, name) == 0);
    assertThat(surface.forwards().forward(40 / 365.0))
        .isLessThan(surface.forwards().forward(39 / 365.0) - 1);
    assertThat(exDate).isBetween(0.0, 100 * 150 * 0.05 / 365);
  }

  @Test
  void aCallThatAFallLeavesWorthlessIsNotExercised() {
    BookRisk call = book(Desks.surface(Desks.PAYER), "", LISTED, "1,call,130,2025-04-18");

    assertThat(call.profit(new Bump(-0.4, 0, 0, 41, STRIKE)))
        .isCloseTo(-figure(call, "value"), within(1e-4));
  }

  /** Each dividend is worth less today by its own time at the new rate. */
  @Test
  void aHigherRateCarriesTheStockAndNotItsDividends() {
    ForwardCurve curve = Desks.surface(Desks.PAYER).forwards();
    VolSurface moved = new Bump(0, 0, 0, 0, STRIKE, 0.02).marks(Desks.surface(Desks.PAYER));
    double t = 0.2;
    double exDate = curve.dividends().get(0).t();
    double after = curve.forward(t) / curve.forward(exDate);
    double expected =
        ((curve.forward(exDate) + 1.2) * Math.exp(0.02 * exDate) - 1.2)
            * after
            * Math.exp(0.02 * (t - exDate));

    assertThat(moved.forwards().forward(t)).isCloseTo(expected, within(1e-7));
    assertThat(moved.forwards().discount(t))
        .isCloseTo(curve.discount(t) * Math.exp(-0.02 * t), within(1e-14));
    assertThat(moved.vol(140, t)).isCloseTo(Desks.surface(Desks.PAYER).vol(140, t), within(1e-10));
  }
}
