package volxl.market.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;
import volxl.core.Workers;

/**
 * The rows of a file of delimited text, which stays on disk. A row's place is that of its bytes.
 * Below the header each line is a row, so that a stray quotation mark spoils one day and not all
 * that follow.
 */
final class TextRows implements TableRows {
  private static final int MAX_GIGABYTES = 8;
  private static final int BUFFER_BYTES = 1 << 18;

  private final String argument;
  private final Path file;
  private final byte[] start;
  private final char separator;
  private final Table head;

  private TextRows(String argument, Path file, byte[] start, char separator, Table head) {
    this.argument = argument;
    this.file = file;
    this.start = start;
    this.separator = separator;
    this.head = head;
  }

  /** Empty for any other kind of file, such as a workbook, JSON or UTF-16, which is read whole. */
  static Optional<TableRows> open(String argument, Path file) {
    long size;
    Optional<TableRows> rows;
    try {
      size = Files.size(file);
      rows =
          Files.isRegularFile(file) && !WorkbookFile.isWorkbook(file)
              ? fromStart(argument, file)
              : Optional.empty();
    } catch (IOException e) {
      return Optional.empty(); // reading it whole gives the reason
    }
    if (rows.isPresent() && size > (long) MAX_GIGABYTES << 30) {
      throw TableSource.unreadable(
          argument,
          file.toString(),
          new IOException("it is larger than the limit of " + MAX_GIGABYTES + " GB"));
    }
    return rows;
  }

  private static Optional<TableRows> fromStart(String argument, Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(BUFFER_BYTES);
    }
    byte[] start = Arrays.copyOf(bytes, endOfRows(bytes, HEAD_ROWS));
    String raw = new String(start, UTF_8);
    if (raw.isBlank() || raw.indexOf('\0') >= 0 || raw.replace("\r\n", "").indexOf('\r') >= 0) {
      return Optional.empty();
    }
    String text = DelimitedText.decode(start);
    char separator = DelimitedText.separatorOf(text);
    if (JsonTable.looksLikeJson(text)
        || text.stripLeading().startsWith("```")
        || separator == ' '
        || separator > '~') {
      return Optional.empty();
    }
    return Optional.of(
        new TextRows(argument, file, start, separator, CellSplitter.split(text, separator)));
  }

  /** Where so many rows end, or the last whole one does. A header may have a break in quotes. */
  private static int endOfRows(byte[] bytes, int rows) {
    int end = 0;
    boolean quoted = false;
    for (int at = 0, found = 0; at < bytes.length && found < rows; at++) {
      if (bytes[at] == '"') {
        quoted = !quoted && (at == 0 || !Character.isLetterOrDigit(bytes[at - 1] & 0xFF));
      } else if (bytes[at] == '\n' && !quoted) {
        end = at + 1;
        found++;
      }
    }
    return end;
  }

  @Override
  public Table head() {
    return head;
  }

  @Override
  public void scan(int skipped, List<Integer> columns, Consumer<Row> visitor) {
    int[] places =
        IntStream.rangeClosed(0, Collections.max(columns)).map(columns::indexOf).toArray();
    long offset = endOfRows(start, skipped);
    long index = skipped;
    byte[] buffer = new byte[BUFFER_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(offset);
      int kept = 0;
      for (boolean last = false; !last; ) {
        Workers.stopIfInterrupted();
        int filled = kept + in.readNBytes(buffer, kept, buffer.length - kept);
        last = filled < buffer.length;
        int from = 0;
        for (int at = 0; at < filled; at++) {
          if (buffer[at] == '\n' || (last && at == filled - 1)) {
            @Nullable Object[] cells = new Object[columns.size()];
            int found = split(buffer, from, at + 1, places, cells);
            if (found > 0) {
              visitor.accept(
                  new Row(index, Arrays.asList(cells), found == 1, offset + from, offset + at + 1));
            }
            index++;
            from = at + 1;
          }
        }
        if (from == 0 && !last) {
          throw new IOException("row " + (index + 1) + " is longer than " + filled + " bytes");
        }
        kept = filled - from;
        System.arraycopy(buffer, from, buffer, 0, kept);
        offset += from;
      }
    } catch (IOException e) {
      throw TableSource.unreadable(argument, file.toString(), e);
    }
  }

  /**
   * Puts a line's cells in their places, which are -1 for those not wanted.
   *
   * @return how many cells are filled, counted to two at least
   */
  private int split(byte[] buffer, int from, int to, int[] places, @Nullable Object[] cells) {
    int filled = 0;
    int at = from;
    for (int cell = 0; at < to && (cell < places.length || filled < 2); cell++, at++) {
      int first = -1;
      int end = -1;
      for (boolean quoted = false; at < to && (quoted || buffer[at] != separator); at++) {
        if (buffer[at] == '"') {
          quoted = !quoted && (first < 0 || buffer[at - 1] == '"');
        } else if ((buffer[at] & 0xFF) > ' ') {
          first = first < 0 ? at : first;
          end = at + 1;
        }
      }
      if (first >= 0) {
        filled++;
        if (cell < places.length && places[cell] >= 0) {
          cells[places[cell]] = new String(buffer, first, end - first, UTF_8);
        }
      }
    }
    return filled;
  }

  @Override
  public TableSource part(int leading, Runs rows) {
    int filled = endOfRows(start, leading);
    long size = filled;
    for (int run = 0; run < rows.count(); run++) {
      size += rows.to(run) - rows.from(run);
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      TableSource.checkSize(size);
      byte[] bytes = new byte[(int) size];
      System.arraycopy(start, 0, bytes, 0, filled);
      for (int run = 0; run < rows.count(); run++) {
        int length = (int) (rows.to(run) - rows.from(run));
        in.seek(rows.from(run));
        in.readFully(bytes, filled, length);
        filled += length;
      }
      return TableSource.ofText(argument, file.toString(), bytes);
    } catch (IOException e) {
      throw TableSource.unreadable(argument, file.toString(), e);
    }
  }

  @Override
  public TableSource whole() {
    return TableSource.open(argument, file.toString(), Optional.empty());
  }
}
