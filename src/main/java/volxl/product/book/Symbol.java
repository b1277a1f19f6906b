package volxl.product.book;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import volxl.market.Underlyings;

/** A cell under the header symbol, ticker or root: an underlying's name, or a contract's. */
record Symbol(String text) {
  /** SPXW 240315C04800000, and Bloomberg's AAPL US 03/15/24 C180 Equity. */
  private static final Pattern OPTION =
      Pattern.compile(
          "(?i)(?:O:|\\.)?([a-z][a-z/.]{0,5}|SX5E)(?:\\h*\\d{6}[cp][\\d.]+|(?: [a-z]{2})? \\d\\d?/\\d.*)");

  /** ^SPX, BRK.B, and Bloomberg's AAPL US Equity. */
  private static final Pattern TICKER =
      Pattern.compile(
          "(?:I:|[\\^$._])?\\p{Alnum}{1,6}(?:[./-]\\p{Alpha}{1,4})?(?: [A-Z]{2})?(?i: index| equity)?");

  /** These roots settle at the open. Their series that settle at the close add a letter. */
  private static final Pattern MORNING_ROOT = Pattern.compile("(?i)SPX|NDX|RUT|DJX");

  Optional<String> underlying() {
    return root().or(() -> Optional.of(text).filter(Symbol::isTicker));
  }

  private static boolean isTicker(String text) {
    return TICKER.matcher(text).matches() || Underlyings.known(Underlyings.usual(text)).isPresent();
  }

  boolean expiresInTheMorning() {
    return root().filter(MORNING_ROOT.asMatchPredicate()).isPresent();
  }

  private Optional<String> root() {
    Matcher option = OPTION.matcher(text);
    return option.matches() ? Optional.of(option.group(1)) : Optional.empty();
  }
}
