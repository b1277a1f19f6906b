package volxl.surface.bump;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.surface.EventMove;
import volxl.surface.ForwardCurve;
import volxl.surface.SplineSurface;
import volxl.surface.VarianceModel;
import volxl.surface.VolSurface;
import volxl.surface.mark.Marking;
import volxl.time.DayCount;

/**
 * Warns of a tick on the day of an event. An event has a date and no hour, so its variance passes
 * evenly from the close before, and nothing tells whether the news is out.
 */
final class EventUnderWay {
  private static final double A_MINUTE = DayCount.HOUR / 60;

  /** Less of a move than this, in logs, is left unsaid. */
  private static final double LEAST_MOVE = 5e-4;

  private EventUnderWay() {}

  /**
   * A warning for each event that is partly past.
   *
   * @param fitted the curve before any move
   * @param elapsed the years from that curve to the live one
   */
  static List<Warning> warnings(VolSurface live, ForwardCurve fitted, double elapsed) {
    return events(live.model().smileModel()).stream()
        .<Warning>mapMulti(
            (event, found) -> {
              double start = start(event, fitted);
              double years = event.t() - elapsed;
              if (elapsed > start + A_MINUTE && years > A_MINUTE) {
                double left = event.move() * Math.sqrt(years / (event.t() - start));
                if (left > LEAST_MOVE) {
                  found.accept(warning(live, event, left, years));
                }
              }
            })
        .toList();
  }

  private static List<EventMove> events(@Nullable VarianceModel model) {
    if (model == null) {
      return List.of();
    }
    return model instanceof SplineSurface spline ? spline.events() : events(beneath(model));
  }

  private static @Nullable VarianceModel beneath(VarianceModel model) {
    if (model instanceof ShiftedModel shifted) {
      return shifted.base();
    }
    if (model instanceof RestruckModel restruck) {
      return restruck.base();
    }
    return model instanceof RolledModel rolled ? rolled.base() : Marking.unmarked(model);
  }

  /** The close before it, or the morning expiry of its day. */
  private static double start(EventMove event, ForwardCurve fitted) {
    LocalDate today = fitted.valuationDate();
    double close =
        today == null || !event.date().isAfter(today)
            ? 0
            : fitted.timeOfClose(event.date().minusDays(1));
    return fitted.expiries().stream()
        .mapToDouble(Expiry::t)
        .filter(t -> t < event.t())
        .reduce(close, Math::max);
  }

  private static Warning warning(VolSurface live, EventMove event, double left, double years) {
    Expiry next =
        live.forwards().expiries().stream()
            .filter(expiry -> expiry.t() > years - A_MINUTE)
            .findFirst()
            .orElse(null);
    String size = "";
    if (next != null) {
      double w = live.model().totalVariance(0, next.t());
      size =
          Text.format(
              " The at-the-money vol of %s is %.1f%%, and would be %.1f%% without it.",
              next.label(),
              100 * Math.sqrt(w / next.t()),
              100 * Math.sqrt(Math.max(0, w - left * left) / next.t()));
    }
    return new Warning(
        Warning.Kind.MISSING_INPUT,
        Text.format(
            "The event of %s has no hour, so its variance passes evenly until that day's close, and"
                + " the vols still hold a move of %.1f%% of its %.1f%%.%s If the news is out, as"
                + " earnings are by the open, the vols are too high: give now as %s alone, which"
                + " is the close, or fit new quotes. If it is still to come, they are too low:"
                + " leave now out.",
            event.date().toString(),
            100 * left,
            100 * event.move(),
            size,
            event.date().toString()));
  }
}
