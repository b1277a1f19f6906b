package volxl.surface.local;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.market.Expiry;
import volxl.surface.ForwardCurve;
import volxl.surface.LocalVolStep;
import volxl.surface.VarianceModel;
import volxl.surface.local.Vanillas.Miss;

/**
 * The local vol that gives back a surface's vanillas, as far as any can, when the stock falls by
 * each {@link Drop}. It is a function of k = ln(spot / forward), and does not change once made.
 */
@API(status = INTERNAL)
public final class LocalVol {
  /** A miss worth more than this vol, on an at-the-money option of a trade's expiry, is told. */
  static final double TOLD = 0.0005;

  private static final int SLICES_AT_ONCE = 64;

  private final ForwardCurve forwards;
  private final Clock clock;
  private final List<Drop> drops;

  /** The steps' edges from 0, and the clock at each. */
  private final double[] edges;

  private final double[] readings;
  private final List<Unpaid> unpaid = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Vanillas.Step> steps = new ArrayList<>();

  private LocalVol(
      VarianceModel model, ForwardCurve forwards, double horizon, Nodes nodes, Workers workers) {
    this.forwards = forwards;
    Timeline timeline = new Timeline(model, forwards, horizon, nodes == Nodes.FINE);
    clock = timeline.clock;
    edges = new double[timeline.stops.size() + 1];
    Vanillas vanillas = new Vanillas(model, nodes);
    Vanillas.Slice[] ahead = new Vanillas.Slice[SLICES_AT_ONCE];
    for (Timeline.Stop stop : timeline.stops) {
      Workers.stopIfInterrupted();
      int done = rows.size();
      if (done % SLICES_AT_ONCE == 0) {
        workers.forEach(
            Math.min(SLICES_AT_ONCE, timeline.stops.size() - done),
            at -> ahead[at] = vanillas.slice(timeline.stops.get(done + at)));
      }
      Vanillas.Step step = vanillas.advance(stop, ahead[done % SLICES_AT_ONCE]);
      steps.add(step);
      if (stop.drop() != null) {
        unpaid.add(new Unpaid(stop.drop(), step.unpaid()));
      }
      rows.add(step.row());
      edges[rows.size()] = stop.t();
    }
    readings = Arrays.stream(edges).map(clock::at).toArray();
    drops = timeline.stops.stream().flatMap(stop -> Stream.ofNullable(stop.drop())).toList();
  }

  /** Until a horizon in years, on which its values do not depend. */
  public static LocalVol of(VarianceModel model, ForwardCurve forwards, double horizon) {
    return of(model, forwards, horizon, Workers.SERIAL);
  }

  /** The same, with the surface read on several threads. */
  public static LocalVol of(
      VarianceModel model, ForwardCurve forwards, double horizon, Workers workers) {
    return new LocalVol(model, forwards, horizon, Nodes.FINE, workers);
  }

  /** The same with half the nodes and half the steps, to tell the error of the table. */
  public static LocalVol coarse(VarianceModel model, ForwardCurve forwards, double horizon) {
    return new LocalVol(model, forwards, horizon, Nodes.COARSE, Workers.SERIAL);
  }

  /** Those until its last edge. */
  public List<Drop> drops() {
    return drops;
  }

  /** Its steps' edges, from 0. Within a step it changes only with the clock's speed. */
  public double[] edges() {
    return edges.clone();
  }

  /** The at-the-money total variance, made to rise. */
  public double clock(double t) {
    return clock.at(t);
  }

  /** The deviation of the log price between two times, for a simulation. */
  public LocalVolStep step(double from, double to) {
    double start = clock(from);
    double end = clock(to);
    int first = rowAt(start);
    double[] shares = new double[Math.max(first, rowAt(Math.nextDown(end))) + 1 - first];
    Arrays.setAll(shares, index -> share(first + index, start, end));
    if (!(Arrays.stream(shares).sum() > 0)) {
      return LocalVolStep.of(1, k -> 0);
    }
    Row sum = Row.sum(rows.subList(first, first + shares.length), shares);
    return LocalVolStep.of((start + end) / 2, sum::deviation);
  }

  private int rowAt(double reading) {
    int found = Arrays.binarySearch(readings, reading);
    return Math.min(rows.size() - 1, found >= 0 ? found : -found - 2);
  }

