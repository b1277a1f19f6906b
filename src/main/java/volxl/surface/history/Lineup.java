package volxl.surface.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Underlyings;

/** Makes one series of a source's rows: one underlying, one chain for each day, by date. */
final class Lineup {
  /** A spot that moves by more than this factor between two rows is unlikely to be one price. */
  private static final double JUMP = 1.4;

  private static final Comparator<DayRow> BY_DATE =
      Comparator.comparing(DayRow::date, Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(row -> row.day() == null);

  /** The latest in the day, and then the fullest. */
  private static final Comparator<DayRow> BEST_FIRST =
      Comparator.comparingDouble((DayRow row) -> row.fitted().untilClose())
          .thenComparingInt(row -> -row.fitted().quotes());

  private final List<DayRow> rows;
  private final List<Warning> warnings = new ArrayList<>();

  /** Where all else is equal, the first of the rows wins. */
  Lineup(List<DayRow> given) {
    rows = new ArrayList<>(given);
    rows.sort(BY_DATE);
    keepOneUnderlying();
    keepOneEachDay();
    rows.sort(BY_DATE);
    doubtJumps();
  }

  List<DayRow> rows() {
    return List.copyOf(rows);
  }

  /** What is doubtful about the days together. */
  List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private List<DayRow> fitted() {
    return rows.stream().filter(row -> row.day() != null).toList();
  }

  private void keepOneUnderlying() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (DayRow row : fitted()) {
      Optional.ofNullable(row.fitted().underlying())
          .ifPresent(name -> counts.merge(alias(name, counts.keySet()), 1, Integer::sum));
    }
    if (counts.size() < 2) {
      return;
    }
    String usual = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    rows.replaceAll(
        row -> {
          String name = row.day() == null ? null : row.fitted().underlying();
          return name == null || Underlyings.same(name, usual)
              ? row
              : row.leftOut("its underlying is " + name + ", and the history's is " + usual);
        });
    warn(
        "The source holds several underlyings, "
            + Text.some(List.copyOf(counts.keySet()))
            + ". The history is of "
            + usual
            + ", which has the most days. Give each a folder of its own; or, if they are one, the quote option name.");
  }

  private static String alias(String name, Set<String> known) {
    return known.contains(name)
        ? name
        : known.stream().filter(each -> Underlyings.same(each, name)).findFirst().orElse(name);
  }

  private void keepOneEachDay() {
    Map<LocalDate, DayRow> best = new HashMap<>();
    fitted().forEach(row -> best.merge(row.fitted().date(), row, BinaryOperator.minBy(BEST_FIRST)));
    Set<String> doubled = new LinkedHashSet<>();
    Set<LocalDate> taken = new HashSet<>();
    rows.replaceAll(
        row -> {
          DayRow used = row.day() == null ? null : best.get(row.date());
          if (used == null || (used.equals(row) && taken.add(row.fitted().date()))) {
            return row;
          }
          doubled.add(row.fitted().date().toString());
          return row.leftOut(
              "a second chain of this day; "
                  + (used.file().equals(row.file()) ? "another" : Text.oneLine(used.file()))
                  + " is used");
        });
    if (!doubled.isEmpty()) {
      warn(
          "There is more than one chain for "
              + Text.some(List.copyOf(doubled))
              + ". The latest in the day is used, or else the fullest; remove the others.");
    }
  }

  private void doubtJumps() {
    List<DayRow> days = fitted();
    List<String> jumps = new ArrayList<>();
    for (int index = 1; index < days.size(); index++) {
      FittedDay day = days.get(index).fitted();
      double ratio = day.figure("spot") / days.get(index - 1).fitted().figure("spot");
      if (ratio > JUMP || ratio < 1 / JUMP) {
        jumps.add(day.date().toString());
      }
    }
    if (!jumps.isEmpty()) {
      warn(
          "The spot jumps by more than a factor of "
              + JUMP
              + " on "
              + Text.some(jumps)
              + ". Unless that is a split, check that the chains are of one underlying.");
    }
  }

  private void warn(String message) {
    warnings.add(new Warning(Warning.Kind.CONTRADICTION, message));
  }
}
