package volxl.workbook.template;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.poi.ss.util.CellRangeAddress;
import volxl.core.Text;
import volxl.workbook.template.Styles.Role;

/** The sheet of the exotics workbook's simulations: a row for each product and model. */
final class ExoticsRuns {
  enum Model {
    LOCAL("Local vol", "Surface"),
    ROUGH("Rough Bergomi", "Rough_fit"),
    LEVERAGED("Leveraged", "Leveraged");

    private final String label;
    private final String handle;

    Model(String label, String handle) {
      this.label = label;
      this.handle = handle;
    }

    String label() {
      return label;
    }

    /** The name of the cell that holds its handle. */
    String handle() {
      return handle;
    }
  }

  /** The runs behind one listing. Its methods give formulas for that listing's rows. */
  record Block(Column prices, Column errors, Column units) {
    String unit() {
      return pick(units, Model.LOCAL);
    }

    String price(Model model) {
      return pick(prices, model);
    }

    String largestError() {
      return Arrays.stream(Model.values())
          .map(model -> pick(errors, model))
          .collect(Collectors.joining(",", "MAX(", ")"));
    }

    private static String pick(Column column, Model model) {
      List<Model> models = List.of(Model.values());
      return Text.format(
          "INDEX(%s,%d*({1..n}-1)+%d)", column.address(), models.size(), models.indexOf(model) + 1);
    }
  }

  private static final List<String> HEADERS =
      List.of(
          "Product", "Terms", "Model", "Price", "Standard error", "Step bias", "Unit", "Warning");
  private static final int PRICE = HEADERS.indexOf("Price");

  private static final int UNIT = HEADERS.indexOf("Unit");
  private static final int WARNING = HEADERS.indexOf("Warning");

  /** The unit of a price, from the row's product in column A and its terms in column B. */
  private static final String UNIT_OF_A_ROW =
      "IF(RIGHT($A#,4)=\"swap\",IF(ISNUMBER(SEARCH(\"strike\",$B#)),\"for a vega notional of 1\",\"fair strike, as a vol\"),"
          + "IF($A#=\"variance-option\",\"annual variance\","
          + "IF(OR($A#=\"european\",$A#=\"asian\",$A#=\"barrier\"),\"points of the underlying\",\"of a notional of 1\")))";

  private final Page page;
  private final int firstRow;
  private int runs;

  ExoticsRuns(Page page) {
    this.page =
        page.widths(16, 76, 16, 14, 14, 14, 26, 60)
            .title("The simulations")
            .hint("The other sheets read these. ")
            .hint("");
    int row = page.takeRow();
    firstRow = row + 1;
    for (int column = 0; column < HEADERS.size(); column++) {
      page.put(
          row,
          column,
          HEADERS.get(column),
          Role.HEADER,
          column < PRICE || column >= UNIT ? Format.TEXT : Format.GENERAL);
    }
  }

  /** Prices so many products under each model. The functions give each one's formulas. */
  Block add(int count, IntFunction<String> product, IntFunction<String> terms) {
    int rows = count * Model.values().length;
    int last = 0;
    runs += rows;
    for (int index = 0; index < count; index++) {
      for (Model model : Model.values()) {
        last = page.takeRow();
        run(last, product.apply(index), terms.apply(index), model);
      }
    }
    return new Block(
        new Column(page.sheet(), PRICE, last + 1 - rows, rows),
        new Column(page.sheet(), PRICE + 1, last + 1 - rows, rows),
        new Column(page.sheet(), UNIT, last + 1 - rows, rows));
  }

  /** The formula that counts the runs so far that have a warning. */
  String warned() {
    return "SUMPRODUCT(--(LEN("
        + new Column(page.sheet(), WARNING, firstRow, runs).address()
        + ")>0))";
  }

  private void run(int row, String product, String terms, Model model) {
    page.formula(row, 0, product, Format.TEXT);
    page.formula(row, 1, terms, Format.TEXT);
    page.put(row, 2, model.label(), Role.RESULT, Format.TEXT);
    for (int column = PRICE; column < UNIT; column++) {
      page.styled(row, column, Role.RESULT, Format.SMALL);
    }
    String number = String.valueOf(row + 1);
    String call =
        "EXOTIC_PRICE(%s,$A%s,$B%2$s,Pricing_options&\"; show=".formatted(model.handle(), number);
    page.arrayFormula(new CellRangeAddress(row, row, PRICE, UNIT - 1), call + "numbers\")");
    page.formula(row, UNIT, UNIT_OF_A_ROW.replace("#", number), Format.REMARK);
    page.formula(row, WARNING, call + "warning\")", Role.WARNING, Format.TEXT);
  }
}
