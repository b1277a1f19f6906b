package volxl.market;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** The many ways in which vendors and exchanges write the name of one underlying. */
@API(status = INTERNAL)
public final class Underlyings {
  /** What an exchange adds to a root for its weekly, quarterly and PM-settled series. */
  public static final String SERIES_SUFFIX = "(?:W|P|Q|PM)?";

  /** A suffix is taken off these alone: SNOW is no weekly series of SNO. */
  private static final Pattern INDEX_SERIES =
      Pattern.compile("(SPX|NDX|RUT|VIX|DJX|XSP|OEX|XEO)" + SERIES_SUFFIX);

  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "GSPC|S&P ?500|SP500", "SPX",
          "NASDAQ[ -]?100", "NDX",
          "RTY|RUSSELL ?2000", "RUT",
          "SX5E|OESX|ESTX50|STOXX50E|EURO ?STOXX ?50", "SX5E",
          "O?DAX|GDAXI", "DAX",
          "UKX|FTSE( ?100)?", "UKX",
          "NKY|N225|NK225|NIKKEI( ?225)?", "NKY",
          "NIFTY( ?50)?", "NIFTY",
          "(BTC|XBT)([-_/]?USD[CT]?)?", "BTC",
          "ETH([-_/]?USD[CT]?)?", "ETH");

  /** ^SPX, $SPX.X and I:SPX; AAPL.O; and Bloomberg's SPX Index and AAPL US Equity. */
  private static final Pattern DRESSED =
      Pattern.compile(
          "(?:[IO]:|[\\^.$_])?(?<name>.+?)(?:\\.(?:X|O|OQ|N))?"
              + "(?: (?<venue>[A-Z]{2}))?(?: (?:INDEX|EQUITY))?");

  private static final Pattern US_VENUE = Pattern.compile("U[SNWQPAF]");

  /** BRK.B is also BRK/B, BRK-B, and BRKB in an option's symbol. */
  private static final Pattern SHARE_CLASS_MARK = Pattern.compile("[./ -](?=[A-Z]$)");

  private Underlyings() {}

  /** Whether two names mean one underlying. Listings in two countries are two underlyings. */
  public static boolean same(String one, String other) {
    Optional<String> country = country(one);
    Optional<String> otherCountry = country(other);
    return key(one).equals(key(other))
        && (country.isEmpty() || otherCountry.isEmpty() || country.equals(otherCountry));
  }

  /** The product's usual name, in capitals: SPX for ^spx, "SPX Index" and SPXW. */
  public static String usual(String name) {
    String bare = parts(name).map(parts -> parts.group("name")).orElse("");
    return known(bare).orElse(bare);
  }

  /** The usual name of a well-known index or coin, from one of its names in capitals. */
  public static Optional<String> known(String bare) {
    Matcher series = INDEX_SERIES.matcher(bare);
    return series.matches()
        ? Optional.of(series.group(1))
        : OTHER_NAMES.entrySet().stream()
            .filter(names -> bare.matches(names.getKey()))
            .map(Map.Entry::getValue)
            .findFirst();
  }

  private static String key(String name) {
    return SHARE_CLASS_MARK.matcher(usual(name)).replaceFirst("");
  }

  private static Optional<String> country(String name) {
    return parts(name)
        .map(parts -> parts.group("venue"))
        .map(venue -> US_VENUE.matcher(venue).matches() ? "US" : venue);
  }

  private static Optional<Matcher> parts(String name) {
    String plain = name.replaceAll("[\\s\\h]+", " ").strip().toUpperCase(Locale.ROOT);
    return Optional.of(DRESSED.matcher(plain)).filter(Matcher::matches);
  }
}
