package volxl.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static volxl.market.AmericanChains.NONE;
import static volxl.market.AmericanChains.TODAY;
import static volxl.market.AmericanChains.VOL;
import static volxl.numerics.OptionType.CALL;
import static volxl.numerics.OptionType.PUT;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import volxl.american.AmericanGreeks;
import volxl.american.AmericanOption;
import volxl.american.Dividend;
import volxl.american.Stock;
import volxl.core.Options;
import volxl.core.Table;
import volxl.market.AmericanChains;
import volxl.market.OptionChain;
import volxl.market.Smile;
import volxl.market.reader.ChainReader;
import volxl.numerics.BlackGreeks;
import volxl.numerics.OptionType;
import volxl.product.book.Book;
import volxl.surface.bump.Bump;
import volxl.surface.bump.Bump.Sticky;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.testing.Chains;
import volxl.testing.ListedStock;
import volxl.testing.Worksheet;

/** American options on surfaces, in books and in scenarios, against the stock behind the quotes. */
class AmericanMarksTest {
  private static final int[] DAYS = {18, 46, 109, 200, 382};
  private static final Stock PAYER = AmericanChains.paying(0.045, 0.008, 1, 40, 131, 222, 313);
  private static final Table QUOTES = AmericanChains.american(PAYER, DAYS);
  private static final VolSurface SURFACE =
      spline(
          AmericanChains.read(
              QUOTES, "exercise=american; rate=0.045", AmericanChains.dividendsOf(PAYER), NONE));

  private static VolSurface spline(OptionChain chain) {
    return SurfaceModel.SPLINE.fit(chain, Weights.VEGA);
  }

  private static Book book(VolSurface surface, double strike, int day, String type) {
    return Book.read(
        surface,
        Table.withHeaders("quantity", "strike", "expiry", "type")
            .row(1, strike, TODAY.plusDays(day), type)
            .build());
  }

  /** The stock so many days on, along its forward, and then moved by a share. */
  private static Stock later(int days, double move) {
    double years = days / 365.0;
    return new Stock(
        PAYER.forward(years) * (1 + move),
        PAYER.rate(),
        PAYER.yield(),
        PAYER.dividends().stream()
            .filter(each -> each.t() > years)
            .map(each -> new Dividend(each.t() - years, each.amount()))
            .toList());
  }

  @Test
  void everyQuoteComesBackInsideItsSpreadInTheMoneyToo() {
    Object[][] rows = Chains.range(QUOTES);
    for (Object[] row : List.of(rows).subList(1, rows.length)) {
      AmericanMarks marks = new AmericanMarks(SURFACE, SURFACE.forwards().years("expiry", row[2]));

      assertThat(marks.price((Double) row[3], OptionType.parse((String) row[4])))
          .isBetween((Double) row[5], (Double) row[6]);
    }
  }

  @Test
  void spysOwnQuotesComeBackInsideTheirSpreads() {
    for (OptionChain chain : List.of(ListedStock.SPY.read(), ListedStock.SPY.read(NONE, NONE))) {
      VolSurface surface = spline(chain);
      Table cells = ChainReader.cells(ListedStock.SPY.source().table(), Options.NONE);
      int[] counted = new int[2];
      int[] inside = new int[2];
      for (Object[] row : List.of(Chains.range(cells)).subList(3, cells.rows())) {
        LocalDate date =
            LocalDate.parse(
                (String) row[0], DateTimeFormatter.ofPattern("EEE MMM dd uuuu", Locale.US));
        Smile smile = chain.nearest(surface.forwards().years("expiry", date.toString()));
        double strike = (Double) row[11];
        if (smile.quotes().stream()
            .anyMatch(quote -> quote.strike() == strike && smile.isCore(quote))) {
          AmericanMarks marks = new AmericanMarks(surface, smile.expiry().t());
          for (OptionType type : OptionType.values()) {
            int bid = type == CALL ? 4 : 15;
            int side = type == OptionType.outOfTheMoney(smile.expiry().forward(), strike) ? 0 : 1;
            double price = marks.price(strike, type);
            counted[side]++;
            inside[side] += price >= (Double) row[bid] && price <= (Double) row[bid + 1] ? 1 : 0;
          }
        }
      }
      assertThat((double) inside[0] / counted[0]).as("out of the money").isGreaterThan(0.99);
      assertThat((double) inside[1] / counted[1])
          .as("in the money")
          .isGreaterThan(chain.warnings().isEmpty() ? 0.98 : 0.9);
    }
  }

