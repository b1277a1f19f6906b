package volxl.benchmark;

import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import volxl.core.Text;
import volxl.testing.MarketData;
import volxl.testing.Worksheet;

/**
 * Barriers, notes and variance swaps in equal numbers on the spline of 2023-02-15, with all their
 * Greeks and their vega by expiry. It is timed once, from cold.
 */
@State(Scope.Benchmark)
@Warmup(iterations = 0)
public class ExoticBookBenchmark {
  private static final double SPOT = 4150;

  @Param({"200", "2000"})
  public int trades;

  private String surface;
  private Object[][] positions;

  @Setup(Level.Iteration)
  public void write() {
    String file = MarketData.file(FitBenchmark.CHAIN).toString();
    surface = Worksheet.text("VOL_FIT", Worksheet.text("VOL_QUOTES", file, "2023-02-15"), "spline");
    Random random = new Random(1);
    double quantity = System.currentTimeMillis() / 1e12; // so that no stored book answers
    positions = new Object[trades + 1][];
    positions[0] = new Object[] {"quantity", "product", "terms"};
    for (int row = 1; row <= trades; row++) {
      positions[row] =
          switch (row % 3) {
            case 0 -> new Object[] {quantity, "barrier", barrier(random)};
            case 1 -> new Object[] {quantity, "autocall", note(random)};
            default -> new Object[] {quantity, "variance-swap", swap(random)};
          };
    }
  }

  private static String daily(Random random) {
    int days = random.nextInt(60, 445);
    return Text.format("expiry=%.6f; fixings=%d; ", days / 252.0, days);
  }

  private static String barrier(Random random) {
    boolean up = random.nextBoolean();
    return daily(random)
        + Text.format(
            "strike=%.0f; barrier=%.0f; %s",
            SPOT * random.nextDouble(0.95, 1.05),
            SPOT * (up ? random.nextDouble(1.1, 1.3) : random.nextDouble(0.7, 0.9)),
            up ? "knock=up-out" : "type=put; knock=down-in");
  }

  private static String note(Random random) {
    int quarters = random.nextInt(4, 21);
    return Text.format(
        "expiry=%.2f; fixings=%d; trigger=%.3f; barrier=%.3f; coupon_barrier=0.8; coupon=0.02; memory=yes",
        quarters / 4.0, quarters, random.nextDouble(0.95, 1.05), random.nextDouble(0.6, 0.75));
  }

  private static String swap(Random random) {
    return daily(random) + Text.format("strike=%.4f", random.nextDouble(0.18, 0.26));
  }

  @Benchmark
  public Object bookOfExotics() {
    String book = Worksheet.text("VOL_BOOK", surface, positions);
    return List.of(
        Worksheet.number("VOL_GET", book, "spot_gamma"),
        Worksheet.call("VOL_TABLE", book, "risk")[trades],
        Worksheet.call("VOL_TABLE", book, "vega")[1]);
  }
}
