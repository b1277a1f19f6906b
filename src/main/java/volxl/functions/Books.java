package volxl.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.Footprint;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.engine.Engine;
import volxl.engine.Handle;
import volxl.montecarlo.PathModel;
import volxl.product.PastCloses;
import volxl.product.book.Book;
import volxl.risk.BookRisk;
import volxl.risk.Explanation;
import volxl.risk.Market;
import volxl.risk.Portfolio;
import volxl.risk.PortfolioReader;
import volxl.surface.VolSurface;

/** Makes the handles of markets and books, and keeps each book's figures while it is in use. */
final class Books {
  static final String A_MARKET = "a surface, or several from VOL_MARKET";

  private static final int MARKET_ALGORITHM = 1;
  private static final String MODEL = "model";
  private static final List<String> LOCAL_VOL = List.of("local", "localvol");
  private static final List<String> OPTIONS =
      Stream.of(List.of(MODEL), PortfolioReader.OPTIONS, PastCloses.OPTIONS)
          .flatMap(List::stream)
          .toList();

  /** The identity keeps a book that was calculated afresh apart from the store's. */
  private record Key(String handle, int identity) {}

  private Books() {}

  static String market(Arguments cell) {
    Table table = cell.strictTable("surfaces").trimmed();
    List<List<String>> rows = namesAndHandles(table);
    if (rows.isEmpty()) {
      throw InputException.unreadable("surfaces", null, "is blank; give the handles of surfaces");
    }
    return Engine.shared()
        .handleOf(
            "market",
            MARKET_ALGORITHM,
            rows,
            () -> new Market(rows.stream().map(Books::surface).toList()));
  }

  /** A handle, or a name and a handle, in each row. A row of handles is taken as a column. */
  private static List<List<String>> namesAndHandles(Table table) {
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row < table.rows() && rows.size() <= Market.MAX_SURFACES; row++) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < table.columns(); column++) {
        Object cell = table.get(row, column);
        if (cell != null) {
          cells.add(cell instanceof String text ? text.strip() : Text.show(cell));
        }
      }
      if (cells.stream().allMatch(Handle::isHandle)) {
        cells.forEach(handle -> rows.add(List.of(handle)));
      } else if (cells.size() == 2 && Handle.isHandle(cells.get(1))) {
        rows.add(cells);
      } else if (row > 0 || table.rows() == 1 || !isHeader(cells)) {
        throw InputException.unreadable(
            "surfaces: row " + (row + 1),
            String.join(", ", cells),
            "must be a surface's handle, or a name and then the handle");
      }
    }
    return rows;
  }

  private static boolean isHeader(List<String> cells) {
    return cells.get(cells.size() - 1).matches("(?i)handles?|surfaces?|marks");
  }

  private static VolSurface surface(List<String> row) {
    String handle = row.get(row.size() - 1);
    if (!(Engine.shared().resolve("surfaces", handle) instanceof VolSurface surface)) {
      throw InputException.unreadable(
          "surfaces", handle, "is a " + Handle.kind(handle) + " handle; give " + Help.A_SURFACE);
    }
    return row.size() == 1 ? surface : Market.named(row.get(0), surface);
  }

  /** An argument that is a {@link VolSurface} or a {@link Market}. */
  static Reportable marketArgument(Arguments cell, String name) {
    Reportable result = cell.handle(name, Reportable.class, A_MARKET);
    return result instanceof Market ? result : cell.handle(name, VolSurface.class, A_MARKET);
  }

  static String book(Arguments cell) {
    Reportable market = marketArgument(cell, "surface");
    Table positions = TableArgument.read(cell, "positions", Options.NONE).table();
    Options options = cell.options(OPTIONS);
    PastCloses closes = Exotic.closes(cell, options);
    Optional<String> model = options.text(MODEL).filter(Books::namesAHandle);
    Engine engine = Engine.shared();
    return engine.handleOf(
        "book",
        Portfolio.ALGORITHM,
        List.of(cell.text("surface"), positions, closes, options),
        () -> {
          SortedMap<String, String> own = new TreeMap<>(options.values());
          own.keySet().retainAll(PortfolioReader.OPTIONS);
          PortfolioReader reader =
              new PortfolioReader(
                  positions, closes, new Options(own), model(model.orElse(null)), engine.workers());
          return market instanceof Market several
              ? reader.on(several)
              : reader.on((VolSurface) market);
        });
  }

  private static boolean namesAHandle(String model) {
    return LOCAL_VOL.stream().noneMatch(model.replaceAll("[ _-]", "")::equalsIgnoreCase);
  }

  private static @Nullable PathModel model(@Nullable String handle) {
    if (handle == null) {
      return null;
    }
    String option = Options.nameOf(MODEL);
    if (!Handle.isHandle(handle) || Engine.shared().resolve(option, handle) instanceof VolSurface) {
      throw InputException.unreadable(
          option,
          handle,
          "must be local, or a handle from RBERGOMI_MODEL, RBERGOMI_LSV or RBERGOMI_FIT");
    }
    return Exotic.model(option, handle, Engine.shared().resolve(option, handle));
  }

  static String explain(Arguments cell) {
    BookRisk book = read(cell);
    Reportable later = marketArgument(cell, "later");
    PastCloses closes = Exotic.closes(cell, Options.NONE);
    return Engine.shared()
        .handleOf(
            "explained",
            Explanation.ALGORITHM,
            List.of(cell.text("book"), cell.text("later"), closes),
            () ->
                later instanceof Market several
                    ? book.explain(several, closes)
                    : book.explain((VolSurface) later, closes));
  }

  /** The argument "book". */
  static BookRisk read(Arguments cell) {
    String expected = "a book, from VOL_BOOK";
    Reportable result = cell.handle("book", Reportable.class, expected);
    Portfolio portfolio =
        result instanceof Book book
            ? Portfolio.of(book)
            : cell.handle("book", Portfolio.class, expected);
    return risk(cell.text("book"), result, portfolio);
  }

  /** What answers for a handle: a book's kept figures, or any other result itself. */
  static Reportable reporting(String handle, Reportable result) {
    return result instanceof Portfolio portfolio ? risk(handle, result, portfolio) : result;
  }

  private static BookRisk risk(String handle, Reportable result, Portfolio portfolio) {
    Engine engine = Engine.shared();
    return engine.memo(
        new Key(handle, System.identityHashCode(result)),
        BookRisk.class,
        () -> new BookRisk(portfolio, engine.workers()),
        risk -> risk.bytes() + Footprint.of(portfolio));
  }
}
