package volxl.surface.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.american.Dividend;
import volxl.core.Warning;
import volxl.grid.Markets;
import volxl.numerics.OptionType;
import volxl.product.Payoff;
import volxl.product.Product;
import volxl.product.Valuer.Values;
import volxl.surface.SviSlice;
import volxl.surface.SviSlices;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

class LocalVolTest {
  private static final List<Dividend> QUARTERLY =
      IntStream.range(0, 12).mapToObj(at -> new Dividend(0.1 + at / 4.0, 1.5)).toList();

  private static LocalVol of(VolSurface market, double horizon) {
    return LocalVol.of(market.model(), market.forwards(), horizon);
  }

  /** The worst miss of the grid's puts from 2.5 deviations down to 1.5 up, in at-the-money vol. */
  private static double worstMiss(VolSurface market, double t) {
    double forward = market.forwards().forward(t);
    double deviation = Math.sqrt(market.model().totalVariance(0, t));
    double[] strikes =
        DoubleStream.of(-2.5, -1, 0, 0.7, 1.5)
            .map(z -> forward * Math.exp(z * deviation))
            .toArray();
    List<Payoff> puts =
        DoubleStream.of(strikes)
            .mapToObj(
                strike ->
                    Markets.payoff(
                        market, Product.EUROPEAN, "type=put; expiry=" + t + "; strike=" + strike))
            .toList();
    Values found = Markets.values(market, market, puts);
    return IntStream.range(0, strikes.length)
            .mapToDouble(
                at ->
                    found.estimates().get(at).value()
                        - market.price(strikes[at], t, OptionType.PUT))
            .map(Math::abs)
            .max()
            .orElseThrow()
        / (0.4 * forward * Math.sqrt(t));
  }

  @Test
  void withNoArbitrageItIsDupires() {
    VolSurface market = Markets.of(Markets.skew(), 0, 0);
    LocalVol vol = of(market, 2);
    double[] edges = vol.edges();
    for (int step = edges.length - 20; step < edges.length; step++) {
      double t = (edges[step - 1] + edges[step]) / 2;
      for (double k = -0.5; k < 0.3; k += 0.07) {
        assertThat(vol.step(t, t + 1e-4).deviation(k) / 0.01)
            .isCloseTo(market.localVol(100 * Math.exp(k), t), withinPercentage(0.3));
      }
    }
    assertThat(vol.warnings(2)).isEmpty();
  }

  @Test
  void itDoesNotDependOnTheHorizon() {
    VolSurface market = Markets.paying(Markets.skew(), QUARTERLY, 0.5, 1, 2);
    for (double t : new double[] {0.01, 0.1, 0.59, 1, 1.34}) {
      assertThat(of(market, t).step(0.9 * t, t).deviation(-0.05))
          .isEqualTo(of(market, 5).step(0.9 * t, t).deviation(-0.05));
    }
  }

  @Test
  void aFallInVarianceIsToldAndLaterMadeUpFor() {
    List<SviSlice> slices =
        DoubleStream.of(0.02, 0.016, 0.04).mapToObj(w -> new SviSlice(w, 0, 0, 0, 1)).toList();
    VolSurface market = Markets.of(new SviSlices(List.of(0.5, 0.6, 1.0), slices), 0, 0);
    assertThat(worstMiss(market, 1)).isLessThan(2e-5);
    assertThat(of(market, 1).warnings(1)).isEmpty();
    // The model cannot go below a variance of 0.02, whose put is worth 5.637 and not 5.043.
    assertThat(of(market, 0.6).warnings(0.6))
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.kind()).isEqualTo(Warning.Kind.ARBITRAGE);
              assertThat(warning.message()).contains("t = 0.6", "off by 0.6,", "1.9 vol points");
            });
  }

  @Test
  void aNegativeDensityIsToldAndLaterMadeUpFor() {
    SviSlice peaked = new SviSlice(-0.041, 0.1331, 0.306, 0.3586, 0.4153); // Axel Vogt's
    SviSlice later = new SviSlice(0.06, 0.1331, 0.306, 0.3586, 0.4153);
    VolSurface market = Markets.of(new SviSlices(List.of(1.0, 3.0), List.of(peaked, later)), 0, 0);
    assertThat(market.arbitrage()).isNotEmpty();
    assertThat(worstMiss(market, 3)).isLessThan(5e-5);
  }

  @Test
  void vanillasComeBackThoughTheStockDrops() {
    VolSurface market = Markets.paying(Markets.skew(), QUARTERLY, 0.1, 0.345, 0.36, 1, 2);
    for (double t : new double[] {0.1, 0.11, 0.345, 0.5, 0.6, 1, 2, 3}) {
      assertThat(worstMiss(market, t)).as("at " + t).isLessThan(1e-4);
    }
  }

  @Test
  void anExpiryWhereRoomIsMadeForADropIsWarnedOf() {
    VolSurface market = Markets.paying(Markets.skew(), QUARTERLY, 0.5, 1, 2);
    assertThat(worstMiss(market, 0.849)).isBetween(0.002, 0.004); // the drop's 1.6% of the vol
    assertThat(of(market, 0.849).warnings(0.849)).singleElement().asString().contains("ex-date");
  }

  @Test
  void aDropTakesItsCashAndNeverTheWholeStock() {
    List<Dividend> dividends = List.of(new Dividend(0.5, 3), new Dividend(0.5, 1));
    Drop drop = Drop.all(Markets.paying(Markets.skew(), dividends, 1).forwards(), 1).get(0);
    assertThat(96 * Math.exp(drop.after(Math.log(0.7)))).isCloseTo(66, within(1e-9));
    assertThat(96 * Math.exp(drop.after(Math.log(0.06)))).isCloseTo(2, within(1e-9));
    assertThat(96 * Math.exp(drop.after(Math.log(0.02)))).isBetween(0.01, 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2023-02-15", "2026-01-30"})
  void ordinaryScenariosOfARealChainGiveBackTheirVanillas(String day) {
    double[][] moves = {{0.01, 0}, {-0.03, 0}, {0.2, -0.05}, {-0.2, 0.1}, {0, -0.05}, {0.05, 0.1}};
    for (double[] move : moves) {
      VolSurface moved =
          new Bump(move[0], move[1], 0, 1, Bump.Sticky.STRIKE).marks(Markets.spx(day));
      if (of(moved, 0.1).warnings(0.1).isEmpty()) {
        assertThat(worstMiss(moved, 0.1)).isLessThan(1e-4);
      } else {
        assertThat(move[1]).isNegative();
      }
      assertThat(worstMiss(moved, 1)).isLessThan(1e-4);
    }
  }
}
