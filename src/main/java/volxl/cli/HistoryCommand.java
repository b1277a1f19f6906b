package volxl.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.engine.Engine;
import volxl.functions.HistorySource;
import volxl.market.history.ChainFolder;
import volxl.numerics.VectorSupport;
import volxl.surface.history.FittedDay;
import volxl.surface.history.History;
import volxl.workbook.OutputFile;
import volxl.workbook.template.HistoryBook;
import volxl.workbook.template.LiveBook;

@Command(
    name = "history",
    description = {
      "Fits each day of a folder of chains, or of one table of many days, and writes a workbook of"
          + " vols, skews, swaps and H through time.",
      "A bad day or file is a row with its reason: the workbook is written, and the status is 1."
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class HistoryCommand implements Callable<Integer> {
  private static final int MOST_ERRORS_SHOWN = 10;
  private static final int LATEST_DAYS_SHOWN = 10;
  private static final String ROW = "%-10s %10s %8s %8s %8s %9s %9s %7s %9s%n";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      description = "A folder with a chain for each day, or a file with a column of dates.")
  private String source;

  @Option(
      names = "--options",
      paramLabel = "TEXT",
      description = "The options of VOL_QUOTES, such as 'exercise=american; date_order=dmy'.")
  private String options = "";

  @Option(
      names = "--fit-options",
      paramLabel = "TEXT",
      description = "The options of VOL_FIT, such as 'weekend=0.2; holidays=NYSE'.")
  private String fitOptions = "";

  @Option(
      names = "--out",
      paramLabel = "BOOK.xlsx",
      description = "The workbook to write. By default history.xlsx, or a free name like it.")
  private @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    Path from = HistorySource.path(source).normalize();
    Path book = out != null ? out : freeName();
    checkOutput(from, book);
    VectorSupport.startWarmUp(); // the kernels compile while the first quotes are read
    PrintWriter printed = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    return Progress.during(
        err,
        "looking for the days",
        progress -> {
          History history = fit(from, progress);
          List<String> errors = new ArrayList<>(errorsOf(history));
          if (history.days().isEmpty()) {
            errors.add(0, "no day could be fitted, so no workbook is written");
          } else {
            print(history, printed);
            progress.step("writing " + book);
            LiveBook written = HistoryBook.of(from, options, fitOptions, history);
            written.calculate().errors().stream()
                .limit(1)
                .forEach(error -> errors.add(0, error.toString()));
            written.save(book);
            printed.println("Wrote " + book + ".");
          }
          errors.stream().limit(MOST_ERRORS_SHOWN).forEach(each -> err.println("volxl: " + each));
          if (errors.size() > MOST_ERRORS_SHOWN) {
            err.println("volxl: and " + (errors.size() - MOST_ERRORS_SHOWN) + " more");
          }
          return errors.isEmpty() ? Main.FINE : Main.FAILED;
        });
  }

  private static Path freeName() {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> Path.of(number == 1 ? "history.xlsx" : "history-" + number + ".xlsx"))
        .filter(Files::notExists)
        .findFirst()
        .orElseThrow();
  }

  private static void checkOutput(Path from, Path book) throws IOException {
    if (!book.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
      throw InputException.unreadable("--out", book, "must end in .xlsx");
    }
    if (Files.exists(book) && Files.exists(from)) {
      List<Path> chains =
          Files.isDirectory(from)
              ? ChainFolder.list(from).names().stream().map(from::resolve).toList()
              : List.of(from);
      for (Path chain : chains) {
        if (Files.exists(chain) && Files.isSameFile(book, chain)) {
          throw InputException.unreadable(
              "--out", book, "is a file of the source, which would be lost");
        }
      }
    }
    OutputFile.requireWritable(book);
  }

  private History fit(Path from, Progress progress) {
    try {
      String handle =
          new HistorySource(
                  HistorySource.checked("--options", () -> Options.parse(options)),
                  HistorySource.checked("--fit-options", () -> Options.parse(fitOptions)),
                  (days, of) -> progress.count("fitted " + days + " of " + of + " days"))
              .ofPath(from.toString());
      return (History) Engine.shared().resolve("SOURCE", handle);
    } catch (InputException refusal) {
      throw refusal.about(
          refusal
              .argument()
              .replaceFirst("^source", "SOURCE")
              .replaceFirst("^quote_options", "--options")
              .replaceFirst("^fit_options", "--fit-options"));
    }
  }

  private static List<String> errorsOf(History history) {
    return history.rows().stream()
        .filter(row -> row.day() == null)
        .map(row -> (row.date() == null ? "" : row.date() + ": ") + Text.oneLine(row.error()))
        .toList();
  }

  private static void print(History history, PrintWriter out) {
    List<FittedDay> days = history.days();
    String underlying = history.labels().getOrDefault("underlying", "");
    out.println(
        Text.format(
            "%s%d day(s), %s to %s; %d left out.",
            underlying.isEmpty() ? "" : Text.oneLine(underlying) + ": ",
            days.size(),
            days.get(0).date(),
            days.get(days.size() - 1).date(),
            history.rows().size() - days.size()));
    out.printf(
        ROW,
        "date",
        "spot",
        "atm_30d",
        "atm_3m",
        "atm_1y",
        "skew_30d",
        "swap_30d",
        "h",
        "warnings");
    if (days.size() > LATEST_DAYS_SHOWN) {
      out.println("...");
    }
    for (FittedDay day : days.subList(Math.max(0, days.size() - LATEST_DAYS_SHOWN), days.size())) {
      out.printf(
          ROW,
          day.date(),
          Text.number(day.figure("spot"), 7),
          percent(day, "atm_30d"),
          percent(day, "atm_3m"),
          percent(day, "atm_1y"),
          Text.format("%.3f", day.figure("skew_30d")),
          percent(day, "swap_30d"),
          Double.isNaN(day.figure("h")) ? "-" : Text.format("%.3f", day.figure("h")),
          day.warnings().size());
    }
    history.warnings().forEach(each -> out.println("Warning: " + Text.oneLine(each.message())));
    history.notes().forEach(note -> out.println("Note: " + note));
    out.flush();
  }

  private static String percent(FittedDay day, String figure) {
    return Text.format("%.2f%%", 100 * day.figure(figure));
  }
}
