package volxl.benchmark;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import volxl.engine.Engine;
import volxl.market.Expiry;
import volxl.surface.VolSurface;
import volxl.testing.MarketData;
import volxl.testing.Worksheet;

/**
 * What a sheet recalculates at each tick: VOL_LIVE with a new spot and a later instant, VOL_BOOK of
 * 2,000 European options on all the expiries of a real chain, and its value and spot_delta.
 */
@State(Scope.Benchmark)
@Warmup(iterations = 8)
public class BookTickBenchmark {
  private static final int POSITIONS = 2_000;
  private static final Object[][] FIGURES = Worksheet.row("value", "spot_delta");

  /** 2023-02-16 09:30, as Excel holds it. */
  private static final double OPEN = 44_973 + 9.5 / 24;

  private final Random random = new Random(1);
  private String surface;
  private double spot;
  private Object[][] positions;
  private int ticks;

  @Setup(Level.Trial)
  public void fit() {
    String file = MarketData.file(FitBenchmark.CHAIN).toString();
    surface = Worksheet.text("VOL_FIT", Worksheet.text("VOL_QUOTES", file, "2023-02-15"), "spline");
    VolSurface fitted = (VolSurface) Engine.shared().resolve("surface", surface);
    spot = fitted.forwards().forward(0);
    List<Expiry> expiries = fitted.forwards().expiries();
    positions = new Object[1 + POSITIONS][];
    positions[0] = new Object[] {"quantity", "strike", "expiry", "type"};
    for (int row = 1; row <= POSITIONS; row++) {
      Expiry expiry = expiries.get(random.nextInt(expiries.size()));
      LocalDate date = Objects.requireNonNull(expiry.date());
      double strike = spot * Math.exp(0.2 * Math.sqrt(expiry.t()) * random.nextGaussian());
      positions[row] =
          new Object[] {
            random.nextInt(200) - 99.0,
            5.0 * Math.round(strike / 5),
            date.toString(),
            random.nextBoolean() ? "call" : "put"
          };
    }
  }

  @Benchmark
  public Object tickOnASpline() {
    double now = OPEN + (ticks++ % 20_000) / 86_400.0;
    String live =
        Worksheet.text("VOL_LIVE", surface, spot * (1 + 0.005 * random.nextGaussian()), now);
    return Worksheet.call("VOL_GET", Worksheet.text("VOL_BOOK", live, positions), FIGURES);
  }
}
