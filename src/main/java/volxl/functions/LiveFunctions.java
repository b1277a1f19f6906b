package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.engine.Engine;
import volxl.market.Dates;
import volxl.surface.VolSurface;
import volxl.surface.bump.Tick;
import volxl.time.Stamp;

/** A surface that follows a feed. */
@API(status = STABLE)
public final class LiveFunctions {
  private static final int ALGORITHM = 1;

  private LiveFunctions() {}

  @ExcelFunction(
      value = "VOL_LIVE",
      description =
          "The handle of a surface at a later spot and instant, with no fit. It is today's market, not a scenario. Neither it nor anything made from it is written to the store.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(value = "spot", description = "The underlying's price now, as from a feed."),
    @ExcelArgument(
        value = "now",
        description =
            "Optional: a date and time on the market's clock, a date for its close, or text with a zone. By default no time passes."),
    @ExcelArgument(
        value = "stickiness",
        description =
            "Optional: 1 (default) keeps each strike's vol, and 0 each moneyness's. The vol at k is the old vol at k + stickiness * ln(spot / old spot).")
  })
  @Example("VOL_IV(VOL_LIVE(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), 102), {90,\"ATM\"}, \"1Y\")")
  public static Object[][] volLive(
      Object @Nullable [][] surface,
      Object @Nullable [][] spot,
      Object @Nullable [][] now,
      Object @Nullable [][] stickiness) {
    return Call.of("VOL_LIVE", surface, spot, now, stickiness).eachCell(LiveFunctions::live);
  }

  private static String live(Arguments cell) {
    VolSurface surface = cell.surface();
    Stamp now = cell.has("now") ? Dates.stamp("now", cell.value("now"), Dates.Order.AUTO) : null;
    Tick tick = new Tick(cell.number("spot"), now, cell.number("stickiness", 1));
    return Engine.shared()
        .tickOf(
            cell.text("surface"),
            ALGORITHM,
            List.of(tick.spot(), Optional.ofNullable(now).map(Stamp::toString), tick.stickiness()),
            () -> tick.applyTo(surface));
  }
}
