package volxl.surface.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.numerics.OptionType.CALL;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import volxl.core.Options;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.market.reader.ChainReader;
import volxl.market.table.TableFile;
import volxl.numerics.Black;
import volxl.numerics.Normal;
import volxl.surface.SmileIntegrals;
import volxl.surface.VolSurface;
import volxl.testing.Chains;

/** Swaps beyond the quotes, and densities with two peaks. */
class FitWarningsTest {
  private static final String SWAP = "variance swap";
  private static final String PEAKS = "two peaks";

  private static VolSurface spline(OptionChain chain, String options) {
    return SurfaceModel.SPLINE.fit(
        chain, FitSettings.parse(Options.parse(options), List.of()), Workers.SERIAL);
  }

  private static List<String> warnings(VolSurface surface, String words) {
    return surface.warnings().stream()
        .map(Warning::message)
        .filter(text -> text.contains(words))
        .toList();
  }

  /** Three quotes at a vol of 20%, with d2 from -reach to reach; the skew is per unit of d2. */
  private static Smile narrow(double t, double reach, double skew) {
    double deviation = 0.2 * Math.sqrt(t);
    return new Smile(
        new Expiry(t, null, 100, 1),
        DoubleStream.of(-reach, 0, reach)
            .mapToObj(
                z ->
                    new Quote(
                        100 * Math.exp(deviation * (z - deviation / 2)),
                        0.2 + skew * z,
                        0.2 + skew * z))
            .toList());
  }

  /** On a flat smile the share is the normal chance beyond the quotes: 2 N(-0.5) = 62%. */
  @Test
  void flatWingsHoldTheirShareAndAssumeNothing() {
    Smile smile = narrow(2, 0.5, 0);
    VolSurface flat = SurfaceModel.ESSVI.fit(OptionChain.of(null, List.of(smile)), Weights.VEGA);

    assertThat(SmileIntegrals.of(flat.model(), smile, SmileIntegrals.Wings.FITTED).swap().share())
        .isCloseTo(2 * Normal.cdf(-0.5), within(0.005));
    assertThat(warnings(flat, SWAP)).isEmpty();
  }

  @Test
  void aSwapThatLiesMostlyBeyondTheQuotesIsNamedWithItsShare() {
    OptionChain chain =
        OptionChain.of(
            null, List.of(narrow(0.01, 0.5, -0.02), narrow(1, 0.9, -0.02), narrow(2, 0.5, -0.02)));

    assertThat(warnings(SurfaceModel.ESSVI.fit(chain, Weights.VEGA), SWAP))
        .singleElement()
        .asString()
        .containsPattern(
            "for " + chain.smiles().get(2).expiry().label() + " \\(6\\d%\\). At 2 years");
    assertThat(warnings(spline(chain, "underlying=futures"), SWAP)).isEmpty();
  }

  /** The stock has a vol of 15%, and at one time moves up or down by 30%. */
  private static OptionChain withEventAt(double when) {
    return Chains.of(
        new double[] {0.25, 0.6, 1},
        31,
        (k, t) -> {
          double move = t > when ? 30 : 0;
          double strike = 100 * Math.exp(k);
          double price =
              (Black.price(100 + move, strike, t, 0.15, CALL)
                      + Black.price(100 - move, strike, t, 0.15, CALL))
                  / 2;
          return Math.max(0.15, Black.impliedVolOrNaN(100, strike, t, price, CALL));
        });
  }

  @Test
  void twoPeaksThatFirstShowFarOutAreWarnedOfUntilTheExpiryIsExcluded() {
    OptionChain chain = withEventAt(0.8);

    assertThat(warnings(spline(chain, ""), PEAKS))
        .singleElement()
        .asString()
        .contains("for " + chain.smiles().get(2).expiry().label() + " (either", "stale", "exclude");
    assertThat(warnings(spline(chain, "exclude=1"), PEAKS)).isEmpty();
  }

  @Test
  void theTwoPeaksOfAnEventAreNotCalledStale() {
    VolSurface lasting = spline(withEventAt(0.1), "");
    assertThat(lasting.density(100, 0.6)).isLessThan(0.7 * lasting.density(125, 0.6));
    assertThat(warnings(lasting, PEAKS)).isEmpty();

    TableFile file =
        TableFile.read("source", "src/test/resources/cases/earnings.csv", Optional.empty());
    VolSurface earnings = spline(ChainReader.read(file, null, Options.NONE), "");
    double t = earnings.forwards().expiries().get(0).t();
    assertThat(earnings.density(100, t)).isLessThan(0.7 * earnings.density(108, t));
    assertThat(earnings.warnings()).isEmpty();
  }
}
