package volxl.workbook.template;

import static volxl.workbook.template.Format.COUNT;
import static volxl.workbook.template.Format.DATE;
import static volxl.workbook.template.Format.GENERAL;
import static volxl.workbook.template.Format.PARAMETER;
import static volxl.workbook.template.Format.SCIENTIFIC;
import static volxl.workbook.template.Format.SMALL;
import static volxl.workbook.template.Format.TEXT;
import static volxl.workbook.template.Format.TYPED_TEXT;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;
import static volxl.workbook.template.Format.YEARS;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import volxl.core.Table;
import volxl.rough.realized.SampleVariances;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Notices.Fit;

/** The evidence for roughness: scaling and forecasts of realized variance, skew, stochasticity. */
final class RoughBook {
  private static final int SERIES_ROWS = 7000;
  private static final int LAGS = 50;
  private static final int LAW_POINTS = 30;
  private static final List<Integer> HORIZONS = List.of(1, 2, 3, 5, 10, 15, 21, 42, 63);
  private static final List<String> TENORS =
      List.of("1W", "2W", "1M", "2M", "3M", "6M", "1Y", "2Y");
  private static final List<Fit> FITS =
      List.of(
          new Fit("the series", "Hurst"),
          new Fit("rough Bergomi", "Rough_fit"),
          new Fit("rough Heston", "Heston_fit"),
          new Fit("the skew's law", "Skew_law"));

  private RoughBook() {}

  static LiveBook write(MarketInput market) {
    LiveBook book = new LiveBook();
    Page front =
        MarketSheets.front(
                book, "Roughness", "Rough volatility", market, FITS, StochasticitySheets::warnings)
            .heading("Four readings of H")
            .result(
                "Realized variance",
                "Realized_H",
                "VOL_GET(Hurst,\"h\")",
                PARAMETER,
                "from the scaling of its moves")
            .result(
                "The skew's power law",
                "Skew_H",
                "0.5+SLOPE(Log_skews,Log_years)",
                PARAMETER,
                "skew decays as t^(H - 1/2)")
            .result("Rough Bergomi's fit", "Fitted_H", "VOL_GET(Rough_fit,\"h\")", PARAMETER, "")
            .result("Rough Heston's fit", "Heston_H", "VOL_GET(Heston_fit,\"h\")", PARAMETER, "")
            .heading("Rough Heston")
            .result("Fit", "Heston_fit", "RHESTON_FIT(Surface,\"curve=surface\")", TEXT, "")
            .result("Fit error", "Heston_error", "VOL_GET(Heston_fit,\"rmse\")", VOL_ERROR, "")
            .heading("Rough Bergomi")
            .result("Fit", "Rough_fit", "RBERGOMI_FIT(Surface)", TEXT, "")
            .result("Fit error", "Rough_error", "VOL_GET(Rough_fit,\"rmse\")", VOL_ERROR, "")
            .result("eta", "Fitted_eta", "VOL_GET(Rough_fit,\"eta\")", PARAMETER, "")
            .result("rho", "Fitted_rho", "VOL_GET(Rough_fit,\"rho\")", PARAMETER, "");
    MarketSheets.quotes(book, market);
    series(book);
    scaling(book);
    SeriesSheets.rolling(book);
    SeriesSheets.increments(book);
    SeriesSheets.simulation(book);
    forecast(book);
    powerLaw(skew(book, front), market);
    StochasticitySheets.matching(book, market);
    StochasticitySheets.wings(book);
    return book;
  }

  private static void series(LiveBook book) {
    Page page =
        book.page("Series")
            .widths(14, 14)
            .title("Daily realized variance")
            .hint(
                "Synthetic, with H = "
                    + SampleVariances.H
                    + " and nu = "
                    + SampleVariances.NU
                    + ". Paste your own over it, up to row "
                    + SERIES_ROWS
                    + ".")
            .hint("");
    Table sample = SampleVariances.table();
    Listing series = page.listing(sample.rows() - 1);
    Column dates =
        series.inputs(
            "Date",
            DATE,
            IntStream.range(1, sample.rows())
                .mapToObj(row -> LocalDate.parse(String.valueOf(sample.get(row, 0))))
                .toList());
    series.inputs(
        "Variance",
        SCIENTIFIC,
        IntStream.range(1, sample.rows()).mapToObj(row -> sample.get(row, 1)).toList());
    book.name(
        "Variances",
        new CellRangeAddress(dates.firstRow() - 1, SERIES_ROWS - 1, 0, 1)
            .formatAsString("Series", true));
    page.name("Series_values", new CellRangeAddress(dates.firstRow(), SERIES_ROWS - 1, 1, 1));
  }

