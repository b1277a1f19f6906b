package volxl.surface.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import volxl.core.Warning;

/** Sums the days' warnings up, since most come again day after day with other numbers. */
final class DayWarnings {
  private static final int MOST_SHOWN = 10;
  private static final int TELLING_CHARACTERS = 60;

  /** A number or a date, or a list of them; not the digits in a name such as atm_30d. */
  private static final Pattern NUMBERS =
      Pattern.compile("(?<![\\w.])-?\\d[-\\d.,:%]*(?:(?: and)? -?\\d[-\\d.,:%]*){0,50}");

  private record Topic(Warning.Kind kind, String words) {
    static Topic of(Warning warning) {
      String words = NUMBERS.matcher(warning.message()).replaceAll("#");
      return new Topic(
          warning.kind(), words.substring(0, Math.min(TELLING_CHARACTERS, words.length())));
    }
  }

  /** The latest warning on a topic, and the days that have one. */
  private record Seen(Warning latest, SortedSet<LocalDate> days) {}

  private DayWarnings() {}

  /** One warning for each topic. If they are many, the rarer ones are counted by their kind. */
  static List<Warning> summary(List<FittedDay> days) {
    Map<Topic, Seen> topics = new LinkedHashMap<>();
    for (FittedDay day : days) {
      for (Warning warning : day.warnings()) {
        topics
            .compute(
                Topic.of(warning),
                (topic, seen) -> new Seen(warning, seen == null ? new TreeSet<>() : seen.days))
            .days
            .add(day.date());
      }
    }
    List<Seen> commonest =
        topics.values().stream()
            .sorted(Comparator.comparingInt(seen -> -seen.days.size()))
            .toList();
    List<Warning> summary = new ArrayList<>();
    Map<Warning.Kind, SortedSet<LocalDate>> rest = new EnumMap<>(Warning.Kind.class);
    for (Seen seen : commonest) {
      Warning.Kind kind = seen.latest.kind();
      if (summary.size() < MOST_SHOWN) {
        summary.add(new Warning(kind, on(seen.days, days.size()) + ": " + seen.latest.message()));
      } else {
        rest.computeIfAbsent(kind, key -> new TreeSet<>()).addAll(seen.days);
      }
    }
    rest.forEach(
        (kind, dates) ->
            summary.add(
                new Warning(
                    kind,
                    on(dates, days.size())
                        + ": further warnings of this kind. See the view \"day_warnings\".")));
    return summary;
  }

  private static String on(SortedSet<LocalDate> dates, int all) {
    return dates.size() == 1
        ? "On " + dates.last()
        : "On " + dates.size() + " of " + all + " days, the last being " + dates.last();
  }
}
