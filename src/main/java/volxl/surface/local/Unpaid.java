package volxl.surface.local;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.surface.ForwardCurve;

/**
 * What a model's stock is too low to pay of a dividend, and by which its mean is then too high.
 *
 * @param mean over the forward just after
 */
@API(status = INTERNAL)
public record Unpaid(Drop drop, double mean) {
  /** Names the dividend that is paid least, if the shortfalls matter to any of these expiries. */
  public static List<Warning> warnings(
      List<Unpaid> all, ForwardCurve forwards, List<Double> expiries) {
    for (double expiry : expiries.stream().distinct().sorted().toList()) {
      List<Unpaid> passed =
          all.stream().filter(each -> each.drop.t() <= expiry + Drop.ROUNDING).toList();
      double excess = 0;
      for (Unpaid each : passed) {
        excess = excess / (1 - each.drop.share()) + each.mean;
      }
      if (LocalVol.worth(excess, expiry) > LocalVol.TOLD) {
        Drop worst = Collections.max(passed, Comparator.comparing(Unpaid::mean)).drop;
        return List.of(warning(worst, excess, forwards, expiry));
      }
    }
    return List.of();
  }

  private static Warning warning(Drop drop, double excess, ForwardCurve forwards, double expiry) {
    double cash = forwards.forward(drop.t()) * drop.share() / (1 - drop.share());
    return new Warning(
        Warning.Kind.ARBITRAGE,
        "The model's stock may be too low to pay the dividend of "
            + Text.number(cash, 4)
            + " on the ex-date at t = "
            + Text.number(drop.t(), 3)
            + ". Its mean at t = "
            + Text.number(expiry, 3)
            + " is thus "
            + Text.number(excess * forwards.forward(expiry), 2)
            + " above the forward, and puts are too cheap beside calls. Lower the dividend if it"
            + " would be cut after such a fall.");
  }
}
