package volxl.product;

import volxl.core.Require;
import volxl.numerics.OptionType;

/** An option on realized variance, struck at the square of a vol. */
record VarianceOption(double annualiser, double strike, OptionType type) implements Realized {
  VarianceOption {
    Require.vol("strike", strike);
  }

  static VarianceOption of(Terms terms) {
    return new VarianceOption(terms.annualiser(), terms.number("strike"), terms.type());
  }

  @Override
  public double amountAt(double variance) {
    return type.intrinsic(variance, strike * strike);
  }
}
