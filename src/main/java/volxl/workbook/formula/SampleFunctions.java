package volxl.workbook.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import volxl.core.Text;
import volxl.functions.CellError;
import volxl.functions.CellError.Code;

/**
 * Statistics of one sample. We gather its numbers by Excel's rules, and POI does the arithmetic.
 */
final class SampleFunctions {
  /** By SUBTOTAL's number, from 1. */
  private static final List<String> SUBTOTALS =
      List.of(
          "AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR",
          "VARP");

  /** What is added to SUBTOTAL's number to leave out hidden rows. */
  private static final int WITHOUT_HIDDEN = 100;

  private SampleFunctions() {}

  static Object calculate(Operands call) {
    return switch (call.function()) {
      case "COUNTBLANK" ->
          call.block(0).size()
              - count(
                  call.blocks(0), (block, value) -> !(value instanceof Blank || value.equals("")));
      case "LARGE", "SMALL" -> inOrder(call, sorted(call));
      case "PERCENTILE", "PERCENTILE.INC", "PERCENTILE.EXC" -> percentile(call, sorted(call));
      case "RANK", "RANK.EQ", "RANK.AVG" -> rank(call);
      case "SUBTOTAL" -> subtotal(call);
      default -> summarise(call, call.function(), call.blocks(0));
    };
  }

  private static Object summarise(Operands call, String name, List<Block> blocks) {
    if (!name.equals("SUM")
        && blocks.stream().anyMatch(block -> block.source().equals(Blank.CELL))) {
      throw call.unsupported("a blank that another function gives");
    }
    return switch (name) {
      case "COUNT" ->
          count(
              blocks,
              (block, value) ->
                  value instanceof Double || (block.isDirect() && becomesNumber(value)));
      case "COUNTA" -> count(blocks, (block, value) -> !value.equals(Blank.CELL));
      default -> statistic(call, name, numbers(blocks));
    };
  }

  private static boolean becomesNumber(Object value) {
    if (value instanceof String text) {
      Values.refuseIfRegional(text);
      return Text.decimalOrPercent(text).isPresent();
    }
    return value instanceof Boolean || value.equals(Blank.OMITTED_ARGUMENT);
  }

  private static double count(List<Block> blocks, BiPredicate<Block, Object> counts) {
    double[] count = {0};
    blocks.forEach(block -> block.forEach(value -> count[0] += counts.test(block, value) ? 1 : 0));
    return count[0];
  }

  /** In a range only numbers count. A value that is given directly is converted. */
  static double[] numbers(List<Block> blocks) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Block block : blocks) {
      if (block.isDirect() && !block.source().equals(Blank.CELL)) {
        numbers.add(Values.number(block.source()));
      } else {
        block.forEach(value -> addIfNumber(value, numbers));
      }
    }
    return numbers.build().toArray();
  }

  /** Throws an error value. */
  static void addIfNumber(Object value, DoubleStream.Builder numbers) {
    if (value instanceof Double || value instanceof CellError) {
      numbers.add(Values.number(value));
    }
  }

  static Object statistic(Operands call, String name, double[] sample) {
    String classic = name.replace(".S", "").replace(".P", "P");
    boolean spread = classic.startsWith("STDEV") || classic.startsWith("VAR");
    if (sample.length == 0 || (spread && sample.length == 1)) {
      return switch (classic) {
        case "SUM", "SUMSQ", "PRODUCT", "MIN", "MAX" -> 0.0;
        case "STDEVP", "VARP" ->
            sample.length == 1 ? 0.0 : call.error(Code.DIV0, "there are no numbers");
        case "AVERAGE", "STDEV", "VAR" -> call.error(Code.DIV0, "there are too few numbers");
        default -> call.error(Code.NUM, "there are no numbers");
      };
    }
    Object result = classic.equals("SUM") ? sum(sample) : PoiFunctions.ofSample(classic, sample);
    boolean adds =
        spread || classic.equals("SUM") || classic.equals("AVERAGE") || classic.contains("DEV");
    return adds ? call.noteCancellation(result, sample) : result;
  }

  private static Object sum(double[] sample) {
    double total = 0;
    for (int index = 0; index < sample.length - 1; index++) {
      total += sample[index];
    }
    double last = sample[sample.length - 1];
    return Values.finite(Operator.cancels(total, last) ? 0 : total + last);
  }

  private static double[] sorted(Operands call) {
    double[] sample = numbers(List.of(call.block(0)));
    Arrays.sort(sample);
    return sample;
  }

  private static Object inOrder(Operands call, double[] sorted) {
    double place = call.number(1);
    if (place != Math.rint(place)) {
      throw call.unsupported("a place that is not a whole number");
    }
    if (place < 1 || place > sorted.length) {
      throw call.error(Code.NUM, "there are " + sorted.length + " numbers");
    }
    return sorted[call.function().equals("SMALL") ? (int) place - 1 : sorted.length - (int) place];
  }

  private static Object percentile(Operands call, double[] sorted) {
    double share = call.number(1);
    int last = sorted.length - 1;
    double place = call.function().endsWith("EXC") ? share * (last + 2) - 1 : share * last;
    if (share < 0 || share > 1 || place < 0 || place > last) {
      throw call.error(Code.NUM, "the sample has no such percentile");
    }
    int below = (int) place;
    return sorted[below] + (place - below) * (sorted[Math.min(below + 1, last)] - sorted[below]);
  }

  private static Object rank(Operands call) {
    call.block(1).refuseErrors(call);
    int direction = call.flag(2, false) ? 1 : -1;
    int before = 0;
    int equal = 0;
    for (double other : numbers(List.of(call.block(1)))) {
      int order = direction * Ordering.compareAtEdge(other, call.number(0));
      before += order < 0 ? 1 : 0;
      equal += order == 0 ? 1 : 0;
    }
    if (equal == 0) {
      throw call.error(Code.NA, "the number is not in the range");
    }
    return before + (call.function().endsWith("AVG") ? (equal + 1) / 2.0 : 1);
  }

  private static Object subtotal(Operands call) {
    boolean withoutHidden = call.integer(0) > WITHOUT_HIDDEN;
    int number = call.integer(0) - (withoutHidden ? WITHOUT_HIDDEN : 0);
    if (number < 1 || number > SUBTOTALS.size()) {
      throw call.error(Code.VALUE, "there is no function number " + call.integer(0));
    }
    List<Object> cells = new ArrayList<>(List.of(Blank.CELL));
    for (Block block : call.blocks(1)) {
      if (!(block.source() instanceof Area area)) {
        throw call.unsupported("anything but ranges");
      }
      for (int row = 0; row < block.usedRows(); row++) {
        for (int column = 0; column < block.usedColumns(); column++) {
          Area cell = Area.cell(area.sheet(), area.firstRow() + row, area.firstColumn() + column);
          if (call.book().countsInSubtotal(cell, withoutHidden)) {
            cells.add(block.at(row, column));
          }
        }
      }
    }
    Block shown = new Block(call.book(), new Object[][] {cells.toArray()});
    return summarise(call, SUBTOTALS.get(number - 1), List.of(shown));
  }
}
