package volxl.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static volxl.risk.Desks.EXOTIC;
import static volxl.risk.Desks.range;
import static volxl.testing.Worksheet.call;
import static volxl.testing.Worksheet.column;
import static volxl.testing.Worksheet.number;
import static volxl.testing.Worksheet.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import volxl.core.Table;
import volxl.product.book.Ladder;
import volxl.surface.bump.Bump;
import volxl.testing.MarketData;

/** Simulated profits that a few paths carry. */
class ProfitTest {
  /** Its standard error is 10. */
  private static final Profit NOISY = new Profit(10, new Amount(10, List.of(0.0, 20.0), true), 4);

  @Test
  void anErrorIsJudgedBesideTheWholeProfitAndThePosition() {
    assertThatThrownBy(NOISY::reliable).hasMessageContainingAll("heavy tail", "error of 10", "Cap");
    assertThat(NOISY.plus(Profit.trusted(-100)).reliable()).isEqualTo(-90);
    assertThat(new Profit(10, NOISY.doubted(), 100).reliable()).isEqualTo(10);
  }

  @Test
  void aTextTakesOnlyItsOwnCellOfTheLadder() {
    List<Object> cells =
        new ArrayList<>(Collections.nCopies(Ladder.bumps(Bump.Sticky.STRIKE).size(), 2.0));
    cells.set(1, "why");
    Table ladder = Ladder.table(cells);
    assertThat(ladder.get(1, 2)).isEqualTo("why");
    assertThat(ladder.get(1, 3)).isEqualTo(2.0);
  }

  /** A swap needs no model, so the grid has the right profit. One path made the first +40. */
  @Test
  void aLeveragedSwapsProfitIsTheGridsOrIsRefused() {
    String file = MarketData.file("spx_2023-02-15_gatheral_ivols.csv").toString();
    String surface = text("VOL_FIT", text("VOL_QUOTES", file, "2023-02-15"), "spline");
    String model = text("RBERGOMI_LSV", surface, 0.1, 0.8, -0.7, "paths=16384; steps=100; max_t=2");
    Object[][] swap = range(EXOTIC, "1,variance-swap,expiry=18M; fixings=weekly; strike=0.2");
    String book = text("VOL_BOOK", surface, swap, "", "paths=16384; model=" + model);
    String grid = text("VOL_BOOK", surface, swap);
    Object[][] profits = call("VOL_PROFIT", book, column(0.3, 0.2), column(-0.1, -0.05));
    if (profits[0][0] instanceof Double profit) {
      assertThat(profit).isCloseTo(number("VOL_PROFIT", grid, 0.3, -0.1), within(1.0));
    } else {
      assertThat(profits[0][0]).asString().contains("heavy tail");
    }
    assertThat((Double) profits[1][0])
        .isCloseTo(number("VOL_PROFIT", grid, 0.2, -0.05), within(0.3));
  }
}
