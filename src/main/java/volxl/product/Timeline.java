package volxl.product;

import java.time.LocalDate;
import java.util.Objects;
import volxl.market.Dates;
import volxl.market.Tenor;
import volxl.product.Life.Moment;
import volxl.surface.ForwardCurve;
import volxl.time.DayCount;

/**
 * Places dates, tenors and years on one curve.
 *
 * @param later the years after the curve's instant from which tenors and years count
 */
record Timeline(ForwardCurve curve, double later) {
  /** Whether a word is a date, and not a tenor or a number of years. */
  static boolean isDate(String word) {
    return Tenor.years(word).isEmpty() && Dates.isDate(word);
  }

  Moment now() {
    return new Moment(0, curve.valuationDate());
  }

  Moment moment(String key, String word) {
    if (!isDate(word) || curve.valuationDate() == null) {
      return new Moment(later + curve.years(Sheet.nameOf(key), word), null);
    }
    LocalDate day = Sheet.date(key, word);
    return hasClosed(day) ? close(day) : new Moment(curve.years(Sheet.nameOf(key), word), day);
  }

  Moment close(LocalDate day) {
    return new Moment(
        hasClosed(day) ? DayCount.years(today(), day) + curve.untilClose() : curve.timeOfClose(day),
        day);
  }

  boolean hasClosed(LocalDate day) {
    return day.isBefore(today()) || (day.equals(today()) && curve.untilClose() <= 0);
  }

  LocalDate today() {
    return Objects.requireNonNull(curve.valuationDate());
  }

  /** The last day that has closed by a moment, give or take a minute. */
  LocalDate dayOf(Moment moment) {
    if (moment.day() != null) {
      return moment.day();
    }
    double t = moment.t() + DayCount.HOUR / 60;
    LocalDate day = today().plusDays((long) Math.floor((t - curve.untilClose()) / DayCount.DAY));
    while (close(day).t() > t) {
      day = day.minusDays(1);
    }
    while (close(day.plusDays(1)).t() <= t) {
      day = day.plusDays(1);
    }
    return day;
  }
}
