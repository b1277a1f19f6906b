package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Options;
import volxl.core.Require;
import volxl.engine.Engine;
import volxl.rough.RoughParameters;
import volxl.rough.vix.RoughVix;
import volxl.rough.vix.VixCalibration;
import volxl.rough.vix.VixFutures;
import volxl.rough.vix.VixMethod;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceCurve;
import volxl.surface.VolSurface;

/** VIX futures and options in rough Bergomi. */
@API(status = STABLE)
public final class VixFunctions {
  private record ModelKey(VarianceCurve curve, double t, double h) {}

  private VixFunctions() {}

  @ExcelFunction(
      value = "RBERGOMI_VIX_FUTURE",
      description = "A VIX future in rough Bergomi, as a decimal: 0.2 for 20 points.",
      category = Help.ROUGH,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "t", description = Help.T),
    @ExcelArgument(value = "xi0", description = Help.XI0),
    @ExcelArgument(value = "h", description = Help.H),
    @ExcelArgument(value = "eta", description = Help.ETA),
    @ExcelArgument(
        value = "method",
        description =
            "Optional: exact (default); the approximations lognormal or bfg; the bounds lower or upper.")
  })
  @Example("RBERGOMI_VIX_FUTURE(\"1M\", 0.04, 0.1, 1.9)")
  public static Object[][] rbergomiVixFuture(
      Object @Nullable [][] t,
      Object @Nullable [][] xi0,
      Object @Nullable [][] h,
      Object @Nullable [][] eta,
      Object @Nullable [][] method) {
    return Call.of("RBERGOMI_VIX_FUTURE", t, xi0, h, eta, method)
        .eachCell(
            cell -> model(cell).future(cell.number("eta"), cell.choice("method", VixMethod.EXACT)));
  }

  @ExcelFunction(
      value = "RBERGOMI_VIX_OPTION",
      description =
          "An undiscounted VIX option in rough Bergomi, as a decimal. Its smile is nearly flat: for one like the market's, use MIXED_VIX_OPTION.",
      category = Help.ROUGH,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "strike", description = "The strike as a decimal: 0.2, not 20."),
    @ExcelArgument(value = "t", description = Help.T),
    @ExcelArgument(value = "xi0", description = Help.XI0),
    @ExcelArgument(value = "h", description = Help.H),
    @ExcelArgument(value = "eta", description = Help.ETA),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "method", description = "Optional: exact (default) or lognormal.")
  })
  @Example("RBERGOMI_VIX_OPTION(0.2, \"1M\", 0.04, 0.1, 1.9)")
  public static Object[][] rbergomiVixOption(
      Object @Nullable [][] strike,
      Object @Nullable [][] t,
      Object @Nullable [][] xi0,
      Object @Nullable [][] h,
      Object @Nullable [][] eta,
      Object @Nullable [][] type,
      Object @Nullable [][] method) {
    return Call.of("RBERGOMI_VIX_OPTION", strike, t, xi0, h, eta, type, method)
        .eachCell(
            cell ->
                model(cell)
                    .option(
                        cell.number("strike"),
                        cell.type(),
                        cell.number("eta"),
                        cell.choice("method", VixMethod.EXACT)));
  }

  private static RoughVix model(Arguments cell) {
    ModelKey key =
        new ModelKey(VarianceCurveArgument.read(cell), cell.years("t"), cell.number("h"));
    return Engine.shared()
        .memo(
            key,
            RoughVix.class,
            () -> new RoughVix(key.curve(), key.t(), key.h()),
            RoughVix::bytes);
  }

  @ExcelFunction(
      value = "RBERGOMI_FIT_VIX",
      description =
          "Fits rough Bergomi's h and eta to VIX futures, and gives a handle. Its summary in VOL_TABLE says whether the futures determine them.",
      category = Help.ROUGH,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "xi0", description = Help.XI0),
    @ExcelArgument(
        value = "futures",
        description =
            "Expiries (years, dates or tenors) and prices (index points or decimals): a range, or the path of a file."),
    @ExcelArgument(
        value = "options",
        description =
            "Optional: h or eta to fix one; start_h, start_eta, method; date, the valuation date; product, column, date_order, decimal, sheet.")
  })
  @Example("RBERGOMI_FIT_VIX(0.04, {\"t\",\"future\";0.1,0.19;0.25,0.185;0.5,0.178})")
  public static Object[][] rbergomiFitVix(
      Object @Nullable [][] xi0,
      @Whole Object @Nullable [][] futures,
      @Whole Object @Nullable [][] options) {
    return Call.of("RBERGOMI_FIT_VIX", xi0, futures, options).eachCell(VixFunctions::fit);
  }

  private static String fit(Arguments cell) {
    Options options = cell.options(VixCalibration.OPTIONS);
    VarianceCurve curve = VarianceCurveArgument.read(cell);
    Optional<VolSurface> surface = VarianceCurveArgument.surface(cell);
    ForwardCurve calendar = surface.map(VolSurface::forwards).orElseGet(() -> ForwardCurve.flat(1));
    VixFutures futures =
        VixFutures.read(TableArgument.read(cell, "futures", options), calendar, options);
    Engine engine = Engine.shared();
    return engine.handleOf(
        "vixfit",
        VixCalibration.ALGORITHM,
        List.of(surface.isPresent() ? cell.text("xi0") : curve, futures, options),
        () -> VixCalibration.fit(curve, futures, options, engine.workers()));
  }

  @ExcelFunction(
      value = "RBERGOMI_ETA",
      description = "Gatheral's eta, which the rough Bergomi functions take, from Jacquier's nu.",
      category = Help.ROUGH,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "nu",
        description =
            "Volatility of log vol, per year^h. RV_HURST's nu is per day^h: multiply it by 252^h."),
    @ExcelArgument(value = "h", description = Help.H)
  })
  @Example("RBERGOMI_ETA(1.004, 0.09)")
  public static Object[][] rbergomiEta(Object @Nullable [][] nu, Object @Nullable [][] h) {
    return Call.of("RBERGOMI_ETA", nu, h)
        .eachCell(
            cell ->
                Require.nonNegative("nu", cell.number("nu"))
                    * RoughParameters.etaPerNu(cell.number("h")));
  }
}
