package volxl.workbook.template;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** The cells under a header, for formulas and charts to refer to. Rows and columns count from 0. */
record Column(XSSFSheet sheet, int index, int firstRow, int rows) {
  CellRangeAddress area() {
    return new CellRangeAddress(firstRow, firstRow + rows - 1, index, index);
  }

  /** Such as 'Term structure'!$B$6:$B$20. */
  String address() {
    return area().formatAsString(sheet.getSheetName(), true);
  }

  /** Such as $B7, for a formula on the same sheet. */
  String cell(int offset) {
    return new CellReference(firstRow + offset, index, false, true).formatAsString();
  }

  /** One of its cells, as a column of its own. */
  Column only(int offset) {
    return new Column(sheet, index, firstRow + offset, 1);
  }

  /** The text that its first cell holds or has calculated; empty if it has none. */
  String text() {
    XSSFCell cell = sheet.getRow(firstRow).getCell(index);
    return typeOf(cell) == CellType.STRING ? cell.getStringCellValue() : "";
  }

  /** The cells and their saved values. POI's own source for a range would calculate them again. */
  XDDFNumericalDataSource<Double> source() {
    Double[] values = new Double[rows];
    for (int row = 0; row < rows; row++) {
      XSSFCell cell = sheet.getRow(firstRow + row).getCell(index);
      values[row] = typeOf(cell) == CellType.NUMERIC ? cell.getNumericCellValue() : null;
    }
    return XDDFDataSourcesFactory.fromArray(values, address());
  }

  /** The same for a column of names. */
  XDDFDataSource<String> texts() {
    return XDDFDataSourcesFactory.fromArray(
        IntStream.range(0, rows).mapToObj(row -> only(row).text()).toArray(String[]::new),
        address());
  }

  /** The numbers that its cells hold or have calculated. */
  DoubleStream numbers() {
    return IntStream.range(0, rows)
        .mapToObj(row -> sheet.getRow(firstRow + row).getCell(index))
        .filter(cell -> typeOf(cell) == CellType.NUMERIC)
        .mapToDouble(XSSFCell::getNumericCellValue);
  }

  private static CellType typeOf(XSSFCell cell) {
    return cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType();
  }
}
