package volxl.workbook.formula;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.functions.CellError;

/** A formula, parsed once and calculated wherever it stands. */
@API(status = STABLE)
public final class Formula {
  /**
   * Where a formula stands.
   *
   * @param cells the cell, or all the cells of an array formula
   * @param isArray whether ranges stay ranges in arithmetic; if not, each gives the one cell that
   *     is in line with the formula
   * @param rowShift how far below the cell for which the text was written
   * @param columnShift how far to the right of that cell
   */
  public record Site(Area cells, boolean isArray, int rowShift, int columnShift) {}

  private final Expression expression;

  private Formula(Expression expression) {
    this.expression = expression;
  }

  /** The text may start with =. Throws {@link NotCalculable} if it cannot be read. */
  public static Formula parse(String text) {
    return new Formula(Parser.parse(text));
  }

  /**
   * The value of a formula that refers to no cells, calculated as an array formula.
   *
   * @return at least one cell, each a Double, a String, a Boolean or a {@link CellError} whose
   *     message is the first cause. A formula that cannot be read or calculated gives #NAME?
   */
  public static Object[][] evaluate(String text) {
    try {
      return parse(text).calculate(new NoBook(), new Site(Area.cell(0, 0, 0), true, 0, 0));
    } catch (NotCalculable refusal) {
      return new Object[][] {{new CellError(CellError.Code.NAME, refusal.reason())}};
    }
  }

  /**
   * The cells that the formula refers to. Throws a {@link CellError} if it is no reference.
   * Programs should use {@code LiveWorkbook}, since {@link Book} is internal.
   */
  public Area locate(Book book, Site site) {
    return new Evaluator(book, site).area(expression);
  }

  /**
   * The whole result, whatever the size of the site. May throw {@link NotCalculable}. Programs
   * should use {@link #evaluate} or {@code LiveWorkbook}, since {@link Book} is internal.
   */
  public Object[][] calculate(Book book, Site site) {
    try {
      Object[][] result = new Evaluator(book, site).result(expression);
      return Values.tabulate(
          result.length,
          result[0].length,
          (row, column) -> result[row][column] instanceof Blank ? 0.0 : result[row][column]);
    } catch (StackOverflowError e) {
      throw new NotCalculable("the formula is too long");
    }
  }
}
