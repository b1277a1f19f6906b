package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;

/** Finds a function from within a sheet. */
@API(status = STABLE)
public final class HelpFunctions {
  private HelpFunctions() {}

  @ExcelFunction(
      value = "VOL_HELP",
      description =
          "Searches the functions' names and help. A row for each match, the best first, with its signature and an example.",
      category = Help.SURFACES,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "words",
        description = "Optional: what to look for, in plain words. By default, every function.")
  })
  @Example("INDEX(VOL_HELP(\"variance swap\"), 2, 2)")
  public static Object[][] volHelp(Object @Nullable [][] words) {
    return Call.of("VOL_HELP", (Object) words).table(HelpFunctions::help);
  }

  private static Table help(Arguments cell) {
    Table.Builder table = Table.withHeaders("function", "signature", "description", "example");
    for (WorksheetFunction found :
        FunctionSearch.find("words", cell.has("words") ? cell.text("words") : "")) {
      table.row(found.name(), found.signature(), found.annotation().description(), found.example());
    }
    return table.build();
  }
}
