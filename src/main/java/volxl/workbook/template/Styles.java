package volxl.workbook.template;

import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** The look of the workbooks: one cell style for each role and format. */
final class Styles {
  /** What a cell is for. */
  enum Role {
    TITLE(16, true, "1F3864", ""),
    HEADING(12, true, "1F3864", ""),
    HINT(9, false, "666666", ""),
    HEADER(10, true, "FFFFFF", "1F3864"),
    INPUT(10, false, "0000FF", "FFF9DB"),
    RESULT(10, false, "000000", ""),
    TOTAL(10, true, "000000", "EEF1F7"),
    NOTE(10, false, "000000", ""),
    WARNING(10, true, "C00000", "");

    private final int points;
    private final boolean bold;
    private final String ink;
    private final String fill;

    Role(int points, boolean bold, String ink, String fill) {
      this.points = points;
      this.bold = bold;
      this.ink = ink;
      this.fill = fill;
    }
  }

  private final XSSFWorkbook workbook;
  private final Map<Role, Map<Format, XSSFCellStyle>> made = new EnumMap<>(Role.class);

  Styles(XSSFWorkbook workbook) {
    this.workbook = workbook;
  }

  XSSFCellStyle of(Role role, Format format) {
    return made.computeIfAbsent(role, none -> new EnumMap<>(Format.class))
        .computeIfAbsent(format, none -> make(role, format));
  }

  int indexOf(Role role, Format format) {
    return of(role, format).getIndex();
  }

  private XSSFCellStyle make(Role role, Format format) {
    XSSFFont font = workbook.createFont();
    font.setFontHeight(role.points);
    font.setBold(role.bold);
    font.setColor(colour(role.ink));
    XSSFCellStyle style = workbook.createCellStyle();
    style.setFont(font);
    style.setDataFormat(workbook.createDataFormat().getFormat(format.pattern()));
    style.setAlignment(format.isText() ? HorizontalAlignment.LEFT : HorizontalAlignment.RIGHT);
    if (!role.fill.isEmpty()) {
      style.setFillForegroundColor(colour(role.fill));
      style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    }
    style.setWrapText(role == Role.HEADER || format == Format.LINES);
    style.setVerticalAlignment(VerticalAlignment.CENTER);
    if (role == Role.NOTE || role == Role.WARNING) {
      style.setWrapText(true);
      style.setVerticalAlignment(VerticalAlignment.TOP);
    }
    if (role == Role.INPUT) {
      style.setBorderBottom(BorderStyle.THIN);
      style.setBottomBorderColor(colour("E5D98F"));
    }
    if (role == Role.HINT || format == Format.REMARK) {
      style.setIndention((short) 1);
    }
    return style;
  }

  /** The schema asks for four bytes, the first being the opacity. */
  private static XSSFColor colour(String hex) {
    return new XSSFColor(HexFormat.of().parseHex("FF" + hex));
  }
}
