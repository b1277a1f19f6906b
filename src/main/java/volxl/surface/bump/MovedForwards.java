package volxl.surface.bump;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import volxl.american.Dividend;
import volxl.core.Require;
import volxl.market.Expiry;
import volxl.market.StockTerms;
import volxl.surface.CurveMove;
import volxl.surface.ForwardCurve;

/** What a move makes of a curve's dates, spot, dividends and expiries. */
final class MovedForwards {
  private MovedForwards() {}

  /**
   * What keeps each strike's vol: the log of the forwards' ratio, which steps at each ex-date. The
   * rate's own drift is left out.
   */
  static List<ShiftedModel.Offset> laterOffsets(CurveMove move, double stickiness) {
    List<ShiftedModel.Offset> offsets = new ArrayList<>();
    StockTerms terms = move.from().terms();
    for (Dividend dividend :
        terms == null ? List.<Dividend>of() : terms.after(move.years()).dividends()) {
      double t = dividend.t();
      offsets.add(
          new ShiftedModel.Offset(t, stickiness * (Math.log(move.ratio(t)) - move.carry() * t)));
    }
    return offsets;
  }

  static ForwardCurve curve(CurveMove move, long days) {
    ForwardCurve old = move.from();
    List<Expiry> expiries = new ArrayList<>();
    for (Expiry expiry : old.expiries()) {
      if (Bump.remaining(expiry.t(), move.years()) > 0) {
        expiries.add(moved(move, expiry));
      }
    }
    if (expiries.isEmpty()) {
      double t = Math.min(Require.MAX_YEARS, move.years() + 1);
      expiries.add(moved(move, new Expiry(t, null, old.forward(t), old.discount(t))));
    }
    LocalDate today = old.valuationDate();
    StockTerms terms = old.terms();
    return new ForwardCurve(
        today == null ? null : today.plusDays(days),
        expiries,
        old.untilClose(),
        old.spot() == null ? null : old.forward(move.years()) * (1 + move.spot()),
        terms == null ? null : terms.after(move.years()),
        old.underlying(),
        old.timeOfDay(),
        move);
  }

  static Expiry moved(CurveMove move, Expiry expiry) {
    double t = expiry.t() - move.years();
    return new Expiry(
        t,
        expiry.date(),
        expiry.forward() * move.ratio(t),
        expiry.discount() / move.from().discount(move.years()) * Math.exp(-move.rate() * t));
  }
}
