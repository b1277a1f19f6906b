package volxl.functions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import volxl.core.Footprint;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Reportable;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.engine.Engine;
import volxl.engine.Handle;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.PathModel;
import volxl.product.PastCloses;
import volxl.product.Payoff;
import volxl.product.Product;
import volxl.product.Trade;
import volxl.product.Unknown;
import volxl.risk.TradePricer;
import volxl.rough.bergomi.RoughBergomiFit;
import volxl.rough.bergomi.paths.RoughModel;
import volxl.surface.VolSurface;

/** The trade and the model that one cell of an exotic function asks about. */
final class Exotic {
  /** What a call gives: its numbers and any warning after them, or either alone. */
  private enum Show {
    BOTH,
    NUMBERS,
    WARNING
  }

  /** A remembered answer. */
  private record Answer(List<Double> numbers, List<Warning> warnings) {}

  /** The handle stands for the model, and the payoff for the trade's terms and its past. */
  private record Key(
      String result, String handle, Payoff payoff, List<Warning> warnings, Options options) {}

  private record SolveKey(
      String handle,
      Product product,
      Options terms,
      PastCloses closes,
      String unknown,
      double price,
      Options options) {}

  private static final String A_MODEL =
      "a model, from RBERGOMI_MODEL, RBERGOMI_LSV or RBERGOMI_FIT, or a surface";
  private static final String CLOSES = "closes";
  private static final String ERRORS = "errors";

  private final String handle;
  private final PathModel model;
  private final Product product;
  private final Options terms;
  private final Options options;
  private final Options pricing;
  private final PastCloses closes;
  private final TradePricer pricer;

  private Exotic(Arguments cell, String... ownOptions) {
    model = model(cell);
    handle = cell.text("model");
    product = Text.choice("product", cell.text("product"), Product.class);
    terms = terms(cell);
    options =
        cell.options(
            Stream.of(TradePricer.OPTIONS, List.of(ownOptions), List.of("show"), PastCloses.OPTIONS)
                .flatMap(List::stream)
                .toList());
    SortedMap<String, String> ofTheEngine = new TreeMap<>(options.values());
    ofTheEngine.keySet().retainAll(TradePricer.OPTIONS);
    pricing = new Options(ofTheEngine);
    closes = closes(cell, options);
    pricer = new TradePricer(model, pricing, Engine.shared().workers());
  }

  /** The argument "model". */
  static PathModel model(Arguments cell) {
    return model("model", cell.text("model"), cell.handle("model", Reportable.class, A_MODEL));
  }

  /** The model that a handle names; a surface's is its local vol. */
  static PathModel model(String argument, String handle, Reportable result) {
    if (result instanceof VolSurface surface) {
      return new LocalVolModel(surface.model(), surface.forwards());
    }
    if (result instanceof RoughBergomiFit fit) {
      return RoughModel.of(fit);
    }
    if (result instanceof PathModel model) {
      return model;
    }
    throw InputException.unreadable(
        argument, handle, "is a " + Handle.kind(handle) + " handle; give " + A_MODEL);
  }

  /** The argument "closes", read once for the call. A range of blanks is none. */
  static PastCloses closes(Arguments cell, Options options) {
    return cell.once(
        "the closes",
        PastCloses.class,
        () -> {
          boolean given = cell.has(CLOSES) && cell.table(CLOSES).rows() > 0;
          return given
              ? PastCloses.read(TableArgument.read(cell, CLOSES, options).table(), options)
              : PastCloses.NONE;
        });
  }

  private static Options terms(Arguments cell) {
    try {
      Options terms = Options.from(cell.strictTable(Product.TERMS));
      if (terms.values().isEmpty()) {
        throw InputException.unreadable(
            Product.TERMS,
            null,
            "is blank; give the product's terms, such as expiry=1Y; strike=100");
      }
      return terms;
    } catch (InputException refusal) {
      throw refusal.about(Product.TERMS);
    }
  }

  static Supplier<List<Object>> price(Arguments cell) {
    Exotic exotic = new Exotic(cell);
    Trade trade = exotic.trade(exotic.terms);
    return () -> exotic.row(exotic.price(trade));
  }

  static Supplier<List<Object>> greeks(Arguments cell) {
    Exotic exotic = new Exotic(cell, ERRORS);
    Trade trade = exotic.trade(exotic.terms);
    boolean withErrors = exotic.options.flag(ERRORS, false);
    return () -> {
      Answer all = exotic.greeks(trade);
      int shown = all.numbers.size() / (withErrors ? 1 : 2);
      return exotic.row(new Answer(all.numbers.subList(0, shown), all.warnings));
    };
  }

  /** One cell, which has no room for a warning unless that is asked for. */
  static Object solve(Arguments cell) {
    Exotic exotic = new Exotic(cell);
    return exotic.solve(cell.text(Unknown.ARGUMENT), cell.number("price"));
  }

  private Object solve(String unknown, double price) {
    double value =
        Engine.shared()
            .memo(
                new SolveKey(handle, product, terms, closes, unknown, price, pricing),
                Double.class,
                () -> pricer.solve(product, terms, closes, unknown, price),
                Footprint::of);
    if (options.choice("show", Show.BOTH) != Show.WARNING) {
      return value;
    }
    Options solved = Unknown.of(product, unknown, model.forwards().forward(0)).at(terms, value);
    return row(price(trade(solved))).get(0);
  }

  private Trade trade(Options sheet) {
    return pricer.read(product, sheet, closes);
  }

  private Answer price(Trade trade) {
    return remembered(
        "price",
        trade,
        () -> {
          TradePricer.Price price = pricer.price(trade);
          return new Answer(
              List.of(price.value(), price.standardError(), price.bias()), price.warnings());
        });
  }

  private Answer greeks(Trade trade) {
    return remembered(
        "greeks",
        trade,
        () -> {
          TradePricer.Greeks greeks = pricer.greeks(trade);
          return new Answer(
              Stream.of(greeks.values(), greeks.standardErrors())
                  .flatMap(each -> Stream.of(each.delta(), each.gamma(), each.vega(), each.theta()))
                  .toList(),
              greeks.warnings());
        });
  }

  private Answer remembered(String result, Trade trade, Supplier<Answer> compute) {
    Key key = new Key(result, handle, trade.payoff(), trade.warnings(), pricing);
    return Engine.shared().memo(key, Answer.class, compute, Footprint::of);
  }

  private List<Object> row(Answer answer) {
    Show show = options.choice("show", Show.BOTH);
    if (show == Show.WARNING) {
      return List.of(
          text(
              Warning.merged(Engine.shared().warnings("model", List.of(handle)), answer.warnings)));
    }
    List<Object> row = new ArrayList<>(answer.numbers);
    if (show == Show.BOTH && !answer.warnings.isEmpty()) {
      row.add(text(answer.warnings));
    }
    return row;
  }

  private static String text(List<Warning> warnings) {
    return warnings.stream().map(Warning::message).collect(Collectors.joining(" "));
  }

  /**
   * Gives rows one width, since only some may have a warning. A refused row is refused all along.
   */
  static Object[][] evened(Object[][] rows) {
    int width =
        Arrays.stream(rows)
            .filter(row -> !(row[0] instanceof CellError))
            .mapToInt(row -> row.length)
            .max()
            .orElse(rows[0].length);
    Object[][] even = new Object[rows.length][width];
    for (int index = 0; index < rows.length; index++) {
      Object[] row = rows[index];
      Arrays.setAll(
          even[index], at -> at < row.length ? row[at] : row[0] instanceof CellError ? row[0] : "");
    }
    return even;
  }
}
