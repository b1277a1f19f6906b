package volxl.surface.mark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.market.Expiry;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;

/**
 * What became of the marks.
 *
 * @param market the market's own quotes of each expiry that has moved; an expiry that only a mark
 *     added has none
 */
record MarkReport(List<Line> lines, List<Smile> market) {
  /** A vol counts as what was asked if it is within this: a two-hundredth of a point. */
  static final double TOLERANCE = 5e-5;

  /** What a line tells. */
  enum Status {
    ACHIEVED,
    MISSED,
    /** An expiry with no mark had to move. */
    NEIGHBOUR_MOVED,
    /** The body of a marked smile is not where its marks would put it. */
    SMILE_BENT,
    WING_BENT
  }

  /**
   * A mark, or the place at which something else moved most.
   *
   * @param row the mark's, in the user's table
   */
  record Line(
      Status status,
      @Nullable Integer row,
      Expiry expiry,
      double strike,
      double before,
      double asked,
      double achieved) {
    double miss() {
      return achieved - asked;
    }
  }

  MarkReport {
    lines = List.copyOf(lines);
    market = List.copyOf(market);
  }

  List<Line> with(Status status) {
    return lines.stream().filter(line -> line.status == status).toList();
  }

  Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("marks", (double) with(Status.ACHIEVED).size() + with(Status.MISSED).size());
    figures.put("marks_missed", (double) with(Status.MISSED).size());
    figures.put("neighbours_moved", (double) with(Status.NEIGHBOUR_MOVED).size());
    return figures;
  }

  Table table() {
    Table.Builder table =
        Table.withHeaders(
            "expiry",
            "t",
            "strike",
            "before",
            "asked",
            "achieved",
            "change",
            "status",
            "bid vol",
            "ask vol",
            "row");
    for (Line line : lines) {
      Optional<Quote> quote = quoteAt(line);
      table.row(
          line.expiry.date(),
          line.expiry.t(),
          line.strike,
          line.before,
          line.status == Status.NEIGHBOUR_MOVED ? null : line.asked,
          line.achieved,
          line.achieved - line.before,
          Text.word(line.status).replace('-', ' '),
          quote.map(Quote::bid).orElse(null),
          quote.map(Quote::ask).orElse(null),
          line.row);
    }
    return table.build();
  }

  /** The market's bid and ask, linear between the quoted strikes. */
  private Optional<Quote> quoteAt(Line line) {
    List<Quote> quotes =
        market.stream()
            .filter(smile -> smile.expiry().t() == line.expiry.t())
            .findFirst()
            .map(Smile::quotes)
            .orElse(List.of());
    for (int index = 0; index < quotes.size(); index++) {
      Quote low = quotes.get(Math.max(0, index - 1));
      Quote high = quotes.get(index);
      if (high.strike() == line.strike) {
        return Optional.of(high);
      }
      if (low.strike() < line.strike && line.strike < high.strike()) {
        double share = (line.strike - low.strike()) / (high.strike() - low.strike());
        return Optional.of(
            new Quote(
                line.strike,
                (1 - share) * low.bid() + share * high.bid(),
                (1 - share) * low.ask() + share * high.ask()));
      }
    }
    return Optional.empty();
  }

  /** The marked vols against the market's quotes: how far above the ask, or below the bid. */
  Table against(VarianceModel marked) {
    Table.Builder table =
        Table.withHeaders("expiry", "t", "strike", "bid vol", "ask vol", "marked vol", "outside");
    for (Smile smile : market) {
      double t = smile.expiry().t();
      DoubleFunction<Curvature> variance = marked.smile(t);
      for (Quote quote : smile.quotes()) {
        double vol = Math.sqrt(variance.apply(smile.logMoneyness(quote)).w() / t);
        double outside = vol - Math.max(quote.bid(), Math.min(quote.ask(), vol));
        table.row(smile.expiry().date(), t, quote.strike(), quote.bid(), quote.ask(), vol, outside);
      }
    }
    return table.build();
  }
}
