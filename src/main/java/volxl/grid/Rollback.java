package volxl.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;
import volxl.surface.local.Drop;
import volxl.surface.local.LocalVol;

/**
 * Takes expectations back in time on one mesh, through the stock's drops. Its steps end where the
 * local vol's do, so they follow the variance, and they move continuously with a scenario.
 */
final class Rollback {
  /**
   * The values of one state at the nodes.
   *
   * @param touched those that take over at the watched level and beyond it, if it is watched
   */
  @SuppressWarnings("ArrayRecordComponent") // the values change in place
  record Layer(double[] values, @Nullable Layer touched) {}

  /** The step that ends today is cut finer, since nothing follows to smooth what it leaves. */
  private static final int LAST_CUTS = 4;

  final Mesh mesh;
  final Frame frame;
  private final LocalVol vol;
  private final LocalVol.Reader reader;
  private final List<Drop> drops;
  private final double[] edges;
  private final int cuts;
  private final double[] variances;
  private final Diffusion everywhere;

  /** The nodes from the far end to the watched level. */
  private final Diffusion untouched;

  private final int low;
  private final int high;
  private double[][] powers = new double[0][];
  private double time;
  private double reading;
  private int edge;
  private int drop;

  /**
   * Starts at expiry.
   *
   * @param edges rising times from 0, with every ex-date, at which steps end
   * @param cuts into how many equal parts each step is cut
   */
  Rollback(Mesh mesh, Frame frame, LocalVol vol, double[] edges, int cuts) {
    this.edges = edges;
    this.mesh = mesh;
    this.frame = frame;
    this.vol = vol;
    this.cuts = cuts;
    reader = vol.on(mesh.logs);
    time = frame.expiry();
    reading = vol.clock(time);
    drops = vol.drops();
    drop = (int) drops.stream().filter(each -> each.t() <= time + Drop.ROUNDING).count() - 1;
    edge = edges.length - 1;
    variances = new double[mesh.size()];
    int last = mesh.size() - 1;
    int side = frame.watch().map(watch -> watch.side()).orElse(0);
    int watched = frame.watch().map(watch -> mesh.atOrBelow(Math.log(watch.level()))).orElse(0);
    low = side < 0 ? Math.max(0, watched) : 0;
    high = side > 0 ? Math.max(0, watched) : last;
    everywhere = new Diffusion(mesh, 0, last);
    untouched = side == 0 ? everywhere : new Diffusion(mesh, low, high);
  }

  /**
   * Goes back to just after any drop at an earlier time. Layers that are watched come last, and one
   * that is the same at every node may be left out.
   */
  void to(double earlier, List<Layer> layers) {
    Workers.stopIfInterrupted();
    layers.forEach(this::touch);
    while (time > earlier) {
      double fall = 0;
      if (drop >= 0 && drops.get(drop).t() >= time - Drop.ROUNDING) {
        fall = Math.log1p(-drops.get(drop).share());
        undo(drops.get(drop--), layers);
      }
      while (edge > 0 && edges[edge] >= time - Drop.ROUNDING) {
        edge--;
      }
      double start = edges[edge] > earlier + Drop.ROUNDING ? edges[edge] : earlier;
      double from = frame.forward(start);
      double to = frame.watch().isPresent() ? frame.forward(time) - fall : from;
      double reached = vol.clock(start);
      reader.read(reached, reading, -(from + to) / 2, variances);
      step(to - from, start == 0 ? LAST_CUTS * cuts : cuts, layers);
      time = start;
      reading = reached;
    }
  }

  private void undo(Drop fall, List<Layer> layers) {
    double after = frame.forward(time);
    double before = frame.watch().isPresent() ? after - Math.log1p(-fall.share()) : after;
    for (Layer layer : layers) {
      double[] later = layer.values().clone();
      for (int node = 0; node < later.length; node++) {
        double log = after + fall.after(mesh.logs[node] - before);
        layer.values()[node] = valueAt(later, layer, log, 4);
      }
    }
    layers.forEach(this::touch);
  }

  private void step(double drift, int parts, List<Layer> layers) {
    if (layers.isEmpty()) {
      return;
    }
    if (layers.get(0).touched() == null) {
      everywhere.prepare(variances, drift, 1.0 / parts);
    }
    if (layers.get(layers.size() - 1).touched() != null) {
      untouched.prepare(variances, drift, 1.0 / parts);
    }
    if (powers.length < layers.size()) {
      powers = new double[layers.size()][mesh.size()];
    }
    for (int part = 0; part < parts; part++) {
      for (int power = 0; power < Diffusion.WEIGHTS.length; power++) {
        for (int index = 0; index < layers.size(); index++) {
          raise(layers, index, power);
        }
      }
    }
  }

  /** Takes a layer's next power of the implicit step, and adds it to its values. */
  private void raise(List<Layer> layers, int index, int power) {
    Layer layer = layers.get(index);
    double[] values = layer.values();
    double[] raised = powers[index];
    if (power == 0) {
      System.arraycopy(values, 0, raised, 0, values.length);
    }
    if (layer.touched() == null) {
      everywhere.solve(raised);
    } else {
      int touched = layers.indexOf(layer.touched());
      copyBeyond(touched < 0 ? layer.touched().values() : powers[touched], raised);
      untouched.solve(raised);
    }
    double kept = power == 0 ? 0 : 1;
    double weight = Diffusion.WEIGHTS[power];
    for (int node = 0; node < values.length; node++) {
      values[node] = kept * values[node] + weight * raised[node];
    }
  }

  private void touch(Layer layer) {
    if (layer.touched() != null) {
      copyBeyond(layer.touched().values(), layer.values());
    }
  }

  private void copyBeyond(double[] from, double[] to) {
    if (low > 0) {
      System.arraycopy(from, 0, to, 0, low + 1);
    }
    if (high < to.length - 1) {
      System.arraycopy(from, high, to, high, to.length - high);
    }
  }

  /** A layer's value at a log level, smooth enough for second differences. */
  double valueAt(Layer layer, double log) {
    return valueAt(layer.values(), layer, log, 6);
  }

  /** No polynomial reaches across the kink at a watched level. */
  private double valueAt(double[] values, Layer layer, double log, int count) {
    int last = mesh.size() - 1;
    if (layer.touched() == null) {
      return mesh.interpolate(values, log, count, 0, last);
    }
    if (low > 0 && log <= mesh.logs[low]) {
      return mesh.interpolate(values, log, count, 0, low);
    }
    return high < last && log >= mesh.logs[high]
        ? mesh.interpolate(values, log, count, high, last)
        : mesh.interpolate(values, log, count, low, high);
  }
}
