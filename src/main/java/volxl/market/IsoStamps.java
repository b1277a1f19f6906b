package volxl.market;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import volxl.time.Stamp;

/**
 * A quick way with the stamps that programs write by the thousand, such as
 * 2026-01-30T16:45:44+00:00. The patterns of {@link Dates} read them alike, more slowly.
 */
final class IsoStamps {
  private static final int DATE = "2026-01-30".length();
  private static final int DATE_AND_TIME = "2026-01-30 16:45:44".length();
  private static final int WITH_OFFSET = DATE_AND_TIME + "+00:00".length();

  private IsoStamps() {}

  /**
   * Null for text of any other form.
   *
   * @throws java.time.DateTimeException if there is no such day or time
   */
  static @Nullable Stamp read(String text) {
    if (text.length() == DATE && has(text, 0, "2000-00-00")) {
      return Stamp.of(date(text));
    }
    boolean zulu = text.length() == DATE_AND_TIME + 1 && text.charAt(DATE_AND_TIME) == 'Z';
    boolean offset =
        text.length() == WITH_OFFSET
            && (has(text, DATE_AND_TIME, "+00:00") || has(text, DATE_AND_TIME, "-00:00"));
    if (!(zulu || offset || text.length() == DATE_AND_TIME)
        || !has(text, 0, "2000-00-00")
        || !(has(text, 10, " 00:00:00") || has(text, 10, "T00:00:00"))) {
      return null;
    }
    return new Stamp(
        date(text),
        LocalTime.of(pair(text, 11), pair(text, 14), pair(text, 17)),
        zulu ? TimesOfDay.UTC : offset ? zone(text) : null);
  }

  private static LocalDate date(String text) {
    return LocalDate.of(100 * pair(text, 0) + pair(text, 2), pair(text, 5), pair(text, 8));
  }

  private static ZoneId zone(String text) {
    int sign = text.charAt(DATE_AND_TIME) == '-' ? -1 : 1;
    return TimesOfDay.zone(
        ZoneOffset.ofHoursMinutes(
            sign * pair(text, DATE_AND_TIME + 1), sign * pair(text, DATE_AND_TIME + 4)));
  }

  /** In the form, 0 stands for any digit. */
  private static boolean has(String text, int from, String form) {
    for (int at = 0; at < form.length(); at++) {
      char written = text.charAt(from + at);
      if (form.charAt(at) == '0' ? written < '0' || written > '9' : written != form.charAt(at)) {
        return false;
      }
    }
    return true;
  }

  private static int pair(String text, int at) {
    return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
  }
}
