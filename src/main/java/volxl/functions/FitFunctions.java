package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.engine.Engine;
import volxl.market.OptionChain;
import volxl.surface.VolSurface;
import volxl.surface.fit.Event;
import volxl.surface.fit.FitSettings;
import volxl.surface.fit.SurfaceModel;

/** Fitting surfaces to chains. */
@API(status = STABLE)
public final class FitFunctions {
  private FitFunctions() {}

  @ExcelFunction(
      value = "VOL_FIT",
      description =
          "Fits a volatility surface to a chain, and gives its handle. Mark to the spline, which stays inside bid and ask. VOL_GET gives any fit's inside, arbitrage and warnings.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "quotes", description = Help.QUOTES),
    @ExcelArgument(
        value = "model",
        description = "Optional: essvi (default), spline, " + SurfaceModel.OTHERS + "."),
    @ExcelArgument(
        value = "options",
        description =
            "Optional: weights = vega (default), equal or spread; theta=market; exclude (expiries); underlying=futures. For the spline: smoothness, weekend, holidays."),
    @ExcelArgument(
        value = "events",
        description =
            "Optional, for the spline: a column of dates such as earnings, and beside it any moves that you know, as 0.06.")
  })
  @Example("VOL_FIT(VOL_QUOTES(chain), \"spline\")")
  public static Object[][] volFit(
      Object @Nullable [][] quotes,
      Object @Nullable [][] model,
      @Whole Object @Nullable [][] options,
      @Whole Object @Nullable [][] events) {
    return Call.of("VOL_FIT", quotes, model, options, events).eachCell(FitFunctions::fit);
  }

  /** Without events. */
  static Object[][] volFit(
      Object @Nullable [][] quotes, Object @Nullable [][] model, Object @Nullable [][] options) {
    return volFit(quotes, model, options, null);
  }

  private static String fit(Arguments cell) {
    OptionChain chain = cell.chain();
    SurfaceModel model = cell.choice("model", SurfaceModel.ESSVI);
    FitSettings settings =
        FitSettings.parse(
            cell.options(FitSettings.OPTIONS), Event.read(cell.strictTable("events")));
    return fit(cell.text("quotes"), chain, model, settings);
  }

  /** The surface's handle. The chain is the one that the handle "quotes" names. */
  static String fit(String quotes, OptionChain chain, SurfaceModel model, FitSettings settings) {
    Engine engine = Engine.shared();
    Supplier<VolSurface> spline =
        () ->
            (VolSurface)
                engine.resolve("quotes", fit(quotes, chain, SurfaceModel.SPLINE, settings));
    // Of a surface it takes the quotes alone, so how well that surface fitted them is beside the
    // point.
    VolSurface source =
        engine.resolve("quotes", quotes) instanceof VolSurface surface ? surface : null;
    return engine.handleOf(
        Text.word(model),
        SurfaceModel.ALGORITHM,
        List.of(source != null ? "the quotes of " + quotes : quotes, settings),
        engine.warnings("quotes", List.of(quotes)).stream()
            .filter(warning -> warning.kind() != Warning.Kind.POOR_FIT)
            .toList(),
        () -> {
          VolSurface fitted = model.fit(chain, settings, engine.workers(), spline);
          return source == null || source.forwards().move() == null
              ? fitted
              : onTheCurveOf(source, fitted);
        });
  }

  /** A fit to a scenario is still that scenario, in which no trade is struck again. */
  private static VolSurface onTheCurveOf(VolSurface source, VolSurface fitted) {
    return new VolSurface(
        fitted.name(),
        fitted.model(),
        source.forwards(),
        fitted.quotes(),
        fitted.notes(),
        fitted.warnings());
  }
}
