package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.engine.Engine;
import volxl.portable.Marks;
import volxl.portable.MarksCells;
import volxl.portable.MarksFile;

/** Surfaces that were saved, here or on another machine. */
@API(status = STABLE)
public final class PortableFunctions {
  private static final String SOURCE = "source";
  private static final int ALGORITHM = 1;

  private PortableFunctions() {}

  @ExcelFunction(
      value = "VOL_LOAD",
      description =
          "The handle of a saved surface or market, exactly as it was, with its quotes and warnings. To save or share marks, paste VOL_TABLE's view portable as values, or run volxl export.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true,
      disableInFunctionWizard = true,
      recalculateOnOpen = true)
  @ExcelArguments({
    @ExcelArgument(
        value = SOURCE,
        description =
            "The cells of VOL_TABLE's view portable, with any blanks around them, or the path of a marks file.")
  })
  @Example(
      "VOL_IV(VOL_LOAD(VOL_TABLE(ESSVI_SURFACE(100, {1,0.04,-0.7,0.22}), \"portable\")), {90,100}, \"1Y\")")
  public static Object[][] volLoad(@Whole Object @Nullable [][] source) {
    return Call.of("VOL_LOAD", (Object) source).eachCell(PortableFunctions::load);
  }

  private static String load(Arguments cell) {
    MarksFile file =
        cell.isSingle(SOURCE) && !MarksCells.isCell(cell.text(SOURCE))
            ? MarksFile.open(SOURCE, cell.text(SOURCE))
            : MarksCells.read(SOURCE, cell.strictTable(SOURCE));
    Marks marks = file.marks();
    return Engine.shared()
        .handleOf("loaded", ALGORITHM, List.of(file.checksum()), marks.warnings(), marks::contents);
  }
}
