package volxl.market.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.market.Dates;

class NameDatesTest {
  private static final LocalDate DAY = LocalDate.of(2019, 5, 3);

  private static Optional<LocalDate> first(Dates.Order order, String... names) {
    return new NameDates(List.of(names), order).of(names[0]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SPX_20190503.csv",
        "sx5e-2019-05-03-close.xlsx",
        "SP500 2019_5_3.txt",
        "201905031600.json",
        "SPX_20190503_160000.csv",
        "2019/05/03.csv",
        "2019/May/03.csv",
        "2019-05-03/SPX.csv",
        "year=2019/month=05/day=03/part.csv",
        "SPX_03May2019.csv",
        "SPX May 3, 2019.csv"
      })
  void aNameGivesItsDay(String name) {
    assertThat(first(Dates.Order.AUTO, name)).contains(DAY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "chain.csv",
        "43588",
        "SPX_2019-05.csv",
        "SPX_20190503_exp_20190621.csv",
        "03-05-2019.csv",
        "SPX_190503.csv",
        "SPX_19-05-13.csv"
      })
  void aNameThatMayMeanSeveralDaysGivesNone(String name) {
    assertThat(first(Dates.Order.AUTO, name)).isEmpty();
  }

  @Test
  void theOtherNamesOrTheOptionSettleTheOrder() {
    assertThat(first(Dates.Order.AUTO, "03052019.csv", "13052019.csv")).contains(DAY);
    assertThat(first(Dates.Order.MDY, "05.03.2019.csv")).contains(DAY);
    assertThat(first(Dates.Order.YMD, "SPX_190503.csv")).contains(DAY);
  }
}
