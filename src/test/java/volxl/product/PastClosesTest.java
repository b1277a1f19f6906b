package volxl.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.InputException;
import volxl.core.Table;
import volxl.core.Warning;

class PastClosesTest {
  private static final LocalDate MONDAY = LocalDate.of(2025, 3, 3);

  /** Rows end with a tilde, and the table is read as text that was pasted into one column. */
  static PastCloses read(String text) {
    return PastCloses.read(
        Table.of(Arrays.stream(text.split("~", -1)).map(line -> new Object[] {line}).toList()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,close~2025-03-03,21000.5~2025-03-14,21100",
        "2025-03-03,21000.5~2025-03-14,21100",
        "Closes of the index,~,~Date,Last Price~03/14/2025,21100~03/03/2025,21000.5~Source: a vendor,",
        "Datum;Schluss~03.03.2025;21.000,5~14.03.2025;21.100,0",
        "Close,Date~21000.5,45719~21100,45730",
        "Date,Open,High,Low,Adj Close,Close,Volume~2025-03-03,1,30000,1,20000,21000.5,5~2025-03-14,1,30000,1,20100,21100,5",
        "Date,Close/Last,Volume~\"Mar 14, 2025\",\"$21,100.00\",3~\"Mar 3, 2025\",\"$21,000.50\",4",
        "date,SPX Index,^NDX~2025-03-03,5000,21000.5~2025-03-04,5001,~2025-03-14,5100,21100",
        "date,SPX close,NDX close~2025-03-03,5000,21000.5~2025-03-14,5100,21100",
        "date,ticker,close~2025-03-03,SPX,5000~2025-03-03,NDX,21000.5~2025-03-14,NDX,21100",
        "Price,Close,Close,Low,Low~Ticker,^SPX,^NDX,^SPX,^NDX~Date,,,,~2025-03-03,5000,21000.5,1,1~2025-03-14,5100,21100,1,1",
        "date,close~2025-03-03 00:00:00-05:00,21000.5~2025-03-03,21000.5~2025-03-04,null~2025-03-14,21100"
      })
  void theUsualLayoutsGiveTheSameCloses(String text) {
    PastCloses closes = read(text);
    assertThat(closes.closeOn("NDX", MONDAY, new ArrayList<>())).hasValue(21000.5);
    assertThat(closes.closeOn("NDX", MONDAY.plusDays(11), new ArrayList<>())).hasValue(21100);
    assertThat(closes.closeOn("NDX", MONDAY.plusDays(1), new ArrayList<>())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          close~100~101 | no column of dates
          date~2025-03-03~2025-03-04 | no column of closes
          date,close~2025-03-03,100~2025-03-03,101 | two closes
          date,close~2025-03-03,100~2025-03-04,100~soon,101 | row 4
          date,close~03/04/2025,100~03/05/2025,101 | date_order
          date,SPX,RUT~2025-03-03,5000,2000 | SPX, RUT
          """)
  void aTableThatCannotBeReadIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> read(text).closeOn("NDX", MONDAY, new ArrayList<>()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("closes", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"Adj Close | adjusted", "SPX | surface is of"})
  void closesThatMayNotBeTheFixingsAreWarnedOf(String header, String cause) {
    List<Warning> warnings = new ArrayList<>();
    var unused = read("date," + header + "~2025-03-03,100").of("NDX", warnings);
    assertThat(warnings).singleElement().extracting(Warning::message).asString().contains(cause);
  }

  @Test
  void aTableBeyondTheLimitIsRefused() {
    Table.Builder table = Table.withHeaders("date", "A", "B", "C", "D", "E");
    IntStream.rangeClosed(0, PastCloses.MOST_CLOSES / 5)
        .forEach(day -> table.row(25_000 + day, 1, 1, 1, 1, 1));
    assertThatThrownBy(() -> PastCloses.read(table.build()))
        .hasMessageContaining("limit of 100000");
  }
}
