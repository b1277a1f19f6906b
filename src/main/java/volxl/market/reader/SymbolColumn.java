package volxl.market.reader;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import volxl.core.PlainDecimal;

/** Reads symbols in turn. Most differ from the last only in the eight digits of an OCC strike. */
final class SymbolColumn {
  private String stem = "";

  /** The last symbol that was read in full, if it ends in such a strike. */
  private Optional<OptionSymbol> known = Optional.empty();

  Optional<OptionSymbol> read(@Nullable Object cell) {
    if (!(cell instanceof String text) || !endsInStrike(text)) {
      return OptionSymbol.parse(cell);
    }
    int end = text.length() - OptionSymbol.OCC_STRIKE_DIGITS;
    double strike = PlainDecimal.valueOrNaN(text.substring(end)) / 1000;
    if (known.isPresent() && end == stem.length() && text.startsWith(stem)) {
      OptionSymbol last = known.get();
      return Optional.of(new OptionSymbol(last.root(), last.expiries(), last.type(), strike));
    }
    Optional<OptionSymbol> symbol = OptionSymbol.parse(text);
    stem = text.substring(0, end);
    known = symbol.filter(read -> strike > 0 && read.strike() == strike);
    return symbol;
  }

  private static boolean endsInStrike(String text) {
    int digits = 0;
    for (int at = text.length() - 1;
        at >= 0 && text.charAt(at) >= '0' && text.charAt(at) <= '9';
        at--) {
      digits++;
    }
    return digits == OptionSymbol.OCC_STRIKE_DIGITS;
  }
}
