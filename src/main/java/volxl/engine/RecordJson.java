package volxl.engine;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Text;

/**
 * Records as JSON, by component name, for the store and for marks files. A value declared as an
 * interface is wrapped in an object whose one key is the record's name in {@link StoredTypes}. So
 * components keep their names, and a new one must be one that older entries may lack.
 */
@API(status = INTERNAL)
public final class RecordJson {
  /** A type, a component or a constant that this release does not have. The message names it. */
  public static final class Unknown extends JsonParseException {
    private static final long serialVersionUID = 1L;

    private Unknown(String what) {
      super(what);
    }
  }

  private static final String OUR_CLASSES = "volxl.";

  /** For the store, which also keeps the records that a program of its own gives to the engine. */
  static final Gson ANY_RECORD = gson(false);

  private static final class Listed {
    static final Gson RECORDS = gson(true);
  }

  private RecordJson() {}

  private static Gson gson(boolean listedOnly) {
    return new GsonBuilder()
        .serializeSpecialFloatingPointValues()
        .disableHtmlEscaping()
        .registerTypeAdapter(LocalDate.class, new DateAdapter().nullSafe())
        .registerTypeAdapterFactory(new InterfaceAdapters(listedOnly))
        .create();
  }

  /** Strictly valid JSON of listed types: a number that is not finite is text, such as "NaN". */
  public static JsonObject tree(Record value) {
    return strict(Listed.RECORDS.toJsonTree(value)).getAsJsonObject();
  }

  private static JsonElement strict(JsonElement element) {
    if (element instanceof JsonObject object) {
      object.entrySet().forEach(member -> member.setValue(strict(member.getValue())));
    } else if (element instanceof JsonArray array) {
      array.asList().replaceAll(RecordJson::strict);
    } else if (element instanceof JsonPrimitive value
        && value.isNumber()
        && !Double.isFinite(value.getAsDouble())) {
      return new JsonPrimitive(value.getAsString());
    }
    return element;
  }

  /**
   * Reads a {@link #tree} from elsewhere, and builds only listed types and their components.
   *
   * @throws Unknown if any of it would be lost, as what a later release has added would be
   */
  public static <T extends Record> T readListed(JsonObject tree, Class<T> type) {
    T value = Listed.RECORDS.fromJson(tree, type);
    requireKept(tree, Listed.RECORDS.toJsonTree(value));
    return value;
  }

  private static void requireKept(JsonElement given, JsonElement kept) {
    if (given instanceof JsonObject members && kept instanceof JsonObject known) {
      for (Map.Entry<String, JsonElement> member : members.entrySet()) {
        JsonElement value = member.getValue();
        if (known.has(member.getKey())) {
          requireKept(value, known.get(member.getKey()));
        } else if (!value.isJsonNull()) {
          throw new Unknown(
              Text.show(member.getKey())
                  + (value.isJsonPrimitive() ? " = " + Text.show(value.getAsString()) : ""));
        }
      }
    } else if (given instanceof JsonArray items && kept instanceof JsonArray known) {
      for (int index = 0; index < Math.min(items.size(), known.size()); index++) {
        requireKept(items.get(index), known.get(index));
      }
    }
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

  private record InterfaceAdapters(boolean listedOnly) implements TypeAdapterFactory {
    @Override
    public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> token) {
      Class<?> declared = token.getRawType();
      if (!declared.isInterface() || !declared.getName().startsWith(OUR_CLASSES)) {
        return null;
      }
      @SuppressWarnings("unchecked") // the adapter reads only implementations of T
      TypeAdapter<T> adapter =
          (TypeAdapter<T>) new NamedClassAdapter(gson, declared, listedOnly).nullSafe();
      return adapter;
    }
  }

  private static final class NamedClassAdapter extends TypeAdapter<Object> {
    private final Gson gson;
    private final Class<?> declared;
    private final boolean listedOnly;

    NamedClassAdapter(Gson gson, Class<?> declared, boolean listedOnly) {
      this.listedOnly = listedOnly;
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
        throw new Unknown("the type " + Text.show(name));
      }
    }

    private Class<?> storable(Class<?> actual) {
      if (listedOnly && !StoredTypes.TABLE.lists(actual)) {
        throw new Unknown("the type " + Text.show(actual.getName()));
      }
      if (!declared.isAssignableFrom(actual) || !(actual.isRecord() || actual.isEnum())) {
        throw new JsonParseException(actual + " is not a record that implements " + declared);
      }
      return actual;
    }
  }
}
