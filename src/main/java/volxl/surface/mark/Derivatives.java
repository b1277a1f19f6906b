package volxl.surface.mark;

import volxl.surface.Curvature;

/** Arithmetic on functions of k that come with their first two derivatives. */
final class Derivatives {
  private Derivatives() {}

  static Curvature constant(double k, double value) {
    return new Curvature(k, value, 0, 0);
  }

  static Curvature product(Curvature a, Curvature b) {
    return new Curvature(
        a.k(),
        a.w() * b.w(),
        a.slope() * b.w() + a.w() * b.slope(),
        a.bend() * b.w() + 2 * a.slope() * b.slope() + a.w() * b.bend());
  }

  static Curvature quotient(Curvature a, Curvature b) {
    double value = a.w() / b.w();
    double slope = (a.slope() - value * b.slope()) / b.w();
    return new Curvature(
        a.k(), value, slope, (a.bend() - 2 * slope * b.slope() - value * b.bend()) / b.w());
  }

  static Curvature exp(Curvature a) {
    double value = Math.exp(a.w());
    return composed(a, value, value, value);
  }

  static Curvature root(Curvature a) {
    double value = Math.sqrt(a.w());
    return composed(a, value, 0.5 / value, -0.25 / (value * a.w()));
  }

  /** A function of another, given its value and two derivatives at the other's value. */
  static Curvature composed(Curvature inner, double value, double slope, double bend) {
    return new Curvature(
        inner.k(),
        value,
        slope * inner.slope(),
        slope * inner.bend() + bend * inner.slope() * inner.slope());
  }
}
