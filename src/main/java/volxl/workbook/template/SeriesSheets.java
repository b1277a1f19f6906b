package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.DATE_OR_DAY;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.SCIENTIFIC;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL;

import java.util.List;
import volxl.workbook.template.Chart.Axis;

/** Gatheral's charts of a realized variance series: rolling H, increments, and a simulated twin. */
final class SeriesSheets {
  private static final int WINDOWS = 60;
  private static final int BINS = 33;
  private static final int SIMULATED_DAYS = 400;
  private static final List<Integer> LAGS = List.of(1, 5, 25, 125);
  private static final List<String> PLACES = List.of("F3:K17", "L3:Q17", "F18:K32", "L18:Q32");

  private SeriesSheets() {}

  static void rolling(LiveBook book) {
    Page page =
        book.page("Rolling H")
            .widths(20, 27)
            .title("H on a rolling window")
            .hint("The band is a 95% block bootstrap. A short window says little about H.")
            .hint("")
            .input("Window", "Rolling_window", 126, COUNT, "trading days")
            .result(
                "Estimates",
                "Rolling",
                "RV_ROLLING_HURST(Variances,Rolling_window,\"windows=" + WINDOWS + "\")",
                TEXT,
                "")
            .result("Median H", "Rolling_median", "VOL_GET(Rolling,\"median_h\")", PARAMETER, "");
    List<Column> windows =
        page.skipTo(26)
            .view(
                "Rolling",
                "windows",
                WINDOWS,
                COUNT,
                Format.REMARK,
                PARAMETER,
                PARAMETER,
                PARAMETER);
    Listing data = page.listingAt("G26", WINDOWS);
    Column days = windows.get(0);
    data.sampled("Day", COUNT, days, days);
    data.sampled("Written", Format.REMARK, windows.get(1), days);
    Column last =
        data.formula(
            "Last day",
            DATE_OR_DAY,
            "IF(LEN({Written})=0,{Day},DATE(LEFT({Written},4),MID({Written},6,2),MID({Written},9,2)))");
    page.name("Rolling_dates", last);
    page.chart(
            "A8:I24",
            "H, and its band",
            new Axis("The window's last day", DATE_OR_DAY.pattern(), Chart.Scale.DATES),
            Axis.linear("H", "0.00"))
        .line("H", last, data.sampled("H", PARAMETER, windows.get(2), days))
        .points("Low", last, data.sampled("Low", PARAMETER, windows.get(3), days))
        .points("High", last, data.sampled("High", PARAMETER, windows.get(4), days));
  }

  static void increments(LiveBook book) {
    Page page =
        book.page("Increments")
            .widths(20, 30)
            .title("Changes in log vol, by lag")
            .hint("In the rough model they are normal, and their deviation grows as lag^H.");
    Captions captions = new Captions(page, "F35");
    for (int number = 1; number <= LAGS.size(); number++) {
      String handle = "Increments_" + number;
      page.hint("")
          .input("Lag " + number, "Lag_" + number, LAGS.get(number - 1), COUNT, "trading days")
          .result("Distribution", handle, "RV_INCREMENTS(Variances,Lag_" + number + ")", TEXT, "")
          .result(
              "Deviation",
              "Deviation_" + number,
              "VOL_GET(" + handle + ",\"deviation\")",
              PARAMETER,
              "")
          .result(
              "One day's, scaled",
              "Scaled_" + number,
              "VOL_GET(" + handle + ",\"scaled_deviation\")",
              PARAMETER,
              "")
          .result(
              "Excess kurtosis",
              "Kurtosis_" + number,
              "VOL_GET(" + handle + ",\"excess_kurtosis\")",
              PARAMETER,
              "");
    }
    page.skipTo(33).heading("Chart data");
    for (int number = 1; number <= LAGS.size(); number++) {
      List<Column> bins =
          page.view(
              "Increments_" + number,
              "histogram",
              BINS,
              PARAMETER,
              PARAMETER,
              PARAMETER,
              PARAMETER);
      page.chart(
              PLACES.get(number - 1),
              captions.of("Changes at lag ", "Lag_" + number),
              Axis.linear("Change in log vol", "0.0"),
              Axis.linear("Density", "0.0"))
          .points(captions.of("Lag ", "Lag_" + number), bins.get(0), bins.get(1))
          .line("Normal", bins.get(0), bins.get(2))
          .line("One day's, scaled", bins.get(0), bins.get(3));
    }
  }

  /** The name Series_values is the column of variances, without its header. */
  static void simulation(LiveBook book) {
    Page page =
        book.page("Simulation")
            .widths(20, 14)
            .title("The series beside one simulated with its H and nu")
            .hint(
                "The first chart takes column B of the Series sheet as daily variances, oldest first.")
            .hint("")
            .input("Options", "Series_options", null, TYPED_TEXT, "such as seed=2; vol=0.2")
            .result("Days in the series", "Series_days", "COUNT(Series_values)", COUNT, "");
    Listing data = page.skipTo(36).listing(SIMULATED_DAYS);
    Column days = data.formula("Day", GENERAL, "{1..n}");
    Column actual =
        data.formula(
            "The series' vol",
            VOL,
            "SQRT(252*INDEX(Series_values,MAX(1,Series_days-" + SIMULATED_DAYS + "+{Day})))");
    data.array(
        "RV_SIMULATE(" + SIMULATED_DAYS + ",Realized_H,Realized_nu,Series_options&\"\")",
        List.of("Simulated variance"),
        SCIENTIFIC);
    Column simulated = data.formula("Simulated vol", VOL, "SQRT(252*{Simulated variance})");
    Axis across = Axis.linear("Trading day", "General");
    Axis up = Axis.linear("Annual vol", "0%");
    page.chart("A7:J20", "The series' last days", across, up).line("Series", days, actual);
    page.chart("A21:J34", "The rough (RFSV) model", across, up).line("Simulated", days, simulated);
  }
}
