package volxl.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.Timer;
import java.util.TimerTask;
import volxl.engine.Engine;

/** Says on standard error that long work is going on, until closed. Short work is silent. */
final class Progress implements AutoCloseable {
  private static final Duration QUIET = Duration.ofSeconds(2);
  private static final Timer TIMER = new Timer("volxl-progress", true);

  private final PrintWriter err;
  private final long start = System.nanoTime();
  private final TimerTask report;
  private String step;
  private boolean counted;
  private boolean closed;

  Progress(PrintWriter err, String step, Duration quiet) {
    this.err = err;
    this.step = step;
    report =
        new TimerTask() {
          @Override
          public void run() {
            report();
          }
        };
    TIMER.schedule(report, quiet.toMillis(), 2 * quiet.toMillis());
  }

  /** Runs work under a description such as "fitting the surface", which the work may change. */
  static <T, E extends Exception> T during(PrintWriter err, String step, Work<T, E> work) throws E {
    try (Progress progress = new Progress(err, step, QUIET)) {
      return work.run(progress);
    }
  }

  @FunctionalInterface
  interface Work<T, E extends Exception> {
    T run(Progress progress) throws E;
  }

  synchronized void step(String description) {
    step = description;
    counted = false;
  }

  /** A step whose description says how far it is, so that no share of a pass is added. */
  synchronized void count(String description) {
    step = description;
    counted = true;
  }

  private synchronized void report() {
    if (!closed) {
      OptionalDouble done = counted ? OptionalDouble.empty() : Engine.shared().workers().progress();
      String share =
          done.isPresent() ? ", " + (int) (100 * done.getAsDouble()) + "% of this pass" : "";
      err.println(
          step + ": " + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s" + share);
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    report.cancel();
  }
}
