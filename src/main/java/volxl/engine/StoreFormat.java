package volxl.engine;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import volxl.core.Reportable;
import volxl.core.Warning;

/** Format 1 of a store entry: a result and its handle, in {@link RecordJson}. */
final class StoreFormat {
  static final int VERSION = 1;

  private record Entry(
      int format, String handle, Reportable result, @Nullable List<Warning> carried) {}

  private static final Gson JSON = RecordJson.ANY_RECORD;

  private StoreFormat() {}

  static String write(String handle, Reportable result) {
    return write(handle, new Result(result, null));
  }

  static String write(String handle, Result result) {
    StringBuilder json = new StringBuilder();
    JSON.toJson(new Entry(VERSION, handle, result.value(), result.carried()), json);
    return json.toString();
  }

  /** Throws a runtime exception unless the text is a valid entry for this handle. */
  static Result read(String handle, String json) {
    Entry entry = JSON.fromJson(json, Entry.class);
    if (entry.format() != VERSION || !handle.equals(entry.handle()) || entry.result() == null) {
      throw new JsonParseException("not an entry of format " + VERSION + " for " + handle);
    }
    return new Result(entry.result(), entry.carried());
  }
}
