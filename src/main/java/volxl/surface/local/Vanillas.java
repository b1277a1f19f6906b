package volxl.surface.local;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import volxl.numerics.Black;
import volxl.numerics.Normal;
import volxl.numerics.OptionType;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;

/**
 * A local vol's own option prices, for a forward of 1, carried through time. Each step takes them
 * as near to the surface's as a bounded local variance can, so what one step misses, the next makes
 * up for. While nothing is missed, the local variance is Dupire's, from analytic derivatives.
 */
final class Vanillas {
  /** A local vol's price less its surface's. The strike and the size are shares of the forward. */
  record Miss(double t, double strike, double size) {}

  /**
   * A step's local variance, and the worst misses at its end: before any drop, and after it.
   *
   * @param unpaid the mean of what the stock is too low to pay of that drop, over the forward
   */
  record Step(Row row, Miss before, Miss after, double unpaid) {}

  /** The least local variance, as a share of the growth of the total variance at the money. */
  private static final double LEAST = 0.01;

  /** The most, as a multiple of that growth, or of the strike's own if that is more. */
  private static final double MOST = 1000;

  /** Where the variance at the money does not grow, the bounds take this share of its mean rate. */
  private static final double STILL = 1e-4;

  /** The nodes in use reach so many deviations from the money. */
  private static final double REACH = 6;

  private final VarianceModel model;
  private final Nodes nodes;
  private double time;
  private int low;
  private int high;

  /** The surface's smile and time values at this time. */
  private Curvature[] smile;

  private double[] surface;

  /** The local vol's time values. */
  private double[] own;

  Vanillas(VarianceModel model, Nodes nodes) {
    this.model = model;
    this.nodes = nodes;
    low = nodes.money - 2;
    high = nodes.money + 2;
    smile = new Curvature[nodes.count()];
    Arrays.setAll(smile, node -> new Curvature(nodes.k[node], 0, 0, 0));
    surface = new double[nodes.count()];
    own = new double[nodes.count()];
  }

  /**
   * The surface at the end of a step, on the nodes that it reaches. It is most of a step's work.
   */
  static final class Slice {
    private final DoubleFunction<Curvature> smile;
    private final @Nullable Curvature[] points;
    private final double[] timeValues;

    private Slice(DoubleFunction<Curvature> smile, int count) {
      this.smile = smile;
      points = new Curvature[count];
      timeValues = new double[count];
    }

    private Curvature read(Nodes nodes, int node) {
      Curvature point = points[node];
      if (point == null) {
        point = smile.apply(nodes.k[node]);
        points[node] = point;
        timeValues[node] = timeValue(nodes.x[node], point.w());
      }
      return point;
    }
  }

  /** Reads the surface ahead of a step. Several may be read at once, between steps. */
  Slice slice(Timeline.Stop stop) {
    Slice slice = new Slice(model.smile(stop.t()), nodes.count());
    int first = lowestReached(slice);
    int last = highestReached(slice);
    for (int node = first; node <= last; node++) {
      slice.read(nodes, node);
    }
    return slice;
  }

  private int lowestReached(Slice slice) {
    int node = low;
    while (node > 0 && slice.read(nodes, node).d2() < REACH) {
      node--;
    }
    return node;
  }

  private int highestReached(Slice slice) {
    int node = high;
    while (node < nodes.count() - 1 && -slice.read(nodes, node).d2() < REACH) {
      node++;
    }
    return node;
  }

