package volxl.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import volxl.core.Reportable;
import volxl.core.Warning;

/**
 * What a handle names.
 *
 * @param carried the warnings of the handles that it was made from; null in an entry of a release
 *     that did not store them
 */
record Result(Reportable value, @Nullable List<Warning> carried) {
  List<Warning> warnings() {
    return Warning.merged(carried == null ? List.of() : carried, value.warnings());
  }
}
