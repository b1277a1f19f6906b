package volxl.workbook.template;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import volxl.core.Options;
import volxl.core.Table;
import volxl.market.Dates;
import volxl.market.OptionChain;
import volxl.market.SampleChain;
import volxl.market.Smile;
import volxl.market.UntidySample;
import volxl.market.reader.ChainReader;
import volxl.market.table.TableFile;
import volxl.portable.Marks;
import volxl.portable.MarksCells;
import volxl.product.PastCloses;
import volxl.surface.VolSurface;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;

/** Made-up marks for the close before the sample's, at the spot of the sample's closes. */
final class SampleYesterday {
  /** At a fixed strike, short vols move against the spot by this share of its relative move. */
  private static final double VOL_BY_SPOT = 0.8;

  /** The underlying, by which the workbook knows that they are still there. */
  static final String NAME = "MADE-UP";

  private static final double HALF_SPREAD = 0.001;
  private static final int STRIKES_A_SIDE = 8;

  private SampleYesterday() {}

  /** The cells of the view "portable". */
  static List<String> marks(OptionChain today, ExoticsSample trades) {
    PastCloses.Day day = trades.closes().get(trades.closes().size() - 2);
    double ratio = day.close() / SampleChain.SPOT;
    Table.Builder quotes = Table.withHeaders("expiry", "strike", "forward", "bid vol", "ask vol");
    for (Smile smile : today.smiles()) {
      LocalDate expiry = Objects.requireNonNull(smile.expiry().date());
      int days = (int) ChronoUnit.DAYS.between(SampleChain.VALUATION_DATE, expiry);
      double t = Dates.yearsBetween(day.date(), expiry);
      double forward = ratio * SampleChain.forward(t);
      double shift = -VOL_BY_SPOT * (ratio - 1) / Math.sqrt(1 + 12 * t);
      double deviation = UntidySample.vol(0, days) * Math.sqrt(t);
      for (int step = -2 * STRIKES_A_SIDE; step <= STRIKES_A_SIDE; step++) {
        double k = 2.5 * deviation * step / STRIKES_A_SIDE;
        double vol = UntidySample.vol(k + Math.log(ratio), days) + shift;
        quotes.row(expiry, forward * Math.exp(k), forward, vol - HALF_SPREAD, vol + HALF_SPREAD);
      }
    }
    OptionChain chain =
        ChainReader.read(
            new TableFile(quotes.build(), List.of()),
            day.date(),
            Options.parse("name=" + NAME + "; spot=" + day.close() + "; rate=" + SampleChain.RATE));
    VolSurface surface = SurfaceModel.SPLINE.fit(chain, Weights.VEGA);
    Table cells = MarksCells.write("marks", new Marks(surface, surface.warnings()));
    return IntStream.range(0, cells.rows())
        .mapToObj(row -> String.valueOf(cells.get(row, 0)))
        .toList();
  }
}
