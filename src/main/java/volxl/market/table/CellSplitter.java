package volxl.market.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;

/** Splits text at a known separator into rows of stripped cells. */
final class CellSplitter {
  private static final int REMEMBERED = 1 << 15;

  private final char separator;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private final List<String> row = new ArrayList<>();

  /** By hash code. A chain repeats most of its cells, which can then share their memory. */
  private final @Nullable String[] recent = new String[REMEMBERED];

  private int columns;

  private CellSplitter(char separator) {
    this.separator = separator;
  }

  static Table split(String text, char separator) throws IOException {
    CellSplitter splitter = new CellSplitter(separator);
    if (text.indexOf('"') >= 0) {
      splitter.addQuoted(text);
    } else { // in a new process this takes a third of the parser's time
      for (int at = 0; at < text.length(); ) {
        at = splitter.addPlainLine(text, at);
      }
    }
    return Table.of(splitter.rows);
  }

  private void addQuoted(String text) throws IOException {
    try (CSVParser parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != '\t' && separator != ' ')
            .setTrailingData(true)
            .get()
            .parse(new StringReader(text))) {
      for (CSVRecord line : parser) {
        for (String cell : line.values()) {
          addCell(cell, 0, cell.length(), cell.hashCode());
        }
        endRow();
      }
    } catch (UncheckedIOException | IllegalArgumentException e) {
      throw new IOException("a quotation mark in row " + (rows.size() + 1) + " is never closed", e);
    }
  }

  /** Returns the start of the next line. */
  private int addPlainLine(String text, int from) throws IOException {
    int start = from;
    int hash = 0;
    for (int at = from; ; at++) {
      char character = at < text.length() ? text.charAt(at) : '\n';
      if (character == '\n' || character == '\r') {
        addCell(text, start, at, hash);
        endRow();
        return at + (text.startsWith("\r\n", at) ? 2 : 1);
      }
      if (character == separator) {
        addCell(text, start, at, hash);
        start = at + 1;
        hash = 0;
      } else {
        hash = 31 * hash + character;
      }
    }
  }

  private void addCell(String text, int from, int to, int hash) throws IOException {
    int place = hash & (REMEMBERED - 1);
    String cell = recent[place];
    if (cell == null || cell.length() != to - from || !text.startsWith(cell, from)) {
      cell = text.substring(from, to).strip();
      recent[place] = cell;
    }
    row.add(cell);
    if (row.size() > columns) {
      TableFile.checkSize(rows.size() + 1L, ++columns);
    }
  }

  private void endRow() throws IOException {
    TableFile.checkSize(rows.size() + 1L, columns);
    rows.add(row.toArray());
    row.clear();
  }
}
