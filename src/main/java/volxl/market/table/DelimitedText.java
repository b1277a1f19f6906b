package volxl.market.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import volxl.core.Table;

/**
 * Text with a separator between cells. Blank lines are kept, so that row numbers are the user's.
 */
final class DelimitedText {
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');
  private static final char REPLACEMENT = '\uFFFD';
  private static final int SAMPLED_LINES = 200;
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\\R");
  private static final Pattern FENCED =
      Pattern.compile("(?s)(\\s*+)```\\w*+\\h*+(\\R.*\\R)```\\s*+");

  private DelimitedText() {}

  /**
   * By the byte-order mark; else UTF-16 if half the bytes are zero, UTF-8 if valid, or Windows'.
   */
  static String decode(byte[] bytes) throws IOException {
    String text;
    int start = bytes.length < 2 ? -1 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (start == 0xFFFE || start == 0xFEFF) {
      text = new String(bytes, StandardCharsets.UTF_16);
    } else if (start > 0 && (bytes[0] == 0 || bytes[1] == 0)) {
      text =
          new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    } else {
      text = new String(bytes, UTF_8);
      if (text.indexOf(REPLACEMENT) >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    if (text.indexOf('\0') >= 0) {
      throw new IOException("it is neither text nor a workbook");
    }
    return text.replace("\uFEFF", "").replace("\u001A", "");
  }

  /** The lines of a Markdown fence become blank, so that row numbers hold. */
  private static String unfenced(String text) {
    Matcher fenced = FENCED.matcher(text);
    return fenced.matches() ? fenced.group(1) + fenced.group(2) : text;
  }

  static Table parse(String written) throws IOException {
    String text = unfenced(written);
    if (JsonTable.looksLikeJson(text)) {
      return JsonTable.parse(text);
    }
    char separator = separatorOf(text);
    String cells =
        separator == ' ' ? text.replaceAll("(?m)^ +| +$", "").replaceAll(" +", " ") : text;
    return CellSplitter.split(cells, separator);
  }

  /** The one that the text declares, or else shows; a space if there is none. */
  static char separatorOf(String text) {
    Matcher declared = DECLARED.matcher(text);
    return declared.lookingAt() ? declared.group(1).charAt(0) : separator(text);
  }

  /** The first separator on most lines. The comma comes last, as it may be a decimal mark. */
  private static char separator(String text) {
    List<String> lines =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(SAMPLED_LINES)
            .map(line -> line.replaceAll("\"[^\"]*\"", ""))
            .toList();
    for (char candidate : SEPARATORS) {
      if (2 * lines.stream().filter(line -> line.indexOf(candidate) >= 0).count() > lines.size()
          && !isWithinCells(candidate, lines)) {
        boolean loneDecimals =
            candidate == ','
                && lines.get(0).indexOf(',') < 0
                && lines.stream()
                    .skip(1)
                    .allMatch(line -> line.matches("\\s*-?\\d+(,\\d+([eE]-?\\d+)?)?\\s*"));
        return loneDecimals ? ';' : candidate;
      }
    }
    return ' ';
  }

  /** A bar in a symbol is no separator: the header has none, and as many commas as most rows. */
  private static boolean isWithinCells(char candidate, List<String> lines) {
    long usual = commas(lines.get(lines.size() / 2));
    List<String> full = lines.stream().filter(line -> commas(line) == usual).toList();
    return usual >= 2
        && 4 * full.size() > 3 * lines.size()
        && full.stream().anyMatch(line -> line.indexOf(candidate) < 0);
  }

  private static long commas(String line) {
    return line.chars().filter(each -> each == ',').count();
  }
}
