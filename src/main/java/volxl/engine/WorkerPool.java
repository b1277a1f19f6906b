package volxl.engine;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Require;
import volxl.core.Workers;

/**
 * Parallel loops in which the caller does the work and idle helpers join in. A caller never waits
 * for a helper to come free, so a long loop cannot starve a short one and nested loops cannot
 * deadlock. Helpers are daemons that end when idle: they never keep the host from closing.
 */
@API(status = STABLE)
public final class WorkerPool implements Workers {
  private static final long IDLE_SECONDS = 5;

  /**
   * A sleeping thread takes about this long to wake, so a shorter wait is better spent spinning.
   */
  private static final long SPIN_NANOS = 200_000;

  private final int threads;
  private final ThreadPoolExecutor helpers;
  private final ConcurrentLinkedQueue<Loop> running = new ConcurrentLinkedQueue<>();

  /**
   * The count includes the calling thread, so 1 runs every loop serially.
   *
   * @throws volxl.core.InputException if it is not positive
   */
  public WorkerPool(int threads) {
    this.threads = (int) Require.whole("threads", threads, 1, Integer.MAX_VALUE);
    int size = Math.max(1, threads - 1);
    helpers =
        new ThreadPoolExecutor(
            size,
            size,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            WorkerPool::daemon);
    helpers.allowCoreThreadTimeOut(true);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "volxl-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** The most that work on one loop, the calling thread included. */
  public int threads() {
    return threads;
  }

  /** The finished share of the oldest running loop, if one is running. */
  public OptionalDouble progress() {
    Loop oldest = running.peek();
    return oldest == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(1 - (double) oldest.unfinished.get() / oldest.count);
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    if (count <= 1) {
      SERIAL.forEach(count, task);
      return;
    }
    Loop loop = new Loop(count, task);
    int invited = Math.min(threads, count) - 1;
    running.add(loop);
    try {
      for (int helper = 0; helper < invited; helper++) {
        helpers.execute(loop);
      }
      loop.run();
      loop.await();
    } finally {
      running.remove(loop);
      for (int helper = 0; helper < invited; helper++) {
        helpers.remove(loop); // an invitation left in the queue would keep the task's memory
      }
    }
  }

  private static final class Loop implements Runnable {
    private final int count;
    private final IntConsumer task;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Loop(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      this.unfinished = new AtomicInteger(count);
    }

    @Override
    public void run() {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            Workers.stopIfInterrupted(caller);
            task.accept(index);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
        if (unfinished.decrementAndGet() == 0 && !caller.equals(Thread.currentThread())) {
          LockSupport.unpark(caller);
        }
      }
    }

    /**
     * Waits for the tasks that helpers have in hand, even when interrupted: they use our arrays.
     */
    void await() {
      long start = System.nanoTime();
      while (unfinished.get() > 0) {
        if (System.nanoTime() - start < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
      Throwable thrown = failure.get();
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
    }
  }
}
