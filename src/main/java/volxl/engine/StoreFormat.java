package volxl.engine;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import volxl.core.Reportable;
import volxl.core.Warning;

/**
 * Format 1 of a store entry: JSON of records by component name. A value declared as an interface is
 * wrapped in an object whose one key is the record's name in {@link StoredTypes}. So components
 * keep their names, and a new one must be one that older entries may lack.
 */
final class StoreFormat {
  static final int VERSION = 1;

  private record Entry(
      int format, String handle, Reportable result, @Nullable List<Warning> carried) {}

  private static final String OUR_CLASSES = "volxl.";
  private static final Gson JSON =
      new GsonBuilder()
          .serializeSpecialFloatingPointValues()
          .disableHtmlEscaping()
          .registerTypeAdapter(LocalDate.class, new DateAdapter().nullSafe())
          .registerTypeAdapterFactory(new InterfaceAdapters())
          .create();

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

  private static final class DateAdapter extends TypeAdapter<LocalDate> {
    @Override
    public void write(JsonWriter out, LocalDate date) throws IOException {
      out.value(date.toString());
    }

    @Override
    public LocalDate read(JsonReader in) throws IOException {
      return LocalDate.parse(in.nextString());
    }
  }

  private static final class InterfaceAdapters implements TypeAdapterFactory {
    @Override
    public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> token) {
      Class<?> declared = token.getRawType();
      if (!declared.isInterface() || !declared.getName().startsWith(OUR_CLASSES)) {
        return null;
      }
      @SuppressWarnings("unchecked") // the adapter reads only implementations of T
      TypeAdapter<T> adapter = (TypeAdapter<T>) new NamedClassAdapter(gson, declared).nullSafe();
      return adapter;
    }
  }

  private static final class NamedClassAdapter extends TypeAdapter<Object> {
    private final Gson gson;
    private final Class<?> declared;

    NamedClassAdapter(Gson gson, Class<?> declared) {
      this.gson = gson;
      this.declared = declared;
    }

    @Override
    public void write(JsonWriter out, Object value) throws IOException {
      Class<?> actual = storable(value.getClass());
      out.beginObject().name(StoredTypes.TABLE.storedName(actual));
      gson.toJson(value, actual, out);
      out.endObject();
    }

    @Override
    public Object read(JsonReader in) throws IOException {
      in.beginObject();
      String name = in.nextName();
      try {
        Class<?> actual = storable(StoredTypes.TABLE.find(name, declared.getClassLoader()));
        Object value = gson.getAdapter(actual).read(in);
        in.endObject();
        return value;
      } catch (ClassNotFoundException e) {
        throw new JsonParseException("unknown class " + name, e);
      }
    }

    private Class<?> storable(Class<?> actual) {
      if (!declared.isAssignableFrom(actual) || !(actual.isRecord() || actual.isEnum())) {
        throw new JsonParseException(actual + " is not a record that implements " + declared);
      }
      return actual;
    }
  }
}
