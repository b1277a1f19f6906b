package volxl.rough.bergomi.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import volxl.american.Dividend;
import volxl.core.Options;
import volxl.engine.WorkerPool;
import volxl.market.Expiry;
import volxl.market.StockTerms;
import volxl.montecarlo.ExoticGreeks;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.PathModel;
import volxl.montecarlo.PathPricer;
import volxl.montecarlo.PathSettings;
import volxl.montecarlo.PathValuer;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.product.European;
import volxl.product.PastCloses;
import volxl.product.Payoff;
import volxl.product.Product;
import volxl.product.Trade;
import volxl.product.Valuer;
import volxl.rough.RoughParameters;
import volxl.rough.bergomi.Accuracy;
import volxl.rough.bergomi.RoughBergomi;
import volxl.rough.bergomi.RoughPricer;
import volxl.surface.EssviSlices;
import volxl.surface.ForwardCurve;
import volxl.surface.SsviSlice;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/** How the three models follow a market's scenarios. */
class ScenariosTest {
  private static final WorkerPool POOL = new WorkerPool(2);
  private static final RoughParameters PARAMETERS = new RoughParameters(0.1, 1.2, -0.6);
  private static final VolSurface SKEW =
      VolSurface.given(
          "skew", new EssviSlices(List.of(0.5), List.of(new SsviSlice(0.02, 0.12, -0.7))), 100);
  private static final LeveragedModel LEVERAGED =
      LeveragedModel.calibrate(
          SKEW, PARAMETERS, Options.parse("max_t=0.5; paths=32768; steps=64"), POOL);
  private static final RoughModel PLAIN =
      new RoughModel(PARAMETERS, StepVarianceCurve.flat(0.04), SKEW.forwards(), List.of());
  private static final List<Payoff> PUT = List.of(new European(0.5, 85, OptionType.PUT));

  private static PathValuer valuer(PathModel model, int paths) {
    return new PathValuer(model, Options.parse("steps=32; paths=" + paths), POOL);
  }

  private static double[] puts(PathModel model, int paths, Bump... bumps) {
    List<Valuer.Scenario> scenarios =
        Stream.of(bumps).map(bump -> new Valuer.Scenario(bump.marks(SKEW), PUT)).toList();
    return valuer(model, paths).values(new Valuer.Scenario(SKEW, PUT), scenarios).stream()
        .mapToDouble(values -> values.estimates().get(0).value())
        .toArray();
  }

  @Test
  void aVarianceSwapsVegaIsOneOnEveryModel() {
    Trade swap =
        Trade.read(
            Product.VARIANCE_SWAP,
            Options.parse("expiry=0.5; fixings=63"),
            SKEW.forwards(),
            null,
            PastCloses.NONE);
    for (PathModel model :
        List.of(new LocalVolModel(SKEW.model(), SKEW.forwards()), LEVERAGED, PLAIN)) {
      assertThat(ExoticGreeks.of(valuer(model, 2048), model.market(), swap).greeks().vega())
          .isCloseTo(1, within(0.03));
    }
  }

  @Test
  void theLeveragedModelGivesBackAFarScenariosVanillas() {
    Bump crash = new Bump(-0.15, 0.1, 0, 0, Bump.Sticky.STRIKE);
    double vol =
        Black.impliedVol(85, 85, 0.5, puts(LEVERAGED, 131072, crash)[0], OptionType.PUT, 1);
    assertThat(vol).isCloseTo(crash.marks(SKEW).vol(85, 0.5), within(0.0015));
  }

  @Test
  void plainRoughBergomiIgnoresWhatIsStickyAndFollowsTheVols() {
    double[] puts =
        puts(
            PLAIN,
            4096,
            new Bump(-0.05, 0, 0, 0, Bump.Sticky.STRIKE),
            new Bump(-0.05, 0, 0, 0, Bump.Sticky.MONEYNESS),
            new Bump(0, 0.02, 0, 0, Bump.Sticky.STRIKE));
    RoughModel higher =
        new RoughModel(PARAMETERS, StepVarianceCurve.flat(0.22 * 0.22), SKEW.forwards(), List.of());
    assertThat(puts[0]).isEqualTo(puts[1]);
    assertThat(puts[2])
        .isCloseTo(
            puts(higher, 4096, new Bump(0, 0, 0, 0, Bump.Sticky.STRIKE))[0], withinPercentage(0.5));
  }

  /** Were no room made for the drops, the vols would be a point too high. */
  @Test
  void vanillasKeepTheirLevelWithCashDividends() {
    List<Dividend> dividends = List.of(new Dividend(0.2, 3), new Dividend(0.45, 3));
    ForwardCurve forwards =
        new ForwardCurve(
            null,
            List.of(new Expiry(0.5, null, 94, 1)),
            0,
            100.0,
            new StockTerms(false, dividends, 0));
    VolSurface stock = new VolSurface("stock", SKEW.model(), forwards, null, List.of());
    RoughModel plain = new RoughModel(PARAMETERS, PLAIN.curve(), forwards, List.of());
    double own =
        new RoughPricer(POOL)
            .details(
                new RoughBergomi(PARAMETERS, PLAIN.curve(), 0.5),
                Accuracy.DEFAULT,
                new double[] {1})
            .get(0)
            .estimate()
            .vol();
    assertThat(volAtTheMoney(plain)).isCloseTo(own, within(0.0015));
    Options quick = Options.parse("max_t=0.5; paths=32768; steps=64");
    assertThat(volAtTheMoney(LeveragedModel.calibrate(stock, PARAMETERS, quick, POOL)))
        .isCloseTo(stock.vol(94, 0.5), within(0.0015));
  }

  private static double volAtTheMoney(PathModel model) {
    PathSettings settings = PathSettings.from(Options.parse("paths=65536; steps=48"), 1);
    double price =
        new PathPricer(POOL).value(model, new European(0.5, 94, OptionType.PUT), settings).value();
    return Black.impliedVol(94, 94, 0.5, price, OptionType.PUT, 1);
  }
}
