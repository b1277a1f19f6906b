package volxl.portable;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Warning;
import volxl.engine.Engine;
import volxl.engine.Handle;
import volxl.risk.Market;
import volxl.surface.VolSurface;

/**
 * All that a handle of a surface stands for.
 *
 * @param contents a {@link VolSurface} or a {@link Market}
 * @param warnings its own, and those of all that it was made from
 */
@API(status = INTERNAL)
public record Marks(Reportable contents, List<Warning> warnings) {
  public Marks {
    warnings = List.copyOf(warnings);
    if (!canHold(contents)) {
      throw new IllegalArgumentException("it holds no surface");
    }
  }

  public static boolean canHold(Reportable result) {
    return result instanceof VolSurface || result instanceof Market;
  }

  /** A refusal is put down to the given argument. */
  public static Marks of(String argument, String handle) {
    Reportable result = Engine.shared().resolve(argument, handle);
    if (!canHold(result)) {
      throw InputException.unreadable(
          argument,
          handle,
          "is a " + Handle.kind(handle) + " handle; give a surface, or several from VOL_MARKET");
    }
    return new Marks(result, Engine.shared().warnings(argument, List.of(handle)));
  }

  public List<VolSurface> surfaces() {
    return contents instanceof Market market ? market.surfaces() : List.of((VolSurface) contents);
  }

  /** The surfaces' "underlying" or "valuation", each once. Empty if none has it. */
  String label(String name) {
    return surfaces().stream()
        .map(surface -> surface.labels().getOrDefault(name, ""))
        .filter(text -> !text.isEmpty())
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
