package volxl.surface.history;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;

/**
 * The figures of many days' fits.
 *
 * @param rows by date, and those with none last
 */
@API(status = INTERNAL)
public record History(List<DayRow> rows, List<String> notes, List<Warning> warnings)
    implements Reportable {
  /** Raised whenever the same rows would give another history. */
  public static final int ALGORITHM = 1;

  private static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

  /**
   * Puts a source's rows in order, and leaves out other underlyings and second chains of a day.
   *
   * @param doubts what is doubtful about the source as a whole
   */
  public static History of(List<DayRow> found, List<String> notes, List<Warning> doubts) {
    Lineup lineup = new Lineup(found);
    List<DayRow> rows = lineup.rows();
    List<Warning> warnings = new ArrayList<>(lineup.warnings());
    List<DayRow> failed = found.stream().filter(row -> row.day() == null).toList();
    if (!failed.isEmpty()) {
      DayRow first = failed.get(0);
      warnings.add(
          new Warning(
              Warning.Kind.BAD_QUOTES,
              Text.format(
                  "%d file(s) or day(s) failed, as the column \"error\" of the view \"days\" shows. The first%s: %s",
                  failed.size(),
                  first.date() == null ? "" : ", of " + first.date(),
                  first.error())));
    }
    warnings.addAll(doubts);
    warnings.addAll(DayWarnings.summary(daysOf(rows)));
    return new History(rows, List.copyOf(notes), List.copyOf(warnings));
  }

  private static List<FittedDay> daysOf(List<DayRow> rows) {
    return rows.stream().map(DayRow::day).filter(Objects::nonNull).toList();
  }

  /** Those that were fitted, by date. */
  public List<FittedDay> days() {
    return daysOf(rows);
  }

  @Override
  public Map<String, Double> figures() {
    int days = days().size();
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("days", (double) days);
    figures.put("errors", (double) (rows.size() - days));
    return figures;
  }

  @Override
  public Map<String, String> labels() {
    List<FittedDay> days = days();
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put(
        "underlying",
        days.stream().map(FittedDay::underlying).filter(Objects::nonNull).findFirst().orElse(""));
    labels.put("first", days.isEmpty() ? "" : days.get(0).date().toString());
    labels.put("last", days.isEmpty() ? "" : days.get(days.size() - 1).date().toString());
    return labels;
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>();
    views.put("summary", this::summary);
    views.put("days", this::dayTable);
    views.put("errors", this::errorTable);
    views.put("day_warnings", this::warningTable);
    views.put("series", () -> series(FittedDay.FIGURES.subList(0, FittedDay.FIGURES.indexOf("h"))));
    views.put("rough_series", () -> series(FittedDay.ROUGH_FIGURES));
    views.put("notes", () -> Reportable.notes(notes));
    return views;
  }

  private Table summary() {
    Table.Builder table = Reportable.summary(figures());
    labels().forEach(table::row);
    return table.row("warnings", warnings.size()).build();
  }

  private Table dayTable() {
    List<String> headers = new ArrayList<>(List.of("date", "surface"));
    headers.addAll(FittedDay.FIGURES);
    headers.addAll(List.of("warnings", "error"));
    Table.Builder table = Table.withHeaders(headers.toArray(String[]::new));
    for (DayRow row : rows) {
      FittedDay day = row.day();
      List<@Nullable Object> cells = new ArrayList<>();
      cells.add(row.date());
      cells.add(day == null ? null : day.surface());
      FittedDay.FIGURES.forEach(name -> cells.add(day == null ? null : day.figure(name)));
      cells.add(day == null ? null : day.warnings().size());
      cells.add(row.error());
      table.row(cells.toArray());
    }
    return table.build();
  }

  private Table errorTable() {
    Table.Builder table = Table.withHeaders("date", "file", "reason");
    rows.stream()
        .filter(row -> row.day() == null)
        .forEach(row -> table.row(row.date(), Text.oneLine(row.file()), row.reason()));
    return table.build();
  }

  private Table warningTable() {
    Table.Builder table = Table.withHeaders("date", "kind", "warning");
    for (FittedDay day : days()) {
      day.warnings().forEach(each -> table.row(day.date(), Text.word(each.kind()), each.message()));
    }
    return table.build();
  }

  /** For a chart: the days that have these figures, with the date as Excel's number. */
  private Table series(List<String> names) {
    Table.Builder table =
        Table.withHeaders(Stream.concat(Stream.of("date"), names.stream()).toArray(String[]::new));
    for (FittedDay day : days()) {
      if (day.figures().keySet().containsAll(names)) {
        Stream<Double> date = Stream.of((double) ChronoUnit.DAYS.between(EXCEL_EPOCH, day.date()));
        table.row(Stream.concat(date, names.stream().map(day::figure)).toArray());
      }
    }
    return table.build();
  }
}
