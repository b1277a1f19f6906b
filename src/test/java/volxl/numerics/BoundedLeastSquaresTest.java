package volxl.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import volxl.numerics.BoundedLeastSquares.Parameter;

class BoundedLeastSquaresTest {
  private static final double TOLERANCE = 1e-14;
  private static final Parameter FREE = new Parameter(0, -10, 10);
  private static final double[] Y = {1.1, 2.9, 5.3, 6.8, 9.4, 10.7};

  private static double[] misses(double[] line) {
    return IntStream.range(0, Y.length).mapToDouble(x -> line[0] + line[1] * x - Y[x]).toArray();
  }

  private static BoundedLeastSquares fitLine(Parameter... start) {
    return BoundedLeastSquares.solve(BoundedLeastSquaresTest::misses, List.of(start), TOLERANCE);
  }

  private static double[] rosenbrock(double[] point) {
    return new double[] {10 * (point[1] - point[0] * point[0]), 1 - point[0]};
  }

  @Test
  void agreesWithLinearRegression() {
    SimpleRegression regression = new SimpleRegression();
    IntStream.range(0, Y.length).forEach(x -> regression.addData(x, Y[x]));
    BoundedLeastSquares fit = fitLine(FREE, FREE);
    assertThat(fit.point())
        .containsExactly(
            new double[] {regression.getIntercept(), regression.getSlope()}, within(1e-7));
    assertThat(fit.sumOfSquares()).isCloseTo(regression.getSumSquaredErrors(), within(1e-12));
    assertThat(fit.residuals()).isEqualTo(misses(fit.point()));
  }

  @Test
  void followsRosenbrocksValleyToItsMinimum() {
    List<Parameter> start = List.of(new Parameter(-1.2, -5, 5), new Parameter(1, -5, 5));
    assertThat(
            BoundedLeastSquares.solve(BoundedLeastSquaresTest::rosenbrock, start, TOLERANCE)
                .point())
        .containsExactly(new double[] {1, 1}, within(1e-8));
  }

  @Test
  void stopsOnABoundAndNeverLooksBeyondIt() {
    BoundedLeastSquares fit =
        BoundedLeastSquares.solve(
            point -> {
              assertThat(point[0]).isBetween(-2.0, 0.5);
              return rosenbrock(point);
            },
            List.of(new Parameter(-7, -2, 0.5), FREE),
            TOLERANCE);
    assertThat(fit.point()).containsExactly(new double[] {0.5, 0.25}, within(1e-8));
  }

  @Test
  void leavesABoundOnWhichItStarts() {
    double slope = IntStream.range(0, Y.length).mapToDouble(x -> x * (Y[x] - 1)).sum() / 55;
    assertThat(fitLine(Parameter.fixed(1), new Parameter(10, -10, 10)).point())
        .containsExactly(new double[] {1, slope}, within(1e-7));
  }

  /** The means of the three pairs are 2, 5 and 11, whose sample variance is 21. */
  @Test
  void theStandardErrorOfAMeanCountsEachGroupOnce() {
    double[] sample = {1, 3, 5, 5, 10, 12};
    BoundedLeastSquares fit =
        BoundedLeastSquares.solve(
            mean -> IntStream.range(0, 6).mapToDouble(row -> mean[0] - sample[row]).toArray(),
            List.of(FREE),
            TOLERANCE);
    assertThat(fit.standardErrors(row -> row)[0]).isCloseTo(Math.sqrt(88.0 / 5 / 6), within(1e-6));
    assertThat(fit.standardErrors(row -> row / 2)[0]).isCloseTo(Math.sqrt(21.0 / 3), within(1e-6));
    assertThat(fit.standardErrors(row -> 0)[0]).isNaN();
  }

  @Test
  void aParameterThatIsFixedOrOnABoundOrWithoutEffectHasNoStandardError() {
    for (Parameter slope : List.of(Parameter.fixed(2), new Parameter(0, 0, 1.5))) {
      double[] errors = fitLine(FREE, slope).standardErrors(row -> row);
      assertThat(errors[0]).isPositive();
      assertThat(errors[1]).isNaN();
    }
    assertThat(fitLine(FREE, FREE, FREE).standardErrors(row -> row)[2]).isNaN();
  }

  /** The sum of squares is 1 + 2 x^2 + x^4 / 4, and from near 0 a full step goes to about -x. */
  @Test
  void aStepAcrossTheMinimumIsNotTakenForConvergence() {
    BoundedLeastSquares fit =
        BoundedLeastSquares.solve(
            x -> new double[] {x[0], 1 + x[0] * x[0] / 2},
            List.of(new Parameter(0.1, -1, 1)),
            0.02);

    assertThat(Math.abs(fit.point()[0])).isGreaterThan(0.09);
    assertThat(fit.mendOvershoot().point()[0]).isCloseTo(0, within(0.002));
  }
}
