package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Text;
import volxl.engine.Engine;
import volxl.montecarlo.PathModel;
import volxl.montecarlo.SamplePaths;
import volxl.rough.RoughParameters;
import volxl.rough.bergomi.paths.LeveragedModel;
import volxl.rough.bergomi.paths.RoughModel;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceCurve;
import volxl.surface.VolSurface;

/** Models of the whole path, and the products that need one. */
@API(status = STABLE)
public final class ExoticFunctions {
  private static final String CATEGORY = "VolXL exotics";
  private static final String MODEL =
      "A handle from RBERGOMI_MODEL, RBERGOMI_LSV or RBERGOMI_FIT; or a surface's, for its local vol.";
  private static final String PRODUCT =
      "european, digital, forward-start, asian, barrier, cliquet, autocall, variance-swap, volatility-swap or variance-option.";
  private static final String TERMS =
      "Text such as \"expiry=1Y; fixings=12; strike=100\", or two columns. A term that the product lacks is refused with the list of those that it has.";
  private static final String OPTIONS =
      "Optional: method (grid or simulation), paths (up to 524288), steps (128), seed (1); or tolerance, in the price's unit. show=warning or numbers, for either alone. For the closes: date_order, decimal, sheet.";
  private static final String CLOSES =
      "Optional, for a trade with a past: dates and closes, with a column for each underlying if there are several. A range, or the path of a file.";
  private static final int PRICE_COLUMNS = 3;
  private static final int GREEKS_COLUMNS = 4;

  private ExoticFunctions() {}

