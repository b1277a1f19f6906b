package volxl.workbook;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.Text;

/**
 * Something to tell about a cell.
 *
 * @param cell the sheet and address, as in Pricer!B4
 * @param formula with its leading =
 * @param detail what there is to tell
 */
@API(status = STABLE)
public record Finding(String cell, String formula, String detail) {
  /** On one line. */
  @Override
  public String toString() {
    return Text.oneLine(cell + "  " + formula + "  " + detail);
  }
}
