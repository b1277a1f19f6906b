package volxl.benchmark;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import volxl.core.Options;
import volxl.core.Workers;
import volxl.functions.FunctionCatalog;
import volxl.grid.Markets;
import volxl.montecarlo.LocalVolModel;
import volxl.product.Product;
import volxl.risk.TradePricer;
import volxl.surface.VolSurface;
import volxl.testing.MarketData;

/** Barriers on local vol. Each call makes its own local vol, and no cached result answers. */
@Warmup(iterations = 4)
public class GridBenchmark {
  /** Names the lib folder of a release to compare with. */
  static final String RELEASE = "VOLXL_RELEASE";

  /** The spline of 2023-02-15 in one build, which is called as a host would. */
  @State(Scope.Benchmark)
  public static class Build {
    private Class<?> catalog;
    private Object surface;
    private double strike = 4150;

    ClassLoader loader() throws IOException {
      return getClass().getClassLoader();
    }

    @Setup(Level.Trial)
    public void fit() throws IOException, ReflectiveOperationException {
      catalog = loader().loadClass(FunctionCatalog.class.getName());
      String file = MarketData.file(FitBenchmark.CHAIN).toString();
      surface = call("VOL_FIT", call("VOL_QUOTES", file, "2023-02-15"), "spline");
    }

    double barrier() throws ReflectiveOperationException {
      strike += 1e-6;
      String terms = "expiry=1; fixings=252; barrier=3730; knock=down-out; strike=" + strike;
      return (Double) call("EXOTIC_PRICE", surface, "barrier", terms);
    }

    private Object call(String name, Object... arguments) throws ReflectiveOperationException {
      Object found = catalog.getMethod("find", String.class).invoke(null, name);
      Object function = ((Optional<?>) found).orElseThrow();
      Method call = function.getClass().getMethod("call", Object[].class);
      return ((Object[][]) call.invoke(function, (Object) arguments))[0][0];
    }
  }

  /** The same in the release. */
  @State(Scope.Benchmark)
  public static class Release extends Build {
    @Override
    ClassLoader loader() throws IOException {
      List<URL> jars = new ArrayList<>();
      try (Stream<Path> files = Files.list(Path.of(System.getenv(RELEASE)))) {
        for (Path file : files.toList()) {
          jars.add(file.toUri().toURL());
        }
      }
      return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }
  }

  @Benchmark
  public double dailyBarrierOnASpline(Build build) throws ReflectiveOperationException {
    return build.barrier();
  }

  @Benchmark
  @Warmup(iterations = 1)
  public double dailyBarrierOnASplineInTheRelease(Release release)
      throws ReflectiveOperationException {
    return release.barrier();
  }

  /** On one thread. It is the trade of benchmarks/quantlib. */
  @Benchmark
  public Object continuousBarrierOnAFlatVol() {
    VolSurface market = Markets.flat(0.2, 0.04, 0);
    String terms = "expiry=1; fixings=continuous; strike=100; barrier=90; knock=down-out";
    return new TradePricer(
            new LocalVolModel(market.model(), market.forwards()), Options.NONE, Workers.SERIAL)
        .price(Markets.payoff(market, Product.BARRIER, terms));
  }
}
