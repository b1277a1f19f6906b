package volxl.market;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A row of the source that gave no quote, or held a faulty one beside a good one.
 *
 * @param row counted from 1
 * @param reason in words for a user, which may change between releases
 */
@API(status = STABLE)
public record DroppedRow(int row, String reason) {
  /** The reason of an option whose strike takes its vol from the other type. */
  @API(status = INTERNAL)
  public static final String IN_THE_MONEY = "in the money: vols come from out-of-the-money options";

  /** The reason of an option whose price is nearly all intrinsic. */
  @API(status = INTERNAL)
  public static final String DEEP = "deep in the money: its price says little of the vol";

  /** Whether the row was only not needed, as half of any chain is. */
  @API(status = INTERNAL)
  public boolean isInTheMoney() {
    return reason.equals(IN_THE_MONEY) || reason.equals(DEEP);
  }
}
