package volxl.workbook.template;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apiguardian.api.API;
import volxl.functions.FunctionCatalog;
import volxl.workbook.DetachedCells;
import volxl.workbook.HeldBook;
import volxl.workbook.OutputFile;
import volxl.workbook.Recalculation;

/** A workbook being written: live formulas, their saved values, and charts of them. */
@API(status = INTERNAL)
public final class LiveBook {
  /** Quoted text matches too, so that a call which it mentions is passed over. */
  private static final Pattern CALL = Pattern.compile("\"[^\"]*\"|(?<![\\w.])[A-Z][A-Z_]+(?=\\()");

  private final XSSFWorkbook workbook = new XSSFWorkbook();
  private final HeldBook held = new HeldBook(workbook);
  private final Styles styles = new Styles(workbook);
  private final List<Runnable> finishes = new ArrayList<>();

  LiveBook() {
    workbook.getProperties().getCoreProperties().setCreator("VolXL");
  }

  /** Excel saves a call to an add-in with the prefix _xll. */
  static String withPrefixes(String formula) {
    return CALL.matcher(formula)
        .replaceAll(
            call -> FunctionCatalog.find(call.group()).isPresent() ? "_xll." + call.group() : "$0");
  }

  Styles styles() {
    return styles;
  }

  /** A sheet with the usual widths: a label, a value, and figures. */
  Page page(String name) {
    XSSFSheet sheet = workbook.createSheet(name);
    sheet.setDisplayGridlines(false);
    sheet.setFitToPage(true);
    sheet.getPrintSetup().setLandscape(true);
    sheet.getPrintSetup().setFitHeight((short) 0);
    return new Page(this, sheet)
        .widths(26, 14, 14, 14, 14, 14, 14, 14, 14, 14, 14, 14, 14, 14, 14, 14, 14, 14);
  }

  DetachedCells detached(XSSFSheet sheet) {
    return held.detached(sheet);
  }

  void name(String name, String address) {
    Name defined = workbook.createName();
    defined.setNameName(name);
    defined.setRefersToFormula(address);
  }

  Chart add(Chart chart) {
    beforeSaving(chart::draw);
    return chart;
  }

  /** For work that needs the calculated values. */
  void beforeSaving(Runnable finish) {
    finishes.add(finish);
  }

  /** The cell's formula is written without a value, so it shows only what a host calculates. */
  void leaveUnsaved(XSSFCell cell) {
    beforeSaving(
        () -> {
          if (cell.getCTCell().isSetV()) {
            cell.getCTCell().unsetV();
          }
        });
  }

  /** Calculates every formula, and saves its value in its cell. */
  public Recalculation calculate() {
    return held.recalculate();
  }

  /** The text in a named cell; nothing if it shows an error. */
  public Optional<String> text(String name) {
    CellReference place = new CellReference(workbook.getName(name).getRefersToFormula());
    Column cell =
        new Column(workbook.getSheet(place.getSheetName()), place.getCol(), place.getRow(), 1);
    return Optional.of(cell.text()).filter(text -> !text.isEmpty());
  }

  /** Draws the charts and writes the file, whole or not at all. The book is then closed. */
  public void save(Path file) throws IOException {
    try (held) {
      finishes.forEach(Runnable::run);
      OutputFile.write(file, held::write);
    }
  }
}
