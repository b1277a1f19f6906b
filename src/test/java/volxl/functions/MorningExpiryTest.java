package volxl.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.text;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.engine.Engine;
import volxl.surface.VolSurface;

/** The quotes are of the close of 3 March 2025, and 20 June has AM- and PM-settled options. */
class MorningExpiryTest {
  private static final String FIT = fit();
  private static final double MORNING = (109 - 6.5 / 24) / 365;
  private static final double CLOSE = 109 / 365.0;

  private static String fit() {
    List<Object[]> rows = new ArrayList<>();
    rows.add(new Object[] {"root", "expiry", "strike", "iv"});
    for (String series :
        List.of("SPX 2025-03-21", "SPX 2025-06-20", "SPXW 2025-06-20", "SPXW 2025-12-31")) {
      for (double strike = 85; strike <= 115; strike += 5) {
        rows.add(new Object[] {series.split(" ", 2)[0], series.split(" ", 2)[1], strike, 0.2});
      }
    }
    Object chain = rows.toArray(Object[][]::new);
    return text("VOL_FIT", text("VOL_QUOTES", chain, "2025-03-03", "spot=100; rate=0"));
  }

  @ParameterizedTest
  @CsvSource({
    "2025-06-20,109,0",
    "2025-06-20 AM,109,6.5",
    "20 Jun 2025 (a.m.),109,6.5",
    "2025-06-20 09:30,109,6.5",
    "2025-06-20 8:30 AM,109,6.5",
    "2025-06-20T13:30:00Z,109,6.5",
    "2025-06-20 PM,109,0",
    "2025-06-20 16:00,109,0",
    "2025-06-20 00:00:00,109,0",
    "2025-03-21,18,6.5",
    "2025-03-21 AM,18,6.5",
    "2025-03-21 PM,18,0",
    "2025-04-17 AM,45,6.5",
    "2025-04-17 10:12,45,0"
  })
  void aSuffixOrATimeChoosesTheSettlement(String cell, int days, double hoursEarly) {
    VolSurface surface = (VolSurface) Engine.shared().resolve("surface", FIT);

    assertThat(surface.forwards().years("expiry", cell))
        .isCloseTo((days - hoursEarly / 24) / 365, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"2025-06-20,1,1", "2025-06-20 AM,1,0", "06/20/2025 09:30,1,0", "2025-06-20 PM,0,1"})
  void aMarkMovesTheSeriesThatItNames(String expiry, int morning, int close) {
    Object marks = new Object[][] {{"expiry", "strike", "change"}, {expiry, "ATM", 1e-4}};
    String marked = text("VOL_MARK", FIT, marks);

    assertThat(change(marked, MORNING)).isCloseTo(1e-4 * morning, within(1e-6));
    assertThat(change(marked, CLOSE)).isCloseTo(1e-4 * close, within(1e-6));
  }

  @Test
  void aPlainDateLeavesAMorningSeriesThatHasItsOwnMark() {
    Object marks =
        new Object[][] {
          {"expiry", "strike", "change"},
          {"2025-06-20", "ATM", 0.005},
          {"2025-06-20 AM", 95.0, 0.004}
        };
    String marked = text("VOL_MARK", FIT, marks);

    assertThat(change(marked, MORNING)).isCloseTo(0.004, within(1e-5));
    assertThat(change(marked, CLOSE)).isCloseTo(0.005, within(1e-5));
  }

  private static double change(String marked, double t) {
    return number("VOL_IV", marked, 100, t) - number("VOL_IV", FIT, 100, t);
  }
}
