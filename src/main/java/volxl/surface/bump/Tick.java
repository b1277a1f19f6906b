package volxl.surface.bump;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.OptionChain;
import volxl.surface.CurveMove;
import volxl.surface.ForwardCurve;
import volxl.surface.VolSurface;
import volxl.time.DayCount;
import volxl.time.Stamp;
import volxl.time.Valuation;

/**
 * A later spot and instant. It moves a surface as a {@link Bump} does, but the result is today's
 * market and no scenario: a new trade is struck at this spot, and the fixings that have passed are
 * read from closes.
 *
 * @param spot the underlying's price
 * @param now on the market's clock unless it has a zone, and a date means its close; null to keep
 *     the surface's instant
 * @param stickiness the vol at k is the old vol at k plus this times the log of the forward's move.
 *     So 1 keeps each strike's vol, and 0 each moneyness's
 */
@API(status = STABLE)
public record Tick(double spot, @Nullable Stamp now, double stickiness) {
  private static final double MOST_STICKINESS = 3;
  private static final double HALF_A_SECOND = DayCount.HOUR / 7200;
  private static final String NAME = ", live";

  /**
   * Checks the sizes.
   *
   * @throws InputException if the spot is not positive, or the stickiness is beyond 3 either way
   */
  public Tick {
    Require.positive("spot", spot);
    Require.between("stickiness", stickiness, -MOST_STICKINESS, MOST_STICKINESS);
  }

  /**
   * The surface at this tick. Its quotes move with it. It warns of a spot that looks wrong, of
   * stale quotes, of an event on the day, and of arbitrage near the money; {@link
   * VolSurface#arbitrage} searches it whole.
   *
   * @throws InputException if the spot is not within a factor of 5 of the surface's; if the instant
   *     is before the surface's or after its last quoted expiry, or the surface has no date; if it
   *     is of futures whose quotes had no spot; and if it has been moved more than 8 times
   */
  public VolSurface applyTo(VolSurface base) {
    ForwardCurve old = base.forwards();
    Valuation instant = now == null ? null : MarketClock.read(old, now);
    double years = instant == null ? 0 : yearsTo(base, instant);
    TickChecks.requireSound(base, spot, years);
    CurveMove move = new CurveMove(old, years, spot / old.forward(years) - 1, 0, true, false);
    VolSurface marks =
        new VolSurface(
            base.name().endsWith(NAME) ? base.name() : base.name() + NAME,
            ShiftedModel.moved(base.model(), move, stickiness, 0, 0),
            curve(move, instant),
            null,
            List.of());
    OptionChain quotes = new BumpedQuotes(base, marks, stickiness).chain();
    List<String> notes = new ArrayList<>(List.of(note(base, instant)));
    notes.addAll(base.notes());
    return new VolSurface(
        marks.name(),
        marks.model(),
        marks.forwards(),
        quotes,
        notes,
        Warning.merged(base.warnings(), TickChecks.warnings(base, marks)));
  }

  private double yearsTo(VolSurface base, Valuation instant) {
    ForwardCurve old = base.forwards();
    LocalDate today = old.valuationDate();
    if (today == null) {
      throw InputException.outOfRange(
          "now",
          String.valueOf(now),
          "needs a surface with a valuation date; give VOL_QUOTES one, or leave now out");
    }
    long days = ChronoUnit.DAYS.between(today, instant.date());
    double years =
        days < 0 ? -1 : Bump.elapsed(old, days) + (old.untilClose() - instant.untilClose());
    if (years < -HALF_A_SECOND) {
      throw InputException.outOfRange(
          "now",
          instant.toString(),
          Text.format(
              "is before the surface's quotes, of %s. A time with no zone, such as NOW(), is read"
                  + " on the market's clock, in %s",
              old.labels().get("valuation") + (old.untilClose() == 0 ? " at the close" : ""),
              instant.session().zone()));
    }
    OptionChain quotes = base.quotes();
    if (days > Bump.MOST_DAYS
        || (quotes != null
            && Bump.remaining(quotes.nearest(Require.MAX_YEARS).expiry().t(), years) == 0)) {
      throw InputException.outOfRange(
          "now",
          instant.toString(),
          "is so long after the quotes, of "
              + today
              + ", that all are stale or expired; fit new ones");
    }
    return years < HALF_A_SECOND ? 0 : years;
  }

  private ForwardCurve curve(CurveMove move, @Nullable Valuation instant) {
    ForwardCurve moved = MovedForwards.curve(move, 0);
    return new ForwardCurve(
        instant == null ? moved.valuationDate() : instant.date(),
        moved.expiries(),
        instant == null ? moved.untilClose() : instant.untilClose(),
        spot,
        moved.terms(),
        moved.underlying(),
        instant == null ? moved.timeOfDay() : MarketClock.timeOfDay(instant),
        move);
  }

  private String note(VolSurface base, @Nullable Valuation instant) {
    ForwardCurve old = base.forwards();
    StringBuilder note =
        new StringBuilder("This surface is live: its spot went from ")
            .append(Text.number(old.forward(0), 7))
            .append(old.spot() == null ? ", the forward at time 0, to " : " to ")
            .append(Text.number(spot, 7))
            .append(", with a stickiness of ")
            .append(Text.show(stickiness))
            .append('.');
    if (instant != null) {
      note.append(" Its instant went from ")
          .append(old.labels().get("valuation"))
          .append(" to ")
          .append(instant)
          .append(", on a market that closes at ")
          .append(instant.session().close())
          .append(' ')
          .append(instant.session().zone())
          .append('.');
    }
    if (base.quotes() != null) {
      note.append(
          " Its quotes are the old ones, moved as it was, so inside and rmse describe the fit"
              + " beneath.");
    }
    return note.toString();
  }
}
