package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** A batch of paths on its way along a grid. Each row has a number for each path. */
@API(status = INTERNAL)
public final class Batch {
  private final Dynamics.Walk walk;
  private final Drops drops;
  private int steps;

  /** ln(spot / its forward). */
  final float[] logMoneyness;

  /** These two are of the last step, whose log return was noise - variance / 2 before any drop. */
  final float[] noise;

  final float[] variance;

  final float[] totalVariance;

  public Batch(Dynamics.Walk walk, Drops drops, int width) {
    this.walk = walk;
    this.drops = drops;
    noise = new float[width];
    logMoneyness = new float[width];
    variance = new float[width];
    totalVariance = new float[width];
  }

  public void step(float[][] shocks) {
    walk.step(steps, shocks, logMoneyness, noise, variance);
    Rows.add(1, noise, -0.5f, variance, logMoneyness);
    Rows.add(1, variance, totalVariance);
    drops.pay(steps++, logMoneyness);
  }

  int steps() {
    return steps;
  }

  public float logMoneyness(int path) {
    return logMoneyness[path];
  }
}
