package volxl.workbook.template;

import java.util.HexFormat;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFShapeProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.BarGrouping;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.Grouping;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.ScatterStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFChartAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFLineChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTMarker;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTPlotArea;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrRef;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrVal;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTTitle;
import org.openxmlformats.schemas.drawingml.x2006.main.CTTextBody;
import org.openxmlformats.schemas.drawingml.x2006.main.CTTextCharacterProperties;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Chart.Label;
import volxl.workbook.template.Chart.Look;
import volxl.workbook.template.Chart.Scale;
import volxl.workbook.template.Chart.Series;

/** Puts a chart into its sheet, with the values that its cells then hold. */
final class ChartDrawing {
  private static final int TITLE_POINTS = 11;
  private static final int HUNDREDTHS_OF_A_POINT = 100;

  private final XSSFChart chart;
  private final Axis across;
  private final XDDFChartAxis bottom;
  private final XDDFValueAxis left;
  private final XDDFChartData data;

  ChartDrawing(XSSFSheet sheet, CellRangeAddress place, Label title, Axis across, Axis up) {
    XSSFClientAnchor anchor = new XSSFClientAnchor();
    anchor.setCol1(place.getFirstColumn());
    anchor.setRow1(place.getFirstRow());
    anchor.setCol2(place.getLastColumn() + 1);
    anchor.setRow2(place.getLastRow() + 1);
    chart = sheet.createDrawingPatriarch().createChart(anchor);
    drawTitle(title);
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    setFont(chart.getCTChartSpace().addNewTxPr(), 8, false);

    this.across = across;
    bottom =
        switch (across.scale()) {
          case DATES -> chart.createDateAxis(AxisPosition.BOTTOM);
          case NAMES -> chart.createCategoryAxis(AxisPosition.BOTTOM);
          default -> valueAxis(AxisPosition.BOTTOM);
        };
    left = valueAxis(AxisPosition.LEFT);
    describe(bottom, across);
    describe(left, up);
    data = plot();
    data.setVaryColors(false);
  }

  private void drawTitle(Label title) {
    Column cell = title.cell();
    if (cell == null) {
      chart.setTitleText(title.text());
      setFont(chart.getCTChart().getTitle(), TITLE_POINTS, true);
    } else {
      CTTitle linked = chart.getCTChart().addNewTitle();
      CTStrRef reference = linked.addNewTx().addNewStrRef();
      reference.setF(cell.address());
      reference.addNewStrCache().addNewPtCount().setVal(1);
      CTStrVal saved = reference.getStrCache().addNewPt();
      saved.setIdx(0);
      saved.setV(title.text());
      setFont(linked.addNewTxPr(), TITLE_POINTS, true);
    }
    chart.setTitleOverlay(false);
  }

  private XDDFValueAxis valueAxis(AxisPosition position) {
    XDDFValueAxis axis = chart.createValueAxis(position);
    axis.setCrossBetween(AxisCrossBetween.MIDPOINT_CATEGORY);
    axis.getOrAddMajorGridProperties().setLineProperties(stroke("E3E3E3", 0.5));
    return axis;
  }

  private static void describe(XDDFChartAxis axis, Axis wanted) {
    axis.setTitle(wanted.title());
    axis.setNumberFormat(wanted.ticks());
    axis.setCrosses(AxisCrosses.MIN);
    axis.setTickLabelPosition(AxisTickLabelPosition.LOW);
    axis.getOrAddShapeProperties().setLineProperties(stroke("999999", 0.75));
    if (wanted.scale() == Scale.LOGARITHMIC) {
      axis.setLogBase(10);
    }
  }

  /** POI leaves out the style and the grouping, which the schema requires. */
  private XDDFChartData plot() {
    if (across.scale() == Scale.NAMES) {
      bottom.setCrosses(AxisCrosses.AUTO_ZERO);
      left.setCrossBetween(AxisCrossBetween.BETWEEN);
      XDDFBarChartData bars = (XDDFBarChartData) chart.createData(ChartTypes.BAR, bottom, left);
      bars.setBarDirection(BarDirection.COL);
      bars.setBarGrouping(BarGrouping.CLUSTERED);
      return bars;
    }
    if (across.scale() == Scale.DATES) {
      XDDFLineChartData lines = (XDDFLineChartData) chart.createData(ChartTypes.LINE, bottom, left);
      lines.setGrouping(Grouping.STANDARD);
      return lines;
    }
    XDDFScatterChartData scatter =
        (XDDFScatterChartData) chart.createData(ChartTypes.SCATTER, bottom, left);
    scatter.setStyle(ScatterStyle.LINE_MARKER);
    return scatter;
  }

