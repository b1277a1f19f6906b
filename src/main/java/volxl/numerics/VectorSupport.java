package volxl.numerics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/**
 * Chooses the kernels. Until it is compiled, the Vector API is far slower than plain Java, so work
 * starts on the scalar kernels while a daemon thread exercises the vector ones. As both give the
 * same bits, the switch changes nothing but the speed.
 */
@API(status = INTERNAL)
public final class VectorSupport {
  /**
   * The option that lets VolXL load the vector module if this Java has it. Java's own --add-modules
   * ends the process when the module is missing, and under Jinx that process is Excel.
   */
  public static final String JAVA_OPTION =
      "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

  /** The name of the module that holds the Vector API. */
  public static final String MODULE = "jdk.incubator.vector";

  private static final long PATIENCE_NANOS = 30_000_000_000L;

  /** Between the later rounds, so that the compiler and the user's work have the cores. */
  private static final long PAUSE_NANOS = 3_000_000;

  private static final int SAMPLE_STEPS = 8;

  /** Until the scalar kernels are compiled, beating them proves nothing. */
  private static final int FEWEST_ROUNDS = 100;

  /** About one default price: a process that does no more is better off without the warm-up. */
  private static final int REQUESTS_BEFORE_WARM_UP = 3500;

  private static final Kernels SCALAR = new ScalarKernels();
  private static final AtomicInteger REQUESTS = new AtomicInteger();
  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final CountDownLatch SETTLED = new CountDownLatch(1);
  private static volatile Kernels current = SCALAR;

  private VectorSupport() {}

  /** The fastest kernels just now. Ask again for each block of paths. */
  public static Kernels kernels() {
    if (!STARTED.get() && REQUESTS.incrementAndGet() > REQUESTS_BEFORE_WARM_UP) {
      startWarmUp();
    }
    return current;
  }

  /** Loads the vector module, if Java has it and was started with {@link #JAVA_OPTION}. */
  public static void loadModule() {
    if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
    } catch (ReflectiveOperationException | LinkageError ignored) {
      // The scalar kernels give the same results, and "volxl doctor" tells which are in use.
    }
  }

  /** The vector kernels, if Java was started with the module or {@link #loadModule} finds it. */
  public static Optional<Kernels> vectorKernels() {
    loadModule();
    try {
      return Optional.of(
          Class.forName("volxl.numerics.simd.VectorKernels")
              .asSubclass(Kernels.class)
              .getConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }

  public static void startWarmUp() {
    if (STARTED.compareAndSet(false, true)) {
      Thread thread = new Thread(VectorSupport::warmUp, "volxl-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Waits for the warm-up, and tells whether the vector kernels are now in use. */
  public static boolean awaitWarmUp() throws InterruptedException {
    startWarmUp();
    SETTLED.await();
    return !current.equals(SCALAR);
  }

  private static void warmUp() {
    long start = System.nanoTime();
    Kernels vector = vectorKernels().orElse(SCALAR);
    BlockMatrix matrix =
        new BlockMatrix(SAMPLE_STEPS, row -> 0, row -> row + 1, (row, column) -> 0.1);
    float[] input = matrix.newOutput();
    float[] output = matrix.newOutput();
    float[] terms = new float[4 * SAMPLE_STEPS];
    float[] sums = new float[3 * Kernels.BLOCK];
    float[] paths = new float[4 * Kernels.BLOCK];
    float[] work = new float[Kernels.WORK_ROWS * Kernels.BLOCK];
    float[] totals = new float[Kernels.BLOCK];
    Kernels.Strike strike = Kernels.Strike.of(1, OptionType.CALL);
    List<Consumer<Kernels>> exercises =
        new ArrayList<>(
            List.of(
                kernels -> kernels.multiply(matrix, input, output),
                kernels -> kernels.integrate(terms, output, input, 0, sums),
                kernels -> kernels.settle(sums, 1, 1, paths, 0, Kernels.BLOCK, totals),
                kernels -> kernels.prices(strike, paths, 0, Kernels.BLOCK, work, sums)));
    for (int round = 0;
        !vector.equals(SCALAR)
            && !exercises.isEmpty()
            && System.nanoTime() - start < PATIENCE_NANOS;
        round++) {
      boolean compiled = round >= FEWEST_ROUNDS;
      exercises.removeIf(
          exercise -> leastNanos(exercise, vector) < leastNanos(exercise, SCALAR) && compiled);
      if (compiled) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
    current = exercises.isEmpty() ? vector : SCALAR;
    SETTLED.countDown();
  }

  private static long leastNanos(Consumer<Kernels> exercise, Kernels kernels) {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 50; run++) {
      long start = System.nanoTime();
      exercise.accept(kernels);
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }
}
