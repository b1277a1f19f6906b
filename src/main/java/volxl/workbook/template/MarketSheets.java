package volxl.workbook.template;

import static volxl.workbook.template.Format.DATE;
import static volxl.workbook.template.Format.DATE_AND_TIME;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.LEVEL;
import static volxl.workbook.template.Format.SHARE;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import volxl.american.Exercise;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Text;
import volxl.market.UntidySample;
import volxl.surface.fit.Event;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.time.Stamp;
import volxl.workbook.template.Styles.Role;

/** What every workbook with a chain has: the quotes, and the inputs that take them to a surface. */
final class MarketSheets {
  /** The condition that the chain is still the sample, and none of the user's. */
  static final String ON_THE_SAMPLE =
      "AND(Quotes_file=\"\",Quotes!A1=\"" + UntidySample.TITLE + "\")";

  private static final int FRONT_LAST_COLUMN = 12;
  private static final List<String> SPLINE_OPTIONS = List.of("smoothness", "weekend", "holidays");
  private static final int SPARE_EVENTS = 24;
  private static final int FEWEST_ROWS = 10_000;
  private static final int FEWEST_COLUMNS = 32;
  private static final int LONGEST_CELL_TEXT = 32_767;

  private MarketSheets() {}

  /** The first sheet, down to the figures of the handle named Surface; and the Notes sheet. */
  static Page front(LiveBook book, String name, String title, MarketInput market) {
    return front(book, name, title, market, List.of(), notices -> {});
  }

  /** The same for a workbook with fits of its own, which may add more to the Notes sheet. */
  static Page front(
      LiveBook book,
      String name,
      String title,
      MarketInput market,
      List<Notices.Fit> fits,
      Consumer<Notices> more) {
    Page page = start(book.page(name).widths(30, 27), title);
    more.accept(
        new Notices(book, book.page("Notes"))
            .lead(page, FRONT_LAST_COLUMN, "Warnings", "Surface", fits)
            .notes("Notes", "Surface"));
    return surface(inputs(page, market), market);
  }

  static Page start(Page page, String title) {
    return page.title(title)
        .hint("Yellow cells are inputs. If a cell shows an error, =VOL_ERRORS() tells why.");
  }

  /** What a surface is of, under the names Underlying, Spot and As_of. */
  static Page moment(Page page, String surface) {

    return page.result(
            "Underlying",
            "Underlying",
            labelOr(surface, "underlying", "not named"),
            GENERAL,
            "the reader option name sets it")
        .result("Spot", "Spot", figure(surface, "spot"), LEVEL, "")
        .result(
            "As of",
            "As_of",
            labelOr(surface, "valuation", "not dated"),
            GENERAL,
            "the close, if no time is shown");
  }

  static String labelOr(String handle, String name, String ifEmpty) {
    return "IF(LEN(%s)=0,\"%s\",%1$s)".formatted(figure(handle, name), ifEmpty);
  }

  static String figure(String handle, String name) {
    return "VOL_GET(" + handle + ",\"" + name + "\")";
  }

  /** The inputs down to the handle of the quotes. */
  static Page inputs(Page page, MarketInput market) {
    Stamp moment = market.moment();
    // A cell holds no zone, so a time that has one stays text.
    Object date =
        moment == null
            ? market.date()
            : moment.zone() == null ? moment.written() : moment.toString();
    return page.heading("Market")
        .input(
            "Quotes file",
            "Quotes_file",
            blankIfEmpty(market.file()),
            TYPED_TEXT,
            "blank: the chain on the Quotes sheet")
        .input(
            "Read the file again",
            "Read_again",
            1,
            GENERAL,
            "change this number; F9 does not read it")
        .input(
            "Valuation date",
            "Valuation_date",
            date,
            moment == null ? DATE : DATE_AND_TIME,
            "blank: from the chain; may have a time")
        .choice("Exercise", "Exercise", market.exercise(), words(Exercise.values()))
        .input(
            "Reader options",
            "Reader_options",
            blankIfEmpty(market.readerOptions()),
            TYPED_TEXT,
            "such as spot=5000; rate=0.04")
        .input(
            "Fit options",
            "Fit_options",
            written(market.fitOptions(), false),
            TYPED_TEXT,
            "such as exclude=2026-01-20")
        .input(
            "Spline options",
            "Spline_options",
            written(market.fitOptions(), true),
            TYPED_TEXT,
            "such as weekend=0.2; holidays=NYSE")
        .choice("Weights", "Weights", Text.word(market.weights()), words(Weights.values()))
        .result(
            "Quotes",
            "Quotes_handle",
            // Read_again adds nothing to the path: a change to it only makes the call run again.
            "IF(Quotes_file<>\"\","
                + read("Quotes_file&LEFT(Read_again,0)")
                + ",IF(COUNTA(Below_chain)>0,\"The chain has outgrown the name Chain: enlarge it, and move Below_chain\","
                + read("Chain")
                + "))",
            TEXT,
            "");
  }

  /** The date stays a number: as text, a German Excel would write its time with a comma. */
  private static String read(String source) {
    return "VOL_QUOTES("
        + source
        + ",IF(Valuation_date=\"\",\"\",Valuation_date),"
        + "IF(Exercise=\"european\",\"\",\"exercise=\"&Exercise&\";\")&Reader_options,Dividends,Rates)";
  }

  /** The options that only the spline takes, or else the others. */
  private static @Nullable String written(Options options, boolean forSpline) {
    return blankIfEmpty(
        options.values().entrySet().stream()
            .filter(option -> SPLINE_OPTIONS.contains(option.getKey()) == forSpline)
            .map(option -> option.getKey() + "=" + option.getValue())
            .collect(Collectors.joining("; ")));
  }

