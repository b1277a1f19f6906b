package volxl.surface.mark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Workers;
import volxl.market.Expiry;
import volxl.market.Quote;
import volxl.surface.Curvature;
import volxl.surface.EssviSlices;
import volxl.surface.SsviSlice;
import volxl.surface.Strikes;
import volxl.surface.VarianceModel;
import volxl.surface.Violation;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;
import volxl.surface.fit.FitSettings;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.testing.Chains;
import volxl.testing.ListedStock;
import volxl.time.DayCount;

class MarkingTest {
  private static final VolSurface SPLINE = SurfaceModel.SPLINE.fit(Chains.sample(), Weights.VEGA);
  private static final List<Expiry> QUOTED = SPLINE.forwards().expiries();
  private static final int MIDDLE = QUOTED.size() - 3;
  private static final double T = QUOTED.get(MIDDLE).t();
  private static final List<VolSurface> KINDS = kinds();
  private static final List<String> NAMES = List.of("10DP", "25DP", "ATM", "25DC", "10DC");

  /** The cells are an expiry, a strike and a change for each mark. */
  private static VolSurface marked(VolSurface base, Object... cells) {
    Table.Builder table = Table.withHeaders("expiry", "strike", "change");
    for (int at = 0; at < cells.length; at += 3) {
      table.row(cells[at], cells[at + 1], cells[at + 2]);
    }
    return Marking.apply(base, table.build());
  }

  private static double change(VolSurface base, VolSurface marked, String name, double t) {
    double strike = Strikes.level("strike", name, base, t);
    return marked.vol(strike, t) - base.vol(strike, t);
  }

  private static List<MarkReport.Line> lines(VolSurface marked, MarkReport.Status status) {
    return ((MarkedModel) marked.model().smileModel()).report().with(status);
  }

  private static VolSurface flat(double... times) {
    List<SsviSlice> slices =
        Arrays.stream(times).mapToObj(t -> new SsviSlice(0.04 * t, 1e-9 * t, 0)).toList();
    return VolSurface.given(
        "flat", new EssviSlices(Arrays.stream(times).boxed().toList(), slices), 100);
  }

  private static List<VolSurface> kinds() {
    FitSettings futures = FitSettings.parse(Options.parse("underlying=futures"), List.of());
    return List.of(
        SPLINE,
        SurfaceModel.ESSVI.fit(Chains.sample(), Weights.VEGA),
        SurfaceModel.SVI.fit(Chains.sample(), Weights.VEGA),
        SurfaceModel.SSVI.fit(Chains.sample(), Weights.VEGA),
        SurfaceModel.ESSVI.fit(Chains.sample(), futures, Workers.SERIAL),
        new Bump(-0.03, 0.01, 0, 2, Bump.Sticky.STRIKE).applyTo(SPLINE));
  }

  @Test
  void oneMarkMovesItsExpiryInParallelAndNoOtherOnEveryKindOfSurface() {
    KINDS.forEach(MarkingTest::assertParallel);
  }

  private static void assertParallel(VolSurface base) {
    List<Expiry> expiries = base.forwards().expiries();
    double t = expiries.get(expiries.size() - 2).t();
    VolSurface marked = marked(base, t, "25DP", 0.003);

    for (Expiry expiry : expiries) {
      for (String name : NAMES) {
        assertThat(change(base, marked, name, expiry.t()))
            .as("%s %s %s", base.name(), expiry.label(), name)
            .isCloseTo(expiry.t() == t ? 0.003 : 0, within(expiry.t() == t ? 1e-6 : 0));
      }
    }
    assertThat(marked.forwards()).isEqualTo(base.forwards());
    assertThat(marked.model().isOnFutures()).isEqualTo(base.model().isOnFutures());
    assertThat(marked.warnings()).isEqualTo(base.warnings());
  }

  @Test
  void wingsThatAllButTouchDoNotCrossBetweenTheSolversStrikes() {
    VolSurface base =
        SurfaceModel.ESSVI.fit(Chains.market("history/SPX_20190507.csv"), Weights.VEGA);
    VolSurface marked = marked(base, "2019-08-16 PM", "ATM", -0.02);

    assertThat(marked.arbitrage()).isEmpty();
    assertThat(change(base, marked, "ATM", 101 / 365.0)).isCloseTo(-0.02, within(2e-4));
  }

  @Test
  void whatTheSolverCannotCureIsScaledBackInItsOwnRunAlone() {
    JoinedMarks up = JoinedMarks.through(new double[] {0}, new double[] {0.01});
    List<SmileMove> moves =
        Stream.of(1.0, 2.0, 3.0).map(t -> new SmileMove(t, 0.04 * t, up, 1, List.of())).toList();
    List<Violation> late = List.of(new Violation(Violation.Kind.CALENDAR, 2.5, 0, -1));

    SearchedMoves cured =
        new SearchedMoves(moves, late)
            .scaledBack(
                BitSet.valueOf(new long[] {0b101}),
                tried -> new SearchedMoves(tried, tried.get(2).share() > 0.6 ? late : List.of()));

    assertThat(cured.arbitrage()).isEmpty();
    assertThat(cured.moves()).extracting(SmileMove::share).containsExactly(1.0, 1.0, 0.5);
  }

