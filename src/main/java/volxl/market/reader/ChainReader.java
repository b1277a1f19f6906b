package volxl.market.reader;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Table;
import volxl.market.OptionChain;
import volxl.market.carry.Schedules;
import volxl.market.clean.ChainCleaner;
import volxl.market.raw.Findings;
import volxl.market.raw.RawChain;
import volxl.market.raw.ReaderOptions;
import volxl.market.table.Numbers;
import volxl.market.table.TableFile;
import volxl.time.Stamp;

/** Reads an option chain from a table in any supported layout. */
@API(status = STABLE)
public final class ChainReader {
  /** Raised whenever the same table, or the same file, would give another chain. */
  public static final int ALGORITHM = 3;

  /** The keys that the options of a reading may have, as for VOL_QUOTES. */
  public static final List<String> OPTIONS = ReaderOptions.KEYS;

  private static final String FIVE_COLUMNS = "strike, call bid, call ask, put bid, put ask";

  private final Table table;
  private final Findings findings = new Findings();
  private final ReaderOptions options;

  private ChainReader(Table table, Options options) {
    this.table = table;
    this.options = new ReaderOptions(options);
  }

  /**
   * A source's cells as the reader sees them: split, with numbers as numbers, and no empty edge.
   */
  public static Table cells(Table source, Options options) {
    return Numbers.convert(
            Findings.SOURCE,
            TableFile.splitIfPasted(Findings.SOURCE, source),
            options.choice("decimal", Numbers.Mark.AUTO))
        .trimmed();
  }

  /**
   * Reads and cleans a chain.
   *
   * @param valuationDate the day of the quotes, which many tables give themselves
   * @throws InputException if the table is ambiguous, or has no usable quote
   */
  public static OptionChain read(
      TableFile source, @Nullable LocalDate valuationDate, Options options) {
    return readAt(source, valuationDate == null ? null : Stamp.of(valuationDate), options);
  }

  /**
   * Reads and cleans a chain that may have been quoted during the day.
   *
   * @param quotedAt the moment of the quotes, which many tables give themselves
   * @throws InputException if the table is ambiguous, or has no usable quote
   */
  public static OptionChain readAt(TableFile source, @Nullable Stamp quotedAt, Options options) {
    Table none = Table.of(List.of());
    return readAt(source, quotedAt, options, none, none);
  }

  /**
   * Reads and cleans the chain of a stock. With the option exercise=american, early exercise is
   * taken out of the prices, so that the chain has European vols and true forwards.
   *
   * @param dividends rows of an ex-date and a cash amount for one share; it may have none
   * @param rates rows of an expiry and a continuous zero rate, as a decimal; it may have none
   * @throws InputException if a table is ambiguous, or the source has no usable quote
   */
  public static OptionChain readAt(
      TableFile source, @Nullable Stamp quotedAt, Options options, Table dividends, Table rates) {
    Schedules schedules = new Schedules(dividends, rates, new ReaderOptions(options));
    ChainReader reader = new ChainReader(cells(source.table(), options), options);
    source.notes().forEach(reader.findings::note);
    RawChain raw = reader.raw(quotedAt != null);
    return new ChainCleaner(raw, reader.options, reader.findings).clean(quotedAt, schedules);
  }

  private RawChain raw(boolean dateGiven) {
    if (table.rows() == 0) {
      throw findings.refusal("is empty");
    }
    Optional<Layout> layout = Layout.find(table, options, findings).or(this::bareColumns);
    if (layout.isPresent()) {
      return new RowReader(table, layout.get(), options, findings).read(dateGiven);
    }
    Grid grid = Grid.find(table).orElseThrow(() -> findings.refusal(Layout.shortfall(table)));
    return new GridReader(grid, options, findings).read(dateGiven);
  }

  /**
   * Five columns of numbers and no header, as in Cboe's worked example; prices must bear it out.
   */
  private Optional<Layout> bareColumns() {
    if (table.columns() != 5
        || !IntStream.range(0, 5).allMatch(column -> table.get(0, column) instanceof Double)) {
      return Optional.empty();
    }
    findings.note("No header: took the columns as " + FIVE_COLUMNS + ".");
    return Layout.find(
        table, new ReaderOptions(Options.parse("columns=" + FIVE_COLUMNS)), findings);
  }
}
