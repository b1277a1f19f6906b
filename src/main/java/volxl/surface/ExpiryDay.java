package volxl.surface;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.market.Dates;
import volxl.market.Expiry;
import volxl.time.DayCount;
import volxl.time.ListedExpiries;
import volxl.time.Session;
import volxl.time.Stamp;

/**
 * An expiry that a user wrote as a date.
 *
 * @param settles null if the cell does not say
 */
@API(status = INTERNAL)
public record ExpiryDay(LocalDate date, @Nullable Settles settles) {
  /** At the open, or at the close. */
  public enum Settles {
    AM,
    PM
  }

  private static final Pattern SUFFIX = Pattern.compile("(?i)(?<![a-z])([ap])\\.?m(?![a-z])");

  /** An expiry less than this before its close differs from it only by a day count. */
  private static final double LEAST_LEAD = 3 * DayCount.HOUR;

  /**
   * Reads a date, with AM, PM or a time after it. A time chooses between two quoted expiries of one
   * day. Elsewhere only the hour of the morning's settlement counts, so NOW() + 30 is just a date.
   */
  public static ExpiryDay read(
      String argument, Object cell, Dates.Order order, ForwardCurve curve) {
    Stamp written = Dates.stamp(argument, cell, order);
    LocalDate date = written.date();
    if (written.time() == null) {
      Matcher suffix = SUFFIX.matcher(cell.toString());
      return new ExpiryDay(
          date,
          !suffix.find() ? null : suffix.group(1).equalsIgnoreCase("a") ? Settles.AM : Settles.PM);
    }
    Session session = session(curve);
    Stamp here = session.local(written);
    LocalTime time = here.time();
    if (time == null || session.neverShuts() || !here.date().equals(date)) {
      return new ExpiryDay(date, null);
    }
    if (new ExpiryDay(date, null).quoted(curve).size() > 1) {
      LocalTime between = session.morning().plus(lead(session).dividedBy(2));
      return new ExpiryDay(date, time.isBefore(between) ? Settles.AM : Settles.PM);
    }
    return new ExpiryDay(date, time.equals(session.morning()) ? Settles.AM : null);
  }

  /** The curve's expiries on this day, by rising time. */
  public List<Expiry> quoted(ForwardCurve curve) {
    LocalDate listed = ListedExpiries.settlementDay(date);
    return curve.valuationDate() == null
        ? List.of()
        : curve.expiries().stream()
            .filter(expiry -> date.equals(expiry.date()) || listed.equals(expiry.date()))
            .toList();
  }

  /**
   * Not positive once it has passed. A plain date has its quoted expiry's time, the later if there
   * are two, or else its close's. The curve must have a valuation date that is not after this one.
   */
  double years(ForwardCurve curve) {
    List<Expiry> quoted = quoted(curve);
    Expiry last = quoted.isEmpty() ? null : quoted.get(quoted.size() - 1);
    if (last != null && (settles == null || quoted.size() > 1)) {
      return (settles == Settles.AM ? quoted.get(0) : last).t();
    }
    double close = curve.timeOfClose(last == null || last.date() == null ? date : last.date());
    if (settles != Settles.AM) {
      return close;
    }
    return last != null && close - last.t() > LEAST_LEAD
        ? last.t()
        : close - DayCount.years(lead(session(curve)));
  }

  private static Session session(ForwardCurve curve) {
    return Session.ofQuotes(curve.timeOfDay(), curve.untilClose());
  }

  private static Duration lead(Session session) {
    return Duration.between(session.morning(), session.close());
  }

  /** Text that reads back as this, such as "2025-03-21 AM". */
  @Override
  public String toString() {
    return date + (settles == null ? "" : " " + settles);
  }
}