  @Test
  void greeksAreThoseToTheSpotOverTheGrowth() {
    Stock stock = new Stock(100, 0.06, 0.01);
    VolSurface surface =
        SurfaceModel.SPLINE.fit(
            AmericanChains.read(AmericanChains.european(stock, 365), "", NONE, NONE), Weights.VEGA);
    AmericanMarks marks = new AmericanMarks(surface, 1);
    double growth = stock.growth(1);
    for (double strike : new double[] {90, 105, 115, 150}) {
      AmericanOption put = new AmericanOption(strike, 1, PUT);
      AmericanGreeks expected = put.greeks(stock, VOL);
      BlackGreeks greeks = marks.greeks(strike, PUT).black();

      assertThat(marks.price(strike, PUT)).isCloseTo(put.price(stock, VOL), within(0.004));
      assertThat(greeks.delta() * growth).isCloseTo(expected.delta(), within(0.001));
      assertThat(greeks.gamma() * growth * growth).isCloseTo(expected.gamma(), within(5e-4));
      assertThat(greeks.vega()).isCloseTo(expected.vega(), within(0.2));
      assertThat(greeks.theta()).isCloseTo(-VOL * VOL * 1e4 * expected.gamma() / 2, within(0.1));
    }
  }

  @Test
  void aBookFollowsItsSurfaceUnlessARowSaysOtherwise() {
    Table positions =
        Table.withHeaders("quantity", "strike", "expiry", "type", "exercise")
            .row(1, 115, "382D", "put", null)
            .row(10, 115, "382D", "put", "E")
            .row(100, 115, "382D", "put", "American")
            .build();
    double american = new AmericanOption(115, 382 / 365.0, PUT).price(PAYER, VOL);

    assertThat(Book.read(SURFACE, positions).value())
        .isCloseTo(101 * american + 10 * SURFACE.price(115, 382 / 365.0, PUT), within(0.5));
    assertThat(book(SURFACE, 115, 382, "put").notes())
        .anyMatch(note -> note.contains("as American"));
  }

  @Test
  void aScenarioKeepsTheCashDividendsAndPaysThoseThatPass() {
    for (int days : new int[] {0, 39, 40, 150}) {
      for (double move : new double[] {-0.2, 0, 0.1}) {
        Stock stock = later(days, move);
        VolSurface bumped = new Bump(move, 0, 0, days, Sticky.STRIKE).marks(SURFACE);

        assertThat(bumped.forwards().spot()).isCloseTo(stock.spot(), within(0.005));
        for (int day : new int[] {200, 221, 222, 382, 600}) {
          double t = (day - days) / 365.0;
          assertThat(bumped.forwards().forward(t)).isCloseTo(stock.forward(t), within(0.01));
        }
      }
    }
  }

  @Test
  void aMoveOfTheSpotKeepsEachStrikesVolAndMakesNoArbitrage() {
    VolSurface bumped = new Bump(0.1, 0, 0, 0, Sticky.STRIKE).applyTo(SURFACE);
    for (double t : new double[] {0.05, 0.2, 0.7, 1}) {
      assertThat(bumped.vol(90, t)).isCloseTo(SURFACE.vol(90, t), within(1e-12));
    }
    assertThat(bumped.warnings()).isEmpty();
    assertThat(ForwardCurve.of(bumped.fittedQuotes("surface")))
        .usingRecursiveComparison()
        .ignoringFields("move")
        .isEqualTo(bumped.forwards());
    assertThatThrownBy(() -> new Bump(-0.98, 0, 0, 0, Sticky.STRIKE).marks(SURFACE))
        .hasMessageContaining("less of the stock than its dividends");
  }

  @Test
  void theProfitOfAMoveIsTheStocksAndTheDeltas() {
    AmericanOption put = new AmericanOption(105, 382 / 365.0, PUT);
    Book book = book(SURFACE, 105, 382, "put");
    double profit = book.profit(new Bump(0.01, 0, 0, 0, Sticky.STRIKE));
    double move = PAYER.growth(put.t());

    assertThat(profit)
        .isCloseTo(put.price(later(0, 0.01), VOL) - put.price(PAYER, VOL), within(0.003));
    assertThat(book.figures())
        .satisfies(
            greeks ->
                assertThat(
                        greeks.getOrDefault("delta", 0.0) * move
                            + greeks.getOrDefault("gamma", 0.0) * move * move / 2)
                    .isCloseTo(profit, within(0.002)));
  }

  @Test
  void aDeepCallIsExercisedRatherThanLoseItsDividend() {
    Book book = book(SURFACE, 80, 46, "call");

    assertThat(book.value() + book.profit(new Bump(0, 0, 0, 40, Sticky.STRIKE)))
        .isCloseTo(PAYER.forward(40 / 365.0) + 1 - 80, within(0.005));
  }

  @Test
  void aSurfaceWithNoSpotRefusesAmericanOptions() {
    String surface = Worksheet.text("ESSVI_SURFACE", 100.0, Worksheet.row(1.0, 0.04, -0.7, 0.22));

    assertThat(Worksheet.error("VOL_PRICE", surface, 100.0, 1.0, "put", "american"))
        .hasMessageContaining("knows its spot");
    assertThat(Worksheet.error("VOL_GREEKS", surface, 100.0, 1.0, "put", "asian"))
        .hasMessageContaining("european or american");
  }
}