  @Test
  void anExpiryThatIsNotQuotedMayBeMarkedAndTheForwardsStay() {
    KINDS.forEach(MarkingTest::assertUnquotedMarked);
  }

  private static void assertUnquotedMarked(VolSurface base) {
    List<Expiry> expiries = base.forwards().expiries();
    double last = expiries.get(expiries.size() - 1).t();
    double[] times = {expiries.get(0).t() / 2, 0.9 * last, 1.5 * last};
    VolSurface marked =
        marked(base, times[0], "ATM", 0.002, times[1], "ATM", 0.002, times[2], "ATM", 0.002);

    for (double t : times) {
      assertThat(change(base, marked, "25DP", t)).isCloseTo(0.002, within(1e-5));
    }
    expiries.forEach(each -> assertThat(change(base, marked, "ATM", each.t())).isZero());
    for (double t = 0; t < 3 * last; t += last / 37) {
      assertThat(marked.forwards().forward(t) / base.forwards().forward(t))
          .isCloseTo(1, within(1e-10));
      assertThat(marked.forwards().discount(t))
          .isCloseTo(base.forwards().discount(t), within(1e-12));
    }
  }

  @Test
  void anAmericanStockKeepsItsDividends() {
    VolSurface base = SurfaceModel.ESSVI.fit(ListedStock.SPY.read(), Weights.VEGA);

    assertParallel(base);
    assertUnquotedMarked(base);
  }

  @Test
  void severalMarksAreJoinedWithoutOvershootAndAreFlatBeyond() {
    VolSurface marked = marked(SPLINE, T, "10DP", 0.004, T, "ATM", 0.001, T, "10DC", -0.001);

    assertThat(Stream.of("2DP", "10DP", "ATM", "10DC", "3DC"))
        .map(name -> Math.round(1e7 * change(SPLINE, marked, name, T)))
        .containsExactly(40_000L, 40_000L, 10_000L, -10_000L, -10_000L);
    assertThat(IntStream.range(10, 90).mapToObj(delta -> change(SPLINE, marked, delta + "DC", T)))
        .isSorted();
  }

  @Test
  void derivativesAreThoseOfTheVariances() {
    VolSurface base = SurfaceModel.SSVI.fit(Chains.sample(), Weights.VEGA);
    double last = QUOTED.get(QUOTED.size() - 1).t();
    double first = QUOTED.get(0).t();
    VarianceModel model =
        marked(
                base, first, "ATM", 0.01, T, "25DP", 0.03, T, "ATM", 0, T, "10DC", -0.01, last,
                "ATM", 0.01)
            .model();
    double h = 1e-5;

    for (double t : new double[] {0.6 * first, 0.93 * T, 1.07 * T, 1.9 * last}) {
      for (double k = -0.6; k < 0.4; k += 0.037) {
        Curvature point = model.smile(t).apply(k);
        Curvature up = model.smile(t).apply(k + h);
        Curvature down = model.smile(t).apply(k - h);
        assertThat(point.slope()).isCloseTo((up.w() - down.w()) / (2 * h), within(1e-7));
        assertThat(point.bend()).isCloseTo((up.slope() - down.slope()) / (2 * h), within(1e-5));
        assertThat(model.growth(t).applyAsDouble(k))
            .isCloseTo(
                (model.totalVariance(k, t + h * t) - model.totalVariance(k, t - h * t))
                    / (2 * h * t),
                within(1e-6));
      }
    }
  }

  @Test
  void onAFlatSurfaceSwapsAndLocalVolsAreThoseOfTheTermStructure() {
    VolSurface marked = marked(flat(1, 2, 3), 2, "ATM", 0.01);

    assertThat(marked.varianceSwapVol(2)).isCloseTo(0.21, within(1e-8));
    assertThat(marked.localVol(90, 1.5)).isCloseTo(Math.sqrt(0.0882 - 0.04), within(1e-8));
    assertThat(marked.localVol(90, 3)).isCloseTo(Math.sqrt(0.12 - 0.0882), within(1e-8));
    assertThat(marked.forwardVariance(3)).isCloseTo(0.12 - 0.0882, within(1e-8));
  }

  @Test
  void aNeighbourMovesByLittleMoreThanItMustAndIsReported() {
    VolSurface base = flat(1, 1.1, 2);
    VolSurface marked = marked(base, 1, "ATM", 0.03);
    double least = 0.23 / Math.sqrt(1.1);

    assertThat(marked.vol(100, 1)).isCloseTo(0.23, within(1e-6));
    assertThat(marked.vol(100, 1.1)).isBetween(least, least + 0.001);
    assertThat(marked.vol(100, 2)).isEqualTo(base.vol(100, 2));
    assertThat(lines(marked, MarkReport.Status.NEIGHBOUR_MOVED))
        .singleElement()
        .satisfies(line -> assertThat(line.miss()).isCloseTo(least - 0.2, within(0.001)));
    assertThat(marked.warnings().toString()).contains("neighbours", "t = 1.1 by 2 vol points");
  }

