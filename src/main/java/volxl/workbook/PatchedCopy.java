package volxl.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * A copy of an .xlsx or .xlsm file with the unwritten values of its detached cells. Every other
 * part, such as a chart or a macro, is copied byte for byte and does not pass through POI.
 */
final class PatchedCopy {
  private PatchedCopy() {}

  static void write(Parts original, Map<Sheet, DetachedCells> sheets, OutputStream out)
      throws IOException {
    Map<String, DetachedCells> patches = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    sheets.forEach(
        (sheet, cells) -> {
          if (cells.unwritten.rows() > 0) {
            patches.put(Parts.nameOf((XSSFSheet) sheet), cells);
          }
        });
    try (ZipOutputStream copy = new ZipOutputStream(out)) {
      copy.setLevel(Deflater.BEST_SPEED); // far faster than the usual, and a little larger
      for (ZipArchiveEntry entry : original.entries()) {
        DetachedCells patch = patches.remove(Parts.nameOf(entry));
        ZipEntry copied = new ZipEntry(entry.getName());
        copied.setTime(entry.getTime());
        copy.putNextEntry(copied);
        try (InputStream contents = original.open(entry)) {
          if (patch == null) {
            contents.transferTo(copy);
          } else {
            SheetPatcher.copy(contents, patch, copy);
          }
        }
      }
    }
    if (!patches.isEmpty()) {
      throw new IOException("the workbook has no part " + patches.keySet());
    }
  }
}
