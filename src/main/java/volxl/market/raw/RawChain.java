package volxl.market.raw;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.time.Stamp;

/**
 * A table's options as it gives them: what a reader hands to the cleaning.
 *
 * @param values what the headers say that the quotes are
 * @param typesCoded whether the types are codes such as 1 and 2, so that they may be swapped
 * @param spot the spot that the title gives, or NaN
 * @param name the underlying that the title names, or null
 */
@API(status = INTERNAL)
public record RawChain(
    List<Entry> entries,
    ReaderOptions.Values values,
    Axis axis,
    boolean typesCoded,
    Symbols symbols,
    double spot,
    @Nullable String name,
    Stamps stamps) {
  /** The kind of symbols that the options have. */
  @API(status = INTERNAL)
  public enum Symbols {
    NONE,
    /** A form that US stock exchanges use, and crypto venues do not. */
    US_LISTED,
    OTHER
  }

  /** What the entries' strikes are. */
  @API(status = INTERNAL)
  public enum Axis {
    STRIKE,
    /** Strike over forward or over spot: the table does not say which. */
    MONEYNESS,
    OVER_FORWARD,
    OVER_SPOT,
    /** The forward delta of a call, as a decimal. */
    DELTA
  }

  /** What the table says of when it was quoted: in its title, by row, and by its last trades. */
  @API(status = INTERNAL)
  public record Stamps(@Nullable Stamp title, Map<Integer, Stamp> rows, List<Stamp> trades) {}
}
