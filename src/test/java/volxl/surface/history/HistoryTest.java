package volxl.surface.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import volxl.core.Warning;

class HistoryTest {
  private static final LocalDate START = LocalDate.of(2025, 1, 1);

  private static DayRow row(int day, double spot, double untilClose, String... warnings) {
    return DayRow.of(
        "file " + untilClose,
        new FittedDay(
            START.plusDays(day),
            "spline:0",
            null,
            untilClose,
            100,
            Map.of("spot", spot),
            Stream.of(warnings).map(text -> new Warning(Warning.Kind.POOR_FIT, text)).toList()));
  }

  private static History of(List<DayRow> rows) {
    return History.of(rows, List.of(), List.of());
  }

  @Test
  void aWarningThatComesEachDayWithOtherNumbersShowsOnce() {
    History history =
        of(IntStream.range(0, 250).mapToObj(day -> row(day, 1, 0, day + "% are out.")).toList());

    assertThat(history.warnings())
        .extracting(Warning::message)
        .containsExactly("On 250 of 250 days, the last being 2025-09-07: 249% are out.");
    assertThat(history.views().get("day_warnings").get().rows()).isEqualTo(251);
  }

  @Test
  void manyDifferentWarningsAreCounted() {
    History history =
        of(IntStream.range(0, 30).mapToObj(day -> row(day, 1, 0, "x".repeat(day))).toList());

    assertThat(history.warnings()).hasSize(11);
    assertThat(history.warnings().get(10).message()).startsWith("On 20 of 30 days");
  }

  @Test
  void theCloseWinsOverAnEarlierChainOfItsDay() {
    History history = of(List.of(row(0, 99, 0.0005), row(0, 100, 0)));

    assertThat(history.days()).extracting(day -> day.figure("spot")).containsExactly(100.0);
    assertThat(history.rows().get(1).error()).contains("second chain");
  }

  @Test
  void namelessChainsOfAnotherLevelAreWarnedOf() {
    assertThat(of(List.of(row(0, 2900, 0), row(1, 7800, 0))).warnings())
        .singleElement()
        .asString()
        .contains("2025-01-02", "one underlying");
  }
}
