package volxl.market.carry;

import static org.apiguardian.api.API.Status.INTERNAL;
import static volxl.core.Warning.Kind.CONTRADICTION;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import volxl.core.Text;
import volxl.market.DroppedRow;
import volxl.market.Expiry;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.Strip;
import volxl.numerics.Black;
import volxl.numerics.OptionType;
import volxl.numerics.Robust;

/**
 * Options far in the money, in a chain with no put-call parity. Their price is nearly all intrinsic
 * value, so it tells the forward well and the vol badly.
 */
@API(status = INTERNAL)
public final class DeepOptions {
  /** A forward that options imply, and how far the true one may be from it. */
  private record Implied(double forward, double doubt) {}

  /** In at-the-money deviations: from here an option tells no vol, and from there the forward. */
  private static final double TELLS_NO_VOL = 2.5;

  private static final double TELLS_FORWARD = 4;

  /** The most time value that a steep skew leaves there, in deviations of the forward. */
  private static final double TIME_VALUE = 0.06;

  /** Quotes are not all of one instant. */
  private static final double DRIFT = 0.0005;

  /** The fewest whose median survives a stale quote. */
  private static final int FEWEST = 3;

  private DeepOptions() {}

  /**
   * The standard deviation of the log price, by the options nearest the money; NaN if none tells.
   */
  private static double deviation(Strip strip, Expiry expiry) {
    return Math.sqrt(expiry.t())
        * Robust.median(
            strip.entries().stream()
                .filter(Entry::isTwoSided)
                .sorted(
                    Comparator.comparingDouble(
                        entry -> Math.abs(entry.strike() - expiry.forward())))
                .mapToDouble(entry -> vol(entry, expiry))
                .filter(vol -> vol > 0)
                .limit(FEWEST));
  }

  private static double vol(Entry entry, Expiry expiry) {
    OptionType type = entry.type();
    return type == null
        ? Double.NaN
        : Black.impliedVolOrNaN(
            expiry.forward(), entry.strike(), expiry.t(), entry.mid() / expiry.discount(), type);
  }

  private static double sign(Entry entry) {
    return entry.type() == OptionType.PUT ? -1 : 1;
  }

  /** How far in the money it is, in logarithms. */
  private static double depth(Entry entry, Expiry expiry) {
    return sign(entry) * Math.log(expiry.forward() / entry.strike());
  }

  /** The strip without the options that are too deep to tell a vol. */
  public static Strip without(Strip strip, Expiry expiry, Findings findings) {
    double deepest = TELLS_NO_VOL * deviation(strip, expiry);
    List<Entry> kept = new ArrayList<>();
    for (Entry entry : strip.entries()) {
      if (depth(entry, expiry) > deepest) {
        findings.setAside(entry.row(), DroppedRow.DEEP);
      } else {
        kept.add(entry);
      }
    }
    return strip.with(kept);
  }

  /**
   * The expiries, with the forwards that deep options imply wherever they contradict the given
   * ones. Expiries with too few such options move in proportion with the one before, or else the
   * first.
   *
   * @param spot NaN if it is not known
   * @param fixed whether the forwards stay as they are, so that there is only a warning
   */
  static List<Expiry> checked(
      List<Strip> strips, List<Expiry> given, double spot, boolean fixed, Findings findings) {
    List<Expiry> checked = new ArrayList<>();
    double factor = 1;
    boolean first = true;
    for (int index = 0; index < strips.size(); index++) {
      Expiry expiry = scaled(given.get(index), factor);
      Optional<Implied> evidence = implied(strips.get(index), expiry, spot);
      if (evidence.isPresent()
          && Math.abs(evidence.get().forward() - expiry.forward()) > evidence.get().doubt()) {
        warn(expiry, evidence.get(), fixed, findings);
        double change = evidence.get().forward() / expiry.forward();
        if (first) {
          checked.replaceAll(earlier -> scaled(earlier, change));
        }
        factor *= change;
      }
      first &= evidence.isEmpty();
      checked.add(scaled(given.get(index), factor));
    }
    return fixed ? given : checked;
  }

  private static Expiry scaled(Expiry expiry, double factor) {
    return new Expiry(expiry.t(), expiry.date(), expiry.forward() * factor, expiry.discount());
  }

  private static void warn(Expiry expiry, Implied implied, boolean fixed, Findings findings) {
    findings.warnOnce(
        "deep options",
        CONTRADICTION,
        "Options deep in the money imply a forward of "
            + Text.number(implied.forward(), 6)
            + " at "
            + expiry.label()
            + ", not "
            + Text.number(expiry.forward(), 6)
            + ", as when the spot is stale or a dividend is missing. "
            + (fixed
                ? "The latter is used, so the vols may be biased"
                : "Forwards are moved to agree with them")
            + "; check the spot or the forward, or give both calls and puts.");
  }

  /** None unless half of the deep options agree, since many of their quotes are stale. */
  private static Optional<Implied> implied(Strip strip, Expiry expiry, double spot) {
    double deviation = deviation(strip, expiry);
    List<Implied> each =
        strip.entries().stream()
            .filter(entry -> entry.isTwoSided() && depth(entry, expiry) > TELLS_FORWARD * deviation)
            .map(entry -> implied(entry, expiry, spot))
            .toList();
    double centre = Robust.median(each.stream().mapToDouble(Implied::forward));
    List<Implied> agreeing =
        each.stream().filter(one -> Math.abs(one.forward() - centre) <= one.doubt()).toList();
    return agreeing.size() < FEWEST || 2 * agreeing.size() < each.size() || !(centre > 0)
        ? Optional.empty()
        : Optional.of(
            new Implied(
                centre,
                Robust.median(agreeing.stream().mapToDouble(Implied::doubt))
                    + TIME_VALUE * deviation * centre));
  }

  private static Implied implied(Entry entry, Expiry expiry, double spot) {
    double doubt = (entry.ask() - entry.bid()) / 2 / expiry.discount() + DRIFT * expiry.forward();
    // An American option that is worth exercising now bears out the spot, and tells no forward.
    boolean exercised = Math.abs(entry.mid() - sign(entry) * (spot - entry.strike())) <= doubt;
    return new Implied(
        exercised
            ? expiry.forward()
            : entry.strike() + sign(entry) * entry.mid() / expiry.discount(),
        doubt);
  }
}
