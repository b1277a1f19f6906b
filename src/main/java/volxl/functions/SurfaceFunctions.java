package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Require;
import volxl.engine.Engine;
import volxl.surface.AmericanMarks;
import volxl.surface.BergomiSsvi;
import volxl.surface.EssviSlices;
import volxl.surface.SsviSlice;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;

/** Making surfaces and reading them. */
@API(status = STABLE)
public final class SurfaceFunctions {
  private static final int GIVEN_SURFACE_ALGORITHM = 1;

  private SurfaceFunctions() {}

  /**
   * VOL_FIT.
   *
   * @deprecated it has moved to {@link FitFunctions}
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // the annotation's library is not a dependency
  public static Object[][] volFit(
      Object @Nullable [][] quotes, Object @Nullable [][] model, Object @Nullable [][] options) {
    return FitFunctions.volFit(quotes, model, options);
  }

  @ExcelFunction(
      value = "SSVI_BERGOMI",
      description =
          "The handle of the SSVI surface whose variance swaps are those of xi0. VOL_GET gives its h, 1/2 - lambda.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "forward", description = "The forward, the same at every expiry."),
    @ExcelArgument(value = "xi0", description = Help.XI0),
    @ExcelArgument(value = "rho", description = Help.SSVI_RHO),
    @ExcelArgument(value = "eta", description = Help.SSVI_ETA),
    @ExcelArgument(value = "lambda", description = Help.LAMBDA),
    @ExcelArgument(value = "shape", description = Help.SHAPE)
  })
  @Example("SSVI_BERGOMI(100, 0.05, -0.7, 1, 0.45)")
  public static Object[][] ssviBergomi(
      Object @Nullable [][] forward,
      Object @Nullable [][] xi0,
      Object @Nullable [][] rho,
      Object @Nullable [][] eta,
      Object @Nullable [][] lambda,
      Object @Nullable [][] shape) {
    return Call.of("SSVI_BERGOMI", forward, xi0, rho, eta, lambda, shape)
        .eachCell(
            cell ->
                given(
                    "ssvi-bergomi",
                    cell,
                    new BergomiSsvi(
                        VarianceCurveArgument.read(cell),
                        cell.number("rho"),
                        SsviFunctions.shape(cell)),
                    curveSource(cell)));
  }

  /** The curve alone names the result, unless its surface has warnings to pass on. */
  private static List<String> curveSource(Arguments cell) {
    return VarianceCurveArgument.surface(cell).stream()
        .map(surface -> cell.text("xi0"))
        .filter(handle -> !Engine.shared().warnings("xi0", List.of(handle)).isEmpty())
        .toList();
  }

