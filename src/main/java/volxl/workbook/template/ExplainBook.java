package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.YEARS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Notices.Fit;
import volxl.workbook.template.Styles.Role;

/** The daily-explain workbook: why a book made or lost money since yesterday's marks. */
final class ExplainBook {
  /** A full revaluation, and the Greeks that predict it. */
  private record Step(String name, List<String> greeks) {}

  private static final List<Step> STEPS =
      List.of(
          new Step("time", List.of("theta")),
          new Step("spot", List.of("delta", "gamma")),
          new Step("carry", List.of("rho")),
          new Step("vol", List.of("vega")),
          new Step("smile", List.of()));

  /** The view "positions" has these after the row, the underlying and the type. */
  private static final List<String> BY_POSITION =
      List.of(
          "Profit",
          "Time",
          "Spot",
          "Carry",
          "Vol",
          "Smile",
          "By theta",
          "By delta",
          "By gamma",
          "By rho",
          "By vega",
          "Predicted",
          "Left",
          "Yesterday's value",
          "Today's value",
          "Cash paid");

  private static final List<Fit> FITS =
      List.of(
          new Fit("yesterday's marks", "Yesterday"),
          new Fit("the book", "Book_handle"),
          new Fit("the explanation", "Explained"));

  private static final String TODAY_IS_THE_SAMPLE =
      "AND(" + MarketSheets.ON_THE_SAMPLE + ",Today_file=\"\",COUNTA(Today_marks)=0)";

  /** Made-up marks must not be explained against a real day. */
  private static final String PASTED =
      "IF(AND(ISNUMBER(FIND(\"%s\",INDEX(Yesterday_marks,1))),NOT(%s)),NA(),VOL_LOAD(Yesterday_marks))"
          .formatted(SampleYesterday.NAME, TODAY_IS_THE_SAMPLE);

  private static final int LAST_COLUMN = 11;
  private static final int PASTED_ROWS = 200;
  private static final int CHART_POINTS = 60;

  private ExplainBook() {}

  static LiveBook write(MarketInput market) {
    LiveBook book = new LiveBook();
    ExoticsSample trades = ExoticsSample.of(market.chain());
    Page front = book.page("Explain").widths(26, 31, 31, 8, 10, 14, 14, 14, 16, 12, 12, 12);
    Page positions = book.page("Positions");
    PositionSheet held = new PositionSheet(positions, trades, TODAY_IS_THE_SAMPLE);
    yesterday(book.page("Yesterday"), SampleYesterday.marks(market.chain(), trades));
    today(book.page("Market"), market);
    Page closes = book.page("Closes");
    Page vols = book.page("Vols");
    MarketSheets.start(front, "The day's profit, explained");
    new Notices(book, book.page("Notes"))
        .lead(front, LAST_COLUMN, "Warnings of today's marks", "Today", FITS)
        .notes("Notes on the explanation", "Explained")
        .notes("Notes on the positions", "Book_handle")
        .notes("Notes on today's marks", "Today");
    MarketSheets.quotes(book, market);

    totals(front);
    days(front);
    held.book(front.heading("Yesterday's book"), closes, "Yesterday");
    front.result(
        "Explanation",
        "Explained",
        PositionSheet.withCloses("VOL_EXPLAIN(Book_handle,Today,%s)"),
        GENERAL,
        "");
    steps(front);
    changes(vols, front, market.expiryRows());
    byPosition(held, positions, book.page("Figures"));
    return book;
  }

  private static void yesterday(Page page, List<String> sample) {
    Column cells =
        page.widths(26, 40)
            .title("Yesterday's marks")
            .hint(
                "Clear the long yellow column, and paste the desk workbook's Portable_marks into it as values. Or name a marks file.")
            .hint("")
            .input(
                "Marks file",
                "Yesterday_file",
                null,
                TYPED_TEXT,
                "blank: the cells below. The sample's give #N/A against any other market")
            .result(
                "Handle",
                "Yesterday",
                "IF(Yesterday_file<>\"\",%s,%s)".formatted(loaded("Yesterday_file"), PASTED),
                TEXT,
                "")
            .hint("")
            .listing(PASTED_ROWS)
            .inputs("Portable marks", TEXT, sample);
    page.name("Yesterday_marks", cells);
  }

  /** Read_again adds nothing to the path: a change to it only makes the call run again. */
  private static String loaded(String file) {
    return "VOL_LOAD(" + file + "&LEFT(Read_again,0))";
  }

  private static void today(Page page, MarketInput market) {
    MarketSheets.start(page.widths(30, 27), "Today's market");
    Column cells =
        MarketSheets.surface(MarketSheets.inputs(page, market), market)
            .heading("Or today's own marks, in place of that fit")
            .input("Marks file", "Today_file", null, TYPED_TEXT, "blank: the cells below, if any")
            .result(
                "Handle in use",
                "Today",
                "IF(Today_file<>\"\",%s,IF(COUNTA(Today_marks)>0,VOL_LOAD(Today_marks),Surface))"
                    .formatted(loaded("Today_file")),
                TEXT,
                "")
            .hint("")
            .listing(PASTED_ROWS)
            .inputs("Portable marks", TEXT, List.of());
    page.name("Today_marks", cells);
  }

  private static String figure(String name) {
    return MarketSheets.figure("Explained", name);
  }

