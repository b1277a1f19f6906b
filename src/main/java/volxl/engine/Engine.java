package volxl.engine;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Footprint;
import volxl.core.InputException;
import volxl.core.LruCache;
import volxl.core.Reportable;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.engine.OnceCache.Sized;

/**
 * Names results by handle, computes each once, and keeps them in memory and in the store. Ticks,
 * and all that is made from them, stay apart in caches of their own and never reach the store.
 */
@API(status = INTERNAL)
public final class Engine {
  private static final long MEGABYTE = 1 << 20;
  private static final long RESULT_BYTES = 96 * MEGABYTE;
  private static final long MEMO_BYTES = 160 * MEGABYTE;
  private static final long LIVE_BYTES = 96 * MEGABYTE;

  /** Room for about 20,000. */
  private static final long RECIPE_BYTES = 16 * MEGABYTE;

  private static final long BYTES_A_RECIPE = 200;

  /** The environment variable that makes a whole process calculate {@link #afresh}. */
  public static final String AFRESH_VARIABLE = "VOLXL_AFRESH";

  private static final ThreadLocal<Engine> SERVING = new ThreadLocal<>();

  private static final class Shared {
    static final Engine ENGINE = fromEnvironment();
  }

  private record Key(Object owner, String handle) {}

  private final SupportLog log;
  private final Store store;
  private final WorkerPool workers;
  private final OnceCache results;
  private final OnceCache memos;
  private final LiveCaches live;
  private final LruCache<String, Runnable> recipes;

  /** In an engine that calculates afresh, the one that reads the handles made elsewhere. */
  private final @Nullable Engine trusting;

  /** Keeps this engine's results apart from the others' in the cache whose budget they share. */
  private final Object owner = new Object();

  /** The handles whose entries contradict a fresh result, and so must not answer for it. */
  private final Set<String> disputed = ConcurrentHashMap.newKeySet();

  public Engine(Path home, int threads, long storeLimitBytes) {
    this(
        home,
        threads,
        storeLimitBytes,
        withinHeap(RESULT_BYTES),
        withinHeap(MEMO_BYTES),
        withinHeap(LIVE_BYTES));
  }

  Engine(
      Path home,
      int threads,
      long storeLimitBytes,
      long resultBytes,
      long memoBytes,
      long liveBytes) {
    log = new SupportLog(home);
    store = new Store(home, storeLimitBytes, log);
    workers = new WorkerPool(threads);
    results = new OnceCache(resultBytes);
    memos = new OnceCache(memoBytes);
    live = new LiveCaches(liveBytes);
    recipes = new LruCache<>(RECIPE_BYTES, recipe -> BYTES_A_RECIPE);
    trusting = null;
  }

  private Engine(Engine trusting) {
    log = trusting.log;
    store = trusting.store;
    workers = trusting.workers;
    results = trusting.results;
    memos = trusting.memos; // they never come from the store
    live = trusting.live;
    recipes = trusting.recipes;
    this.trusting = trusting;
  }

  /** The engine behind the worksheet functions, set up from the environment. */
  public static Engine shared() {
    Engine serving = SERVING.get();
    return serving == null ? Shared.ENGINE : serving;
  }

  private static Engine fromEnvironment() {
    Engine engine =
        new Engine(
            Home.folder(),
            setting("VOLXL_THREADS", Runtime.getRuntime().availableProcessors(), 1024),
            setting("VOLXL_STORE_MB", 512, 1 << 20) * MEGABYTE);
    return System.getenv(AFRESH_VARIABLE) == null ? engine : engine.afresh();
  }

  /**
   * An engine that computes each result itself, whatever the store holds. A handle that it did not
   * make still resolves from the store. It adds to the store, and replaces no sound entry.
   */
  public Engine afresh() {
    return new Engine(this);
  }

  /** Runs work for which this engine is the {@link #shared} one. Other threads keep theirs. */
  public <T> T serve(Supplier<T> work) {
    Engine earlier = SERVING.get();
    SERVING.set(this);
    try {
      return work.get();
    } finally {
      SERVING.set(earlier);
    }
  }

