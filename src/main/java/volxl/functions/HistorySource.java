package volxl.functions;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.engine.Engine;
import volxl.market.Dates;
import volxl.market.history.ChainFolder;
import volxl.market.history.DaySplit;
import volxl.market.history.DaySplit.Part;
import volxl.market.history.NameDates;
import volxl.market.raw.ReaderOptions;
import volxl.market.table.TableRows;
import volxl.market.table.TableSource;
import volxl.surface.fit.FitSettings;
import volxl.surface.history.DayRow;
import volxl.surface.history.FittedDay;
import volxl.surface.history.History;

/** One calculation of a history. A command and a sheet that give the same get the same handle. */
@API(status = INTERNAL)
public final class HistorySource {
  private static final String SOURCE = "source";

  /** Hears of the days that are found and finished, on any thread. */
  @API(status = INTERNAL)
  @FunctionalInterface
  public interface Listener {
    /** A file that is not yet opened counts as one day. */
    void finished(int days, int of);
  }

  /**
   * A file or a range, which holds no cells until it is opened.
   *
   * @param name its path within the folder; empty if it is the whole source
   * @param named the day in the file's name
   */
  private record Origin(String name, Optional<LocalDate> named, Supplier<TableRows> rows) {
    List<Part> parts(Options options) {
      return DaySplit.of(rows.get(), options, !name.isEmpty());
    }

    /** A file of many days is not of the day in its name. */
    Optional<LocalDate> dayOf(List<Part> parts) {
      return named.filter(day -> parts.size() == 1);
    }
  }

  /** A row, and what determines it. A day's handle would bring all its warnings with it. */
  private record Outcome(DayRow row, String key) {}

  private final Engine engine = Engine.shared();
  private final Options options;
  private final Dates.Order order;
  private final DayFitter fitter;
  private final Listener listener;
  private final AtomicInteger finished = new AtomicInteger();
  private final AtomicInteger expected = new AtomicInteger();

  /** Refuses options that no day could take, under the names quote_options and fit_options. */
  public HistorySource(Options quoteOptions, Options fitOptions, Listener listener) {
    options = quoteOptions;
    order = checked("quote_options", () -> new ReaderOptions(quoteOptions).dateOrder());
    fitter =
        new DayFitter(
            quoteOptions, checked("fit_options", () -> FitSettings.parse(fitOptions, List.of())));
    this.listener = listener;
  }

