package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.MOVE;
import static volxl.workbook.template.Format.ORDER;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.PRICE;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.YEARS;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import volxl.product.book.Book;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Styles.Role;

/**
 * The position-risk workbook: a book's hedge and Greeks, its vega buckets, and a spot and vol
 * ladder.
 */
final class RiskBook {
  private static final List<Double> SPOTS =
      List.of(
          -0.2, -0.15, -0.1, -0.075, -0.05, -0.025, -0.01, 0.0, 0.01, 0.025, 0.05, 0.075, 0.1,
          0.15);
  private static final List<Double> VOLS = List.of(-0.05, -0.02, 0.0, 0.02, 0.05, 0.1);
  private static final List<Integer> CHARTED_VOLS = List.of(0, 2, 4);
  private static final int VEGA_ROWS = 12;
  private static final int VEGA_COLUMNS = 7;
  private static final int LAST_COLUMN = 17;
  private static final int FIGURE_WIDTH = 18;

  /** The tables stand to the right of the figures, from column E. */
  private static final int TABLE_COLUMN = 4;

  private static final int VEGA_HEADING_ROW = 4;
  private static final int LADDER_HEADING_ROW = 20;

  private RiskBook() {}

  static LiveBook write(MarketInput market) {
    LiveBook book = new LiveBook();
    Page front =
        book.page("Risk")
            .widths(30, 31, 14, 26, 12, 12, 12, 12, 12, 12, 12, 2, 11, 11, 11, 11, 11, 11);
    Page positions = book.page("Positions");
    PositionSheet held =
        new PositionSheet(positions, ExoticsSample.of(market.chain()), MarketSheets.ON_THE_SAMPLE);
    Page closes = book.page("Closes");
    MarketSheets.start(front, "Position risk");
    new Notices(book, book.page("Notes"))
        .lead(front, LAST_COLUMN, "Warnings", "Book_handle")
        .notes("Notes on the positions", "Book_handle")
        .notes("Notes on the surface", "Surface");
    Page inputs =
        MarketSheets.start(book.page("Market").widths(30, 27), "The surface that marks the book");
    MarketSheets.surface(MarketSheets.inputs(inputs, market), market);
    MarketSheets.quotes(book, market);
    Page figures =
        book.page("Figures")
            .widths(
                IntStream.generate(() -> FIGURE_WIDTH)
                    .limit(Book.POSITION_HEADERS.size())
                    .toArray())
            .title("VOL_BOOK's own tables")
            .hint("In the first two, the Greeks are per unit of vol and per year.")
            .hint("");
    deskGreeks(front);
    MarketSheets.moment(front.heading("The market"), "Surface");
    held.book(front.heading("The book"), closes, "Surface");
    scenario(front);
    forwardGreeks(front);
    vega(front, figures);
    ladder(front, new Captions(figures, "J4"));
    positions.name("Position_values", byPosition(held, figures));
    return book;
  }

  private static void deskGreeks(Page page) {
    page.heading("The desk Greeks")
        .total(
            "Shares that hedge the book",
            "Hedge_shares",
            "-Spot_delta",
            ORDER,
            "units of the underlying")
        .result("Value", "Book_value", figure("value"), COUNT, "")
        .result(
            "Delta, in shares",
            "Spot_delta",
            figure("spot_delta"),
            LEVEL,
            "to the spot; by default each strike keeps its vol")
        .result(
            "Gamma, in shares",
            "Spot_gamma",
            figure("spot_gamma"),
            PARAMETER,
            "the change in delta, for a spot higher by 1")
        .result(
            "Vega, per point", "Vega_point", figure("vega_point"), COUNT, "on every implied vol")
        .result(
            "Theta, the next calendar day",
            "Next_day",
            figure("theta_day"),
            COUNT,
            "with that day's own variance, and carry")
        .result("Rho, per point", "Rho_point", figure("rho_point"), COUNT, "on every rate")
        .result("Cash delta", "Cash_delta", figure("cash_delta"), COUNT, "delta times the spot")
        .result(
            "Cash gamma, per 1%",
            "Cash_gamma",
            figure("cash_gamma") + "/100",
            COUNT,
            "the change in delta, times the spot");
  }

  private static void scenario(Page page) {
    page.heading("The ladder's scenario")
        .input("Days that pass", "Days_ahead", 0, COUNT, "calendar days")
        .input("Skew added", "Skew_added", 0, PARAMETER, "-0.01 adds about 0.1 point at 90%")
        .choice("What keeps its vol", "Sticky", "strike", List.of("strike", "moneyness"));
  }

  private static void forwardGreeks(Page page) {
    page.heading("Greeks to each position's own forward")
        .result("Delta", "Book_delta", figure("delta"), LEVEL, "each strike keeps its vol")
        .result(
            "Delta, if the smile moves",
            "Book_smile_delta",
            figure("smile_delta"),
            LEVEL,
            "each moneyness keeps its vol")
        .result("Vega, per point", "Book_vega", figure("vega") + "/100", COUNT, "")
        .result(
            "Theta, per day",
            "Book_theta",
            figure("theta") + "/365",
            COUNT,
            "Black's, as if all days were alike")
        .result(
            "Vanna, per point",
            "Book_vanna",
            figure("vanna") + "/100",
            LEVEL,
            "the change in delta")
        .result(
            "Volga, per point",
            "Book_volga",
            figure("volga") + "/10000",
            LEVEL,
            "the change in vega");
  }

