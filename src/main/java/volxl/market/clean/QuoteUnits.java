package volxl.market.clean;

import java.util.List;
import volxl.core.Text;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.ReaderOptions;
import volxl.market.raw.ReaderOptions.Units;
import volxl.market.raw.ReaderOptions.Values;
import volxl.market.raw.Strip;
import volxl.market.raw.Strips;
import volxl.numerics.OptionType;
import volxl.numerics.Robust;

/** Tells prices from vols and calls from puts by how they move, and brings vols to decimals. */
final class QuoteUnits {
  /** Between these, a typical vol may be a wild decimal or a calm percent. */
  private static final double PLAINLY_DECIMAL = 2.5;

  private static final double PLAINLY_PERCENT = 4;

  /** Shares of steps in strike at which quotes fall. Stale and one-tick prices break the order. */
  private static final double MOSTLY = 0.7;

  private static final double SELDOM = 0.3;

  /** The same, to call the types swapped: a skew's vols also fall at most strikes. */
  private static final double NEARLY_ALWAYS = 0.9;

  private static final double HARDLY_EVER = 0.1;

  /** By how much one code's share of falls must pass the other's; for vols they are alike. */
  private static final double PLAIN_LEAD = 0.6;

  /** The typical log of a call over its put, which for vols is near 0. */
  private static final double UNLIKE = 0.5;

  /** The quantile that stands for the high mids, below the far wings of a smile. */
  private static final double UPPER = 2.0 / 3;

  /** Vols there are within this factor of the lowest, and prices are far beyond it. */
  private static final double WIDEST_SMILE = 3;

  /** No chain has 500% as its middle vol. */
  private static final double HIGHEST_TYPICAL_VOL = 5;

  private QuoteUnits() {}

  /** A call's price falls with the strike and a put's rises, by far more than a smile varies. */
  static boolean arePrices(
      List<Strip> strips, Values byHeader, ReaderOptions options, Findings findings) {
    Values given =
        byHeader == Values.VOLS ? byHeader : options.given().choice("values", Values.AUTO);
    boolean typed =
        strips.stream()
            .flatMap(strip -> strip.entries().stream())
            .allMatch(entry -> entry.type() != null);
    if (given == Values.VOLS || (given == Values.PRICES && typed)) {
      return given == Values.PRICES;
    }
    double callsFalling = shareFalling(strips, OptionType.CALL);
    double putsFalling = shareFalling(strips, OptionType.PUT);
    if (typed
        && !(callsFalling < MOSTLY)
        && !(putsFalling > SELDOM)
        && (putsFalling <= SELDOM || Double.isNaN(callsFalling) || !areLevel(strips))) {
      return true;
    }
    if (typed && callsFalling < HARDLY_EVER && putsFalling > NEARLY_ALWAYS) {
      throw findings.refusal(
          "calls rise with the strike and puts fall, so they are swapped; name the columns with the option columns=");
    }
    if (typed && callsDifferFromPuts(strips)) {
      return true;
    }
    if (given == Values.AUTO
        && areLevel(strips)
        && !(typed && callsFalling >= MOSTLY && Double.isNaN(putsFalling))) {
      findings.note(
          "The quotes are taken as vols, since they do not move with the strike as prices do.");
      return false;
    }
    throw findings.refusal(
        typed
            ? "cannot tell prices from vols; give the option values=prices or values=vols"
            : "the quotes look like prices, and nothing says call or put; add a type column, or give the option type=call, type=put or values=vols");
  }

  /** At one strike their vols are alike, and their prices are not, even in a jumbled table. */
  private static boolean callsDifferFromPuts(List<Strip> strips) {
    return Robust.median(
            strips.stream()
                .flatMap(strip -> strip.pairs().stream())
                .mapToDouble(
                    pair -> Math.log(Strip.Pair.mid(pair.call()) / Strip.Pair.mid(pair.put())))
                .filter(Double::isFinite)
                .map(Math::abs))
        > UNLIKE;
  }

  private static double shareFalling(List<Strip> strips, OptionType type) {
    double falls = 0;
    double moves = 0;
    for (Strip strip : strips) {
      Entry before = null;
      for (Entry entry : strip.entries()) {
        if (entry.type() == type && entry.isTwoSided()) {
          if (before != null && before.strike() < entry.strike() && before.mid() != entry.mid()) {
            falls += entry.mid() < before.mid() ? 1 : 0;
            moves++;
          }
          before = entry;
        }
      }
    }
    return falls / moves;
  }

  private static boolean areLevel(List<Strip> strips) {
    return Robust.median(strips.stream().mapToDouble(QuoteUnits::spread).filter(Double::isFinite))
        < WIDEST_SMILE;
  }

  /** A high mid over the lowest. */
  private static double spread(Strip strip) {
    double[] mids =
        strip.entries().stream()
            .filter(Entry::isTwoSided)
            .mapToDouble(Entry::mid)
            .sorted()
            .toArray();
    return mids.length == 0
        ? Double.NaN
        : mids[Math.min(mids.length - 1, (int) (UPPER * mids.length))] / mids[0];
  }

  static List<Strip> inDecimals(List<Strip> strips, ReaderOptions options, Findings findings) {
    Units units = options.given().choice("units", Units.AUTO);
    double typical =
        Robust.median(
            strips.stream()
                .flatMap(strip -> strip.entries().stream())
                .filter(Entry::isTwoSided)
                .mapToDouble(Entry::mid));
    if (units == Units.AUTO && typical > PLAINLY_DECIMAL && typical < PLAINLY_PERCENT) {
      throw findings.refusal(
          "vols around "
              + Text.number(typical, 3)
              + " may be decimals or percent; give the option units=decimal or units=percent");
    }
    boolean percent = units == Units.AUTO ? typical >= PLAINLY_PERCENT : units == Units.PERCENT;
    if (typical / (percent ? 100 : 1) > HIGHEST_TYPICAL_VOL) {
      throw findings.refusal(
          "quotes around "
              + Text.number(typical, 3)
              + " are too large to be vols; if they are prices, give each a type");
    }
    if (!percent) {
      return strips;
    }
    findings.note("Vols are in percent: divided by 100.");
    return strips.stream().map(strip -> strip.map(entry -> entry.scaled(0.01))).toList();
  }

  /** Of two codes for the type, the call's is the one whose prices fall as the strike rises. */
  static List<Entry> withTypesDecoded(List<Entry> entries, Findings findings) {
    List<Strip> strips = Strips.untimed(entries);
    double lead = shareFalling(strips, OptionType.CALL) - shareFalling(strips, OptionType.PUT);
    if (!(Math.abs(lead) > PLAIN_LEAD)) {
      return entries.stream().map(entry -> entry.as(null)).toList();
    }
    findings.note("The type is a code: calls are the options whose prices fall with the strike.");
    return lead > 0
        ? entries
        : entries.stream()
            .map(e -> e.as(e.type() == OptionType.CALL ? OptionType.PUT : OptionType.CALL))
            .toList();
  }
}
