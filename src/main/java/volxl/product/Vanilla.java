package volxl.product;

import java.util.List;
import volxl.core.Require;
import volxl.numerics.OptionType;

/** A call or a put on the spot at expiry or, for a forward start, on its ratio to the initial. */
record Vanilla(double strike, OptionType type, boolean isRelative) implements Stepwise {
  Vanilla {
    var unused = isRelative ? Ratios.require("strike", strike) : Require.positive("strike", strike);
  }

  static Vanilla european(Terms terms) {
    return new Vanilla(terms.strike(), terms.type(), false);
  }

  static Vanilla forwardStart(Terms terms) {
    return new Vanilla(terms.number("strike"), terms.type(), true);
  }

  @Override
  public List<Double> kinks() {
    return List.of(strike);
  }

  @Override
  public double atExpiry(int state, int passed, double level) {
    return type.intrinsic(level, strike);
  }
}
