package volxl.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Writes XML, mostly as a copy of what is being read. Java's own writer is slow, and leaves line
 * breaks in attributes unescaped, so that they read back as spaces.
 */
final class XmlOutput {
  private static final int BUFFERED_CHARACTERS = 1 << 15;

  private final OutputStream out;
  private final StringBuilder buffer =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
  private boolean inStartTag;

  XmlOutput(OutputStream out) {
    this.out = out;
  }

  void start(@Nullable String prefix, String name) {
    closeStartTag();
    buffer.append('<');
    name(prefix, name);
    inStartTag = true;
  }

  void attribute(@Nullable String prefix, String name, String value) {
    buffer.append(' ');
    name(prefix, name);
    buffer.append("=\"");
    escaped(value, true);
    buffer.append('"');
  }

  /** An attribute whose value is letters and then a whole number, such as a cell's address. */
  void attribute(String name, String letters, int number) {
    buffer.append(' ').append(name).append("=\"").append(letters).append(number).append('"');
  }

  void number(double value) {
    closeStartTag();
    if (value == (int) value && value != 0) {
      buffer.append((int) value);
    } else {
      buffer.append(value);
    }
  }

  void text(String text) {
    closeStartTag();
    escaped(text, false);
  }

  void end(@Nullable String prefix, String name) throws IOException {
    if (inStartTag) {
      buffer.append("/>");
      inStartTag = false;
    } else {
      buffer.append("</");
      name(prefix, name);
      buffer.append('>');
    }
    if (buffer.length() > BUFFERED_CHARACTERS) {
      flush();
    }
  }

  void flush() throws IOException {
    out.write(buffer.toString().getBytes(UTF_8));
    buffer.setLength(0);
  }

  /** Copies the start tag at which the reader stands, but for one attribute. */
  void copyStart(XMLStreamReader in, String omitted) {
    start(in.getPrefix(), in.getLocalName());
    for (int index = 0; index < in.getNamespaceCount(); index++) {
      String prefix = in.getNamespacePrefix(index);
      String uri = in.getNamespaceURI(index);
      boolean isDefault = prefix == null || prefix.isEmpty();
      attribute(isDefault ? null : "xmlns", isDefault ? "xmlns" : prefix, uri == null ? "" : uri);
    }
    for (int index = 0; index < in.getAttributeCount(); index++) {
      String name = in.getAttributeLocalName(index);
      if (!name.equals(omitted)) {
        attribute(in.getAttributePrefix(index), name, in.getAttributeValue(index));
      }
    }
  }

  void copyEnd(XMLStreamReader in) throws IOException {
    end(in.getPrefix(), in.getLocalName());
  }

  /** Copies an element from its start, where the reader stands, to its end. */
  void copyElement(XMLStreamReader in) throws IOException, XMLStreamException {
    copyStart(in, "");
    for (int depth = 1; depth > 0; ) {
      switch (in.next()) {
        case XMLStreamReader.START_ELEMENT -> {
          copyStart(in, "");
          depth++;
        }
        case XMLStreamReader.END_ELEMENT -> {
          copyEnd(in);
          depth--;
        }
        case XMLStreamReader.CHARACTERS, XMLStreamReader.CDATA -> text(in.getText());
        default -> {}
      }
    }
  }

  private void closeStartTag() {
    if (inStartTag) {
      buffer.append('>');
      inStartTag = false;
    }
  }

  private void name(@Nullable String prefix, String name) {
    if (prefix != null && !prefix.isEmpty()) {
      buffer.append(prefix).append(':');
    }
    buffer.append(name);
  }

  private void escaped(String text, boolean inAttribute) {
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      String entity = entity(text.charAt(at), inAttribute);
      if (entity != null) {
        buffer.append(text, copied, at).append(entity);
        copied = at + 1;
      }
    }
    buffer.append(text.substring(copied));
  }

  private static @Nullable String entity(char character, boolean inAttribute) {
    return switch (character) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '\r' -> "&#13;";
      case '"' -> inAttribute ? "&quot;" : null;
      case '\n' -> inAttribute ? "&#10;" : null;
      case '\t' -> inAttribute ? "&#9;" : null;
      default -> null;
    };
  }
}
