package volxl.portable;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import volxl.core.Text;
import volxl.engine.Engine;
import volxl.montecarlo.FlatSmiles;
import volxl.surface.ForwardCurve;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VolSurface;
import volxl.surface.bump.RestruckModel;
import volxl.surface.bump.ScaledModel;
import volxl.surface.fit.SurfaceModel;
import volxl.workbook.formula.Formula;

/** A handle of each kind of surface, from synthetic quotes. */
final class SampleMarks {
  private static final String INDEX =
      "VOL_QUOTES(\"src/test/resources/released/chain.csv\",\"2025-03-14 11:30\")";
  private static final String STOCK_FILE = "\"src/test/resources/released/1.1/stock.csv\"";
  private static final String STOCK =
      "VOL_FIT(VOL_QUOTES("
          + STOCK_FILE
          + ",\"2025-03-14\",\"exercise=american; name=ABC\",{\"2025-05-12\",0.5},{\"1Y\",0.04}),"
          + "\"spline\",\"weekend=0.2; holidays=NYSE\",{\"2025-05-01\",\"\";\"2025-08-01\",0.03})";
  private static final String VIX =
      "VOL_QUOTES({\"t\",\"forward\",\"strike\",\"iv\";0.1,20,16,0.56;0.1,20,20,0.74;"
          + "0.1,20,25,0.96;0.1,20,30,1.12;0.1,20,40,1.37;0.5,21,16,0.45;0.5,21,20,0.55;"
          + "0.5,21,25,0.66;0.5,21,30,0.75;0.5,21,40,0.88})";
  private static final String SPLINE = "VOL_FIT(" + INDEX + ",\"spline\")";
  private static final String GIVEN = "ESSVI_SURFACE(100,{0.5,0.02,-0.7,0.15;1,0.04,-0.7,0.22})";

  /** By the name of its fixture. */
  static final Map<String, Supplier<String>> HANDLES = handles();

  private SampleMarks() {}

  private static Map<String, Supplier<String>> handles() {
    Map<String, String> formulas = new LinkedHashMap<>();
    for (SurfaceModel model : SurfaceModel.values()) {
      formulas.put(Text.word(model), "VOL_FIT(" + INDEX + ",\"" + Text.word(model) + "\")");
    }
    formulas.put("given", GIVEN);
    formulas.put("bergomi", "SSVI_BERGOMI(100,{0.5,0.04;1,0.05},-0.7,0.8,0.4,\"bounded\")");
    formulas.put("american", STOCK);
    formulas.put("warned", "VOL_FIT(VOL_QUOTES(" + STOCK_FILE + ",\"2025-03-14\"))");
    formulas.put("futures", "VOL_FIT(" + VIX + ",\"svi\",\"underlying=futures\")");
    formulas.put("mixed-vix", "MIXED_VIX_FIT(" + VIX + ")");
    formulas.put("bumped", "VOL_BUMP(" + STOCK + ",\"spot=-0.05; vol=0.02; days=3; rate=0.01\")");
    String marked =
        "VOL_MARK("
            + SPLINE
            + ",{\"expiry\",\"strike\",\"change\";\"2025-09-19\",\"ATM\",0.005;"
            + "\"2025-09-19\",\"25DP\",0.008})";
    formulas.put("marked", marked);
    formulas.put("live", "VOL_LIVE(" + marked + ",4950,\"2025-03-17 10:15\",1.5)");
    formulas.put("market", "VOL_MARKET(LET(a," + SPLINE + ",b," + STOCK + ",IF({1;0},a,b)))");

    Map<String, Supplier<String>> handles = new LinkedHashMap<>();
    formulas.forEach((name, formula) -> handles.put(name, () -> handle(formula)));
    // Only Greeks and simulations make these.
    handles.put("scaled", () -> kept("scaled", ScaledModel.of(given(), 1.1)));
    handles.put(
        "restruck", () -> kept("restruck", RestruckModel.onto(ForwardCurve.flat(103), given())));
    handles.put(
        "flat",
        () ->
            kept(
                "flat",
                VolSurface.given("flat", new FlatSmiles(StepVarianceCurve.flat(0.04)), 100)));
    return handles;
  }

  static String handle(String formula) {
    Object cell = Formula.evaluate(formula)[0][0];
    if (cell instanceof RuntimeException error) {
      throw error;
    }
    return (String) cell;
  }

  static Marks marks(String name) {
    return Marks.of("handle", HANDLES.get(name).get());
  }

  private static VolSurface given() {
    return (VolSurface) Engine.shared().resolve("handle", handle(GIVEN));
  }

  private static String kept(String kind, VolSurface surface) {
    return Engine.shared().handleOf(kind, 1, List.of(), () -> surface);
  }
}
