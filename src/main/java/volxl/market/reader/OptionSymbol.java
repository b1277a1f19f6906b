package volxl.market.reader;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import volxl.core.PlainDecimal;
import volxl.market.Dates;
import volxl.market.raw.RawChain.Symbols;
import volxl.numerics.OptionType;
import volxl.time.ListedExpiries;

/**
 * What an option's symbol says.
 *
 * @param expiries the dates that it may mean, the usual reading first
 */
record OptionSymbol(String root, List<LocalDate> expiries, OptionType type, double strike) {
  private record Form(Pattern pattern, Function<Matcher, OptionSymbol> meaning) {
    Form(String pattern, Function<Matcher, OptionSymbol> meaning) {
      this(Pattern.compile(pattern), meaning);
    }
  }

  private static final int LONGEST = 60;
  private static final int THIS_CENTURY = 20_000_000;
  static final int OCC_STRIKE_DIGITS = 8;

  /** What Bloomberg writes after a ticker. */
  static final String SECTOR = "(?i: Index|(?: US)? Equity)";

  private static final String ROOT = "(?:O:|[.^$-])?(?<root>[A-Z][A-Z\\d./]{0,7}?)";
  private static final String TYPE = "(?<type>[CP])";
  private static final String STRIKE = "(?<strike>\\d{1,9}(?:\\.\\d{1,6})?)";
  private static final String CBOE_LABEL = "(?:\\d{2} [A-Z]{3} (?:\\d{1,2} )?[\\d.]{1,12} )";
  private static final String EXCHANGE = "(?:-[A-Z\\d])?";
  private static final Pattern US_LISTING =
      Pattern.compile("(?i)\\d{6}[CP]\\d| US \\d|\\|\\d{8}\\||\\d{4}[A-X]\\d");

  private static final List<Form> FORMS =
      List.of(
          // SPXW230317C04000000, MSFT_052121P215
          new Form(
              ROOT + "[ _]*(?<date>\\d{6})" + TYPE + STRIKE + "(?:-[A-Z])?", OptionSymbol::plain),
          // BTC-26MAR21-8000-P, BTC-USD-250328-80000-C
          new Form(
              ROOT
                  + "(?:[-_]USD[CT]?)?-(?<date>\\d{1,2}[A-Z]{3}\\d{2}|\\d{6})-"
                  + STRIKE
                  + "-"
                  + TYPE
                  + "(?:-USD[CT])?",
              OptionSymbol::plain),
          // SPX US 03/17/23 C4000 Index
          new Form(
              ROOT
                  + "(?: [A-Z]{2})? (?<date>\\d{1,2}/\\d{1,2}/\\d{2,4}) "
                  + TYPE
                  + STRIKE
                  + "(?: [A-Z]+)?",
              OptionSymbol::plain),
          // SPX 17MAR23 4000 C
          new Form(
              ROOT + " ?(?<date>\\d{2}[A-Z]{3}\\d{2}) " + STRIKE + " " + TYPE, OptionSymbol::plain),
          // $SPX|20230317|4000.00WC, where W marks the weekly root
          new Form(
              ROOT + "\\|(?<date>\\d{8})\\|" + STRIKE + "(?<weekly>W?)" + TYPE,
              symbol -> dated(symbol.group("root") + symbol.group("weekly"), symbol)),
          // 23 Mar 4000.00 (SPX2317C4000-E): the year, the day, and a letter for month and type
          new Form(
              CBOE_LABEL
                  + "?\\(?"
                  + ROOT
                  + "(?<year>\\d{2})(?<day>\\d{2})(?<code>[A-X])"
                  + STRIKE
                  + EXCHANGE
                  + "\\)?",
              OptionSymbol::cboe),
          // 09 Mar 800.00 (SPZ CT-E), from before 2010, when one index had many roots
          new Form(
              "(?<year>\\d{2}) [A-Z]{3} "
                  + STRIKE
                  + " \\([A-Z]{1,3}[ +]?(?<code>[A-X])[A-Z]"
                  + EXCHANGE
                  + "\\)",
              OptionSymbol::earlyCboe));

  static Optional<OptionSymbol> parse(@Nullable Object cell) {
    if (cell instanceof String text && text.length() <= LONGEST) {
      String upper = text.toUpperCase(Locale.ROOT).replace('\u00A0', ' ');
      for (Form form : FORMS) {
        Matcher symbol = form.pattern().matcher(upper);
        if (symbol.matches()) {
          return Optional.of(form.meaning().apply(symbol)).filter(s -> !s.expiries().isEmpty());
        }
      }
    }
    return Optional.empty();
  }

  static Symbols kind(@Nullable Object cell) {
    if (parse(cell).isEmpty()) {
      return Symbols.NONE;
    }
    return US_LISTING.matcher(String.valueOf(cell)).find() ? Symbols.US_LISTED : Symbols.OTHER;
  }

  private static OptionSymbol plain(Matcher symbol) {
    return dated(symbol.group("root"), symbol);
  }

  private static OptionSymbol dated(String root, Matcher symbol) {
    String date = symbol.group("date");
    String strike = symbol.group("strike");
    boolean thousandths = strike.length() == OCC_STRIKE_DIGITS && !strike.contains(".");
    List<Object> readings = List.of(date);
    if (date.length() == 6 && !Double.isNaN(PlainDecimal.valueOrNaN(date))) {
      int digits = Integer.parseInt(date);
      int yearFirst = THIS_CENTURY + digits;
      int monthFirst = THIS_CENTURY + digits % 100 * 10_000 + digits / 100;
      readings = symbol.group().contains("_") ? List.of(yearFirst, monthFirst) : List.of(yearFirst);
    }
    return new OptionSymbol(
        root,
        dates(readings),
        OptionType.parse(symbol.group("type")),
        PlainDecimal.valueOrNaN(strike) / (thousandths ? 1000 : 1));
  }

  private static OptionSymbol cboe(Matcher symbol) {
    YearMonth month = codedMonth(symbol);
    return coded(symbol.group("root"), dates(List.of(month + "-" + symbol.group("day"))), symbol);
  }

  private static OptionSymbol earlyCboe(Matcher symbol) {
    return coded("", List.of(ListedExpiries.thirdFriday(codedMonth(symbol))), symbol);
  }

  /** A to L are the calls of January to December, and M to X the puts. */
  private static int code(Matcher symbol) {
    return symbol.group("code").charAt(0) - 'A';
  }

  private static YearMonth codedMonth(Matcher symbol) {
    return YearMonth.of(2000 + Integer.parseInt(symbol.group("year")), code(symbol) % 12 + 1);
  }

  private static OptionSymbol coded(String root, List<LocalDate> expiries, Matcher symbol) {
    return new OptionSymbol(
        root,
        expiries,
        code(symbol) < 12 ? OptionType.CALL : OptionType.PUT,
        Double.parseDouble(symbol.group("strike")));
  }

  private static List<LocalDate> dates(List<Object> readings) {
    List<LocalDate> dates = new ArrayList<>(readings.size());
    for (Object reading : readings) {
      Dates.readStamp(reading, Dates.Order.MDY).ifPresent(stamp -> dates.add(stamp.date()));
    }
    return dates;
  }
}
