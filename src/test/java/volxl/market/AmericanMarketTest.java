package volxl.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.core.Warning.Kind.EARLY_EXERCISE;
import static volxl.market.AmericanChains.NONE;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.surface.VolSurface;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.testing.Chains;
import volxl.testing.ListedStock;

/** Real American chains. */
class AmericanMarketTest {
  private static double rate(Smile smile) {
    return -Math.log(smile.expiry().discount()) / smile.expiry().t();
  }

  private static List<Double> borrowsAfterAMonth(OptionChain chain) {
    Table view = chain.forwardTable();
    return IntStream.range(1, view.rows())
        .filter(row -> chain.smiles().get(row - 1).expiry().t() > 0.09)
        .mapToObj(row -> (Double) view.get(row, 5))
        .toList();
  }

  @Test
  void spyAloneGivesTheRateOfItsDayAndFitsInsideItsSpreads() {
    OptionChain chain = ListedStock.SPY.read(NONE, NONE);
    VolSurface surface = SurfaceModel.SPLINE.fit(chain, Weights.VEGA);

    // One-year Treasury bills yielded about 4.8%.
    assertThat(rate(chain.nearest(1))).isCloseTo(0.048, within(0.007));
    assertThat(chain.warnings())
        .extracting(Warning::message)
        .satisfiesExactly(
            first -> assertThat(first).contains("No dividends"),
            second -> assertThat(second).contains("skew", "implied rate"));
    assertThat(surface.figures().get("inside_core")).isGreaterThan(0.99);
    for (Smile smile : chain.smiles()) {
      assertThat(peaks(surface, smile)).as(smile.expiry().label()).isEqualTo(1);
    }
  }

  private static long peaks(VolSurface surface, Smile smile) {
    double t = smile.expiry().t();
    double deviation = smile.atTheMoneyVol() * Math.sqrt(t);
    double[] density =
        IntStream.rangeClosed(-60, 40)
            .mapToDouble(
                step ->
                    surface.density(smile.expiry().forward() * Math.exp(step * deviation / 20), t))
            .toArray();
    return IntStream.range(1, density.length - 1)
        .filter(at -> density[at] > Math.max(density[at - 1], density[at + 1]))
        .count();
  }

  @Test
  void withItsDividendsAndRatesSpyHasOneBorrowAtAllExpiries() {
    OptionChain chain = ListedStock.SPY.read();

    assertThat(chain.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("skew")
        .doesNotContain("implied rate", "do not come back");
    assertThat(borrowsAfterAMonth(chain))
        .hasSize(22)
        .allSatisfy(borrow -> assertThat(borrow).isBetween(-0.0075, 0.0));
  }

  @Test
  void appleImpliesARateNearItsDaysAndNoBorrowToSpeakOf() {
    OptionChain chain = ListedStock.AAPL.read();

    assertThat(rate(ListedStock.AAPL.read(NONE, NONE).nearest(1))).isCloseTo(0.018, within(0.01));
    assertThat(chain.warnings()).isEmpty();
    assertThat(chain.quoteCount()).isGreaterThanOrEqualTo(596);
    assertThat(borrowsAfterAMonth(chain).get(11)).isCloseTo(0, within(0.007));
  }

  @ParameterizedTest
  @CsvSource({
    "spy_2024-02-08_cboe_intraday.dat, true",
    "aapl_2019-08-23_cboe_quotedata.dat, true",
    "spx_2020-03-20_cboe_quotedata.dat, false",
    "spx_2026-01-30_yfinance.csv, false",
    "btc_2020-09-12_deribit.csv, false"
  })
  void onlyAmericanChainsAreWarnedOf(String file, boolean american) {
    assertThat(
            Chains.market(file).warnings().stream().anyMatch(each -> each.kind() == EARLY_EXERCISE))
        .isEqualTo(american);
  }
}
