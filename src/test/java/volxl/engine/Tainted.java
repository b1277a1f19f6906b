package volxl.engine;

import java.util.List;
import volxl.core.Warning;

/** Plants a warning that only the engine knows of, so that no result can copy it by hand. */
public final class Tainted {
  private Tainted() {}

  /** Another handle for the same result, which carries the message. */
  public static String copyOf(String handle, String message) {
    Engine engine = Engine.shared();
    String copy = Handle.kind(handle) + ":" + ContentHash.of(List.of(handle, message));
    Result result =
        new Result(
            engine.resolve("handle", handle),
            List.of(new Warning(Warning.Kind.BAD_QUOTES, message)));
    engine.store().write(copy, StoreFormat.write(copy, result));
    return copy;
  }
}
