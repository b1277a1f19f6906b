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

  /** The same for spot / forward. A stock that has all but gone pays half of itself. */
  public double moneynessAfter(double moneyness) {
    return Math.max(moneyness - share, moneyness / 2) / (1 - share);
  }
}
