package volxl.workbook;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import volxl.core.PlainDecimal;
import volxl.workbook.formula.Area;
import volxl.workbook.formula.Blank;

/** What the XML of a sheet's cells means. Formulas are to be given in the sheet's order. */
final class XlsxDecoder {
  /** An f element: its text, and its attributes t, ref and si. */
  record FormulaXml(String text, String type, @Nullable String range, long group) {}

  private final int sheetIndex;
  private final IntFunction<String> sharedStrings;
  private final Map<Long, Source> shared = new HashMap<>();

  XlsxDecoder(int sheetIndex, IntFunction<String> sharedStrings) {
    this.sheetIndex = sheetIndex;
    this.sharedStrings = sharedStrings;
  }

  /** The value of a v element, in a cell whose attribute t is the type and which may have a vm. */
  Object value(String type, @Nullable String text, boolean hasValueMetadata) {
    if (text == null || (text.isEmpty() && !type.equals("str"))) {
      return Blank.CELL;
    }
    return switch (type) {
      case "n" -> number(text);
      case "b" -> text.equals("1") || text.equals("true");
      case "e" -> CellFormat.error(hasValueMetadata ? "a newer kind of value" : text);
      case "s" -> sharedStrings.apply(Integer.parseInt(text));
      default -> CellText.unescape(text);
    };
  }

  private static double number(String text) {
    double plain = PlainDecimal.valueOrNaN(text);
    return Double.isNaN(plain) ? Double.parseDouble(text) : plain;
  }

  Optional<Source> formula(FormulaXml formula, int row, int column, boolean spills) {
    String text = formula.text();
    Area own = Area.cell(sheetIndex, row, column);
    Area range =
        formula.range() == null
            ? own
            : Source.area(sheetIndex, CellRangeAddress.valueOf(formula.range()));
    return switch (formula.type()) {
      case "dataTable" -> Optional.of(Source.refused("TABLE()", range, "it is in a data table"));
      case "array" -> Optional.of(Source.of(text, range, true, spills));
      case "shared" -> Optional.of(shared(formula.group(), text, own));
      // Excel leaves an empty formula in the cells that a volatile result spills into.
      default ->
          text.isEmpty() ? Optional.empty() : Optional.of(Source.of(text, own, false, false));
    };
  }

  private Source shared(long group, String text, Area cell) {
    if (!text.isEmpty()) {
      shared.put(group, Source.of(text, cell, false, false));
    }
    Source first = shared.get(group);
    return first == null
        ? Source.refused("", cell, "its shared formula is missing from the file")
        : first.sharedWith(cell);
  }
}
