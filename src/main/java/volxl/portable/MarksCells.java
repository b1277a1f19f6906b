package volxl.portable;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Table;
import volxl.core.Text;

/**
 * A marks file as a column of text: a title, and numbered parts of the file's gzip in Base64. Each
 * starts with a letter, and has no underscore, which a workbook may read as an escape.
 */
@API(status = INTERNAL)
public final class MarksCells {
  /** With its label, within the 8,192 characters of Excel's formula bar. A cell holds 32,767. */
  private static final int PART_LENGTH = 8000;

  private static final int LONGEST_TITLE = 200;
  private static final int VERSION = 1;
  private static final String TITLE = "VolXL marks";
  private static final String ANEW = "; paste the whole of VOL_TABLE's view portable again";
  private static final Pattern LABEL = Pattern.compile("VolXL(\\d{1,4}):");
  private static final Pattern PART =
      Pattern.compile("VolXL\\d:(\\d{1,5})/(\\d{1,5}):(\\p{XDigit}{8}):(\\p{XDigit}{8}):(.*)");

  /** Spaces that do not break come with text from mail and web pages. */
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");

  /**
   * One cell.
   *
   * @param set the CRC-32 of all the parts' data, which tells one surface's parts from another's
   */
  private record Part(int number, int count, String set, String data) {
    String cell() {
      return Text.format("VolXL%d:%d/%d:%s:%s:%s", VERSION, number, count, set, crc(data), data);
    }
  }

  private MarksCells() {}

  /** A refusal of marks that are too large is put down to the given argument. */
  public static Table write(String argument, Marks marks) {
    String data = Base64.getEncoder().encodeToString(packed(MarksFile.write(argument, marks)));
    int count = (data.length() - 1) / PART_LENGTH + 1;
    String set = crc(data);
    Table.Builder table =
        Table.withHeaders(title(marks.label("underlying"), marks.label("valuation")));
    for (int part = 0; part < count; part++) {
      int start = part * PART_LENGTH;
      String piece = data.substring(start, Math.min(data.length(), start + PART_LENGTH));
      table.row(new Part(part + 1, count, set, piece).cell());
    }
    return table.build();
  }

  /** Whether a lone text is one of these cells, and so no path. */
  public static boolean isCell(String text) {
    String plain = plain(text);
    return LABEL.matcher(plain).lookingAt()
        || plain.equals(TITLE)
        || (plain.matches(TITLE + " (of|at) .*") && !plain.matches("(?i).*\\.json"));
  }

  /** Reads the cells row by row, without the blank ones. The title may be left out. */
  public static MarksFile read(String argument, Table cells) {
    try {
      List<String> titles = new ArrayList<>();
      List<Part> parts = new ArrayList<>();
      for (int row = 0; row < cells.rows(); row++) {
        for (int column = 0; column < cells.columns(); column++) {
          Object cell = cells.get(row, column);
          String text = cell == null ? "" : plain(cell.toString());
          if (text.startsWith(TITLE)) {
            titles.add(text);
          } else if (!text.isEmpty()) {
            parts.add(part(text, row));
          }
        }
      }
      MarksFile file = MarksFile.read(unpacked(joined(parts)));
      String title = title(file.underlying(), file.valuation());
      if (!titles.stream().allMatch(title::equals)) {
        throw new IOException("has the title of other marks: its parts are the " + title + ANEW);
      }
      return file;
    } catch (IOException refusal) {
      throw InputException.unreadable(argument, null, String.valueOf(refusal.getMessage()));
    }
  }

  private static Part part(String text, int row) throws IOException {
    String where = "row " + (row + 1);
    Matcher label = LABEL.matcher(text);
    if (!label.lookingAt()) {
      throw new IOException(
          where + " has " + Text.show(text) + ", which is no part of a portable surface" + ANEW);
    }
    if (Integer.parseInt(label.group(1)) > VERSION) {
      throw new IOException(where + " is of the later version " + label.group(1) + MarksFile.LATER);
    }
    Matcher part = PART.matcher(text);
    if (!part.matches() || !crc(part.group(5)).equals(part.group(4))) {
      throw new IOException(
          (part.matches() ? "part " + part.group(1) + ", in " + where + "," : where)
              + " was cut short or edited"
              + ANEW);
    }
    return new Part(
        Integer.parseInt(part.group(1)),
        Integer.parseInt(part.group(2)),
        part.group(3),
        part.group(5));
  }

  private static String joined(List<Part> parts) throws IOException {
    if (parts.isEmpty()) {
      throw new IOException("has no parts; give all the cells of VOL_TABLE's view portable");
    }
    Part first = parts.get(0);
    for (Part part : parts) {
      if (!part.set.equals(first.set) || part.count != first.count) {
        throw new IOException(
            Text.format(
                "mixes two surfaces: part %d of %d does not belong with part %d of %d;"
                    + " clear the cells before you paste new ones",
                part.number, part.count, first.number, first.count));
      }
    }
    var numbers = parts.stream().map(Part::number).collect(Collectors.toSet());
    List<String> missing =
        IntStream.rangeClosed(1, first.count)
            .filter(number -> !numbers.contains(number))
            .mapToObj(Integer::toString)
            .toList();
    if (!missing.isEmpty()) {
      throw new IOException(
          Text.format(
              "is missing part%s %s of %d; give all the cells",
              missing.size() == 1 ? "" : "s", Text.some(missing), first.count));
    }
    for (int index = 0; index < parts.size(); index++) {
      int number = parts.get(index).number;
      if (number != index + 1) {
        throw new IOException(
            number <= index
                ? "has part " + number + " twice" + ANEW
                : "is out of order: part " + number + " stands before part " + (index + 1) + ANEW);
      }
    }
    return parts.stream().map(Part::data).collect(Collectors.joining());
  }

  private static byte[] packed(byte[] file) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static byte[] unpacked(String data) throws IOException {
    byte[] file;
    try (InputStream in =
        new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(data)))) {
      file = in.readNBytes(MarksFile.MAX_BYTES + 1);
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException("was edited or damaged: its parts do not unpack" + ANEW, e);
    }
    if (file.length > MarksFile.MAX_BYTES) {
      throw new IOException(MarksFile.TOO_LARGE);
    }
    return file;
  }

  private static String title(String underlying, String valuation) {
    String title =
        plain(
            TITLE
                + (underlying.isEmpty() ? "" : " of " + underlying)
                + (valuation.isEmpty() ? "" : " at " + valuation));
    return title.codePointCount(0, title.length()) <= LONGEST_TITLE
        ? title
        : title.substring(0, title.offsetByCodePoints(0, LONGEST_TITLE)) + "...";
  }

  private static String plain(String text) {
    return BLANKS.matcher(text).replaceAll(" ").strip();
  }

  private static String crc(String data) {
    CRC32 crc = new CRC32();
    crc.update(data.getBytes(US_ASCII));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
