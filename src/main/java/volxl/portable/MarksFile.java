package volxl.portable;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.FormattingStyle;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Reportable;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.engine.Handle;
import volxl.engine.RecordJson;

/**
 * The marks file of docs/marks-file.md: a head for people and other programs, and the records as
 * the store writes them.
 *
 * @param checksum names the contents, whatever the layout of the text
 * @param underlying as the head has it, and likewise the valuation: a later release may word the
 *     surface's own otherwise
 */
@API(status = INTERNAL)
public record MarksFile(Marks marks, String checksum, String underlying, String valuation) {
  static final int VERSION = 1;
  static final int MAX_BYTES = 32 << 20;
  static final String TOO_LARGE = "is larger than the limit of " + (MAX_BYTES >> 20) + " MB";
  static final String LATER = "; open it with the VolXL that wrote it, or a later one";

  private static final int MAX_DEPTH = 255;
  private static final String FORMAT = "VolXL marks";
  private static final String ANEW = "; get the original, or export the surface again";
  private static final Pattern PLACE = Pattern.compile("line \\d+ column \\d+");

  private record Document(
      String format,
      int version,
      String underlying,
      String valuation,
      List<Warning> warnings,
      String checksum,
      Reportable contents) {}

  /**
   * The file's bytes, the same for equal marks.
   *
   * @throws InputException under this argument, if they would be past a limit of {@link #read}
   */
  public static byte[] write(String argument, Marks marks) {
    JsonObject document =
        RecordJson.tree(
            new Document(
                FORMAT,
                VERSION,
                marks.label("underlying"),
                marks.label("valuation"),
                marks.warnings(),
                "",
                marks.contents()));
    try {
      document.addProperty(Checksum.MEMBER, Checksum.of(reader(document.toString())));
      byte[] bytes = laidOut(document).getBytes(UTF_8);
      if (bytes.length > MAX_BYTES) {
        throw InputException.outOfRange(
            argument, null, "as a marks file " + TOO_LARGE + "; save fewer surfaces in one");
      }
      return bytes;
    } catch (IOException tooDeep) {
      throw InputException.outOfRange(
          argument, null, "is made of too many marks and bumps, one upon another, to be saved");
    }
  }

  /** The head has a line for each value. The contents, with thousands of quotes, take one. */
  private static String laidOut(JsonObject document) throws IOException {
    StringWriter text = new StringWriter();
    JsonWriter out = new JsonWriter(text);
    out.setFormattingStyle(FormattingStyle.PRETTY);
    out.beginObject();
    for (Map.Entry<String, JsonElement> member : document.entrySet()) {
      out.name(member.getKey());
      if (member.getValue().isJsonArray()) {
        out.beginArray();
        for (JsonElement item : member.getValue().getAsJsonArray()) {
          out.jsonValue(item.toString());
        }
        out.endArray();
      } else {
        out.jsonValue(member.getValue().toString());
      }
    }
    out.endObject();
    return text + "\n";
  }

  /** Reads the file at a path, and refuses it under this argument. */
  public static MarksFile open(String argument, String path) {
    if (Handle.isHandle(path)) {
      throw InputException.unreadable(
          argument,
          path,
          "is a handle, which needs no loading; give the cells of its view portable, or a path");
    }
    try {
      Path file = Path.of(path.replaceAll("^\"(.*)\"$", "$1")); // Windows quotes a copied path
      if (!Files.isRegularFile(file)) {
        throw InputException.notFound(
            argument, path, Files.exists(file) ? "is not a file" : "no such file");
      }
      if (Files.size(file) > MAX_BYTES) {
        throw new IOException(TOO_LARGE);
      }
      return read(Files.readAllBytes(file));
    } catch (InvalidPathException e) {
      throw InputException.notFound(argument, path, "is not a file's path");
    } catch (AccessDeniedException e) {
      throw InputException.unreadable(argument, path, "cannot be read: permission denied");
    } catch (IOException e) {
      throw InputException.unreadable(argument, path, String.valueOf(e.getMessage()));
    }
  }

  /** The exception's message gives the cause, as in "is cut short". */
  static MarksFile read(byte[] bytes) throws IOException {
    // Windows' editors and shells may save text as UTF-16. The reader skips a byte-order mark.
    boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
    String text = new String(bytes, wide ? UTF_16 : UTF_8);
    if (!text.contains('"' + FORMAT + '"')) {
      throw new IOException(
          text.isBlank()
              ? "is empty"
              : "is not a marks file, from volxl export, or has lost its head");
    }
    String checksum = checksum(text);
    JsonElement parsed = JsonParser.parseReader(reader(text));
    JsonObject document = parsed.isJsonObject() ? parsed.getAsJsonObject() : new JsonObject();
    if (Text.decimal(member(document, "version")).orElse(0) > VERSION) {
      throw new IOException(
          "has format version "
              + member(document, "version")
              + ", and this VolXL reads version "
              + VERSION
              + LATER);
    }
    if (!checksum.equals(member(document, Checksum.MEMBER))) {
      throw new IOException("was edited or damaged: its checksum does not match" + ANEW);
    }
    return new MarksFile(
        marks(document), checksum, member(document, "underlying"), member(document, "valuation"));
  }

  private static String checksum(String text) throws IOException {
    try {
      return Checksum.of(reader(text));
    } catch (IOException | NumberFormatException invalid) {
      String cause = String.valueOf(invalid.getMessage());
      if (invalid instanceof EOFException
          || cause.startsWith("Unterminated string")
          || !text.strip().endsWith("}")) {
        throw new IOException("is cut short, or its end was edited" + ANEW, invalid);
      }
      Matcher place = PLACE.matcher(cause);
      throw new IOException(
          "was edited or damaged: it is not valid JSON"
              + (place.find() ? " at " + place.group() : "")
              + ANEW,
          invalid);
    }
  }

  private static Marks marks(JsonObject document) throws IOException {
    try {
      Document read = RecordJson.readListed(document, Document.class);
      return new Marks(read.contents(), read.warnings());
    } catch (RecordJson.Unknown unknown) {
      throw new IOException(
          "holds " + unknown.getMessage() + ", which this VolXL does not know" + LATER, unknown);
    } catch (RuntimeException unsound) {
      Throwable cause = Objects.requireNonNullElse(unsound.getCause(), unsound);
      throw new IOException("does not hold a sound surface: " + cause.getMessage(), unsound);
    }
  }

  private static String member(JsonObject document, String name) {
    JsonElement value = document.get(name);
    return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
  }

  private static JsonReader reader(String text) {
    JsonReader in = new JsonReader(new StringReader(text));
    in.setStrictness(Strictness.STRICT);
    in.setNestingLimit(MAX_DEPTH);
    return in;
  }
}
