package volxl.workbook.template;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;
import volxl.core.Text;
import volxl.market.OptionChain;
import volxl.product.PastCloses;
import volxl.surface.ForwardCurve;
import volxl.time.Holidays;

/** Two made-up trades that began some months before a market, with closes that lead up to it. */
record ExoticsSample(LocalDate start, List<PastCloses.Day> closes) {
  private static final int MONTHS_AGO = 5;
  private static final double DAILY_VOL = 0.011;

  /**
   * The level at the start, as a share of today's spot: high enough that the note is not called.
   */
  private static final double INITIAL = 1.05;

  private static final long SEED = 7;
  private static final Holidays NYSE = new Holidays(List.of("NYSE"), List.of());

  /** The chain must have a date. */
  static ExoticsSample of(OptionChain chain) {
    LocalDate today = Objects.requireNonNull(chain.valuationDate());
    List<LocalDate> days =
        today
            .minusMonths(MONTHS_AGO)
            .datesUntil(today.plusDays(1))
            .filter(NYSE.closed().negate())
            .toList();
    Random random = new Random(SEED);
    List<Double> walk = new ArrayList<>(List.of(0.0));
    while (walk.size() < days.size()) {
      walk.add(walk.get(walk.size() - 1) + DAILY_VOL * random.nextGaussian());
    }
    double spot = ForwardCurve.of(chain).forward(0);
    int last = days.size() - 1;
    List<PastCloses.Day> closes = new ArrayList<>();
    for (int day = 0; day <= last; day++) {
      double share = (double) day / last;
      double level =
          spot * Math.exp((1 - share) * Math.log(INITIAL) + walk.get(day) - share * walk.get(last));
      closes.add(new PastCloses.Day(days.get(day), Math.round(level * 100) / 100.0, null, null));
    }
    return new ExoticsSample(days.get(0), List.copyOf(closes));
  }

  /** The terms of an autocall. */
  String note() {
    return life(15, "quarterly")
        + "; trigger=1; first_call=2; barrier=0.7; coupon_barrier=0.9; memory=yes; coupon=0.02";
  }

  String varianceSwap() {
    return life(12, "daily") + "; annualise=252; strike=0.2";
  }

  private String life(int months, String fixings) {
    LocalDate expiry =
        Stream.iterate(start.plusMonths(months), day -> day.plusDays(1))
            .filter(NYSE.closed().negate())
            .findFirst()
            .orElseThrow();
    return "start=%s; expiry=%s; fixings=%s; holidays=NYSE".formatted(start, expiry, fixings);
  }

  /**
   * The formula that gives "in use", unless these closes are still there and the quotes are not the
   * sample.
   */
  String readiness(Column dates, String onTheSample) {
    LocalDate last = closes.get(closes.size() - 1).date();
    return Text.format(
        "IF(AND(MAX(%s)=DATE(%d,%d,%d),NOT(%s)),\"the sample's: paste your own\",\"in use\")",
        dates.address(), last.getYear(), last.getMonthValue(), last.getDayOfMonth(), onTheSample);
  }

  /** Fills a sheet with the closes, under the name Closes, and gives the column of their dates. */
  Column writeCloses(Page page, int rows) {
    page.widths(14, 14)
        .title("Closes")
        .hint(
            "These are made up, to go with the sample quotes. Paste your own over them, in either order.")
        .hint("");
    Listing listing = page.listing(rows);
    Column dates =
        listing.inputs("Date", Format.DATE, closes.stream().map(PastCloses.Day::date).toList());
    listing.inputs("Close", Format.LEVEL, closes.stream().map(PastCloses.Day::close).toList());
    page.name(
        "Closes", new CellRangeAddress(dates.firstRow() - 1, dates.firstRow() + rows - 1, 0, 1));
    return dates;
  }
}
