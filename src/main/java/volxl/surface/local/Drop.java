package volxl.surface.local;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import volxl.american.Dividend;
import volxl.surface.ForwardCurve;

/**
 * The stock's fall on an ex-date. A fixing at that very time reads the stock after it.
 *
 * @param share the cash over the forward just before
 */
@API(status = INTERNAL)
public record Drop(double t, double share) {
  /** Times this close, in years, are one time written in two ways. */
  public static final double ROUNDING = 1e-9;

  /** A drop leaves the stock about this share of its forward before it is paid only in part. */
  private static final double SLIVER = 0.01;

  /** A stock below an ordinary dividend has all but gone, and need not add a huge return. */
  private static final double MOST_KEPT = 0.5;

  /** Those until a time, by rising time. Dividends of one instant make one drop. */
  public static List<Drop> all(ForwardCurve forwards, double until) {
    List<Dividend> dividends = forwards.spot() == null ? List.of() : forwards.dividends();
    List<Drop> drops = new ArrayList<>();
    for (int next = 0; next < dividends.size() && dividends.get(next).fallsBy(until); ) {
      double t = dividends.get(next).t();
      double cash = 0;
      while (next < dividends.size() && dividends.get(next).fallsBy(t)) {
        cash += dividends.get(next++).amount();
      }
      if (cash > 0) {
        drops.add(new Drop(t, cash / (forwards.forward(t) + cash)));
      }
    }
    return drops;
  }

  /** ln(spot / forward) just after, from that just before. */
  public double after(double k) {
    return Math.log(moneynessAfter(Math.exp(k)));
  }

  /** The same for spot / forward. A stock that cannot pay the cash keeps a part of itself. */
  public double moneynessAfter(double moneyness) {
    return Math.max(moneyness - share, moneyness * kept()) / (1 - share);
  }

  /** The least part of itself that the stock keeps. */
  double kept() {
    return Math.min(MOST_KEPT, SLIVER * (1 - share) / share);
  }

  /** The lowest spot / forward that pays in full. */
  double solvent() {
    return share / (1 - kept());
  }

  /** What a stock at this spot / forward fails to pay, over the forward just after. */
  public double unpaid(double moneyness) {
    return Math.max(0, share - moneyness * (1 - kept())) / (1 - share);
  }
}
