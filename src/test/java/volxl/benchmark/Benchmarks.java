package volxl.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.opentest4j.TestAbortedException;
import volxl.core.Text;
import volxl.testing.MarketData;

/**
 * Runs the benchmarks whose names match the arguments; with none, all of them, and draws the plot.
 * The book of exotics takes minutes, so it runs only if it is named, and then everything runs once.
 */
public final class Benchmarks {
  private static final String SLOW = "ExoticBook";

  private Benchmarks() {}

  public static void main(String[] patterns)
      throws RunnerException, IOException, InterruptedException {
    boolean once = Arrays.stream(patterns).anyMatch(pattern -> pattern.contains(SLOW));
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .forks(1)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(once ? 1 : 3)
            .measurementTime(TimeValue.milliseconds(400))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    Arrays.stream(patterns).forEach(options::include);
    if (!once) {
      options.exclude(SLOW);
    }
    if (System.getenv(GridBenchmark.RELEASE) == null) {
      options.exclude("InTheRelease");
    }
    try {
      MarketData.file(FitBenchmark.CHAIN);
    } catch (TestAbortedException absent) {
      System.out.println("Those on a real chain are " + absent.getMessage());
      options.exclude(FitBenchmark.class.getSimpleName()).exclude("OnASpline").exclude(SLOW);
    }
    OptionalDouble unit = Text.decimal(System.getProperty("volxl.unit", ""));
    unit.ifPresent(seconds -> System.out.println("The unit is " + seconds + " s."));
    for (RunResult run : new Runner(options.build()).run()) {
      String name =
          run.getPrimaryResult().getLabel()
              + run.getParams().getParamsKeys().stream()
                  .map(key -> " " + key + "=" + run.getParams().getParam(key))
                  .collect(Collectors.joining());
      double millis = run.getPrimaryResult().getScore();
      String units =
          unit.isPresent() ? Text.number(millis / 1000 / unit.getAsDouble(), 3) + " unit" : "";
      System.out.println(
          Text.format(
              "%-38s %10s ms, deviation %-9s %s",
              name,
              Text.number(millis, 3),
              once
                  ? "unknown"
                  : Text.number(run.getPrimaryResult().getStatistics().getStandardDeviation(), 2),
              units));
    }
    if (patterns.length == 0) {
      ErrorAgainstTime.run(Path.of("target/benchmark/error-against-time.svg"));
    }
  }
}
