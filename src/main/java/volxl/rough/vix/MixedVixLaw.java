package volxl.rough.vix;

import static volxl.rough.vix.VixWindow.NODES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import volxl.numerics.Black;
import volxl.numerics.Normal;
import volxl.numerics.OptionType;
import volxl.surface.Curvature;

/** The law of the VIX over the root of its mean square, in mixed rough Bergomi. */
final class MixedVixLaw {
  /** How finely the shapes and the level are resolved. */
  record Resolution(List<GaussRule> shapeRules, double widestStep) {
    /** Good to about 0.02 vol point, in a fiftieth of the time: for a search. */
    static final Resolution ROUGH = new Resolution(List.of(GaussRule.normal(3)), 0.8);

    static final Resolution USUAL = new Resolution(VixScenarios.USUAL_RULES, 0.25);
  }

  /** The smile ends this many deviations short of the grid, whose own ends would bend it. */
  private static final double MARGIN = 2.5;

  private static final int CELLS_BETWEEN_KNOTS = 2;

  private final LevelGrid grid;
  private final double[] probabilities;
  private final LevelLaw[] scenarios;
  private final double mean;

  MixedVixLaw(VixFactors factors, VixMixture mixture, Resolution resolution) {
    grid = new LevelGrid(factors, mixture, resolution.widestStep());
    VixScenarios first = new VixScenarios(factors, mixture.eta1(), resolution.shapeRules());
    VixScenarios second = new VixScenarios(factors, mixture.eta2(), resolution.shapeRules());
    probabilities = new double[first.count()];
    scenarios = new LevelLaw[first.count()];
    double[] parts = new double[LevelGrid.TERMS];
    double sum = 0;
    for (int scenario = 0; scenario < scenarios.length; scenario++) {
      for (int node = 0; node < NODES; node++) {
        parts[node] = (1 - mixture.weight()) * first.parts(scenario)[node];
        parts[NODES + node] = mixture.weight() * second.parts(scenario)[node];
      }
      probabilities[scenario] = first.probability(scenario);
      scenarios[scenario] = new LevelLaw(grid, parts);
      sum += probabilities[scenario] * scenarios[scenario].mean();
    }
    mean = Math.min(sum, 1);
  }

  double mean() {
    return mean;
  }

  /**
   * The price, over the future, of the option that is out of the money at k = ln(strike / future).
   */
  double timeValue(double k) {
    double logStrike = k + Math.log(mean);
    double sum = 0;
    for (int scenario = 0; scenario < scenarios.length; scenario++) {
      sum += probabilities[scenario] * scenarios[scenario].option(logStrike, outOfTheMoney(k));
    }
    return sum / mean;
  }

  private static OptionType outOfTheMoney(double k) {
    return k >= 0 ? OptionType.CALL : OptionType.PUT;
  }

  /** Black's vol times the root of t, at each k. It is flat beyond the smile's ends. */
  double[] deviations(double[] ks) {
    double lowest = moneynessAt(lowestLevel());
    double highest = moneynessAt(highestLevel());
    return Arrays.stream(ks).map(k -> deviation(Math.max(lowest, Math.min(highest, k)))).toArray();
  }

  private double deviation(double k) {
    return Black.impliedVolOrNaN(1, Math.exp(k), 1, timeValue(k), outOfTheMoney(k));
  }

  private double lowestLevel() {
    return grid.level(0) + MARGIN;
  }

  private double highestLevel() {
    return grid.level(grid.cells) - MARGIN;
  }

  /** In the middle scenario, where every shape is 0. */
  private double moneynessAt(double level) {
    return scenarios[scenarios.length / 2].logVixAt(level) - Math.log(mean);
  }

  /** Points of the smile from end to end, which crowd where it turns. */
  List<Curvature> knots() {
    double width = highestLevel() - lowestLevel();
    int gaps = (int) Math.ceil(width / (CELLS_BETWEEN_KNOTS * grid.step));
    return IntStream.rangeClosed(0, gaps)
        .mapToObj(knot -> curvature(moneynessAt(lowestLevel() + width * knot / gaps)))
        .toList();
  }

  /** The smile's slope follows from the chance of exercise, and its bend from the density. */
  private Curvature curvature(double k) {
    double side = k >= 0 ? 1 : -1;
    double exercise = 0;
    double density = 0;
    for (int scenario = 0; scenario < scenarios.length; scenario++) {
      LevelLaw.Crossing crossing = scenarios[scenario].crossing(k + Math.log(mean));
      exercise += probabilities[scenario] * Normal.cdf(-side * crossing.level());
      density +=
          probabilities[scenario] * Normal.density(crossing.level()) / crossing.logVixSlope();
    }
    double deviation = deviation(k);
    double w = deviation * deviation;
    double d2 = new Curvature(k, w, 0, 0).d2();
    double blackDensity = Normal.density(d2) / deviation;
    double slope = 2 * side * (Normal.cdf(side * d2) - exercise) / blackDensity;
    double unbent = new Curvature(k, w, slope, 0).densityFactor();
    return new Curvature(k, w, slope, 2 * (density / blackDensity - unbent));
  }
}
