package volxl.montecarlo;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import volxl.core.Warning;
import volxl.core.Workers;

/** A model up to a horizon, with what all its grids share. */
@API(status = INTERNAL)
public interface Law {
  /** The model on a grid that ends by the horizon. */
  Dynamics on(TimeGrid grid, Workers workers);

  /** Why a value at this expiry may be wrong. */
  default List<Warning> warnings(double expiry) {
    return List.of();
  }

  /** The mean square of the change in ln(spot / its forward) between two times, if it is known. */
  default OptionalDouble meanSquare(double from, double to) {
    return OptionalDouble.empty();
  }
}
