package volxl.montecarlo;

import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import volxl.core.Warning;
import volxl.core.Workers;
import volxl.numerics.ScrambledSobol;
import volxl.surface.ForwardCurve;
import volxl.surface.local.Unpaid;

/**
 * Runs batches of a model's paths on a grid and, with the same shocks, on one with half the steps.
 */
final class PathPairs {
  final Law law;
  private final ForwardCurve forwards;
  private final TimeGrid grid;
  private final TimeGrid coarseGrid;
  private final Bridge bridge;
  private final Dynamics fineDynamics;
  private final Dynamics coarseDynamics;
  private final Drops fineDrops;
  private final Drops coarseDrops;
  private final Needs needs;
  private final Watching.@Nullable Drift drift;

  PathPairs(PathModel model, TimeGrid grid, Bridge bridge, Needs needs, Workers workers) {
    this.grid = grid;
    this.bridge = bridge;
    this.needs = needs;
    forwards = model.forwards();
    coarseGrid = grid.coarse();
    law = model.upTo(grid.end(), workers);
    fineDynamics = law.on(grid, workers);
    coarseDynamics = law.on(coarseGrid, workers);
    fineDrops = new Drops(model.forwards(), grid);
    coarseDrops = new Drops(model.forwards(), coarseGrid);
    drift = needs.sides().isEmpty() ? null : Watching.Drift.of(model.forwards(), grid, fineDrops);
  }

  /** The law's own, or else what the paths that have run failed to pay of the dividends. */
  List<Warning> warnings(double expiry) {
    List<Warning> ofTheLaw = law.warnings(expiry);
    return ofTheLaw.isEmpty()
        ? Unpaid.warnings(fineDrops.unpaid(), forwards, List.of(expiry))
        : ofTheLaw;
  }

  /** The room for one batch at a time, for one thread. */
  final class Runner {
    final Recording fine;
    final Recording coarse;
    private final int width;
    private final float[][][] pair;

    Runner(int width) {
      this.width = width;
      fine = new Recording(grid, fineDynamics, fineDrops, needs, width);
      coarse = new Recording(coarseGrid, coarseDynamics, coarseDrops, needs, width);
      pair = new float[2][fineDynamics.motions()][width];
    }

    /** Runs a batch of a seed's paths through so many periods, and tells of the end of each. */
    void run(long seed, int firstPath, int periods, IntConsumer atEnd) {
      fine.startBatch();
      coarse.startBatch();
      Increments increments = new Increments(bridge, pair[0].length, seed, firstPath, width);
      long watchingSeed = ScrambledSobol.subSeed(~seed, ~firstPath);
      Watching watching =
          drift == null ? null : new Watching(drift, watchingSeed, grid.passed(), fine, coarse);
      for (int period = 0; period < periods; period++) {
        double scale = grid.varianceToExpiry(period);
        while (fine.batch.steps() < grid.stop(period)) {
          stepPair(increments, scale, watching);
        }
        fine.endPeriod(period);
        coarse.endPeriod(period);
        atEnd.accept(period);
      }
    }

    private void stepPair(Increments increments, double scale, @Nullable Watching watching) {
      int step = bridge.first() + fine.batch.steps();
      double share = bridge.between(step, step + 1) / bridge.between(step, step + 2);
      float early = (float) Math.sqrt(share);
      float late = (float) Math.sqrt(1 - share);
      for (int half = 0; half < 2; half++) {
        increments.next(pair[half]);
        fine.step(pair[half], scale);
        if (watching != null) {
          watching.followFine(half == 0 ? late : -early);
        }
      }
      for (int motion = 0; motion < pair[0].length; motion++) {
        Rows.combine(early, pair[0][motion], late, pair[1][motion], 0, pair[0][motion]);
      }
      coarse.step(pair[0], scale);
      if (watching != null) {
        watching.followCoarse();
      }
    }
  }
}
