package volxl.workbook.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import volxl.core.Text;
import volxl.functions.CellError.Code;

/** Excel's functions of text that POI lacks, or calculates by other rules. */
final class TextFunctions {
  private TextFunctions() {}

  static Object calculate(Operands call) {
    return switch (call.function()) {
      case "TRIM" -> call.text(0).replaceAll(" +", " ").replaceAll("\\A | \\z", "");
      case "VALUE" ->
          call.value(0) instanceof Boolean
              ? call.error(Code.VALUE, "TRUE or FALSE is not a number")
              : call.number(0);
      case "CONCATENATE" -> joined(call, call.values(), "");
      case "CONCAT" -> joined(call, cells(call.blocks(0), true), "");
      case "TEXTJOIN" -> joinedWithDelimiter(call);
      case "SEARCH" -> search(call);
      default -> formatted(call);
    };
  }

  private static Object joinedWithDelimiter(Operands call) {
    if (call.block(0).size() > 1) {
      throw call.unsupported("several delimiters");
    }
    String delimiter = Values.text(call.block(0).at(0, 0));
    return joined(call, cells(call.blocks(2), call.flag(1, true)), delimiter);
  }

  private static List<Object> cells(List<Block> blocks, boolean withoutEmpty) {
    List<Object> cells = new ArrayList<>();
    for (Block block : blocks) {
      if (withoutEmpty) {
        block.forEach(cells::add);
      } else {
        Arrays.stream(block.cells()).flatMap(Arrays::stream).forEach(cells::add);
      }
    }
    cells.removeIf(cell -> withoutEmpty && Values.text(cell).isEmpty());
    return cells;
  }

  private static String joined(Operands call, List<Object> values, String delimiter) {
    StringJoiner text = new StringJoiner(delimiter);
    for (Object value : values) {
      if (text.add(Values.text(value)).length() > Values.LONGEST_TEXT) {
        throw call.unsupported("more text than a cell can hold");
      }
    }
    return text.toString();
  }

  private static Object search(Operands call) {
    int start = call.count() > 2 ? call.integer(2) : 1;
    if (call.text(0).isEmpty() && start > call.text(1).length()) {
      throw call.unsupported("nothing to find");
    }
    int place = start < 1 ? -1 : new Wildcards(call.text(0)).find(call.text(1), start - 1);
    return place < 0
        ? call.error(Code.VALUE, Text.show(call.text(0)) + " was not found")
        : place + 1.0;
  }

  private static Object formatted(Operands call) {
    Object value = call.value(0);
    TextFormat format = new TextFormat(call.text(1), call.book());
    if (value instanceof String text) {
      Values.refuseIfRegional(text);
      OptionalDouble number = Text.decimalOrPercent(text);
      return number.isPresent() ? format.apply(number.getAsDouble()) : text;
    }
    return value instanceof Boolean ? Values.text(value) : format.apply(Values.number(value));
  }
}