  @Test
  void marksThatCrossEachOtherAreMissedAndOthersAreStillHad() {
    VolSurface marked = marked(flat(1, 1.1, 5), 1, "ATM", 0.03, 1.1, "ATM", -0.03, 5, "ATM", 0.01);

    assertThat(lines(marked, MarkReport.Status.MISSED))
        .map(MarkReport.Line::row)
        .containsExactly(2, 3);
    assertThat(marked.vol(100, 1)).isBetween(0.17, 0.23);
    assertThat(marked.vol(100, 5)).isCloseTo(0.21, within(1e-6));
    assertThat(marked.arbitrage()).isEmpty();
    assertThat(marked.warnings().toString()).contains("row 2", "asks for 23.00%", "arbitrage");
  }

  @Test
  void aWingThatWouldCrossBendsAndLeavesTheNeighbour() {
    SsviSlice near = new SsviSlice(0.04, 0.2, -0.5);
    VolSurface base =
        VolSurface.given(
            "close wings",
            new EssviSlices(List.of(1.0, 2.0), List.of(near, new SsviSlice(0.08, 0.205, -0.5))),
            100);
    VolSurface marked = marked(base, 1, "ATM", 0.015);

    assertThat(change(base, marked, "25DP", 1)).isCloseTo(0.015, within(5e-5));
    assertThat(marked.vol(30, 2)).isEqualTo(base.vol(30, 2));
    assertThat(lines(marked, MarkReport.Status.WING_BENT)).hasSize(1);
    assertThat(marked.notes().toString()).contains("far wing");
    assertThat(marked.warnings()).isEmpty();
    assertThat(FineSearch.of(base, marked)).isEmpty();
  }

  @Test
  void arbitrageThatWasThereBeforeIsNamedAndMayBeMarkedAway() {
    VolSurface base =
        VolSurface.given(
            "falling",
            new EssviSlices(
                List.of(1.0, 2.0, 3.0),
                List.of(
                    new SsviSlice(0.04, 1e-9, 0),
                    new SsviSlice(0.03, 2e-9, 0),
                    new SsviSlice(0.12, 3e-9, 0))),
            100);
    VolSurface marked = marked(base, 3, "ATM", 0.01);

    assertThat(marked.vol(100, 3)).isCloseTo(0.21, within(1e-6));
    assertThat(marked.warnings().toString()).contains("had arbitrage before", "calendar");
    assertThat(marked(base, 2, "ATM", 0.07).arbitrage()).isEmpty();
  }

  @Test
  void aFitToAMarkedSurfaceFitsTheMarks() {
    double between = (QUOTED.get(MIDDLE + 1).t() + QUOTED.get(MIDDLE + 2).t()) / 2;
    VolSurface marked = marked(SPLINE, T, "ATM", 0.01, between, "ATM", -0.008);
    VolSurface again = SurfaceModel.SPLINE.fit(marked.fittedQuotes("surface"), Weights.VEGA);

    assertThat(change(SPLINE, again, "ATM", T)).isCloseTo(0.01, within(5e-4));
    assertThat(change(SPLINE, again, "ATM", between)).isCloseTo(-0.008, within(5e-4));
  }

  @Test
  void marksAddUpAndAreShownAgainstTheMarketsOwnQuotes() {
    VolSurface twice = marked(marked(SPLINE, T, "ATM", 0.006), T, "ATM", 0.004);
    List<Quote> quotes = Chains.sample().smiles().get(MIDDLE).quotes();
    Table market = Objects.requireNonNull(twice.views().get("market")).get();

    assertThat(change(SPLINE, twice, "25DC", T)).isCloseTo(0.01, within(1e-6));
    assertThat(market.rows()).isEqualTo(quotes.size() + 1);
    Quote quote = quotes.get(quotes.size() / 2);
    assertThat(market.get(quotes.size() / 2 + 1, 4)).isEqualTo(quote.ask());
    assertThat((Double) market.get(quotes.size() / 2 + 1, 6))
        .isPositive()
        .isCloseTo(twice.vol(quote.strike(), T) - quote.ask(), within(1e-12));
  }

  @Test
  void theClockKeepsItsShareOfEachDay() {
    VolSurface marked = marked(SPLINE, T, "ATM", 0.01);
    double start = QUOTED.get(MIDDLE - 1).t();
    double ratio =
        marked.model().growth(T).applyAsDouble(0) / SPLINE.model().growth(T).applyAsDouble(0);

    assertThat(ratio).isGreaterThan(1.1);
    for (double t = start + 1e-3; t < T; t += 0.4 * DayCount.DAY) {
      assertThat(marked.model().growth(t).applyAsDouble(0))
          .isCloseTo(ratio * SPLINE.model().growth(t).applyAsDouble(0), within(1e-10));
    }
  }
}
