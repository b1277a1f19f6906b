package volxl.numerics;

import static org.apiguardian.api.API.Status.INTERNAL;
import static volxl.numerics.Vectors.dot;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Workers;

/**
 * Levenberg-Marquardt for a few parameters within bounds, which Commons Math's cannot take. A
 * parameter that the gradient presses on its bound is held there; equal bounds fix one.
 */
@API(status = INTERNAL)
public final class BoundedLeastSquares {
  /** A parameter's start and bounds. */
  public record Parameter(double start, double lowest, double highest) {
    /** A start beyond a bound moves onto it. */
    public Parameter {
      start = Math.max(lowest, Math.min(highest, start));
    }

    public static Parameter fixed(double value) {
      return new Parameter(value, value, value);
    }

    public boolean isFixed() {
      return lowest == highest;
    }

    public boolean isOnBound(double value) {
      return !isFixed() && Math.min(value - lowest, highest - value) <= 1e-6 * (highest - lowest);
    }
  }

  /** A step that was tried with the present Jacobian, and the sum of squares at its end. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Step(double[] from, double[] errors, double[] to, double sumOfSquares) {}

  private static final int MAX_ITERATIONS = 200;

  /** A step whose best share is larger than this was near enough. */
  private static final double FAR_ENOUGH = 0.8;

  private final UnaryOperator<double[]> residuals;
  private final UnaryOperator<double[]> forSlopes;
  private final List<Parameter> parameters;
  private final double relativeBump;
  private double[] point;
  private double[] errors;
  private double[][] jacobian;
  private @Nullable Step lastStep;

  private BoundedLeastSquares(
      UnaryOperator<double[]> residuals,
      UnaryOperator<double[]> forSlopes,
      List<Parameter> parameters,
      double relativeBump) {
    this.forSlopes = forSlopes;
    this.relativeBump = relativeBump;
    this.residuals = residuals;
    this.parameters = parameters;
    point = parameters.stream().mapToDouble(Parameter::start).toArray();
    errors = residuals.apply(point);
    jacobian = jacobian();
  }

  /** Iterates until a step gains less than the given share of the sum of squares. */
  public static BoundedLeastSquares solve(
      UnaryOperator<double[]> residuals, List<Parameter> parameters, double tolerance) {
    return solve(residuals, parameters, tolerance, 1e-6);
  }

  /** For residuals with fewer digits, which need a larger bump for their derivatives. */
  public static BoundedLeastSquares solve(
      UnaryOperator<double[]> residuals,
      List<Parameter> parameters,
      double tolerance,
      double relativeBump) {
    return solve(residuals, residuals, parameters, tolerance, relativeBump);
  }

  /** With derivatives from a cheaper function, whose slopes are nearly those of the residuals. */
  public static BoundedLeastSquares solve(
      UnaryOperator<double[]> residuals,
      UnaryOperator<double[]> forSlopes,
      List<Parameter> parameters,
      double tolerance,
      double relativeBump) {
    BoundedLeastSquares fit =
        new BoundedLeastSquares(residuals, forSlopes, parameters, relativeBump);
    fit.descend(tolerance);
    return fit;
  }

  /** The best of the fits from several starts, which run side by side; of equals, the first. */
  public static <T> BoundedLeastSquares best(
      List<T> starts, Function<T, BoundedLeastSquares> solve, Workers workers) {
    BoundedLeastSquares[] fits = new BoundedLeastSquares[starts.size()];
    workers.forEach(fits.length, index -> fits[index] = solve.apply(starts.get(index)));
    return Collections.min(
        List.of(fits), Comparator.comparingDouble(BoundedLeastSquares::sumOfSquares));
  }

  private void descend(double tolerance) {
    double damping = 1e-3;
    for (int iteration = 0; iteration < MAX_ITERATIONS && damping < 1e8; iteration++) {
      Workers.stopIfInterrupted();
      double[] trial = step(damping);
      if (Arrays.equals(trial, point)) {
        return;
      }
      double[] trialErrors = residuals.apply(trial);
      double trialSquares = dot(trialErrors, trialErrors);
      lastStep = new Step(point, errors, trial, trialSquares);
      double gain = 1 - trialSquares / sumOfSquares();
      if (!(gain > 0)) {
        if (gain > -tolerance / 10) {
          return;
        }
        damping *= 8;
        continue;
      }
      point = trial;
      errors = trialErrors;
      if (gain < tolerance && damping < 1) {
        return;
      }
      jacobian = jacobian();
      lastStep = null;
      damping = Math.max(damping / 6, 1e-10);
    }
  }

