package volxl.functions;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;

/** The order in which people read the functions: from a trader's needs to the papers' formulas. */
@API(status = INTERNAL)
public final class FunctionIndex {
  private static final String PAPERS = "VolXL formulas from the papers";
  private static final Set<Class<?>> FROM_PAPERS =
      Set.of(SsviFunctions.class, RoughAnalyticFunctions.class, SmileMomentFunctions.class);

  private static final String IN_DETAIL = Help.SURFACES + ", in detail";

  /** The last sections. Any other category is the desk's, and comes before them. */
  private static final List<String> LAST =
      List.of(IN_DETAIL, Help.CLOSED_FORMS, Help.ROUGH, PAPERS);

  /** These lead their sections, as a day goes. */
  private static final List<String> DAILY =
      List.of(
          ("VOL_QUOTES VOL_FIT VOL_GET VOL_TABLE VOL_IV VOL_PRICE VOL_MARK VOL_LIVE VOL_LOAD"
                  + " VOL_HISTORY VOL_SMILE VOL_FORWARD VOL_VARSWAP VOL_SKEW VOL_ARBITRAGE"
                  + " VOL_ERRORS VOL_HELP VOL_GREEKS VOL_BOOK VOL_PROFIT VOL_EXPLAIN VOL_BUMP"
                  + " VOL_STRIKE VOL_MARKET EXOTIC_PRICE EXOTIC_GREEKS EXOTIC_SOLVE BLACK_PRICE"
                  + " BLACK_IV BLACK_GREEKS AMERICAN_PRICE AMERICAN_IV AMERICAN_GREEKS")
              .split(" ", -1));

  private FunctionIndex() {}

  /** Every function, section by section. */
  public static List<WorksheetFunction> all() {
    List<WorksheetFunction> ranked =
        FunctionCatalog.all().stream()
            .sorted(
                Comparator.comparingInt((WorksheetFunction each) -> LAST.indexOf(section(each)))
                    .thenComparingInt(
                        each -> isDaily(each) ? DAILY.indexOf(each.name()) : DAILY.size()))
            .toList();
    List<String> sections = ranked.stream().map(FunctionIndex::section).distinct().toList();
    return ranked.stream()
        .sorted(Comparator.comparingInt(each -> sections.indexOf(section(each))))
        .toList();
  }

  /** Its heading in a list: Excel's category, but for the papers' formulas and rarer readings. */
  public static String section(WorksheetFunction function) {
    if (FROM_PAPERS.contains(function.method().getDeclaringClass())) {
      return PAPERS;
    }
    String category = function.annotation().category();
    return category.equals(Help.SURFACES) && !isDaily(function) ? IN_DETAIL : category;
  }

  static boolean isDaily(WorksheetFunction function) {
    return DAILY.contains(function.name());
  }
}
