package volxl.montecarlo;

import java.util.Arrays;
import volxl.surface.ForwardCurve;

/** The extremes of one batch of paths on the fine grid and the coarse one, with the same draws. */
final class Watching {
  /** Keeps a step with no variance from dividing by 0. */
  private static final float TINY = 1e-30f;

  /**
   * The forward along a grid.
   *
   * @param logForwards over today's spot, at each edge
   * @param carries the growth of that log over each step, before any drop
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Drift(double[] logForwards, double[] carries) {
    static Drift of(ForwardCurve forwards, TimeGrid grid, Drops drops) {
      double spot = forwards.forward(0);
      double[] logs = new double[grid.steps() + 1];
      Arrays.setAll(logs, edge -> Math.log(forwards.forward(grid.edge(edge)) / spot));
      double[] carries = new double[grid.steps()];
      Arrays.setAll(
          carries,
          step ->
              logs[step + 1]
                  - logs[step]
                  - drops.after(step).stream()
                      .mapToDouble(drop -> Math.log1p(-drop.share()))
                      .sum());
      return new Drift(logs, carries);
    }
  }

  private final Drift drift;
  private final long seed;
  private final int passed;
  private final Recording fine;
  private final Recording coarse;
  private final float[][] draws;
  private final float[] bend;
  private final float[] normals;

  Watching(Drift drift, long seed, int passed, Recording fine, Recording coarse) {
    this.drift = drift;
    this.seed = seed;
    this.passed = passed;
    this.fine = fine;
    this.coarse = coarse;
    normals = new float[fine.batch.noise.length];
    bend = new float[normals.length];
    draws = new float[2][normals.length];
  }

  /**
   * After each of the fine grid's steps.
   *
   * @param weight of its shock in the part of the pair's two that the coarse step does not see
   */
  void followFine(float weight) {
    Batch batch = fine.batch;
    int step = batch.steps() - 1;
    float[] exponentials = draws[step % 2];
    Arrays.fill(exponentials, 0);
    for (int part = 0; part < 2; part++) {
      NormalPool.draw(seed, 2 * (passed + step) + part, normals);
      Rows.addSquare(normals, exponentials);
    }
    for (Extreme extreme : fine.extremes.values()) {
      extreme.follow(batch, drift.carries[step], exponentials);
      extreme.settle(batch, drift.logForwards[step + 1]);
    }
    if (step % 2 == 0) {
      Arrays.fill(bend, 0);
    }
    for (int path = 0; path < bend.length; path++) {
      bend[path] += weight * batch.noise[path] / (float) Math.sqrt(batch.variance[path] + TINY);
    }
  }

  /** After each of the coarse grid's steps, which follows its two fine ones. */
  void followCoarse() {
    int end = 2 * coarse.batch.steps();
    double carry = drift.carries[end - 2] + drift.carries[end - 1];
    for (Extreme extreme : coarse.extremes.values()) {
      extreme.follow(coarse.batch, carry, bend, draws[0], draws[1]);
      extreme.settle(coarse.batch, drift.logForwards[end]);
    }
  }
}
