package volxl.portable;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * SHA-256 of a JSON document's values, so that its layout, and how a number or a character is
 * spelled, do not count. The bytes are part of the format: see docs/marks-file.md.
 */
final class Checksum {
  /** The top-level member that holds it, and whose value is left out. */
  static final String MEMBER = "checksum";

  private final MessageDigest digest = sha256();

  private Checksum() {}

  /** Reads the whole document. */
  static String of(JsonReader in) throws IOException {
    Checksum sum = new Checksum();
    int depth = 0;
    for (JsonToken token = in.peek(); token != JsonToken.END_DOCUMENT; token = in.peek()) {
      switch (token) {
        case BEGIN_OBJECT -> {
          in.beginObject();
          sum.add('{');
          depth++;
        }
        case END_OBJECT -> {
          in.endObject();
          sum.add('}');
          depth--;
        }
        case BEGIN_ARRAY -> {
          in.beginArray();
          sum.add('[');
        }
        case END_ARRAY -> {
          in.endArray();
          sum.add(']');
        }
        case NAME -> {
          String name = in.nextName();
          sum.add(name);
          if (depth == 1 && name.equals(MEMBER)) {
            in.skipValue();
          }
        }
        case STRING -> sum.add(in.nextString());
        case NUMBER -> sum.add(in.nextDouble());
        case BOOLEAN -> sum.add(in.nextBoolean() ? 't' : 'f');
        default -> {
          in.nextNull();
          sum.add('n');
        }
      }
    }
    return HexFormat.of().formatHex(sum.digest.digest());
  }

  private void add(char tag) {
    digest.update((byte) tag);
  }

  private void add(double number) {
    add('d');
    digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(number).array());
  }

  private void add(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    add('s');
    digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    digest.update(bytes);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
