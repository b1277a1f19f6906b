package volxl.surface.bump;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Collections;
import java.util.List;
import org.apiguardian.api.API;
import volxl.surface.VolSurface;

/**
 * A move of the vols that differs by expiry: linear between the given times, and flat beyond them.
 *
 * @param times rising years
 * @param sizes what is added to every vol at each
 */
@API(status = INTERNAL)
public record VolSteps(List<Double> times, List<Double> sizes) {
  public VolSteps {
    times = List.copyOf(times);
    sizes = List.copyOf(sizes);
  }

  /** The surface's vols moved, on the same forwards. */
  public VolSurface applyTo(VolSurface base) {
    ShiftedModel shifted = new ShiftedModel(base.model().smileModel(), 0, 0, 0, List.of(), 0, this);
    return new VolSurface(
        base.name(), base.model().withSmileModel(shifted), base.forwards(), null, List.of());
  }

  double at(double t) {
    int next = Math.min(atOrAfter(t), times.size() - 1);
    return sizes.get(next) - slope(t) * (times.get(next) - t);
  }

  /** At one of the times, the slope before it. */
  double slope(double t) {
    int next = atOrAfter(t);
    return next == 0 || next == times.size()
        ? 0
        : (sizes.get(next) - sizes.get(next - 1)) / (times.get(next) - times.get(next - 1));
  }

  private int atOrAfter(double t) {
    int found = Collections.binarySearch(times, t);
    return found < 0 ? -found - 1 : found;
  }
}
