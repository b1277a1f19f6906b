package volxl.workbook;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A cell that moved. Values are as a report shows them: numbers with every digit, text in quotes.
 *
 * @param cell the sheet and address, as in Pricer!B4
 * @param formula with its leading =
 * @param saved the value in the file
 * @param now the value that was calculated
 * @param remark the size of the change, or the reason for a new error; may be empty
 */
@API(status = STABLE)
public record Difference(String cell, String formula, String saved, String now, String remark) {
  /** On one line. */
  @Override
  public String toString() {
    String change =
        "saved " + saved + ", now " + now + (remark.isEmpty() ? "" : " (" + remark + ")");
    return new Finding(cell, formula, change).toString();
  }
}