  private static void totals(Page page) {
    page.heading("The day")
        .total("Profit", "Profit", figure("total"), COUNT, "with the cash paid meanwhile")
        .result("Predicted by the Greeks", "Predicted", figure("predicted"), COUNT, "")
        .result("Left unexplained", "Unexplained", figure("unexplained"), COUNT, "")
        .result("Yesterday's value", "Value_yesterday", figure("value"), COUNT, "")
        .result("Today's value", "Value_today", figure("later_value"), COUNT, "")
        .result("Cash paid", "Cash_paid", figure("paid"), COUNT, "expiries, coupons, dividends")
        .heading("What the Greeks predicted");
    for (Step step : STEPS) {
      step.greeks()
          .forEach(greek -> page.result("By " + greek, "By_" + greek, figure(greek), COUNT, ""));
    }
  }

  private static void days(Page page) {
    int headers = page.hint("").takeRow();
    page.put(headers, 0, "The marks", Role.HEADER, TEXT);
    page.put(headers, 1, "Yesterday", Role.HEADER, GENERAL);
    page.put(headers, 2, "Today", Role.HEADER, GENERAL);
    both(page, "Underlying", MarketSheets.labelOr("%1$s", "underlying", "not named"), GENERAL);
    both(page, "As of", MarketSheets.figure("%s", "valuation"), GENERAL);
    both(page, "Spot", MarketSheets.figure("%s", "spot"), LEVEL);
    both(page, "30-day vol at the money", "VOL_IV(%s,\"ATM\",\"30D\")", VOL);
  }

  private static void both(Page page, String label, String formula, Format format) {
    int row = page.takeRow();
    page.put(row, 0, label, Role.RESULT, TEXT);
    page.formula(row, 1, formula.formatted("Yesterday"), format);
    page.formula(row, 2, formula.formatted("Today"), format);
  }

  private static void steps(Page page) {
    int headers = 5;
    int left = 4;
    page.put(headers - 1, left, "Step by step, each a full revaluation", Role.HEADING, TEXT);
    List<String> titles = List.of("Step", "Profit", "Predicted", "Left", "Predicted by");
    List<Column> columns = new ArrayList<>();
    int total = headers + STEPS.size() + 1;
    for (String title : titles) {
      int column = left + columns.size();
      boolean isText = column == left || column == left + titles.size() - 1;
      page.put(
          headers, column, title, Role.HEADER, column == left ? TEXT : isText ? REMARK : GENERAL);
      Column cells = new Column(page.sheet(), column, headers + 1, STEPS.size());
      columns.add(cells);
      if (isText) {
        page.put(total, column, column == left ? "total" : null, Role.TOTAL, TEXT);
      } else {
        page.formula(total, column, "SUM(" + cells.address() + ")", Role.TOTAL, COUNT);
      }
    }
    for (int index = 0; index < STEPS.size(); index++) {
      Step step = STEPS.get(index);
      int row = headers + 1 + index;
      page.put(row, left, step.name(), Role.RESULT, TEXT);
      page.formula(row, left + 1, figure(step.name()), COUNT);
      page.formula(
          row,
          left + 2,
          step.greeks().isEmpty() ? "0" : "By_" + String.join("+By_", step.greeks()),
          COUNT);
      page.formula(
          row, left + 3, columns.get(1).cell(index) + "-" + columns.get(2).cell(index), COUNT);
      page.put(row, left + 4, String.join(", ", step.greeks()), Role.RESULT, REMARK);
    }
    page.name("Step_profits", columns.get(1));
    page.name("Step_predictions", columns.get(2));
    page.chart(
            "E14:L30",
            "The profit, and what the Greeks predicted",
            new Axis("Step", "General", Chart.Scale.NAMES),
            Axis.linear("Profit", "#,##0"))
        .bars("Profit", columns.get(0), columns.get(1))
        .bars("Predicted", columns.get(0), columns.get(2));
  }

  private static void changes(Page page, Page front, int rows) {
    List<Column> changes =
        page.widths(12)
            .title("How the market moved, by expiry")
            .hint(
                "The changes are of the vol at fixed strikes: today's forward, and a standard deviation below and above it.")
            .hint("")
            .view(
                "Explained",
                "changes",
                rows,
                TEXT,
                TEXT,
                YEARS,
                LEVEL,
                LEVEL,
                VOL,
                VOL,
                VOL,
                VOL,
                VOL);
    Listing data = page.heading("Chart data").listing(CHART_POINTS);
    Column times = changes.get(2);
    data.sampled("Years", YEARS, times, times);
    Column days = data.formula("Days", LEVEL, "365*{Years}");
    Chart chart =
        front.chart(
            "E31:L47",
            "The change of vol at fixed strikes",
            Axis.DAYS,
            Axis.linear("Change", "+0.0%;-0.0%;0%"));
    List<String> names = List.of("Below", "At the forward", "Above");
    for (int index = 0; index < names.size(); index++) {
      chart.points(
          names.get(index),
          days,
          data.sampled(names.get(index), VOL, changes.get(7 + index), times));
    }
  }

  private static void byPosition(PositionSheet held, Page positions, Page figures) {
    List<Format> labels = List.of(COUNT, REMARK, REMARK);
    List<Column> view =
        figures
            .widths(
                IntStream.generate(() -> 16).limit(labels.size() + BY_POSITION.size()).toArray())
            .title("VOL_EXPLAIN's own table")
            .hint("")
            .view(
                "Explained",
                "positions",
                PositionSheet.ROWS,
                Stream.concat(labels.stream(), BY_POSITION.stream().map(each -> COUNT))
                    .toArray(Format[]::new));
    held.number(view.get(0));
    List<Column> shown = new ArrayList<>();
    for (String header : BY_POSITION) {
      shown.add(held.show(header, COUNT, view.get(labels.size() + shown.size())));
    }
    positions.name("Position_profits", shown.get(0));
  }
}