  /**
   * For a loose tolerance. Where the residuals are large, a step can cross the minimum and gain
   * nothing, which looks like convergence. This tries the lowest point of the parabola along it.
   */
  public BoundedLeastSquares mendOvershoot() {
    Step step = lastStep;
    if (step == null) {
      return this;
    }
    double slope = 0;
    for (int index = 0; index < point.length; index++) {
      slope += 2 * dot(jacobian[index], step.errors) * (step.to[index] - step.from[index]);
    }
    double share = -slope / (2 * (step.sumOfSquares - dot(step.errors, step.errors) - slope));
    if (slope < 0 && share > 0 && share < FAR_ENOUGH) {
      double[] between = new double[point.length];
      Arrays.setAll(between, at -> step.from[at] + share * (step.to[at] - step.from[at]));
      double[] there = residuals.apply(between);
      if (dot(there, there) < sumOfSquares()) {
        point = between;
        errors = there;
      }
    }
    return this;
  }

  private double[] step(double damping) {
    double[] gradient = new double[point.length];
    Arrays.setAll(gradient, index -> dot(jacobian[index], errors));
    int[] free =
        IntStream.range(0, point.length).filter(at -> mayDescend(at, gradient[at])).toArray();
    double[] trial = point.clone();
    if (free.length > 0) {
      RealVector slopes =
          new ArrayRealVector(Arrays.stream(free).mapToDouble(index -> gradient[index]).toArray());
      RealVector change = normalMatrix(free, damping).solve(slopes);
      for (int slot = 0; slot < free.length; slot++) {
        Parameter bounds = parameters.get(free[slot]);
        trial[free[slot]] =
            new Parameter(
                    point[free[slot]] - change.getEntry(slot), bounds.lowest(), bounds.highest())
                .start();
      }
    }
    return trial;
  }

  private boolean mayDescend(int index, double slope) {
    Parameter bounds = parameters.get(index);
    return slope > 0
        ? point[index] > bounds.lowest()
        : slope < 0 && point[index] < bounds.highest();
  }

  private DecompositionSolver normalMatrix(int[] free, double damping) {
    double[][] matrix = new double[free.length][free.length];
    for (int row = 0; row < free.length; row++) {
      for (int column = 0; column <= row; column++) {
        matrix[row][column] =
            dot(jacobian[free[row]], jacobian[free[column]]) * (row == column ? 1 + damping : 1);
        matrix[column][row] = matrix[row][column];
      }
    }
    return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL)
        .getSolver();
  }

  private double[][] jacobian() {
    double[][] columns = new double[point.length][errors.length];
    double[] here = forSlopes.equals(residuals) ? errors : forSlopes.apply(point);
    for (int index = 0; index < point.length; index++) {
      Parameter bounds = parameters.get(index);
      if (!bounds.isFixed()) {
        double size =
            relativeBump * (Math.abs(point[index]) + 1e-2 * (bounds.highest() - bounds.lowest()));
        double bump = point[index] + size > bounds.highest() ? -size : size;
        double[] moved = point.clone();
        moved[index] += bump;
        double[] bumped = forSlopes.apply(moved);
        for (int row = 0; row < here.length; row++) {
          columns[index][row] = (bumped[row] - here[row]) / bump;
        }
      }
    }
    return columns;
  }

  private boolean isOnBound(int index) {
    return parameters.get(index).isOnBound(point[index]);
  }

  public double[] point() {
    return point.clone();
  }

  public double[] residuals() {
    return errors.clone();
  }

  public double sumOfSquares() {
    return dot(errors, errors);
  }

  /**
   * Standard errors, where residuals of one group may be correlated in any way and groups are
   * independent. NaN for a parameter that is fixed, on a bound, or not determined. One on a bound
   * is known no better for that, so it still widens the others' errors.
   */
  public double[] standardErrors(IntUnaryOperator groupOfResidual) {
    int[] free =
        IntStream.range(0, point.length)
            .filter(
                index ->
                    !parameters.get(index).isFixed()
                        && (!isOnBound(index) || dot(jacobian[index], jacobian[index]) > 0))
            .toArray();
    Map<Integer, double[]> scores = new TreeMap<>();
    for (int row = 0; row < errors.length; row++) {
      double[] score =
          scores.computeIfAbsent(groupOfResidual.applyAsInt(row), group -> new double[free.length]);
      for (int slot = 0; slot < free.length; slot++) {
        score[slot] += jacobian[free[slot]][row] * errors[row];
      }
    }
    double[] result = new double[point.length];
    Arrays.fill(result, Double.NaN);
    if (free.length > 0 && scores.size() > free.length) {
      DecompositionSolver solver = normalMatrix(free, 0);
      for (int slot = 0; slot < free.length && solver.isNonSingular(); slot++) {
        double[] influence = solver.getInverse().getRow(slot);
        double variance =
            scores.values().stream().mapToDouble(score -> Math.pow(dot(influence, score), 2)).sum();
        result[free[slot]] =
            isOnBound(free[slot])
                ? Double.NaN
                : Math.sqrt(variance * scores.size() / (scores.size() - free.length));
      }
    }
    return result;
  }
}
