package volxl.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;
import volxl.functions.CellError;
import volxl.workbook.DetachedCells.Look;
import volxl.workbook.formula.Blank;

/** Streams a sheet's XML into a copy that has the unwritten values of its detached cells. */
final class SheetPatcher {
  private final SheetXml in;
  private final XmlOutput out;
  private final DetachedCells cells;
  private final Grid<Object> values;
  private final String[] columnNames;
  private @Nullable String prefix;

  private SheetPatcher(SheetXml in, XmlOutput out, DetachedCells cells) {
    this.in = in;
    this.out = out;
    this.cells = cells;
    values = cells.unwritten;
    columnNames =
        IntStream.range(0, values.columns())
            .mapToObj(CellReference::convertNumToColString)
            .toArray(String[]::new);
  }

  static void copy(InputStream sheet, DetachedCells cells, OutputStream copy) throws IOException {
    try {
      new SheetPatcher(new SheetXml(sheet), new XmlOutput(copy), cells).copySheet();
    } catch (XMLStreamException e) {
      throw new IOException("a sheet is damaged (" + e.getMessage() + ")", e);
    }
  }

  private void copySheet() throws IOException, XMLStreamException {
    out.copyStart(in, "");
    while (in.nextChild()) {
      switch (in.getLocalName()) {
        case "dimension" -> copyDimension();
        case "sheetData" -> copyRows();
        default -> out.copyElement(in);
      }
    }
    out.copyEnd(in);
    out.flush();
  }

  /** Some programs read no cell beyond it. */
  private void copyDimension() throws IOException, XMLStreamException {
    String stated = in.attribute("ref");
    CellRangeAddress used =
        CellRangeAddress.valueOf(
            stated != null && stated.matches("[A-Z]+\\d+(:[A-Z]+\\d+)?") ? stated : "A1");
    used.setLastRow(Math.max(used.getLastRow(), values.rows() - 1));
    used.setLastColumn(Math.max(used.getLastColumn(), values.columns() - 1));
    out.copyStart(in, "ref");
    out.attribute(null, "ref", used.formatAsString());
    in.skip();
    out.copyEnd(in);
  }

  private void copyRows() throws IOException, XMLStreamException {
    prefix = in.getPrefix();
    out.copyStart(in, "");
    int last = -1;
    while (in.nextChild()) {
      if (in.isAt("row")) {
        int row = in.row(last);
        addRows(last + 1, row);
        copyRow(row);
        last = row;
      } else {
        out.copyElement(in);
      }
    }
    addRows(last + 1, values.rows());
    out.copyEnd(in);
  }

  private void addRows(int from, int to) throws IOException {
    for (int row = from; row < Math.min(to, values.rows()); row++) {
      if (values.hasRow(row)) {
        out.start(prefix, "row");
        out.attribute("r", "", row + 1);
        addCells(row, 0, values.columns());
        out.end(prefix, "row");
      }
    }
  }

  private void copyRow(int row) throws IOException, XMLStreamException {
    out.copyStart(in, "");
    int next = 0;
    while (in.nextChild()) {
      boolean isCell = in.isAt("c");
      int column = isCell ? in.column(next - 1) : values.columns();
      addCells(row, next, column);
      next = column + 1;
      Object value = values.get(row, column);
      if (value == null) {
        out.copyElement(in);
      } else {
        copyCell(value);
      }
    }
    addCells(row, next, values.columns());
    out.copyEnd(in);
  }

  /** The value stands after the formula, and before any extension. */
  private void copyCell(Object value) throws IOException, XMLStreamException {
    out.copyStart(in, "t");
    writeType(value);
    boolean more = in.nextChild();
    for (; more && !in.isAt("extLst"); more = in.nextChild()) {
      if (in.isAt("v") || in.isAt("is")) {
        in.skip();
      } else {
        out.copyElement(in);
      }
    }
    writeValue(value);
    for (; more; more = in.nextChild()) {
      out.copyElement(in);
    }
    out.copyEnd(in);
  }

  private void addCells(int row, int from, int to) throws IOException {
    for (int column = from; column < Math.min(to, values.columns()); column++) {
      Object value = values.get(row, column);
      if (value != null) {
        addCell(row, column, value);
      }
    }
  }

  private void addCell(int row, int column, Object value) throws IOException {
    Look look = cells.look(row, column);
    out.start(prefix, "c");
    out.attribute("r", columnNames[column], row + 1);
    if (look != null) {
      out.attribute("s", "", look.style());
    }
    if (look != null && look.isConstant() && value instanceof String text) {
      writeInline(text);
    } else {
      writeType(value);
      writeValue(value);
    }
    out.end(prefix, "c");
  }

  private void writeInline(String text) throws IOException {
    out.attribute(null, "t", "inlineStr");
    out.start(prefix, "is");
    out.start(prefix, "t");
    if (text.strip().length() < text.length()) {
      out.attribute("xml", "space", "preserve");
    }
    out.text(CellText.escape(text));
    out.end(prefix, "t");
    out.end(prefix, "is");
  }

  private void writeType(Object value) {
    if (value instanceof String) {
      out.attribute(null, "t", "str");
    } else if (value instanceof Boolean) {
      out.attribute(null, "t", "b");
    } else if (value instanceof CellError) {
      out.attribute(null, "t", "e");
    }
  }

  private void writeValue(Object value) throws IOException {
    if (!(value instanceof Blank)) {
      out.start(prefix, "v");
      if (value instanceof Double number) {
        out.number(number);
      } else {
        out.text(written(value));
      }
      out.end(prefix, "v");
    }
  }

  private static String written(Object value) {
    if (value instanceof String text) {
      return CellText.escape(text);
    }
    if (value instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    return value instanceof CellError error ? error.code().text() : value.toString();
  }
}
