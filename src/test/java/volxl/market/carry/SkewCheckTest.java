package volxl.market.carry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static volxl.market.AmericanChains.NONE;
import static volxl.market.AmericanChains.dividendsOf;
import static volxl.market.AmericanChains.edited;
import static volxl.market.AmericanChains.paying;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.american.AmericanOption;
import volxl.american.Stock;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.market.AmericanChains;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.market.carry.SkewedPrices.Option;
import volxl.numerics.OptionType;

/** The sizes that the warning states, against the true errors on chains made by a local vol. */
class SkewCheckTest {
  private static final int[] DAYS = {91, 365, 683};
  private static final int[] EX_DAYS = {40, 131, 222, 313, 404, 495, 586, 677};
  private static final double LAST = 683 / 365.0;

  private static OptionChain read(CevStock model, Table quotes, boolean rateGiven) {
    String rate = rateGiven ? "; rate=" + model.stock().rate() : "";
    return AmericanChains.read(
        quotes, "exercise=american" + rate, dividendsOf(model.stock()), NONE);
  }

  private static OptionChain read(CevStock model, boolean rateGiven) {
    return read(model, model.quotes((strike, type) -> true, DAYS), rateGiven);
  }

  private static String warning(OptionChain chain) {
    return chain.warnings().stream()
        .map(Warning::message)
        .filter(message -> message.contains("skew"))
        .collect(Collectors.joining());
  }

  /** What the warning says is worst: any strike, and the signed size. */
  private record Stated(String strike, double size) {
    static Stated of(OptionChain chain, String subject) {
      Matcher words =
          Pattern.compile(subject + " of \\S+ is (?<size>[\\d.]+)[a-z ]* too (?<side>high|low)")
              .matcher(warning(chain));
      assertThat(words.find()).as(subject + " in " + chain.warnings()).isTrue();
      double size = Double.parseDouble(words.group("size"));
      return new Stated(words.group(1), words.group("side").equals("high") ? size : -size);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0, 0, 0.3, 1", "0.05, 0.12, 0.75, 0.4, 0.8", "0.03, 0.12, 1, 0.3, -0.2"})
  void theStatedBiasIsTheTrueOne(double rate, double borrow, double paid, double vol, double skew) {
    CevStock model = new CevStock(paying(rate, borrow, paid, EX_DAYS), vol, skew);
    OptionChain chain = read(model, true);
    Smile last = chain.nearest(LAST);
    Stated stated = Stated.of(chain, "the vol at (\\d+)");
    double strike = Double.parseDouble(stated.strike);
    Quote quote = last.quotes().stream().filter(q -> q.strike() == strike).findAny().orElseThrow();

    assertThat(stated.size / 100)
        .isCloseTo(quote.mid() - model.europeanVol(strike, LAST), withinPercentage(25));
    assertThat(Stated.of(chain, "the forward").size)
        .isCloseTo(last.expiry().forward() - model.stock().forward(LAST), withinPercentage(25));
    assertThat(warning(chain)).contains("do not come back").doesNotContain("implied rate");
  }

  @Test
  void soIsThatOfAnImpliedRate() {
    CevStock model = new CevStock(paying(0.05, 0.12, 0.5, EX_DAYS), 0.3, 0.8);
    OptionChain chain = read(model, false);
    Expiry last = chain.nearest(LAST).expiry();

    assertThat(Stated.of(chain, "the implied rate").size / 100)
        .isCloseTo(-Math.log(last.discount()) / LAST - 0.05, withinPercentage(25));
    assertThat(Stated.of(chain, "the forward").size)
        .isCloseTo(last.forward() - model.stock().forward(LAST), withinPercentage(25));
  }

  @Test
  void putsAloneAreWarnedOfThoughNoQuoteCanFailToComeBack() {
    CevStock model = new CevStock(new Stock(100, 0.06, 0), 0.3, 1);
    OptionChain chain = read(model, model.quotes((k, type) -> type == OptionType.PUT, DAYS), true);
    Stated stated = Stated.of(chain, "the vol at (\\d+)");
    double strike = Double.parseDouble(stated.strike);
    Quote quote =
        chain.nearest(LAST).quotes().stream()
            .filter(q -> q.strike() == strike)
            .findAny()
            .orElseThrow();

    assertThat(stated.size / 100)
        .isCloseTo(quote.mid() - model.europeanVol(strike, LAST), withinPercentage(25));
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0.12, 1, 0", "0.08, 0, 2, 0", "0.005, 0, 0, 1", "0.04, 0.01, 0.5, 0.1"})
  void withLittleSkewOrLittlePremiumItIsQuiet(
      double rate, double borrow, double paid, double skew) {
    CevStock model = new CevStock(paying(rate, borrow, paid, EX_DAYS), 0.3, skew);

    OptionChain chain = read(model, true);
    assertThat(warning(chain)).isEmpty();
  }

  @Test
  void aBiasInsideWideSpreadsIsNoWarning() {
    CevStock model = new CevStock(new Stock(100, 0.05, 0), 0.3, 0.8);
    Table wide =
        edited(
            model.quotes((strike, type) -> true, DAYS),
            row -> {
              row[5] = (Double) row[5] - 0.5;
              row[6] = (Double) row[6] + 0.5;
              return true;
            });

    assertThat(warning(read(model, wide, true))).isEmpty();
  }

  @Test
  void quotesThatDoNotComeBackAreWarnedOfWithNoSkewAtAll() {
    Stock stock = new Stock(100, 0.05, 0);
    Table dearPuts =
        edited(
            AmericanChains.american(stock, 365, 683),
            row -> {
              if (row[4].toString().equalsIgnoreCase("put") && (Double) row[3] > 130) {
                row[5] = (Double) row[5] + 0.3;
                row[6] = (Double) row[6] + 0.3;
              }
              return true;
            });
    OptionChain chain = read(new CevStock(stock, 0.2, 0), dearPuts, true);

    assertThat(Stated.of(chain, "the ([\\d.]+) put").size).isCloseTo(-0.3, within(0.02));
    assertThat(warning(chain)).contains("stale").doesNotContain("local vol");
  }

  @Test
  void atAFlatVolTheGridGivesTheExerciseBoundarysPrices() {
    Stock stock = new Stock(100, 0.06, 0.03);
    Smile flat =
        new Smile(
            new Expiry(2, null, stock.forward(2), stock.discount(2)),
            List.of(new Quote(80, 0.3, 0.3), new Quote(120, 0.3, 0.3)));
    for (double strike : new double[] {60, 100, 140}) {
      for (OptionType type : OptionType.values()) {
        List<Option> option = List.of(new Option(strike, type, true));

        assertThat(SkewedPrices.of(stock, List.of(SmoothSmile.of(flat, stock)), option)[0])
            .isCloseTo(new AmericanOption(strike, 2, type).price(stock, 0.3), within(0.015));
      }
    }
  }
}