  void startAt(double floor) {
    left.setMinimum(floor);
  }

  /** LibreOffice draws nothing of a series that has no colour of its own. */
  void add(Series wanted) {
    XDDFChartData.Series drawn =
        data.addSeries(
            across.scale() == Scale.NAMES ? wanted.x().texts() : wanted.x().source(),
            wanted.y().source());
    Column name = wanted.name().cell();
    drawn.setTitle(wanted.name().text(), name == null ? null : new CellReference(name.address()));
    String colour = wanted.colour();
    if (drawn instanceof XDDFBarChartData.Series bars) {
      bars.setInvertIfNegative(false);
      bars.setFillProperties(fill(colour));
      return;
    }
    CTMarker marker =
        mark(drawn, wanted.look() == Look.POINTS ? MarkerStyle.CIRCLE : MarkerStyle.NONE);
    XDDFLineProperties noLine = new XDDFLineProperties(new XDDFNoFillProperties());
    if (wanted.look() == Look.POINTS) {
      // By cursor: the slim schemas that POI ships have no type for a marker's size.
      try (XmlCursor cursor = marker.newCursor()) {
        cursor.toEndToken();
        cursor.beginElement("size", "http://schemas.openxmlformats.org/drawingml/2006/chart");
        cursor.insertAttributeWithValue("val", "3");
      }
      drawn.setFillProperties(fill(colour));
      XDDFShapeProperties dot = new XDDFShapeProperties(marker.addNewSpPr());
      dot.setFillProperties(fill(colour));
      dot.setLineProperties(noLine);
    }
    drawn.setLineProperties(wanted.look() == Look.SOLID ? stroke(colour, 1.5) : noLine);
  }

  private CTMarker mark(XDDFChartData.Series drawn, MarkerStyle style) {
    CTPlotArea area = chart.getCTChart().getPlotArea();
    int last = data.getSeriesCount() - 1;
    if (drawn instanceof XDDFLineChartData.Series line) {
      line.setSmooth(false);
      line.setMarkerStyle(style);
      return area.getLineChartArray(0).getSerArray(last).getMarker();
    }
    XDDFScatterChartData.Series scatter = (XDDFScatterChartData.Series) drawn;
    scatter.setSmooth(false);
    scatter.setMarkerStyle(style);
    return area.getScatterChartArray(0).getSerArray(last).getMarker();
  }

  void finish() {
    if (data.getSeriesCount() > 1) {
      chart.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
      chart.getOrAddLegend().setOverlay(false);
    }
    chart.plot(data);
    CTPlotArea area = chart.getCTChart().getPlotArea();
    area.getValAxList().forEach(axis -> setFont(axis.getTitle(), 9, false));
    area.getDateAxList().forEach(axis -> setFont(axis.getTitle(), 9, false));
    area.getCatAxList().forEach(axis -> setFont(axis.getTitle(), 9, false));
  }

  private static void setFont(CTTitle title, int points, boolean bold) {
    var run = title.getTx().getRich().getPArray(0).getRArray(0);
    setFont(run.isSetRPr() ? run.getRPr() : run.addNewRPr(), points, bold);
  }

  private static void setFont(CTTextBody look, int points, boolean bold) {
    look.addNewBodyPr();
    setFont(look.addNewP().addNewPPr().addNewDefRPr(), points, bold);
  }

  private static void setFont(CTTextCharacterProperties font, int points, boolean bold) {
    font.setSz(points * HUNDREDTHS_OF_A_POINT);
    font.setB(bold);
  }

  private static XDDFLineProperties stroke(String colour, double points) {
    XDDFLineProperties line = new XDDFLineProperties(fill(colour));
    line.setWidth(points);
    return line;
  }

  private static XDDFSolidFillProperties fill(String colour) {
    return new XDDFSolidFillProperties(XDDFColor.from(HexFormat.of().parseHex(colour)));
  }
}
