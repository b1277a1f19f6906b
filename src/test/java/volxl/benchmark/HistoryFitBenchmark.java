package volxl.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import volxl.engine.Engine;
import volxl.numerics.VectorSupport;
import volxl.testing.MarketData;
import volxl.testing.Worksheet;

/**
 * A further SPX day in a history that has two, against that day's single calls. Each time its file
 * has one more blank line, so both read and fit it anew, and write to the store.
 */
@State(Scope.Benchmark)
@Warmup(iterations = 6)
@Measurement(iterations = 5)
public class HistoryFitBenchmark {
  private Path home;
  private Path folder;
  private Path further;
  private String chain;
  private Engine engine;
  private int edits;

  @Setup(Level.Trial)
  public void fitTheEarlierDays() throws IOException, InterruptedException {
    VectorSupport.awaitWarmUp();
    home = Files.createTempDirectory("volxl-history");
    engine = new Engine(home, Runtime.getRuntime().availableProcessors(), 1 << 30);
    folder = Files.createDirectory(home.resolve("chains"));
    for (String name : List.of("SPX_20190503.csv", "SPX_20190506.csv")) {
      Files.copy(MarketData.file("history/" + name), folder.resolve(name));
    }
    furtherDayOfHistory();
    further = folder.resolve("SPX_20190507.csv");
    chain = Files.readString(MarketData.file("history/SPX_20190507.csv"), UTF_8);
  }

  @Setup(Level.Invocation)
  public void changeTheFurtherDay() throws IOException {
    Files.writeString(further, chain + "\n".repeat(++edits), UTF_8);
  }

  @TearDown(Level.Trial)
  public void cleanUp() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** With the check that the earlier files have not changed. */
  @Benchmark
  public String furtherDayOfHistory() {
    return engine.serve(() -> Worksheet.text("VOL_HISTORY", folder.toString()));
  }

  @Benchmark
  public String thatDaysReadingAndFits() {
    return engine.serve(
        () -> {
          String quotes = Worksheet.text("VOL_QUOTES", further.toString());
          return Worksheet.text("RBERGOMI_FIT", Worksheet.text("VOL_FIT", quotes, "spline"));
        });
  }
}