  /** Returns the column of values. */
  private static Column byPosition(PositionSheet held, Page figures) {
    List<String> headers = Book.POSITION_HEADERS;
    List<Column> marks =
        figures
            .hint("")
            .view(
                "Book_handle",
                "positions",
                PositionSheet.ROWS,
                headers.stream().map(RiskBook::formatOf).toArray(Format[]::new));
    List<Column> risk =
        figures
            .heading("The desk Greeks")
            .view(
                "Book_handle",
                "risk",
                PositionSheet.ROWS,
                COUNT,
                REMARK,
                REMARK,
                LEVEL,
                LEVEL,
                PARAMETER,
                LEVEL,
                LEVEL,
                LEVEL);
    held.number(risk.get(0));
    held.show("Strike level", LEVEL, marks.get(headers.indexOf("strike")));
    held.show("Years", YEARS, marks.get(headers.indexOf("t")));
    held.show("Vol", VOL, marks.get(headers.indexOf("vol")));
    held.show("Price", PRICE, marks.get(headers.indexOf("price")));
    Column values = held.show("Value", COUNT, risk.get(3));
    held.show("Delta, in shares", LEVEL, risk.get(4));
    held.show("Gamma, in shares", PARAMETER, risk.get(5));
    held.show("Vega, per point", COUNT, risk.get(6));
    held.show("Theta, next day", COUNT, risk.get(7));
    held.show("Rho, per point", COUNT, risk.get(8));
    held.show("Cash gamma, per 1%", COUNT, risk.get(5), "*Spot^2/100");
    return values;
  }

  private static Format formatOf(String header) {
    return switch (header) {
      case "type" -> REMARK;
      case "row", "multiplier" -> GENERAL;
      case "t", "vol", "price", "gamma" -> PARAMETER;
      default -> LEVEL;
    };
  }

  private static String figure(String name) {
    return MarketSheets.figure("Book_handle", name);
  }

  private static void vega(Page page, Page figures) {
    Format[] formats =
        Stream.concat(Stream.of(TEXT), Stream.generate(() -> COUNT).limit(VEGA_COLUMNS - 1))
            .toArray(Format[]::new);
    List<Column> raw = figures.view("Book_handle", "vega", VEGA_ROWS, formats);
    page.put(
        VEGA_HEADING_ROW, TABLE_COLUMN, "Vega per point, by expiry and delta", Role.HEADING, TEXT);
    for (int column = 0; column < VEGA_COLUMNS; column++) {
      for (int row = -1; row < VEGA_ROWS; row++) {
        boolean total = row == VEGA_ROWS - 1 || column == VEGA_COLUMNS - 1;
        page.formula(
            VEGA_HEADING_ROW + 2 + row,
            TABLE_COLUMN + column,
            raw.get(column).only(row).address() + (row < 0 || column == 0 ? "" : "/100"),
            row < 0 ? Role.HEADER : total ? Role.TOTAL : Role.RESULT,
            formats[column]);
      }
    }
    page.put(
        VEGA_HEADING_ROW + 2 + VEGA_ROWS,
        TABLE_COLUMN,
        "An exotic has no one delta, so it is in the column of totals alone.",
        Role.HINT,
        TEXT);
    page.name(
        "Vega_by_expiry",
        new Column(
            page.sheet(), TABLE_COLUMN + VEGA_COLUMNS - 1, VEGA_HEADING_ROW + 2, VEGA_ROWS - 1));
  }

  private static void ladder(Page page, Captions captions) {
    int header = LADDER_HEADING_ROW + 1;
    page.put(
        LADDER_HEADING_ROW,
        TABLE_COLUMN,
        "Profit, by the move of the spot and the points added to vol",
        Role.HEADING,
        TEXT);
    page.put(header, TABLE_COLUMN, "Spot \\ vol", Role.HEADER, GENERAL);
    Column spots = new Column(page.sheet(), TABLE_COLUMN, header + 1, SPOTS.size());
    for (int row = 0; row < SPOTS.size(); row++) {
      page.put(spots.firstRow() + row, TABLE_COLUMN, SPOTS.get(row), Role.INPUT, MOVE);
    }
    Chart chart =
        page.chart(
            "M5:R25",
            "Profit against the move of the spot",
            Axis.linear("Move of the spot", "+0%;-0%;0%"),
            Axis.linear("Profit", "#,##0"));
    for (int index = 0; index < VOLS.size(); index++) {
      int column = TABLE_COLUMN + 1 + index;
      page.put(header, column, VOLS.get(index), Role.INPUT, MOVE);
      String vol = new CellReference(header, column, true, false).formatAsString();
      for (int row = 0; row < SPOTS.size(); row++) {
        page.formula(
            spots.firstRow() + row,
            column,
            "VOL_PROFIT(Book_handle,%s,%s,Skew_added,Days_ahead,Sticky)"
                .formatted(spots.cell(row), vol),
            COUNT);
      }
      if (CHARTED_VOLS.contains(index)) {
        chart.line(
            captions.of("Points added to vol: ", "ROUND(100*Risk!" + vol + ",2)"),
            spots,
            new Column(page.sheet(), column, spots.firstRow(), spots.rows()));
      }
    }
    page.name(
        "Ladder",
        new CellRangeAddress(
            spots.firstRow(), header + SPOTS.size(), TABLE_COLUMN + 1, TABLE_COLUMN + VOLS.size()));
  }
}
