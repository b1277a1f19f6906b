package volxl.rough;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import volxl.core.Options;
import volxl.core.Require;
import volxl.numerics.BoundedLeastSquares;
import volxl.numerics.BoundedLeastSquares.Parameter;
import volxl.rough.FittedParameters.Entry;
import volxl.rough.FittedParameters.Status;

/**
 * Least squares over named parameters, each of which an option may fix ("h") or start ("start_h").
 */
@API(status = INTERNAL)
public final class ParameterSearch {
  /**
   * A parameter and its range. One that must be positive is searched in logs, which straightens the
   * valleys along which a product of two stays the same.
   */
  public record Variable(String name, double lowest, double highest) {
    private double coordinate(double value) {
      return lowest > 0 ? Math.log(value) : value;
    }

    private double value(double coordinate) {
      return lowest > 0 ? Math.max(lowest, Math.min(highest, Math.exp(coordinate))) : coordinate;
    }

    private Parameter from(double start) {
      return new Parameter(
          coordinate(Math.max(lowest, start)), coordinate(lowest), coordinate(highest));
    }
  }

  private final List<Variable> variables;
  private final List<OptionalDouble> fixed;
  private final Options options;

  public ParameterSearch(List<Variable> variables, Options options) {
    this.variables = variables;
    this.options = options;
    fixed = variables.stream().map(variable -> options.number(variable.name)).toList();
  }

  /** The options that fix and start these variables, and then the others. */
  public static List<String> options(List<Variable> variables, String... others) {
    return Stream.of(
            variables.stream().map(Variable::name),
            variables.stream().map(variable -> "start_" + variable.name),
            Stream.of(others))
        .flatMap(names -> names)
        .toList();
  }

  /** How a search within this range came by the value. */
  public static Status status(Parameter range, double value) {
    if (range.isFixed()) {
      return Status.FIXED;
    }
    return range.isOnBound(value) ? Status.ON_A_BOUND : Status.FITTED;
  }

  public int freeCount() {
    return (int) fixed.stream().filter(OptionalDouble::isEmpty).count();
  }

  /** The guesses, within their ranges, but for those that the options fix or start. */
  public double[] start(double... guesses) {
    double[] start = new double[guesses.length];
    for (int index = 0; index < start.length; index++) {
      Variable variable = variables.get(index);
      String key = "start_" + variable.name;
      double guess = Math.max(variable.lowest, Math.min(variable.highest, guesses[index]));
      double chosen = options.number(key).orElse(guess);
      Require.between(Options.nameOf(key), chosen, variable.lowest, variable.highest);
      start[index] = fixed.get(index).orElse(chosen);
    }
    return start;
  }

  /** Iterates until a step gains less than the tolerance, as a share of the sum of squares. */
  public Result solve(UnaryOperator<double[]> residuals, double[] start, double tolerance) {
    List<Parameter> bounds =
        IntStream.range(0, start.length)
            .mapToObj(
                index ->
                    fixed.get(index).isPresent()
                        ? Parameter.fixed(0)
                        : variables.get(index).from(start[index]))
            .toList();
    return new Result(
        BoundedLeastSquares.solve(x -> residuals.apply(valuesAt(x)), bounds, tolerance, 1e-5),
        bounds);
  }

  private double[] valuesAt(double[] coordinates) {
    return IntStream.range(0, coordinates.length)
        .mapToDouble(
            index -> fixed.get(index).orElse(variables.get(index).value(coordinates[index])))
        .toArray();
  }

  /** Where a search ended. */
  public final class Result {
    private final BoundedLeastSquares solved;
    private final List<Parameter> bounds;

    private Result(BoundedLeastSquares solved, List<Parameter> bounds) {
      this.solved = solved;
      this.bounds = bounds;
    }

    public double[] values() {
      return valuesAt(solved.point());
    }

    public double sumOfSquares() {
      return solved.sumOfSquares();
    }

    /** Residuals of one group may be correlated in any way, and groups are independent. */
    public FittedParameters parameters(IntUnaryOperator groupOfResidual) {
      double[] errors = solved.standardErrors(groupOfResidual);
      double[] values = values();
      List<Entry> entries = new ArrayList<>();
      for (int index = 0; index < values.length; index++) {
        Variable variable = variables.get(index);

        entries.add(
            new Entry(
                variable.name,
                values[index],
                errors[index] * (variable.lowest > 0 ? values[index] : 1),
                status(bounds.get(index), solved.point()[index])));
      }
      return new FittedParameters(entries);
    }
  }
}
