package volxl.workbook.template;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import volxl.workbook.template.Styles.Role;

/** A native chart. It is drawn after the calculation, so that it saves its values too. */
final class Chart {
  /** How an axis runs. */
  enum Scale {
    LINEAR,
    /** Linear, from just below the values. */
    RAISED,
    LOGARITHMIC,
    /** Across only. Every series then takes the dates of the first. */
    DATES,
    /** Across only. The series are then bars. */
    NAMES
  }

  /** An axis; its ticks take a number format such as "0%". */
  record Axis(String title, String ticks, Scale scale) {
    static final Axis YEARS = linear("Years", "General");
    static final Axis DAYS = logarithmic("Days");
    static final Axis DATES = new Axis("Date", "yyyy-mm-dd", Scale.DATES);
    static final Axis LOG_MONEYNESS = linear("ln(strike / forward)", "0.00");
    static final Axis STRIKE = linear("Strike", "General");
    static final Axis FROM_FORWARD = linear("Strike, from the forward", "+0.0%;-0.0%;0%");
    static final Axis MISS = linear("Vol less the marks'", "+0.00%;-0.00%;0%");
    static final Axis VOL = vol("Implied vol");

    static Axis linear(String title, String ticks) {
      return new Axis(title, ticks, Scale.LINEAR);
    }

    static Axis vol(String title) {
      return new Axis(title, "0.0%", Scale.RAISED);
    }

    static Axis logarithmic(String title) {
      return new Axis(title, "General", Scale.LOGARITHMIC);
    }
  }

  /** A title or a series' name: fixed text, or a cell, which it then follows. */
  record Label(String fixed, @Nullable Column cell) {
    static Label of(String fixed) {
      return new Label(fixed, null);
    }

    static Label of(Column cell) {
      return new Label("", cell);
    }

    String text() {
      return cell == null ? fixed : cell.text();
    }
  }

  /** How a series is drawn. */
  enum Look {
    SOLID,
    POINTS,
    /** Its name alone, in the legend. */
    UNSEEN
  }

  record Series(Label name, Column x, Column y, Look look, String colour) {}

  private static final List<String> COLOURS =
      List.of("1F5FAD", "D1495B", "2A9D62", "E69F00", "7B4FA3", "17A2B8", "555555");

  /** A raised axis starts at most at this share of the lowest value, so that inputs may change. */
  private static final double HEADROOM = 0.88;

  private static final String BID_COLOUR = "444444";
  private static final String ASK_COLOUR = "A0A6AE";

  /** A host would make up a name for a series whose own is empty, or a plain space. */
  private static final String UNSEEN_NAME = "\u00a0";

  private final Page page;
  private final CellRangeAddress place;
  private final Label title;
  private final Axis across;
  private final Axis up;
  private final List<Series> series = new ArrayList<>();
  private int coloursUsed;

  Chart(Page page, String place, Label title, Axis across, Axis up) {
    this.page = page;
    this.place = CellRangeAddress.valueOf(place);
    this.title = title;
    this.across = across;
    this.up = up;
  }

  Chart line(String name, Column x, Column y) {
    return line(Label.of(name), x, y);
  }

  Chart line(Label name, Column x, Column y) {
    return add(name, x, y, Look.SOLID);
  }

  Chart points(String name, Column x, Column y) {
    return points(Label.of(name), x, y);
  }

  Chart points(Label name, Column x, Column y) {
    return add(name, x, y, Look.POINTS);
  }

  Chart bars(String name, Column names, Column y) {
    return add(Label.of(name), names, y, Look.SOLID);
  }

  private Chart add(Label name, Column x, Column y, Look look) {
    series.add(new Series(name, x, y, look, COLOURS.get(coloursUsed++ % COLOURS.size())));
    return this;
  }

  /** The bids and asks as grey points, between which a model's line should run. */
  Chart quotes(Column x, Column bids, Column asks, Label nameOfAsks) {
    series.add(new Series(Label.of("Bid"), x, bids, Look.POINTS, BID_COLOUR));
    series.add(new Series(nameOfAsks, x, asks, Look.POINTS, ASK_COLOUR));
    return this;
  }

  void draw() {
    ChartDrawing drawing = new ChartDrawing(page.sheet(), place, title, across, up);
    series.forEach(drawing::add);
    if (up.scale() == Scale.RAISED) {
      raise(drawing);
    }
    drawing.finish();
  }

  /**
   * A host starts an axis at zero unless the values lie within a sixth of each other, and no
   * formula can set a start. So it is fixed, and a cell under the chart tells the legend if values
   * fall below.
   */
  private void raise(ChartDrawing drawing) {
    DoubleSummaryStatistics values =
        series.stream().flatMapToDouble(each -> each.y().numbers()).summaryStatistics();
    double range = values.getMax() - values.getMin();
    int step = range < 0.05 ? 1 : range < 0.15 ? 2 : range < 0.4 ? 5 : 10;
    int percent = step * (int) Math.floor(100 * HEADROOM * values.getMin() / step);
    if (percent <= 0 || !(range > values.getMax() / 6)) {
      return;
    }
    drawing.startAt(percent / 100.0);
    Column alarm = new Column(page.sheet(), place.getLastColumn(), place.getLastRow(), 1);

    page.formula(
        alarm.firstRow(),
        alarm.index(),
        "IF(IFERROR(MIN(%s),1)<%s/100,\"Some vols lie below the axis: reset its minimum\",\"%s\")"
            .formatted(
                series.stream().map(each -> each.y().address()).collect(Collectors.joining(",")),
                percent,
                UNSEEN_NAME),
        Role.HINT,
        Format.TEXT);
    page.styled(alarm.firstRow(), alarm.index(), Role.HINT, Format.TEXT).setCellValue(UNSEEN_NAME);
    Series first = series.get(0);
    drawing.add(new Series(Label.of(alarm), first.x(), first.y(), Look.UNSEEN, first.colour()));
  }
}
