package volxl.rough.bergomi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import volxl.core.Workers;
import volxl.engine.WorkerPool;
import volxl.rough.RoughParameters;
import volxl.rough.bergomi.SmileBatch.Order;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VarianceCurve;

class SmileBatchTest {
  private static final VarianceCurve CURVE =
      new StepVarianceCurve(List.of(0.2), List.of(0.09, 0.04));
  private static final SimulationSettings SETTINGS =
      new SimulationSettings(Scheme.PROJECTED, 4096, 16, 3);
  private static final double[] STRIKES = {0.9, 1, 1.05};

  private static List<Order> orders(double eta) {
    return orders(eta, -0.7);
  }

  private static List<Order> orders(double eta, double rho) {
    return DoubleStream.of(0.1, 0.3, 0.5, 1, 2)
        .mapToObj(
            t ->
                new Order(
                    new RoughBergomi(new RoughParameters(0.1, eta, rho), CURVE, t),
                    new Pieces(CURVE, t, SETTINGS.steps()),
                    STRIKES))
        .toList();
  }

  @Test
  void eachExpiryHasTheVolsOfItsOwnSimulation() {
    List<Order> orders = orders(1.5);
    SmileBatch batch = new SmileBatch(orders, SETTINGS, 1, new WorkerPool(3));
    for (int index = 0; index < orders.size(); index++) {
      Simulation alone = new Simulation(orders.get(index).model(), SETTINGS, Workers.SERIAL);
      assertThat(batch.vols(index, 1))
          .containsExactly(
              alone.estimates(STRIKES, Workers.SERIAL).stream()
                  .mapToDouble(Estimate::vol)
                  .toArray());
    }
  }

  @Test
  void aShareIsTheSamePathsWhetherOrNotTheOthersWereRun() {
    List<Order> orders = orders(1.5);
    SmileBatch whole = new SmileBatch(orders, SETTINGS, 1, Workers.SERIAL);
    SmileBatch shared = new SmileBatch(orders, SETTINGS, 4, new WorkerPool(3));
    for (int index = 0; index < orders.size(); index++) {
      assertThat(shared.vols(index, 4))
          .containsExactly(whole.vols(index, 4))
          .isNotEqualTo(whole.vols(index, 1));
    }
  }

  @Test
  void anotherRhoOnTheSameSchemesIsANewBatchWithThatRho() {
    SmileBatch first = new SmileBatch(orders(1.5), SETTINGS, 1, Workers.SERIAL);
    assertThat(first.withOtherRho(orders(1.5, 0.3), 1, Workers.SERIAL).vols(2, 1))
        .containsExactly(new SmileBatch(orders(1.5, 0.3), SETTINGS, 1, Workers.SERIAL).vols(2, 1));
  }

  @Test
  void withNoVolatilityOfVarianceTheModelIsBlacks() {
    double vol = Math.sqrt(0.2 * 0.09 + 0.8 * 0.04);
    assertThat(new SmileBatch(orders(0), SETTINGS, 1, Workers.SERIAL).vols(3, 1))
        .containsExactly(new double[] {vol, vol, vol}, within(1e-15));
  }
}
