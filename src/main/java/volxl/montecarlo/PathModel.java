package volxl.montecarlo;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Workers;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceCurve;
import volxl.surface.VolSurface;

/**
 * A model of the spot's whole path, on which {@link PathPricer} values any payoff. Use the models
 * that come with VolXL: what a new one would have to implement is not a stable interface.
 */
@API(status = STABLE)
public interface PathModel {
  /** The forwards and the discount factors. Today's spot is the forward at time 0. */
  ForwardCurve forwards();

  /** The expected variance at each time. */
  VarianceCurve curve();

  /** The surface whose scenarios move this model, where it has no other market. */
  @API(status = API.Status.INTERNAL)
  VolSurface market();

  /**
   * This model of a base market, in a scenario that bumps made from that market, so many years
   * later.
   */
  @API(status = API.Status.INTERNAL)
  PathModel moved(VolSurface base, VolSurface scenario, double elapsed);

  /**
   * The model up to so many years.
   *
   * @throws InputException if it cannot be simulated so far
   */
  @API(status = API.Status.INTERNAL)
  Law upTo(double horizon, Workers workers);
}