  @ExcelFunction(
      value = "RBERGOMI_MODEL",
      description = "The handle of a rough Bergomi model, for EXOTIC_PRICE and MODEL_PATHS.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "forward",
        description =
            "A number, for no rates or dividends; or a surface's handle, for its forwards and discount factors."),
    @ExcelArgument(value = "xi0", description = Help.XI0),
    @ExcelArgument(value = "h", description = Help.H),
    @ExcelArgument(value = "eta", description = Help.ETA),
    @ExcelArgument(value = "rho", description = Help.RHO)
  })
  @Example("RBERGOMI_MODEL(100, 0.04, 0.1, 1.5, -0.7)")
  public static Object[][] rbergomiModel(
      Object @Nullable [][] forward,
      Object @Nullable [][] xi0,
      Object @Nullable [][] h,
      Object @Nullable [][] eta,
      Object @Nullable [][] rho) {
    return Call.of("RBERGOMI_MODEL", forward, xi0, h, eta, rho).eachCell(ExoticFunctions::model);
  }

  private static String model(Arguments cell) {
    Optional<VolSurface> market =
        cell.value("forward") instanceof String text && Text.decimal(text).isEmpty()
            ? Optional.of(cell.handle("forward", VolSurface.class, Help.A_SURFACE))
            : Optional.empty();
    ForwardCurve forwards =
        market
            .map(VolSurface::forwards)
            .orElseGet(
                () -> ForwardCurve.flat(Require.positive("forward", cell.number("forward"))));
    VarianceCurve curve = VarianceCurveArgument.read(cell);
    Optional<VolSurface> smiles = VarianceCurveArgument.surface(cell);
    RoughParameters parameters = cell.roughParameters();
    return Engine.shared()
        .handleOf(
            "rough",
            RoughModel.ALGORITHM,
            List.of(
                market.isPresent() ? cell.text("forward") : cell.number("forward"),
                smiles.isPresent() ? cell.text("xi0") : curve,
                numbers(parameters)),
            () -> new RoughModel(parameters, curve, forwards, List.of()));
  }

  private static List<Double> numbers(RoughParameters parameters) {
    return List.of(parameters.h(), parameters.eta(), parameters.rho());
  }

  @ExcelFunction(
      value = "RBERGOMI_LSV",
      description =
          "The handle of rough Bergomi times the leverage function that gives back a surface's vanillas. It warns where that fails.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "h", description = Help.H),
    @ExcelArgument(value = "eta", description = Help.ETA),
    @ExcelArgument(value = "rho", description = Help.RHO),
    @ExcelArgument(
        value = "options",
        description =
            "Optional: max_t, the years to calibrate for (to the last expiry, and at least 2); paths (131072), steps (400), seed (1).")
  })
  @Example(
      "RBERGOMI_LSV(VOL_FIT(VOL_QUOTES(chain)), 0.1, 1.2, -0.7, \"max_t=1; paths=16384; steps=100\")")
  public static Object[][] rbergomiLsv(
      Object @Nullable [][] surface,
      Object @Nullable [][] h,
      Object @Nullable [][] eta,
      Object @Nullable [][] rho,
      @Whole Object @Nullable [][] options) {
    return Call.of("RBERGOMI_LSV", surface, h, eta, rho, options)
        .eachCell(ExoticFunctions::leveraged);
  }

  private static String leveraged(Arguments cell) {
    VolSurface surface = cell.surface();
    RoughParameters parameters = cell.roughParameters();
    Options options = cell.options(LeveragedModel.OPTIONS);
    Engine engine = Engine.shared();
    return engine.handleOf(
        "lsv",
        LeveragedModel.ALGORITHM,
        List.of(cell.text("surface"), numbers(parameters), options),
        () -> LeveragedModel.calibrate(surface, parameters, options, engine.workers()));
  }

  @ExcelFunction(
      value = "EXOTIC_PRICE",
      description =
          "A row for each model: the product's price, its standard error, its step bias or the grid's error, and any warning. For a swap without a strike the price is the fair strike, as a vol.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL),
    @ExcelArgument(value = "product", description = PRODUCT),
    @ExcelArgument(value = "terms", description = TERMS),
    @ExcelArgument(value = "options", description = OPTIONS),
    @ExcelArgument(value = "closes", description = CLOSES)
  })
  @Example(
      "EXOTIC_PRICE(RBERGOMI_MODEL(100, 0.04, 0.1, 1.5, -0.7), \"asian\", \"expiry=1Y; fixings=12; strike=100\", \"paths=32768\")")
  public static Object[][] exoticPrice(
      Object @Nullable [][] model,
      Object @Nullable [][] product,
      @Whole Object @Nullable [][] terms,
      @Whole Object @Nullable [][] options,
      @Whole Object @Nullable [][] closes) {
    return Exotic.evened(
        Call.of("EXOTIC_PRICE", model, product, terms, options, closes)
            .rowForEachCell(PRICE_COLUMNS, Exotic::price));
  }

  /**
   * EXOTIC_PRICE of a trade with no past.
   *
   * @deprecated the function has gained the argument closes, which may be null
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // the annotation's library is not a dependency
  public static Object[][] exoticPrice(
      Object @Nullable [][] model,
      Object @Nullable [][] product,
      Object @Nullable [][] terms,
      Object @Nullable [][] options) {
    return exoticPrice(model, product, terms, options, null);
  }

  @ExcelFunction(
      value = "EXOTIC_GREEKS",
      description =
          "A row for each model: delta and gamma in the forward, with the smile moving with it; vega per unit of vol; theta per year; with the option errors=yes, their standard errors; and any warning.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL),
    @ExcelArgument(value = "product", description = PRODUCT),
    @ExcelArgument(value = "terms", description = TERMS),
    @ExcelArgument(value = "options", description = OPTIONS),
    @ExcelArgument(value = "closes", description = CLOSES)
  })
  @Example(
      "EXOTIC_GREEKS(RBERGOMI_MODEL(100, 0.04, 0.1, 1.5, -0.7), \"asian\", \"expiry=1Y; fixings=12; strike=100\", \"paths=32768\")")
  public static Object[][] exoticGreeks(
      Object @Nullable [][] model,
      Object @Nullable [][] product,
      @Whole Object @Nullable [][] terms,
      @Whole Object @Nullable [][] options,
      @Whole Object @Nullable [][] closes) {
    return Exotic.evened(
        Call.of("EXOTIC_GREEKS", model, product, terms, options, closes)
            .rowForEachCell(GREEKS_COLUMNS, Exotic::greeks));
  }

  /**
   * EXOTIC_GREEKS of a trade with no past.
   *
   * @deprecated the function has gained the argument closes, which may be null
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // the annotation's library is not a dependency
  public static Object[][] exoticGreeks(
      Object @Nullable [][] model,
      Object @Nullable [][] product,
      Object @Nullable [][] terms,
      Object @Nullable [][] options) {
    return exoticGreeks(model, product, terms, options, null);
  }

  @ExcelFunction(
      value = "EXOTIC_SOLVE",
      description =
          "The value of one numeric term, such as the coupon, at which a product has a price. With the option show=warning, any warning instead.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL),
    @ExcelArgument(value = "product", description = PRODUCT),
    @ExcelArgument(value = "terms", description = TERMS),
    @ExcelArgument(
        value = "unknown",
        description =
            "The term to find, such as coupon, strike or barrier. Where several values give the price, the one nearest to that in the terms is taken."),
    @ExcelArgument(
        value = "price",
        description =
            "As EXOTIC_PRICE gives it: 1 for a note at par, 0 for a swap at its fair strike."),
    @ExcelArgument(value = "options", description = OPTIONS),
    @ExcelArgument(value = "closes", description = CLOSES)
  })
  @Example(
      "EXOTIC_SOLVE(VOL_FIT(VOL_QUOTES(chain)), \"autocall\", \"expiry=1Y; fixings=4; trigger=1; barrier=0.7\", \"coupon\", 1)")
  public static Object[][] exoticSolve(
      Object @Nullable [][] model,
      Object @Nullable [][] product,
      @Whole Object @Nullable [][] terms,
      Object @Nullable [][] unknown,
      Object @Nullable [][] price,
      @Whole Object @Nullable [][] options,
      @Whole Object @Nullable [][] closes) {
    return Call.of("EXOTIC_SOLVE", model, product, terms, unknown, price, options, closes)
        .eachCell(Exotic::solve);
  }

  @ExcelFunction(
      value = "MODEL_PATHS",
      description =
          "Simulated spots or variances: a row for each path if the times are in a row, and a column for each if they are in a column.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL),
    @ExcelArgument(
        value = "times",
        description = "A row or a column of rising years, dates or tenors. The first may be 0."),
    @ExcelArgument(
        value = "paths",
        description = "How many paths. The result may have up to 1,048,576 cells."),
    @ExcelArgument(
        value = "options",
        description =
            "Optional: output (spot or variance), steps (128, and at least 2 a time), seed (1).")
  })
  @Example("MODEL_PATHS(RBERGOMI_MODEL(100, 0.04, 0.1, 1.5, -0.7), {0.25, 0.5, 1}, 2)")
  public static Object[][] modelPaths(
      Object @Nullable [][] model,
      @Whole Object @Nullable [][] times,
      Object @Nullable [][] paths,
      @Whole Object @Nullable [][] options) {
    return Call.of("MODEL_PATHS", model, times, paths, options).table(ExoticFunctions::paths);
  }

  private static Table paths(Arguments cell) {
    PathModel model = Exotic.model(cell);
    Table times = cell.strictTable("times").trimmed();
    double[][] values =
        SamplePaths.of(
            model,
            years(times, model.forwards()),
            (int) Require.whole("paths", cell.number("paths"), 1, Call.MAX_CELLS),
            cell.options(SamplePaths.OPTIONS),
            Engine.shared().workers());
    Stream<double[]> rows =
        times.rows() == 1
            ? Arrays.stream(values)
            : IntStream.range(0, times.rows())
                .mapToObj(time -> Arrays.stream(values).mapToDouble(path -> path[time]).toArray());
    return Table.of(
        rows.<@Nullable Object[]>map(row -> Arrays.stream(row).boxed().toArray()).toList());
  }

  private static List<Double> years(Table times, ForwardCurve forwards) {
    if (times.rows() > 1 && times.columns() > 1) {
      throw InputException.unreadable("times", null, "must be one row or one column");
    }
    List<Double> years = new ArrayList<>();
    for (int index = 0; index < times.rows() * times.columns(); index++) {
      Object time = times.get(index % times.rows(), index % times.columns());
      if (time == null) {
        throw InputException.unreadable("times", null, "has a blank among them");
      }
      years.add(time instanceof Double number && number == 0 ? 0 : forwards.years("times", time));
    }
    return years;
  }
}