  /** How much of a row lies between two readings of the clock. */
  private double share(int row, double from, double to) {
    double within = Math.min(to, readings[row + 1]) - Math.max(from, readings[row]);
    return within > 0 ? within / (readings[row + 1] - readings[row]) : 0;
  }

  /** Reads this local vol on a rising mesh of log levels, for one thread. */
  public Reader on(double[] mesh) {
    return new Reader(mesh);
  }

  /** Local variances at a mesh's inner points. Steps that follow one another share their work. */
  public final class Reader {
    private final double[] mesh;
    private final double[] kept;
    private int keptRow = -1;
    private double keptShift;

    private Reader(double[] mesh) {
      this.mesh = mesh;
      kept = new double[mesh.length];
    }

    /**
     * Writes the variance that is added between two readings of the {@link #clock}.
     *
     * @param shift what turns the mesh's levels into k
     */
    public void read(double from, double to, double shift, double[] variances) {
      Arrays.fill(variances, 0);
      for (int row = rowAt(to); row >= 0 && readings[row + 1] > from; row--) {
        double share = share(row, from, to);
        if (share > 0 && (row != keptRow || shift != keptShift)) {
          rows.get(row).average(mesh, shift, kept);
          keptRow = row;
          keptShift = shift;
        }
        for (int point = 0; point < variances.length; point++) {
          variances[point] += share * kept[point];
        }
      }
    }
  }

  /** Says so if vanillas of this expiry, or of a quoted one before it, do not come back. */
  public List<Warning> warnings(double expiry) {
    return warnings(List.of(expiry));
  }

  /** The warnings for whichever of these expiries they matter most to. */
  public List<Warning> warnings(List<Double> expiries) {
    return Stream.concat(
            Unpaid.warnings(unpaid, forwards, expiries).stream(), misses(expiries).stream())
        .toList();
  }

  private List<Warning> misses(List<Double> expiries) {
    return expiries.stream()
        .distinct()
        .max(Comparator.comparing(expiry -> worth(worstUntil(expiry).size(), expiry)))
        .map(this::warning)
        .orElse(List.of());
  }

  /** A miss in vol, on an at-the-money option of an expiry. */
  static double worth(double miss, double expiry) {
    return Math.abs(miss) / Math.sqrt(expiry / (2 * Math.PI));
  }

  private Miss worstUntil(double expiry) {
    List<Miss> found = new ArrayList<>(List.of(missAt(expiry)));
    forwards.expiries().stream()
        .map(Expiry::t)
        .filter(t -> t < expiry)
        .forEach(t -> found.add(missAt(t)));
    return Collections.max(found, Comparator.comparing(miss -> Math.abs(miss.size())));
  }

  private List<Warning> warning(double expiry) {
    Miss worst = worstUntil(expiry);
    double vol = worth(worst.size(), expiry);
    if (!(vol > TOLD)) {
      return List.of();
    }
    double forward = forwards.forward(worst.t());
    return List.of(
        new Warning(
            Warning.Kind.ARBITRAGE,
            "No local vol gives back all of this surface's options, since it has arbitrage"
                + (forwards.dividends().isEmpty()
                    ? ""
                    : " or leaves no room for the drop on an ex-date")
                + ": the one at t = "
                + Text.number(worst.t(), 3)
                + " and strike "
                + Text.number(forward * worst.strike(), 4)
                + " is off by "
                + Text.number(forward * forwards.discount(worst.t()) * worst.size(), 2)
                + ", which is worth "
                + Text.number(100 * vol, 2)
                + " vol points at the money at t = "
                + Text.number(expiry, 3)
                + ". See VOL_ARBITRAGE."));
  }

  /** Between the ends of two steps its size is interpolated. */
  private Miss missAt(double t) {
    int found = Arrays.binarySearch(edges, t + Drop.ROUNDING);
    int passed = found >= 0 ? found : -found - 2;
    Miss start = passed == 0 ? new Miss(0, 1, 0) : steps.get(passed - 1).after();
    Miss end = passed == steps.size() ? start : steps.get(passed).before();
    double share = passed == steps.size() ? 0 : share(passed, 0, clock(t));
    double size = (1 - share) * Math.abs(start.size()) + share * Math.abs(end.size());
    return new Miss(t, (share < 0.5 && passed > 0 ? start : end).strike(), size);
  }
}
