package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Text;
import volxl.time.DayCount;
import volxl.time.Stamp;

/** Dates as people and programs write them. Many have a time of day, and some a zone. */
@API(status = STABLE)
public final class Dates {
  /** The days in a year of every time to expiry: 365. */
  public static final double DAYS_A_YEAR = DayCount.DAYS_A_YEAR;

  /** The order of an all-numeric date that does not start with a four-digit year. */
  public enum Order {
    /** Whichever the cells show; they are refused if that matters and they do not. */
    AUTO,
    /** 03/04/25 is 3 April 2025. */
    DMY,
    /** 03/04/25 is 4 March 2025. */
    MDY,
    /** 03/04/25 is 25 April 2003. */
    YMD
  }

  private static final LocalDateTime EXCEL_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final int SECONDS_A_DAY = 86_400;
  private static final int LONGEST = 120;
  private static final String MONTH =
      "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?(?![a-z])\\.?";
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final String GAP = "[-/., ]{0,2}";
  private static final String YEAR = "'?((?:19|2[01])\\d{2}|\\d{2})(?!\\d|:\\d\\d(?:\\D|$))";
  private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th)?";
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern NUMERIC =
      Pattern.compile("(?<!\\d)(\\d{4}|\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d{1,2})(?!\\d)");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?<!\\d)(\\d{4})" + GAP + MONTH + GAP + DAY + "(?!\\d)");
  private static final Pattern DAY_FIRST =
      Pattern.compile("(?<![\\d:])" + DAY + GAP + MONTH + GAP + YEAR);
  private static final Pattern MONTH_FIRST =
      Pattern.compile("(?<![a-z])" + MONTH + GAP + DAY + "(?:[-/., ]{1,2}|(?='))" + YEAR);
  private static final Pattern TIME_BEFORE_YEAR =
      Pattern.compile("(?<![a-z])" + MONTH + " (\\d{1,2}) [\\d:]{5,8}(?: [a-z]{1,4})? (\\d{4})");
  private static final Pattern NAMED_MONTH =
      Pattern.compile(MONTH + "(?:[-/ ]?(20\\d{2})|(?:-| ?')?(\\d{2}))");
  private static final Pattern NUMBERED_MONTH =
      Pattern.compile("(20\\d{2})[-/](\\d{1,2})|(\\d{1,2})[-/](20\\d{2})");

  private Dates() {}

  /** A date that an argument or option gives, refused unless it can mean only one day. */
  public static LocalDate date(String argument, Object cell, Order order) {
    return stamp(argument, cell, order).date();
  }

  /**
   * A date that an argument or option gives, with its time of day and zone if it has them.
   *
   * @throws InputException unless it can mean only one day
   */
  public static Stamp stamp(String argument, Object cell, Order order) {
    return readStamp(cell, settle(argument, List.of(cell), order))
        .orElseThrow(
            () -> InputException.unreadable(argument, cell, "must be a date, such as 2023-02-15"));
  }

  /**
   * The order of day and month in these cells: the given one, or the one that they show.
   *
   * @throws InputException if it matters and the cells do not settle it
   */
  public static Order settle(String argument, Collection<?> cells, Order given) {
    if (given != Order.AUTO) {
      return given;
    }
    Map<Order, Object> shown = new EnumMap<>(Order.class);
    for (Object cell : new LinkedHashSet<>(cells)) {
      if (cell instanceof String) {
        Optional<LocalDateTime> dayFirst = read(cell, Order.DMY);
        Optional<LocalDateTime> monthFirst = read(cell, Order.MDY);
        if (!dayFirst.equals(monthFirst)) {
          shown.putIfAbsent(
              dayFirst.isEmpty() ? Order.MDY : monthFirst.isEmpty() ? Order.DMY : Order.AUTO, cell);
        }
      }
    }
    Object unclear = shown.remove(Order.AUTO);
    if (shown.size() > 1 || (shown.isEmpty() && unclear != null)) {
      throw InputException.unreadable(
          argument,
          unclear != null ? unclear : shown.get(Order.DMY),
          "the order of day and month is ambiguous; write dates as 2023-02-15, or for a table"
              + " give the option date_order=dmy or date_order=mdy");
    }
    return shown.keySet().stream().findFirst().orElse(Order.MDY);
  }

  /** Whether the cell is a date in either order of day and month. */
  public static boolean isDate(Object cell) {
    return read(cell, Order.DMY).isPresent() || read(cell, Order.MDY).isPresent();
  }

  /** As {@link #readStamp}, with midnight for no time, and without the zone. */
  public static Optional<LocalDateTime> read(@Nullable Object cell, Order order) {
    return readStamp(cell, order).map(Stamp::written);
  }

  /** Reads text that holds a date, an Excel serial, yyyymmdd, or time since 1970, which is UTC. */
  public static Optional<Stamp> readStamp(@Nullable Object cell, Order order) {
    try {
      if (cell instanceof Number number) {
        return fromNumber(number.doubleValue());
      }
      if (!(cell instanceof String text) || text.length() > LONGEST) {
        return Optional.empty();
      }
      Stamp iso = IsoStamps.read(text);
      if (iso != null) {
        return Optional.of(iso);
      }
      OptionalDouble number = Text.decimal(text);
      return number.isPresent()
          ? fromNumber(number.getAsDouble())
          : fromText(SPACES.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(" "), order);
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** Reads a cell with nothing but a month and its year: "June 2025", "JUN25" or "2025-06". */
  public static Optional<YearMonth> readMonth(@Nullable Object cell) {
    String text = cell instanceof String written ? written.strip().toLowerCase(Locale.ROOT) : "";
    Matcher named = NAMED_MONTH.matcher(text);
    if (named.matches()) {
      return Optional.of(
          YearMonth.of(year(named.group(named.group(2) != null ? 2 : 3)), month(named.group(1))));
    }
    Matcher numbered = NUMBERED_MONTH.matcher(text);
    if (!numbered.matches()) {
      return Optional.empty();
    }
    boolean yearFirst = numbered.group(1) != null;
    int month = month(numbered.group(yearFirst ? 2 : 3));
    return month >= 1 && month <= 12
        ? Optional.of(YearMonth.of(year(numbered.group(yearFirst ? 1 : 4)), month))
        : Optional.empty();
  }

  private static Optional<Stamp> fromNumber(double value) {
    if (value >= 20_000 && value < 110_000) {
      LocalDateTime moment = EXCEL_EPOCH.plusSeconds(Math.round(value * SECONDS_A_DAY));
      return Optional.of(
          moment.toLocalTime().equals(LocalTime.MIDNIGHT)
              ? Stamp.of(moment.toLocalDate())
              : Stamp.of(moment));
    }
    if (value >= 19_500_101 && value < 22_000_101 && value == Math.rint(value)) {
      int digits = (int) value;
      return Optional.of(Stamp.of(LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100)));
    }
    for (double unitsASecond = 1; unitsASecond <= 1e9; unitsASecond *= 1000) {
      double seconds = value / unitsASecond;
      if (seconds >= 5e8 && seconds < 5e9) {
        LocalDateTime moment = LocalDateTime.ofEpochSecond((long) seconds, 0, ZoneOffset.UTC);
        return Optional.of(new Stamp(moment.toLocalDate(), moment.toLocalTime(), TimesOfDay.UTC));
      }
    }
    return Optional.empty();
  }

  private static Optional<Stamp> fromText(String text, Order order) {
    Matcher found = NUMERIC.matcher(text);
    if (found.find()) {
      if (found.group(1).length() == 4 || order == Order.YMD) {
        return at(text, found, 1, 3, 4);
      }
      return order == Order.DMY ? at(text, found, 4, 3, 1) : at(text, found, 4, 1, 3);
    }
    if (found.usePattern(YEAR_FIRST).find(0)) {
      return at(text, found, 1, 2, 3);
    }
    if (found.usePattern(TIME_BEFORE_YEAR).find(0) || found.usePattern(MONTH_FIRST).find(0)) {
      return at(text, found, 3, 1, 2);
    }
    return found.usePattern(DAY_FIRST).find(0) ? at(text, found, 3, 2, 1) : Optional.empty();
  }

  private static Optional<Stamp> at(
      String text, Matcher date, int yearGroup, int monthGroup, int dayGroup) {
    LocalDate day =
        LocalDate.of(
            year(date.group(yearGroup)),
            month(date.group(monthGroup)),
            Integer.parseInt(date.group(dayGroup)));
    return Optional.of(
        TimesOfDay.find(text.substring(date.end() + (text.startsWith(":", date.end()) ? 1 : 0)))
            .or(() -> TimesOfDay.find(text.substring(0, date.end())))
            .map(time -> time.on(day))
            .orElse(Stamp.of(day)));
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return year >= 100 ? year : year + (year < 80 ? 2000 : 1900);
  }

  private static int month(String name) {
    return Character.isDigit(name.charAt(0))
        ? Integer.parseInt(name)
        : MONTHS.indexOf(name) / 3 + 1;
  }

  /** Calendar days over 365; negative if the end is before the start. */
  public static double yearsBetween(LocalDate start, LocalDate end) {
    return DayCount.years(start, end);
  }
}