  /** Moves on to the end of a step, and gives the local variance that leads there. */
  Step advance(Timeline.Stop stop, Slice slice) {
    DoubleFunction<Curvature> end = slice.smile;
    widen(slice);
    Curvature[] nextSmile = smile.clone();
    double[] nextSurface = new double[own.length];
    for (int node = low; node <= high; node++) {
      nextSmile[node] = slice.read(nodes, node);
      nextSurface[node] = slice.timeValues[node];
    }
    DoubleUnaryOperator afterwards = x -> timeValue(x, end.apply(Math.log(x)).w());
    DropMap room = new DropMap(nodes, low, high, stop.room());
    double[] wanted = stop.room() == 0 ? nextSurface : room.before(afterwards);

    double atTheMoney = nextSmile[nodes.money].w();
    double growth =
        Math.max(atTheMoney - smile[nodes.money].w(), STILL * atTheMoney * (1 - time / stop.t()));
    double least = LEAST * growth;
    double[] most = new double[own.length];
    for (int node = low; node <= high; node++) {
      most[node] = MOST * Math.max(growth, Math.abs(nextSmile[node].w() - smile[node].w()));
    }
    double[] reached = new Bounds(nodes, low, high, own).nearest(wanted, least, most);

    double[] variances = new double[own.length];
    for (int node = low + 1; node < high; node++) {
      double gain = meanGain(node, reached, nextSurface, nextSmile[node]);
      double variance = gain > 0 ? (reached[node] - own[node]) / gain : most[node];
      variances[node] = Math.max(least, Math.min(most[node], variance));
    }
    own = reached;
    surface = nextSurface;
    smile = nextSmile;
    time = stop.t();
    Miss before = worst(own);
    double unpaid = 0;
    if (stop.drop() != null) {
      // A drop turns the prices that were wanted into the surface's, so only the misses are moved.
      double[] misses = room.after(node -> reached[node] - wanted[node]);
      unpaid = room.unpaid(afterwards) + room.unpaidFrom(node -> reached[node] - wanted[node]);
      Arrays.setAll(own, node -> surface[node] + misses[node]);
    }
    return new Step(new Row(nodes, variances, low + 1, high - 1), before, worst(own), unpaid);
  }

  /** Takes in the nodes that a smile reaches. Their prices so far are the surface's. */
  private void widen(Slice end) {
    int oldLow = low;
    int oldHigh = high;
    low = lowestReached(end);
    high = highestReached(end);
    if (time > 0) {
      DoubleFunction<Curvature> start = model.smile(time);
      for (int node = low; node <= high; node++) {
        if (node < oldLow || node > oldHigh) {
          smile[node] = start.apply(nodes.k[node]);
          surface[node] = timeValue(nodes.x[node], smile[node].w());
          own[node] = surface[node];
        }
      }
    }
  }

  private static double timeValue(double x, double variance) {
    return Black.price(1, x, 1, Math.sqrt(variance), OptionType.outOfTheMoney(1, x));
  }

  /**
   * What a unit of local variance adds to a price during the step. Differences on the nodes give it
   * roughly; as far as the density is the surface's, their error is known and is taken out.
   */
  private double meanGain(int node, double[] reached, double[] nextSurface, Curvature end) {
    double rough = (nodes.gain(own, node) + nodes.gain(reached, node)) / 2;
    double roughOnSurface = (nodes.gain(surface, node) + nodes.gain(nextSurface, node)) / 2;
    if (!(rough > 1e-100 && roughOnSurface > 1e-100)) {
      return rough;
    }
    Curvature middle = smile[node].plus(0.5, end, 0.5);
    double rise = end.w() - smile[node].w();
    double vega =
        Math.abs(rise) > 1e-6 * end.w()
            ? (nextSurface[node] - surface[node]) / rise
            : nodes.x[node] * Normal.density(middle.d2()) / (2 * Math.sqrt(middle.w()));
    double likeness = 2 / (rough / roughOnSurface + roughOnSurface / rough);
    return rough + likeness * likeness * (vega * middle.densityFactor() - roughOnSurface);
  }

  /** The option whose price is furthest from the surface's. */
  private Miss worst(double[] values) {
    Miss worst = new Miss(time, 1, 0);
    for (int node = low; node <= high; node++) {
      if (Math.abs(values[node] - surface[node]) > Math.abs(worst.size())) {
        worst = new Miss(time, nodes.x[node], values[node] - surface[node]);
      }
    }
    return worst;
  }
}
