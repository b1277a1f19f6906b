package volxl.workbook.formula;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.apiguardian.api.API;
import volxl.core.Text;
import volxl.functions.CellError;
import volxl.functions.CellError.Code;

/** Excel's conversions between values, and its way of lining arrays up. */
@API(status = INTERNAL)
public final class Values {
  static final int LONGEST_TEXT = 32_767;

  private static final long MAX_ARRAY_CELLS = 1 << 23;

  private Values() {}

  /** A single row or column repeats; beyond the edge of any other array is #N/A. */
  public static Object at(Object[][] array, int row, int column) {
    int line = array.length == 1 ? 0 : row;
    int cell = array[0].length == 1 ? 0 : column;
    return line < array.length && cell < array[0].length
        ? array[line][cell]
        : new CellError(Code.NA, "the array has fewer rows or columns than are asked of it");
  }

  /** A value on one line: a number with every digit, an error as its code, \t \n \r escaped. */
  public static String show(Object value) {
    if (value instanceof Double number) {
      return number == Math.rint(number) && Math.abs(number) < 1e15
          ? Long.toString(number.longValue())
          : number.toString();
    }
    if (value instanceof CellError error) {
      return error.code().text();
    }
    return text(value).replace("\t", "\\t").replace("\n", "\\n").replace("\r", "\\r");
  }

  /** The error that a cell shows as this text. */
  public static Optional<Code> errorCode(String text) {
    return Arrays.stream(Code.values()).filter(code -> code.text().equals(text)).findFirst();
  }

  static boolean isMany(Object value) {
    return value instanceof Object[][] array && (array.length > 1 || array[0].length > 1);
  }

  static Object[][] array(Object value) {
    return value instanceof Object[][] array ? array : new Object[][] {{value}};
  }

  static Object first(Object value) {
    return value instanceof Object[][] array ? array[0][0] : value;
  }

  static Object[][] transposed(Object[][] array) {
    return tabulate(array[0].length, array.length, (row, column) -> array[column][row]);
  }

  static void requireSize(int rows, int columns) {
    if ((long) rows * columns > MAX_ARRAY_CELLS) {
      throw new NotCalculable(
          "an array of " + rows + " by " + columns + " exceeds " + MAX_ARRAY_CELLS + " cells");
    }
  }

  static Object[][] tabulate(int rows, int columns, BiFunction<Integer, Integer, Object> cell) {
    requireSize(rows, columns);
    Object[][] array = new Object[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        array[row][column] = cell.apply(row, column);
      }
    }
    return array;
  }

  /** Applies a function of single values to values or arrays. It may throw a CellError. */
  static Object broadcast(List<Object> operands, Function<List<Object>, Object> function) {
    int rows = 0;
    int columns = 0;
    for (Object operand : operands) {
      if (operand instanceof Object[][] array) {
        rows = Math.max(rows, array.length);
        columns = Math.max(columns, array[0].length);
      }
    }
    if (rows <= 1 && columns <= 1) {
      return apply(function, operands, 0, 0);
    }
    return tabulate(rows, columns, (row, column) -> first(apply(function, operands, row, column)));
  }

  private static Object apply(
      Function<List<Object>, Object> function, List<Object> operands, int row, int column) {
    List<Object> values = new ArrayList<>(operands.size());
    for (Object operand : operands) {
      values.add(operand instanceof Object[][] array ? at(array, row, column) : operand);
    }
    try {
      return function.apply(values);
    } catch (CellError error) {
      return error;
    }
  }

  static Object finite(double number) {
    return Double.isFinite(number)
        ? (Object) (number + 0.0) // Excel has no negative zero
        : new CellError(Code.NUM, "the result is not a finite number");
  }

  static double number(Object value) {
    if (value instanceof Double number) {
      return number;
    }
    if (value instanceof String text) {
      return Text.decimalOrPercent(text).orElseThrow(() -> notANumber(text));
    }
    return truth(value) ? 1 : 0;
  }

  private static CellError notANumber(String text) {
    refuseIfRegional(text);
    return new CellError(Code.VALUE, Text.show(text) + " is not a number");
  }

  /** Excel may read such text as a date or an amount, according to the user's regional settings. */
  static void refuseIfRegional(String text) {
    if (text.chars().anyMatch(Character::isDigit) && Text.decimalOrPercent(text).isEmpty()) {
      throw regional(text);
    }
  }

  static NotCalculable regional(String text) {
    return new NotCalculable(
        "how Excel reads " + Text.show(text) + " depends on regional settings");
  }

  static boolean spellsTruth(String text) {
    return text.equalsIgnoreCase("TRUE") || text.equalsIgnoreCase("FALSE");
  }

  static boolean truth(Object value) {
    if (value instanceof CellError error) {
      throw error;
    }
    if (value instanceof String text) {
      if (!spellsTruth(text)) {
        throw new CellError(Code.VALUE, Text.show(text) + " is neither TRUE nor FALSE");
      }
      return text.equalsIgnoreCase("TRUE");
    }
    return value instanceof Double number ? number != 0 : value.equals(true);
  }

  static String text(Object value) {
    if (value instanceof CellError error) {
      throw error;
    }
    if (value instanceof Double number) {
      return NumberToTextConverter.toText(number);
    }
    if (value instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    return value instanceof String text ? text : "";
  }
}
