package volxl.rough.bergomi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;

/**
 * Simulates many expiries' smiles at known strikes, and keeps no paths. One replicate's shocks
 * serve them all in turn, while they are in the processor's cache.
 */
final class SmileBatch {
  /** One expiry, and its strikes over the forward. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Order(RoughBergomi model, Pieces pieces, double[] strikes) {}

  private final List<Order> orders;
  private final SimulationSettings settings;
  private final Discretisation[][] grids;

  /** By order, strike, grid, and replicate. */
  private final double[][][][] prices;

  private final Thread caller = Thread.currentThread();

  /**
   * Runs the projected scheme.
   *
   * @param shares the replicates are dealt into so many shares, and the orders take one each in
   *     rotation. With 1, every order has all the paths
   */
  SmileBatch(List<Order> orders, SimulationSettings settings, int shares, Workers workers) {
    this(orders, settings, shares, workers, null);
  }

  /** With the schemes of an earlier batch, if there is one whose orders differ only in rho. */
  private SmileBatch(
      List<Order> orders,
      SimulationSettings settings,
      int shares,
      Workers workers,
      @Nullable SmileBatch earlier) {
    this.orders = orders;
    this.settings = settings;
    grids = new Discretisation[orders.size()][];
    prices = new double[orders.size()][][][];
    Shocks shocks = new Shocks(settings);
    workers.forEach(orders.size(), index -> prepare(index, earlier));
    workers.forEach(settings.replicates(), number -> run(number, shocks.replicate(number), shares));
  }

  /** The batch of orders that differ from these only in rho, for less than a new one costs. */
  SmileBatch withOtherRho(List<Order> others, int shares, Workers workers) {
    return new SmileBatch(others, settings, shares, workers, this);
  }

  private void prepare(int index, @Nullable SmileBatch earlier) {
    Order order = orders.get(index);
    Stream<Discretisation> schemes = Stream.empty();
    if (earlier != null) {
      double rho = order.model.parameters().rho();
      schemes = Stream.of(earlier.grids[index]).map(grid -> new Discretisation(grid, rho));
    } else if (order.model.scaledEta() > 0) {
      schemes = ProjectedScheme.grids(order.model, order.pieces, settings.steps()).stream();
    }
    grids[index] = schemes.toArray(Discretisation[]::new);
    prices[index] = new double[order.strikes.length][grids[index].length][settings.replicates()];
  }

  private void run(int number, IntFunction<Shocks.Block> shocks, int shares) {
    Replicate replicate = new Replicate(settings.blocksInAReplicate(), ProjectedScheme.GRIDS);
    for (int index = number % shares; index < orders.size(); index += shares) {
      Workers.stopIfInterrupted(caller);
      Order order = orders.get(index);
      if (grids[index].length > 0) {
        replicate.simulate(order.model, List.of(grids[index]), shocks, 0);
      }
      for (int grid = 0; grid < grids[index].length; grid++) {
        double[] own = replicate.prices(grid, order.strikes);
        for (int strike = 0; strike < own.length; strike++) {
          prices[index][strike][grid][number] = own[strike];
        }
      }
    }
  }

  /**
   * An order's vols from its share, of as many as it was run with; of any number, if that was 1.
   */
  double[] vols(int index, int shares) {
    Order order = orders.get(index);
    double[] vols = new double[order.strikes.length];
    for (int strike = 0; strike < vols.length; strike++) {
      List<double[]> byGrid = new ArrayList<>();
      for (double[] all : prices[index][strike]) {
        double[] own = new double[all.length / shares];
        Arrays.setAll(own, at -> all[at * shares + index % shares]);
        byGrid.add(own);
      }
      vols[strike] =
          Extrapolation.estimate(order.model, settings, order.strikes[strike], byGrid).vol();
    }
    return vols;
  }
}
