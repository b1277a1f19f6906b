package volxl.market.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Text;
import volxl.market.raw.Findings;

/**
 * The files of a folder that may be chains.
 *
 * @param names their paths within the folder, with slashes, in order
 * @param passedOver the sub-folders that were not entered
 */
@API(status = INTERNAL)
public record ChainFolder(List<String> names, List<String> passedOver) {
  /** The name that a history's own workbook defines, by which it is told from a chain. */
  public static final String WORKBOOK_MARK = "History_source";

  /** A year, a month and a day. */
  private static final int DEEPEST = 3;

  private static final int MARK_WITHIN_BYTES = 1 << 16;

  /** Hidden files, Excel's locks, the systems' own files, and downloads in progress. */
  private static final Pattern CLUTTER =
      Pattern.compile("(?is)\\..*|~\\$.*|thumbs\\.db|desktop\\.ini|.*(~|\\.(tmp|part|crdownload))");

  /** Such as 2019, 05, 2019-05-03, May, 05 May or 2019Q2, but not "old" or "2019 backup". */
  private static final Pattern PART_OF_A_DATE =
      Pattern.compile(
          "(?i)(?:[-_. ]|q?\\d|(?:year|month|day|date)=|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?"
              + "|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)++");

  /**
   * Lists a folder, and those of its sub-folders that are named as a year, a month or a day.
   *
   * @throws InputException if it cannot be listed, or has no file or too many
   */
  public static ChainFolder list(Path folder) {
    ChainFolder found = new ChainFolder(new ArrayList<>(), new ArrayList<>());
    try {
      found.add(folder, "", 0);
    } catch (IOException | DirectoryIteratorException e) {
      String reason =
          e instanceof AccessDeniedException denied
              ? "permission denied for " + denied.getFile()
              : e.getMessage();
      throw InputException.unreadable(Findings.SOURCE, folder, "cannot be listed: " + reason);
    }
    List<String> passedOver = found.passedOver.stream().sorted().toList();
    if (found.names.isEmpty()) {
      throw InputException.notFound(
          Findings.SOURCE,
          folder,
          "the folder has no files"
              + (passedOver.isEmpty()
                  ? ""
                  : "; give one of its sub-folders: " + Text.some(passedOver)));
    }
    return new ChainFolder(found.names.stream().sorted().toList(), passedOver);
  }

  private void add(Path folder, String prefix, int depth) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = entry.getFileName().toString();
        if (CLUTTER.matcher(name).matches() || (Files.exists(entry) && Files.isHidden(entry))) {
          continue;
        }
        if (!Files.isDirectory(entry)) {
          if (!isHistoryWorkbook(entry)) {
            names.add(prefix + name);
          }
        } else if (depth < DEEPEST && PART_OF_A_DATE.matcher(name).matches()) {
          add(entry, prefix + name + "/", depth + 1);
        } else {
          passedOver.add(prefix + name);
        }
        if (names.size() > DaySplit.MAX_DAYS) {
          throw InputException.outOfRange(
              Findings.SOURCE,
              null,
              "the folder has more than the limit of " + DaySplit.MAX_DAYS + " files; split it");
        }
      }
    }
  }

  /** Whether the file is a workbook of "volxl history", which may be saved among its chains. */
  public static boolean isHistoryWorkbook(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx") || !Files.isRegularFile(file)) {
      return false;
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry book = zip.getEntry("xl/workbook.xml");
      return book != null
          && new String(zip.getInputStream(book).readNBytes(MARK_WITHIN_BYTES), UTF_8)
              .contains("name=\"" + WORKBOOK_MARK + '"');
    } catch (IOException e) {
      return false; // reading it as a chain gives the reason
    }
  }
}
