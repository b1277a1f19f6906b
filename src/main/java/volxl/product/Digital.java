package volxl.product;

import java.util.List;
import volxl.core.Require;
import volxl.numerics.OptionType;

/** Pays 1 if the spot at expiry is at or above the strike (a call), or below it (a put). */
record Digital(List<Gate> gatesAtExpiry, OptionType type) implements Stepwise {
  Digital(double strike, OptionType type) {
    this(List.of(Gate.atOrAbove(Require.positive("strike", strike))), type);
  }

  static Digital of(Terms terms) {
    return new Digital(terms.strike(), terms.type());
  }

  @Override
  public boolean isRelative() {
    return false;
  }

  @Override
  public double atExpiry(int state, int passed, double level) {
    return type == OptionType.CALL ? passed : 1 - passed;
  }
}
