package volxl.market.carry;

import static volxl.core.Warning.Kind.CONTRADICTION;
import static volxl.core.Warning.Kind.MISSING_INPUT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import volxl.american.Dividend;
import volxl.core.InputException;
import volxl.core.Text;
import volxl.market.Expiry;
import volxl.market.StockCurve;
import volxl.market.raw.Findings;
import volxl.market.raw.Parity;
import volxl.market.raw.Strip;
import volxl.numerics.Robust;

/** Compares the dividends that were given, or their absence, with what the forwards show. */
record PayoutChecks(List<Strip> strips, List<Optional<Parity>> parities, Findings findings) {
  /** A payout below this share of the spot, or this yield, is within the noise of the forwards. */
  private static final double SLIGHT = 0.002;

  /** How far a year's borrow may wander, and how far below zero funding can take it. */
  private static final double BORROW_SLACK = 0.01;

  /**
   * In years. The noise in the spot does not shrink with the term, so shorter ones count as this.
   */
  private static final double SHORTEST_TERM = 0.5;

  /** The share by which the market may expect another dividend than the listed one. */
  private static final double FORECAST_ERROR = 0.25;

  /** Dividends fewer years apart are a regular and a special one, and tell no rhythm. */
  private static final double SAME_PAYOUT = 0.05;

  /** In usual gaps between dividends, whose dates wander by a week or two. */
  private static final double OVERDUE = 1.2;

  void requireSolvent(Share share) {
    double paid = share.dividendsWorth(strips.get(strips.size() - 1).t(), 0);
    if (paid >= share.spot()) {
      throw InputException.outOfRange(
          "dividends",
          null,
          "those until the last expiry add up to "
              + Text.number(paid, 6)
              + ", which leaves nothing of a stock at "
              + Text.number(share.spot(), 6)
              + "; give the cash for one share, in the strikes' currency");
    }
  }

  void compare(Share share, List<Expiry> expiries, double yield) {
    StockCurve curve = share.curve(expiries);
    Expiry last = expiries.get(expiries.size() - 1);
    double borrow = curve.income(last.t()) / last.t() - yield;
    double noise = SLIGHT + doubt(expiries.size() - 1) / share.spot() / 2;
    if (!share.knowsPayouts()) {
      tellOfNoDividends(curve, expiries, borrow);
    } else if ((borrow + BORROW_SLACK) * last.t() < -noise) {
      findings.warn(
          CONTRADICTION,
          Text.format(
              "The forwards imply a borrow of %.2f%% a year to %s, and a real one is not negative: the dividends are too large, or the rates or the spot too low. The forwards are used; check those inputs.",
              100 * borrow, last.label()));
    } else if (!share.dividends().isEmpty()) {
      findStrayDrops(share, curve, expiries);
    }
    warnIfListEndsEarly(share.dividends(), last);
  }

  private void tellOfNoDividends(StockCurve curve, List<Expiry> expiries, double yield) {
    Expiry last = expiries.get(expiries.size() - 1);
    if (curve.income(last.t()) > SLIGHT * Math.max(SHORTEST_TERM, last.t())) {
      findings.warn(
          MISSING_INPUT,
          Text.format(
              "No dividends are given, and the forwards imply a yield of %.2f%% a year to %s. The quotes do not tell dividends from borrow, nor the ex-dates: all is shown as borrow, forwards between expiries are smoothed, and calls' early exercise is approximate. Give the argument dividends, or the option dividend=0 if there are none.",
              100 * yield, last.label()));
    } else {
      findings.note("No dividends are given, and the forwards show none.");
    }
  }

  /** A dividend that is missing, or on the wrong side of an expiry, shows as a burst of borrow. */
  private void findStrayDrops(Share share, StockCurve curve, List<Expiry> expiries) {
    double[] times = expiries.stream().mapToDouble(Expiry::t).toArray();
    double usual =
        Robust.median(
            IntStream.range(1, times.length)
                .mapToDouble(
                    index ->
                        (curve.income(times[index]) - curve.income(times[index - 1]))
                            / (times[index] - times[index - 1])));
    double dividend = Robust.median(share.dividends().stream().mapToDouble(Dividend::amount));
    List<String> stray = new ArrayList<>();
    for (int index = 1; index < times.length; index++) {
      double span = times[index] - times[index - 1];
      double burst = curve.income(times[index]) - curve.income(times[index - 1]) - usual * span;
      double allowed =
          FORECAST_ERROR * dividend
              + Math.max(doubt(index), doubt(index - 1)) / 2
              + (BORROW_SLACK + Math.abs(usual) / 2) * span * share.spot();
      if (Math.abs(burst) * share.spot() > allowed) {
        stray.add(
            Text.format(
                "%s to %s (%s %s)",
                expiries.get(index - 1).label(),
                expiries.get(index).label(),
                Text.number(Math.abs(burst) * share.spot(), 2),
                burst > 0 ? "more" : "less"));
      }
    }
    if (!stray.isEmpty()) {
      findings.warn(
          CONTRADICTION,
          "The forwards drop by other amounts than the dividends from "
              + Text.some(stray)
              + ". The forwards are used; check the ex-dates and amounts there.");
    }
  }

  private double doubt(int index) {
    return parities.get(index).map(parity -> parity.doubt(1)).orElse(0.0);
  }

  private void warnIfListEndsEarly(List<Dividend> dividends, Expiry last) {
    if (dividends.isEmpty()) {
      return;
    }
    double gap =
        IntStream.range(1, dividends.size())
            .mapToDouble(index -> dividends.get(index).t() - dividends.get(index - 1).t())
            .filter(years -> years > SAME_PAYOUT)
            .max()
            .orElse(1);
    if (last.t() > dividends.get(dividends.size() - 1).t() + OVERDUE * gap) {
      findings.warn(
          MISSING_INPUT,
          "The dividends end well before the last expiry, "
              + last.label()
              + ", so any later ones are shown as borrow and smoothed. List them up to that expiry; an amount of 0 says that there is none.");
    }
  }
}
