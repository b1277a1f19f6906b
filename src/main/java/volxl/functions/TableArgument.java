package volxl.functions;

import java.util.List;
import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Table;
import volxl.market.table.TableFile;
import volxl.market.table.TableSource;

/** Reads an argument that is a range, or the path of a file. */
final class TableArgument {
  private TableArgument() {}

  /** Once for all the cells of the call. */
  static TableFile read(Arguments arguments, String name, Options options) {
    return source(arguments, name, options).cells();
  }

  static TableSource source(Arguments arguments, String name, Options options) {
    return arguments.once(name, TableSource.class, () -> load(arguments, name, options));
  }

  private static TableSource load(Arguments arguments, String name, Options options) {
    if (arguments.isSingle(name) && arguments.value(name) instanceof String path) {
      return TableSource.open(name, path.strip(), options.text("sheet"));
    }
    Table table = arguments.table(name);
    if (table.rows() > TableFile.MAX_ROWS) {
      throw InputException.outOfRange(
          name, null, "has more than the limit of " + TableFile.MAX_ROWS + " rows");
    }
    return TableSource.of(new TableFile(table, List.of()));
  }
}