  @ExcelFunction(
      value = "ESSVI_SURFACE",
      description =
          "The handle of an eSSVI surface with your own parameters, as they are: check it with VOL_ARBITRAGE.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "forward", description = "The forward, the same at every expiry."),
    @ExcelArgument(
        value = "slices",
        description =
            "A row for each expiry: t, theta, rho and psi, as in a fitted surface's parameters.")
  })
  @Example("ESSVI_SURFACE(100, {0.25,0.01,-0.7,0.1;1,0.04,-0.7,0.2})")
  public static Object[][] essviSurface(
      Object @Nullable [][] forward, @Whole Object @Nullable [][] slices) {
    return Call.of("ESSVI_SURFACE", forward, slices)
        .eachCell(
            cell ->
                given(
                    "essvi", cell, slices(cell.numberRows("slices", "t", "theta", "rho", "psi"))));
  }

  private static EssviSlices slices(List<double[]> rows) {
    return new EssviSlices(
        rows.stream().map(row -> Require.years("t", row[0])).toList(),
        rows.stream().map(row -> new SsviSlice(row[1], row[3], row[2])).toList());
  }

  private static String given(String name, Arguments cell, VarianceModel model) {
    return given(name, cell, model, List.of());
  }

  private static String given(
      String name, Arguments cell, VarianceModel model, List<String> sources) {
    double forward = cell.number("forward");
    return Engine.shared()
        .handleOf(
            name,
            GIVEN_SURFACE_ALGORITHM,
            Stream.concat(Stream.of(forward, model), sources.stream()).toList(),
            () -> VolSurface.given(name, model, forward));
  }

  @ExcelFunction(
      value = "VOL_IV",
      description = "The surface's implied vol.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "strike", description = StrikeArgument.HELP),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_IV(VOL_FIT(VOL_QUOTES(chain)), 4900, \"3M\")")
  public static Object[][] volIv(
      Object @Nullable [][] surface, Object @Nullable [][] strike, Object @Nullable [][] expiry) {
    return Call.of("VOL_IV", surface, strike, expiry)
        .eachCell(onSurface((cell, found, t) -> found.vol(StrikeArgument.read(cell, found, t), t)));
  }

  @ExcelFunction(
      value = "VOL_PRICE",
      description = "The discounted price of a European or American option on the surface.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "strike", description = StrikeArgument.HELP),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "exercise", description = ExerciseArgument.HELP)
  })
  @Example("VOL_PRICE(VOL_FIT(VOL_QUOTES(chain)), 4900, \"3M\", \"put\")")
  public static Object[][] volPrice(
      Object @Nullable [][] surface,
      Object @Nullable [][] strike,
      Object @Nullable [][] expiry,
      Object @Nullable [][] type,
      Object @Nullable [][] exercise) {
    return Call.of("VOL_PRICE", surface, strike, expiry, type, exercise)
        .eachCell(onSurface(SurfaceFunctions::price));
  }

  /**
   * VOL_PRICE of a European option.
   *
   * @deprecated the function has gained the argument exercise, which may be null
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // the annotation's library is not a dependency
  public static Object[][] volPrice(
      Object @Nullable [][] surface,
      Object @Nullable [][] strike,
      Object @Nullable [][] expiry,
      Object @Nullable [][] type) {
    return volPrice(surface, strike, expiry, type, null);
  }

  private static double price(Arguments cell, VolSurface surface, double t) {
    double strike = StrikeArgument.read(cell, surface, t);
    return ExerciseArgument.isAmerican(cell)
        ? new AmericanMarks(surface, t).price(strike, cell.type())
        : surface.price(strike, t, cell.type());
  }

  @ExcelFunction(
      value = "VOL_W",
      description = "The surface's total implied variance, vol squared times t.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "k", description = Help.K),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_W(VOL_FIT(VOL_QUOTES(chain)), -0.1, \"1Y\")")
  public static Object[][] volW(
      Object @Nullable [][] surface, Object @Nullable [][] k, Object @Nullable [][] expiry) {
    return Call.of("VOL_W", surface, k, expiry)
        .eachCell(onSurface((cell, found, t) -> found.model().totalVariance(cell.number("k"), t)));
  }

  @ExcelFunction(
      value = "VOL_FORWARD",
      description = "The surface's forward.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_FORWARD(VOL_FIT(VOL_QUOTES(chain)), \"1Y\")")
  public static Object[][] volForward(Object @Nullable [][] surface, Object @Nullable [][] expiry) {
    return Call.of("VOL_FORWARD", surface, expiry)
        .eachCell(onSurface((cell, found, t) -> found.forwards().forward(t)));
  }

  @ExcelFunction(
      value = "VOL_DISCOUNT",
      description = "The surface's discount factor.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_DISCOUNT(VOL_FIT(VOL_QUOTES(chain)), \"1Y\")")
  public static Object[][] volDiscount(
      Object @Nullable [][] surface, Object @Nullable [][] expiry) {
    return Call.of("VOL_DISCOUNT", surface, expiry)
        .eachCell(onSurface((cell, found, t) -> found.forwards().discount(t)));
  }

  @ExcelFunction(
      value = "VOL_TIME",
      description = "The time to an expiry in years, as the surface counts it.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_TIME(VOL_FIT(VOL_QUOTES(chain)), \"2026-06-19\")")
  public static Object[][] volTime(Object @Nullable [][] surface, Object @Nullable [][] expiry) {
    return Call.of("VOL_TIME", surface, expiry).eachCell(onSurface((cell, found, t) -> t));
  }

  @ExcelFunction(
      value = "VOL_VARSWAP",
      description = "The variance swap vol; at 30D, the surface's VIX.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_VARSWAP(VOL_FIT(VOL_QUOTES(chain)), \"30D\")")
  public static Object[][] volVarswap(Object @Nullable [][] surface, Object @Nullable [][] expiry) {
    return Call.of("VOL_VARSWAP", surface, expiry)
        .eachCell(onSurface((cell, found, t) -> found.varianceSwapVol(t)));
  }

  @ExcelFunction(
      value = "VOL_XI",
      description = "The forward variance; at a quoted expiry, that just before it.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_XI(VOL_FIT(VOL_QUOTES(chain)), \"6M\")")
  public static Object[][] volXi(Object @Nullable [][] surface, Object @Nullable [][] expiry) {
    return Call.of("VOL_XI", surface, expiry)
        .eachCell(onSurface((cell, found, t) -> found.forwardVariance(t)));
  }

  @ExcelFunction(
      value = "VOL_SKEW",
      description = "The at-the-money skew: the slope of implied vol in k.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_SKEW(VOL_FIT(VOL_QUOTES(chain)), \"3M\")")
  public static Object[][] volSkew(Object @Nullable [][] surface, Object @Nullable [][] expiry) {
    return Call.of("VOL_SKEW", surface, expiry)
        .eachCell(onSurface((cell, found, t) -> found.skew(t)));
  }

  /** A figure of a surface at an expiry. */
  interface Lookup {
    double at(Arguments cell, VolSurface surface, double t);
  }

  static Function<Arguments, Object> onSurface(Lookup lookup) {
    return cell -> {
      VolSurface surface = cell.surface();
      return lookup.at(cell, surface, surface.forwards().years("expiry", cell.value("expiry")));
    };
  }
}
