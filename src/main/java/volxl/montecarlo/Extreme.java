package volxl.montecarlo;

/**
 * How far each path of a batch has gone to one side, at any instant. Within a step the log of the
 * spot is a Brownian bridge, whose highest point has a known law, and is drawn from it.
 */
final class Extreme {
  private final int side;

  /** The log of the spot over today's, times the side: where the last step ended, and its most. */
  private final float[] level;

  final float[] furthest;

  private final float[] move;
  private final float[] work;

  /** The side is 1 for the highest level, and -1 for the lowest. */
  Extreme(int side, int width) {
    this.side = side;
    level = new float[width];
    furthest = new float[width];
    move = new float[width];
    work = new float[width];
  }

  /**
   * Follows the batch's last step in one bridge.
   *
   * @param carry the growth of the log forward over the step, before any drop
   * @param draws exponential, with a mean of 2
   */
  void follow(Batch batch, double carry, float[] draws) {
    Rows.combine(side, batch.noise, -0.5f * side, batch.variance, (float) (side * carry), move);
    cross(1, batch.variance, draws);
  }

  /**
   * Follows it in two halves, so that it can share the draws of two finer steps.
   *
   * @param bend standard normal and independent of the step: it places the step's middle
   */
  void follow(Batch batch, double carry, float[] bend, float[] firstDraws, float[] secondDraws) {
    for (int half = 1; half >= -1; half -= 2) {
      System.arraycopy(batch.variance, 0, work, 0, work.length);
      Rows.sqrt(work);
      Rows.multiply(bend, work);
      Rows.combine(1, batch.noise, -0.5f, batch.variance, (float) carry, move);
      Rows.combine(0.5f * side, move, 0.5f * side * half, work, 0, move);
      cross(0.5f, batch.variance, half == 1 ? firstDraws : secondDraws);
    }
  }

  private void cross(float share, float[] variance, float[] draws) {
    Rows.combine(share, variance, 0, variance, 0, work);
    Rows.multiply(draws, work);
    Rows.addSquare(move, work);
    Rows.sqrt(work);
    Rows.combine(0.5f, work, 0.5f, move, 0, work);
    Rows.add(1, level, work);
    Rows.raise(1, work, 0, furthest);
    Rows.add(1, move, level);
  }

  /** Ends the step at the batch's spots, after any drop. */
  void settle(Batch batch, double logForward) {
    Rows.combine(side, batch.logMoneyness, 0, level, (float) (side * logForward), level);
    Rows.raise(1, level, 0, furthest);
  }
}
