package volxl.functions;

import volxl.surface.Strikes;
import volxl.surface.VolSurface;

/** Reads the argument "strike" where it goes with a surface. */
final class StrikeArgument {
  static final String HELP =
      "A strike; or the text ATM, a percent of the forward such as \"90%\" or of the spot such as"
          + " \"90%S\", or a delta such as 25DP or 25DC.";

  private StrikeArgument() {}

  static double read(Arguments cell, VolSurface surface, double t) {
    return Strikes.level("strike", cell.value("strike"), surface, t);
  }
}
