package volxl.product;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A trade's whole life, past and future.
 *
 * @param fixings for a continuous barrier, the open days that have passed
 */
record Life(Moment start, List<Moment> fixings, Moment expiry, boolean continuous) {
  /**
   * A time of the trade.
   *
   * @param t years from the valuation instant
   * @param day known if it was given as a date, and always for a past fixing
   */
  record Moment(double t, @Nullable LocalDate day) {
    boolean isPast() {
      return t <= 0;
    }

    LocalDate pastDay() {
      return Objects.requireNonNull(day);
    }
  }

  List<LocalDate> pastFixings() {
    return fixings.stream().filter(Moment::isPast).map(Moment::pastDay).toList();
  }

  /** What is left, with the start only if the rules will read the spot then. */
  Schedule schedule(Rules rules) {
    if (expiry.isPast()) {
      return Schedule.EXPIRED;
    }
    return Schedule.of(
        rules.isRelative() ? start.t : 0,
        fixings.stream().filter(fixing -> !fixing.isPast()).map(Moment::t).toList(),
        expiry.t);
  }
}
