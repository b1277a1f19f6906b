package volxl.rough.vix;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Warning;
import volxl.market.table.TableFile;
import volxl.surface.ForwardCurve;

/**
 * Quoted VIX futures.
 *
 * @param quotes in any order; they are kept by rising expiry
 * @param notes what their reader assumed
 * @param warnings what it doubted
 */
@API(status = STABLE)
public record VixFutures(List<Quoted> quotes, List<String> notes, List<Warning> warnings) {
  /**
   * One future.
   *
   * @param expiry a date, a tenor or years, as text
   * @param t years to expiry, from 0 to 100
   * @param price a positive decimal: 0.2, not 20
   */
  public record Quoted(String expiry, double t, double price) {
    public Quoted {
      Require.between("t", t, 0, Require.MAX_YEARS);
      Require.vol("price", Require.positive("price", price));
    }
  }

  public VixFutures {
    quotes = quotes.stream().sorted(Comparator.comparingDouble(Quoted::t)).toList();
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /** Futures with no warnings. */
  public VixFutures(List<Quoted> quotes, List<String> notes) {
    this(quotes, notes, List.of());
  }

  /**
   * Reads a table of expiries and prices, in index points or decimals.
   *
   * @param calendar gives dates their times, unless the option "date" does
   */
  public static VixFutures read(TableFile source, ForwardCurve calendar, Options options) {
    return new FuturesReader(source, calendar, options).read();
  }
}