  /** The store's file for a handle, if it holds another result than was calculated afresh. */
  public Optional<Path> disputedEntry(String handle) {
    return disputed.contains(handle) ? Optional.of(store.fileOf(handle)) : Optional.empty();
  }

  /** A setting that cannot be used falls back: none of them changes a result. */
  private static int setting(String variable, int fallback, int highest) {
    double value = Text.decimal(System.getenv().getOrDefault(variable, "")).orElse(0);
    return value >= 1 ? (int) Math.min(value, highest) : fallback;
  }

  private static long withinHeap(long bytes) {
    return Math.min(bytes, Runtime.getRuntime().maxMemory() / 4);
  }

  public WorkerPool workers() {
    return workers;
  }

  public Store store() {
    return store;
  }

  public SupportLog log() {
    return log;
  }

  /**
   * The handle of a result, which is computed unless memory or the store has it. It carries the
   * {@link #warnings} of every handle among its inputs. If any is live, or the calling cell has
   * read a live one, it is live too.
   *
   * @param kind the handle's first part, in lower case
   * @param algorithm raised whenever the same inputs would give another result, so that what an
   *     older algorithm stored answers only to its old handle
   * @param inputs all that the result depends on: numbers, text, bytes, dates, enums, tables, other
   *     handles, and optionals, lists and records of these
   */
  public String handleOf(
      String kind, int algorithm, List<?> inputs, Supplier<? extends Reportable> compute) {
    return handleOf(kind, algorithm, inputs, List.of(), compute);
  }

  /** The same, and the handle also carries these warnings, which its inputs must determine. */
  public String handleOf(
      String kind,
      int algorithm,
      List<?> inputs,
      List<Warning> carried,
      Supplier<? extends Reportable> compute) {
    Set<String> sources = new LinkedHashSet<>();
    String handle = kind + ":" + ContentHash.of(List.of(kind, algorithm, inputs), sources::add);
    Supplier<Result> fresh =
        () -> new Result(compute.get(), Warning.merged(carried, warningsOf(sources)));
    Set<String> lineage = lineageOf(sources);
    if (!lineage.isEmpty()) {
      return keepLive(Handle.LIVE + "-" + handle, lineage, fresh);
    }
    Result result =
        (Result)
            results.get(
                key(handle),
                () ->
                    sized(
                        trusting == null
                            ? load(handle).orElseGet(() -> save(handle, fresh.get()))
                            : reconcile(handle, fresh.get())));
    if (result.carried() == null && !sources.isEmpty()) {
      Result completed = new Result(result.value(), warningsOf(sources));
      results.replace(key(handle), sized(save(handle, completed)));
    }
    return handle;
  }

  /**
   * The live handle of a tick, which supersedes the earlier ones on its source.
   *
   * @param source the handle of what ticks
   * @param inputs as for {@link #handleOf}, beside the source
   */
  public String tickOf(
      String source, int algorithm, List<?> inputs, Supplier<? extends Reportable> compute) {
    String handle = Handle.LIVE + ":" + ContentHash.of(List.of(source, algorithm, inputs));
    Set<String> sources = Set.of(source);
    Set<String> lineage = lineageOf(sources);
    if (lineage.isEmpty()) {
      lineage = sources;
    }
    keepLive(handle, lineage, () -> new Result(compute.get(), warningsOf(sources)));
    if (!Handle.isLive(source)) {
      live.ticked(source, key(handle)); // after a tick that is refused, the last good one stands
    }
    return handle;
  }

  private Set<String> lineageOf(Set<String> sources) {
    Provenance read = Provenance.ofCell();
    read.track(() -> sources.stream().filter(Handle::isLive).map(this::find).toList());
    return read.lineage();
  }

  private String keepLive(String handle, Set<String> lineage, Supplier<Result> fresh) {
    live.make(key(handle), lineage, fresh);
    return handle;
  }

  /** Text that only looks like a handle, such as a name in a table, has none. */
  private List<Warning> warningsOf(Set<String> sources) {
    return union(sources.stream().flatMap(source -> find(source).stream()));
  }

  private static List<Warning> union(Stream<Result> results) {
    return Warning.merged(
        List.of(), results.flatMap(result -> result.warnings().stream()).toList());
  }

