package volxl.cli;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import volxl.core.Text;
import volxl.engine.Engine;
import volxl.functions.FunctionCatalog;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;

/**
 * Fits the models that the desk workbook compares, while the workbook is being built. Its cells
 * then find them in the engine. A fit that fails here fails there too, and is reported there.
 */
final class EarlyFits {
  /** SVI is first, since it fits the spline, which the first sheet needs. */
  private static final List<SurfaceModel> MODELS =
      Arrays.stream(SurfaceModel.values())
          .filter(model -> model != SurfaceModel.SPLINE)
          .sorted(Comparator.comparing(model -> model != SurfaceModel.SVI))
          .toList();

  private EarlyFits() {}

  static void start(String quotes, Weights weights, String options) {
    String written = "weights=" + Text.word(weights) + ";" + options;
    Engine engine = Engine.shared();
    Thread thread =
        new Thread(
            () -> MODELS.forEach(model -> engine.serve(() -> fit(quotes, model, written))),
            "volxl-early-fits");
    thread.setDaemon(true);
    thread.start();
  }

  private static Object[][] fit(String quotes, SurfaceModel model, String options) {
    Object surface = call("VOL_FIT", quotes, Text.word(model), options)[0][0];
    return call("VOL_GET", surface, "arbitrage");
  }

  private static Object[][] call(String function, Object... arguments) {
    return FunctionCatalog.find(function).orElseThrow().call(arguments);
  }
}
