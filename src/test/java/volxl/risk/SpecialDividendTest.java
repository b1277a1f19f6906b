package volxl.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static volxl.risk.Desks.EXOTIC;
import static volxl.risk.Desks.LISTED;
import static volxl.risk.Desks.book;
import static volxl.risk.Desks.handle;
import static volxl.risk.Desks.range;
import static volxl.surface.bump.Bump.Sticky.STRIKE;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.text;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/** A dividend of 25, after a fall that leaves the stock little more than that. */
class SpecialDividendTest {
  private static final String SURFACE =
      "VOL_FIT(VOL_QUOTES(" + Desks.file("flat_a.csv") + ",,,{\"2025-08-01\",25}),\"spline\")";
  private static final String PUT = "1,european,type=put; strike=75; expiry=2025-12-19";

  @ParameterizedTest
  @ValueSource(strings = {"", "paths=4096"})
  void aDeepPutGainsWhatTheListedOneDoes(String options) {
    VolSurface surface = Desks.surface(SURFACE);
    BookRisk listed = book(surface, "", LISTED + ",exercise", "1,put,75,2025-12-19,european");
    Bump fall = new Bump(-0.6, 0, 0, 0, STRIKE);
    assertThat(book(surface, options, EXOTIC, PUT).profit(fall))
        .isCloseTo(listed.profit(fall), within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid", "simulation", "rough"})
  void everyModelKeepsParityOrNamesTheDividend(String engine) {
    String fallen = text("VOL_BUMP", handle(SURFACE), "spot=-0.6");
    double parity =
        number("VOL_PRICE", fallen, 20.0, "2025-12-19", "put")
            - number("VOL_PRICE", fallen, 20.0, "2025-12-19", "call");
    String paid = putLessCall(fallen, engine);
    assertThat(number("VOL_GET", paid, "value")).isCloseTo(parity, within(0.001));
    assertThat(warnings(paid)).doesNotContain("too low to pay");
    assertThat(warnings(putLessCall(text("VOL_BUMP", handle(SURFACE), "spot=-0.75"), engine)))
        .contains("too low to pay the dividend of 25 on the ex-date at t = 0.134");
  }

  private static String putLessCall(String surface, String engine) {
    String options =
        switch (engine) {
          case "grid" -> "method=grid";
          case "simulation" -> "paths=4096";
          default ->
              "paths=4096; model=" + text("RBERGOMI_MODEL", surface, surface, 0.1, 1.0, -0.7);
        };
    Object[][] positions =
        range(
            EXOTIC,
            "1,european,type=put; strike=20; expiry=2025-12-19",
            "-1,european,strike=20; expiry=2025-12-19");
    return text("VOL_BOOK", surface, positions, "", options);
  }

  private static String warnings(String book) {
    return Arrays.deepToString(call("VOL_TABLE", book, "warnings"));
  }
}