  private static @Nullable String blankIfEmpty(String text) {
    return text.isEmpty() ? null : text;
  }

  /** The choice of a model, its handle named Surface, and how well it fits. */
  static Page surface(Page page, MarketInput market) {
    return page.choice("Model", "Model", Text.word(market.model()), words(SurfaceModel.values()))
        .result("Surface", "Surface", fit("Model"), TEXT, "")
        .result(
            "Inside bid and ask",
            "Inside_core",
            share("Surface", "inside_core"),
            SHARE,
            "of the core quotes")
        .result(
            "Fit error",
            "Fit_error",
            "VOL_GET(Surface,\"rmse\")",
            VOL_ERROR,
            "root mean square, core quotes")
        .result(
            "30-day variance swap",
            "Variance_swap_30d",
            "VOL_VARSWAP(Surface,\"30D\")",
            VOL,
            "the surface's VIX")
        .result("Arbitrage", "Arbitrage", arbitrage("Surface"), TEXT, "");
  }

  /** The formula that fits the model which a cell names. */
  static String fit(String model) {
    return fit(model, "Fit_options");
  }

  /** Other models would refuse the spline's options and the events. */
  static String fit(String model, String options) {
    String call = "VOL_FIT(Quotes_handle," + model + ",\"weights=\"&Weights&\";\"&" + options;
    return "IF(%s=\"spline\",%s&\";\"&Spline_options,Events),%2$s))".formatted(model, call);
  }

  /** A share of quotes inside bid and ask, which a chain of mids does not have. */
  static String share(String surface, String figure) {
    return "IFERROR(VOL_GET(" + surface + ",\"" + figure + "\"),\"n/a\")";
  }

  /**
   * The variance swap vol over some days that follow a listing's {Years}. VOL_XI at one moment
   * would mostly show whether that moment falls on a weekend.
   */
  static String forwardVol(String surface, int days) {
    return "SQRT((VOL_VARSWAP(%s,{Years}+%s/365)^2*({Years}+%2$s/365)-VOL_VARSWAP(%1$s,{Years})^2*{Years})*365/%2$s)"
        .formatted(surface, days);
  }

  static String arbitrage(String surface) {
    return "VOL_GET(" + surface + ",\"arbitrage\")";
  }

  static List<String> words(Enum<?>[] choices) {
    return Arrays.stream(choices).map(Text::word).toList();
  }

  /** The sheets Quotes, Carry and Events. Returns the last. */
  static Page quotes(LiveBook book, MarketInput market) {
    chain(book, market.cells());
    CarrySheet.write(book, market);
    return events(book, market.events(), UntidySample.TITLE.equals(market.cells().get(0, 0)));
  }

  private static Page events(LiveBook book, List<Event> events, boolean isSample) {
    Page page =
        book.page("Events")
            .widths(14)
            .title("Events")
            .hint("Days with variance of their own, such as earnings. Only the spline reads them.")
            .hint(
                "An event counts for expiries on or after its date, so for news after the close give the next day.")
            .hint(
                "A move is the standard deviation of the day's extra return. Leave it blank to imply it from the quotes.")
            .hint("");
    int rows = eventRows(events);
    Listing listing = page.listing(rows);
    Column dates = listing.inputs("Date", DATE, events.stream().map(Event::date).toList());
    listing.inputs("Move", VOL, events.stream().<@Nullable Double>map(Event::move).toList());
    if (events.equals(MarketInput.SAMPLE_EVENTS) && isSample) {
      // The sample's event must not pass into the fit of a user's chain.
      LocalDate day = UntidySample.EVENT;
      page.styled(dates.firstRow(), dates.index(), Role.INPUT, DATE).setBlank();
      page.formula(
          dates.firstRow(),
          dates.index(),
          "IF(%s,DATE(%s,%s,%s),\"\")"
              .formatted(ON_THE_SAMPLE, day.getYear(), day.getMonthValue(), day.getDayOfMonth()),
          Role.INPUT,
          DATE);
    }
    page.name(
        "Events", new CellRangeAddress(dates.firstRow() - 1, dates.firstRow() + rows - 1, 0, 1));
    return page;
  }

  static int eventRows(List<Event> events) {
    return events.size() + SPARE_EVENTS;
  }

  private static boolean headsDates(String text) {
    String lower = text.length() < 40 ? text.toLowerCase(Locale.ROOT) : "";
    return lower.contains("expir") || lower.contains("date") || lower.contains("maturity");
  }

  /** The chain from A1, so that the rows named in messages are the sheet's. */
  private static void chain(LiveBook book, Table cells) {
    Page page = book.page("Quotes").widths(14);
    boolean[] dated = new boolean[cells.columns()];
    for (int row = 0; row < cells.rows(); row++) {
      for (int column = 0; column < cells.columns(); column++) {
        Object cell = cells.get(row, column);
        if (cell instanceof String text) {
          dated[column] = dated[column] || headsDates(text);
          cell = text.substring(0, Math.min(text.length(), LONGEST_CELL_TEXT));
        }
        if (cell != null) {
          boolean date =
              dated[column] && cell instanceof Double serial && serial > 20_000 && serial < 110_000;
          page.paste(row, column, cell, date ? DATE : cell instanceof String ? TEXT : GENERAL);
        }
      }
    }
    int rows = Math.max(FEWEST_ROWS, cells.rows() * 5 / 4);
    int columns = Math.max(FEWEST_COLUMNS, cells.columns());
    page.name("Chain", new CellRangeAddress(0, rows - 1, 0, columns - 1));
    page.name("Below_chain", new CellRangeAddress(rows, rows + 9, 0, columns - 1));
  }
}
