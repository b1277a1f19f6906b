package volxl.market.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/** Some rows of a {@link TableRows}. Neighbours make one run, so a sorted table needs few. */
@API(status = INTERNAL)
public final class Runs {
  private long[] bounds = new long[2];
  private int count;
  private long rows;

  /** Adds a row that comes after the others. */
  public void add(TableRows.Row row) {
    rows++;
    add(row.from(), row.to());
  }

  private void add(long from, long to) {
    if (count == 0 || to(count - 1) != from) {
      if (2 * count == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * bounds.length);
      }
      bounds[2 * count++] = from;
    }
    bounds[2 * count - 1] = to;
  }

  /** These rows and the others, in the table's order. */
  public Runs with(Runs others) {
    Runs both = new Runs();
    both.rows = rows + others.rows;
    for (int mine = 0, theirs = 0; mine < count || theirs < others.count; ) {
      if (theirs == others.count || (mine < count && from(mine) < others.from(theirs))) {
        both.add(from(mine), to(mine++));
      } else {
        both.add(others.from(theirs), others.to(theirs++));
      }
    }
    return both;
  }

  public boolean endBefore(TableRows.Row row) {
    return count == 0 || to(count - 1) <= row.from();
  }

  public long rows() {
    return rows;
  }

  public int count() {
    return count;
  }

  long from(int run) {
    return bounds[2 * run];
  }

  long to(int run) {
    return bounds[2 * run + 1];
  }
}
