package volxl.american;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.numerics.OptionType.CALL;
import static volxl.numerics.OptionType.PUT;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import volxl.numerics.Black;
import volxl.numerics.BlackGreeks;
import volxl.numerics.OptionType;
import volxl.numerics.Roots;

/** The Greeks of one option at the stock's vol, and those of a surface's marks at Black's. */
class AmericanGreeksTest {
  private static final double SPOT = 100;

  private record Case(Stock stock, double strike, double t, OptionType type, double vol) {
    /** From an hour to three years, with far strikes, and rates and yields of any sign or none. */
    static Case random(Random random, boolean paysCash) {
      double t = Math.pow(30_000, random.nextDouble()) / 8760;
      double vol = 0.05 * Math.pow(16, random.nextDouble());
      List<Dividend> dividends = new ArrayList<>();
      double amount = 3 * random.nextDouble();
      for (double at = Math.min(t, 0.5) * random.nextDouble(); paysCash && at < t; at += 0.5) {
        dividends.add(new Dividend(at, amount));
      }
      double width = random.nextInt(8) == 0 ? 0.5 : vol * Math.sqrt(t) * (1 + random.nextInt(4));
      return new Case(
          new Stock(SPOT, rate(random), rate(random), dividends),
          SPOT * Math.exp(width * random.nextGaussian()),
          t,
          random.nextBoolean() ? PUT : CALL,
          vol);
    }

    private static double rate(Random random) {
      return random.nextInt(4) == 0 ? 0 : 0.13 * random.nextDouble() - 0.03;
    }

    Stock at(double spot) {
      return new Stock(spot, stock.rate(), stock.yield(), stock.dividends());
    }

    double price(double spot, double otherVol) {
      return new AmericanOption(strike, t, type).price(at(spot), otherVol);
    }

    double priceAfter(double years) {
      List<Dividend> nearer =
          stock.dividends().stream()
              .map(each -> new Dividend(each.t() - years, each.amount()))
              .toList();
      return new AmericanOption(strike, t - years, type)
          .price(new Stock(SPOT, stock.rate(), stock.yield(), nearer), vol);
    }

    AmericanGreeks greeks(double spot) {
      return new AmericanOption(strike, t, type).greeks(at(spot), vol);
    }

    double mark(double spot, double blackVol) {
      return EarlyExercise.fine(at(spot), t).american(strike, type, blackVol);
    }

    /** To the spot, with no theta, since that of a mark leaves out the carry. */
    AmericanGreeks markGreeks(double spot) {
      BlackGreeks greeks = EarlyExercise.finest(at(spot), t).greeks(strike, type, vol);
      double growth = stock.growth(t);
      return new AmericanGreeks(
          greeks.delta() * growth,
          greeks.gamma() * growth * growth,
          greeks.vega(),
          0,
          greeks.vanna() * growth,
          greeks.volga());
    }

    double deviation() {
      return vol * Math.sqrt(t);
    }
  }

  @Test
  void aWorthlessOptionHasNoGreeks() {
    for (List<Dividend> dividends :
        List.of(List.<Dividend>of(), List.of(new Dividend(0.01, 0.5)))) {
      for (double strike : new double[] {60, 78, 80, 82, 120, 123, 126, 170}) {
        Stock stock = new Stock(SPOT, 0.05, 0.02, dividends);
        Case far = new Case(stock, strike, 7 / 365.0, strike < SPOT ? PUT : CALL, 0.2);
        for (AmericanGreeks greeks : List.of(far.greeks(SPOT), far.markGreeks(SPOT))) {
          assertThat(greeks.values()).allSatisfy(greek -> assertThat(greek).isBetween(-1e-6, 1e-6));
        }
      }
    }
  }

  @Test
  void anExercisedOptionHasNoThetaInItsLastHour() {
    Stock stock = new Stock(SPOT, 0, 0.02, List.of(new Dividend(5e-5, 1)));
    for (double strike = 30; strike < 90; strike += 7.3) {
      assertThat(new Case(stock, strike, 1e-4, CALL, 0.17).greeks(SPOT))
          .isEqualTo(new AmericanGreeks(1, 0, 0, 0, 0, 0));
    }
  }

  /** There theta is 0 and delta is -1, so Black and Scholes's equation gives gamma. */
  @Test
  void justOutsideTheBoundaryTheGreeksAreThoseOfTheHeldOption() {
    for (List<Dividend> dividends :
        List.of(List.<Dividend>of(), List.of(new Dividend(0.5, 1e-9)))) {
      Case put = new Case(new Stock(SPOT, 0.05, 0, dividends), SPOT, 1, PUT, 0.2);
      double boundary =
          SPOT * Roots.largestShare(share -> share < 0.5 || put.greeks(SPOT * share).gamma() == 0);
      AmericanGreeks greeks = put.greeks(boundary + 0.01);
      double gamma = 2 * 0.05 * SPOT / Math.pow(0.2 * boundary, 2);
      double noise = dividends.isEmpty() ? 0.01 : 0.1;

      assertThat(greeks.delta()).isCloseTo(-1, within(noise * gamma * 2));
      assertThat(greeks.gamma()).isCloseTo(gamma, within(noise * gamma));
      assertThat(greeks.theta()).isCloseTo(0, within(noise * 0.05 * SPOT));
    }
  }

