package volxl.product;

import java.util.OptionalDouble;
import volxl.core.InputException;
import volxl.core.Require;

/**
 * A variance or a volatility swap. With a strike it is worth what a vega notional of 1 pays, and
 * without one it is quoted as its fair strike.
 *
 * @param strike a vol
 * @param cap realized vol is held to this multiple of the strike; infinite for none
 */
record Swap(On on, double annualiser, OptionalDouble strike, double cap) implements Realized {
  enum On {
    VARIANCE,
    VOLATILITY
  }

  private static final double POINTS = 100;
  private static final double CAP_LIKE_A_PERCENTAGE = 20;

  Swap {
    strike.ifPresent(vol -> Require.vol("strike", Require.positive("strike", vol)));
    if (cap != Double.POSITIVE_INFINITY) {
      if (strike.isEmpty()) {
        throw InputException.outOfRange(
            "cap",
            cap,
            "is a multiple of the strike, so give one; EXOTIC_SOLVE finds the strike at which a"
                + " capped swap is worth 0");
      }
      if (!(cap >= 1 && cap <= CAP_LIKE_A_PERCENTAGE)) {
        throw InputException.outOfRange(
            "cap", cap, "must be a multiple of the strike from 1 to 20, such as 2.5");
      }
    }
  }

  static Swap of(On on, Terms terms) {
    return new Swap(
        on,
        terms.annualiser(),
        terms.optionalNumber("strike"),
        terms.optionalNumber("cap").orElse(Double.POSITIVE_INFINITY));
  }

  boolean isLinear() {
    return on == On.VARIANCE && cap == Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isPaid() {
    return strike.isPresent();
  }

  @Override
  public double amountAt(double variance) {
    if (strike.isEmpty()) {
      return on == On.VARIANCE ? variance : Math.sqrt(variance);
    }
    double vol = strike.getAsDouble();
    double held = Math.min(variance, cap * vol * cap * vol);
    return POINTS * (on == On.VARIANCE ? (held - vol * vol) / (2 * vol) : Math.sqrt(held) - vol);
  }

  @Override
  public double quote(double mean) {
    return on == On.VARIANCE && strike.isEmpty() ? Math.sqrt(mean) : mean;
  }
}