  public boolean isStored(String handle) {
    return Files.exists(store.fileOf(handle));
  }

  /**
   * Keeps a way to make a handle that has no cell of its own, for when memory and the store have
   * both dropped it. It must hold little, and must not resolve that handle.
   */
  public void keepRecipe(String handle, Runnable make) {
    recipes.replace(handle, make);
  }

  /** The result that a handle names; a refusal is put down to the given argument. */
  public Reportable resolve(String argument, String handle) {
    return named(argument, handle).value();
  }

  /** The warnings of these handles and of all that they were made from, each once. */
  public List<Warning> warnings(String argument, List<String> handles) {
    return union(handles.stream().map(handle -> named(argument, handle)));
  }

  private Result named(String argument, String handle) {
    return find(handle).orElseThrow(() -> refusal(argument, handle));
  }

  private static InputException refusal(String argument, String handle) {
    if (Handle.isHandle(handle) && Handle.isLive(handle)) {
      return InputException.notFound(
          argument,
          handle,
          "this live handle has expired: ticks are kept in memory only, until later ones need the"
              + " room; recalculate the VOL_LIVE cell, and refer to it and not to a pasted copy");
    }
    return Handle.isHandle(handle)
        ? InputException.notFound(
            argument,
            handle,
            "unknown handle: the store has no sound entry for it;"
                + " recalculate the cell that made it")
        : InputException.unreadable(
            argument, handle, "is not a handle, such as essvi:3f9a61c07be24d58");
  }

  private Optional<Result> find(String handle) {
    if (Handle.isLive(handle)) {
      return live.find(key(handle))
          .or(() -> trusting == null ? Optional.empty() : trusting.find(handle));
    }
    if (results.find(key(handle)) instanceof Result result) {
      return Optional.of(result);
    }
    if (!Handle.isHandle(handle) || disputed.contains(handle)) {
      return Optional.empty();
    }
    if (trusting != null) {
      return trusting.find(handle);
    }
    Optional<Result> loaded = load(handle);
    loaded.ifPresent(result -> results.put(key(handle), sized(result)));
    return loaded.or(() -> remade(handle));
  }

  private Optional<Result> remade(String handle) {
    Runnable recipe = recipes.find(handle);
    if (recipe == null) {
      return Optional.empty();
    }
    Supplier<Optional<Result>> make =
        () -> {
          recipe.run();
          return Optional.ofNullable((Result) results.find(key(handle)));
        };
    return serve(() -> new Provenance().track(make)); // it is not made from the cell's ticks
  }

  private Key key(String handle) {
    return new Key(owner, handle);
  }

  private static Sized sized(Result result) {
    return new Sized(result, Footprint.of(result));
  }

  /**
   * A value that is costly to compute and not worth storing, such as a simulation.
   *
   * @param key a record that determines the value; its class keeps it apart from other uses. The
   *     memory that it holds is measured, and counts
   * @param bytes the most memory that the value may come to hold, apart from its key
   */
  public <T> T memo(Record key, Class<T> type, Supplier<T> compute, ToLongFunction<T> bytes) {
    Set<String> lineage = Provenance.ofCell().lineage();
    Supplier<Sized> sized =
        () -> {
          T value = compute.get();
          return new Sized(value, bytes.applyAsLong(value), lineage);
        };
    return type.cast(lineage.isEmpty() ? memos.get(key, sized) : live.memo(key, sized));
  }

  private Optional<Result> load(String handle) {
    try {
      return store.read(handle).map(json -> StoreFormat.read(handle, json));
    } catch (IOException | RuntimeException e) {
      log.write("the store's entry for " + handle + " is damaged: " + e);
      return Optional.empty();
    }
  }

  private Result reconcile(String handle, Result fresh) {
    Result stored = load(handle).orElse(null);
    if (stored == null) {
      return save(handle, fresh);
    }
    if (!StoreFormat.write(handle, fresh.value())
        .equals(StoreFormat.write(handle, stored.value()))) {
      disputed.add(handle);
    }
    return fresh;
  }

  private Result save(String handle, Result result) {
    store.write(handle, StoreFormat.write(handle, result));
    return result;
  }
}
