package volxl.market.clean;

import static volxl.core.Warning.Kind.MISSING_INPUT;

import java.util.List;
import volxl.market.Expiry;
import volxl.market.raw.Entry;
import volxl.market.raw.Findings;
import volxl.market.raw.RawChain.Axis;
import volxl.market.raw.Strip;
import volxl.numerics.Normal;
import volxl.numerics.Robust;

/** Turns moneyness and deltas into strikes, once the forwards are known. */
final class StrikeAxis {

  /** Midway, in logarithms, between a moneyness of 1 and one of 100. */
  private static final double PLAINLY_PERCENT = 10;

  /** With the forward nearer the spot than this, either reading gives about the same strikes. */
  private static final double MATERIAL_CARRY = 0.01;

  /** Keeps the strike of an absurd vol finite, so that the vol itself is what gets refused. */
  private static final double MOST_DEVIATION = 20;

  private final Axis axis;
  private final double spot;
  private final double unit;
  private final Findings findings;

  /** The spot is NaN if it is not known. */
  StrikeAxis(Axis axis, List<Strip> strips, double spot, Findings findings) {
    this.axis = axis;
    this.spot = spot;
    this.findings = findings;
    unit =
        Robust.median(Strip.entriesOf(strips).mapToDouble(Entry::strike)) > PLAINLY_PERCENT
            ? 100
            : 1;
  }

  Strip inStrikes(Strip strip, Expiry expiry) {
    return switch (axis) {
      case STRIKE -> strip;
      case DELTA -> fromDeltas(strip, expiry);
      case OVER_SPOT -> times(strip, spot(expiry));
      case OVER_FORWARD -> times(strip, expiry.forward());
      case MONEYNESS -> {
        findings.note("Moneyness is taken as strike over forward.");
        if (Math.abs(expiry.forward() / spot - 1) > MATERIAL_CARRY) {
          findings.warnOnce(
              "moneyness",
              MISSING_INPUT,
              "The table does not say whether its moneyness is of the spot or of the forward, and they differ."
                  + " The forward is used; give the option moneyness=spot or moneyness=forward.");
        }
        yield times(strip, expiry.forward());
      }
    };
  }

  private double spot(Expiry expiry) {
    findings.note("Moneyness is strike over spot.");
    if (!(spot > 0) && expiry.forward() != 1) {
      throw findings.refusal(
          "strikes are a share of the spot, which the table does not give; give the option spot=");
    }
    return spot > 0 ? spot : 1;
  }

  private Strip times(Strip strip, double level) {
    return strip.map(entry -> entry.at(entry.strike() / unit * level));
  }

  private Strip fromDeltas(Strip strip, Expiry expiry) {
    findings.note(
        "Deltas are undiscounted forward deltas, each at its own vol. ATM is 50 delta, and a delta that names no type is a call's, or a put's if negative.");
    // With no vol there is no strike.
    strip.entries().stream()
        .filter(entry -> !entry.isTwoSided())
        .forEach(entry -> findings.drop(entry.row(), entry.fault()));
    return strip
        .with(strip.entries().stream().filter(Entry::isTwoSided).toList())
        .map(
            entry -> {
              double deviation = Math.min(entry.mid() * Math.sqrt(expiry.t()), MOST_DEVIATION);
              return entry.at(
                  expiry.forward()
                      * Math.exp(deviation * (deviation / 2 - Normal.quantile(entry.strike()))));
            });
  }
}
