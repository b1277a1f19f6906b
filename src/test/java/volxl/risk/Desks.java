package volxl.risk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import volxl.core.Options;
import volxl.core.Table;
import volxl.engine.Engine;
import volxl.functions.CellError;
import volxl.product.PastCloses;
import volxl.surface.VolSurface;
import volxl.testing.Chains;
import volxl.testing.Worksheet;
import volxl.workbook.formula.Formula;

/** Surfaces of every kind, and books on them. */
final class Desks {
  static final String FLAT = spline("flat_a.csv", "");
  static final String OTHER_FLAT = spline("flat_b.csv", "");
  static final String SKEWED = "VOL_FIT(VOL_QUOTES(chain),\"spline\")";
  static final String GIVEN = "ESSVI_SURFACE(100,{0.25,0.01,-0.7,0.09;2,0.08,-0.7,0.25})";
  static final String SEASONAL = spline("seasonal.csv", ",,\"rate=0\"");
  static final String INTRADAY = spline("intraday.csv", "");
  static final String EVENT =
      "VOL_FIT(VOL_QUOTES(" + file("event.csv") + "),\"spline\",,{\"2025-04-30\"})";

  /** American quotes of 2025-03-03, on a stock at 150 that pays 1.2 each quarter. */
  static final String PAYER =
      spline(
          "american_dividends.csv",
          ",,\"exercise=american; rate=0.045\",{\"2025-04-12\",1.2;\"2025-07-12\",1.2;"
              + "\"2025-10-11\",1.2;\"2026-01-10\",1.2;\"2026-04-11\",1.2;\"2026-07-11\",1.2;"
              + "\"2026-10-10\",1.2;\"2027-01-09\",1.2}");

  static final String LISTED = "quantity,type,strike,expiry";
  static final String EXOTIC = "quantity,product,terms";

  private static final Map<String, VolSurface> SURFACES = new ConcurrentHashMap<>();

  private Desks() {}

  static String file(String name) {
    return '"' + Path.of("src/test/resources/cases", name).toAbsolutePath().toString() + '"';
  }

  private static String spline(String name, String arguments) {
    return "VOL_FIT(VOL_QUOTES(" + file(name) + arguments + "),\"spline\")";
  }

  static String handle(String formula) {
    Object result =
        formula.equals(SKEWED)
            ? Worksheet.text("VOL_FIT", Chains.sampleSurface(), "spline")
            : Formula.evaluate(formula)[0][0];
    if (result instanceof CellError error) {
      throw error;
    }
    return (String) result;
  }

  static VolSurface surface(String formula) {
    return SURFACES.computeIfAbsent(
        formula, key -> (VolSurface) Engine.shared().resolve("surface", handle(formula)));
  }

  /** Commas part the cells of a row, but for the last header's. */
  static Object[][] range(String headers, String... rows) {
    int columns = headers.split(",", -1).length;
    Object[][] cells = new Object[rows.length + 1][];
    cells[0] = Arrays.copyOf(headers.split(",", -1), columns, Object[].class);
    for (int row = 0; row < rows.length; row++) {
      cells[row + 1] = Arrays.copyOf(rows[row].split(",", columns), columns, Object[].class);
    }
    return cells;
  }

  static BookRisk book(VolSurface surface, String options, String headers, String... rows) {
    return BookRisk.of(
        surface,
        Table.of(List.of(range(headers, rows))),
        PastCloses.NONE,
        Options.parse(options),
        null,
        Engine.shared().workers());
  }

  static double figure(BookRisk book, String name) {
    return book.figure(name).orElseThrow();
  }

  static double cell(Table table, int row, String header) {
    int column = 0;
    while (!header.equals(table.get(0, column))) {
      column++;
    }
    return (Double) table.get(row, column);
  }
}
