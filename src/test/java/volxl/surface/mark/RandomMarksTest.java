package volxl.surface.mark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.surface.VolSurface;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.testing.Chains;

/** Whatever is asked for, there is no arbitrage, and nothing differs from it unreported. */
class RandomMarksTest {
  private static final double[] SIZES = {0.005, 0.03, 0.15, 1.5};

  @ParameterizedTest
  @CsvSource({"SPLINE, 1", "ESSVI, 2", "SVI, 3", "SSVI, 4"})
  void onTheSample(SurfaceModel model, long seed) {
    tryMarks(model.fit(Chains.sample(), Weights.VEGA), seed);
  }

  @ParameterizedTest
  @CsvSource({
    "spx_2023-02-15_gatheral_ivols.csv, 5",
    "spx_2005-09-15_gatheral_ivols.csv, 6",
    "aapl_2019-08-23_cboe_quotedata.dat, 7"
  })
  void onRealChains(String file, long seed) {
    tryMarks(SurfaceModel.SPLINE.fit(Chains.market(file), Weights.VEGA), seed);
  }

  private static void tryMarks(VolSurface base, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (double size : SIZES) {
      Table marks = RandomMarks.of(base, size, random);
      VolSurface marked = Marking.apply(base, marks);
      MarkReport report = ((MarkedModel) marked.model()).report();
      String warnings = marked.warnings().toString();

      assertThat(FineSearch.of(base, marked)).as("%s", marks).isEmpty();
      assertThat(marked.warnings()).noneMatch(each -> each.kind() == Warning.Kind.ARBITRAGE);
      for (int row = 1; row < marks.rows(); row++) {
        MarkReport.Line line = report.lines().get(row - 1);
        double vol = marked.vol(line.strike(), line.expiry().t());
        assertThat(line.asked()).isEqualTo(marks.get(row, 2));
        assertThat(line.achieved()).isCloseTo(vol, within(1e-12));
        if (Math.abs(vol - line.asked()) > 5e-5) {
          assertThat(line.status()).isEqualTo(MarkReport.Status.MISSED);
          assertThat(warnings).contains("Not every mark");
        }
      }
      for (Expiry expiry : base.forwards().expiries()) {
        if (report.lines().stream().noneMatch(line -> line.expiry().equals(expiry))) {
          for (double k = -1; k < 1; k += 0.1) {
            assertThat(marked.model().totalVariance(k, expiry.t()))
                .isEqualTo(base.model().totalVariance(k, expiry.t()));
          }
        }
      }
      assertThat(warnings.contains("neighbours"))
          .isEqualTo(!report.with(MarkReport.Status.NEIGHBOUR_MOVED).isEmpty());
    }
  }
}
