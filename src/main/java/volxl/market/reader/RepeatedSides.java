package volxl.market.reader;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.market.raw.Findings;
import volxl.market.table.Header;
import volxl.market.table.Role;
import volxl.numerics.OptionType;

/**
 * Tells the calls from the puts where the headers repeat. Prices are checked later.
 *
 * @param split the first column of the right side
 */
record RepeatedSides(Table table, int headerRow, int split) {
  /** A ticker with too little of a date to be a symbol, such as "NKY 12 C8000". */
  private static final Pattern TICKER =
      Pattern.compile("\\S{1,12} .{1,20} ([CP])\\d[\\d.]{0,12}(?: \\w{1,8})?");

  private static final int SAMPLED_ROWS = 30;

  /** By a heading, else by the tickers, and last by the prices. */
  OptionType leftType(
      @Nullable Integer strikes,
      Map<Role, Integer> left,
      Map<Role, Integer> right,
      Findings findings) {
    return named()
        .or(this::byTickers)
        .orElseGet(
            () -> {
              OptionType type =
                  strikes != null && leftRises(strikes, left, right)
                      ? OptionType.PUT
                      : OptionType.CALL;
              findings.note(
                  "The headers repeat: took the left columns as "
                      + Text.word(type)
                      + "s, from how they move with the strike.");
              return type;
            });
  }

  /** By the first "calls" or "puts" in or just above the header. */
  private Optional<OptionType> named() {
    return IntStream.iterate(headerRow, row -> row >= Math.max(0, headerRow - 2), row -> row - 1)
        .boxed()
        .flatMap(
            row ->
                IntStream.range(0, split).mapToObj(column -> Header.side(table.get(row, column))))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<OptionType> byTickers() {
    List<OptionType> types =
        IntStream.range(headerRow + 1, Math.min(table.rows(), headerRow + 1 + SAMPLED_ROWS))
            .boxed()
            .flatMap(
                row -> IntStream.range(0, split).mapToObj(column -> typeOf(table.get(row, column))))
            .flatMap(Optional::stream)
            .distinct()
            .toList();
    return types.size() == 1 ? Optional.of(types.get(0)) : Optional.empty();
  }

  private static Optional<OptionType> typeOf(@Nullable Object cell) {
    return cell instanceof String text
        ? OptionSymbol.parse(text)
            .map(OptionSymbol::type)
            .or(
                () ->
                    Optional.of(TICKER.matcher(text))
                        .filter(Matcher::matches)
                        .flatMap(ticker -> Header.side(ticker.group(1))))
        : Optional.empty();
  }

  /**
   * A put's price over its call's rises with the strike at every expiry. A zero is no quote, and
   * where no row has both sides, each side's own trend must do.
   */
  private boolean leftRises(int strikes, Map<Role, Integer> left, Map<Role, Integer> right) {
    // Far in the money, a bid may be a token one with no ask beside it. Vols tell no side.
    Role role =
        Stream.of(Role.ASK, Role.MID, Role.LAST, Role.BID)
            .filter(each -> left.containsKey(each) && right.containsKey(each))
            .findFirst()
            .orElse(Role.SKIP);
    SimpleRegression ratio = new SimpleRegression();
    SimpleRegression leftTrend = new SimpleRegression();
    SimpleRegression rightTrend = new SimpleRegression();
    for (int row = headerRow + 1; row < table.rows(); row++) {
      if (table.get(row, strikes) instanceof Double strike) {
        double leftLog = logQuote(row, left.get(role));
        double rightLog = logQuote(row, right.get(role));
        add(ratio, strike, leftLog - rightLog);
        add(leftTrend, strike, leftLog);
        add(rightTrend, strike, rightLog);
      }
    }
    return Double.isNaN(ratio.getSlope())
        ? leftTrend.getSlope() > 0 || rightTrend.getSlope() < 0
        : ratio.getSlope() > 0;
  }

  private double logQuote(int row, @Nullable Integer column) {
    return column != null && table.get(row, column) instanceof Double quote
        ? Math.log(quote)
        : Double.NaN;
  }

  private static void add(SimpleRegression trend, double strike, double value) {
    if (Double.isFinite(value)) {
      trend.addData(strike, value);
    }
  }
}
