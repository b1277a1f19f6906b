package volxl.market;

import static java.util.Map.entry;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.time.Stamp;

/** Times of day and their zones, as people and programs write them. */
@API(status = INTERNAL)
public final class TimesOfDay {
  /** A time, and its zone if one is written. */
  public record TimeOfDay(LocalTime time, @Nullable ZoneId zone) {
    public Stamp on(LocalDate day) {
      return new Stamp(day, time, zone);
    }
  }

  static final ZoneId UTC = ZoneId.of("UTC");

  private static final int LONGEST = 60;
  private static final Pattern TIME =
      Pattern.compile(
          "(?<![\\d:.+])(?<hour>\\d{1,2})(?::(?<minute>\\d{2})(?::(?<second>\\d{2}))?(?:[.,]\\d+)?|(?= ?[ap]m\\b))"
              + " ?(?:(?<half>[ap])\\.?m\\b\\.?)? ?\\(?"
              + "(?:(?:utc|gmt)?(?<offset>[+-]\\d{1,2}(?::?\\d{2})?)(?![\\d.])|(?<zone>[a-z]+(?:/[a-z_]+)?))?\\)?");
  private static final Pattern SHORT_OFFSET = Pattern.compile("^([+-])(\\d)(:?\\d\\d)?$");

  /** Vendors write EST all year, so an abbreviation names a place and not an offset. */
  private static final Map<Set<String>, String> PLACES =
      Map.ofEntries(
          entry(Set.of("et", "est", "edt", "eastern"), "America/New_York"),
          entry(Set.of("ct", "cst", "cdt", "central"), "America/Chicago"),
          entry(Set.of("mt", "mst", "mdt", "mountain"), "America/Denver"),
          entry(Set.of("pt", "pst", "pdt", "pacific"), "America/Los_Angeles"),
          entry(Set.of("z", "utc", "gmt"), "UTC"),
          entry(Set.of("bst"), "Europe/London"),
          entry(Set.of("cet", "cest", "mez", "mesz"), "Europe/Berlin"),
          entry(Set.of("ist"), "Asia/Kolkata"),
          entry(Set.of("hkt"), "Asia/Hong_Kong"),
          entry(Set.of("sgt"), "Asia/Singapore"),
          entry(Set.of("jst"), "Asia/Tokyo"),
          entry(Set.of("kst"), "Asia/Seoul"),
          entry(Set.of("aest", "aedt"), "Australia/Sydney"));

  private TimesOfDay() {}

  /** A cell with nothing but a time: text such as "3:45 PM ET", or Excel's fraction of a day. */
  public static Optional<TimeOfDay> read(@Nullable Object cell) {
    if (cell instanceof Double share && share > 0 && share < 1) {
      long second = Math.min(86_399, Math.round(share * 86_400));
      return Optional.of(new TimeOfDay(LocalTime.ofSecondOfDay(second), null));
    }
    if (!(cell instanceof String text) || text.length() > LONGEST) {
      return Optional.empty();
    }
    Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    try {
      return time.matches() && (time.group("zone") == null || zone(time) != null)
          ? Optional.of(of(time))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /**
   * The first time in lower-case text.
   *
   * @throws DateTimeException if it is no time of day, as 25:00 is not
   */
  static Optional<TimeOfDay> find(String text) {
    Matcher time = TIME.matcher(text);
    return time.find() ? Optional.of(of(time)) : Optional.empty();
  }

  private static TimeOfDay of(Matcher time) {
    int hour = whole(time.group("hour"));
    if (time.group("half") != null) {
      hour = hour % 12 + (time.group("half").equals("p") ? 12 : 0);
    }
    return new TimeOfDay(
        LocalTime.of(hour, whole(time.group("minute")), whole(time.group("second"))), zone(time));
  }

  private static int whole(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  static ZoneId zone(ZoneOffset offset) {
    return offset.equals(ZoneOffset.UTC) ? UTC : offset;
  }

  private static @Nullable ZoneId zone(Matcher time) {
    String offset = time.group("offset");
    if (offset != null) {
      return zone(ZoneOffset.of(SHORT_OFFSET.matcher(offset).replaceFirst("$10$2$3")));
    }
    String name = time.group("zone");
    if (name == null) {
      return null;
    }
    return (name.contains("/")
            ? ZoneId.getAvailableZoneIds().stream().filter(name::equalsIgnoreCase)
            : PLACES.entrySet().stream()
                .filter(place -> place.getKey().contains(name))
                .map(Map.Entry::getValue))
        .findFirst()
        .map(ZoneId::of)
        .orElse(null);
  }
}