  private static void scaling(LiveBook book) {
    Page page =
        book.page("Scaling")
            .title("The scaling of log vol")
            .hint("m(q, lag) is the mean of |change in log vol|^q, and grows as lag^(qH).")
            .hint("")
            .result("Estimate", "Hurst", "RV_HURST(Variances," + LAGS + ")", TEXT, "")
            .result(
                "nu", "Realized_nu", "VOL_GET(Hurst,\"nu\")", PARAMETER, "of log vol, per day^H");
    List<Column> moments =
        page.skipTo(26)
            .view(
                "Hurst", "moments", LAGS, COUNT, PARAMETER, PARAMETER, PARAMETER, PARAMETER,
                PARAMETER);
    Chart chart =
        page.chart(
            "A7:F24",
            "Moments against lag",
            Axis.logarithmic("Lag in days"),
            Axis.logarithmic("m(q, lag)"));
    List<String> orders = List.of("0.5", "1", "1.5", "2", "3");
    for (int index = 0; index < orders.size(); index++) {
      chart.points("q = " + orders.get(index), moments.get(0), moments.get(index + 1));
    }
    List<Column> zeta =
        page.listingAt("H26", orders.size())
            .view("Hurst", "zeta", GENERAL, PARAMETER, PARAMETER, PARAMETER, PARAMETER);
    page.chart(
            "H7:N24",
            "The slopes are q times H",
            Axis.linear("q", "General"),
            Axis.linear("zeta", "0.0"))
        .points("zeta", zeta.get(0), zeta.get(1))
        .line("q H", zeta.get(0), zeta.get(2));
  }

  private static void forecast(LiveBook book) {
    Page page =
        book.page("Forecast")
            .title("The rough volatility forecast")
            .hint(
                "The expected realized variance of one day, so many trading days after the series ends.")
            .hint("");
    Listing ahead = page.listing(HORIZONS.size());
    Column days = ahead.inputs("Days", COUNT, HORIZONS);
    page.name(
        "Forecasts",
        ahead
            .array(
                "RV_FORECAST(Variances,[Days],Realized_H,Realized_nu)",
                List.of("Variance"),
                SCIENTIFIC)
            .get(0));
    page.chart(
            "E4:L22",
            "Forecast of daily realized vol",
            Axis.linear("Days", "General"),
            Axis.vol("Annual vol"))
        .line("Forecast", days, ahead.formula("Annual vol", VOL, "SQRT(252*{Variance})"));
  }

  private static Page skew(LiveBook book, Page front) {
    Page page =
        book.page("Skew")
            .widths(12)
            .title("Skew and stochasticity")
            .hint(
                "The market's stochasticity depends on the surface's wings, far beyond the quotes.")
            .hint("");
    Listing terms = page.listing(TENORS.size());
    terms.inputs("Expiry", TEXT, TENORS);
    Column years = terms.formula("Years", YEARS, "VOL_TIME(Surface,{Expiry})");
    Column market = terms.formula("Size of skew", PARAMETER, "ABS(VOL_SKEW(Surface,{Years}))");
    page.name("Log_years", terms.formula("Log years", PARAMETER, "LN({Years})"));
    page.name("Log_skews", terms.formula("Log skew", PARAMETER, "LN({Size of skew})"));
    String model = "({Years},Surface,Fitted_H,Fitted_eta,Fitted_rho)";
    front
        .chart(
            "F5:M20",
            "At-the-money skew against its power law",
            Axis.logarithmic("Years"),
            Axis.logarithmic("Size of skew"))
        .points("Market", years, market)
        .line(
            "Power law",
            years,
            terms.formula(
                "Power law", PARAMETER, "EXP(INTERCEPT(Log_skews,Log_years))*{Years}^(Skew_H-0.5)"))
        .line(
            "Rough Bergomi, first order",
            years,
            terms.formula("Rough Bergomi skew", PARAMETER, "ABS(RBERGOMI_SKEW" + model + ")"));
    front
        .chart(
            "F21:M36", "Stochasticity over t^1.5", Axis.YEARS, Axis.linear("zeta / t^1.5", "0.000"))
        .points(
            "Market",
            years,
            terms.formula(
                "Market zeta / t^1.5", SMALL, "VOL_STOCHASTICITY(Surface,{Years})/{Years}^1.5"))
        .line(
            "Rough Bergomi",
            years,
            terms.formula(
                "Model zeta / t^1.5", SMALL, "RBERGOMI_STOCHASTICITY" + model + "/{Years}^1.5"));
    return page;
  }

  private static void powerLaw(Page page, MarketInput market) {
    page.heading("The power law through every quoted expiry")
        .input("Options", "Law_options", null, TYPED_TEXT, "such as max_t=1")
        .result("Fit", "Skew_law", "VOL_SKEW_LAW(Surface,Law_options&\"\")", TEXT, "")
        .result("alpha", "Law_alpha", "VOL_GET(Skew_law,\"alpha\")", PARAMETER, "")
        .result("H", "Law_H", "VOL_GET(Skew_law,\"h\")", PARAMETER, "1/2 - alpha");
    List<Column> law =
        page.skipTo(38).view("Skew_law", "skews", market.expiryRows(), YEARS, PARAMETER, PARAMETER);
    Listing data = page.listingAt("E38", LAW_POINTS);
    Column years = data.sampled("Years", YEARS, law.get(0), law.get(0));
    page.chart("E15:K36", "At-the-money skew", Axis.YEARS, Axis.linear("Skew", "0.0"))
        .points("Surface", years, data.sampled("Skew", PARAMETER, law.get(1), law.get(0)))
        .line("Power law", years, data.sampled("Power law", PARAMETER, law.get(2), law.get(0)));
  }
}
