package volxl.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static volxl.surface.NoArbitrage.assertNoArbitrage;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import volxl.core.Options;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.market.CboeIndex;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.surface.fit.FitSettings;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.testing.Chains;

/** The spline against real markets: their bids and asks, and Cboe's published index. */
class SplineMarketTest {
  private static final String SPX_2023 = "spx_2023-02-15_gatheral_ivols.csv";
  private static final String SPX_2020 = "spx_2020-03-20_cboe_quotedata.dat";
  private static final Map<String, VolSurface> FITTED = new ConcurrentHashMap<>();

  private static VolSurface spline(String file) {
    OptionChain chain = Chains.market(file);
    return FITTED.computeIfAbsent(file, key -> SurfaceModel.SPLINE.fit(chain, Weights.VEGA));
  }

  private static double inside(
      VolSurface surface, OptionChain chain, BiPredicate<Smile, Quote> counted) {
    return chain.smiles().stream()
        .flatMapToInt(
            smile ->
                smile.quotes().stream()
                    .filter(quote -> counted.test(smile, quote))
                    .mapToInt(
                        quote -> {
                          double vol = surface.vol(quote.strike(), smile.expiry().t());
                          return vol >= quote.bid() && vol <= quote.ask() ? 1 : 0;
                        }))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "spx_2005-09-15_gatheral_ivols.csv, 0.1249,",
    "spx_2019-05-17_cboe_in_excel.xlsm, 0.1596,",
    "spx_2020-03-20_cboe_quotedata.dat, 0.6604, for 2022-12-16 (58%). At 2.7 years",
    "spx_2023-02-15_gatheral_ivols.csv, 0.1823,",
    "spx_2026-01-30_yfinance.csv, 0.1744, two peaks for 2030-12-20 (either"
  })
  void itIsInsideBidAndAskSmoothAndFreeOfArbitrage(
      String file, double vix, @Nullable String warned) {
    VolSurface surface = spline(file);
    OptionChain chain = Chains.market(file);

    double core = inside(surface, chain, Smile::isCore);
    double all = inside(surface, chain, (smile, quote) -> true);
    assertThat(core)
        .isGreaterThan(0.99)
        .isCloseTo(surface.figures().get("inside_core"), within(1e-3));
    assertThat(all).isGreaterThan(0.97).isCloseTo(surface.figures().get("inside"), within(1e-3));
    assertThat(surface.varianceSwapVol(30 / 365.0)).isCloseTo(vix, withinPercentage(2.5));
    int carried = chain.warnings().size();
    assertThat(surface.warnings().subList(0, carried)).isEqualTo(chain.warnings());
    assertThat(surface.warnings().subList(carried, surface.warnings().size()))
        .hasSize(warned == null ? 0 : 1)
        .allSatisfy(warning -> assertThat(warning.message()).contains(warned));
    assertNoArbitrage(surface);
    double before = 0;
    for (Smile smile : chain.smiles()) {
      for (double share : new double[] {0.01, 0.5, 1}) {
        double t = smile.expiry().t() - (1 - share) * (smile.expiry().t() - before);
        assertThat(localVolVariation(surface, t)).as("at t = " + t).isLessThan(3);
      }
      before = smile.expiry().t();
    }
  }

  private static double localVolVariation(VolSurface surface, double t) {
    double deviation = Math.sqrt(surface.model().totalVariance(0, t));
    double[] logs =
        IntStream.rangeClosed(-100, 50)
            .mapToDouble(step -> surface.forwards().forward(t) * Math.exp(0.04 * step * deviation))
            .map(strike -> Math.log(surface.localVol(strike, t)))
            .toArray();
    return IntStream.range(1, logs.length)
        .mapToDouble(at -> Math.abs(logs[at] - logs[at - 1]))
        .sum();
  }

  private static OptionChain changed(OptionChain chain, Function<Smile, Stream<Quote>> quotes) {
    return OptionChain.of(
        chain.valuationDate(),
        chain.smiles().stream()
            .map(smile -> new Smile(smile.expiry(), quotes.apply(smile).toList()))
            .toList());
  }

  @Test
  void fittedToEveryThirdStrikeItIsInsideTheOthers() {
    OptionChain chain = Chains.market(SPX_2023);
    BiPredicate<Smile, Quote> given = (smile, quote) -> smile.quotes().indexOf(quote) % 3 == 0;
    VolSurface surface =
        SurfaceModel.SPLINE.fit(
            changed(
                chain, smile -> smile.quotes().stream().filter(quote -> given.test(smile, quote))),
            Weights.VEGA);

    assertThat(inside(surface, chain, given.negate().and(Smile::isCore))).isGreaterThan(0.96);
  }

  @Test
  void fittedToMidsAloneItIsInsideTheSpreadsThatItDidNotSee() {
    OptionChain chain = Chains.market(SPX_2023);
    VolSurface surface =
        SurfaceModel.SPLINE.fit(
            changed(
                chain,
                smile ->
                    smile.quotes().stream()
                        .map(quote -> new Quote(quote.strike(), quote.mid(), quote.mid()))),
            Weights.VEGA);

    assertThat(inside(surface, chain, Smile::isCore)).isGreaterThan(0.99);
    assertThat(surface.figures()).doesNotContainKey("inside").containsKey("atm_error");
    assertThat(surface.arbitrage()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({SPX_2023 + ", 3", SPX_2023 + ", 20", SPX_2020 + ", 12", SPX_2020 + ", 30"})
  void aTickInOneQuoteMovesNoPriceByMore(String file, int expiry) {
    OptionChain chain = Chains.market(file);
    Smile ticked = chain.smiles().get(expiry);
    Quote moved = ticked.spread(5).get(2);
    double tick = 0.05;
    Expiry at = ticked.expiry();
    DoubleUnaryOperator up =
        vol ->
            Black.impliedVol(
                at.forward(),
                moved.strike(),
                at.t(),
                Black.price(at.forward(), moved.strike(), at.t(), vol, OptionType.PUT) + tick,
                OptionType.PUT,
                1);
    Quote higher =
        new Quote(moved.strike(), up.applyAsDouble(moved.bid()), up.applyAsDouble(moved.ask()));

    VolSurface after =
        SurfaceModel.SPLINE.fit(
            changed(
                chain,
                smile ->
                    smile.quotes().stream().map(quote -> quote.equals(moved) ? higher : quote)),
            Weights.VEGA);

    assertThat(FitErrors.of(chain, after.model()).rmse())
        .isNotEqualTo(spline(file).figures().get("rmse"));
    for (Smile smile : chain.smiles()) {
      for (Quote quote : smile.spread(20)) {
        ToDoubleFunction<VolSurface> price =
            surface ->
                Black.price(
                    smile.expiry().forward(),
                    quote.strike(),
                    smile.expiry().t(),
                    surface.vol(quote.strike(), smile.expiry().t()),
                    OptionType.PUT);
        assertThat(price.applyAsDouble(after))
            .isCloseTo(price.applyAsDouble(spline(file)), within(tick));
      }
    }
  }

  /** The quotes of 2020-12-31 are twelve points wide, and their mids leave nothing for January. */
  @Test
  void anExpiryWithWideQuotesDigsNoHoleInForwardVariance() {
    VolSurface surface = spline(SPX_2020);
    double from = surface.forwards().years("expiry", "2020-12-31");
    double to = surface.forwards().years("expiry", "2021-01-15");

    double variance = surface.model().totalVariance(0, to) - surface.model().totalVariance(0, from);

    assertThat(Math.sqrt(variance / (to - from))).isBetween(0.18, 0.3);
  }

  @ParameterizedTest
  @EnumSource(names = {"ESSVI", "SPLINE"})
  void aDateWithTwoSeriesHasADayLikeItsNeighbours(SurfaceModel model) {
    VolSurface surface = model.fit(Chains.market(SPX_2020), Weights.VEGA);
    ToDoubleFunction<String> time = date -> surface.forwards().years("expiry", date);
    double friday = time.applyAsDouble("2020-05-15");
    double tuesday = time.applyAsDouble("2020-05-12");
    double forward = surface.forwards().forward(friday);

    assertThat(Math.sqrt(surface.forwardVariance(friday)))
        .isCloseTo(Math.sqrt(surface.forwardVariance(tuesday)), withinPercentage(20));
    assertThat(surface.localVol(forward, friday))
        .isCloseTo(surface.localVol(forward, tuesday), withinPercentage(25));
  }

  @Test
  void theInferredClockInterpolatesShortExpiriesBetterThanTheCalendar() {
    OptionChain chain = Chains.market(SPX_2023);
    List<Smile> month = chain.smiles().subList(0, 20);
    double[] squares = new double[2];
    for (int left : new int[] {5, 6, 10, 11}) {
      Smile smile = month.get(left);
      for (int clock = 0; clock < 2; clock++) {
        String options = "exclude=" + smile.expiry().label() + (clock == 0 ? "" : "; weekend=1");
        VolSurface surface =
            SurfaceModel.SPLINE.fit(
                OptionChain.of(chain.valuationDate(), month),
                FitSettings.parse(Options.parse(options), List.of()),
                Workers.SERIAL);
        squares[clock] +=
            Math.pow(
                surface.vol(smile.expiry().forward(), smile.expiry().t()) - smile.atTheMoneyVol(),
                2);
      }
    }

    assertThat(squares[0]).isLessThan(squares[1] / 4);
    assertThat(spline(SPX_2023).notes()).anyMatch(note -> note.contains("a closed day has"));
  }

  @Test
  void essviSaysThatItIsOutsideAndSviDoesNotRunAwayOnWideQuotes() {
    VolSurface essvi = SurfaceModel.ESSVI.fit(Chains.market(SPX_2023), Weights.VEGA);
    assertThat(essvi.figures().get("inside_core"))
        .isCloseTo(inside(essvi, Chains.market(SPX_2023), Smile::isCore), within(1e-3))
        .isLessThan(0.5);
    assertThat(essvi.warnings()).extracting(Warning::kind).contains(Warning.Kind.POOR_FIT);

    OptionChain apple = Chains.market("aapl_2019-08-23_cboe_quotedata.dat");
    assertThat(SurfaceModel.SVI.fit(apple, Weights.VEGA).varianceSwapVol(35 / 365.0))
        .isCloseTo(CboeIndex.of(apple, 35), withinPercentage(3));
  }
}