  /** Puts a refusal of options down to this argument. */
  public static <T> T checked(String argument, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException refusal) {
      throw refusal.about(refusal.argument().replaceFirst("^options", argument));
    }
  }

  /** The handle of a folder's history, or a file's. */
  public String ofPath(String written) {
    Path path = path(written);
    if (Files.isRegularFile(path)) {
      String name = path.getFileName().toString();
      return ofOne(file("", path, new NameDates(List.of(name), order).of(name)));
    }
    if (!Files.isDirectory(path)) {
      throw InputException.notFound(SOURCE, written, "no such folder or file");
    }
    ChainFolder folder = ChainFolder.list(path);
    NameDates dates = new NameDates(folder.names(), order);
    expected.set(folder.names().size());
    List<List<Outcome>> files =
        inParallel(
            folder.names().size(),
            index -> {
              String name = folder.names().get(index);
              return ofFile(file(name, path.resolve(name), dates.of(name)));
            });
    List<String> notes =
        folder.passedOver().isEmpty()
            ? List.of()
            : List.of(
                "Sub-folders that are not named as a year, a month or a day are not read: "
                    + Text.oneLine(Text.some(folder.passedOver()))
                    + ".");
    return handle(files.stream().flatMap(List::stream).toList(), notes);
  }

  /** The absolute path that a user wrote, whether or not anything is there. */
  public static Path path(String written) {
    String bare = written.strip().replaceAll("^\"(.*)\"$", "$1"); // Windows quotes a copied path
    try {
      if (!bare.isEmpty()) {
        return Path.of(bare).toAbsolutePath();
      }
    } catch (InvalidPathException e) {
      // Refused below.
    }
    throw InputException.notFound(SOURCE, written, "is not the path of a folder or a file");
  }

  private Origin file(String name, Path file, Optional<LocalDate> named) {
    Optional<String> sheet = options.text("sheet");
    return new Origin(name, named, () -> TableRows.open(SOURCE, file, sheet));
  }

  /** The handle of a range's history. */
  String ofRange(TableSource range) {
    // The days' recipes outlive the call, and must not keep each version of a large range.
    SoftReference<TableSource> held = new SoftReference<>(range);
    try {
      return ofOne(new Origin("", Optional.empty(), () -> rowsOf(held.get())));
    } finally {
      Reference.reachabilityFence(range);
    }
  }

  private static TableRows rowsOf(@Nullable TableSource range) {
    if (range == null) {
      throw InputException.notFound(SOURCE, null, "is no longer in memory");
    }
    return TableRows.of(SOURCE, range);
  }

  private String ofOne(Origin origin) {
    expected.set(1);
    return handle(days(origin, origin.parts(options)), List.of());
  }

  private List<Outcome> ofFile(Origin origin) {
    List<Part> parts;
    try {
      parts = origin.parts(options);
    } catch (RuntimeException failure) {
      Outcome outcome = failed(origin, origin.named.orElse(null), failure, "");
      report(1);
      return List.of(outcome);
    }
    return days(origin, parts);
  }

  private List<Outcome> days(Origin origin, List<Part> parts) {
    if (expected.addAndGet(parts.size() - 1) > DaySplit.MAX_DAYS) {
      throw DaySplit.tooManyDays();
    }
    report(0);
    return inParallel(
        parts.size(),
        index -> {
          Outcome outcome = day(origin, parts, index);
          report(1);
          return outcome;
        });
  }

  private synchronized void report(int further) {
    listener.finished(finished.addAndGet(further), expected.get());
  }

  private Outcome day(Origin origin, List<Part> parts, int index) {
    Part part = parts.get(index);
    Optional<LocalDate> named = origin.dayOf(parts);
    TableSource chain = null;
    try {
      chain = part.chain().get();
      String handle = fitter.day(chain, part.order(), named);
      FittedDay day = (FittedDay) engine.resolve(SOURCE, handle);
      if (!engine.isStored(day.surface())) {
        fitter.surface(chain, part.order(), named);
      }
      engine.keepRecipe(day.surface(), recipe(fitter, origin, index));
      return new Outcome(DayRow.of(origin.name, day), "fitted " + handle);
    } catch (RuntimeException failure) {
      String contents =
          chain == null
              ? ""
              : Integer.toString(Arrays.deepHashCode(new Object[] {chain.contents()}));
      return failed(origin, named.orElse(part.date()), failure, contents);
    }
  }

  /** Fits a day's surface again. If its quotes have changed since, the old handle stays unknown. */
  private static Runnable recipe(DayFitter fitter, Origin origin, int index) {
    return () -> {
      try {
        List<Part> parts = origin.parts(fitter.quoteOptions());
        if (index < parts.size()) {
          Part part = parts.get(index);
          fitter.surface(part.chain().get(), part.order(), origin.dayOf(parts));
        }
      } catch (InputException gone) {
        // The engine refuses the handle, and says to recalculate.
      }
    };
  }

  private Outcome failed(
      Origin origin, @Nullable LocalDate date, RuntimeException failure, String contents) {
    if (failure instanceof CancellationException) {
      throw failure;
    }
    String reason;
    if (failure instanceof InputException refusal) {
      reason =
          refusal.argument().equals(SOURCE)
              ? refusal.reason()
              : String.valueOf(refusal.getMessage());
    } else {
      engine.log().write("a day of VOL_HISTORY failed", failure);
      reason = "a fault in VolXL (" + failure + "); see " + engine.log().file();
    }
    return new Outcome(DayRow.failed(origin.name, date, reason), date + reason + contents);
  }

  /** The helpers' threads make their handles through the caller's engine. */
  private <T> List<T> inParallel(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    engine.workers().forEach(count, at -> results.set(at, engine.serve(() -> task.apply(at))));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  private String handle(List<Outcome> outcomes, List<String> notes) {
    List<List<String>> keys =
        outcomes.stream().map(each -> List.of("in " + each.row.file(), each.key)).toList();
    List<DayRow> rows = outcomes.stream().map(Outcome::row).toList();
    return engine.handleOf(
        "history",
        History.ALGORITHM,
        List.of(keys, notes, options),
        () -> History.of(rows, notes, rows.size() > 1 ? fixedLevels() : List.of()));
  }

  private List<Warning> fixedLevels() {
    return Stream.of("spot", "forward")
        .filter(key -> options.text(key).isPresent())
        .map(
            key ->
                new Warning(
                    Warning.Kind.CONTRADICTION,
                    "The quote option "
                        + key
                        + " gives every day the same level. Remove it, or put it in a column."))
        .toList();
  }
}
