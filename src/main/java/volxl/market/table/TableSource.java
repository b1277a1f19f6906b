package volxl.market.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;

/** A table's cells, or a text file's bytes, which are split only if the cells are wanted. */
@API(status = INTERNAL)
public final class TableSource {
  private static final int MAX_MEGABYTES = 64;

  private final Object contents;
  private final Supplier<TableFile> split;
  private @Nullable TableFile cells;

  private TableSource(Object contents, Supplier<TableFile> split) {
    this.contents = contents;
    this.split = split;
  }

  public static TableSource of(TableFile cells) {
    return new TableSource(cells, () -> cells);
  }

  /** As {@link TableFile#read}. */
  public static TableSource open(String argument, String path, Optional<String> sheet) {
    try {
      Path file = Path.of(path.replaceAll("^\"(.*)\"$", "$1")); // Windows quotes a copied path
      if (!Files.isRegularFile(file)) {
        throw InputException.notFound(
            argument, path, Files.exists(file) ? "is not a file" : "no such file");
      }
      checkSize(Files.size(file));
      if (WorkbookFile.isWorkbook(file)) {
        return of(WorkbookCells.read(file, sheet));
      }
      return ofText(argument, path, Files.readAllBytes(file));
    } catch (InvalidPathException e) {
      throw InputException.notFound(argument, path, "is not a file's path");
    } catch (IOException e) {
      throw unreadable(argument, path, e);
    }
  }

  static void checkSize(long bytes) throws IOException {
    if (bytes > (long) MAX_MEGABYTES << 20) {
      throw new IOException("it is larger than the limit of " + MAX_MEGABYTES + " MB");
    }
  }

  static TableSource ofText(String argument, String path, byte[] bytes) {
    return new TableSource(bytes, () -> split(argument, path, bytes));
  }

  private static TableFile split(String argument, String path, byte[] bytes) {
    try {
      return new TableFile(DelimitedText.parse(DelimitedText.decode(bytes)), List.of());
    } catch (IOException e) {
      throw unreadable(argument, path, e);
    }
  }

  static InputException unreadable(String argument, String path, IOException failure) {
    String reason =
        failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
    return InputException.unreadable(argument, path, "cannot be read: " + reason);
  }

  /** What determines the cells, for a handle. */
  public Object contents() {
    return contents;
  }

  public TableFile cells() {
    if (cells == null) {
      cells = split.get();
    }
    return cells;
  }
}
