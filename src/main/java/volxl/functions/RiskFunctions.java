package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Options;
import volxl.core.Table;
import volxl.engine.Engine;
import volxl.product.book.Book;
import volxl.surface.AmericanMarks;
import volxl.surface.SmileGreeks;
import volxl.surface.VolSurface;
import volxl.surface.bump.Bump;

/** What a trader asks of a surface: strikes by delta, Greeks, scenarios, and a book's risk. */
@API(status = STABLE)
public final class RiskFunctions {
  private static final String CATEGORY = "VolXL risk";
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
          "A row for each option: the six figures of BLACK_GREEKS at the surface's vol, and then the delta if the smile moves with the forward.",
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
    @ExcelArgument(value = "surface", description = Help.SURFACE),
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
    VolSurface surface = cell.surface();
    Bump bump = BumpArguments.fromText(cell);
    return Engine.shared()
        .handleOf(
            "bumped",
            BUMP_ALGORITHM,
            List.of(cell.text("surface"), bump),
            () -> bump.applyTo(surface));
  }

  @ExcelFunction(
      value = "VOL_BOOK",
      description =
          "The handle of positions marked on a surface. VOL_GET gives its value and Greeks; VOL_TABLE has the views positions, vega and ladder.",
      category = CATEGORY,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(
        value = "positions",
        description =
            "A range, or the path of a file, with the headers quantity, strike, expiry and type (call, put or future), and optionally multiplier, side and exercise.")
  })
  @Example(
      "VOL_GET(VOL_BOOK(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), {\"quantity\",\"strike\",\"expiry\",\"type\";10,90,\"1Y\",\"put\";-5,110,\"1Y\",\"call\"}), {\"value\",\"delta\",\"vega\"})")
  public static Object[][] volBook(
      Object @Nullable [][] surface, @Whole Object @Nullable [][] positions) {
    return Call.of("VOL_BOOK", surface, positions).eachCell(RiskFunctions::book);
  }

  private static String book(Arguments cell) {
    VolSurface surface = cell.surface();
    Table positions = TableArgument.read(cell, "positions", Options.NONE).table();
    return Engine.shared()
        .handleOf(
            "book",
            Book.ALGORITHM,
            List.of(cell.text("surface"), positions),
            () -> Book.read(surface, positions));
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
            cell ->
                cell.handle("book", Book.class, "a book, from VOL_BOOK")
                    .profit(BumpArguments.fromCells(cell, Bump.Sticky.STRIKE)));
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
