package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import volxl.numerics.ScrambledSobol;

/**
 * The standard normal shocks of one batch of paths, a step at a time. Sobol points set the motions
 * at the bridge's knots, and plain random draws fill in the steps between.
 */
@API(status = INTERNAL)
public final class Increments {
  /** The most paths in a batch: its rows should stay in the processor's cache. */
  public static final int WIDEST = 1024;

  private final Bridge bridge;
  private final long fillingSeed;
  private final float[][][] levels;

  /** How far each motion still has to go to the next knot. */
  private final float[][] remaining;

  private int step;
  private int knot;

  /** Each seed gives an independent sequence of paths, of which this batch is a run. */
  public Increments(Bridge bridge, int motions, long seed, int firstPath, int width) {
    this.bridge = bridge;
    fillingSeed = ScrambledSobol.subSeed(~seed, firstPath);
    step = bridge.first();
    levels = new float[motions][][];
    remaining = new float[motions][width];
    for (int motion = 0; motion < motions; motion++) {
      levels[motion] = bridge.draw(seed, motion, motions, firstPath, width);
    }
  }

  /** Writes the next step's row for each motion. */
  public void next(float[][] shocks) {
    while (step >= bridge.knot(knot)) {
      knot++;
      for (int motion = 0; motion < levels.length; motion++) {
        Rows.combine(1, levels[motion][knot], -1, levels[motion][knot - 1], 0, remaining[motion]);
      }
    }
    double weight = bridge.between(step, step + 1);
    double share = weight / bridge.between(step, bridge.knot(knot));
    float deviation = (float) Math.sqrt(weight);
    float pull = (float) share / deviation;
    for (int motion = 0; motion < levels.length; motion++) {
      float[] shock = shocks[motion];
      NormalPool.draw(fillingSeed, step * levels.length + motion, shock);
      Rows.combine((float) Math.sqrt(1 - share), shock, pull, remaining[motion], 0, shock);
      Rows.add(-deviation, shock, remaining[motion]);
    }
    step++;
  }
}
