package volxl.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.Text;
import volxl.time.Stamp;

class DatesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2023-03-17",
        "2023/3/17",
        "17.03.2023",
        "17/03/23",
        "3/17/2023",
        "17-Mar-2023",
        "17MAR23",
        "17 March 2023",
        "Mar 17, 2023",
        "Fri Mar 17 2023",
        "March 17th, 2023",
        "Mar 17 '23",
        "2023-Mar-17",
        "20230317",
        "45002",
        "1679040000",
        "1679040000000",
        "2023-03-17T16:00:00Z",
        "Date: March 17, 2023 at 8:30 PM EST"
      })
  void readsEachSpelling(String text) {
    assertThat(Dates.date("date", text, Dates.Order.AUTO)).isEqualTo(LocalDate.of(2023, 3, 17));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2023-02-30", "Mar 2023", "13/13/2023", "soon", "20231301", "18"})
  void refusesWhatIsNoDate(String text) {
    assertThatThrownBy(() -> Dates.date("date", text, Dates.Order.AUTO))
        .hasMessageContaining("must be a date");
  }

  @Test
  void anAmbiguousDateNeedsAnOrderOrANeighbour() {
    assertThatThrownBy(() -> Dates.date("date", "03/04/2023", Dates.Order.AUTO))
        .hasMessageContainingAll("ambiguous", "date_order");
    assertThat(Dates.date("date", "03/04/2023", Dates.Order.DMY))
        .isEqualTo(LocalDate.of(2023, 4, 3));
    assertThat(Dates.settle("date", List.of("03/04/2023", "17/04/2023"), Dates.Order.AUTO))
        .isEqualTo(Dates.Order.DMY);
    assertThatThrownBy(
            () -> Dates.settle("date", List.of("04/17/2023", "17/04/2023"), Dates.Order.AUTO))
        .hasMessageContaining("ambiguous");
  }

  /** A space in front sends a stamp to the patterns. Some of these are no day, time or zone. */
  @Test
  void theQuickWayWithIsoStampsAgreesWithThePatterns() {
    Random random = new Random(1);
    int read = 0;
    for (int trial = 0; trial < 5000; trial++) {
      String offset = Text.format("%02d:%02d", random.nextInt(20), 15 * random.nextInt(5));
      String text =
          Text.format(
              "%d-%02d-%02d%s%02d:%02d:%02d%s",
              2000 + random.nextInt(100),
              random.nextInt(14),
              random.nextInt(33),
              random.nextBoolean() ? " " : "T",
              random.nextInt(25),
              random.nextInt(61),
              random.nextInt(61),
              List.of("", "Z", "+00:00", "+" + offset, "-" + offset).get(trial % 5));
      Optional<Stamp> quick = Dates.readStamp(text, Dates.Order.DMY);
      assertThat(quick).as(text).isEqualTo(Dates.readStamp(" " + text, Dates.Order.DMY));
      read += quick.isPresent() ? 1 : 0;
    }
    assertThat(read).isBetween(2500, 4500);
  }
}
