package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.DATE;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LINES;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.TYPED_VALUE;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import volxl.american.Exercise;
import volxl.core.Text;
import volxl.product.Product;
import volxl.workbook.template.Styles.Role;

/** The positions that the user types, the closes of the exotics' past, and their book's handle. */
final class PositionSheet {
  private record Holding(
      String name,
      int quantity,
      @Nullable String strike,
      @Nullable Object expiry,
      String type,
      int multiplier) {}

  static final int ROWS = 200;

  private static final int INPUT_COLUMNS = 9;
  private static final int RESULT_WIDTH = 13 * 256;
  private static final int CLOSE_ROWS = 1300;
  private static final LocalDate FEBRUARY = LocalDate.of(2026, 2, 20);
  private static final LocalDate MARCH = LocalDate.of(2026, 3, 20);
  private static final LocalDate JUNE = LocalDate.of(2026, 6, 18);
  private static final LocalDate DECEMBER = LocalDate.of(2026, 12, 18);
  private static final List<Holding> SAMPLE =
      List.of(
          new Holding("Short strangle", -40, "4800", FEBRUARY, "put", 100),
          new Holding("Short strangle", -40, "5150", FEBRUARY, "call", 100),
          new Holding("Put spread", 60, "4750", JUNE, "put", 100),
          new Holding("Put spread", -60, "4250", JUNE, "put", 100),
          new Holding("Long straddle", 15, "5100", DECEMBER, "call", 100),
          new Holding("Long straddle", 15, "5100", DECEMBER, "put", 100),
          new Holding("Risk reversal", 20, "25DP", "3M", "put", 100),
          new Holding("Risk reversal", -20, "25DC", "3M", "call", 100),
          new Holding("Tail hedge", 50, "80%", "6M", "put", 100),
          new Holding("Delta hedge", 22, "5020", MARCH, "future", 100),
          new Holding("Shares", 300, null, null, "stock", 1));

  private final Page page;
  private final Listing rows;
  private final ExoticsSample trades;
  private final String onTheSample;

  /**
   * The headers are in row 1, so that the rows named in messages are the sheet's.
   *
   * @param onTheSample the condition that the market is still the sample's
   */
  PositionSheet(Page page, ExoticsSample trades, String onTheSample) {
    this.page = page.widths(16, 11, 8, 11, 7, 10, 9, 15, 50, 5);
    this.trades = trades;
    this.onTheSample = onTheSample;
    page.sheet().createFreezePane(1, 1);
    rows = page.listing(ROWS);
    rows.inputs("Name", TYPED_TEXT, sample(Holding::name));
    rows.inputs("Quantity", GENERAL, sample(Holding::quantity));
    rows.inputs("Strike", TYPED_VALUE, sample(Holding::strike)); // Excel would make 0.9 of 90%
    Column expiries = rows.inputs("Expiry", GENERAL, sample(Holding::expiry));
    for (int row = 0; row < SAMPLE.size(); row++) {
      if (SAMPLE.get(row).expiry() instanceof LocalDate) {
        page.styled(expiries.firstRow() + row, expiries.index(), Role.INPUT, DATE);
      }
    }
    page.offer(
        rows.inputs("Type", GENERAL, sample(Holding::type)),
        List.of("call", "put", "future", "stock"));
    rows.inputs("Multiplier", GENERAL, sample(Holding::multiplier));
    // Left blank, it follows the chain, so the sample's rows do not pass European into a stock's
    // book.
    page.offer(rows.inputs("Exercise", GENERAL, List.of()), MarketSheets.words(Exercise.values()));
    page.offer(rows.inputs("Product", REMARK, List.of()), MarketSheets.words(Product.values()));
    page.fitRows(rows.inputs("Terms", LINES, List.of()));
    liveTrade(SAMPLE.size(), "Issued note", -5_000_000, Product.AUTOCALL, trades.note());
    liveTrade(
        SAMPLE.size() + 1, "Variance swap", 25_000, Product.VARIANCE_SWAP, trades.varianceSwap());
    page.name("Positions", new CellRangeAddress(0, ROWS, 0, INPUT_COLUMNS - 1));
    page.name("Below_positions", new CellRangeAddress(ROWS + 1, ROWS + 10, 0, INPUT_COLUMNS - 1));
  }

  private static List<?> sample(Function<Holding, @Nullable Object> field) {
    return SAMPLE.stream().map(field).toList();
  }

  /** Its past fits the sample's quotes alone, so on any others the row is blank. */
  private void liveTrade(int row, String name, int quantity, Product product, String terms) {
    sampleCell(row, "Name", '"' + name + '"', TEXT);
    sampleCell(row, "Quantity", String.valueOf(quantity), GENERAL);
    sampleCell(row, "Product", '"' + Text.word(product) + '"', REMARK);
    sampleCell(row, "Terms", '"' + terms + '"', LINES);
  }

  private void sampleCell(int row, String header, String value, Format format) {
    Column column = rows.column(header);
    page.formula(
        column.firstRow() + row,
        column.index(),
        "IF(" + onTheSample + "," + value + ",\"\")",
        Role.INPUT,
        format);
  }

  /** Fills the sheet of closes, and puts the book on a surface at the front, as Book_handle. */
  void book(Page front, Page closes, String surface) {
    Column dates = trades.writeCloses(closes, CLOSE_ROWS);
    front
        .input("Book options", "Book_options", null, TYPED_TEXT, "such as sticky=moneyness")
        .result(
            "Closes",
            "Live_closes",
            trades.readiness(dates, onTheSample),
            GENERAL,
            "the exotics' past")
        .result(
            "Handle",
            "Book_handle",
            "IF(COUNTA(Below_positions)>0,\"The positions have outgrown the name Positions\","
                + withCloses("VOL_BOOK(" + surface + ",Positions,%s,Book_options&\"\")")
                + ")",
            GENERAL,
            "")
        .result(
            "Positions",
            "Position_count",
            MarketSheets.figure("Book_handle", "positions"),
            COUNT,
            "on the Positions sheet");
  }

  /** A call that has the closes in place of %s, unless they are made up and the quotes are not. */
  static String withCloses(String call) {
    return "IF(Live_closes=\"in use\",%s,%s)"
        .formatted(call.formatted("Closes"), call.formatted("\"\""));
  }

  /** Starts the results. A book leaves blank rows out, so each is looked up by its number. */
  void number(Column rowNumbers) {
    rows.formula(
        "No.",
        COUNT,
        "IF(LEN({Quantity}&{Type}&{Product})=0,\"\",MATCH({1..n}+1,%s,0))"
            .formatted(rowNumbers.address()));
  }

  /** Shows beside each position its cell of a view's column. */
  Column show(String header, Format format, Column source) {
    return show(header, format, source, "");
  }

  /** The same, followed by an operation such as /100. */
  Column show(String header, Format format, Column source, String operation) {
    Column shown =
        rows.formula(
            header,
            format,
            "IF({No.}=\"\",\"\",INDEX(" + source.address() + ",{No.})" + operation + ")");
    page.sheet().setColumnWidth(shown.index(), RESULT_WIDTH);
    return shown;
  }
}
