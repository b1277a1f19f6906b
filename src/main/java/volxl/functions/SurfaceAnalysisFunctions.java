package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Require;
import volxl.core.Table;
import volxl.engine.Engine;
import volxl.market.Quote;
import volxl.market.Smile;
import volxl.montecarlo.LocalVolModel;
import volxl.montecarlo.TerminalSpots;
import volxl.numerics.OptionType;
import volxl.surface.ArbitrageSearch;
import volxl.surface.Violation;
import volxl.surface.VolSurface;

/** Smiles against their quotes, arbitrage, densities and local volatility. */
@API(status = STABLE)
public final class SurfaceAnalysisFunctions {
  private record LocalVolKey(LocalVolModel model, double t, TerminalSpots.Sizes sizes) {}

  private SurfaceAnalysisFunctions() {}

  @ExcelFunction(
      value = "VOL_SMILE",
      description =
          "The quotes of the quoted expiry nearest to this one, against the fitted smile: t, strike, k, bid, ask, model.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = "A fitted surface's handle, from VOL_FIT."),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(
        value = "points",
        description =
            "Optional: give exactly so many rows, spread over the quotes within 2.5 deviations, as a chart needs. By default, every quote.")
  })
  @Example("VOL_SMILE(VOL_FIT(VOL_QUOTES(chain)), \"3M\", 3)")
  public static Object[][] volSmile(
      Object @Nullable [][] surface, Object @Nullable [][] expiry, Object @Nullable [][] points) {
    return Call.of("VOL_SMILE", surface, expiry, points).table(SurfaceAnalysisFunctions::smile);
  }

  private static Table smile(Arguments cell) {
    VolSurface surface = cell.surface();
    Smile smile =
        surface
            .fittedQuotes("surface")
            .nearest(surface.forwards().years("expiry", cell.value("expiry")));
    List<Quote> quotes =
        cell.has("points")
            ? smile.spread((int) Require.whole("points", cell.number("points"), 2, 10_000))
            : smile.quotes();
    double t = smile.expiry().t();
    Table.Builder table = Table.withHeaders("t", "strike", "k", "bid", "ask", "model");
    quotes.forEach(
        quote ->
            table.row(
                t,
                quote.strike(),
                smile.logMoneyness(quote),
                quote.bid(),
                quote.ask(),
                surface.vol(quote.strike(), t)));
    return table.build();
  }

  @ExcelFunction(
      value = "VOL_ARBITRAGE",
      description =
          "A table of the surface's butterfly and calendar arbitrage, where and how large; or none.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true)
  @ExcelArguments({@ExcelArgument(value = "surface", description = Help.SURFACE)})
  @Example("VOL_ARBITRAGE(VOL_FIT(VOL_QUOTES(chain)))")
  public static Object[][] volArbitrage(Object @Nullable [][] surface) {
    return Call.of("VOL_ARBITRAGE", (Object) surface)
        .table(cell -> Violation.table(cell.surface().arbitrage()));
  }

  @ExcelFunction(
      value = "SVI_ARBITRAGE",
      description =
          "A table of a raw SVI smile's butterfly arbitrage, where and how large; or none.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "a", description = Help.SVI_A),
    @ExcelArgument(value = "b", description = Help.SVI_B),
    @ExcelArgument(value = "rho", description = Help.SSVI_RHO),
    @ExcelArgument(value = "m", description = Help.SVI_M),
    @ExcelArgument(value = "sigma", description = Help.SVI_SIGMA),
    @ExcelArgument(
        value = "rows",
        description =
            "Optional: the rows to fill, for a range that does not resize, as in VOL_TABLE."),
    @ExcelArgument(value = "columns", description = "Optional: the columns to fill, likewise.")
  })
  @Example("SVI_ARBITRAGE(-0.041, 0.1331, 0.306, 0.3586, 0.4153)")
  public static Object[][] sviArbitrage(
      Object @Nullable [][] a,
      Object @Nullable [][] b,
      Object @Nullable [][] rho,
      Object @Nullable [][] m,
      Object @Nullable [][] sigma,
      Object @Nullable [][] rows,
      Object @Nullable [][] columns) {
    return Call.of("SVI_ARBITRAGE", a, b, rho, m, sigma, rows, columns)
        .table(
            cell ->
                FixedRange.fill(
                    Violation.table(ArbitrageSearch.of(SsviFunctions.svi(cell))), cell));
  }

  /**
   * SVI_ARBITRAGE with a table as long as it needs.
   *
   * @deprecated the function has gained the arguments rows and columns, which may be null
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // the annotation's library is not a dependency
  public static Object[][] sviArbitrage(
      Object @Nullable [][] a,
      Object @Nullable [][] b,
      Object @Nullable [][] rho,
      Object @Nullable [][] m,
      Object @Nullable [][] sigma) {
    return sviArbitrage(a, b, rho, m, sigma, null, null);
  }

  @ExcelFunction(
      value = "VOL_DENSITY",
      description = "The risk-neutral density of the underlying at a strike.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "strike", description = StrikeArgument.HELP),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_DENSITY(VOL_FIT(VOL_QUOTES(chain)), 4900, \"3M\")")
  public static Object[][] volDensity(
      Object @Nullable [][] surface, Object @Nullable [][] strike, Object @Nullable [][] expiry) {
    return Call.of("VOL_DENSITY", surface, strike, expiry)
        .eachCell(
            SurfaceFunctions.onSurface(
                (cell, found, t) -> found.density(StrikeArgument.read(cell, found, t), t)));
  }

  @ExcelFunction(
      value = "VOL_LOCAL",
      description = "Dupire's local vol, from the surface's analytic derivatives.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "strike", description = StrikeArgument.HELP),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_LOCAL(VOL_FIT(VOL_QUOTES(chain)), 4900, \"3M\")")
  public static Object[][] volLocal(
      Object @Nullable [][] surface, Object @Nullable [][] strike, Object @Nullable [][] expiry) {
    return Call.of("VOL_LOCAL", surface, strike, expiry)
        .eachCell(
            SurfaceFunctions.onSurface(
                (cell, found, t) -> found.localVol(StrikeArgument.read(cell, found, t), t)));
  }

  @ExcelFunction(
      value = "VOL_STOCHASTICITY",
      description =
          "Stochasticity from the smile: the variance of the log price less the variance swap.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example("VOL_STOCHASTICITY(VOL_FIT(VOL_QUOTES(chain)), \"1Y\")")
  public static Object[][] volStochasticity(
      Object @Nullable [][] surface, Object @Nullable [][] expiry) {
    return Call.of("VOL_STOCHASTICITY", surface, expiry)
        .eachCell(SurfaceFunctions.onSurface((cell, found, t) -> found.stochasticity(t)));
  }

  @ExcelFunction(
      value = "VOL_LOCAL_PRICE",
      description =
          "The discounted Monte Carlo price of a European option under the surface's local vol.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "strike", description = StrikeArgument.HELP),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(
        value = "options",
        description = "Optional: paths (65536), steps (192), seed (1).")
  })
  @Example("VOL_LOCAL_PRICE(VOL_FIT(VOL_QUOTES(chain)), 4900, \"3M\", \"put\")")
  public static Object[][] volLocalPrice(
      Object @Nullable [][] surface,
      Object @Nullable [][] strike,
      Object @Nullable [][] expiry,
      Object @Nullable [][] type,
      @Whole Object @Nullable [][] options) {
    return Call.of("VOL_LOCAL_PRICE", surface, strike, expiry, type, options)
        .eachCell(SurfaceFunctions.onSurface(SurfaceAnalysisFunctions::localPrice));
  }

  private static double localPrice(Arguments cell, VolSurface surface, double t) {
    double strike = StrikeArgument.read(cell, surface, t);
    OptionType type = cell.type();
    TerminalSpots.Sizes sizes = TerminalSpots.Sizes.from(cell.options(TerminalSpots.OPTIONS));
    LocalVolModel model = new LocalVolModel(surface.model(), surface.forwards());
    Engine engine = Engine.shared();
    TerminalSpots simulation =
        engine.memo(
            new LocalVolKey(model, t, sizes),
            TerminalSpots.class,
            () -> new TerminalSpots(model, t, sizes, engine.workers()),
            TerminalSpots::bytes);
    return surface.forwards().discount(t)
        * simulation.price(surface.forwards().forward(t), strike, type);
  }
}
