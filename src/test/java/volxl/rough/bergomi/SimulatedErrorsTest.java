package volxl.rough.bergomi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import volxl.core.Options;
import volxl.engine.WorkerPool;
import volxl.market.OptionChain;
import volxl.numerics.BoundedLeastSquares;
import volxl.numerics.BoundedLeastSquares.Parameter;
import volxl.numerics.VectorSupport;
import volxl.rough.QuotesToFit;
import volxl.surface.StepVarianceCurve;
import volxl.testing.Chains;

class SimulatedErrorsTest {
  private static final List<Parameter> START =
      List.of(
          new Parameter(0.2, 0.01, 0.5), new Parameter(1.5, 0.01, 5), new Parameter(-0.6, -1, 1));

  /** The quotes are not the model's, since only a misfit lets the slopes move the result. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void slopesFromSharesOfThePathsFindTheFitOfAllOfThem(long seed) throws InterruptedException {
    VectorSupport.awaitWarmUp();
    OptionChain chain =
        Chains.of(
            IntStream.range(0, 24).mapToDouble(index -> 0.03 * Math.pow(1.2, index)).toArray(),
            13,
            (k, t) -> 0.19 - 0.18 * k / Math.pow(t + 0.05, 0.45) + 0.1 * k * k / t);
    QuotesToFit quotes = QuotesToFit.of(chain.smiles(), Options.NONE, 5);
    SimulatedErrors errors =
        new SimulatedErrors(
            quotes.smiles(),
            StepVarianceCurve.flat(0.042),
            new SimulationSettings(Scheme.PROJECTED, 16_384, 32, seed),
            new WorkerPool(2));

    BoundedLeastSquares onAll = errors.minimise(START, 1e-4, 1);
    BoundedLeastSquares onShares = errors.minimise(START, 1e-4, 4);

    IntUnaryOperator expiries = quotes.observations(START.size());
    double[] doubts = onAll.standardErrors(expiries);
    for (int index = 0; index < doubts.length; index++) {
      assertThat(onShares.point()[index])
          .isCloseTo(onAll.point()[index], within(0.25 * doubts[index]));
      assertThat(onShares.standardErrors(expiries)[index])
          .isCloseTo(doubts[index], withinPercentage(10));
    }
  }
}
