package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Reportable;
import volxl.engine.Engine;
import volxl.product.book.Book;
import volxl.risk.BookRisk;
import volxl.risk.Market;
import volxl.risk.Portfolio;
import volxl.surface.AmericanMarks;
import volxl.surface.SmileGreeks;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/** What a trader asks of a surface: strikes by delta, Greeks, scenarios, and a book's risk. */
@API(status = STABLE)
public final class RiskFunctions {
  private static final String CATEGORY = "VolXL risk";
  private static final String SURFACE_OR_MARKET = "A surface's handle, or one from VOL_MARKET.";
  private static final int BUMP_ALGORITHM = 2;

  private RiskFunctions() {}

  @ExcelFunction(
      value = "VOL_STRIKE",
      description =
          "The strike that a text names, as a number. A delta is the undiscounted forward delta, at the strike's own vol.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "strike", description = StrikeArgument.HELP),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY)
  })
  @Example(
      "VOL_STRIKE(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), {\"25DP\",\"ATM\",\"25DC\"}, \"1Y\")")
  public static Object[][] volStrike(
      Object @Nullable [][] surface, Object @Nullable [][] strike, Object @Nullable [][] expiry) {
    return Call.of("VOL_STRIKE", surface, strike, expiry)
        .eachCell(SurfaceFunctions.onSurface(StrikeArgument::read));
  }

  @ExcelFunction(
      value = "VOL_GREEKS",
      description =
          "A row for each option: delta, gamma, vega, theta, vanna and volga, as in BLACK_GREEKS at the surface's vol; and then the delta if the smile moves with the forward.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "strike", description = StrikeArgument.HELP),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "exercise", description = ExerciseArgument.HELP)
  })
  @Example("VOL_GREEKS(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), \"25DP\", \"1Y\", \"put\")")
  public static Object[][] volGreeks(
      Object @Nullable [][] surface,
      Object @Nullable [][] strike,
      Object @Nullable [][] expiry,
      Object @Nullable [][] type,
      Object @Nullable [][] exercise) {
    return Call.of("VOL_GREEKS", surface, strike, expiry, type, exercise)
        .rowForEachCell(SmileGreeks.NAMES.size(), cell -> () -> greeks(cell));
  }

  private static List<Object> greeks(Arguments cell) {
    VolSurface surface = cell.surface();
    double t = surface.forwards().years("expiry", cell.value("expiry"));
    double strike = StrikeArgument.read(cell, surface, t);
    SmileGreeks greeks =
        ExerciseArgument.isAmerican(cell)
            ? new AmericanMarks(surface, t).greeks(strike, cell.type())
            : SmileGreeks.of(surface, strike, t, cell.type());
    return List.copyOf(greeks.values());
  }

  @ExcelFunction(
      value = "VOL_BUMP",
      description =
          "The handle of a surface in a scenario. It warns if the scenario has arbitrage or would have negative vols.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = SURFACE_OR_MARKET),
    @ExcelArgument(
        value = "bumps",
        description =
            "Optional: text such as \"spot=-0.05; vol=0.02\", or two columns. The keys are spot (relative), vol (added), skew (added to VOL_SKEW), rate (added), days (that pass), and sticky = strike (default) or moneyness.")
  })
  @Example(
      "VOL_IV(VOL_BUMP(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), \"spot=-0.05; vol=0.02\"), 90, \"1Y\")")
  public static Object[][] volBump(
      Object @Nullable [][] surface, @Whole Object @Nullable [][] bumps) {
    return Call.of("VOL_BUMP", surface, bumps).eachCell(RiskFunctions::bump);
  }

  private static String bump(Arguments cell) {
    Reportable market = Books.marketArgument(cell, "surface");
    Bump bump = BumpArguments.fromText(cell, () -> surfaces(market));
    return Engine.shared()
        .handleOf(
            "bumped",
            BUMP_ALGORITHM,
            List.of(cell.text("surface"), bump),
            () ->
                market instanceof Market several
                    ? several.bumped(bump)
                    : bump.applyTo((VolSurface) market));
  }

  @ExcelFunction(
      value = "VOL_MARKET",
      description =
          "The handle of several underlyings' surfaces in one currency, which VOL_BOOK takes in place of one surface.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "surfaces",
        description =
            "A column of handles of surfaces that know their underlyings; or two columns, name and handle.")
  })
  @Example("VOL_TABLE(VOL_MARKET(VOL_FIT(VOL_QUOTES(chain, , \"name=ABC\"))), \"underlyings\")")
  public static Object[][] volMarket(@Whole Object @Nullable [][] surfaces) {
    return Call.of("VOL_MARKET", (Object) surfaces).eachCell(Books::market);
  }

  @ExcelFunction(
      value = "VOL_BOOK",
      description =
          "The handle of a book. VOL_GET gives its value and Greeks: spot_delta (the shares to sell as a hedge), spot_gamma, vega_point, theta_day and rho_point; VOL_TABLE has the views risk, underlyings, positions, vega and ladder.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = SURFACE_OR_MARKET),
    @ExcelArgument(
        value = "positions",
        description =
            "A range or a file, with the headers quantity, strike, expiry and type (call, put, future or stock), and optionally multiplier, side, exercise and underlying. An exotic has product and terms instead."),
    @ExcelArgument(
        value = "closes",
        description =
            "Optional: a range or a file of dates and closes, for exotics that have a past."),
    @ExcelArgument(
        value = "options",
        description =
            "Optional: sticky (strike or moneyness); and for exotics, model (local, or a model's handle) and the options of EXOTIC_PRICE.")
  })
  @Example(
      "VOL_GET(VOL_BOOK(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), {\"quantity\",\"strike\",\"expiry\",\"type\";10,90,\"1Y\",\"put\";-5,110,\"1Y\",\"call\"}), {\"value\",\"spot_delta\",\"vega_point\"})")
  public static Object[][] volBook(
      Object @Nullable [][] surface,
      @Whole Object @Nullable [][] positions,
      @Whole Object @Nullable [][] closes,
      @Whole Object @Nullable [][] options) {
    return Call.of("VOL_BOOK", surface, positions, closes, options).eachCell(Books::book);
  }

  /** VOL_BOOK with no closes and no options. */
  public static Object[][] volBook(Object @Nullable [][] surface, Object @Nullable [][] positions) {
    return volBook(surface, positions, null, null);
  }

  @ExcelFunction(
      value = "VOL_PROFIT",
      description =
          "The change in a book's value in a scenario, with every position repriced. A column of spots against a row of vols gives a ladder.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "book", description = "A book's handle, from VOL_BOOK."),
    @ExcelArgument(
        value = "spot",
        description = "Optional: the relative move of the spot; -0.05 is a fall of 5%."),
    @ExcelArgument(
        value = "vol",
        description = "Optional: added to every vol; 0.02 is two points."),
    @ExcelArgument(value = "skew", description = "Optional: added to the slope of vol in k."),
    @ExcelArgument(value = "days", description = "Optional: the calendar days that pass."),
    @ExcelArgument(
        value = "sticky",
        description =
            "Optional: what keeps its vol as the spot moves; strike or moneyness. By default, as in the book."),
    @ExcelArgument(
        value = "rate",
        description =
            "Optional: added to every rate, which the forwards follow; 0.01 is a percentage point.")
  })
  @Example(
      "VOL_PROFIT(VOL_BOOK(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), {\"quantity\",\"strike\",\"expiry\",\"type\";10,90,\"1Y\",\"put\"}), {-0.05;0.05}, {0,0.02})")
  public static Object[][] volProfit(
      Object @Nullable [][] book,
      Object @Nullable [][] spot,
      Object @Nullable [][] vol,
      Object @Nullable [][] skew,
      Object @Nullable [][] days,
      Object @Nullable [][] sticky,
      Object @Nullable [][] rate) {
    return Call.of("VOL_PROFIT", book, spot, vol, skew, days, sticky, rate)
        .eachCell(
            cell -> {
              BookRisk held = Books.read(cell);
              return held.profit(
                  BumpArguments.fromCells(
                      cell,
                      held.sticky(),
                      () -> surfaces(cell.handle("book", Reportable.class, "a book"))));
            });
  }

  private static List<VolSurface> surfaces(Reportable result) {
    if (result instanceof Market market) {
      return market.surfaces();
    }
    if (result instanceof Book released) {
      return List.of(released.surface());
    }
    return result instanceof Portfolio book ? book.surfaces() : List.of((VolSurface) result);
  }

  @ExcelFunction(
      value = "VOL_EXPLAIN",
      description =
          "The handle of a book's profit up to a later surface. VOL_GET gives total, and its steps time, spot, carry, vol and smile; VOL_TABLE has the views greeks, positions and changes.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "book",
        description = "A book's handle, from VOL_BOOK on the earlier surface."),
    @ExcelArgument(value = "later", description = SURFACE_OR_MARKET),
    @ExcelArgument(
        value = "closes",
        description =
            "Optional: a range or a file of dates and closes, for what expired or fixed in between.")
  })
  @Example(
      "VOL_TABLE(VOL_EXPLAIN(VOL_BOOK(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), {\"quantity\",\"strike\",\"expiry\",\"type\";10,90,\"1Y\",\"put\"}), ESSVI_SURFACE(97, {1,0.046,-0.7,0.25})))")
  public static Object[][] volExplain(
      Object @Nullable [][] book,
      Object @Nullable [][] later,
      @Whole Object @Nullable [][] closes) {
    return Call.of("VOL_EXPLAIN", book, later, closes).eachCell(Books::explain);
  }

  /** VOL_PROFIT with the rates as they are. */
  public static Object[][] volProfit(
      Object @Nullable [][] book,
      Object @Nullable [][] spot,
      Object @Nullable [][] vol,
      Object @Nullable [][] skew,
      Object @Nullable [][] days,
      Object @Nullable [][] sticky) {
    return volProfit(book, spot, vol, skew, days, sticky, null);
  }
}
