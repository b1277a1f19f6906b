package volxl.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Text;
import volxl.engine.Engine;
import volxl.functions.ChainSource;
import volxl.market.Dates;
import volxl.market.OptionChain;
import volxl.market.TermTable;
import volxl.market.UntidySample;
import volxl.market.reader.ChainReader;
import volxl.market.table.TableFile;
import volxl.market.table.TableSource;
import volxl.numerics.VectorSupport;
import volxl.portable.Marks;
import volxl.portable.MarksFile;
import volxl.surface.fit.Event;
import volxl.surface.fit.FitSettings;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.time.Stamp;
import volxl.workbook.OutputFile;
import volxl.workbook.Recalculation;
import volxl.workbook.template.DeskBook;
import volxl.workbook.template.LiveBook;
import volxl.workbook.template.MarketInput;

@Command(
    name = "calibrate",
    description = {
      "Fits the spline and another model to an option chain, and writes the desk workbook.",
      "The workbook has live formulas and their saved values. A summary is printed."
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class CalibrateCommand implements Callable<Integer> {
  private static final int MOST_ERRORS_SHOWN = 5;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "QUOTES",
      description = "A chain, as text or an Excel file. By default, a synthetic sample.")
  private @Nullable String quotes;

  @Option(
      names = "--date",
      paramLabel = "D",
      description =
          "The day of the quotes, such as 2023-02-15, if the file does not tell. During trading"
              + " give the time too: '2023-02-15 11:20'.")
  private @Nullable String date;

  @Option(
      names = "--model",
      paramLabel = "M",
      description =
          "The model to show beside the spline: essvi (default), " + SurfaceModel.OTHERS + ".")
  private String model = "essvi";

  @Option(names = "--weights", paramLabel = "W", description = "vega (default), equal or spread.")
  private String weights = "vega";

  @Option(
      names = "--options",
      paramLabel = "TEXT",
      description = "The options of VOL_QUOTES, such as 'spot=5000; date_order=dmy'.")
  private String options = "";

  @Option(
      names = "--fit-options",
      paramLabel = "TEXT",
      description = "The options of VOL_FIT, such as 'weekend=0.2; holidays=NYSE'.")
  private String fitOptions = "";

  @Option(
      names = "--events",
      paramLabel = "DATES",
      split = "[,;]",
      splitSynopsisLabel = ",",
      description =
          "Dates with a move of their own, such as earnings. A date may have its move; otherwise"
              + " the quotes imply it: '2026-01-28, 2026-04-29=0.06'.")
  private List<String> events = new ArrayList<>();

  @Mixin private CarryFlags carry;

  @Option(
      names = "--out",
      paramLabel = "BOOK.xlsx",
      description = "The workbook to write. By default desk.xlsx, or a free name like it.")
  private @Nullable Path out;

  @Option(
      names = "--marks",
      paramLabel = "FILE",
      description = "Also save the spline as a marks file, for VOL_LOAD.")
  private @Nullable Path marks;

  @Option(names = "--force", description = "Replace a marks file of that name.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    Path book = out != null ? out : freeName();
    checkOutput(book);
    checkMarks(book);
    VectorSupport.startWarmUp(); // the kernels compile while the quotes are read
    PrintWriter err = spec.commandLine().getErr();
    return Progress.during(
        err,
        "reading the quotes",
        progress -> {
          MarketInput market = market();
          progress.step("fitting");
          LiveBook desk =
              DeskBook.of(market, spec.commandLine().getParseResult().hasMatchedOption("--model"));
          Recalculation result = desk.calculate();
          CalibrationSummary summary = CalibrationSummary.of(desk, market, result);
          PrintWriter printed = spec.commandLine().getOut();
          summary.print(quotes == null ? "the synthetic sample" : quotes, printed);
          printed.flush();
          progress.step("writing " + book);
          desk.save(book);
          summary.printWritten(book, printed);
          saveMarks(desk, printed);
          Set<String> causes = new HashSet<>();
          result.errors().stream()
              .filter(error -> causes.add(error.detail()))
              .limit(MOST_ERRORS_SHOWN)
              .forEach(error -> err.println("volxl: " + error));
          return result.errors().isEmpty() ? Main.FINE : Main.FAILED;
        });
  }

  private static Path freeName() {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> Path.of(number == 1 ? "desk.xlsx" : "desk-" + number + ".xlsx"))
        .filter(Files::notExists)
        .findFirst()
        .orElse(Path.of("desk.xlsx"));
  }

  private void checkOutput(Path book) throws IOException {
    if (!book.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
      throw InputException.unreadable("--out", book, "must end in .xlsx");
    }
    requireNotTheQuotes("--out", book);
    OutputFile.requireWritable(book);
  }

  private void checkMarks(Path book) throws IOException {
    if (marks == null) {
      return;
    }
    requireNotTheQuotes("--marks", marks);
    if (isSame(marks, book)) {
      throw InputException.unreadable("--marks", marks, "is the workbook too; give another name");
    }
    ExportCommand.requireFree(marks, force);
  }

  private void requireNotTheQuotes(String option, Path file) throws IOException {
    if (quotes != null && Files.exists(file) && isSame(file, Path.of(quotes))) {
      throw InputException.unreadable(option, file, "is the file of quotes, which would be lost");
    }
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    return (Files.exists(one) && Files.exists(other))
        ? Files.isSameFile(one, other)
        : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  private void saveMarks(LiveBook desk, PrintWriter printed) throws IOException {
    if (marks != null) {
      Marks fitted = Marks.of("--marks", desk.text("Marks").orElseThrow());
      ExportCommand.write(marks, force, MarksFile.write("--marks", fitted));
      printed.println("The marks are saved in " + marks + ", for VOL_LOAD.");
    }
  }

  private MarketInput market() {
    SurfaceModel chosen = Text.choice("--model", model, SurfaceModel.class);
    Weights weighting = Text.choice("--weights", weights, Weights.class);
    Options settings = Options.parse(carry.withExercise(options)).only(ChainReader.OPTIONS);
    Dates.Order order = settings.choice("date_order", Dates.Order.AUTO);
    Stamp stamp = date == null ? null : Dates.stamp("--date", date, order);
    List<Event> dated = quotes == null && events.isEmpty() ? MarketInput.SAMPLE_EVENTS : events();
    Options fitting = fitOptions(dated);
    TableSource given =
        quotes == null
            ? TableSource.of(new TableFile(UntidySample.table(), List.of()))
            : TableSource.open("QUOTES", quotes, settings.text("sheet"));
    TableFile file = given.cells();
    Table dividends = carry.dividends();
    Table rates = carry.rates();
    Table cells;
    OptionChain chain;
    try {
      cells = ChainReader.cells(file.table(), settings);
      // As the workbook will see it, so that its call finds the chain already read.
      TableSource source =
          isPasted(cells) ? TableSource.of(new TableFile(cells, file.notes())) : given;
      String handle = new ChainSource(source, stamp, settings, dividends, rates).read();
      chain = (OptionChain) Engine.shared().resolve("QUOTES", handle);
      EarlyFits.start(handle, weighting, fitOptions);
    } catch (InputException refusal) {
      throw refusal.about(
          refusal
              .argument()
              .replaceFirst("^valuation_date$", "--date")
              .replaceFirst("^(dividends|rates)", "--$1"));
    }
    String path = "";
    if (quotes != null && !isPasted(cells)) {
      path = Path.of(quotes).toAbsolutePath().normalize().toString();
      cells =
          Table.withHeaders(
                  "The chain is too large to paste: it is read from the file named on the Desk sheet.")
              .build();
    }
    LocalDate day = stamp == null ? null : stamp.date();
    Stamp moment = stamp == null || stamp.time() == null ? null : stamp;
    return new MarketInput(
        cells,
        path,
        day,
        CarryFlags.withoutExercise(options),
        chosen,
        weighting,
        chain,
        moment,
        fitting,
        dated,
        TermTable.dividends(dividends),
        TermTable.rates(rates));
  }

  private static boolean isPasted(Table cells) {
    return (long) cells.rows() * cells.columns() <= MarketInput.MOST_PASTED_CELLS;
  }

  private List<Event> events() {
    List<@Nullable Object[]> rows = new ArrayList<>();
    rows.add(
        new Object[] {"date"}); // so that a first item with no digits is not taken for a header
    events.forEach(event -> rows.add(event.strip().split("=", 2)));
    try {
      return Event.read(Table.of(rows));
    } catch (InputException refusal) {
      throw refusal.about("--events");
    }
  }

  /** Checked here, so that a mistake is told before the quotes are read. */
  private Options fitOptions(List<Event> dated) {
    try {
      Options read = Options.parse(fitOptions);
      if (read.text("weights").isPresent()) {
        throw InputException.unreadable("options", "weights", "is given by --weights");
      }
      FitSettings.parse(read, dated);
      return read;
    } catch (InputException refusal) {
      throw refusal.about(
          refusal
              .argument()
              .replaceFirst("^options", "--fit-options")
              .replaceFirst("^events", "--events"));
    }
  }
}
