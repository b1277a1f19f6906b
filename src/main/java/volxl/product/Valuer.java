package volxl.product;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Warning;
import volxl.surface.VolSurface;

/** Values payoffs on one underlying in several scenarios, so that their differences are smooth. */
@API(status = INTERNAL)
public interface Valuer {
  /** A market, and the payoffs as they stand in it. Days that have passed shorten their times. */
  record Scenario(VolSurface market, List<Payoff> payoffs) {}

  /**
   * A payoff's quoted figure.
   *
   * @param bias what a finer grid or finer steps might still change
   * @param replicates independent estimates of the value, alike in number and in their shocks for
   *     every payoff and scenario, so that a sum or a difference has a standard error too; none if
   *     nothing was simulated
   * @param heavyTailed whether a few paths carry so much of it that its errors cannot be trusted
   */
  record Estimate(double value, double bias, List<Double> replicates, boolean heavyTailed) {
    public Estimate(double value, double bias, List<Double> replicates) {
      this(value, bias, replicates, false);
    }
  }

  /** An estimate for each payoff of a scenario, and why they may be wrong. */
  record Values(List<Estimate> estimates, List<Warning> warnings) {}

  /**
   * The values in each scenario. A payoff's value does not depend on the other scenarios.
   *
   * @param base the market from which the scenarios were made, which sets the grids and the shocks.
   *     Every scenario has as many payoffs, in the same order
   */
  List<Values> values(Scenario base, List<Scenario> scenarios);
}
