package volxl.market.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.market.Dates;
import volxl.market.TimesOfDay;
import volxl.market.TimesOfDay.TimeOfDay;
import volxl.time.Stamp;

/**
 * What the rows above the header tell: a time stamp, an expiry, the spot (NaN if there is none).
 *
 * @param time a time of day in a cell of its own
 * @param words all their text, in lower case
 */
record TitleRows(
    @Nullable Object date,
    @Nullable TimeOfDay time,
    @Nullable Object expiry,
    double spot,
    String words) {
  private static final Pattern SPOT_LABEL =
      Pattern.compile(
          "(?i)(spot|last|underlying|index)( (price|level|value))?\\s*[:=]?\\s*([\\d.]*)");
  private static final Pattern TICKER_AND_NAME = Pattern.compile("[\\^.$]?[A-Z.]{1,6} \\(.*\\)");
  private static final Pattern TIME_LABEL = Pattern.compile("(?i)^time\\s*[:=]\\s*");

  static TitleRows read(Table table, int headerRow) {
    Object date = null;
    TimeOfDay time = null;
    Object expiry = null;
    double spot = Double.NaN;
    List<String> all = new ArrayList<>();
    for (int row = 0; row < headerRow; row++) {
      String label = "";
      for (int column = 0; column < table.columns(); column++) {
        Object cell = table.get(row, column);
        if (cell == null) {
          continue;
        }
        String words = (label + " " + cell).toLowerCase(Locale.ROOT);
        boolean dated = Dates.isDate(cell);
        boolean ofExpiry = words.contains("expir") || words.contains("maturity");
        if (ofExpiry && (dated || Dates.readMonth(cell).isPresent())) {
          expiry = cell;
        } else if (dated
            && date == null
            && (cell instanceof String || words.contains("date") || words.contains("as of"))) {
          date = cell;
        } else if (time == null
            && !ofExpiry
            && (cell instanceof String || words.contains("time"))) {
          time =
              TimesOfDay.read(
                      cell instanceof String text
                          ? TIME_LABEL.matcher(text).replaceFirst("")
                          : cell)
                  .orElse(null);
        }
        spot = Double.isNaN(spot) ? spot(label, cell) : spot;
        label = cell.toString();
        all.add(label.toLowerCase(Locale.ROOT));
      }
    }
    return new TitleRows(date, time, expiry, spot, String.join(" ", all));
  }

  /** The first rows as lines, with tabs between their cells. */
  static String text(Table table, int rows) {
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                IntStream.range(0, table.columns())
                    .mapToObj(column -> table.get(row, column))
                    .filter(Objects::nonNull)
                    .map(Object::toString)
                    .collect(Collectors.joining("\t")))
        .collect(Collectors.joining("\n"));
  }

  /** "Last: 5000", or a number after "Spot" or after Cboe's "SPX (S&P 500 INDEX)". */
  private static double spot(String label, Object cell) {
    if (cell instanceof Double level) {
      return SPOT_LABEL.matcher(label).matches() || TICKER_AND_NAME.matcher(label).matches()
          ? level
          : Double.NaN;
    }
    Matcher named = SPOT_LABEL.matcher(cell.toString());
    return named.matches() ? Text.decimal(named.group(4)).orElse(Double.NaN) : Double.NaN;
  }

  /**
   * The title's stamp.
   *
   * @param needed whether an ambiguous date is refused, and not passed over
   */
  Optional<Stamp> stamp(Dates.Order order, boolean needed) {
    if (date == null || (!needed && order == Dates.Order.AUTO && DateColumns.isAmbiguous(date))) {
      return Optional.empty();
    }
    Optional<Stamp> stamp =
        needed
            ? Optional.of(Dates.stamp("source: the title's date", date, order))
            : Dates.readStamp(date, Dates.settle("source: the title's date", List.of(date), order));
    return stamp.map(day -> day.time() == null && time != null ? time.on(day.date()) : day);
  }
}
