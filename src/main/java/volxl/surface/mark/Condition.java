package volxl.surface.mark;

import volxl.surface.Curvature;

/** A condition against arbitrage at one place, on the smiles of the two expiries around it. */
sealed interface Condition {
  Node earlier();

  Node later();

  /** How much is left of the usual: 1 or more on the unmarked surface, and 0 at arbitrage. */
  double margin(double[] x);

  /** The margin below which the solver pushes back. */
  double comfortable();

  /** Adds the margin's gradient, whose first entry is for the unknown with this index. */
  void addGradient(double[] x, double[] gradient, int first);

  /**
   * Total variance must rise with time.
   *
   * @param room how far the later lift may be below the earlier one
   */
  record Calendar(Node earlier, Node later, double room) implements Condition {
    @Override
    public double margin(double[] x) {
      return 1 + (later.lift(x) - earlier.lift(x)) / room;
    }

    @Override
    public double comfortable() {
      return MarkSolver.COMFORTABLE_GROWTH;
    }

    @Override
    public void addGradient(double[] x, double[] gradient, int first) {
      earlier.addGradient(gradient, first, -1 / room, 0, 0);
      later.addGradient(gradient, first, 1 / room, 0, 0);
    }
  }

  /**
   * A smile with no variance has no butterflies either, so a solver would escape that way.
   *
   * @param room how far the lift may be below zero
   */
  record Floor(Node later, double room) implements Condition {
    @Override
    public Node earlier() {
      return later;
    }

    @Override
    public double margin(double[] x) {
      return 1 + later.lift(x) / room;
    }

    @Override
    public double comfortable() {
      return MarkSolver.COMFORTABLE_GROWTH;
    }

    @Override
    public void addGradient(double[] x, double[] gradient, int first) {
      later.addGradient(gradient, first, 1 / room, 0, 0);
    }
  }

  /**
   * Gatheral's g must be positive.
   *
   * @param shape the unmarked smile over its blend
   */
  record Butterfly(Node earlier, Node later, Blend blend, Curvature shape, double usual)
      implements Condition {
    boolean isAtExpiry() {
      return blend.earlier() == 0;
    }

    private Curvature smile(double[] x) {
      return Derivatives.product(shape, blend.of(earlier.marked(x), later.marked(x)));
    }

    @Override
    public double margin(double[] x) {
      return smile(x).densityFactor() / usual;
    }

    @Override
    public double comfortable() {
      return MarkSolver.COMFORTABLE_DENSITY;
    }

    @Override
    public void addGradient(double[] x, double[] gradient, int first) {
      Curvature smile = smile(x);
      double w = smile.w();
      double tilt = 1 - smile.k() * smile.slope() / (2 * w);
      double byW = smile.slope() * (tilt * smile.k() + smile.slope() / 4) / (w * w);
      double bySlope = -tilt * smile.k() / w - smile.slope() * (1 / w + 0.25) / 2;
      for (int end = 0; end < 2; end++) {
        Node node = end == 0 ? earlier : later;
        double weight = end == 0 ? blend.earlier() : blend.later();
        Curvature part = Derivatives.product(shape, node.marked(x)).times(weight / usual);
        node.addGradient(
            gradient,
            first,
            byW * part.w() + bySlope * part.slope() + part.bend() / 2,
            bySlope * part.w() + part.slope(),
            part.w() / 2);
      }
    }
  }
}
