package volxl.montecarlo;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Warning;

/**
 * A payoff's quoted figure by Monte Carlo, with its errors in the same unit.
 *
 * @param value a discounted price; for a swap, the fair strike as a vol
 * @param standardError from the scatter of 32 independent sets of paths
 * @param stepBias how far the value was extrapolated, which bounds the bias that is left
 * @param settings the paths and steps that gave it
 * @param warnings why the value may be further off than its errors say. The model's own warnings
 *     are not repeated
 */
@API(status = STABLE)
public record Valuation(
    double value,
    double standardError,
    double stepBias,
    PathSettings settings,
    List<Warning> warnings) {
  /** Copies the list. */
  public Valuation {
    warnings = List.copyOf(warnings);
  }

  /** One with no warnings. */
  public Valuation(double value, double standardError, double stepBias, PathSettings settings) {
    this(value, standardError, stepBias, settings, List.of());
  }
}
