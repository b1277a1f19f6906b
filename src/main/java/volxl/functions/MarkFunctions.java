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
import volxl.surface.VolSurface;
import volxl.surface.mark.Marking;

/** A desk's own marks. */
@API(status = STABLE)
public final class MarkFunctions {
  private MarkFunctions() {}

  @ExcelFunction(
      value = "VOL_MARK",
      description =
          "The handle of a surface with some vols overridden by hand, and no arbitrage. VOL_TABLE's view marks sets asked beside achieved, and lists what else had to move.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(value = "surface", description = Help.SURFACE),
    @ExcelArgument(
        value = "marks",
        description =
            "Optional: a range, or the path of a file, with the headers expiry, strike (a number, or a name such as ATM or 25DP), and vol or change. One mark moves its expiry in parallel. Blank rows are skipped.")
  })
  @Example(
      "VOL_IV(VOL_MARK(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), {\"expiry\",\"strike\",\"change\";\"1Y\",\"ATM\",0.005}), {90,100}, \"1Y\")")
  public static Object[][] volMark(
      Object @Nullable [][] surface, @Whole Object @Nullable [][] marks) {
    return Call.of("VOL_MARK", surface, marks).eachCell(MarkFunctions::mark);
  }

  private static String mark(Arguments cell) {
    VolSurface surface = cell.surface();
    // An error value must not pass for a blank, which is no mark.
    Table range = cell.strictTable("marks");
    Table marks =
        cell.has("marks") ? TableArgument.read(cell, "marks", Options.NONE).table() : range;
    return Engine.shared()
        .handleOf(
            "marked",
            Marking.ALGORITHM,
            List.of(cell.text("surface"), marks),
            () -> Marking.apply(surface, marks));
  }
}
