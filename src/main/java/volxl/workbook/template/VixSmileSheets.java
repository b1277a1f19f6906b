package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.REMARK;
import static volxl.workbook.template.Format.SHARE;
import static volxl.workbook.template.Format.SMALL;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;
import static volxl.workbook.template.Format.YEARS;

import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;
import volxl.core.Table;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Chart.Label;
import volxl.workbook.template.Styles.Role;

/** VIX options, mixed rough Bergomi's smiles against their bids and asks, and the basis. */
final class VixSmileSheets {
  private static final int EXPIRY_ROWS = 20;
  private static final int POINTS = 30;
  private static final int CHAIN_ROWS = 10_000;
  private static final int CHAIN_COLUMNS = 32;
  private static final List<Integer> CHARTED = List.of(1, 2, 4, 8);
  private static final List<String> PLACES = List.of("F4:K18", "L4:Q18", "F19:K33", "L19:Q33");

  private VixSmileSheets() {}

  static void write(LiveBook book, Table sample) {
    smiles(book);
    basis(book);
    quotes(book, sample);
  }

  private static void smiles(LiveBook book) {
    Page page =
        book.page("VIX smiles")
            .widths(24, 27)
            .title("VIX smiles in mixed rough Bergomi")
            .hint(
                "Each expiry is fitted alone, and its future matched exactly. The expiries are not one model.")
            .hint("")
            .input("Quotes file", "Vix_file", null, TYPED_TEXT, "blank: the VIX quotes sheet")
            .input("Reader options", "Vix_reader_options", null, TYPED_TEXT, "such as rate=0.04")
            .input("Fit options", "Mixed_options", null, TYPED_TEXT, "such as weights=spread")
            .result(
                "Quotes",
                "Vix_quotes",
                "IF(Vix_file<>\"\","
                    + read("Vix_file&LEFT(Read_again,0)")
                    + ","
                    + read("Vix_chain")
                    + ")",
                TEXT,
                "")
            .result(
                "Fit",
                "Mixed_fit",
                "MIXED_VIX_FIT(Vix_quotes,Mixed_options&\"\",Surface)",
                TEXT,
                "")
            .result(
                "Inside bid and ask",
                "Mixed_inside",
                "IFERROR(VOL_GET(Mixed_fit,\"inside\"),\"n/a\")",
                SHARE,
                "of all quotes")
            .result(
                "Fit error",
                "Mixed_error",
                "VOL_GET(Mixed_fit,\"rmse\")",
                VOL_ERROR,
                "root mean square, core quotes")
            .result(
                "Warnings",
                "Mixed_warnings",
                "VOL_GET(Mixed_fit,\"warnings\")",
                COUNT,
                "see the Notes sheet")
            .heading("Expiries to chart, by their number");
    for (int chart = 1; chart <= CHARTED.size(); chart++) {
      page.input("Chart " + chart, "Vix_expiry_" + chart, CHARTED.get(chart - 1), COUNT, "");
    }
    List<Column> parameters =
        page.skipTo(34)
            .heading("Parameters")
            .view(
                "Mixed_fit",
                "parameters",
                EXPIRY_ROWS,
                TEXT,
                YEARS,
                VOL,
                SMALL,
                GENERAL,
                PARAMETER,
                PARAMETER,
                PARAMETER);
    page.name("Vix_years", parameters.get(1));
    page.name("Mixed_eta2", parameters.get(6));
    Captions captions = new Captions(page, "J36");
    page.heading("Chart data");
    for (int chart = 1; chart <= CHARTED.size(); chart++) {
      String years = "INDEX(Vix_years,MIN(Vix_expiry_" + chart + ",COUNT(Vix_years)))";
      Listing smile = page.listing(POINTS);
      smile.smile("Mixed_fit", years, "Model");
      Column strikes = smile.column("Strike");
      String days = Captions.days(smile.column("t").only(0).address());
      Label title = captions.of("VIX smile at ", days);
      new QuotePoints(smile, strikes, "Model", captions)
          .onSmile(page.chart(PLACES.get(chart - 1), title, Axis.STRIKE, Axis.VOL))
          .line(captions.of("Model, ", days), strikes, smile.column("Model"));
    }
  }

  private static String read(String source) {
    return "VOL_QUOTES("
        + source
        + ",IF(Valuation_date=\"\",\"\",Valuation_date),Vix_reader_options&\"\")";
  }

  private static void basis(LiveBook book) {
    Page page =
        book.page("Basis")
            .widths(14)
            .title("The basis between VIX options and index options")
            .hint(
                "Both price the variance of the 30 days after each VIX expiry. A positive basis means that it is dearer through VIX options.");
    List<Column> basis =
        page.skipTo(22)
            .view(
                "Mixed_fit",
                "basis",
                EXPIRY_ROWS,
                TEXT,
                YEARS,
                VOL,
                SMALL,
                SMALL,
                VOL,
                VOL,
                VOL,
                SHARE,
                REMARK);
    page.name("Basis", basis.get(7));
    Listing data = page.heading("Chart data").listing(EXPIRY_ROWS);
    Column times = basis.get(1);
    Column years = data.sampled("Years", YEARS, times, times);
    page.chart("A4:F20", "Forward variance swaps, as vols", Axis.YEARS, Axis.vol("Vol"))
        .line("From VIX options", years, data.sampled("VIX options", VOL, basis.get(5), times))
        .line("From the index", years, data.sampled("Index", VOL, basis.get(6), times))
        .points("VIX future", years, data.sampled("Future", VOL, basis.get(2), times));
    page.chart("G4:L20", "The basis", Axis.YEARS, Axis.linear("VIX options less index", "0.0%"))
        .points("Basis", years, data.sampled("Basis", VOL, basis.get(7), times));
  }

  /** From A1, so that the rows named in messages are the sheet's. */
  private static void quotes(LiveBook book, Table sample) {
    Page page = book.page("VIX quotes").widths(14);
    for (int row = 0; row < sample.rows(); row++) {
      for (int column = 0; column < sample.columns(); column++) {
        Object cell = sample.get(row, column);
        if (cell != null) {
          page.put(row, column, cell, Role.INPUT, cell instanceof String ? TEXT : GENERAL);
        }
      }
    }
    page.name("Vix_chain", new CellRangeAddress(0, CHAIN_ROWS - 1, 0, CHAIN_COLUMNS - 1));
  }
}