  @Test
  void greeksKeepTheirBoundsAndAreTheChangesOfThePrice() {
    Random random = new Random(21);
    for (int trial = 0; trial < 160; trial++) {
      Case option = Case.random(random, trial % 4 == 0);
      AmericanGreeks greeks = option.greeks(SPOT);
      check(option, option.markGreeks(SPOT), option::mark);
      if (check(option, greeks, option::price)) {
        double years =
            0.02
                * option.stock.dividends().stream().mapToDouble(Dividend::t).min().orElse(option.t);
        assertThat(greeks.theta())
            .as("theta of %s", option)
            .isCloseTo(
                slope(option::priceAfter, years),
                within(allowed(greeks.theta(), 0.2 * SPOT * option.vol / Math.sqrt(option.t))));
      }
    }
  }

  /** False if the differences reach across the exercise boundary, and so tell nothing. */
  private static boolean check(Case option, AmericanGreeks greeks, DoubleBinaryOperator price) {
    Stock stock = option.stock;
    double t = option.t;
    double deferred = Math.max(1, stock.discount(t) * stock.growth(t));
    double today = price.applyAsDouble(SPOT, option.vol);
    assertThat(option.type == CALL ? greeks.delta() : 0 - greeks.delta())
        .as("delta of %s", option)
        .isBetween(0.0, deferred + 1e-15);
    assertThat(today)
        .as("price of %s", option)
        .isBetween(
            Math.max(
                option.type.intrinsic(SPOT, option.strike),
                stock.discount(t) * Black.price(stock.forward(t), option.strike, t, 0, option.type)
                    - 1e-6),
            option.type == CALL ? SPOT * deferred : option.strike * Math.max(1, stock.discount(t)));

    double step = 0.01 * SPOT * option.deviation();
    double move = 0.05 * option.vol; // wide enough to span the lattice's ripple of 1e-5 of the spot
    double up = price.applyAsDouble(SPOT + step, option.vol);
    double down = price.applyAsDouble(SPOT - step, option.vol);
    double calmer = price.applyAsDouble(SPOT, option.vol - move);
    long exercised =
        IntStream.range(0, 4)
            .filter(
                index -> {
                  double pays =
                      option.type.intrinsic(
                          SPOT + step * new int[] {1, -1, 0, 0}[index], option.strike);
                  return pays > 0 && new double[] {up, down, calmer, today}[index] < pays + 1e-7;
                })
            .count();
    if (exercised % 4 != 0) {
      return false;
    }
    assertThat(greeks.delta())
        .as("delta of %s", option)
        .isCloseTo((up - down) / (2 * step), within(allowed(greeks.delta(), 0.05)));
    assertThat(greeks.gamma())
        .as("gamma of %s", option)
        .isCloseTo(
            (up + down - 2 * today) / (step * step),
            within(allowed(greeks.gamma(), 0.4 / (SPOT * option.deviation()))));
    double wilder = price.applyAsDouble(SPOT, option.vol + move);
    double usualVega = 0.4 * SPOT * Math.sqrt(t);
    assertThat(greeks.vega())
        .as("vega of %s", option)
        .isCloseTo((wilder - calmer) / (2 * move), within(allowed(greeks.vega(), usualVega)));
    // Second derivatives in the vol magnify the ripple, and have ten times the noise.
    assertThat(greeks.volga())
        .as("volga of %s", option)
        .isCloseTo(
            (wilder + calmer - 2 * today) / (move * move),
            within(10 * allowed(greeks.volga(), usualVega / option.vol)));
    DoubleUnaryOperator delta =
        more -> slope(shift -> price.applyAsDouble(SPOT + shift, option.vol + more), step);
    assertThat(greeks.vanna())
        .as("vanna of %s", option)
        .isCloseTo(slope(delta, move), within(10 * allowed(greeks.vanna(), 0.4 / option.vol)));
    return true;
  }

  /** 1% of the Greek, or a noise of 0.5% of its usual size at the money. */
  private static double allowed(double greek, double usual) {
    return Math.max(0.01 * Math.abs(greek), 0.005 * usual);
  }

  private static double slope(DoubleUnaryOperator function, double step) {
    return (function.applyAsDouble(step) - function.applyAsDouble(-step)) / (2 * step);
  }

  /** From beside the exercise boundary to the money, against the boundary's integral equation. */
  @Test
  void marksAreSmoothInTheSpot() {
    Case put = new Case(new Stock(SPOT, 0.06, 0.02), SPOT, 2, PUT, 0.25);
    for (double spot = 71; spot < 105; spot += 0.7) {
      double step = 0.001 * spot;
      double up = put.mark(spot + step, put.vol);
      double down = put.mark(spot - step, put.vol);
      AmericanGreeks greeks = put.greeks(spot);

      assertThat((up - down) / (2 * step)).isCloseTo(greeks.delta(), within(1e-3));
      assertThat((up + down - 2 * put.mark(spot, put.vol)) / (step * step))
          .as("gamma at %s", spot)
          .isCloseTo(greeks.gamma(), within(0.01 * greeks.gamma()));
    }
  }

  /** It is exercised just before the drop, so it is a European call that expires then. */
  @Test
  void aCallThatADividendTakesFarOutOfTheMoneyKeepsItsVol() {
    Stock stock = new Stock(SPOT, 0, 0, List.of(new Dividend(0.004, 3)));
    for (double vol = 0.03; vol < 0.07; vol += 0.004) {
      // The stock's vol is Black's times the mean of the forward's share before the drop, 0.97, and
      // after it.
      double expected = Black.price(SPOT, SPOT, 0.004, vol * 0.985, CALL);
      assertThat(new Case(stock, SPOT, 0.008, CALL, vol).mark(SPOT, vol))
          .isCloseTo(expected, within(0.002 * expected));
    }
  }
}
